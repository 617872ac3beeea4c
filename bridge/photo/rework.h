/* Making of a photo's file the same file with other pixels, or one of another format. */
#pragma once

#include "core/base/task.h"
#include "core/photo/photo.h"

#include <libgimp/gimp.h>

typedef struct {
  gboolean (*treat)(GimpImage *image, const void *data, SsTask *task, GError **error);
  const void *data;
  gboolean resizes;
  gboolean overwrite, keep_dates;
  int quality; /* of a lossy result; 0 picks one */
} SsRework;

/* The extension of `output` sets its format. The result appears whole or not at all, and never
   replaces `input`. `left_out` receives what it lacks. */
gboolean ss_rework_photo(const SsRework *rework, GFile *input, GFile *output,
                         SsPhotoParts *left_out, SsTask *task, GError **error);

/* A sentence that names those parts. */
char *ss_describe_left_out(SsPhotoParts parts);

/* .collage files. docs/collage-format.md states the format. */
#pragma once

#include "core/collage/decode.h"

enum { SS_MAX_COLLAGE_FILE_BYTES = 1 << 30 };

/* What a file holds beside the code. Start from {0}. */
typedef struct {
  int iterations; /* and the outlines, with which it was made */
  SsOutlines outlines;
  SsPlanes alpha;  /* from 0 to 1, at the code's size; without data for an opaque picture */
  GBytes *profile; /* ICC; NULL for sRGB */
} SsCollageExtras;

void ss_collage_extras_clear(SsCollageExtras *extras);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsCollageExtras, ss_collage_extras_clear)

GBytes *ss_collage_file_write(const SsCollageCode *code, const SsCollageExtras *extras);

/* Clear both results whether or not these succeed. The head has the sizes, the iterations and the
   outlines. */
gboolean ss_collage_file_read(SsCollageCode *code, SsCollageExtras *extras, GBytes *file,
                              GError **error);
gboolean ss_collage_file_read_head(SsCollageCode *code, SsCollageExtras *extras, GBytes *file,
                                   GError **error);

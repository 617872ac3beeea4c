/* A collage code to and from its file, and a picture decoded from that into pixels. */
#pragma once

#include "bridge/common/drawable.h"
#include "core/collage/collage-file.h"
#include "core/collage/filter.h"

/* Start from {0}. */
typedef struct {
  SsCollageRun run;
  gboolean loaded; /* the code is a file's, and so are these: */
  SsCollageExtras extras;
  const Babl *space;
  SsPlanes alpha; /* at the result's size */
} SsCollageResult;

void ss_collage_result_clear(SsCollageResult *result);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsCollageResult, ss_collage_result_clear)

/* With `head_only`, just its sizes, iterations and outlines. */
gboolean ss_collage_load(SsCollageResult *result, const char *path, gboolean head_only,
                         GError **error);

/* Decodes a loaded code. `image` gives just the size. */
gboolean ss_collage_decode_loaded(SsCollageResult *result, const SsImage *image,
                                  const SsCollageJob *job, SsTask *task, GError **error);

/* A code that was not loaded takes its transparency and colour profile from `drawable`. */
gboolean ss_collage_save(const SsCollageResult *result, const SsDecoding *decoding,
                         GimpDrawable *drawable, const char *path, GError **error);

/* Writes `rect` of `picture`, which is the result's or an earlier iteration, to the pixels' output.
   They keep their own alpha, unless the code was loaded. */
gboolean ss_collage_write(SsPixels *pixels, const SsCollageResult *result, const SsPlanes *picture,
                          SsRect rect, SsTask *task, GError **error);

/* A whole image through its collage code and back. */
#pragma once

#include "core/base/image.h"
#include "core/collage/collage.h"

enum { SS_MAX_COLLAGE_PIXELS = 64000000 };

/* Start from {0}. Each channel of the opponent space has a code of its own. */
typedef struct {
  SsCollage codes[SS_MAX_CHANNELS];
  SsPlanes original;    /* as it was read */
  SsPlanes result;      /* in the image's own channels, missing where the original is */
  double psnr;          /* of the result, in dB */
  double collage_error; /* the root mean square of what one step does to the original; full scale is
                           1 */
} SsCollageRun;

void ss_collage_run_clear(SsCollageRun *run);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsCollageRun, ss_collage_run_clear)

typedef struct {
  SsCollageSettings code;
  int iterations;
  const SsImage *start; /* stretched over the image; NULL for middle grey */
  /* If not NULL, is given the result after each iteration but the last. */
  gboolean (*show)(const SsPlanes *result, int iteration, void *data, SsTask *task, GError **error);
  void *data;
} SsCollageJob;

/* Reads all of `image`, and writes nothing to it. */
gboolean ss_collage_run(SsCollageRun *run, const SsImage *image, const SsCollageJob *job,
                        SsTask *task, GError **error);

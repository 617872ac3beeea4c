/* A whole image through its collage code and back. */
#pragma once

#include "core/collage/decode.h"
#include "core/collage/encode.h"

/* Start from {0}. */
typedef struct {
  SsCollageCode code;
  SsPlanes original; /* as it was read */
  SsPlanes result; /* in the code's channels; missing where the original is, if that was encoded */
  double psnr;     /* of the result, in dB */
  /* The root mean square of what one step does to the original; full scale is 1. */
  double collage_error;
} SsCollageRun;

void ss_collage_run_clear(SsCollageRun *run);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsCollageRun, ss_collage_run_clear)

typedef struct {
  SsCollageRecipe recipe;
  SsDecoding decoding;  /* but for its start */
  const SsImage *start; /* stretched over the image; NULL for middle grey */
  const SsImage *other; /* that the parents come from; NULL for the image itself */
} SsCollageJob;

/* Reads all of `image`, and writes nothing to it. If the run has a code already, that is decoded at
   the image's size, and both figures are 0. */
gboolean ss_collage_run(SsCollageRun *run, const SsImage *image, const SsCollageJob *job,
                        SsTask *task, GError **error);

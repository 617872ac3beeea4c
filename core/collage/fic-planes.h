/* The planes of a .fic stream. Each function writes or reads, as its coder does. */
#pragma once

#include "core/collage/range-coder.h"
#include "core/collage/wavelet.h"

/* Until neither side is above 4. */
int ss_fic_levels(int width, int height);

typedef struct {
  SsRangeCoder *coder;
  float step;        /* of the quantiser, for a coefficient that weighs as much as a pixel */
  gboolean predicts; /* when writing; without, every gain is 0 */
  float gains[SS_BANDS_PER_LEVEL]; /* receives those on the prediction at the finest level */
} SsFicStream;

/* Leaves the decoded plane in `image`. `wanted` is its full transform, and is used when writing. */
gboolean ss_fic_code_plane(SsFicStream *stream, SsBand image, SsBand wanted, SsTask *task,
                           GError **error);

/* Without loss: whole numbers from 0 to 255. */
gboolean ss_fic_code_alpha(SsRangeCoder *coder, SsBand alpha, SsTask *task, GError **error);

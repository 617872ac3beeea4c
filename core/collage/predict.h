/* Fractal prediction: the next finer level's detail, from an image alone.

   An edge looks the same at half the size. So each 4×4 child of the image finds its parents in the
   image's own low band, where the detail that goes with them is known, and takes a blend of theirs.
   Every processor and number of threads gives the same bits. */
#pragma once

#include "core/collage/wavelet.h"

/* Shapes `detail` like `image`, whose values run from 0 to about 255, with bands 1 to 3 as its
   channels. */
gboolean ss_predict_detail(SsPlanes *detail, SsBand image, SsTask *task, GError **error);

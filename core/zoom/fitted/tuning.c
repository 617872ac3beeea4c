/* Made by scripts/fit. */
#include "core/zoom/doubling.h"

/* clang-format off */
const SsZoomTuning SS_ZOOM_TUNING = {
  .misfit = {21.0f, 17.4f, 8.46f, 6.15f, 5.50f},
  .momentum = {0.910f, 0.700f, 0.700f, 0.910f},
  .shrink = 1.46f,
  .mean_shrink = 0.0200f,
};
/* clang-format on */

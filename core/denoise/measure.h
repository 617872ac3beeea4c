/* Measuring an image's noise from the image itself. */
#pragma once

#include "core/base/image.h"
#include "core/denoise/noise.h"

/* Measures within `area`. Text, line art, and an area with too little in it to tell, have no noise.
   The profile is the same for any number of threads and any CPU level. */
gboolean ss_noise_measure(SsNoiseProfile *profile, const SsImage *image, SsRect area, SsTask *task,
                          GError **error);

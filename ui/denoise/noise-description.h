/* What was found in a picture, in words. */
#pragma once

#include "bridge/denoise/options.h"

/* A line on the noise and where it comes from, and one on the other flaws if there are any. */
char *ss_describe_noise(const SsNoiseProfile *noise, const SsDenoiseRequest *request, int channels);

/* The description of an image's noise: by scale, by channel and by brightness. */
#pragma once

#include "core/base/planes.h"

enum { SS_NOISE_KNOTS = 8, SS_NOISE_SCALES = 3 };

/* The noise at one scale, in luma and the two chroma channels, against brightness. It runs straight
   from knot to knot, and level beyond the outer ones. Full scale is 1. */
typedef struct {
  int knots;
  float brightness[SS_NOISE_KNOTS]; /* never falling */
  float sigma[SS_MAX_CHANNELS][SS_NOISE_KNOTS];
} SsNoiseCurve;

/* Each sigma is that of the white noise which would be as strong at its scale, so white noise has
   equal curves. The scales are the image, its half and its quarter, and share their knots. */
typedef struct {
  SsNoiseCurve scales[SS_NOISE_SCALES];
  gboolean clipped; /* values stop at black and white */
} SsNoiseProfile;

SsNoiseProfile ss_noise_white(float sigma, gboolean clipped);

void ss_noise_curve_at(const SsNoiseCurve *curve, float brightness, float sigma[SS_MAX_CHANNELS]);

/* The mean over a channel's knots, which for a measured curve is the mean over the image. */
float ss_noise_curve_mean(const SsNoiseCurve *curve, int channel);

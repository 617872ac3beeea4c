/* Generated pictures and noise for the core's tests. All of it is seeded. */
#pragma once

#include "core/denoise/denoise.h"

/* New planes at the origin, all of one value. */
SsPlanes flat_planes(int width, int height, int channels, float value);

SsPlanes copy_planes(const SsPlanes *planes);

/* Shaded discs on a gradient, some of them striped, with values from 0.15 to 0.85. */
SsPlanes make_scene(int width, int height, int channels);

/* Gaussian noise. `spread` is the side of the square over which it is averaged; 1 is white. */
void add_noise(const SsPlanes *planes, float sigma, int spread, guint32 seed);

void clip_planes(const SsPlanes *planes);

double psnr(const SsPlanes *a, const SsPlanes *b);

double mean_of(const SsPlanes *planes, SsRect rect);

gboolean same_bits(const SsPlanes *a, const SsPlanes *b, SsRect rect);

/* A copy of `noisy` with `area` denoised. */
SsPlanes denoised(const SsPlanes *noisy, SsRect area, const SsNoiseProfile *noise,
                  SsDenoiseSettings settings, SsTask task);

SsNoiseProfile measured(const SsPlanes *noisy);

/* A copy of `noisy` without the noise that it measures as. */
SsPlanes without_measured(const SsPlanes *noisy, SsDenoiseSettings settings);

/* Balanced quality, and all the noise that there is. */
SsDenoiseSettings usual_settings(void);

/* Separable filters on one channel and one thread, for tiles.

   Planes are passed as views. Pixels beyond the edge of `from` repeat the edge. `spare` is shaped
   as needed, and `to` may be `from` where their areas are equal. */
#pragma once

#include "core/base/planes.h"

enum { SS_MAX_FILTER_RADIUS = 64 };

/* `taps` runs from the middle outwards, and has `radius` + 1 entries. The areas are equal. */
gboolean ss_convolve(SsPlanes to, SsPlanes from, const float *taps, int radius, SsPlanes *spare,
                     GError **error);

/* Gaussian, cut off at 2.5 sigma. */
gboolean ss_blur(SsPlanes to, SsPlanes from, double sigma, SsPlanes *spare, GError **error);

/* The largest of each pixel's 3×3, in place. */
gboolean ss_dilate(SsPlanes plane, SsPlanes *spare, GError **error);

typedef enum { SS_KERNEL_BOX, SS_KERNEL_TENT, SS_KERNEL_CUBIC } SsKernel;

/* `to` shows `from` scaled about the origin that their areas share. The kernel widens when it
   shrinks. */
typedef struct {
  SsKernel kernel;
  double x, y;
  double shift; /* of where it looks, in pixels of `from`, both ways */
} SsResampling;

gboolean ss_resample(SsPlanes to, SsPlanes from, SsResampling how, SsPlanes *spare, GError **error);

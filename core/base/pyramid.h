/* Moving between an image and its half-size copy. Missing pixels are NaN, and take no part. */
#pragma once

#include "core/base/planes.h"
#include "core/base/task.h"

/* Shapes `half` to hold `rect` of `full`, whose edges are even, and fills it with 2×2 means. */
gboolean ss_halve(SsPlanes *half, const SsPlanes *full, SsRect rect, SsTask *task, GError **error);

/* For planes at the origin. An odd last row or column is left out. */
static inline gboolean ss_halve_whole(SsPlanes *half, const SsPlanes *full, SsTask *task,
                                      GError **error) {
  return ss_halve(half, full, (SsRect){0, 0, full->area.width & ~1, full->area.height & ~1}, task,
                  error);
}

/* Fills scales 1 to `count` − 1 from the first, whose edges halve that often. */
gboolean ss_build_pyramid(SsPlanes *scales, int count, SsTask *task, GError **error);

/* Adds `half`, enlarged bilinearly and times its channel's weight, to `rect` of `full`. The edges
   of `rect` are even, and `half` holds it with one pixel around. */
gboolean ss_add_doubled(const SsPlanes *full, SsRect rect, const SsPlanes *half,
                        const float *weights, SsTask *task, GError **error);

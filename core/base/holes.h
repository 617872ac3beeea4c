/* Stand-ins for missing pixels, so that blocks at the edge of transparency are whole. */
#pragma once

#include "core/base/planes.h"
#include "core/base/task.h"

/* How far away a pixel can lie and still be mirrored into a hole. */
enum { SS_HOLE_REACH = 24 };

/* Sets whatever is still missing to `value`. */
void ss_replace_missing(const SsPlanes *planes, float value);

/* Mirrors the pixels of `rect` into the nearest parts of its holes, which keeps the look of their
   noise. The middle of a large hole stays NaN. `spare` has the same shape, and is overwritten. */
gboolean ss_fill_holes(const SsPlanes *planes, const SsPlanes *spare, SsRect rect, SsTask *task,
                       GError **error);

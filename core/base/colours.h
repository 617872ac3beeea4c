/* From an image's own channels to those that are denoised, and back.

   Noise that is clipped at black or white has lost its far tail, so any average of it leans towards
   grey. On the way in, each clipped value moves past the limit by what it is expected to have lost.
   On the way out, the result is clipped again. */
#pragma once

#include "core/base/planes.h"
#include "core/base/task.h"

#include <math.h>

/* How far away a pixel can lie and still change what another is expected to have lost. */
enum { SS_CLIPPING_REACH = 2 };

/* Tolerances for the rounding of colour conversions. */
#define SS_BLACK 1e-7f
#define SS_WHITE_MARGIN 1e-5f

static inline int ss_is_black(float value) { return fabsf(value) <= SS_BLACK; }
static inline int ss_is_white(float value) { return fabsf(value - 1) <= SS_WHITE_MARGIN; }

/* −1 for a value at black, 1 for one at white, else 0. */
static inline float ss_limit_of(float value) {
  return (float)(ss_is_white(value) - ss_is_black(value));
}

typedef struct {
  gboolean clipped;
  float sigma_at_black, sigma_at_white; /* of one pixel */
} SsClipping;

/* Shapes `opponent` like `pixels`, and fills it. `clipping` may be NULL. */
gboolean ss_colours_in(SsPlanes *opponent, const SsPlanes *pixels, const SsClipping *clipping,
                       SsTask *task, GError **error);

/* Applies to `rect` of `pixels` a `change` to the `opponent` that was made from them. */
gboolean ss_colours_out(const SsPlanes *pixels, SsRect rect, const SsPlanes *opponent,
                        const SsPlanes *change, const SsClipping *clipping, SsTask *task,
                        GError **error);

/* Converts all of the planes in place, with no regard to clipping. */
void ss_colours_from_opponent(const SsPlanes *planes);

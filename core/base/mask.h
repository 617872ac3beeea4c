/* A shape: how much of each pixel it covers, from 0 to 255. */
#pragma once

#include "core/base/rect.h"

/* A pixel with less cover is no part of the shape. */
enum { SS_LEAST_COVER = 32 };

/* Start from {0}. Pixels are addressed in the image's coordinates. */
typedef struct {
  SsRect area;
  guint8 *cover;
} SsMask;

/* All zero. */
gboolean ss_mask_init(SsMask *mask, SsRect area, GError **error);

void ss_mask_clear(SsMask *mask);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsMask, ss_mask_clear)

static inline guint8 *ss_mask_at(const SsMask *mask, int x, int y) {
  return mask->cover + (gssize)(y - mask->area.y) * mask->area.width + (x - mask->area.x);
}

/* Around the pixels that have at least `least` cover; empty if none has. */
SsRect ss_mask_bounds(const SsMask *mask, int least);

/* The slope of log(boxes that the shape touches) against −log(their side), for sides from 2 pixels
   to an eighth of the shape. It is −1 for a shape under 32 pixels across. */
gboolean ss_box_dimension(const SsMask *mask, int least, double *dimension, GError **error);

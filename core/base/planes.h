/* A rectangle of an image, as one plane of floats for each channel. */
#pragma once

#include "core/base/rect.h"

#include <stddef.h>

enum {
  SS_MAX_CHANNELS = 3,
  SS_ROW_SLACK = 16, /* floats past the end of a row that a vector may touch */
};

/* Start from {0}. Pixels are addressed in the image's coordinates. */
typedef struct {
  SsRect area;
  int channels;
  ptrdiff_t stride; /* floats from one row to the next; equal widths give equal strides */
  float *data;
  gsize capacity; /* floats allocated */
} SsPlanes;

/* Gives the planes a new shape, with undefined values. Memory is reused where it suffices. */
gboolean ss_planes_shape(SsPlanes *planes, SsRect area, int channels, GError **error);

void ss_planes_clear(SsPlanes *planes);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsPlanes, ss_planes_clear)

static inline float *ss_planes_at(const SsPlanes *planes, int channel, int x, int y) {
  const ptrdiff_t row = (ptrdiff_t)channel * planes->area.height + (y - planes->area.y);
  return planes->data + row * planes->stride + (x - planes->area.x);
}

/* `rect` of one channel, in the planes' own memory. It is neither shaped nor cleared. */
static inline SsPlanes ss_planes_view(const SsPlanes *planes, int channel, SsRect rect) {
  return (SsPlanes){rect, 1, planes->stride, ss_planes_at(planes, channel, rect.x, rect.y), 0};
}

static inline SsPlanes ss_plane(const SsPlanes *planes, int channel) {
  return ss_planes_view(planes, channel, planes->area);
}

/* The start of row `y` of the first channel. */
static inline float *ss_row(SsPlanes planes, int y) {
  return planes.data + (y - planes.area.y) * planes.stride;
}

/* Sets `rect`, which the planes hold, in every channel. */
void ss_planes_fill(const SsPlanes *planes, SsRect rect, float value);

/* Sets all that lies outside `rect`, and the slack. */
void ss_planes_fill_outside(const SsPlanes *planes, SsRect rect, float value);

/* Copies `rect`, which both hold. */
void ss_planes_copy(const SsPlanes *to, const SsPlanes *from, SsRect rect);

/* Fills all of `to` from `from`, which is mirrored at the edges of `image` and holds what that
   needs. */
void ss_planes_copy_mirrored(const SsPlanes *to, const SsPlanes *from, SsRect image);

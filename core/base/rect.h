/* Rectangles of pixels. */
#pragma once

#include <glib.h>

typedef struct {
  int x, y, width, height;
} SsRect;

static inline int ss_rect_right(SsRect rect) { return rect.x + rect.width; }

static inline int ss_rect_bottom(SsRect rect) { return rect.y + rect.height; }

static inline gboolean ss_rect_is_empty(SsRect rect) { return rect.width <= 0 || rect.height <= 0; }

static inline double ss_rect_pixels(SsRect rect) { return (double)rect.width * rect.height; }

static inline gboolean ss_rect_holds(SsRect rect, int x, int y) {
  return x >= rect.x && y >= rect.y && x < ss_rect_right(rect) && y < ss_rect_bottom(rect);
}

static inline SsRect ss_rect_grow(SsRect rect, int by_x, int by_y) {
  return (SsRect){rect.x - by_x, rect.y - by_y, rect.width + 2 * by_x, rect.height + 2 * by_y};
}

static inline SsRect ss_rect_intersect(SsRect a, SsRect b) {
  const int x = MAX(a.x, b.x), y = MAX(a.y, b.y);
  const int right = MIN(ss_rect_right(a), ss_rect_right(b));
  const int bottom = MIN(ss_rect_bottom(a), ss_rect_bottom(b));
  return (SsRect){x, y, MAX(right - x, 0), MAX(bottom - y, 0)};
}

/* The pixels of the half-size image that `rect` touches. Shifts round negative edges down. */
static inline SsRect ss_rect_halve(SsRect rect) {
  const int x = rect.x >> 1, y = rect.y >> 1;
  return (SsRect){x, y, ((ss_rect_right(rect) + 1) >> 1) - x,
                  ((ss_rect_bottom(rect) + 1) >> 1) - y};
}

static inline SsRect ss_rect_double(SsRect rect) {
  return (SsRect){2 * rect.x, 2 * rect.y, 2 * rect.width, 2 * rect.height};
}

static inline SsRect ss_rect_scale(SsRect rect, int factor) {
  return (SsRect){factor * rect.x, factor * rect.y, factor * rect.width, factor * rect.height};
}

/* Where `place` lands when a line of `length` is mirrored at both ends for ever. */
static inline int ss_mirror(int place, int length) {
  place = (place < 0 ? -1 - place : place) % (2 * MAX(length, 1));
  return place < length ? place : 2 * length - 1 - place;
}

static inline int ss_divide_up(int count, int size) { return (count + size - 1) / size; }

static inline int ss_round_up(int count, int size) { return ss_divide_up(count, size) * size; }

/* The smallest rectangle around `rect` whose edges are even. */
static inline SsRect ss_rect_even(SsRect rect) { return ss_rect_double(ss_rect_halve(rect)); }

/* The smallest rectangle around `rect` whose edges are multiples of `size`, a power of two. */
static inline SsRect ss_rect_align(SsRect rect, int size) {
  const int x = rect.x & -size, y = rect.y & -size;
  return (SsRect){x, y, ss_round_up(ss_rect_right(rect) - x, size),
                  ss_round_up(ss_rect_bottom(rect) - y, size)};
}

/* The smallest rectangle around both. */
static inline SsRect ss_rect_union(SsRect a, SsRect b) {
  const int x = MIN(a.x, b.x), y = MIN(a.y, b.y);
  return (SsRect){x, y, MAX(ss_rect_right(a), ss_rect_right(b)) - x,
                  MAX(ss_rect_bottom(a), ss_rect_bottom(b)) - y};
}

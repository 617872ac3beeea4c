#include "core/base/mask.h"

#include "core/base/memory.h"

#include <math.h>

gboolean ss_mask_init(SsMask *mask, SsRect area, GError **error) {
  ss_mask_clear(mask);
  *mask = (SsMask){area, ss_alloc0((gsize)MAX(area.width, 1), (gsize)MAX(area.height, 1), error)};
  return mask->cover != NULL;
}

void ss_mask_clear(SsMask *mask) {
  ss_free(mask->cover);
  *mask = (SsMask){0};
}

SsRect ss_mask_bounds(const SsMask *mask, int least) {
  SsRect bounds = {0};
  for (int y = mask->area.y; y < ss_rect_bottom(mask->area); y++) {
    const guint8 *row = ss_mask_at(mask, mask->area.x, y);
    int first = 0, end = mask->area.width;
    while (first < end && row[first] < least)
      first++;
    while (first < end && row[end - 1] < least)
      end--;
    const SsRect run = {mask->area.x + first, y, end - first, 1};
    if (first < end)
      bounds = ss_rect_is_empty(bounds) ? run : ss_rect_union(bounds, run);
  }
  return bounds;
}

gboolean ss_box_dimension(const SsMask *mask, int least, double *dimension, GError **error) {
  const SsRect bounds = ss_mask_bounds(mask, least);
  const int extent = MAX(bounds.width, bounds.height);
  int width = bounds.width, height = bounds.height;
  const guint8 *finer = extent > 0 ? ss_mask_at(mask, bounds.x, bounds.y) : NULL;
  gssize stride = mask->area.width;
  g_auto(SsMask) boxes = {0};
  double n = 0, x = 0, y = 0, xx = 0, xy = 0;
  for (int level = 1; 8 << level <= extent; level++) {
    SsMask next = {0};
    gint64 touched = 0;
    if (!ss_mask_init(&next, (SsRect){0, 0, (width + 1) / 2, (height + 1) / 2}, error))
      return FALSE;
    for (int v = 0; v < height; v++)
      for (int u = 0; u < width; u++)
        if (finer[v * stride + u] >= least && !*ss_mask_at(&next, u / 2, v / 2)) {
          *ss_mask_at(&next, u / 2, v / 2) = G_MAXUINT8;
          touched++;
        }
    ss_mask_clear(&boxes);
    boxes = next;
    finer = boxes.cover;
    stride = width = boxes.area.width;
    height = boxes.area.height;
    n++;
    x += level;
    y += log2((double)touched);
    xx += level * level;
    xy += level * log2((double)touched);
  }
  *dimension = n >= 2 ? fabs((n * xy - x * y) / (n * xx - x * x)) : -1;
  return TRUE;
}

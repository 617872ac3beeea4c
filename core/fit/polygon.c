/* Every point of a convex polygon lies in a triangle of its corners, and so has a weight of at
   least a third on one of them. Copies shrunk to 2/3 about each corner therefore cover it exactly.
   Halves do for a parallelogram. */
#include "core/fit/stages.h"

/* In pixels: how far the shape may stray from the polygon. */
static const float TOLERANCE = 1.6f;

/* How far `p` lies inside the line from `a` to `b`. */
static float depth(SsFlatPoint a, SsFlatPoint b, SsFlatPoint p) {
  return ((b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x)) /
         fmaxf(ss_flat_distance(a, b), 1e-6f);
}

/* Drops the extreme points that matter least, while they hardly do. */
static int find_corners(SsFlatPoint *corners, const SsTarget *target) {
  int count = 0;
  for (int i = 0; i < SS_DIRECTIONS; i++)
    if (ss_flat_distance(target->extremes[i], target->extremes[(i + 1) % SS_DIRECTIONS]) > 0)
      corners[count++] = target->extremes[i];
  while (count > 2) {
    float least = TOLERANCE;
    int dropped = -1;
    for (int i = 0; i < count; i++) {
      const float height =
          -depth(corners[(i + count - 1) % count], corners[(i + 1) % count], corners[i]);
      dropped = height < least ? i : dropped;
      least = fminf(least, height);
    }
    if (dropped < 0)
      break;
    count--;
    for (int i = dropped; i < count; i++)
      corners[i] = corners[i + 1];
  }
  return count;
}

static float depth_within(const SsFlatPoint *corners, int count, SsFlatPoint p) {
  float least = INFINITY;
  for (int i = 0; i < count; i++)
    least = fminf(least, depth(corners[i], corners[(i + 1) % count], p));
  return least;
}

gboolean ss_polygon_maps(SsFlatCode *maps, const SsTarget *target, int most) {
  SsFlatPoint corners[SS_DIRECTIONS];
  const int count = find_corners(corners, target);
  if (count < 3 || count > most)
    return FALSE;
  for (int y = -SS_GRID / 2; y < SS_GRID / 2; y++)
    for (int x = -SS_GRID / 2; x < SS_GRID / 2; x++) {
      const SsFlatPoint p = {(float)x + 0.5f, (float)y + 0.5f};
      const float inside = depth_within(corners, count, p);
      if (ss_flat_distance(p, ss_target_nearest(target, p)) > 0 ? inside > TOLERANCE
                                                                : inside < -TOLERANCE)
        return FALSE;
    }
  const gboolean halves =
      count == 4 &&
      ss_flat_distance((SsFlatPoint){corners[0].x + corners[2].x, corners[0].y + corners[2].y},
                       (SsFlatPoint){corners[1].x + corners[3].x, corners[1].y + corners[3].y}) <
          0.5f;
  const float scale = halves ? 0.5f : 2 / 3.0f;
  maps->count = count;
  for (int i = 0; i < count; i++)
    maps->maps[i] =
        (SsFlatAffine){scale, 0, (1 - scale) * corners[i].x, 0, scale, (1 - scale) * corners[i].y};
  return TRUE;
}

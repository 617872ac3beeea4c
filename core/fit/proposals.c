#include "core/fit/stages.h"

#include <string.h>

enum { SIDE = SS_GRID / 2 };

/* Farther than this from every copy, a spot is uncovered. */
static const float COVERED = 2.6f;

/* Slivers along the rim of a slightly wrong copy would mislead the hull and the moments. */
static int drop_slivers(SsSpot *kept, const SsResidual *residual, const SsTarget *target) {
  g_autofree gint8 *votes = g_new0(gint8, SIDE * SIDE);
  int count = 0;
  for (int i = 0; i < target->counts[1]; i++)
    votes[ss_cell_of(target->spots[1][i], 1)] = -1;
  for (int i = 0; i < residual->count; i++)
    votes[ss_cell_of(residual->spots[i], 1)] = 1;
  for (int i = 0; i < residual->count; i++) {
    const gint8 *own = votes + ss_cell_of(residual->spots[i], 1);
    int sum = 0;
    for (int k = 0; k < 25; k++)
      sum += own[(k / 5 - 2) * SIDE + k % 5 - 2];
    if (sum > 0)
      kept[count++] = residual->spots[i];
  }
  if (count == 0)
    memcpy(kept, residual->spots, (gsize)residual->count * sizeof *kept);
  return count > 0 ? count : residual->count;
}

/* Moves to the front the spots that hang together with `seed`, in cells of 2^level pixels. */
static int gather_connected(SsSpot *spots, int count, SsSpot seed, int level) {
  enum { UNREACHED = 1, REACHED };
  const int side = SS_GRID >> level;
  g_autofree guint8 *cells = g_new0(guint8, (gsize)(side * side));
  g_autofree int *queue = g_new(int, (gsize)count + 1);
  int queued = 0, gathered = 0;
  for (int i = 0; i < count; i++)
    cells[ss_cell_of(spots[i], level)] = UNREACHED;
  cells[queue[queued++] = ss_cell_of(seed, level)] = REACHED;
  for (int next = 0; next < queued; next++)
    for (int k = 0; k < 9; k++) {
      const int cell = queue[next] + (k / 3 - 1) * side + k % 3 - 1;
      if (cells[cell] == UNREACHED)
        cells[queue[queued++] = cell] = REACHED;
    }
  for (int i = 0; i < count; i++)
    if (cells[ss_cell_of(spots[i], level)] == REACHED) {
      const SsSpot spot = spots[i];
      spots[i] = spots[gathered];
      spots[gathered++] = spot;
    }
  return gathered;
}

/* A piece of the residual that one copy might be: all of it, a connected part, or what lies nearer
   to one spot than to a few others. */
static SsMoments pick_cluster(SsSpot *spots, int count, int number, SsRandom *random) {
  const SsSpot seed = spots[ss_random_below(random, count)];
  if (number == 0)
    return ss_moments_of(spots, count);
  if (number % 3 == 0)
    return ss_moments_of(spots,
                         gather_connected(spots, count, seed, 1 + ss_random_below(random, 3)));
  g_autofree SsSpot *near = g_memdup2(spots, (gsize)count * sizeof *spots);
  for (int rivals = 1 + ss_random_below(random, 3), all = count; rivals > 0; rivals--) {
    const SsSpot rival = spots[ss_random_below(random, all)];
    int kept = 0;
    for (int i = 0; i < count; i++)
      if (ss_spot_distance(near[i], seed) <= ss_spot_distance(near[i], rival))
        near[kept++] = near[i];
    count = kept;
  }
  return ss_moments_of(near, count);
}

void ss_residual_find(SsResidual *residual, const SsTarget *target, const SsMaps *maps,
                      SsCloud *scratch, SsRandom *random) {
  residual->count = 0;
  if (maps->count > 0)
    ss_cloud_collage(scratch, target, maps, 1);
  memset(residual->nearest, -1, sizeof residual->nearest);
  for (const SsSpot *spot = target->spots[1]; spot < target->spots[1] + target->counts[1]; spot++)
    if (maps->count == 0 ||
        ss_spot_distance(*spot, scratch->points[scratch->nearest[ss_cell_of(*spot, 1)]].at) >
            COVERED) {
      residual->nearest[ss_cell_of(*spot, 1)] = residual->count;
      residual->spots[residual->count++] = *spot;
    }
  if (residual->count == 0)
    return;
  ss_spread_nearest(residual->nearest, 1);
  g_autofree SsSpot *solid = g_new(SsSpot, (gsize)residual->count);
  const int count = drop_slivers(solid, residual, target);
  ss_find_extremes(residual->extremes, solid, count);
  for (int i = 0; i < SS_CLUSTERS; i++)
    residual->clusters[i] = pick_cluster(solid, count, i, random);
}

SsFitMap ss_propose_by_hull(const SsTarget *target, const SsResidual *residual, SsFitMap linear,
                            int direction) {
  const float step = (float)(2 * G_PI / SS_DIRECTIONS), x = cosf(step * (float)direction),
              y = sinf(step * (float)direction);
  const long own = lrintf(atan2f(linear.b * x + linear.d * y, linear.a * x + linear.c * y) / step);
  const SsSpot reached =
      ss_map_spot(&linear, target->extremes[(own + SS_DIRECTIONS) % SS_DIRECTIONS]);
  linear.e += residual->extremes[direction].x - reached.x;
  linear.f += residual->extremes[direction].y - reached.y;
  return linear;
}

/* With Cholesky's factors L of the two covariances, the map is L_to · turn · L_from⁻¹. */
SsFitMap ss_propose_by_moments(const SsMoments *from, const SsMoments *to, float angle,
                               gboolean flipped) {
  const float p = sqrtf(from->xx), q = from->xy / p, r = sqrtf(fmaxf(from->yy - q * q, 0.01f));
  const float s = sqrtf(to->xx), t = to->xy / s, u = sqrtf(fmaxf(to->yy - t * t, 0.01f));
  const float cosine = cosf(angle), sine = sinf(angle), side = flipped ? -1 : 1;
  const float b = -side * sine / r, d = side * cosine / r, a = (cosine - q * b) / p,
              c = (sine - q * d) / p;
  SsFitMap w = {s * a, s * b, 0, t * a + u * c, t * b + u * d, 0};
  const SsSpot middle = ss_map_spot(&w, from->mean);
  w.e = to->mean.x - middle.x;
  w.f = to->mean.y - middle.y;
  return w;
}

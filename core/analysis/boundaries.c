/* A step edge looks the same at half the size, and texture and noise do not. So a collage whose
   parents lie around their child keeps boundaries and drops the rest. Its gradient is then weighed
   against its surroundings, as the eye does. The constants were tuned on BSDS500's boundaries. */
#include "core/analysis/edge-maps.h"
#include "core/base/filters.h"
#include "core/match/kernels.h"

#include <math.h>

/* Children are matched at half size, where noise is weaker, and copied at full size. */
enum { MATCHED = 6, STEP = 3, CHILD = 2 * MATCHED, WINDOW = 16, PARENTS = 8, QUARTER_BORDER = 12 };

static const double FINE_BLUR = 1.1, BROAD_BLUR = 3, TEXTURE_BLUR = 6, SURROUND_BLUR = 10;
static const float TEXTURE_WEIGHT = 0.16f, FAINTEST_TEXTURE = 0.006f, QUIETEST_SURROUND = 0.009f;

/* How much of a child its parents replace. The rest keeps corners in their place. */
static const float REPLACED = 0.75f;

/* The contrast that comes out as middle grey. */
static const float MIDDLE_CONTRAST = 2;

static const SsResampling HALVING = {SS_KERNEL_BOX, 0.5, 0.5};

/* The windows of children half a child apart sum to one. */
static const float WINDOW_WEIGHTS[CHILD] = {0.017037f, 0.146447f, 0.370590f, 0.629410f,
                                            0.853553f, 0.982963f, 0.982963f, 0.853553f,
                                            0.629410f, 0.370590f, 0.146447f, 0.017037f};

/* Adds the parents' mean, moved to the child's brightness, in place of the child. */
SS_WIDE_LOOPS static void paste_child(SsPlanes collage, SsPlanes picture,
                                      const float *const *parents, ptrdiff_t stride, int x, int y) {
  enum { WIDE = 16 };
  const float *child = ss_planes_at(&picture, 0, x, y);
  float change[CHILD][WIDE] = {0}, columns[WIDE] = {0}, total = 0;
  for (int v = 0; v < CHILD; v++) {
    for (int k = 0; k < PARENTS; k++)
      for (int u = 0; u < WIDE; u++)
        change[v][u] += parents[k][v * stride + u];
    for (int u = 0; u < WIDE; u++) {
      change[v][u] = REPLACED * (change[v][u] / PARENTS - child[v * picture.stride + u]);
      columns[u] += change[v][u];
    }
  }
  for (int u = 0; u < CHILD; u++)
    total += columns[u];
  for (int v = 0; v < CHILD; v++) {
    float *restrict out = ss_planes_at(&collage, 0, x, y + v);
    for (int u = 0; u < CHILD; u++)
      out[u] += WINDOW_WEIGHTS[v] * WINDOW_WEIGHTS[u] * (change[v][u] - total / (CHILD * CHILD));
  }
}

static gboolean make_collage(SsEdgeTile *tile, SsPlanes collage, SsPlanes picture, SsTask *task,
                             GError **error) {
  const SsRect half = ss_rect_halve(picture.area), quarter = ss_rect_halve(half);
  if (!ss_planes_shape(&tile->half, half, 1, error) ||
      !ss_planes_shape(&tile->quarter, ss_rect_grow(quarter, QUARTER_BORDER, QUARTER_BORDER), 1,
                       error) ||
      !ss_resample(tile->half, picture, HALVING, &tile->spare, error) ||
      !ss_resample(ss_planes_view(&tile->quarter, 0, quarter), tile->half, HALVING, &tile->spare,
                   error))
    return FALSE;
  ss_planes_fill_outside(&tile->half, half, 0);
  ss_planes_fill_outside(&tile->quarter, quarter, NAN);
  ss_planes_copy(&collage, &picture, picture.area);
  const SsKernels kernels = ss_kernels(task->cpu);
  const SsSearch search = {
      MATCHED, MATCHED, WINDOW, WINDOW, PARENTS, FALSE, tile->half.stride, tile->quarter.stride};
  for (int y = half.y; y + MATCHED <= ss_rect_bottom(half); y += STEP)
    for (int x = half.x; x + MATCHED <= ss_rect_right(half); x += STEP) {
      const int left = ((x - STEP) >> 1) - WINDOW / 2 + 1, top = ((y - STEP) >> 1) - WINDOW / 2 + 1;
      gint32 offsets[PARENTS];
      const float *parents[PARENTS];
      if (!kernels.search(&search, ss_planes_at(&tile->half, 0, x, y),
                          ss_planes_at(&tile->quarter, 0, left, top), offsets))
        continue;
      for (int k = 0; k < PARENTS; k++) {
        const int stride = (int)tile->quarter.stride;
        parents[k] = ss_planes_at(&tile->half, 0, 2 * (left + offsets[k] % stride),
                                  2 * (top + offsets[k] / stride));
      }
      paste_child(collage, picture, parents, tile->half.stride, 2 * x, 2 * y);
    }
  return TRUE;
}

/* Sums the structure tensor: the squared gradient, and its doubled angle. */
SS_WIDE_LOOPS static void add_gradient(const SsPlanes *map, SsPlanes plane) {
  const SsRect area = map->area;
  for (int y = area.y + 1; y < ss_rect_bottom(area) - 1; y++) {
    const float *in = ss_row(plane, y);
    float *restrict ridge = ss_planes_at(map, SS_EDGE_RIDGE, area.x, y);
    float *restrict cosine = ss_planes_at(map, SS_EDGE_COSINE, area.x, y);
    float *restrict sine = ss_planes_at(map, SS_EDGE_SINE, area.x, y);
    for (int x = 1; x < area.width - 1; x++) {
      const float across = (in[x + 1] - in[x - 1]) / 2,
                  down = (in[x + plane.stride] - in[x - plane.stride]) / 2;
      ridge[x] += across * across + down * down;
      cosine[x] += across * across - down * down;
      sine[x] += 2 * across * down;
    }
  }
}

SS_WIDE_LOOPS static void take_roots(SsPlanes plane, float factor) {
  for (int y = plane.area.y; y < ss_rect_bottom(plane.area); y++) {
    float *row = ss_row(plane, y);
    for (int x = 0; x < plane.area.width; x++)
      row[x] = factor * sqrtf(row[x]);
  }
}

gboolean ss_find_ridges(SsEdgeTile *tile, const SsPlanes *map, const SsPlanes *picture,
                        double sigma, GError **error) {
  const SsPlanes blurred = ss_plane(map, SS_EDGE_STRENGTH);
  ss_planes_fill(map, map->area, 0);
  for (int c = 0; c < picture->channels; c++) {
    if (!ss_blur(blurred, ss_plane(picture, c), sigma, &tile->spare, error))
      return FALSE;
    add_gradient(map, blurred);
  }
  take_roots(ss_plane(map, SS_EDGE_RIDGE), (float)sigma);
  return TRUE;
}

SS_WIDE_LOOPS static void take_distance(SsPlanes plane, SsPlanes other) {
  for (int y = plane.area.y; y < ss_rect_bottom(plane.area); y++) {
    float *restrict row = ss_row(plane, y);
    const float *from = ss_row(other, y);
    for (int x = 0; x < plane.area.width; x++)
      row[x] = fabsf(row[x] - from[x]);
  }
}

/* The 16th root stands in for the logarithm, which does not vectorise. */
SS_WIDE_LOOPS static void take_logarithm(SsPlanes plane) {
  for (int y = plane.area.y; y < ss_rect_bottom(plane.area); y++) {
    float *row = ss_row(plane, y);
    for (int x = 0; x < plane.area.width; x++)
      row[x] = 16 * sqrtf(sqrtf(sqrtf(sqrtf(row[x] / FAINTEST_TEXTURE + 1))));
  }
}

/* Where fur meets grass, only the amount of fine detail may change. */
static gboolean measure_texture(SsEdgeTile *tile, SsPlanes texture, double scale, GError **error) {
  const SsPlanes brightness = ss_plane(&tile->picture, 0);
  if (!ss_blur(texture, brightness, scale, &tile->spare, error))
    return FALSE;
  take_distance(texture, brightness);
  if (!ss_blur(texture, texture, 1.5 * scale, &tile->spare, error))
    return FALSE;
  take_logarithm(texture);
  return ss_find_ridges(tile, &tile->map, &texture, TEXTURE_BLUR * scale, error);
}

/* The work planes, after the collage's channels. */
enum { TEXTURE = SS_MAX_CHANNELS, BROAD, SURROUND, LIGHT, WORK_PLANES };

SS_WIDE_LOOPS static void weigh_evidence(const SsEdgeTile *tile) {
  const SsRect area = tile->map.area;
  for (int y = area.y; y < ss_rect_bottom(area); y++) {
    float *restrict strength = ss_planes_at(&tile->map, SS_EDGE_STRENGTH, area.x, y);
    const float *fine = ss_planes_at(&tile->map, SS_EDGE_RIDGE, area.x, y),
                *texture = ss_planes_at(&tile->work, TEXTURE, area.x, y),
                *broad = ss_planes_at(&tile->work, BROAD, area.x, y),
                *surround = ss_planes_at(&tile->work, SURROUND, area.x, y),
                *light = ss_planes_at(&tile->work, LIGHT, area.x, y);
    for (int x = 0; x < area.width; x++) {
      const float against = MIDDLE_CONTRAST * (QUIETEST_SURROUND + surround[x]),
                  squared = fine[x] * (broad[x] + TEXTURE_WEIGHT * texture[x]) /
                            (against * against * sqrtf(MAX(light[x], 0) + 0.2f)),
                  cubed = squared * sqrtf(squared);
      strength[x] = cubed / (1 + cubed);
    }
  }
}

gboolean ss_boundary_map(SsEdgeTile *tile, double scale, SsTask *task, GError **error) {
  const SsRect area = tile->picture.area;
  if (!ss_planes_shape(&tile->work, area, WORK_PLANES, error))
    return FALSE;
  SsPlanes collage = tile->work;
  const SsPlanes ridge = ss_plane(&tile->map, SS_EDGE_RIDGE),
                 texture = ss_plane(&tile->work, TEXTURE), broad = ss_plane(&tile->work, BROAD);
  collage.channels = tile->picture.channels;
  ss_planes_fill_outside(&tile->picture, area, 0);
  for (int c = 0; c < collage.channels; c++)
    if (!make_collage(tile, ss_plane(&collage, c), ss_plane(&tile->picture, c), task, error))
      return FALSE;
  if (!measure_texture(tile, texture, scale, error))
    return FALSE;
  ss_planes_copy(&texture, &ridge, area);
  if (!ss_find_ridges(tile, &tile->map, &collage, BROAD_BLUR * scale, error))
    return FALSE;
  ss_planes_copy(&broad, &ridge, area);
  if (!ss_find_ridges(tile, &tile->map, &collage, FINE_BLUR * scale, error) ||
      !ss_blur(ss_plane(&tile->work, SURROUND), ridge, SURROUND_BLUR, &tile->spare, error) ||
      !ss_blur(ss_plane(&tile->work, LIGHT), ss_plane(&collage, 0), BROAD_BLUR, &tile->spare,
               error))
    return FALSE;
  weigh_evidence(tile);
  return TRUE;
}

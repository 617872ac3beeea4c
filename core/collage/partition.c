/* Partitions into a given number of pieces. The piece that is worst as one flat colour is cut next,
   where that helps most. */
#include "core/base/memory.h"
#include "core/collage/encoding.h"

#include <math.h>

enum { ACROSS = 20, MOST_SAMPLES = 4 * ACROSS * ACROSS, LEAST_AREA = 12, MOST_CUTS = 16 };

/* An even area counts as varying this much, so that it is cut too in the end. */
static const double LEAST_VARIANCE = 3e-4;

/* Above 1, large pieces are cut sooner than their error alone would have it. */
static const double AREA_POWER = 1.25;

typedef struct {
  int node, depth;
  SsPolygon polygon;
  SsCut cut;
  double urgency;
} Waiting;

typedef struct {
  int count, channels;
  SsCorner at[MOST_SAMPLES];
  float values[MOST_SAMPLES][SS_MAX_CHANNELS]; /* less their mean */
  double squares;
} Samples;

static void take_samples(Samples *samples, const SsPlanes *picture, const SsPolygon *polygon) {
  const SsRect bounds = ss_polygon_bounds(polygon);
  const int across = MAX(bounds.width / ACROSS, 1), down = MAX(bounds.height / ACROSS, 1);
  samples->count = 0;
  samples->channels = picture->channels;
  samples->squares = 0;
  for (int y = bounds.y + down / 2; y < ss_rect_bottom(bounds); y += down)
    for (int x = bounds.x + across / 2; x < ss_rect_right(bounds); x += across) {
      samples->at[samples->count] = ss_middle_of(x, y, 0);
      for (int c = 0; c < picture->channels; c++)
        samples->values[samples->count][c] = *ss_planes_at(picture, c, x, y);
      samples->count += ss_polygon_holds(polygon, samples->at[samples->count]);
    }
  for (int c = 0; c < picture->channels; c++) {
    float sum = 0;
    for (int i = 0; i < samples->count; i++)
      sum += samples->values[i][c];
    for (int i = 0; i < samples->count; i++) {
      samples->values[i][c] -= sum / (float)samples->count;
      samples->squares += (double)(samples->values[i][c] * samples->values[i][c]);
    }
  }
}

/* The squared error that two flat colours take away from one. */
static double gain_of(const Samples *samples, const SsNode *line) {
  double sums[SS_MAX_CHANNELS] = {0}, count = 0, squares = 0;
  for (int i = 0; i < samples->count; i++)
    if (ss_side_of(line->from, line->to, samples->at[i]) < 0) {
      for (int c = 0; c < samples->channels; c++)
        sums[c] += (double)samples->values[i][c];
      count++;
    }
  for (int c = 0; c < samples->channels; c++)
    squares += sums[c] * sums[c];
  return squares * samples->count / MAX(count * (samples->count - count), 1);
}

/* Only cuts that make no slivers. The middle ones come first, and so win where all is even. */
static int list_cuts(SsCut *cuts, const SsPolygon *polygon, gboolean triangles) {
  static const int eighths[] = {4, 3, 5, 2, 6};
  const SsRect bounds = ss_polygon_bounds(polygon);
  double sides[3] = {bounds.width, bounds.height, 0};
  int count = 0;
  for (int i = 0; polygon->count == 3 && i < 3; i++)
    sides[i] = hypot(polygon->at[(i + 1) % 3].x - polygon->at[(i + 2) % 3].x,
                     polygon->at[(i + 1) % 3].y - polygon->at[(i + 2) % 3].y);
  const double longest = fmax(fmax(sides[0], sides[1]), sides[2]);
  if (triangles && polygon->count == 4 && fmin(sides[0], sides[1]) > 0.5 * longest) {
    cuts[0] = (SsCut){SS_CUT_SLANTED, 0};
    cuts[1] = (SsCut){SS_CUT_SLANTED, 1};
    return 2;
  }
  for (int k = 0; k < (triangles ? 3 : 5); k++)
    for (int i = 0; i < 3; i++) {
      const int pixels = (int)lround(sides[i] * eighths[k] / SS_EIGHTHS);
      if (polygon->count == 3 && sides[i] > 0.85 * longest)
        cuts[count++] = (SsCut){SS_CUT_SLANTED, i * SS_EIGHTHS + eighths[k]};
      else if (polygon->count == 4 && sides[i] > 0.6 * longest && pixels < sides[i])
        cuts[count++] = (SsCut){i == 0 ? SS_CUT_UPRIGHT : SS_CUT_LEVEL, pixels};
    }
  return count;
}

static void choose_cut(Waiting *piece, const SsPlanes *picture, gboolean triangles,
                       Samples *samples) {
  const double area = ss_polygon_area(&piece->polygon);
  SsCut cuts[MOST_CUTS];
  const int count = area >= LEAST_AREA && piece->depth < SS_DEEPEST_CUT
                        ? list_cuts(cuts, &piece->polygon, triangles)
                        : 0;
  double best = -1;
  take_samples(samples, picture, &piece->polygon);
  for (int i = 0; i < count; i++) {
    SsPolygon halves[2];
    const SsNode line = ss_polygon_cut(&piece->polygon, cuts[i], halves);
    const double gain = gain_of(samples, &line);
    piece->cut = gain > best ? cuts[i] : piece->cut;
    best = fmax(gain * 1.01 + 1e-9, best);
  }
  piece->urgency = count > 0 ? pow(area, AREA_POWER) *
                                   (samples->squares / MAX(samples->count, 1) + LEAST_VARIANCE)
                             : -1;
}

static int by_urgency(const void *a, const void *b, G_GNUC_UNUSED void *data) {
  const Waiting *one = a, *other = b;
  return one->urgency != other->urgency ? (one->urgency > other->urgency ? -1 : 1)
                                        : one->node - other->node;
}

static gboolean cut_worst_first(SsSheet *sheet, const SsPlanes *picture, int pieces,
                                gboolean triangles, SsTask *task, GError **error) {
  ss_autofree Waiting *all = ss_alloc(2 * (gsize)pieces, sizeof *all, error);
  ss_autofree Samples *samples = all ? ss_alloc(1, sizeof *samples, error) : NULL;
  g_autoptr(GSequence) queue = g_sequence_new(NULL);
  if (!samples)
    return FALSE;
  all[0] = (Waiting){0, 0, ss_polygon_of(picture->area)};
  for (int queued = 0; ss_task_check(task, error);) {
    for (; queued < sheet->node_count; queued++) {
      choose_cut(&all[queued], picture, triangles, samples);
      g_sequence_insert_sorted(queue, &all[queued], by_urgency, NULL);
    }
    if (g_sequence_is_empty(queue))
      return TRUE;
    const Waiting *worst = g_sequence_get(g_sequence_get_begin_iter(queue));
    SsPolygon halves[2];
    g_sequence_remove(g_sequence_get_begin_iter(queue));
    if (worst->urgency < 0 || sheet->node_count + 1 >= 2 * pieces) {
      ss_sheet_end(sheet, worst->node, &worst->polygon);
      continue;
    }
    const int next = ss_sheet_cut(sheet, worst->node, &worst->polygon, worst->cut, halves);
    for (int i = 0; i < 2; i++)
      all[next + i] = (Waiting){next + i, worst->depth + 1, halves[i]};
  }
  return FALSE;
}

static int edge_of(int tile, int tiles, int length) { return (int)((gint64)tile * length / tiles); }

static gboolean cut_tiles(SsSheet *sheet, SsRect plane, SsRect grid, GError **error) {
  ss_autofree SsRect *blocks = ss_alloc(2 * (gsize)ss_rect_pixels(grid), sizeof *blocks, error);
  if (!blocks)
    return FALSE;
  blocks[0] = grid;
  for (int node = 0; node < sheet->node_count; node++) {
    SsRect first = blocks[node], second = first;
    const int x = edge_of(first.x, grid.width, plane.width),
              y = edge_of(first.y, grid.height, plane.height);
    const SsPolygon polygon =
        ss_polygon_of((SsRect){x, y, edge_of(ss_rect_right(first), grid.width, plane.width) - x,
                               edge_of(ss_rect_bottom(first), grid.height, plane.height) - y});
    SsPolygon halves[2];
    SsCut cut = {SS_CUT_UPRIGHT};
    if (first.width > 1) {
      second.x += first.width /= 2;
      second.width -= first.width;
      cut.at = edge_of(second.x, grid.width, plane.width) - x;
    } else if (first.height > 1) {
      second.y += first.height /= 2;
      second.height -= first.height;
      cut = (SsCut){SS_CUT_LEVEL, edge_of(second.y, grid.height, plane.height) - y};
    } else {
      ss_sheet_end(sheet, node, &polygon);
      continue;
    }
    const int next = ss_sheet_cut(sheet, node, &polygon, cut, halves);
    blocks[next] = first;
    blocks[next + 1] = second;
  }
  return TRUE;
}

gboolean ss_partition(SsSheet *sheet, const SsPlanes *picture, const SsCollageRecipe *recipe,
                      SsTask *task, GError **error) {
  const SsRect plane = picture->area;
  const double side = fmax(sqrt(ss_rect_pixels(plane) / recipe->pieces), 2);
  const SsRect grid = {0, 0, MAX((int)lround(plane.width / side), 1),
                       MAX((int)lround(plane.height / side), 1)};
  const gboolean tiles = recipe->partition == SS_PARTITION_TILES;
  const int pieces = tiles ? grid.width * grid.height : recipe->pieces;
  return ss_sheet_reserve(sheet, pieces, (gsize)pieces * (gsize)recipe->search.parents, error) &&
         (tiles ? cut_tiles(sheet, plane, grid, error)
                : cut_worst_first(sheet, picture, pieces,
                                  recipe->partition == SS_PARTITION_TRIANGLES, task, error));
}

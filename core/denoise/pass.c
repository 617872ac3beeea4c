#include "core/denoise/pass.h"

#include "core/base/memory.h"
#include "core/base/pyramid.h"
#include "core/match/kernels.h"

#include <math.h>

/* Children are worked in cells of a grid that is fixed to the canvas, in four rounds. Cells of one
   round lie a cell apart, so they never write to one pixel, and every pixel adds up its estimates
   in one order. A cell must be larger than a window and a block together. */
enum { CELL_WIDTH = 192, CELL_HEIGHT = 80, ROUNDS = 4 };

G_STATIC_ASSERT(CELL_HEIGHT >= SS_MAX_WINDOW_SIDE + SS_MAX_BLOCK_SIDE);

enum { COARSE_WINDOW = 16, RUN = 256 };

/* Keeps the weights' arithmetic within the range of single precision. */
static const float SMALLEST_VARIANCE = 1e-15f;

/* Where children start along one axis: every `step`, with the outer two moved inside the canvas. */
typedef struct {
  int step, shift, last;
  int first, end; /* the children whose parents can touch the target */
  int per_cell;
} Axis;

typedef struct {
  const SsPass *pass;
  const SsPassMemory *memory;
  SsKernels kernels;
  SsSearch search, coarse_search;
  SsCosines across, down;
  Axis x, y;
  SsRect cells; /* of the running round, in steps of two cells */
  int round;
} Run;

void ss_pass_memory_clear(SsPassMemory *memory) {
  ss_planes_clear(&memory->corrections);
  ss_planes_clear(&memory->weights);
  ss_planes_clear(&memory->coarse_guide);
  ss_planes_clear(&memory->coarse_noisy);
  g_clear_pointer(&memory->scratch, ss_free);
}

static int reach_along(const SsPassRecipe *recipe, int window, int side) {
  const int coarse = recipe->coarse_parents > 0 ? COARSE_WINDOW + side / 2 + 2 : 0;
  return window / 2 + side + MAX(window / 2, coarse);
}

SsRect ss_pass_reach(const SsPassRecipe *recipe, SsRect target) {
  return ss_rect_grow(target, reach_along(recipe, recipe->window_width, recipe->width),
                      reach_along(recipe, recipe->window_height, recipe->height));
}

static int child_start(const Axis *axis, int index) {
  return CLAMP(index * axis->step - axis->shift, 0, axis->last);
}

static Axis make_axis(const SsPass *pass, int canvas, int side, int window, int cell, int from,
                      int to) {
  const int step = pass->recipe->step;
  Axis axis = {.step = step,
               .shift = pass->number * (step / 2) % step,
               .last = canvas - side,
               .per_cell = ss_divide_up(cell, step) + 1};
  const int count = ss_divide_up(axis.last + axis.shift, step) + 1;
  axis.first = MAX(from - window / 2 - side, 0) / step;
  while (axis.first < count && child_start(&axis, axis.first) + window / 2 + side <= from)
    axis.first++;
  axis.end = axis.first;
  while (axis.end < count && child_start(&axis, axis.end) - window / 2 < to)
    axis.end++;
  return axis;
}

static gint32 offset_in(const SsPlanes *planes, int x, int y) {
  return (gint32)(ss_planes_at(planes, 0, x, y) - planes->data);
}

static gboolean search_around(const Run *run, const SsSearch *search, const float *child,
                              const SsPlanes *planes, int x, int y, gint32 *offsets) {
  const gint32 window =
      offset_in(planes, x - search->window_width / 2, y - search->window_height / 2);
  if (!run->kernels.search(search, child, planes->data + window, offsets))
    return FALSE;
  for (int k = 0; k < search->wanted; k++)
    offsets[k] += window;
  return TRUE;
}

/* Children whose parents were found, waiting to be blended. */
typedef struct {
  SsGroup groups[SS_BATCH];
  float levels[SS_BATCH][SS_CHANNEL_KINDS];
  int count;
  int coarse_parents;
} Batch;

static SsBlendPlane blend_plane(const SsPlanes *guide, const SsPlanes *noisy, int channel) {
  return (SsBlendPlane){ss_planes_at(guide, channel, guide->area.x, guide->area.y),
                        ss_planes_at(noisy, channel, noisy->area.x, noisy->area.y), guide->stride};
}

static void blend_batch(const Run *run, Batch *batch, int worker) {
  const SsPass *pass = run->pass;
  const SsPassRecipe *recipe = pass->recipe;
  const SsPassMemory *memory = run->memory;
  const SsRect area = pass->guide->area;
  for (int c = 0; c < pass->guide->channels; c++) {
    if (!(pass->channels >> c & 1))
      continue;
    SsBlend blend = {
        .width = recipe->width,
        .height = recipe->height,
        .parents = recipe->parents,
        .coarse_parents = batch->coarse_parents,
        .estimated = c == 0 ? recipe->estimated : recipe->chroma_estimated,
        .ridge = recipe->ridge,
        .shrink = recipe->shrink,
        .coarse_variance = 0.25f,
        .mean_shrink = recipe->mean_shrink,
        .across = &run->across,
        .down = &run->down,
        .fine = blend_plane(pass->guide, pass->noisy, c),
        .corrections = ss_planes_at(&memory->corrections, c, area.x, area.y),
        .weights = ss_planes_at(&memory->weights, c, area.x, area.y),
    };
    if (batch->coarse_parents > 0)
      blend.coarse = blend_plane(&memory->coarse_guide, &memory->coarse_noisy, c);
    for (int g = 0; g < batch->count; g++) {
      const float sigma = pass->sigma[c] * batch->levels[g][ss_channel_kind(c)] * recipe->noise *
                          (c == 0 ? 1 : recipe->chroma_noise);
      batch->groups[g].variance = MAX(sigma * sigma, SMALLEST_VARIANCE);
    }
    run->kernels.blend(&blend, batch->groups, batch->count,
                       memory->scratch + (gsize)worker * SS_BLEND_SCRATCH_BYTES);
  }
  batch->count = 0;
}

static void add_child(const Run *run, Batch *batch, int x, int y, int worker) {
  const SsPass *pass = run->pass;
  const SsPassRecipe *recipe = pass->recipe;
  const float *child = ss_planes_at(pass->guide, 0, x, y);
  SsGroup group;
  if (isnan(*child) || !search_around(run, &run->search, child, pass->guide, x, y, group.offsets))
    return;
  const gboolean has_coarse =
      recipe->coarse_parents > 0 &&
      search_around(run, &run->coarse_search, child, &run->memory->coarse_guide,
                    (x - recipe->width / 2) >> 1, (y - recipe->height / 2) >> 1,
                    group.offsets + recipe->parents);
  const int coarse_parents = has_coarse ? recipe->coarse_parents : 0;
  if (batch->count == SS_BATCH || (batch->count > 0 && batch->coarse_parents != coarse_parents))
    blend_batch(run, batch, worker);
  batch->coarse_parents = coarse_parents;
  for (SsChannelKind kind = 0; kind < SS_CHANNEL_KINDS; kind++)
    batch->levels[batch->count][kind] =
        ss_level_at(pass->levels, kind, pass->scale, x + recipe->width / 2, y + recipe->height / 2);
  batch->groups[batch->count++] = group;
}

static void run_cell(int item, int worker, void *data) {
  const Run *run = data;
  const int column = 2 * (run->cells.x + item % run->cells.width) + run->round % 2;
  const int row = 2 * (run->cells.y + item / run->cells.width) + run->round / 2;
  const int left = MAX(column * run->x.per_cell, run->x.first),
            right = MIN((column + 1) * run->x.per_cell, run->x.end);
  const int top = MAX(row * run->y.per_cell, run->y.first),
            bottom = MIN((row + 1) * run->y.per_cell, run->y.end);
  Batch batch;
  batch.count = 0;
  for (int j = top; j < bottom; j++)
    for (int i = left; i < right; i++)
      add_child(run, &batch, child_start(&run->x, i), child_start(&run->y, j), worker);
  if (batch.count > 0)
    blend_batch(run, &batch, worker);
}

static void clear_row(int y, G_GNUC_UNUSED int worker, void *data) {
  const SsPassMemory *memory = data;
  for (int c = 0; c < memory->weights.channels; c++) {
    const gsize bytes = (gsize)memory->weights.stride * sizeof(float);
    memset(ss_planes_at(&memory->corrections, c, memory->weights.area.x, y), 0, bytes);
    memset(ss_planes_at(&memory->weights, c, memory->weights.area.x, y), 0, bytes);
  }
}

/* A pixel's weight is that of all blocks that cover it, whose corners lie up and to its left. */
static void sum_weights(const SsPassRecipe *recipe, const float *corners, ptrdiff_t stride,
                        int count, float *restrict totals) {
  enum { EIGHT = 8 };
  typedef float Eight __attribute__((vector_size(4 * EIGHT), aligned(4), may_alias));
  float columns[RUN + 2 * EIGHT];
  corners -= recipe->width - 1;
  for (int x = 0; x < count + EIGHT; x += EIGHT) {
    Eight sum = *(const Eight *)(corners + x);
    for (int up = 1; up < recipe->height; up++)
      sum += *(const Eight *)(corners + x - up * stride);
    *(Eight *)(columns + x) = sum;
  }
  for (int x = 0; x < count; x += EIGHT) {
    Eight sum = *(const Eight *)(columns + x);
    for (int along = 1; along < recipe->width; along++)
      sum += *(const Eight *)(columns + x + along);
    *(Eight *)(totals + x) = sum;
  }
}

SS_WIDE_LOOPS static void average_row(int y, G_GNUC_UNUSED int worker, void *data) {
  const Run *run = data;
  const SsPass *pass = run->pass;
  const SsPlanes *weights = &run->memory->weights;
  const float kept = pass->recipe->kept;
  for (int c = 0; c < weights->channels; c++)
    /* A channel that is left alone still needs a first estimate, to serve as a guide. */
    for (int x = pass->target.x;
         x < ss_rect_right(pass->target) && (pass->number == 0 || pass->channels >> c & 1);
         x += RUN) {
      const int count = MIN(RUN, ss_rect_right(pass->target) - x);
      float totals[RUN];
      sum_weights(pass->recipe, ss_planes_at(weights, c, x, y), weights->stride, count, totals);
      const float *corrections = ss_planes_at(&run->memory->corrections, c, x, y);
      float *restrict noisy = ss_planes_at(pass->noisy, c, x, y), *restrict estimate = ss_planes_at(
                                                                      pass->estimate, c, x, y);
      /* Weights are at least 1. A pixel that no block covers has no correction either. */
      for (int i = 0; i < count; i++) {
        const float change = corrections[i] / MAX(totals[i], 1);
        estimate[i] = noisy[i] + change;
        noisy[i] += (1 - kept) * change;
      }
    }
}

static gboolean prepare_memory(const SsPass *pass, SsPassMemory *memory, SsTask *task,
                               GError **error) {
  const SsRect area = pass->guide->area,
               used = ss_rect_intersect(ss_pass_reach(pass->recipe, pass->target), area);
  const int channels = pass->guide->channels;
  if (!memory->scratch)
    memory->scratch = ss_alloc((gsize)task->threads, SS_BLEND_SCRATCH_BYTES, error);
  if (!memory->scratch || !ss_planes_shape(&memory->corrections, area, channels, error) ||
      !ss_planes_shape(&memory->weights, area, channels, error) ||
      !ss_parallel_rows(task, used.y, used.height, clear_row, memory, error))
    return FALSE;
  return pass->recipe->coarse_parents == 0 ||
         (ss_halve(&memory->coarse_guide, pass->guide, area, task, error) &&
          ss_halve(&memory->coarse_noisy, pass->noisy, area, task, error));
}

gboolean ss_pass_run(const SsPass *pass, SsPassMemory *memory, SsTask *task, GError **error) {
  if (!prepare_memory(pass, memory, task, error))
    return FALSE;
  const SsPassRecipe *recipe = pass->recipe;
  const SsRect target = pass->target;
  Run run = {
      .pass = pass,
      .memory = memory,
      .kernels = ss_kernels(task->cpu),
      .search = {.width = recipe->width,
                 .height = recipe->height,
                 .window_width = recipe->window_width,
                 .window_height = recipe->window_height,
                 .wanted = recipe->parents,
                 .child_in_window = TRUE,
                 .child_stride = pass->guide->stride,
                 .window_stride = pass->guide->stride},
      .x = make_axis(pass, pass->canvas.width, recipe->width, recipe->window_width, CELL_WIDTH,
                     target.x, ss_rect_right(target)),
      .y = make_axis(pass, pass->canvas.height, recipe->height, recipe->window_height, CELL_HEIGHT,
                     target.y, ss_rect_bottom(target)),
  };
  ss_cosines_init(&run.across, recipe->width);
  ss_cosines_init(&run.down, recipe->height);
  run.coarse_search = run.search;
  run.coarse_search.window_width = run.coarse_search.window_height = COARSE_WINDOW;
  run.coarse_search.wanted = recipe->coarse_parents;
  run.coarse_search.child_in_window = FALSE;
  run.coarse_search.window_stride = memory->coarse_guide.stride;
  run.cells.x = run.x.first / (2 * run.x.per_cell);
  run.cells.y = run.y.first / (2 * run.y.per_cell);
  run.cells.width = ss_divide_up(run.x.end, 2 * run.x.per_cell) - run.cells.x;
  run.cells.height = ss_divide_up(run.y.end, 2 * run.y.per_cell) - run.cells.y;

  const SsSpan whole = task->span;
  for (run.round = 0; run.round < ROUNDS; run.round++) {
    ss_task_enter(task, whole, run.round / (double)ROUNDS, (run.round + 1.0) / ROUNDS);
    if (!ss_parallel_for(task, run.cells.width * run.cells.height, run_cell, &run, error))
      return FALSE;
  }
  return ss_parallel_rows(task, target.y, target.height, average_row, &run, error);
}

#include "core/denoise/scale.h"

#include "core/base/holes.h"

#include <math.h>

/* A smaller image lies in the corner of a canvas this large, of which the rest is a hole. */
enum { SMALLEST_CANVAS = 32 };

void ss_scale_memory_clear(SsScaleMemory *memory) {
  ss_pass_memory_clear(&memory->pass);
  ss_planes_clear(&memory->noisy);
}

/* What the passes from `first` on need, to give `target`. */
static SsRect reach_from(const SsRecipe *recipe, int first, SsRect target) {
  for (int p = first; p < recipe->count; p++)
    target = ss_pass_reach(&recipe->passes[p], target);
  return target;
}

SsRect ss_scale_reach(const SsRecipe *recipe, SsRect target) {
  return ss_rect_grow(reach_from(recipe, 0, target), SS_HOLE_REACH, SS_HOLE_REACH);
}

typedef struct {
  const SsScale *scale;
  const SsPlanes *noisy, *estimate;
  SsRect known; /* where the source is copied from */
  int channels; /* bit c is set where channel c has noise to remove */
} Rows;

static void load_row(int y, G_GNUC_UNUSED int worker, void *data) {
  const Rows *rows = data;
  ss_planes_copy(rows->noisy, rows->scale->source,
                 (SsRect){rows->known.x, y, rows->known.width, 1});
}

SS_WIDE_LOOPS static void subtract_source(int y, G_GNUC_UNUSED int worker, void *data) {
  const Rows *rows = data;
  const SsRect target = rows->scale->target;
  for (int c = 0; c < rows->estimate->channels; c++) {
    const float *source = ss_planes_at(rows->scale->source, c, target.x, y);
    float *restrict change = ss_planes_at(rows->estimate, c, target.x, y);
    for (int x = 0; x < target.width; x++)
      change[x] = (rows->channels >> c & 1 ? change[x] : source[x]) - source[x];
  }
}

static gboolean run_passes(const Rows *rows, SsRect canvas, SsPassMemory *memory, SsTask *task,
                           GError **error) {
  const SsRecipe *recipe = &rows->scale->recipe;
  const SsSpan whole = task->span;
  for (int p = 0; p < recipe->count; p++) {
    const SsPass pass = {
        .recipe = &recipe->passes[p],
        .number = p,
        .noise = &rows->scale->noise,
        .channels = p < recipe->chroma_passes ? rows->channels : rows->channels & 1,
        .canvas = canvas,
        .target = ss_rect_intersect(reach_from(recipe, p + 1, rows->scale->target), canvas),
        .guide = p == 0 ? rows->noisy : rows->estimate,
        .noisy = rows->noisy,
        .estimate = rows->estimate,
    };
    ss_task_enter(task, whole, (double)p / recipe->count, (p + 1.0) / recipe->count);
    if (pass.channels != 0 && !ss_pass_run(&pass, memory, task, error))
      return FALSE;
  }
  return TRUE;
}

gboolean ss_scale_denoise(const SsScale *scale, SsPlanes *change, SsScaleMemory *memory,
                          SsTask *task, GError **error) {
  const SsRect canvas = {0, 0, MAX(scale->image.width, SMALLEST_CANVAS),
                         MAX(scale->image.height, SMALLEST_CANVAS)};
  const SsRect reach = ss_scale_reach(&scale->recipe, scale->target);
  const SsRect frame =
      ss_rect_even(ss_rect_intersect(reach, ss_rect_grow(canvas, SS_PASS_BORDER, SS_PASS_BORDER)));
  const int channels = scale->source->channels;
  Rows rows = {.scale = scale,
               .noisy = &memory->noisy,
               .estimate = change,
               .known = ss_rect_intersect(reach, scale->image)};
  for (int c = 0; c < channels; c++)
    rows.channels |= (ss_noise_curve_mean(&scale->noise, c) > 0) << c;
  if (!ss_planes_shape(&memory->noisy, frame, channels, error) ||
      !ss_planes_shape(change, frame, channels, error))
    return FALSE;
  ss_planes_fill_outside(rows.noisy, rows.known, NAN);
  ss_planes_fill_outside(change, rows.known, NAN);
  if (!ss_parallel_rows(task, rows.known.y, rows.known.height, load_row, &rows, error) ||
      !ss_fill_holes(rows.noisy, change, ss_rect_intersect(reach, canvas), task, error) ||
      !run_passes(&rows, canvas, &memory->pass, task, error) ||
      !ss_parallel_rows(task, scale->target.y, scale->target.height, subtract_source, &rows, error))
    return FALSE;
  ss_planes_fill_outside(change, scale->image, NAN);
  return TRUE;
}

#include "core/collage/filter.h"

#include "core/base/colours.h"
#include "core/base/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

void ss_collage_run_clear(SsCollageRun *run) {
  for (int c = 0; c < SS_MAX_CHANNELS; c++)
    ss_collage_clear(&run->codes[c]);
  ss_planes_clear(&run->original);
  ss_planes_clear(&run->result);
}

typedef struct {
  SsPlanes opponent, states[SS_MAX_CHANNELS];
} Memory;

static void memory_clear(Memory *memory) {
  ss_planes_clear(&memory->opponent);
  for (int c = 0; c < SS_MAX_CHANNELS; c++)
    ss_planes_clear(&memory->states[c]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Memory, memory_clear)

static gboolean read_whole(SsPlanes *planes, const SsImage *image, SsTask *task, GError **error) {
  if (ss_rect_pixels(ss_image_rect(image)) > (double)SS_MAX_COLLAGE_PIXELS)
    return ss_fail_at_limit(error, _("A collage can have at most %d megapixels."),
                            SS_MAX_COLLAGE_PIXELS / 1000000);
  return ss_planes_shape(planes, ss_image_rect(image), image->channels, error) &&
         image->read(image->data, planes, ss_image_rect(image), task, error);
}

/* Missing pixels repeat the last one present in their row, or the first; an empty row is grey. */
static void stretch(const SsPlanes *to, const SsPlanes *from) {
  for (int c = 0; c < to->channels; c++)
    for (int y = 0; y < to->area.height; y++) {
      const float *row = ss_planes_at(from, MIN(c, from->channels - 1), 0,
                                      (int)((gint64)y * from->area.height / to->area.height));
      float last = 0.5f;
      for (int x = from->area.width - 1; x >= 0; x--)
        last = isnan(row[x]) ? last : row[x];
      for (int x = 0; x < to->area.width; x++) {
        const float value = row[(gint64)x * from->area.width / to->area.width];
        last = *ss_planes_at(to, c, x, y) = isnan(value) ? last : value;
      }
    }
}

/* Starts each channel's state from the result. */
static gboolean start_states(SsCollageRun *run, Memory *memory, SsTask *task, GError **error) {
  if (!ss_colours_in(&memory->opponent, &run->result, NULL, task, error))
    return FALSE;
  for (int c = 0; c < run->result.channels; c++)
    if (!ss_collage_start(&run->codes[c], &memory->states[c],
                          ss_band_of_plane(&memory->opponent, c), task, error))
      return FALSE;
  return TRUE;
}

static gboolean step_states(const SsCollageRun *run, Memory *memory, SsTask *task, GError **error) {
  for (int c = 0; c < run->result.channels; c++)
    if (!ss_collage_step(&run->codes[c], &memory->states[c], task, error))
      return FALSE;
  return TRUE;
}

/* Makes the result from the states, and finds its root mean square distance from the original. */
static gboolean take_result(SsCollageRun *run, const Memory *memory, double *distance, SsTask *task,
                            GError **error) {
  const SsPlanes *result = &run->result;
  double squares = 0, count = 0;
  for (int c = 0; c < result->channels; c++)
    if (!ss_collage_pixels(&run->codes[c], &memory->states[c], ss_band_of_plane(result, c), task,
                           error))
      return FALSE;
  ss_colours_from_opponent(result);
  for (int c = 0; c < result->channels; c++)
    for (int y = 0; y < result->area.height; y++)
      for (int x = 0; x < result->area.width; x++) {
        const float difference =
            *ss_planes_at(result, c, x, y) - *ss_planes_at(&run->original, c, x, y);
        if (isnan(difference))
          *ss_planes_at(result, c, x, y) = NAN;
        squares += isnan(difference) ? 0 : (double)(difference * difference);
        count += !isnan(difference);
      }
  *distance = sqrt(squares / MAX(count, 1));
  return TRUE;
}

static gboolean encode(SsCollageRun *run, const SsCollageJob *job, Memory *memory, SsTask *task,
                       GError **error) {
  const int channels = run->original.channels;
  const SsSpan whole = task->span;
  if (!ss_planes_shape(&run->result, run->original.area, channels, error))
    return FALSE;
  stretch(&run->result, &run->original);
  if (!ss_colours_in(&memory->opponent, &run->result, NULL, task, error))
    return FALSE;
  for (int c = 0; c < channels; c++) {
    ss_task_enter(task, whole, (double)c / channels, (c + 1.0) / channels);
    if (!ss_collage_encode(&run->codes[c], ss_band_of_plane(&memory->opponent, c), job->code, task,
                           error))
      return FALSE;
  }
  return start_states(run, memory, task, error) && step_states(run, memory, task, error) &&
         take_result(run, memory, &run->collage_error, task, error);
}

gboolean ss_collage_run(SsCollageRun *run, const SsImage *image, const SsCollageJob *job,
                        SsTask *task, GError **error) {
  g_auto(Memory) memory = {0};
  g_auto(SsPlanes) start = {0};
  const SsSpan whole = task->span;
  double distance = 0;
  ss_task_enter(task, whole, 0, 0.4);
  if (!read_whole(&run->original, image, task, error) ||
      (job->start && !read_whole(&start, job->start, task, error)) ||
      !encode(run, job, &memory, task, error))
    return FALSE;
  if (job->start)
    stretch(&run->result, &start);
  else
    ss_planes_fill(&run->result, run->result.area, 0.5f);
  if (!start_states(run, &memory, task, error))
    return FALSE;
  ss_task_enter(task, whole, 0.4, 1);
  for (int iteration = 1; iteration <= job->iterations; iteration++) {
    const gboolean shows = job->show && iteration < job->iterations;
    if (!step_states(run, &memory, task, error) ||
        (shows && (!take_result(run, &memory, &distance, task, error) ||
                   !job->show(&run->result, iteration, job->data, task, error))))
      return FALSE;
    ss_task_report(task, (double)iteration / job->iterations);
  }
  if (!take_result(run, &memory, &distance, task, error))
    return FALSE;
  run->psnr = -20 * log10(MAX(distance, 1e-10));
  return TRUE;
}

#include "core/collage/filter.h"

#include "core/base/colours.h"

#include <math.h>

void ss_collage_run_clear(SsCollageRun *run) {
  ss_collage_code_clear(&run->code);
  ss_planes_clear(&run->original);
  ss_planes_clear(&run->result);
}

static gboolean read_whole(SsPlanes *planes, const SsImage *image, SsTask *task, GError **error) {
  return ss_collage_check_pixels(image->width, image->height, error) &&
         ss_planes_shape(planes, ss_image_rect(image), image->channels, error) &&
         image->read(image->data, planes, ss_image_rect(image), task, error);
}

/* Missing pixels repeat the last one present in their row, or the first; an empty row is grey. */
static gboolean to_opponent(SsPlanes *opponent, const SsPlanes *from, int channels, SsTask *task,
                            GError **error) {
  g_auto(SsPlanes) whole = {0};
  if (!ss_planes_shape(&whole, from->area, channels, error))
    return FALSE;
  for (int c = 0; c < channels; c++)
    for (int y = 0; y < from->area.height; y++) {
      /* Grey is taken from green. */
      const float *row =
          ss_planes_at(from, channels == from->channels ? c : from->channels / 2, 0, y);
      float last = 0.5f;
      for (int x = from->area.width - 1; x >= 0; x--)
        last = isnan(row[x]) ? last : row[x];
      for (int x = 0; x < from->area.width; x++)
        last = *ss_planes_at(&whole, c, x, y) = isnan(row[x]) ? last : row[x];
    }
  return ss_colours_in(opponent, &whole, NULL, task, error);
}

static gboolean read_opponent(SsPlanes *opponent, const SsImage *image, int channels, SsTask *task,
                              GError **error) {
  g_auto(SsPlanes) read = {0};
  return !image || (read_whole(&read, image, task, error) &&
                    to_opponent(opponent, &read, channels, task, error));
}

/* Also makes the result missing where the original is. */
static double distance_from_original(const SsCollageRun *run) {
  const SsPlanes *result = &run->result;
  double squares = 0, count = 0;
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
  return sqrt(squares / MAX(count, 1));
}

static gboolean encode(SsCollageRun *run, const SsImage *image, const SsCollageJob *job,
                       SsTask *task, GError **error) {
  g_auto(SsPlanes) picture = {0};
  g_auto(SsPlanes) other = {0};
  if (!read_whole(&run->original, image, task, error) ||
      !to_opponent(&picture, &run->original, image->channels, task, error) ||
      !read_opponent(&other, job->other, image->channels, task, error) ||
      !ss_collage_code_find(&run->code, &picture, job->other ? &other : NULL, &job->recipe, task,
                            error) ||
      !ss_planes_shape(&run->result, picture.area, picture.channels, error) ||
      !ss_collage_decode(&run->result, &run->code, &(SsDecoding){1, .start = &picture}, task,
                         error))
    return FALSE;
  run->collage_error = distance_from_original(run);
  return TRUE;
}

gboolean ss_collage_run(SsCollageRun *run, const SsImage *image, const SsCollageJob *job,
                        SsTask *task, GError **error) {
  const gboolean encodes = run->code.sheet_count == 0;
  const SsSpan whole = task->span;
  g_auto(SsPlanes) start = {0};
  SsDecoding decoding = job->decoding;
  ss_task_enter(task, whole, 0, 0.4);
  if (!(encodes ? encode(run, image, job, task, error)
                : ss_collage_check_size(&run->code, image->width, image->height, error)) ||
      !ss_planes_shape(&run->result, ss_image_rect(image), run->code.channels, error) ||
      !read_opponent(&start, job->start, run->code.channels, task, error))
    return FALSE;
  decoding.start = job->start ? &start : NULL;
  ss_task_enter(task, whole, encodes ? 0.4 : 0, 1);
  if (!ss_collage_decode(&run->result, &run->code, &decoding, task, error))
    return FALSE;
  run->psnr = encodes ? -20 * log10(fmax(distance_from_original(run), 1e-10)) : 0;
  return TRUE;
}

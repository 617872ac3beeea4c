#include "core/texture/ising.h"

#include "core/base/random.h"

#include <math.h>

/* Each pixel in turn is drawn anew, by its chance among its neighbours. */
static void sweep_row(const SsMask *picture, int y, const guint64 white_below[5],
                      SsRandom *random) {
  const int width = picture->area.width, height = picture->area.height;
  const guint8 *above = ss_mask_at(picture, 0, (y + height - 1) % height),
               *below = ss_mask_at(picture, 0, (y + 1) % height);
  guint8 *row = ss_mask_at(picture, 0, y);
  for (int x = 0, left = width - 1; x < width; left = x++) {
    const int white =
        (above[x] & 1) + (below[x] & 1) + (row[left] & 1) + (row[x + 1 < width ? x + 1 : 0] & 1);
    row[x] = ss_random_bits(random) >> 32 < white_below[white] ? 255 : 0;
  }
}

gboolean ss_ising_texture(SsMask *picture, const SsIsingSettings *settings, SsTask *task,
                          GError **error) {
  const double coupling = log(1 + G_SQRT2) / 2 / settings->temperature; /* Onsager's at 1 */
  SsRandom random = ss_random_new(settings->seed, 0);
  guint64 white_below[5];
  for (int white = 0; white < 5; white++)
    white_below[white] = (guint64)(0x1p32 / (1 + exp(4 * coupling * (2 - white))));
  if (!ss_mask_init(picture, (SsRect){0, 0, settings->width, settings->height}, error))
    return FALSE;
  for (int i = 0; i < settings->width * settings->height; i++)
    picture->cover[i] = ss_random_below(&random, 2) ? 255 : 0;
  for (int sweep = 0; sweep < settings->sweeps; sweep++) {
    for (int y = 0; y < settings->height; y++)
      sweep_row(picture, y, white_below, &random);
    ss_task_report(task, (sweep + 1.0) / settings->sweeps);
    if (!ss_task_check(task, error))
      return FALSE;
  }
  return TRUE;
}

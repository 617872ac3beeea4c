#include "core/base/colours.h"

#include "core/base/opponent.h"

#include <math.h>

enum { RUN = 256, SHORT_RUN = 64, SIDE = 2 * SS_CLIPPING_REACH + 1 };

typedef struct {
  const SsPlanes *pixels, *opponent, *change;
  SsRect rect;
  const SsClipping *clipping;
} Conversion;

/* Gaussian noise that is clipped in a share p of pixels overshoots there by σ·(φ(a)/p + a), where
   a = Φ⁻¹(p). This line follows that to within 0.05σ from p = 0.02 to 0.6. A larger share means a
   signal that is itself past the limit, and says nothing about noise. */
static inline float overshoot(float share) { return 0.38f + 0.86f * MIN(share, 0.6f); }

static void unclip_run(const Conversion *job, int channel, int x, int y, int count,
                       float *restrict values) {
  int any = 0;
  for (int i = 0; i < count; i++)
    any |= ss_limit_of(values[i]) != 0;
  if (!any)
    return;
  const SsRect wanted =
      ss_rect_grow((SsRect){x, y, count, 1}, SS_CLIPPING_REACH, SS_CLIPPING_REACH);
  const SsRect near = ss_rect_intersect(wanted, job->pixels->area);
  /* One sum counts both the pixels that are there and, in its low bits, the clipped ones. */
  enum { PRESENT = 64 };
  int columns[SHORT_RUN + SIDE] = {0};
  for (int row = near.y; row < ss_rect_bottom(near); row++) {
    const float *from = ss_planes_at(job->pixels, channel, near.x, row);
    for (int i = 0; i < near.width; i++)
      columns[near.x - wanted.x + i] += (int)ss_limit_of(from[i]) + (isnan(from[i]) ? 0 : PRESENT);
  }
  const float at_black = job->clipping->sigma_at_black, at_white = job->clipping->sigma_at_white;
  for (int i = 0; i < count; i++) {
    int sum = 0;
    for (int along = 0; along < SIDE; along++)
      sum += columns[i + along];
    const int present = (sum + PRESENT / 2) / PRESENT;
    const float clipped = (float)(sum - present * PRESENT), all = (float)present;
    const float limit = ss_limit_of(values[i]);
    values[i] +=
        limit * (limit < 0 ? at_black : at_white) * overshoot(fabsf(clipped) / MAX(all, 1));
  }
}

SS_WIDE_LOOPS static void convert_in(int y, G_GNUC_UNUSED int worker, void *data) {
  const Conversion *job = data;
  const int channels = job->pixels->channels;
  for (int x = job->rect.x; x < ss_rect_right(job->rect); x += RUN) {
    const int count = MIN(RUN, ss_rect_right(job->rect) - x);
    float run[SS_MAX_CHANNELS][RUN];
    for (int c = 0; c < channels; c++) {
      memcpy(run[c], ss_planes_at(job->pixels, c, x, y), (gsize)count * sizeof(float));
      for (int i = 0; job->clipping && job->clipping->clipped && i < count; i += SHORT_RUN)
        unclip_run(job, c, x + i, y, MIN(SHORT_RUN, count - i), run[c] + i);
    }
    if (channels == 3)
      for (int i = 0; i < count; i++) {
        const SsColour colour = ss_to_opponent((SsColour){{run[0][i], run[1][i], run[2][i]}});
        for (int c = 0; c < 3; c++)
          run[c][i] = colour.c[c];
      }
    for (int c = 0; c < channels; c++)
      memcpy(ss_planes_at(job->opponent, c, x, y), run[c], (gsize)count * sizeof(float));
  }
}

gboolean ss_colours_in(SsPlanes *opponent, const SsPlanes *pixels, const SsClipping *clipping,
                       SsTask *task, GError **error) {
  Conversion job = {
      .pixels = pixels, .opponent = opponent, .rect = pixels->area, .clipping = clipping};
  return ss_planes_shape(opponent, job.rect, pixels->channels, error) &&
         ss_parallel_rows(task, job.rect.y, job.rect.height, convert_in, &job, error);
}

static void read_as_own_channels(const SsPlanes *opponent, int x, int y, int count,
                                 float (*restrict run)[RUN]) {
  const float *luma = ss_planes_at(opponent, 0, x, y);
  if (opponent->channels == 1) {
    memcpy(run[0], luma, (gsize)count * sizeof(float));
    return;
  }
  const float *red = ss_planes_at(opponent, 1, x, y), *magenta = ss_planes_at(opponent, 2, x, y);
  for (int i = 0; i < count; i++) {
    const SsColour colour = ss_from_opponent((SsColour){{luma[i], red[i], magenta[i]}});
    for (int c = 0; c < 3; c++)
      run[c][i] = colour.c[c];
  }
}

SS_WIDE_LOOPS static void convert_out(int y, G_GNUC_UNUSED int worker, void *data) {
  const Conversion *job = data;
  const gboolean clipped = job->clipping->clipped;
  for (int x = job->rect.x; x < ss_rect_right(job->rect); x += RUN) {
    const int count = MIN(RUN, ss_rect_right(job->rect) - x);
    float change[SS_MAX_CHANNELS][RUN], unclipped[SS_MAX_CHANNELS][RUN];
    read_as_own_channels(job->change, x, y, count, change);
    read_as_own_channels(job->opponent, x, y, count, unclipped);
    for (int c = 0; c < job->pixels->channels; c++) {
      float *restrict pixels = ss_planes_at(job->pixels, c, x, y);
      for (int i = 0; i < count; i++) {
        /* Adding to the pixel itself keeps every bit of one that has no change. */
        const float pixel = pixels[i];
        const int was_moved =
            (ss_limit_of(pixel) != 0) & (fabsf(unclipped[c][i] - pixel) > 4 * SS_BLACK);
        const float moved = (was_moved ? unclipped[c][i] : pixel) + change[c][i];
        const int in_range = clipped & (pixel >= -SS_BLACK) & (pixel <= 1 + SS_WHITE_MARGIN);
        pixels[i] = in_range ? CLAMP(moved, 0, 1) : pixel + change[c][i];
      }
    }
  }
}

gboolean ss_colours_out(const SsPlanes *pixels, SsRect rect, const SsPlanes *opponent,
                        const SsPlanes *change, const SsClipping *clipping, SsTask *task,
                        GError **error) {
  Conversion job = {pixels, opponent, change, rect, clipping};
  return ss_parallel_rows(task, rect.y, rect.height, convert_out, &job, error);
}

SS_WIDE_LOOPS static void convert_back(const SsPlanes *planes, int x, int y, int count) {
  float run[SS_MAX_CHANNELS][RUN];
  read_as_own_channels(planes, x, y, count, run);
  for (int c = 0; c < planes->channels; c++)
    memcpy(ss_planes_at(planes, c, x, y), run[c], (gsize)count * sizeof(float));
}

void ss_colours_from_opponent(const SsPlanes *planes) {
  for (int y = planes->area.y; y < ss_rect_bottom(planes->area); y++)
    for (int x = planes->area.x; x < ss_rect_right(planes->area); x += RUN)
      convert_back(planes, x, y, MIN(RUN, ss_rect_right(planes->area) - x));
}

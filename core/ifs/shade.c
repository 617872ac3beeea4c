#include "core/ifs/shade.h"

#include <math.h>

/* Opacity is log(1 + RANGE·d) / log(1 + RANGE), where d is 1 at the picture's typical density.
   Colour by hits runs on to HOTTEST times that. */
static const float RANGE = 20, HOTTEST = 8;

SsLanding ss_look_landing(const SsLook *look) {
  return look->shading == SS_SHADING_SOLID ? SS_LAND_SOLID
         : look->antialias                 ? SS_LAND_SMOOTH
                                           : SS_LAND_SHARP;
}

typedef struct {
  const SsField *field;
  const SsLook *look;
  double (*sums)[2]; /* of each row's density, and of that times its logarithm */
  float gain;
} Job;

static void sum_row(int y, G_GNUC_UNUSED int worker, void *data) {
  const Job *job = data;
  const float *row = job->field->density + (gsize)y * (gsize)job->field->width;
  double total = 0, logarithms = 0;
  for (int x = 0; x < job->field->width; x++)
    if (row[x] > 0) {
      total += (double)row[x];
      logarithms += (double)row[x] * (double)logf(row[x]);
    }
  job->sums[y][0] = total;
  job->sums[y][1] = logarithms;
}

static SsRgba shade_pixel(const Job *job, gsize pixel) {
  const SsLook *look = job->look;
  const float level = logf(1 + job->gain * job->field->density[pixel]);
  const float place = look->colouring == SS_COLOUR_HITS
                          ? level / logf(1 + RANGE * HOTTEST)
                          : (float)job->field->tint[pixel] / G_MAXUINT16;
  SsRgba colour = ss_gradient_at(&look->gradient, place);
  /* By the root of its cells, a hairline is half opaque instead of a quarter. */
  if (look->shading == SS_SHADING_SOLID)
    colour.c[SS_ALPHA] *= look->antialias ? sqrtf((float)job->field->cells[pixel] / SS_CELLS) : 1;
  else if (level < logf(1 + RANGE))
    colour.c[SS_ALPHA] *= powf(level / logf(1 + RANGE), 1 / (float)look->gamma);
  return ss_rgba_over(colour, look->background);
}

static void shade_tile(SsRect rect, SsRgba *pixels, int stride, G_GNUC_UNUSED int worker,
                       void *data) {
  const Job *job = data;
  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++) {
      const gsize pixel = (gsize)(rect.y + y) * (gsize)job->field->width + (gsize)(rect.x + x);
      pixels[y * stride + x] =
          job->field->density[pixel] > 0 ? shade_pixel(job, pixel) : job->look->background;
    }
}

gboolean ss_shade(const SsField *field, const SsLook *look, const SsCanvas *canvas, SsTask *task,
                  GError **error) {
  g_autofree double(*sums)[2] = g_malloc_n((gsize)field->height, sizeof *sums);
  Job job = {field, look, sums, 0};
  if (!ss_parallel_rows(task, 0, field->height, sum_row, &job, error))
    return FALSE;
  /* The geometric mean over the measure heeds neither a few hot pixels nor a faint haze, so it is
     the same for every renderer and does not flicker. */
  double total = 0, logarithms = 0;
  for (int y = 0; y < field->height; y++) {
    total += sums[y][0];
    logarithms += sums[y][1];
  }
  job.gain = total > 0 ? RANGE * (float)exp(-logarithms / total) : 0;
  return ss_canvas_paint(canvas, field->width, field->height, shade_tile, &job, task, error);
}

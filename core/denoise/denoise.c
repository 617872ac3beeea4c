/* Each scale of a pyramid is denoised alone, at the noise that the profile gives it. Then, from
   coarse to fine, a scale's result replaces the low frequencies of the next finer one's, as far as
   their noise differs. White noise is the same at every scale, and so needs only the first. */
#include "core/denoise/denoise.h"

#include "core/base/colours.h"
#include "core/base/error.h"
#include "core/denoise/pyramid.h"
#include "core/denoise/scale.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Below this a scale would change too little to be worth its time. */
static const float SMALLEST_WEIGHT = 0.1f;

/* A block with its reach around it takes about 100 bytes a pixel. */
enum { LARGEST_FRAME = 1856, SMALLEST_BLOCK = 1024 };

typedef struct {
  int count; /* of scales in use */
  SsScale scales[SS_NOISE_SCALES];
  float weights[SS_NOISE_SCALES][SS_MAX_CHANNELS]; /* of each scale against the next finer */
  SsClipping clipping;
  float grain;
} Plan;

typedef struct {
  SsPlanes pixels, sources[SS_NOISE_SCALES], changes[SS_NOISE_SCALES], difference;
  SsScaleMemory scale;
} Memory;

static void memory_clear(Memory *memory) {
  ss_planes_clear(&memory->pixels);
  ss_planes_clear(&memory->difference);
  for (int s = 0; s < SS_NOISE_SCALES; s++) {
    ss_planes_clear(&memory->sources[s]);
    ss_planes_clear(&memory->changes[s]);
  }
  ss_scale_memory_clear(&memory->scale);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Memory, memory_clear)

static float pixel_sigma(const SsNoiseCurve *curve, float brightness, int channels) {
  float sigma[SS_MAX_CHANNELS], variance = 0;
  ss_noise_curve_at(curve, brightness, sigma);
  for (int c = 0; c < channels; c++)
    variance += sigma[c] * sigma[c] / (float)channels;
  return sqrtf(variance);
}

/* 0 where two levels of noise agree, and near 1 where one is half the other. */
static float disagreement(float a, float b) {
  return a == b ? 0 : 1 - powf(MIN(a, b) / MAX(a, b), 4);
}

/* 0 for white noise, and near 1 for a camera's. */
static float correlation(const SsNoiseProfile *noise, int channels) {
  float most = 0;
  for (int c = 0; c < channels; c++)
    most = fmaxf(most, disagreement(ss_noise_curve_mean(&noise->scales[0], c),
                                    ss_noise_curve_mean(&noise->scales[SS_NOISE_SCALES - 1], c)));
  return most;
}

static Plan make_plan(const SsNoiseProfile *noise, const SsDenoiseSettings *settings,
                      int channels) {
  Plan plan = {.grain = settings->grain};
  float means[SS_NOISE_SCALES][SS_MAX_CHANNELS];
  for (int s = 0; s < SS_NOISE_SCALES; s++) {
    SsScale *scale = &plan.scales[s];
    const float by_scale =
        settings->fine + (settings->coarse - settings->fine) * (float)s / (SS_NOISE_SCALES - 1);
    scale->noise = noise->scales[s];
    for (int c = 0; c < channels; c++) {
      const float factor =
          settings->strength * by_scale * (c == 0 ? settings->luma : settings->chroma);
      means[s][c] = factor * ss_noise_curve_mean(&scale->noise, c);
      for (int k = 0; k < scale->noise.knots; k++)
        scale->noise.sigma[c][k] *= factor / (float)(1 << s);
      if (s == 0 && means[s][c] > 0)
        plan.count = 1;
      for (int coarser = 1; coarser <= s; coarser++)
        plan.weights[coarser][c] =
            MAX(plan.weights[coarser][c], disagreement(means[coarser - 1][c], means[s][c]));
      if (plan.weights[s][c] >= SMALLEST_WEIGHT)
        plan.count = s + 1;
    }
    scale->recipe = *ss_recipe(settings->quality, s);
  }
  /* Noise that neighbouring pixels share is shared by overlapping parents too, so more of it
     outlives the first pass. And it was clipped, if at all, before it was spread. */
  const float spread = correlation(noise, channels);
  SsRecipe *finest = &plan.scales[0].recipe;
  for (int p = 1; p < finest->count; p++)
    finest->passes[p].noise *= 1 + 0.35f * spread;
  /* Its top octave is weaker than the level that the scale is denoised at, so the passes take real
     texture from there. A little of what they remove goes back. */
  plan.grain += (1 - plan.grain) * 0.13f * spread;
  plan.clipping =
      (SsClipping){noise->clipped, (1 - spread) * pixel_sigma(&plan.scales[0].noise, 0, channels),
                   (1 - spread) * pixel_sigma(&plan.scales[0].noise, 1, channels)};
  return plan;
}

/* Sets each scale's image and target for one block, and returns the rectangle to read. Enlarging a
   scale needs one pixel around, and that needs the finer scale's result under it. */
static SsRect aim_plan(Plan *plan, SsRect image, SsRect block) {
  SsRect wanted = block, needed = block;
  for (int s = 0; s < plan->count; s++) {
    SsScale *scale = &plan->scales[s];
    const SsRect coarser = ss_rect_grow(ss_rect_halve(wanted), 1, 1);
    scale->image = image;
    scale->target =
        ss_rect_intersect(s + 1 < plan->count ? ss_rect_double(coarser) : wanted, image);
    const SsRect reach = ss_scale_reach(&scale->recipe, scale->target);
    needed = ss_rect_union(needed, (SsRect){reach.x * (1 << s), reach.y * (1 << s),
                                            reach.width << s, reach.height << s});
    wanted = coarser;
    image = ss_rect_halve(image);
  }
  return ss_rect_grow(needed, SS_CLIPPING_REACH, SS_CLIPPING_REACH);
}

static int plan_reach(Plan plan) {
  enum { MIDDLE = 1 << 16, STEP = 1 << (SS_NOISE_SCALES - 1) };
  const SsRect needed =
      aim_plan(&plan, (SsRect){0, 0, 2 * MIDDLE, 2 * MIDDLE}, (SsRect){MIDDLE, MIDDLE, STEP, STEP});
  return plan.count == 0 ? 0 : MIDDLE - MIN(needed.x, needed.y) + STEP;
}

int ss_denoise_reach(const SsNoiseProfile *noise, const SsDenoiseSettings *settings, int channels) {
  return plan_reach(make_plan(noise, settings, channels));
}

static gboolean read_pyramid(const SsImage *image, const Plan *plan, SsRect needed, Memory *memory,
                             SsTask *task, GError **error) {
  const SsRect known = ss_rect_intersect(needed, ss_image_rect(image));
  /* Whole pixels of the coarsest scale. */
  const SsRect frame = ss_rect_double(ss_rect_even(ss_rect_halve(known)));
  if (!ss_planes_shape(&memory->pixels, frame, image->channels, error) ||
      !image->read(image->data, &memory->pixels, known, task, error))
    return FALSE;
  ss_planes_fill_outside(&memory->pixels, known, NAN);
  if (!ss_colours_in(&memory->sources[0], &memory->pixels, &plan->clipping, task, error))
    return FALSE;
  for (int s = 1; s < plan->count; s++)
    if (!ss_halve(&memory->sources[s], &memory->sources[s - 1], memory->sources[s - 1].area, task,
                  error))
      return FALSE;
  return TRUE;
}

static void keep_grain(const SsPlanes *change, SsRect rect, float grain) {
  for (int y = rect.y; y < ss_rect_bottom(rect); y++) {
    float *luma = ss_planes_at(change, 0, rect.x, y);
    for (int x = 0; x < rect.width; x++)
      luma[x] *= 1 - grain;
  }
}

/* Moves the low frequencies of scale `s` − 1, in `wanted`, towards the result of scale `s`. */
static gboolean merge_scale(const Plan *plan, int s, SsRect wanted, Memory *memory, SsTask *task,
                            GError **error) {
  const SsPlanes *finer = &memory->changes[s - 1], *difference = &memory->difference;
  const SsRect around = ss_rect_grow(ss_rect_halve(wanted), 1, 1);
  if (!ss_halve(&memory->difference, finer, ss_rect_double(around), task, error))
    return FALSE;
  for (int c = 0; c < finer->channels; c++)
    for (int y = around.y; y < ss_rect_bottom(around); y++) {
      const float *coarse = ss_planes_at(&memory->changes[s], c, around.x, y);
      float *restrict row = ss_planes_at(difference, c, around.x, y);
      for (int x = 0; x < around.width; x++)
        row[x] = coarse[x] - row[x];
    }
  return ss_add_doubled(finer, ss_rect_even(wanted), difference, plan->weights[s], task, error);
}

static gboolean denoise_block(const SsImage *image, Plan *plan, SsRect block, Memory *memory,
                              SsTask *task, GError **error) {
  if (!read_pyramid(image, plan, aim_plan(plan, ss_image_rect(image), block), memory, task, error))
    return FALSE;
  const SsSpan whole = task->span;
  static const double starts[SS_NOISE_SCALES + 1] = {0, 0.85, 0.97, 1};
  SsRect wanted[SS_NOISE_SCALES];
  for (int s = 0; s < plan->count; s++) {
    wanted[s] = s == 0 ? block
                       : ss_rect_intersect(ss_rect_grow(ss_rect_halve(wanted[s - 1]), 1, 1),
                                           plan->scales[s].image);
    plan->scales[s].source = &memory->sources[s];
    ss_task_enter(task, whole, starts[s] / starts[plan->count],
                  starts[s + 1] / starts[plan->count]);
    if (!ss_scale_denoise(&plan->scales[s], &memory->changes[s], &memory->scale, task, error))
      return FALSE;
  }
  if (plan->grain > 0)
    keep_grain(&memory->changes[0], plan->scales[0].target, plan->grain);
  for (int s = plan->count - 1; s > 0; s--)
    if (!merge_scale(plan, s, wanted[s - 1], memory, task, error))
      return FALSE;
  return ss_colours_out(&memory->pixels, block, &memory->sources[0], &memory->changes[0],
                        &plan->clipping, task, error) &&
         image->write(image->data, &memory->pixels, block, task, error);
}

/* Large blocks waste less on their margins and feed more threads; small ones stay in the cache. */
static int block_side(int reach, int threads) {
  const int wanted = MAX(MAX(SMALLEST_BLOCK, 10 * reach), (int)(384 * sqrt(threads)));
  return MIN(wanted, LARGEST_FRAME - 2 * reach);
}

static int cut(int start, int length, int part, int parts) {
  return start + (int)((gint64)length * part / parts);
}

gboolean ss_denoise(const SsImage *image, SsRect area, const SsNoiseProfile *noise,
                    const SsDenoiseSettings *settings, SsTask *task, GError **error) {
  if (image->width > SS_MAX_IMAGE_SIDE || image->height > SS_MAX_IMAGE_SIDE)
    return ss_fail_at_limit(error, _("The image is more than %d pixels wide or high."),
                            SS_MAX_IMAGE_SIDE);
  Plan plan = make_plan(noise, settings, image->channels);
  area = ss_rect_intersect(area, ss_image_rect(image));
  if (plan.count == 0 || ss_rect_is_empty(area))
    return ss_task_check(task, error);
  const int side = block_side(plan_reach(plan), task->threads);
  const int across = ss_divide_up(area.width, side), down = ss_divide_up(area.height, side);
  const SsSpan whole = task->span;
  g_auto(Memory) memory = {0};
  for (int b = 0; b < across * down; b++) {
    const int x = cut(area.x, area.width, b % across, across),
              y = cut(area.y, area.height, b / across, down);
    const SsRect block = {x, y, cut(area.x, area.width, b % across + 1, across) - x,
                          cut(area.y, area.height, b / across + 1, down) - y};
    ss_task_enter(task, whole, (double)b / (across * down), (b + 1.0) / (across * down));
    if (!denoise_block(image, &plan, block, &memory, task, error))
      return FALSE;
  }
  task->span = whole;
  return TRUE;
}

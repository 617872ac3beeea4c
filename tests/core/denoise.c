#include "core/base/buffer.h"
#include "core/base/error.h"
#include "core/base/opponent.h"
#include "tests/support/scene.h"

#include <math.h>

static const float SIGMA = 0.08f;

static SsDenoiseSettings at_quality(int quality) {
  SsDenoiseSettings settings = usual_settings();
  settings.quality = (SsQuality)quality;
  return settings;
}

static SsPlanes noisy_scene(int width, int height, int channels, int spread) {
  SsPlanes scene = make_scene(width, height, channels);
  add_noise(&scene, SIGMA, spread, 1);
  return scene;
}

static SsPlanes without_white(const SsPlanes *noisy, float sigma, SsDenoiseSettings settings) {
  const SsNoiseProfile noise = ss_noise_white(sigma, FALSE);
  return denoised(noisy, noisy->area, &noise, settings, ss_task_new(0));
}

/* Noise that rises with the scale and varies by place, so that every step but the flaws' is in use.
 */
static SsNoiseProfile coarse_noise(void) {
  SsNoiseProfile noise = ss_noise_white(SIGMA, TRUE);
  for (int c = 0; c < SS_MAX_CHANNELS; c++)
    for (int band = 0; band < SS_NOISE_BANDS; band++)
      noise.spectrum.sigma[c][band] *= 0.7f + 0.15f * (float)band;
  noise.curve = (SsNoiseCurve){2, {0, 1}, {{1.2f, 0.9f}, {1.1f, 0.8f}}};
  noise.adaptation = 1;
  noise.sensor = 0.5f;
  return noise;
}

static SsNoiseProfile with_flaws(SsNoiseProfile noise) {
  noise.flaws = (SsFlaws){{0.01f, 0.001f, 0.001f}, {0.01f, 0.02f}, 50, 0.3f};
  return noise;
}

static void test_better_qualities_are_better(void) {
  for (int channels = 1; channels <= 3; channels += 2) {
    g_auto(SsPlanes) clean = make_scene(160, 128, channels);
    g_auto(SsPlanes) noisy = noisy_scene(160, 128, channels, 1);
    double last = psnr(&noisy, &clean) + 11;
    for (int quality = 0; quality < SS_QUALITIES; quality++) {
      g_auto(SsPlanes) result = without_white(&noisy, SIGMA, at_quality(quality));
      g_assert_cmpfloat(psnr(&result, &clean), >, last);
      last = psnr(&result, &clean);
    }
  }
}

static void test_cpu_levels_agree(void) {
  g_auto(SsPlanes) noisy = noisy_scene(64, 64, 3, 1);
  g_auto(SsPlanes) expected = without_white(&noisy, SIGMA, usual_settings());
  const SsNoiseProfile noise = ss_noise_white(SIGMA, FALSE);
  SsTask task = ss_task_new(0);
  for (task.cpu = SS_CPU_PLAIN; task.cpu < ss_cpu_level(); task.cpu++) {
    g_auto(SsPlanes) result = denoised(&noisy, noisy.area, &noise, usual_settings(), task);
    g_assert_cmpfloat(psnr(&result, &expected), >, 55);
  }
}

static void test_any_area_and_threads_give_the_same_bits(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  for (int round = 0; round < SS_QUALITIES + 2; round++) {
    /* Wider or higher than the reach, so that an area's margin ends inside the image. */
    g_auto(SsPlanes) noisy = round % 2 ? noisy_scene(75, 1101, 3, 1) : noisy_scene(1301, 61, 1, 1);
    const SsNoiseProfile noise = round < SS_QUALITIES ? coarse_noise() : with_flaws(coarse_noise());
    SsDenoiseSettings settings = at_quality(round % SS_QUALITIES);
    settings.stars = settings.grain = round < SS_QUALITIES ? 0 : 0.5f;
    add_noise(&noisy, 0.2f, 1, 2);
    clip_planes(&noisy);
    for (int hole = 0; hole < 12; hole++)
      ss_planes_fill(
          &noisy,
          ss_rect_intersect(noisy.area,
                            (SsRect){g_rand_int_range(random, 0, noisy.area.width),
                                     g_rand_int_range(random, 0, noisy.area.height), 5 * hole, 40}),
          NAN);
    g_auto(SsPlanes) whole = denoised(&noisy, noisy.area, &noise, settings, ss_task_new(1));
    for (int threads = 2; threads < 7; threads++) {
      const SsRect wanted = {g_rand_int_range(random, 0, noisy.area.width),
                             g_rand_int_range(random, 0, noisy.area.height),
                             g_rand_int_range(random, 1, 90), g_rand_int_range(random, 1, 90)};
      const SsRect area = threads == 6 ? noisy.area : ss_rect_intersect(wanted, noisy.area);
      g_auto(SsPlanes) part = denoised(&noisy, area, &noise, settings, ss_task_new(threads));
      g_assert_true(same_bits(&part, &whole, area));
    }
  }
}

static double error_from(const SsPlanes *planes, SsRect rect, float value) {
  double sum = 0;
  for (int y = rect.y; y < ss_rect_bottom(rect); y++)
    for (int x = rect.x; x < ss_rect_right(rect); x++)
      sum += pow(*ss_planes_at(planes, 0, x, y) - value, 2);
  return sqrt(sum / (rect.width * rect.height));
}

/* The picture is large enough for several of the passes' cells each way, and for two blocks. */
static void test_no_line_keeps_its_noise(void) {
  enum { WIDTH = 1100, HEIGHT = 170 };
  const float sigma = 0.1f;
  const SsNoiseProfile noise = ss_noise_white(sigma, 1);
  g_auto(SsPlanes) noisy = flat_planes(WIDTH, HEIGHT, 1, 0.5f);
  add_noise(&noisy, sigma, 1, 4);
  for (int quality = SS_QUALITY_FAST; quality <= SS_QUALITY_BALANCED; quality++) {
    g_auto(SsPlanes) alone =
        denoised(&noisy, noisy.area, &noise, at_quality(quality), ss_task_new(1));
    g_auto(SsPlanes) shared =
        denoised(&noisy, noisy.area, &noise, at_quality(quality), ss_task_new(5));
    g_assert_true(same_bits(&alone, &shared, noisy.area));
    for (int x = 0; x < WIDTH; x++)
      g_assert_cmpfloat(error_from(&alone, (SsRect){x, 0, 1, HEIGHT}, 0.5f), <, 0.3f * sigma);
    for (int y = 0; y < HEIGHT; y++)
      g_assert_cmpfloat(error_from(&alone, (SsRect){0, y, WIDTH, 1}, 0.5f), <, 0.3f * sigma);
  }
}

static void test_nothing_matters_beyond_the_reach(void) {
  g_auto(SsPlanes) noisy = noisy_scene(700, 40, 1, 2);
  const SsNoiseProfile noise = coarse_noise();
  const SsDenoiseSettings settings = usual_settings();
  const int reach = ss_denoise_reach(&noise, &settings, 1);
  g_auto(SsPlanes) before = denoised(&noisy, noisy.area, &noise, settings, ss_task_new(0));
  ss_planes_fill(&noisy, (SsRect){0, 0, 101, 40}, 0.9f);
  g_auto(SsPlanes) after = denoised(&noisy, noisy.area, &noise, settings, ss_task_new(0));
  g_assert_cmpint(reach, <, 300);
  g_assert_true(same_bits(&before, &after, (SsRect){101 + reach, 0, 599 - reach, 40}));
  g_assert_false(same_bits(&before, &after, (SsRect){101, 0, 10, 40}));
}

static void test_flat_stays_flat_at_any_size(void) {
  static const int sizes[][2] = {{1, 1}, {1, 50}, {50, 1}, {2, 3}, {7, 9}, {31, 33}, {65, 47}};
  static const float values[] = {0, 0.02f, 0.5f, 1};
  const SsNoiseProfile noise = with_flaws(coarse_noise());
  for (gsize i = 0; i < G_N_ELEMENTS(sizes) * G_N_ELEMENTS(values); i++) {
    const int *size = sizes[i % G_N_ELEMENTS(sizes)];
    g_auto(SsPlanes) flat =
        flat_planes(size[0], size[1], i % 2 ? 3 : 1, values[i / G_N_ELEMENTS(sizes)]);
    g_auto(SsPlanes) result =
        denoised(&flat, flat.area, &noise, at_quality((int)i % SS_QUALITIES), ss_task_new(0));
    g_assert_true(same_bits(&result, &flat, flat.area));
  }
}

static void test_small_images_are_denoised(void) {
  for (int side = 8; side <= 32; side += 12)
    for (int quality = 0; quality < SS_QUALITIES; quality++) {
      g_auto(SsPlanes) clean = flat_planes(side, side + 1, 1, 0.5f);
      g_auto(SsPlanes) noisy = copy_planes(&clean);
      add_noise(&noisy, SIGMA, 1, 4);
      g_auto(SsPlanes) result = without_white(&noisy, SIGMA, at_quality(quality));
      g_assert_cmpfloat(psnr(&result, &clean), >, psnr(&noisy, &clean) + 5);
    }
}

static void test_missing_pixels_do_not_spread(void) {
  g_auto(SsPlanes) clean = make_scene(128, 128, 3);
  g_auto(SsPlanes) noisy = noisy_scene(128, 128, 3, 1);
  const SsRect holes[] = {{30, 30, 60, 50}, {5, 5, 1, 1}, {0, 100, 128, 1}};
  const SsNoiseProfile noise = coarse_noise();
  for (gsize i = 0; i < G_N_ELEMENTS(holes); i++)
    ss_planes_fill(&noisy, holes[i], NAN);
  g_auto(SsPlanes) result = denoised(&noisy, noisy.area, &noise, usual_settings(), ss_task_new(0));
  for (gsize i = 0; i < G_N_ELEMENTS(holes); i++) {
    g_assert_true(same_bits(&result, &noisy, holes[i]));
    ss_planes_copy(&result, &clean, holes[i]);
  }
  g_assert_cmpfloat(psnr(&result, &clean), >, 33);
}

static void test_clipped_noise_leaves_no_bias(void) {
  for (int light = 0; light <= 1; light++) {
    const float level = light ? 0.96f : 0.04f;
    const SsNoiseProfile noise = ss_noise_white(0.15f, TRUE);
    g_auto(SsPlanes) noisy = flat_planes(128, 128, 1, level);
    add_noise(&noisy, 0.15f, 1, 5);
    clip_planes(&noisy);
    g_auto(SsPlanes) result =
        denoised(&noisy, noisy.area, &noise, usual_settings(), ss_task_new(0));
    g_assert_cmpfloat(fabs(mean_of(&noisy, noisy.area) - (double)level), >, 0.035);
    g_assert_cmpfloat_with_epsilon(mean_of(&result, noisy.area), (double)level, 0.006);
  }
}

static void test_a_hot_pixel_harms_nothing(void) {
  g_auto(SsPlanes) clean = make_scene(96, 96, 3);
  g_auto(SsPlanes) noisy = noisy_scene(96, 96, 3, 1);
  const SsRect hot = {40, 40, 1, 1};
  ss_planes_fill(&noisy, hot, 5e5f);
  g_auto(SsPlanes) result = without_white(&noisy, SIGMA, usual_settings());
  g_assert_cmpfloat_with_epsilon(mean_of(&result, hot), 5e5, 50);
  ss_planes_copy(&result, &clean, hot);
  g_assert_cmpfloat(psnr(&result, &clean), >, 32);
}

static void test_the_pyramid_removes_coarse_noise(void) {
  g_auto(SsPlanes) clean = make_scene(320, 320, 3);
  g_auto(SsPlanes) noisy = copy_planes(&clean);
  add_noise(&noisy, 0.03f, 3, 6);
  g_auto(SsPlanes) as_white = without_white(&noisy, 0.03f, usual_settings());
  g_auto(SsPlanes) result = without_measured(&noisy, usual_settings());
  g_assert_cmpfloat(psnr(&result, &clean), >, psnr(&as_white, &clean) + 3);
  SsDenoiseSettings partly = usual_settings();
  partly.coarse = 0;
  g_auto(SsPlanes) fine_only = without_measured(&noisy, partly);
  g_assert_cmpfloat(psnr(&fine_only, &clean), <, psnr(&result, &clean) - 1);
  g_assert_cmpfloat(psnr(&fine_only, &clean), >, psnr(&noisy, &clean) + 1);
}

/* The root mean square of `a` − `b` in one opponent channel. */
static double difference_in(const SsPlanes *a, const SsPlanes *b, int channel) {
  double sum = 0;
  for (int y = 0; y < a->area.height; y++)
    for (int x = 0; x < a->area.width; x++) {
      SsColour difference;
      for (int c = 0; c < 3; c++)
        difference.c[c] = *ss_planes_at(a, c, x, y) - *ss_planes_at(b, c, x, y);
      sum += pow(ss_to_opponent(difference).c[channel], 2);
    }
  return sqrt(sum / ss_rect_pixels(a->area));
}

static void test_controls_act_apart(void) {
  g_auto(SsPlanes) clean = make_scene(96, 96, 3);
  g_auto(SsPlanes) noisy = noisy_scene(96, 96, 3, 1);
  SsDenoiseSettings settings[4] = {usual_settings(), usual_settings(), usual_settings(),
                                   usual_settings()};
  settings[0].luma = settings[1].chroma = settings[2].strength = 0;
  settings[3].grain = 0.5f;
  for (int kept = 0; kept <= 1; kept++) {
    g_auto(SsPlanes) result = without_white(&noisy, SIGMA, settings[kept]);
    g_assert_cmpfloat(difference_in(&result, &noisy, kept), <, 1e-6);
    g_assert_cmpfloat(difference_in(&result, &clean, 1 - kept), <, (double)SIGMA / 2.5);
  }
  g_auto(SsPlanes) untouched = without_white(&noisy, SIGMA, settings[2]);
  g_assert_true(same_bits(&untouched, &noisy, noisy.area));
  g_auto(SsPlanes) grainy = without_white(&noisy, SIGMA, settings[3]);
  g_assert_cmpfloat_with_epsilon(difference_in(&grainy, &clean, 0), (double)SIGMA * 0.55, 0.008);
  g_assert_cmpfloat(difference_in(&grainy, &clean, 1), <, (double)SIGMA / 3);
}

static void cancel_halfway(double fraction, void *task) {
  if (fraction > 0.4)
    ss_task_cancel(task);
}

static void test_cancel_and_limits(void) {
  g_auto(SsPlanes) noisy = noisy_scene(128, 128, 1, 1);
  g_auto(SsPlanes) output = copy_planes(&noisy);
  SsBuffers buffers = {&noisy, &output};
  SsImage image = ss_buffers_image(&buffers);
  const SsNoiseProfile noise = ss_noise_white(SIGMA, FALSE);
  const SsDenoiseSettings settings = usual_settings();
  SsTask task = ss_task_new(1);
  task.progress = cancel_halfway;
  task.progress_data = &task;
  g_autoptr(GError) error = NULL;
  g_assert_false(ss_denoise(&image, noisy.area, &noise, &settings, &task, &error));
  g_assert_error(error, SS_ERROR, SS_ERROR_CANCELLED);
  g_assert_cmpfloat(task.reported, <, 0.6);
  g_assert_true(same_bits(&output, &noisy, noisy.area));
  g_clear_error(&error);
  image.width = SS_MAX_IMAGE_SIDE + 1;
  g_assert_false(ss_denoise(&image, noisy.area, &noise, &settings, &task, &error));
  g_assert_error(error, SS_ERROR, SS_ERROR_LIMIT);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/denoise/better-qualities-are-better", test_better_qualities_are_better);
  g_test_add_func("/denoise/cpu-levels-agree", test_cpu_levels_agree);
  g_test_add_func("/denoise/any-area-and-threads", test_any_area_and_threads_give_the_same_bits);
  g_test_add_func("/denoise/no-seams", test_no_line_keeps_its_noise);
  g_test_add_func("/denoise/reach", test_nothing_matters_beyond_the_reach);
  g_test_add_func("/denoise/flat-stays-flat", test_flat_stays_flat_at_any_size);
  g_test_add_func("/denoise/small-images", test_small_images_are_denoised);
  g_test_add_func("/denoise/missing-pixels", test_missing_pixels_do_not_spread);
  g_test_add_func("/denoise/clipped-noise", test_clipped_noise_leaves_no_bias);
  g_test_add_func("/denoise/hot-pixel", test_a_hot_pixel_harms_nothing);
  g_test_add_func("/denoise/pyramid", test_the_pyramid_removes_coarse_noise);
  g_test_add_func("/denoise/controls", test_controls_act_apart);
  g_test_add_func("/denoise/cancel-and-limits", test_cancel_and_limits);
  return g_test_run();
}

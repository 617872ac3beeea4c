#include "core/analysis/edges.h"
#include "core/analysis/statistics.h"
#include "core/base/buffer.h"
#include "core/base/mask.h"
#include "tests/support/scene.h"

#include <math.h>

static SsPlanes edges_of(const SsPlanes *planes, SsRect area, SsEdgeSettings settings,
                         int threads) {
  SsPlanes result = copy_planes(planes);
  SsBuffers buffers = {planes, &result};
  const SsImage image = ss_buffers_image(&buffers);
  SsTask task = ss_task_new(threads);
  g_assert_true(ss_edges(&image, area, &settings, &task, NULL));
  return result;
}

/* A step at x = 100, under noise and a fine chequer. */
static SsPlanes textured_step(void) {
  SsPlanes planes = flat_planes(200, 96, 1, 0.35f);
  ss_planes_fill(&planes, (SsRect){100, 0, 100, 96}, 0.65f);
  for (int i = 0; i < 200 * 96; i++)
    *ss_planes_at(&planes, 0, i % 200, i / 200) += (i % 200 / 2 + i / 400) % 2 ? 0.1f : -0.1f;
  add_noise(&planes, 0.06f, 1, 1);
  return planes;
}

static void test_one_thin_line_survives_texture_and_noise(void) {
  static const double scales[] = {1, 1.7, 3, 8};
  g_auto(SsPlanes) step = textured_step();
  for (gsize i = 0; i < G_N_ELEMENTS(scales); i++) {
    g_auto(SsPlanes) map = edges_of(
        &step, step.area, (SsEdgeSettings){.scale = scales[i], .threshold = 0.3f, .thin = TRUE}, 0);
    g_assert_cmpfloat_with_epsilon(6 * mean_of(&map, (SsRect){97, 0, 6, 96}), 1, 0.1);
    g_assert_cmpfloat(200 * mean_of(&map, map.area), <, 1.1);
  }
}

static void test_refining_narrows_the_variance_map(void) {
  g_auto(SsPlanes) scene = flat_planes(256, 256, 1, 0.3f);
  for (int y = 0; y < 256; y++)
    for (int x = 0; x < 256; x++)
      *ss_planes_at(&scene, 0, x, y) += hypot(x - 128, y - 128) < 70 ? 0.4f : 0;
  double last_width = 1e9;
  for (int refinements = 0; refinements <= 2; refinements++) {
    g_auto(SsPlanes) map =
        edges_of(&scene, scene.area, (SsEdgeSettings){SS_EDGES_VARIANCE, 1, refinements, 0.5f}, 0);
    const double width = 256 * 256 * mean_of(&map, map.area) / (2 * G_PI * 70);
    g_assert_cmpfloat(width, <, last_width);
    g_assert_cmpfloat(width, >, 1);
    g_assert_cmpfloat(mean_of(&map, (SsRect){90, 90, 76, 76}), ==, 0);
    last_width = width;
  }
}

static void test_any_area_and_threads_give_the_same_edges(void) {
  g_auto(SsPlanes) scene = make_scene(2000, 40, 3);
  const SsRect part = {1900, 5, 60, 30};
  ss_planes_fill(&scene, (SsRect){1800, 0, 80, 20}, NAN);
  for (SsEdgeMethod method = 0; method <= SS_EDGES_VARIANCE; method++) {
    const SsEdgeSettings settings = {method, 1, 1, .colour = method == 0};
    g_auto(SsPlanes) whole = edges_of(&scene, scene.area, settings, 3);
    g_auto(SsPlanes) some = edges_of(&scene, part, settings, 1);
    g_assert_true(same_bits(&whole, &some, part));
    g_assert_true(isnan(*ss_planes_at(&whole, 2, 1810, 10)));
    g_assert_false(isnan(mean_of(&whole, (SsRect){0, 20, 2000, 20})));
  }
}

static SsStatistics statistics_of(const SsPlanes *planes, int size, int threads) {
  SsBuffers buffers = {planes, NULL};
  const SsImage image = ss_buffers_image(&buffers);
  SsTask task = ss_task_new(threads);
  SsStatistics statistics;
  g_assert_true(ss_collage_statistics(&statistics, &image, planes->area, size, FALSE, &task, NULL));
  return statistics;
}

static void test_collage_errors_peak_at_the_noise(void) {
  for (int trial = 0; trial < 4; trial++) {
    const float sigma = 5.0f + 7 * (float)trial;
    g_auto(SsPlanes) scene = make_scene(600, 120, trial % 2 ? 3 : 1);
    add_noise(&scene, sigma / 255, 1, 3);
    ss_planes_fill(&scene, (SsRect){0, 0, 50, 50}, NAN);
    const SsStatistics found = statistics_of(&scene, 8, 1), again = statistics_of(&scene, 8, 3);
    g_assert_cmpfloat_with_epsilon(found.noise / (double)sigma, 1, 0.1);
    g_assert_cmpmem(&found, sizeof found, &again, sizeof again);
    double whole = 0;
    for (int bin = 0; bin < SS_HISTOGRAM_BINS; bin++)
      whole += found.histograms[SS_HISTOGRAM_ERROR].shares[bin];
    g_assert_cmpfloat_with_epsilon(whole, 1, 0.02);
  }
}

/* A ramp is its own parent at half the contrast. */
static void test_a_ramp_fits_itself(void) {
  g_auto(SsPlanes) ramp = flat_planes(64, 64, 1, 0);
  for (int x = 0; x < 64; x++)
    ss_planes_fill(&ramp, (SsRect){x, 0, 1, 64}, (float)x / 64);
  const SsStatistics found = statistics_of(&ramp, 8, 0);
  const double *alphas = found.histograms[SS_HISTOGRAM_ALPHA].shares;
  g_assert_cmpfloat(found.best_error, <, 0.01);
  g_assert_cmpfloat_with_epsilon(alphas[95] + alphas[96], 0.25, 1e-9);
  g_assert_cmpfloat_with_epsilon(alphas[31] + alphas[32], 0.25, 1e-9);
}

static void test_box_dimensions(void) {
  const double expected[] = {1, log2(3), 2, -1};
  for (int shape = 0; shape < 4; shape++) {
    g_auto(SsMask) mask = {0};
    double dimension = 0;
    g_assert_true(ss_mask_init(&mask, (SsRect){5, 5, 300, 300}, NULL));
    for (int y = 0; y < 256; y++)
      for (int x = 0; x < 256; x++)
        *ss_mask_at(&mask, x + 12, y + 20) = (shape == 0   ? x == y
                                              : shape == 1 ? !(x & y)
                                                           : shape == 2)
                                                 ? 200
                                                 : 0;
    g_assert_true(ss_box_dimension(&mask, SS_LEAST_COVER, &dimension, NULL));
    g_assert_cmpfloat_with_epsilon(dimension, expected[shape], 1e-9);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/edges/thin", test_one_thin_line_survives_texture_and_noise);
  g_test_add_func("/edges/variance", test_refining_narrows_the_variance_map);
  g_test_add_func("/edges/areas", test_any_area_and_threads_give_the_same_edges);
  g_test_add_func("/statistics/noise", test_collage_errors_peak_at_the_noise);
  g_test_add_func("/statistics/ramp", test_a_ramp_fits_itself);
  g_test_add_func("/statistics/dimension", test_box_dimensions);
  return g_test_run();
}

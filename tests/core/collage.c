/* The thesis's claims, on our own pictures. */
#include "core/base/buffer.h"
#include "core/collage/filter.h"
#include "tests/support/scene.h"

#include <math.h>

static SsCollageJob job_of(SsDomain domain, int parents) {
  return (SsCollageJob){{{domain, 8, 0, 1024, parents, 4, 0.99f}}, {20}};
}

static SsCollageRun run_on(const SsPlanes *planes, SsCollageJob job, int threads) {
  SsBuffers buffers = {planes, NULL};
  const SsImage image = ss_buffers_image(&buffers);
  SsTask task = ss_task_new(threads);
  SsCollageRun run = {0};
  g_autoptr(GError) error = NULL;
  ss_collage_run(&run, &image, &job, &task, &error);
  g_assert_no_error(error);
  return run;
}

static void test_wavelets_invert_and_keep_the_mean(void) {
  SsTask task = ss_task_new(0);
  for (int trial = 0; trial < 8; trial++) {
    const SsWavelet wavelet = trial < 2 ? SS_WAVELET_HAAR : SS_WAVELET_CDF97;
    g_auto(SsPlanes) scene = make_scene(trial < 2 ? 300 : trial - 1, trial < 2 ? 10 : 41, 1);
    g_auto(SsPlanes) copy = copy_planes(&scene);
    g_auto(SsPlanes) flat = flat_planes(scene.area.width, scene.area.height, 1, 3);
    g_assert_true(ss_wavelet_split(ss_band_of_plane(&copy, 0), wavelet, &task, NULL) &&
                  ss_wavelet_merge(ss_band_of_plane(&copy, 0), wavelet, &task, NULL));
    g_assert_cmpfloat(psnr(&copy, &scene), >, 110);
    g_assert_true(ss_wavelet_split(ss_band_of_plane(&flat, 0), wavelet, &task, NULL));
    g_assert_cmpfloat_with_epsilon(*ss_planes_at(&flat, 0, 0, 0), 3, 1e-4f);
    g_assert_cmpfloat_with_epsilon(*ss_planes_at(&flat, 0, 0, 1), 0, 1e-4f);
  }
}

static void test_decoding_converges_from_any_start(void) {
  g_auto(SsPlanes) scene = make_scene(101, 90, 3);
  g_auto(SsPlanes) wild = flat_planes(40, 50, 1, 0);
  add_noise(&wild, 2, 1, 1);
  SsBuffers buffers = {&wild, NULL};
  const SsImage start = ss_buffers_image(&buffers);
  for (SsDomain domain = SS_DOMAIN_SPATIAL; domain <= SS_DOMAIN_CDF97; domain++) {
    SsCollageJob job = job_of(domain, 3);
    job.recipe.search.limit = 0.8f;
    job.decoding.iterations = 50;
    g_auto(SsCollageRun) from_grey = run_on(&scene, job, 1);
    job.start = &start;
    g_auto(SsCollageRun) from_noise = run_on(&scene, job, 3);
    g_assert_cmpfloat(psnr(&from_grey.result, &from_noise.result), >, 80);
    g_assert_cmpfloat(from_grey.psnr, >, 28);
    g_assert_cmpfloat_with_epsilon(from_grey.psnr, psnr(&from_grey.result, &scene), 1e-3);
    job.decoding.iterations = 1;
    g_auto(SsCollageRun) early = run_on(&scene, job, 0);
    g_assert_cmpfloat(early.psnr, <, 22);
  }
}

static double largest_difference(const SsPlanes *a, const SsPlanes *b) {
  float most = 0;
  for (int y = 0; y < a->area.height; y++)
    for (int x = 0; x < a->area.width; x++)
      most = fmaxf(most, fabsf(*ss_planes_at(a, 0, x, y) - *ss_planes_at(b, 0, x, y)));
  return most;
}

/* d(image, fixed point) ≤ d(image, T·image) / (1 − c), in the norm in which T contracts by c. */
static void test_the_collage_bound_holds(void) {
  g_auto(SsPlanes) scene = make_scene(96, 96, 1);
  SsBuffers buffers = {&scene, NULL};
  const SsImage itself = ss_buffers_image(&buffers);
  for (int tenths = 2; tenths < 9; tenths += 3) {
    SsCollageJob job = job_of(SS_DOMAIN_SPATIAL, tenths / 2);
    job.recipe.search.limit = (float)tenths / 10;
    job.decoding.iterations = 60;
    g_auto(SsCollageRun) fixed = run_on(&scene, job, 0);
    job.start = &itself;
    job.decoding.iterations = 1;
    g_auto(SsCollageRun) once = run_on(&scene, job, 0);
    g_assert_cmpfloat_with_epsilon(once.psnr, -20 * log10(fixed.collage_error), 1e-6);
    g_assert_cmpfloat(largest_difference(&scene, &fixed.result), <=,
                      largest_difference(&scene, &once.result) / (1 - tenths / 10.0));
  }
}

static void test_many_parents_beat_one_and_denoise(void) {
  g_auto(SsPlanes) clean = make_scene(256, 256, 1);
  g_auto(SsPlanes) textured = copy_planes(&clean);
  g_auto(SsPlanes) noisy = copy_planes(&clean);
  add_noise(&textured, 0.03f, 2, 2);
  add_noise(&noisy, 0.1f, 1, 3);
  g_auto(SsCollageRun) one = run_on(&textured, job_of(SS_DOMAIN_SPATIAL, 1), 0);
  g_auto(SsCollageRun) ten = run_on(&textured, job_of(SS_DOMAIN_SPATIAL, 10), 0);
  g_assert_cmpfloat(ten.psnr, >, one.psnr);
  for (SsDomain domain = SS_DOMAIN_SPATIAL; domain <= SS_DOMAIN_CDF97; domain++) {
    g_auto(SsCollageRun) single = run_on(&noisy, job_of(domain, 1), 0);
    g_auto(SsCollageRun) many = run_on(&noisy, job_of(domain, 10), 0);
    g_assert_cmpfloat(psnr(&single.result, &clean), >, psnr(&noisy, &clean) + 4);
    g_assert_cmpfloat(psnr(&many.result, &clean), >, psnr(&single.result, &clean) + 1);
  }
}

static void test_a_quadtree_covers_the_plane_and_follows_detail(void) {
  g_auto(SsPlanes) scene = make_scene(128, 128, 1);
  for (SsDomain domain = SS_DOMAIN_SPATIAL; domain <= SS_DOMAIN_CDF97; domain++) {
    SsCollageJob job = job_of(domain, 1);
    job.recipe.search.child_size = 32;
    g_auto(SsCollageRun) grid = run_on(&scene, job, 0);
    job.recipe.search.tolerance = 0.01;
    job.recipe.partition = SS_PARTITION_QUADTREE;
    g_auto(SsCollageRun) tree = run_on(&scene, job, 1);
    g_auto(SsCollageRun) shared = run_on(&scene, job, 4);
    const SsSheet *sheet = tree.code.sheets;
    double area = 0;
    for (int i = 0; i < sheet->piece_count; i++)
      area += ss_polygon_area(&sheet->pieces[i].polygon);
    g_assert_cmpfloat(area, ==, 128 * 128);
    g_assert_cmpint(sheet->piece_count, <, 128 * 128 / 32);
    g_assert_cmpfloat(tree.psnr, >, grid.psnr + 5);
    g_assert_true(same_bits(&tree.result, &shared.result, scene.area));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/collage/wavelets", test_wavelets_invert_and_keep_the_mean);
  g_test_add_func("/collage/converges", test_decoding_converges_from_any_start);
  g_test_add_func("/collage/bound", test_the_collage_bound_holds);
  g_test_add_func("/collage/many-parents", test_many_parents_beat_one_and_denoise);
  g_test_add_func("/collage/quadtree", test_a_quadtree_covers_the_plane_and_follows_detail);
  return g_test_run();
}

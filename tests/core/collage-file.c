/* Codes of every kind, through their file and at other sizes. */
#include "core/collage/collage-file.h"

#include "core/base/buffer.h"
#include "core/base/filters.h"
#include "core/base/pyramid.h"
#include "core/collage/filter.h"
#include "tests/support/scene.h"

#include <gio/gio.h>

enum { KINDS = 9, ITERATIONS = 12 };

static SsCollageRun run_of_kind(int kind, const SsPlanes *picture, int threads) {
  static const SsDomain domains[KINDS] = {[5] = SS_DOMAIN_HAAR, SS_DOMAIN_CDF97};
  g_auto(SsPlanes) other = make_scene(50, 70, 3);
  SsBuffers buffers = {picture, NULL}, other_buffers = {&other, NULL};
  const SsImage image = ss_buffers_image(&buffers), other_image = ss_buffers_image(&other_buffers);
  const SsCollageJob job = {{{domains[kind], 8, 0.02, 64, 1 + kind % 3, 4, 0.9f},
                             (SsPartition)(kind % 5),
                             150,
                             kind == 8 ? 0.5f : 0},
                            {ITERATIONS},
                            .other = kind >= 7 ? &other_image : NULL};
  SsTask task = ss_task_new(threads);
  SsCollageRun run = {0};
  g_assert_true(ss_collage_run(&run, &image, &job, &task, NULL));
  return run;
}

static SsPlanes decoded(const SsCollageCode *code, int width, int height, SsOutlines outlines) {
  SsPlanes result = flat_planes(width, height, code->channels, 0);
  SsTask task = ss_task_new(0);
  g_assert_true(ss_collage_decode(&result, code, &(SsDecoding){ITERATIONS, outlines}, &task, NULL));
  return result;
}

static void test_a_file_gives_the_picture_back(void) {
  static const int sizes[][3] = {{101, 90, 3}, {64, 33, 1}, {1, 1, 3}, {3, 200, 1}};
  for (int trial = 0; trial < KINDS * 4; trial++) {
    const int *size = sizes[trial / KINDS];
    g_auto(SsPlanes) scene = make_scene(size[0], size[1], size[2]);
    g_auto(SsCollageRun) run = run_of_kind(trial % KINDS, &scene, 1 + trial % 3);
    g_auto(SsCollageExtras) given = {
        7, {0.25f, TRUE}, flat_planes(size[0], size[1], 1, 0.2f), g_bytes_new("icc", 3)};
    g_autoptr(GBytes) file = ss_collage_file_write(&run.code, &given);
    g_auto(SsCollageCode) code = {0};
    g_auto(SsCollageExtras) found = {0};
    g_assert_true(ss_collage_file_read(&code, &found, file, NULL));
    g_auto(SsPlanes) again = decoded(&code, size[0], size[1], (SsOutlines){0});
    g_assert_true(same_bits(&again, &run.result, scene.area));
    g_assert_true(found.iterations == 7 && found.outlines.width == 0.25f && found.outlines.white);
    g_assert_true(g_bytes_equal(found.profile, given.profile) &&
                  same_bits(&found.alpha, &given.alpha, scene.area));
  }
}

static void test_other_sizes_show_the_same_picture(void) {
  g_auto(SsPlanes) scene = make_scene(160, 120, 3);
  SsTask task = ss_task_new(0);
  for (int kind = 0; kind < KINDS; kind++) {
    g_auto(SsCollageRun) run = run_of_kind(kind, &scene, 0);
    g_auto(SsCollageRun) alone = run_of_kind(kind, &scene, 1);
    g_auto(SsPlanes) doubled = decoded(&run.code, 320, 240, (SsOutlines){0});
    g_auto(SsPlanes) shrunk = {0};
    g_assert_true(ss_halve_whole(&shrunk, &doubled, &task, NULL));
    g_assert_cmpfloat(psnr(&shrunk, &run.result), >, 38);
    g_assert_true(same_bits(&alone.result, &run.result, scene.area));
    for (int width = 60; width < 400; width += 171) {
      g_auto(SsPlanes) scaled = flat_planes(width, 3 * width / 4, 3, 0);
      const SsResampling how = {SS_KERNEL_CUBIC, width / 160.0, scaled.area.height / 120.0};
      for (int c = 0; c < 3; c++)
        g_assert_true(
            ss_resample(ss_plane(&scaled, c), ss_plane(&run.result, c), how, &shrunk, NULL));
      g_auto(SsPlanes) odd = decoded(&run.code, width, 3 * width / 4, (SsOutlines){0});
      g_assert_cmpfloat(psnr(&odd, &scaled), >, 32);
    }
  }
}

static void test_pieces_follow_the_picture_and_are_outlined(void) {
  g_auto(SsPlanes) scene = make_scene(200, 200, 1);
  g_auto(SsPlanes) white = flat_planes(200, 200, 1, 1);
  g_auto(SsCollageRun) tiles = run_of_kind(SS_PARTITION_TILES, &scene, 0);
  for (int kind = SS_PARTITION_TRIANGLES; kind <= SS_PARTITION_RECTANGLES; kind++) {
    g_auto(SsCollageRun) run = run_of_kind(kind, &scene, 0);
    g_assert_cmpint(run.code.sheets[0].piece_count, ==, 150);
    g_assert_cmpint(ss_sheet_piece_at(run.code.sheets, 99, 99)->polygon.count, ==, kind + 1);
    g_assert_cmpfloat(run.psnr, >, tiles.psnr);
  }
  /* Twelve tiles a side, with lines of 2 pixels, leave this share of white. */
  g_auto(SsCollageRun) plain = run_of_kind(SS_PARTITION_TILES, &white, 0);
  g_auto(SsPlanes) lined = decoded(&plain.code, 200, 200, (SsOutlines){1});
  float sum = 0;
  for (int i = 0; i < 200 * 200; i++)
    sum += *ss_planes_at(&lined, 0, i % 200, i / 200);
  g_assert_cmpfloat_with_epsilon(sum, 176 * 176, 50);
}

static void test_damage_is_refused(void) {
  g_auto(SsPlanes) scene = make_scene(40, 30, 3);
  g_auto(SsCollageRun) run = run_of_kind(SS_PARTITION_TRIANGLES, &scene, 0);
  g_autoptr(GBytes) file = ss_collage_file_write(&run.code, &(SsCollageExtras){1});
  for (gsize i = 0; i < 2 * g_bytes_get_size(file); i++) {
    guint8 *bytes = g_memdup2(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    bytes[i / 2] ^= i % 2;
    g_autoptr(GBytes) damaged = g_bytes_new_take(bytes, i % 2 ? g_bytes_get_size(file) : i / 2);
    g_auto(SsCollageCode) code = {0};
    g_auto(SsCollageExtras) extras = {0};
    g_assert_false(ss_collage_file_read(&code, &extras, damaged, NULL));
  }
}

static void test_the_first_version_still_opens(void) {
  static const char *const names[] = {"triangles", "borrowed", "wavelets"};
  static const double decibels[] = {45.6507, 51.5649, 42.9762};
  g_auto(SsPlanes) scene = make_scene(48, 32, 3);
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autofree char *name = g_strdup_printf("%s-1.collage", names[i]);
    g_autoptr(GFile) file =
        g_file_new_for_path(g_test_get_filename(G_TEST_DIST, "data", "collage-file", name, NULL));
    g_autoptr(GBytes) bytes = g_file_load_bytes(file, NULL, NULL, NULL);
    g_auto(SsCollageCode) code = {0};
    g_auto(SsCollageExtras) extras = {0};
    g_assert_true(bytes && ss_collage_file_read(&code, &extras, bytes, NULL));
    g_auto(SsPlanes) picture = decoded(&code, 48, 32, extras.outlines);
    g_assert_cmpfloat_with_epsilon(psnr(&picture, &scene), decibels[i], 0.001);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/collage-file/round-trip", test_a_file_gives_the_picture_back);
  g_test_add_func("/collage-file/sizes", test_other_sizes_show_the_same_picture);
  g_test_add_func("/collage-file/pieces", test_pieces_follow_the_picture_and_are_outlined);
  g_test_add_func("/collage-file/damage", test_damage_is_refused);
  g_test_add_func("/collage-file/version-1", test_the_first_version_still_opens);
  return g_test_run();
}

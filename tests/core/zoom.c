#include "core/zoom/zoom.h"

#include "core/base/buffer.h"
#include "core/base/filters.h"
#include "tests/support/scene.h"

#include <math.h>

static SsPlanes resampled(const SsPlanes *planes, double scale) {
  SsPlanes result = flat_planes((int)lround(scale * planes->area.width),
                                (int)lround(scale * planes->area.height), planes->channels, 0);
  g_auto(SsPlanes) spare = {0};
  for (int c = 0; c < planes->channels; c++)
    g_assert_true(ss_resample(ss_plane(&result, c), ss_plane(planes, c),
                              (SsResampling){SS_KERNEL_CUBIC, scale, scale}, &spare, NULL));
  return result;
}

static SsPlanes zoomed_part(const SsPlanes *planes, double scale, SsRect part, int threads) {
  SsPlanes result = flat_planes((int)lround(scale * planes->area.width),
                                (int)lround(scale * planes->area.height), planes->channels, NAN);
  SsBuffers buffers = {planes, &result};
  const SsImage image = ss_buffers_image(&buffers);
  SsTask task = ss_task_new(threads);
  g_assert_true(ss_zoom(&image, result.area.width, result.area.height,
                        ss_rect_intersect(part, result.area), &task, NULL));
  return result;
}

static SsPlanes zoomed(const SsPlanes *planes, double scale) {
  return zoomed_part(planes, scale, (SsRect){0, 0, 10000, 10000}, 0);
}

static void test_it_beats_cubic_and_shrinks_to_the_original(void) {
  static const double scales[] = {1.5, 2, 3, 4};
  g_auto(SsPlanes) truth = make_scene(240, 192, 3);
  for (gsize i = 0; i < G_N_ELEMENTS(scales); i++) {
    g_auto(SsPlanes) small = resampled(&truth, 1 / scales[i]);
    g_auto(SsPlanes) cubic = resampled(&small, scales[i]);
    g_auto(SsPlanes) ours = zoomed(&small, scales[i]);
    g_auto(SsPlanes) back = resampled(&ours, 1 / scales[i]);
    g_assert_cmpfloat(psnr(&ours, &truth), >, psnr(&cubic, &truth) + 0.7);
    g_assert_cmpfloat(psnr(&back, &small), >, 41);
  }
}

static void test_a_hard_edge_does_not_ring(void) {
  static const double scales[] = {1.1, 2, 2.2, 3, 8};
  g_auto(SsPlanes) step = flat_planes(24, 24, 3, 0.25f);
  for (int y = 0; y < 24; y++)
    ss_planes_fill(&step, (SsRect){0, y, 6 + y / 2, 1}, 0.75f);
  for (gsize i = 0; i < G_N_ELEMENTS(scales); i++) {
    g_auto(SsPlanes) large = zoomed(&step, scales[i]);
    const int border = (int)(3 * scales[i]);
    for (int y = border; y < large.area.height - border; y++)
      for (int x = 0; x < large.area.width; x++)
        g_assert_cmpfloat(fabsf(*ss_planes_at(&large, 1, x, y) - 0.5f), <=, 0.253f);
  }
}

static void test_hidden_colours_leave_no_fringe(void) {
  g_auto(SsPlanes) disc = flat_planes(40, 40, 4, 0);
  for (int y = 0; y < 40; y++)
    for (int x = 0; x < 40; x++) {
      const float alpha = CLAMP(12 - hypotf((float)x - 20, (float)y - 20), 0, 1);
      *ss_planes_at(&disc, alpha > 0 ? 0 : 1, x, y) = 1;
      *ss_planes_at(&disc, 3, x, y) = alpha;
    }
  g_auto(SsPlanes) large = zoomed(&disc, 3);
  for (int y = 0; y < 120; y++)
    for (int x = 0; x < 120; x++)
      if (*ss_planes_at(&large, 3, x, y) > 0.002f) {
        g_assert_cmpfloat_with_epsilon(*ss_planes_at(&large, 0, x, y), 1, 0.01f);
        g_assert_cmpfloat_with_epsilon(*ss_planes_at(&large, 1, x, y), 0, 0.01f);
      }
  g_assert_cmpfloat(*ss_planes_at(&large, 3, 60, 60), ==, 1);
}

static void test_any_area_and_threads_give_the_same_bits(void) {
  g_auto(SsPlanes) scene = make_scene(1000, 20, 1);
  const SsRect part = {1629, 3, 47, 20};
  g_auto(SsPlanes) whole = zoomed(&scene, 1.7);
  g_auto(SsPlanes) some = zoomed_part(&scene, 1.7, part, 1);
  g_assert_true(same_bits(&whole, &some, part));
  g_assert_false(isnan(mean_of(&whole, whole.area)));
  g_auto(SsPlanes) dot = flat_planes(1, 1, 2, 0.5f);
  g_auto(SsPlanes) square = zoomed(&dot, 8);
  g_assert_cmpfloat_with_epsilon(mean_of(&square, square.area), 0.5, 1e-6);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/zoom/quality", test_it_beats_cubic_and_shrinks_to_the_original);
  g_test_add_func("/zoom/ringing", test_a_hard_edge_does_not_ring);
  g_test_add_func("/zoom/fringes", test_hidden_colours_leave_no_fringe);
  g_test_add_func("/zoom/areas", test_any_area_and_threads_give_the_same_bits);
  return g_test_run();
}

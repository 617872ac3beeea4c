/* Every tool that takes pixels, on pictures with random holes. The sanitizers watch for reads and
   writes out of bounds. */
#include "core/analysis/edges.h"
#include "core/analysis/statistics.h"
#include "core/base/buffer.h"
#include "core/base/error.h"
#include "core/collage/fic.h"
#include "core/collage/filter.h"
#include "core/fit/fit.h"
#include "core/texture/anneal.h"
#include "core/texture/texture.h"
#include "core/zoom/zoom.h"
#include "tests/support/scene.h"

#include <math.h>

enum { ROUNDS = 12 };

static SsRect random_rect(GRand *random, SsRect area, int longest) {
  return ss_rect_intersect(area, (SsRect){g_rand_int_range(random, -8, area.width),
                                          g_rand_int_range(random, -8, area.height),
                                          g_rand_int_range(random, 1, longest),
                                          g_rand_int_range(random, 1, longest)});
}

/* A sieve of single pixels, then gaps, then solid patches. */
static SsPlanes holed_scene(GRand *random, int round, int longest) {
  static const double sieves[] = {0, 0.002, 0.1, 0.45, 0.95, 1};
  g_auto(SsPlanes) whole = make_scene(g_rand_int_range(random, 1, longest),
                                      g_rand_int_range(random, 1, longest), round % 4 ? 3 : 1);
  add_noise(&whole, 0.04f, 1 + round % 3, (guint32)round);
  const SsPlanes holed = copy_planes(&whole);
  for (int y = 0; y < whole.area.height; y++)
    for (int x = 0; x < whole.area.width; x++)
      if (g_rand_double(random) < sieves[round % (int)G_N_ELEMENTS(sieves)])
        ss_planes_fill(&holed, (SsRect){x, y, 1, 1}, NAN);
  for (int gaps = g_rand_int_range(random, 0, 5); gaps > 0; gaps--)
    ss_planes_fill(&holed, random_rect(random, whole.area, longest / 2), NAN);
  for (int patches = g_rand_int_range(random, 0, 3); patches > 0; patches--) {
    const SsRect patch = random_rect(random, whole.area, 64);
    if (!ss_rect_is_empty(patch))
      ss_planes_copy(&holed, &whole, patch);
  }
  return holed;
}

/* `result` may be a whole number of times larger than `input`. NaN fails the comparison. */
static void assert_holes_did_not_spread(const SsPlanes *result, const SsPlanes *input) {
  const int factor = result->area.width / input->area.width;
  for (int y = 0; y < result->area.height; y++)
    for (int x = 0; x < result->area.width; x++)
      if (!isnan(*ss_planes_at(input, 0, x / factor, y / factor)))
        g_assert_cmpfloat(fabsf(*ss_planes_at(result, 0, x, y)), <, 4);
}

static void denoise(const SsPlanes *input, int round) {
  SsNoiseProfile noise = measured(input);
  if (round % 5 > 2)
    noise.flaws = (SsFlaws){{0.01f, 0.01f, 0.01f}, {0.01f, 0.01f}};
  SsDenoiseSettings settings = usual_settings();
  settings.quality = (SsQuality)(round % SS_QUALITIES);
  settings.stars = (float)(round % 2);
  g_auto(SsPlanes) result = denoised(input, input->area, &noise, settings, ss_task_new(0));
  assert_holes_did_not_spread(&result, input);
}

/* For the tools that take holes as straight alpha, in one more channel. */
static SsPlanes with_alpha(const SsPlanes *input, float full_scale) {
  const SsPlanes planes =
      flat_planes(input->area.width, input->area.height, input->channels + 1, 0);
  for (int c = 0; c <= input->channels; c++)
    for (int y = 0; y < input->area.height; y++)
      for (int x = 0; x < input->area.width; x++)
        if (!isnan(*ss_planes_at(input, 0, x, y)))
          *ss_planes_at(&planes, c, x, y) =
              full_scale * (c < input->channels ? CLAMP(*ss_planes_at(input, c, x, y), 0, 1) : 1);
  return planes;
}

static void zoom(const SsPlanes *input, G_GNUC_UNUSED int round) {
  g_auto(SsPlanes) small = with_alpha(input, 1);
  g_auto(SsPlanes) result =
      flat_planes(2 * small.area.width, 2 * small.area.height, small.channels, NAN);
  SsBuffers buffers = {&small, &result};
  const SsImage image = ss_buffers_image(&buffers);
  SsTask task = ss_task_new(0);
  g_assert_true(ss_zoom(&image, result.area.width, result.area.height, result.area, &task, NULL));
  assert_holes_did_not_spread(&result, &small);
}

static void fic(const SsPlanes *input, G_GNUC_UNUSED int round) {
  g_auto(SsPlanes) planes = with_alpha(input, 255);
  SsFicPicture picture = {.colour = planes, .alpha = ss_plane(&planes, input->channels)};
  picture.colour.channels = input->channels;
  SsTask task = ss_task_new(0);
  g_autoptr(GBytes) file = ss_fic_encode(&picture, (SsFicSettings){.quality = 60}, &task, NULL);
  g_auto(SsFicPicture) decoded = {0};
  SsFicContainer container;
  g_assert_true(
      ss_fic_unpack(&container, g_bytes_get_data(file, NULL), g_bytes_get_size(file), NULL));
  g_assert_true(ss_fic_decode(&decoded, &container, 0, &task, NULL));
  g_assert_true(same_bits(&decoded.alpha, &picture.alpha, input->area));
}

static void collage(const SsPlanes *input, int round) {
  const SsCollageJob job = {
      {{round % 5 == 1 ? SS_DOMAIN_CDF97 : SS_DOMAIN_SPATIAL, 8, 0.02, 16, 2, 4, 0.9f},
       (SsPartition)(round % 5),
       40},
      {3}};
  SsBuffers buffers = {input, NULL};
  const SsImage image = ss_buffers_image(&buffers);
  SsTask task = ss_task_new(0);
  g_auto(SsCollageRun) run = {0};
  g_assert_true(ss_collage_run(&run, &image, &job, &task, NULL));
  assert_holes_did_not_spread(&run.result, input);
}

static void edges(const SsPlanes *input, int round) {
  const SsEdgeSettings settings = round % 5 < 3 ? (SsEdgeSettings){SS_EDGES_BOUNDARIES, 2}
                                                : (SsEdgeSettings){SS_EDGES_VARIANCE, 1, 1};
  g_auto(SsPlanes) map = flat_planes(input->area.width, input->area.height, 1, NAN);
  SsBuffers buffers = {input, &map};
  const SsImage image = ss_buffers_image(&buffers);
  SsTask task = ss_task_new(0);
  g_assert_true(ss_edges(&image, input->area, &settings, &task, NULL));
  assert_holes_did_not_spread(&map, input);
}

/* Fit and Texture take the pixels that are there as a shape, and may refuse it. */
static void shapes(const SsPlanes *input, G_GNUC_UNUSED int round) {
  g_auto(SsMask) shape = {0};
  g_assert_true(ss_mask_init(&shape, input->area, NULL));
  for (int y = 0; y < shape.area.height; y++)
    for (int x = 0; x < shape.area.width; x++)
      *ss_mask_at(&shape, x, y) = isnan(*ss_planes_at(input, 0, x, y)) ? 0 : 255;
  SsTask task = ss_task_new(0);
  g_autoptr(GError) unfit = NULL, no_example = NULL;
  g_auto(SsFittedFractal) found = {0};
  g_auto(SsTexture) made = {0};
  if (!ss_fit(&found, &shape, &(SsFitSettings){2, 0.02}, &task, &unfit))
    g_assert_error(unfit, SS_ERROR, SS_ERROR_INVALID);
  if (!ss_texture_anneal(&made, &shape, 1, &(SsTextureSettings){32, 32, 0, 0.02, {1, 1, 1, 1}},
                         &task, &no_example))
    g_assert_error(no_example, SS_ERROR, SS_ERROR_INVALID);
}

static void analyze(const SsPlanes *input, int round) {
  g_auto(SsPlanes) map = flat_planes(input->area.width, input->area.height, 1, 0);
  SsBuffers buffers = {input, &map};
  const SsImage image = ss_buffers_image(&buffers);
  SsTask task = ss_task_new(0);
  SsStatistics statistics;
  g_assert_true(
      ss_collage_statistics(&statistics, &image, input->area, 4 << round % 2, TRUE, &task, NULL));
  g_assert_true(isfinite(statistics.noise) && isfinite(statistics.best_error));
}

typedef struct {
  const char *name;
  void (*check)(const SsPlanes *input, int round);
  int longest; /* side of a picture */
} Tool;

static void test_tool(const void *data) {
  const Tool *tool = data;
  g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(tool->name));
  for (int round = 0; round < ROUNDS; round++) {
    g_auto(SsPlanes) input = holed_scene(random, round, tool->longest);
    tool->check(&input, round);
  }
}

int main(int argc, char **argv) {
  static const Tool tools[] = {
      {"/holes/denoise", denoise, 300}, {"/holes/zoom", zoom, 120},   {"/holes/fic", fic, 150},
      {"/holes/collage", collage, 100}, {"/holes/edges", edges, 200}, {"/holes/shapes", shapes, 80},
      {"/holes/analyze", analyze, 200},
  };
  g_test_init(&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(tools); i++)
    g_test_add_data_func(tools[i].name, &tools[i], test_tool);
  return g_test_run();
}

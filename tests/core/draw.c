/* Games, curves and animations, against what can be worked out another way. */
#include "core/draw/animation.h"
#include "core/draw/curve.h"
#include "core/draw/game.h"
#include "core/draw/morph.h"
#include "tests/support/fractals.h"

#include <math.h>

enum { SIDE = 96 };

static SsGame polygon(int sides, SsArea area) {
  SsGame game = {.area = area};
  ss_game_set_polygon(&game, sides);
  for (int i = 0; i < sides; i++)
    game.vertices[i] = (SsVertex){game.vertices[i].x, game.vertices[i].y, 2, 10, 1 + i};
  return game;
}

static Picture played(const SsGame *game, int threads, GError **error) {
  Picture picture = picture_new(SIDE, SIDE);
  const SsCanvas canvas = picture_canvas(&picture);
  SsRenderSettings settings = ss_render_defaults(SIDE, SIDE);
  SsTask task = ss_task_new(threads);
  settings.framing.span = 2.4;
  g_assert_cmpint(ss_game_draw(game, &settings, &canvas, &task, error), ==, error == NULL);
  return picture;
}

static void test_an_area_out_of_reach_changes_nothing(void) {
  const SsGame free_game = polygon(3, (SsArea){0}),
               far = polygon(3, (SsArea){SS_AREA_CIRCLE, .x = 9, .size = 1});
  g_auto(Picture) as_ifs = played(&free_game, 0, NULL);
  g_auto(Picture) as_game = played(&far, 1, NULL);
  g_auto(Picture) again = played(&far, 3, NULL);
  g_assert_cmpfloat(alpha_psnr(&as_ifs, &as_game), >, 33);
  g_assert_cmpmem(as_game.pixels, SIDE * SIDE * sizeof(SsRgba), again.pixels,
                  SIDE * SIDE * sizeof(SsRgba));
}

static void test_nothing_lands_where_it_is_forbidden(void) {
  for (int trial = 0; trial < 3; trial++) {
    const SsArea areas[] = {{SS_AREA_CIRCLE, .size = 0.3},
                            {SS_AREA_JULIA, .size = 0.6},
                            {SS_AREA_CIRCLE, TRUE, .size = 0.7}};
    const SsGame game = polygon(6, areas[trial]);
    g_auto(Picture) picture = played(&game, 0, NULL);
    int lit = 0;
    for (int y = 0; y < SIDE; y++)
      for (int x = 0; x < SIDE; x++) {
        const double radius = 2.4 * hypot(x + 0.5 - SIDE / 2.0, y + 0.5 - SIDE / 2.0) / SIDE;
        lit += picture.pixels[y * SIDE + x].c[SS_ALPHA] > 0;
        if (trial < 2 ? radius < 0.26 : radius > 0.74)
          g_assert_cmpfloat(picture.pixels[y * SIDE + x].c[SS_ALPHA], ==, 0);
      }
    g_assert_cmpint(lit, >, 1500);
  }
  const SsGame stuck = polygon(3, (SsArea){SS_AREA_CIRCLE, TRUE, .size = 0.1});
  g_autoptr(GError) error = NULL;
  g_auto(Picture) nothing = played(&stuck, 0, &error);
  g_assert_true(g_str_has_prefix(error->message, "Every jump is refused"));
}

static const SsPoint POINTS[] = {{0, 0}, {1, 3}, {4, 4}, {5, -1}, {9, 2}};

static void assert_mix(SsPoint found, const SsPoint *points, const double *weights, int count) {
  SsPoint wanted = {0};
  for (int i = 0; i < count; i++)
    wanted = (SsPoint){wanted.x + weights[i] * points[i].x, wanted.y + weights[i] * points[i].y, 0};
  g_assert_cmpfloat(ss_point_distance(found, wanted), <, 1e-9);
}

static void test_splines_match_their_closed_forms(void) {
  const SsDilation cubic = ss_dilation_b_spline(3);
  g_auto(SsCurve) spline = {0};
  g_auto(SsCurve) bezier = {0};
  ss_curve_add_spline(&spline, &cubic, POINTS, 5, TRUE);
  ss_curve_add_bezier(&bezier, 3, POINTS, 5, FALSE);
  for (guint32 seed = 0; seed < 100; seed++) {
    SsRandom random = ss_random_new(seed, 0), same = random;
    const SsCurveOrbit one = ss_curve_start(&spline, &random),
                       other = ss_curve_start(&bezier, &same);
    const double t = one.t, s = 1 - t;
    assert_mix(ss_curve_point(&spline, &one, 3), POINTS,
               (double[]){s * s * s / 6, (3 * t * t * t - 6 * t * t + 4) / 6,
                          (3 * s * s * s - 6 * s * s + 4) / 6, t * t * t / 6},
               4);
    assert_mix(ss_curve_point(&bezier, &other, 0), POINTS,
               (double[]){s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t}, 4);
    assert_mix(ss_curve_point(&bezier, &other, 1), POINTS + 3, (double[]){s, t}, 2);
  }
}

static void test_open_curves_reach_their_points(void) {
  for (int degree = 0; degree <= 4; degree++) {
    const SsDilation dilation = degree ? ss_dilation_b_spline(degree) : ss_dilation_four_point();
    g_auto(SsCurve) curve = {0};
    SsRandom random = ss_random_new(1, 0);
    double nearest[5] = {1, 1, 1, 1, 1};
    ss_curve_add_spline(&curve, &dilation, POINTS, 5, FALSE);
    SsCurveOrbit orbit = ss_curve_start(&curve, &random);
    for (int step = 0; step < 20000; step++) {
      ss_curve_step(&curve, &orbit, &random);
      const SsPoint at = ss_curve_point(&curve, &orbit, step % (int)curve.segments->len);
      for (int i = 0; i < 5; i++)
        nearest[i] = fmin(nearest[i], ss_point_distance(at, POINTS[i]));
    }
    for (int i = 0; i < 5; i++)
      g_assert_cmpint(nearest[i] < 0.01, ==, i == 0 || i == 4 || degree < 2);
  }
}

enum { LEVELS = 16 };

/* The cascade algorithm: g at steps of 2^−LEVELS. */
static double *cascade(const SsDilation *dilation) {
  double *values = g_new0(double, 8 << LEVELS);
  values[0] = 1;
  for (int level = 0; level < LEVELS; level++) {
    g_autofree double *coarse = values;
    values = g_new0(double, 8 << LEVELS);
    for (int i = 0; i < 6 << level; i++)
      for (int k = 0; k < dilation->count; k++)
        values[2 * i + k] += dilation->a[k] * coarse[i];
  }
  return values;
}

static double value_at(const double *values, double x) {
  return x >= 0 && x < 7 ? values[(int)(x * (1 << LEVELS))] : 0;
}

static void test_graphs_match_the_cascade(void) {
  for (int trial = 0; trial < 4; trial++) {
    const SsDilation dilation = ss_dilation_daubechies(trial < 2 ? 4 : 6);
    g_autofree double *g = cascade(&dilation);
    g_auto(SsCurve) curve = {0};
    SsRandom random = ss_random_new(2, 0);
    double energy = 0;
    ss_curve_set_graph(&curve, &dilation, trial % 2, FALSE);
    SsCurveOrbit orbit = ss_curve_start(&curve, &random);
    for (int step = 0; step < 60000; step++) {
      ss_curve_step(&curve, &orbit, &random);
      const SsPoint at = ss_curve_point(&curve, &orbit, step % (int)curve.segments->len);
      double wanted = trial % 2 ? 0 : value_at(g, at.x);
      for (int k = 2 - dilation.count; trial % 2 && k <= 1; k++)
        wanted += (k % 2 ? -1 : 1) * dilation.a[1 - k] * value_at(g, 2 * at.x - k);
      g_assert_cmpfloat_with_epsilon(at.y, wanted, 0.02);
      energy += at.y * at.y * (dilation.count - 1) / 60000;
    }
    g_assert_cmpfloat_with_epsilon(energy, 1, 0.03);
  }
}

static void test_diverging_coefficients_are_refused(void) {
  SsDilation good[] = {
      {2, {1, 1}}, {4, {0.483, 0.837, 0.224, -0.129}}, {4, {0.8, 0.5, 0.2, 0.5}}, {3, {1, 2, 1}}};
  SsDilation bad[] = {{0},
                      {1, {2}},
                      {3, {1, 1, 1}},
                      {4, {1.2, 0.5, -0.2, 0.5}},
                      {7, {-0.6, 0, 1.1, 1, 1.1, 0, -0.6}}};
  for (gsize i = 0; i < G_N_ELEMENTS(good); i++)
    g_assert_true(ss_dilation_check(&good[i], NULL));
  for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
    g_assert_false(ss_dilation_check(&bad[i], NULL));
  g_assert_cmpfloat_with_epsilon(good[1].a[0], ss_dilation_daubechies(4).a[0], 1e-3);
}

/* An orthogonal wavelet's coefficients are orthogonal to their own even shifts. */
static void test_wavelets_by_name(void) {
  static const struct {
    const char *name;
    int count;
  } named[] = {{"Haar", 2}, {"db1", 2},  {"db2", 4},   {"D4", 4},
               {"w6", 6},   {"sym3", 6}, {"coif1", 6}, {"db16", 32}};
  SsDilation found;
  for (gsize i = 0; i < G_N_ELEMENTS(named); i++) {
    g_assert_true(ss_dilation_named(&found, named[i].name) && ss_dilation_check(&found, NULL));
    g_assert_cmpint(found.count, ==, named[i].count);
    for (int shift = 0; shift < found.count; shift += 2) {
      double sum = 0;
      for (int k = shift; k < found.count; k++)
        sum += found.a[k] * found.a[k - shift];
      g_assert_cmpfloat_with_epsilon(sum, shift ? 0 : 2, 1e-6);
    }
  }
  g_assert_false(ss_dilation_named(&found, "db17") || ss_dilation_named(&found, "d5"));
}

static void test_rotations_turn_instead_of_collapsing(void) {
  g_autoptr(SsCode) from = code_of("60 80 0 0\n30 0 1 0");
  g_autoptr(SsCode) to = code_of("60 -130 0 0\n30 0 1 0");
  for (int i = 0; i < 2; i++)
    ss_code_map(from, i)->weight = ss_code_map(to, i)->weight = 1;
  g_autoptr(SsCode) middle = ss_morph_between(from, to, 0.5, NULL);
  const SsPose pose = ss_affine_pose(&ss_code_map(middle, 0)->affine);
  g_assert_cmpfloat_with_epsilon(pose.width, 0.6, 1e-9);
  g_assert_cmpfloat_with_epsilon(pose.angle, 155, 1e-6);
}

static Picture frame_of(const SsAnimation *animation, int frame) {
  Picture picture = picture_new(SIDE, SIDE);
  const SsCanvas canvas = picture_canvas(&picture);
  const SsRenderSettings settings = ss_render_defaults(SIDE, SIDE);
  SsTask task = ss_task_new(0);
  g_assert_true(ss_animation_draw(animation, frame, &settings, &canvas, &task, NULL));
  return picture;
}

static void test_any_two_fractals_morph_without_a_jump(void) {
  static const char *const names[] = {"sierpinski", "carpet", "leafy-tree",
                                      "fern-3d",    "cantor", "garden"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    SsAnimation animation = {2,
                             {code_of(names[i]), code_of(names[(i + 1) % G_N_ELEMENTS(names)])},
                             {ss_palette(0), ss_palette(1)},
                             .frames = SS_MAX_FRAMES,
                             .loop = TRUE,
                             .ease = TRUE,
                             .zoom = 1};
    SsTask task = ss_task_new(0);
    g_assert_true(ss_animation_plan(&animation, &task, NULL));
    g_assert_cmpint(ss_code_count(animation.codes[0]), ==, ss_code_count(animation.codes[1]));
    for (int frame = 0; frame < SS_MAX_FRAMES; frame += SS_MAX_FRAMES / 4) {
      g_auto(Picture) one = frame_of(&animation, frame);
      g_auto(Picture) before = frame_of(&animation, (frame + SS_MAX_FRAMES - 1) % SS_MAX_FRAMES);
      g_assert_cmpfloat(alpha_psnr(&one, &before), >, 27);
    }
    ss_animation_clear(&animation);
  }
}

static void test_a_loop_has_no_seam_whatever_its_spin(void) {
  for (int spin = 90; spin <= 360; spin *= 4) {
    SsAnimation animation = {
        1,        {code_of("fern")}, {ss_palette(0)}, .frames = 1000, .loop = TRUE, .spin = spin,
        .zoom = 1};
    SsTask task = ss_task_new(0);
    g_assert_true(ss_animation_plan(&animation, &task, NULL));
    g_auto(Picture) first = frame_of(&animation, 0);
    g_auto(Picture) middle = frame_of(&animation, 500);
    g_auto(Picture) last = frame_of(&animation, 999);
    g_assert_cmpfloat(alpha_psnr(&first, &last), >, alpha_psnr(&first, &middle) + 15);
    ss_animation_clear(&animation);
  }
}

static void test_aligning_keeps_the_attractors(void) {
  SsCode *codes[] = {code_of("sierpinski"), code_of("carpet")};
  const SsRenderSettings settings = ss_render_defaults(SIDE, SIDE);
  g_auto(Picture) before = rendered(codes[0], &settings, ss_task_new(0), NULL);
  g_assert_true(ss_morph_align(codes, 2, NULL));
  g_auto(Picture) after = rendered(codes[0], &settings, ss_task_new(0), NULL);
  g_assert_cmpint(ss_code_count(codes[0]), ==, 8);
  g_assert_cmpfloat(alpha_psnr(&before, &after), >, 35);
  ss_code_free(codes[0]);
  ss_code_free(codes[1]);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/game/free", test_an_area_out_of_reach_changes_nothing);
  g_test_add_func("/game/forbidden", test_nothing_lands_where_it_is_forbidden);
  g_test_add_func("/curve/closed-forms", test_splines_match_their_closed_forms);
  g_test_add_func("/curve/ends", test_open_curves_reach_their_points);
  g_test_add_func("/curve/cascade", test_graphs_match_the_cascade);
  g_test_add_func("/curve/diverging", test_diverging_coefficients_are_refused);
  g_test_add_func("/curve/wavelets", test_wavelets_by_name);
  g_test_add_func("/morph/turning", test_rotations_turn_instead_of_collapsing);
  g_test_add_func("/morph/steady", test_any_two_fractals_morph_without_a_jump);
  g_test_add_func("/morph/loop", test_a_loop_has_no_seam_whatever_its_spin);
  g_test_add_func("/morph/aligning", test_aligning_keeps_the_attractors);
  return g_test_run();
}

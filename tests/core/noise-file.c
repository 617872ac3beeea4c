#include "core/denoise/noise-file.h"

#include "core/base/error.h"
#include "tests/support/scene.h"

#include <string.h>

static char *frozen_text(void) {
  char *text = NULL;
  g_assert_true(g_file_get_contents(
      g_test_get_filename(G_TEST_DIST, "data", "noise-file", "version-1.noise", NULL), &text, NULL,
      NULL));
  return text;
}

static void test_version_1_reads(void) {
  g_autofree char *text = frozen_text();
  SsNoiseProfile colour, grey;
  g_assert_true(ss_noise_from_text(&colour, text, 3, NULL));
  g_assert_true(colour.clipped);
  g_assert_cmpint(colour.scales[2].knots, ==, 3);
  g_assert_cmpfloat_with_epsilon(colour.scales[1].brightness[2], 0.9f, 1e-6f);
  g_assert_cmpfloat_with_epsilon(colour.scales[2].sigma[2][2], 5.25f / 255, 1e-7f);
  g_assert_true(ss_noise_from_text(&grey, text, 1, NULL));
  g_assert_cmpfloat_with_epsilon(grey.scales[0].sigma[0][0], 12 / 1.7320508f / 255, 1e-7f);
}

static void test_round_trip_keeps_every_bit(void) {
  for (int channels = 1; channels <= 3; channels += 2) {
    g_auto(SsPlanes) noisy = make_scene(256, 256, channels);
    add_noise(&noisy, 0.03f, 2, 1);
    const SsNoiseProfile noise = measured(&noisy);
    g_autofree char *text = ss_noise_to_text(&noise, channels);
    SsNoiseProfile read;
    g_assert_true(ss_noise_from_text(&read, text, channels, NULL));
    g_assert_cmpmem(&read, sizeof read, &noise, sizeof noise);
  }
}

static void test_errors_name_their_cause(void) {
  static const char *const cases[][3] = {
      {"version=1", "version=2", "newer"},
      {"[Selfsame noise profile]", "[Other]", "not a Selfsame noise profile"},
      {"luma=15; 10; 5.5", "luma=15; 10", "“luma” in [medium] must have one number for each"},
      {"luma=15; 10; 5.5", "luma=15; ten; 5", "must be numbers"},
      {"luma=15; 10; 5.5", "luma=15; nan; 5", "must be numbers"},
      {"luma=15; 10; 5.5", "luma=15; -1; 5", "negative"},
      {"luma=15; 10; 5.5", "luma=1;2;3;4;5;6;7;8;9", "more than 8"},
      {"red-blue=21; 14; 7", "", "“red-blue” in [coarse] is missing"},
      {"25.5; 127.5", "127.5; 25.5", "dark to light"},
      {"clipped=true", "clipped=maybe", "true or false"},
  };
  g_autofree char *frozen = frozen_text();
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GString) text = g_string_new(frozen);
    g_autoptr(GError) error = NULL;
    SsNoiseProfile noise;
    g_assert_cmpuint(g_string_replace(text, cases[i][0], cases[i][1], 1), ==, 1);
    g_assert_false(ss_noise_from_text(&noise, text->str, 3, &error));
    g_assert_error(error, SS_ERROR, SS_ERROR_INVALID);
    g_assert_nonnull(strstr(error->message, cases[i][2]));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/noise-file/version-1", test_version_1_reads);
  g_test_add_func("/noise-file/round-trip", test_round_trip_keeps_every_bit);
  g_test_add_func("/noise-file/errors", test_errors_name_their_cause);
  return g_test_run();
}

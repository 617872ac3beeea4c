#include "core/collage/fic.h"

#include "tests/support/scene.h"

#include <math.h>
#include <string.h>

static SsFicPicture picture_of(int width, int height, int channels) {
  SsFicPicture picture = {.colour = make_scene(width, height, channels)};
  for (int row = 0; row < channels * height; row++)
    for (int x = 0; x < width; x++)
      *ss_planes_at(&picture.colour, row / height, x, row % height) *= 255;
  return picture;
}

static GBytes *encoded(const SsFicPicture *picture, SsFicSettings settings, SsTask task) {
  g_autoptr(GError) error = NULL;
  GBytes *file = ss_fic_encode(picture, settings, &task, &error);
  g_assert_no_error(error);
  return file;
}

static gboolean decode(SsFicPicture *picture, const void *bytes, gsize length, int doublings,
                       GError **error) {
  SsFicContainer container;
  SsTask task = ss_task_new(0);
  return ss_fic_unpack(&container, bytes, length, error) &&
         ss_fic_decode(picture, &container, doublings, &task, error);
}

static double decibels(const SsFicPicture *picture, GBytes *file) {
  g_auto(SsFicPicture) decoded = {0};
  g_assert_true(decode(&decoded, g_bytes_get_data(file, NULL), g_bytes_get_size(file), 0, NULL));
  g_assert_true(!picture->alpha.data ||
                same_bits(&decoded.alpha, &picture->alpha, picture->alpha.area));
  g_assert_true(!picture->profile || g_bytes_equal(decoded.profile, picture->profile));
  return psnr(&decoded.colour, &picture->colour) + 20 * log10(255);
}

static void test_any_size_with_alpha_and_profile(void) {
  static const int sizes[][2] = {{1, 1}, {1, 77}, {77, 1}, {2, 3}, {5, 5}, {27, 26}, {131, 53}};
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(sizes); i++) {
    const int width = sizes[i / 2][0], height = sizes[i / 2][1];
    g_auto(SsFicPicture) picture = picture_of(width, height, i % 2 ? 3 : 1);
    picture.alpha = flat_planes(width, height, 1, 0);
    picture.profile = g_bytes_new_static("any bytes", 9);
    for (int p = 0; p < width * height; p++)
      *ss_planes_at(&picture.alpha, 0, p % width, p / width) =
          (float)(p % 7 ? 255 * (p / 20 % 2) : g_rand_int_range(random, 0, 256));
    g_autoptr(GBytes) best = encoded(&picture, (SsFicSettings){.quality = 100}, ss_task_new(0));
    g_autoptr(GBytes) usual = encoded(&picture, (SsFicSettings){.quality = 75}, ss_task_new(0));
    g_assert_cmpfloat(decibels(&picture, best), >, 55);
    g_assert_cmpfloat(decibels(&picture, usual), >, 33);
    g_assert_cmpuint(g_bytes_get_size(usual), <=, g_bytes_get_size(best));
  }
}

static void test_the_ceiling_is_met_and_prediction_pays(void) {
  g_auto(SsFicPicture) picture = picture_of(200, 200, 1);
  g_autoptr(GBytes) predicted =
      encoded(&picture, (SsFicSettings){.bits_per_pixel = 0.2}, ss_task_new(0));
  g_autoptr(GBytes) plain = encoded(
      &picture, (SsFicSettings){.bits_per_pixel = 0.2, .unpredicted = TRUE}, ss_task_new(0));
  g_assert_cmpuint(g_bytes_get_size(predicted), <=, 1000);
  g_assert_cmpuint(g_bytes_get_size(predicted), >, 970);
  g_assert_cmpfloat(decibels(&picture, predicted), >, decibels(&picture, plain) + 0.1);
  SsTask task = ss_task_new(0);
  g_autoptr(GError) error = NULL;
  g_assert_null(ss_fic_encode(&picture, (SsFicSettings){.bits_per_pixel = 0.001}, &task, &error));
  g_assert_nonnull(strstr(error->message, "allows 5 bytes"));
}

static void test_equal_input_gives_equal_bytes(void) {
  g_auto(SsFicPicture) picture = picture_of(150, 140, 3);
  g_autoptr(GBytes) first = encoded(&picture, (SsFicSettings){.quality = 80}, ss_task_new(1));
  SsTask task = ss_task_new(3);
  for (task.cpu = SS_CPU_PLAIN; task.cpu <= ss_cpu_level(); task.cpu++) {
    g_autoptr(GBytes) again = encoded(&picture, (SsFicSettings){.quality = 80}, task);
    g_assert_true(g_bytes_equal(first, again));
  }
}

static void assert_refused(const void *bytes, gsize length, int doublings, const char *cause) {
  g_auto(SsFicPicture) picture = {0};
  g_autoptr(GError) error = NULL;
  g_assert_false(decode(&picture, bytes, length, doublings, &error));
  g_assert_nonnull(strstr(error->message, cause));
}

static void test_bad_files_are_refused(void) {
  g_auto(SsFicPicture) picture = picture_of(40, 40, 3);
  gsize length = 0;
  g_autofree guint8 *file = g_bytes_unref_to_data(
      encoded(&picture, (SsFicSettings){.quality = 40}, ss_task_new(0)), &length);
  g_assert_cmphex(ss_crc32((const guint8 *)"123456789", 9), ==, 0xcbf43926);
  for (gsize at = 0; at < length; at++) {
    assert_refused(file, at, 0, at < 4 ? "not a Selfsame" : "cut short");
    file[at] ^= 16;
    assert_refused(file, length, 0, at == 4 ? "newer Selfsame" : at > 12 ? "checksum" : "It");
    file[at] ^= 16;
  }
  assert_refused(file, length, 10, "outside the limits");
  static const guint8 stream[] = {1, 2, 3};
  for (int side = 3000; side <= 60000; side *= 20) {
    g_autoptr(GBytes) lie = ss_fic_pack(&(SsFicContainer){
        .width = side, .height = side, .stream = stream, .stream_length = sizeof stream});
    assert_refused(g_bytes_get_data(lie, NULL), g_bytes_get_size(lie), 0,
                   side == 3000 ? "ends too soon" : "outside the limits");
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/fic/any-size", test_any_size_with_alpha_and_profile);
  g_test_add_func("/fic/ceiling-and-prediction", test_the_ceiling_is_met_and_prediction_pays);
  g_test_add_func("/fic/equal-bytes", test_equal_input_gives_equal_bytes);
  g_test_add_func("/fic/bad-files", test_bad_files_are_refused);
  return g_test_run();
}

#include "core/base/text.h"

#include "core/base/error.h"

#define BYTES(literal) {literal, sizeof(literal) - 1}

static void test_every_way_of_saving_reads_alike(void) {
  static const struct {
    const char *bytes;
    gsize length;
  } files[] = {
      BYTES("é -1\n"),
      BYTES("\xef\xbb\xbfé -1\r\n"),
      BYTES("\xe9\xa0-1\r"),
      BYTES("é −1\n\x1a\0junk"),
      BYTES("\xff\xfe\xe9\0 \0-\0001\0\r\0\n\0"),
      BYTES("\xfe\xff\0\xe9\0 \0-\0001\0\n"),
      BYTES("\xe9\0 \0-\0001\0\n\0\x1a\0"),
  };
  for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autofree char *text = ss_text_decode(files[i].bytes, files[i].length, NULL);
    g_assert_cmpstr(text, ==, "é -1\n");
  }
}

static void test_refusals(void) {
  g_autoptr(GError) binary = NULL;
  g_autoptr(GError) large = NULL;
  g_autoptr(GError) folder = NULL;
  g_assert_null(ss_text_decode("GIF89a\0\0\1", 9, &binary));
  g_assert_error(binary, SS_ERROR, SS_ERROR_INVALID);
  g_assert_null(ss_text_read(g_test_get_filename(G_TEST_DIST, "meson.build", NULL), 10, &large));
  g_assert_error(large, SS_ERROR, SS_ERROR_LIMIT);
  g_assert_null(ss_text_read(g_test_get_dir(G_TEST_DIST), 1000000, &folder));
  g_assert_error(folder, SS_ERROR, SS_ERROR_INVALID);
}

static void test_numbers(void) {
  static const char *const halves[] = {"0.5", ".5", " 0,5 ", "1/2", "+5e-1", "-1 / -2"};
  static const char *const others[] = {"",     "x",     "1/0",   "nan", "inf",
                                       "0x10", "1e999", "1.2.3", "1 2"};
  double number = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(halves); i++) {
    g_assert_true(ss_text_number(halves[i], &number));
    g_assert_cmpfloat(number, ==, 0.5);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
    g_assert_false(ss_text_number(others[i], &number));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/text/ways-of-saving", test_every_way_of_saving_reads_alike);
  g_test_add_func("/text/refusals", test_refusals);
  g_test_add_func("/text/numbers", test_numbers);
  return g_test_run();
}

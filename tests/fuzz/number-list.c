/* Any text is either refused with a reason, or a list that reads the same once written. */
#include "core/base/number-list.h"

#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  g_autofree char *text = g_strndup(length > 0 ? (const char *)bytes : "", length);
  g_autoptr(GError) error = NULL;
  const gboolean pairs = length % 2 == 1;
  g_autoptr(GArray) numbers = ss_number_list_read(text, pairs, 64, &error);
  g_assert_true((numbers == NULL) != (error == NULL));
  if (!numbers)
    return 0;
  g_autofree char *written =
      ss_number_list_write((const double *)(void *)numbers->data, (int)numbers->len, 1 + pairs);
  g_autoptr(GArray) again = ss_number_list_read(written, pairs, 64, NULL);
  g_assert_cmpuint(again->len, ==, numbers->len);
  for (guint i = 0; i < numbers->len; i++)
    g_assert_cmpfloat_with_epsilon(g_array_index(again, double, i),
                                   g_array_index(numbers, double, i), 1e-4);
  return 0;
}

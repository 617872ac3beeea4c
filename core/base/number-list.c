#include "core/base/number-list.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

static const double LARGEST = 1e9;

static gboolean add_number(GArray *numbers, const char *word, guint most, GError **error) {
  double number = 0;
  if (*word == '\0')
    return TRUE;
  if (!ss_text_number(word, &number) || fabs(number) > LARGEST) {
    g_autofree char *start = g_utf8_substring(word, 0, MIN(g_utf8_strlen(word, -1), 20));
    return ss_fail(error, _("“%s” is not a number within ±%g."), start, LARGEST);
  }
  if (numbers->len == most)
    return ss_fail_at_limit(error, _("The list can have at most %u numbers."), most);
  g_array_append_val(numbers, number);
  return TRUE;
}

static gboolean add_row(GArray *numbers, const char *row, gboolean pairs, guint most,
                        GError **error) {
  g_auto(GStrv) words = g_strsplit_set(row, " \t()[]{}\"", -1);
  int count = 0;
  for (char **word = words; *word; word++) {
    if (g_str_has_suffix(*word, ","))
      (*word)[strlen(*word) - 1] = '\0';
    count += **word != '\0';
  }
  for (char **word = words; *word; word++) {
    const char *comma = strchr(*word, ',');
    const gboolean is_mark = comma && comma > *word && g_ascii_isdigit(comma[1]) &&
                             !strchr(comma + 1, ',') && !strchr(row, '.') && (!pairs || count == 2);
    g_auto(GStrv) parts = g_strsplit(*word, ",", is_mark ? 1 : -1);
    for (char **part = parts; *part; part++)
      if (!add_number(numbers, *part, most, error))
        return FALSE;
  }
  return TRUE;
}

GArray *ss_number_list_read(const char *text, gboolean pairs, guint most, GError **error) {
  g_autofree char *clean = ss_text_decode(text, strlen(text), error);
  if (!clean)
    return NULL;
  g_auto(GStrv) rows = g_strsplit_set(clean, ";\n", -1);
  g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
  for (char **row = rows; *row; row++)
    if (!add_row(numbers, *row, pairs, most, error))
      return NULL;
  if (pairs && numbers->len % 2 != 0) {
    ss_fail(error, _("The last point has an x but no y."));
    return NULL;
  }
  return g_steal_pointer(&numbers);
}

char *ss_number_list_write(const double *numbers, int count, int group) {
  GString *text = g_string_new(NULL);
  for (int i = 0; i < count; i++) {
    g_string_append(text, i == 0 ? "" : i % group == 0 ? "; " : " ");
    ss_append_number(text, round(1e4 * numbers[i]) / 1e4);
  }
  return g_string_free(text, FALSE);
}

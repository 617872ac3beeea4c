#include "core/base/error.h"
#include "core/ifs/dimension.h"
#include "core/ifs/formats.h"
#include "core/ifs/rows.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
  char *name;
  gboolean solid;
  SsScanner body; /* just past the brace */
} Entry;

static void entry_clear(Entry *entry) { g_free(entry->name); }

/* The name is the words on the brace's line, or on the last line with any before it. */
static void name_entry(Entry *entry, const GString *words) {
  g_autofree char *lower = g_ascii_strdown(words->str, -1);
  const char *mark = strstr(lower, "(3d)");
  entry->solid = mark != NULL;
  entry->name = g_strstrip(g_strndup(words->str, mark ? (gsize)(mark - lower) : words->len));
}

static GArray *find_entries(const char *text) {
  GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
  g_autoptr(GString) words = g_string_new(NULL);
  SsScanner scanner = {text, 1};
  gboolean in_comment = FALSE;
  g_array_set_clear_func(entries, (GDestroyNotify)entry_clear);
  for (int line = 0;; line = scanner.line) {
    g_autofree char *word = ss_next_word(&scanner, "", ';');
    if (!word)
      return entries;
    if (*word == '{' && !in_comment) {
      Entry entry = {.body = scanner};
      name_entry(&entry, words);
      in_comment = g_ascii_strcasecmp(entry.name, "comment") == 0;
      if (in_comment)
        entry_clear(&entry);
      else
        g_array_append_val(entries, entry);
    }
    in_comment &= *word != '}';
    if (scanner.line != line || strchr("{}", *word))
      g_string_truncate(words, 0);
    if (!strchr("{}", *word))
      g_string_append_printf(words, "%s ", word);
  }
}

GStrv ss_fractint_entries(const char *text) {
  g_autoptr(GArray) entries = find_entries(text);
  GStrv names = g_new0(char *, entries->len + 1);
  for (guint i = 0; i < entries->len; i++)
    names[i] = g_strdup(g_array_index(entries, Entry, i).name);
  return names;
}

/* Fractint also takes commas between numbers. In an entry with no point they are decimal ones, if
   each has a digit on both sides and blanks do the separating. */
static gboolean has_decimal_commas(SsScanner scanner) {
  for (;;) {
    g_autofree char *word = ss_next_word(&scanner, "", ';');
    if (!word || strchr("{}", *word))
      return TRUE;
    const char *comma = strchr(word, ',');
    if (strchr(word, '.') || (comma && (!g_ascii_isdigit(comma[1]) || strchr(comma + 1, ','))))
      return FALSE;
  }
}

/* How many numbers a map has: without its probability where no line has one. 0 if only some do,
   with the first of the others in `*short_line`. */
static int map_length(SsScanner scanner, const char *separators, int bare, int *short_line) {
  gboolean all_bare = TRUE, any_full = FALSE, ended = FALSE;
  for (int count = 0, line = 0; !ended; line = scanner.line, count++) {
    g_autofree char *word = ss_next_word(&scanner, separators, ';');
    ended = !word || *word == '}';
    if (count == 0 || (scanner.line == line && !ended))
      continue;
    all_bare &= count == bare;
    any_full |= count == bare + 1;
    *short_line = count == bare && *short_line == 0 ? line : *short_line;
    count = 0;
  }
  return all_bare ? bare : any_full && *short_line > 0 ? 0 : bare + 1;
}

static gboolean refuse_length(const Entry *entry, int line, GError **error) {
  return ss_fail_at(error, line, _("Each map of “%s” needs %d numbers, the last its probability."),
                    entry->name, (entry->solid ? SS_SOLID_ROW : SS_FLAT_ROW) + 1);
}

static gboolean read_entry(SsCode *code, const Entry *entry, GError **error) {
  const char *separators = has_decimal_commas(entry->body) ? "" : ",";
  int short_line = 0;
  const int length =
      map_length(entry->body, separators, entry->solid ? SS_SOLID_ROW : SS_FLAT_ROW, &short_line);
  if (length == 0)
    return refuse_length(entry, short_line, error);
  SsScanner scanner = entry->body;
  double numbers[SS_LONGEST_ROW];
  for (int count = 0, line = scanner.line, ragged = 0;; line = scanner.line) {
    g_autofree char *word = ss_next_word(&scanner, separators, ';');
    if (count > 0 && scanner.line != line && ragged == 0)
      ragged = line;
    if (!word)
      return ss_fail_at(error, entry->body.line, _("The entry “%s” has no closing }."),
                        entry->name);
    if (*word == '}')
      return count == 0 || refuse_length(entry, ragged > 0 ? ragged : line, error);
    if (!ss_number_at(word, &numbers[count], scanner.line, error))
      return FALSE;
    count = (count + 1) % length;
    if (count == 0 && !ss_add_at(code, ss_map_from_row(numbers, length), scanner.line, error))
      return FALSE;
  }
}

static gboolean same_name(const char *a, const char *b) {
  g_autofree char *first = g_utf8_casefold(a, -1), *second = g_utf8_casefold(b, -1);
  return g_utf8_collate(first, second) == 0;
}

SsCode *ss_fractint_read(const char *text, const char *wanted, GError **error) {
  enum { NAMES_LISTED = 12 };
  g_autoptr(GArray) entries = find_entries(text);
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < entries->len; i++) {
    const Entry *entry = &g_array_index(entries, Entry, i);
    if (!*wanted || same_name(entry->name, wanted)) {
      g_autoptr(SsCode) code = ss_code_new(*entry->name ? entry->name : _("Fractal"));
      return read_entry(code, entry, error) ? g_steal_pointer(&code) : NULL;
    }
    if (i <= NAMES_LISTED)
      g_string_append_printf(names, i > 0 ? ", %s" : "%s", i < NAMES_LISTED ? entry->name : "…");
  }
  if (entries->len == 0)
    g_set_error_literal(error, SS_ERROR, SS_ERROR_INVALID, _("There is no entry."));
  else
    g_set_error(error, SS_ERROR, SS_ERROR_INVALID,
                _("There is no entry “%s”. The entries are: %s."), wanted, names->str);
  return NULL;
}

char *ss_fractint_write(const SsCode *code, GError **error) {
  if (ss_code_reach(code, 0) != 1) {
    g_set_error_literal(
        error, SS_ERROR, SS_ERROR_INVALID,
        _("Fractint's format cannot hold a fractal of several parts. Save it as .fractal."));
    return NULL;
  }
  const gboolean flat = ss_code_is_flat(code);
  g_autofree double *probabilities = g_new0(double, code->maps->len);
  g_autofree char *name = g_strdelimit(g_strdup(code->name), " {}();#", '_');
  GString *text =
      g_string_new(*name && g_ascii_strcasecmp(name, "comment") != 0 ? name : "fractal");
  ss_probabilities(code, FALSE, probabilities);
  g_string_append(text, flat ? " {\n" : " (3D) {\n");
  for (int i = 0; i < ss_code_count(code); i++) {
    char probability[G_ASCII_DTOSTR_BUF_SIZE];
    if (ss_code_map(code, i)->part != 0)
      continue;
    ss_append_row(g_string_append(text, "  "), &ss_code_map(code, i)->affine, flat);
    g_string_append_printf(
        text, " %s\n", g_ascii_formatd(probability, sizeof probability, "%.6g", probabilities[i]));
  }
  return g_string_free(g_string_append(text, "}\n"), FALSE);
}

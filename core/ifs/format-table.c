#include "core/base/text.h"
#include "core/ifs/formats.h"
#include "core/ifs/rows.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum { LEAF_STORM_ROW = 4, WEIGHTED_ROW = SS_FLAT_ROW + 1, MOST_CELLS = 64 };

typedef struct {
  int line;
  GStrv cells;
} Row;

static void row_clear(Row *row) { g_strfreev(row->cells); }

static int count_cells(const Row *row) {
  int count = (int)g_strv_length(row->cells);
  while (count > 0 && !*row->cells[count - 1])
    count--;
  return count;
}

static const char *cell_of(const Row *row, int column) {
  return column >= 0 && column < count_cells(row) ? row->cells[column] : "";
}

/* Commas are decimal in "0,5 0 0 0,5", and separate in "0.5, 0" and "1,0,0". */
static gboolean commas_separate(const char *line) {
  g_auto(GStrv) words = g_strsplit(line, " ", 2 * MOST_CELLS);
  for (char **word = words; *word; word++) {
    const char *comma = strchr(*word, ',');
    if (comma && (!g_ascii_isdigit(comma[1]) || strchr(comma + 1, ',') || strchr(*word, '.')))
      return TRUE;
  }
  return FALSE;
}

static GStrv split_at(const char *line, const char *separators) {
  const gboolean runs_merge = strchr(separators, ' ') != NULL;
  g_autoptr(GStrvBuilder) cells = g_strv_builder_new();
  g_autoptr(GString) cell = g_string_new(NULL);
  gboolean quoted = FALSE;
  for (gsize i = 0, count = 0, length = strlen(line); i <= length && count <= MOST_CELLS; i++) {
    quoted ^= line[i] == '"';
    if (i < length && (quoted || !strchr(separators, line[i]))) {
      g_string_append_c(cell, line[i] == '"' ? ' ' : line[i]);
    } else if (cell->len > 0 || !runs_merge) {
      g_strv_builder_add(cells, g_strstrip(cell->str));
      g_string_truncate(cell, 0);
      count++;
    }
  }
  return g_strv_builder_end(cells);
}

/* A line is split at its most telling separator. A lone semicolon ends it. Tabs count singly, as a
   spreadsheet's do, only under a header; elsewhere they may just be lining the numbers up. */
static GStrv split_cells(char *line, gboolean has_header) {
  /* Round brackets may enclose a row. Around one number they could mean a minus, and so stay. */
  g_strchomp(g_strdelimit(
      line, g_regex_match_simple("\\([^(), ;]*,?[^(), ;]*\\)", line, 0, 0) ? "[]" : "[]()", ' '));
  const char *semicolon = strchr(line, ';');
  if (semicolon && strchr(semicolon + 1, ';'))
    return split_at(line, ";");
  line[strcspn(line, ";")] = '\0';
  if (strchr(line, '|'))
    return split_at(line, "|");
  if (has_header && strchr(line, '\t') && !strstr(line, " \t") && !strstr(line, "\t "))
    return split_at(line, "\t");
  return split_at(line, commas_separate(g_strdelimit(line, "\t", ' ')) ? "," : " ");
}

static gboolean read_cell(const char *cell, double *number, int line, GError **error) {
  g_autofree char *copy = g_strdup(cell);
  const gboolean percent = g_str_has_suffix(copy, "%");
  if (percent)
    copy[strlen(copy) - 1] = '\0';
  if (!ss_number_at(copy, number, line, error))
    return FALSE;
  *number /= percent ? 100 : 1;
  return TRUE;
}

static int count_numbers(const Row *row) {
  int count = 0;
  double number = 0;
  for (char **cell = row->cells; *cell; cell++)
    count += ss_text_number(*cell, &number);
  return count;
}

/* Where a header row has a to f, and the probability; −1 for each that it lacks. */
static gboolean read_header(const Row *row, int columns[WEIGHTED_ROW]) {
  int found[WEIGHTED_ROW] = {-1, -1, -1, -1, -1, -1, -1};
  for (int column = count_cells(row) - 1; column >= 0; column--) {
    g_autofree char *name = g_ascii_strdown(row->cells[column], -1);
    if (name[0] >= 'a' && name[0] <= 'f' && !name[1])
      found[name[0] - 'a'] = column;
    else if (strcmp(name, "p") == 0 || g_str_has_prefix(name, "prob") ||
             strcmp(name, "weight") == 0)
      found[SS_FLAT_ROW] = column;
  }
  for (int i = 0; i < SS_FLAT_ROW; i++)
    if (found[i] < 0)
      return FALSE;
  memcpy(columns, found, sizeof found);
  return TRUE;
}

typedef struct {
  GArray *rows;
  int header_cells; /* 0 if no header names the columns */
  int columns[WEIGHTED_ROW];
} Table;

/* "#" starts a comment, unless it heads the index column or is a spreadsheet's error value. */
static void cut_comment(char *line) {
  char *mark = strchr(line, '#');
  if (mark &&
      !g_regex_match_simple("^#([\\s,;]+[aA][\\s,;]+[bB][\\s,;]|N/A|[A-Z/0]+[!?])", mark, 0, 0))
    *mark = '\0';
}

/* Titles and headers are the lines above the first with three numbers. Below it, only blank lines,
   rules and comments are passed over, so that a mistyped row is never dropped in silence. */
static void gather_rows(Table *table, const char *text) {
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  for (int i = 0; lines[i] && table->rows->len <= SS_MAX_MAPS; i++) {
    cut_comment(lines[i]);
    if (lines[i][strspn(lines[i], " \t,;|:=-\"[]`")] == '\0' || g_str_has_prefix(lines[i], "//"))
      continue;
    Row row = {i + 1,
               split_cells(lines[i], table->header_cells > 0 || !strpbrk(lines[i], "0123456789"))};
    const int numbers = count_numbers(&row);
    if (count_cells(&row) > 0 &&
        (table->rows->len > 0 || (numbers >= 3 && 2 * numbers > count_cells(&row)))) {
      g_array_append_val(table->rows, row);
      continue;
    }
    if (read_header(&row, table->columns))
      table->header_cells = count_cells(&row);
    row_clear(&row);
  }
}

static int first_filled(const Row *row) {
  int column = 0;
  while (row->cells[column] && !*row->cells[column])
    column++;
  return column;
}

/* Whether the rows start with a label, or with numbers that count up from 0 or 1 and would leave a
   whole map behind them. */
static gboolean has_index(const GArray *rows) {
  const Row *first = &g_array_index(rows, Row, 0);
  const int left = count_cells(first) - first_filled(first) - 1;
  gboolean labels = TRUE, counts = left == LEAF_STORM_ROW || left == WEIGHTED_ROW ||
                                   left == SS_LONGEST_ROW ||
                                   (left % SS_FLAT_ROW == 0 && rows->len > 1);
  double start = 0, number = 0;
  counts &=
      ss_text_number(cell_of(first, first_filled(first)), &start) && (start == 0 || start == 1);
  for (guint i = 0; i < rows->len; i++) {
    const Row *row = &g_array_index(rows, Row, i);
    const char *cell = cell_of(row, first_filled(row));
    labels &= g_unichar_isalpha(g_utf8_get_char(cell));
    counts &= ss_text_number(cell, &number) && number == start + i;
  }
  return labels || counts;
}

static gboolean add_by_header(SsCode *code, const Table *table, const Row *row, gboolean indexed,
                              GError **error) {
  /* A header may leave the index column without a name. */
  const int shift =
      count_cells(&g_array_index(table->rows, Row, 0)) == table->header_cells + 1 && indexed;
  double numbers[WEIGHTED_ROW] = {0};
  if (count_cells(row) > table->header_cells + shift)
    return ss_fail_at(error, row->line, _("This row has more cells than the header."));
  for (int i = 0; i < WEIGHTED_ROW; i++) {
    const char *cell = table->columns[i] < 0 ? "" : cell_of(row, table->columns[i] + shift);
    if ((i < SS_FLAT_ROW || *cell) && !read_cell(cell, &numbers[i], row->line, error))
      return FALSE;
  }
  return ss_add_at(code, ss_map_from_row(numbers, WEIGHTED_ROW), row->line, error);
}

static gboolean add_by_place(SsCode *code, const Row *row, gboolean indexed, int *length,
                             GError **error) {
  const int first = first_filled(row) + indexed, count = count_cells(row) - first;
  double numbers[SS_LONGEST_ROW + 1] = {0};
  for (int i = 0; i < count; i++)
    if (!read_cell(cell_of(row, first + i), &numbers[MIN(i, SS_LONGEST_ROW)], row->line, error))
      return FALSE;
  if (count != LEAF_STORM_ROW && count / 2 != SS_FLAT_ROW / 2 && count / 2 != SS_SOLID_ROW / 2)
    return ss_fail_at(
        error, row->line,
        _("A row is a b c d e f with or without p, or Leaf Storm's four numbers. This one has %d."),
        count);
  if (*length > 0 && count != *length)
    return ss_fail_at(error, row->line, _("This row has %d numbers, and the first has %d."), count,
                      *length);
  *length = count;
  const SsPose leaf = {numbers[2], numbers[3], numbers[1], numbers[0] / 100, numbers[0] / 100, 0};
  return ss_add_at(code,
                   count == LEAF_STORM_ROW ? (SsMap){.affine = ss_pose_affine(leaf)}
                                           : ss_map_from_row(numbers, count),
                   row->line, error);
}

SsCode *ss_table_read(const char *text, GError **error) {
  g_autoptr(SsCode) code = ss_code_new(_("Fractal"));
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(Row));
  Table table = {.rows = rows};
  g_array_set_clear_func(rows, (GDestroyNotify)row_clear);
  gather_rows(&table, text);
  const gboolean indexed = rows->len > 0 && has_index(rows);
  int length = 0;
  for (guint i = 0; i < rows->len; i++) {
    const Row *row = &g_array_index(rows, Row, i);
    if (table.header_cells > 0 ? !add_by_header(code, &table, row, indexed, error)
                               : !add_by_place(code, row, indexed, &length, error))
      return NULL;
  }
  return g_steal_pointer(&code);
}

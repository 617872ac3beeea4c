#include "bridge/photo/listing.h"

#include "bridge/photo/draft.h"
#include "core/base/error.h"

#include <glib/gi18n-lib.h>

enum { MOST_PHOTOS = 1000000 };

typedef struct {
  const SsPhotoSearch *folders;
  GFile *input;
  GCancellable *cancellable;
  char **patterns;
  GHashTable *entered; /* folders by their identity, as links may lead in a circle */
  GArray *found;
} Search;

static void clear_listed(void *data) {
  SsListed *listed = data;
  g_free(listed->name);
  g_free(listed->result);
  g_clear_error(&listed->problem);
}

/* The form in which names compare: case and the way accents are encoded do not count. */
static char *comparable(const char *name) {
  g_autofree char *valid = g_utf8_make_valid(name, -1), *folded = g_utf8_casefold(valid, -1);
  return g_utf8_normalize(folded, -1, G_NORMALIZE_DEFAULT_COMPOSE);
}

static gboolean matches(const char *name, char **patterns) {
  g_autofree char *shown = g_filename_display_name(name), *folded = comparable(shown);
  for (; *patterns; patterns++)
    if (g_pattern_match_simple(g_strstrip(*patterns), folded))
      return TRUE;
  return FALSE;
}

static gboolean is_new(const Search *search, GFile *folder) {
  char *identity = ss_file_identity(folder);
  return !identity || g_hash_table_add(search->entered, identity);
}

static gboolean search_folder(Search *search, GFile *folder, GError **error) {
  g_autoptr(GDir) entries = g_dir_open(g_file_peek_path(folder), 0, error);
  for (const char *name = NULL; entries && (name = g_dir_read_name(entries));) {
    if (search->found->len > MOST_PHOTOS || g_cancellable_is_cancelled(search->cancellable))
      break;
    g_autoptr(GFile) file = g_file_get_child(folder, name);
    const gboolean is_folder = g_file_test(g_file_peek_path(file), G_FILE_TEST_IS_DIR);
    SsListed listed = {0};
    if (name[0] == '.' || (is_folder ? !search->folders->subfolders || !is_new(search, file) ||
                                           search_folder(search, file, &listed.problem)
                                     : !matches(name, search->patterns)))
      continue;
    listed.name = g_file_get_relative_path(search->input, file);
    g_array_append_val(search->found, listed);
  }
  return entries != NULL;
}

static int by_name(const void *a, const void *b) {
  return strcmp(((const SsListed *)a)->name, ((const SsListed *)b)->name);
}

static char *with_extension(const char *name, SsPhotoFormat format, gboolean replacing) {
  if (format == SS_PHOTO_OTHER || ss_photo_format_of_name(name) == format)
    return g_strdup(name);
  const char *dot = strrchr(name, '.');
  const gsize stem =
      replacing && dot && !strchr(dot, G_DIR_SEPARATOR) ? (gsize)(dot - name) : strlen(name);
  return g_strdup_printf("%.*s%s", (int)stem, name, ss_photo_extension(format));
}

/* Where a.jpg and a.png would both become a.tif, they become a.jpg.tif and a.png.tif. */
static void name_results(GArray *found, SsPhotoFormat format) {
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                        shared = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < found->len; i++) {
    SsListed *listed = &g_array_index(found, SsListed, i);
    listed->result = with_extension(listed->name, format, TRUE);
    if (!g_hash_table_add(taken, comparable(listed->result)))
      g_hash_table_add(shared, comparable(listed->result));
  }
  for (guint i = 0; i < found->len; i++) {
    SsListed *listed = &g_array_index(found, SsListed, i);
    g_autofree char *key = comparable(listed->result);
    if (g_hash_table_contains(shared, key)) {
      g_free(listed->result);
      listed->result = with_extension(listed->name, format, FALSE);
    }
  }
}

GArray *ss_list_photos(const SsPhotoSearch *folders, GCancellable *cancellable, GError **error) {
  g_autoptr(GFile) input = g_file_new_for_path(folders->input),
                   output = folders->output ? g_file_new_for_path(folders->output) : NULL;
  g_autofree char *folded = comparable(folders->pattern), *shown = g_file_get_parse_name(input);
  g_auto(GStrv) patterns = g_strsplit(folded, ";", -1);
  g_autoptr(GHashTable) entered = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(SsListed));
  Search search = {folders, input, cancellable, patterns, entered, found};
  g_array_set_clear_func(found, clear_listed);
  is_new(&search, input);
  if (output)
    is_new(&search, output);
  if (!search_folder(&search, input, error) ||
      g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  if (found->len == 0 || found->len > MOST_PHOTOS) {
    if (found->len == 0)
      ss_fail(error, _("No file in “%s” matches “%s”."), shown, folders->pattern);
    else
      ss_fail_at_limit(error, _("“%s” has more than %d photos."), shown, MOST_PHOTOS);
    return NULL;
  }
  g_array_sort(found, by_name);
  name_results(found, folders->format);
  return g_steal_pointer(&found);
}

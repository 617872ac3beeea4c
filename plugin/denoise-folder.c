/* plug-in-selfsame-denoise-folder */
#include "core/base/error.h"
#include "core/denoise/noise-file.h"
#include "plugin/photo-file.h"
#include "plugin/procedure.h"
#include "plugin/procedures.h"
#include "ui/denoise-dialog.h"

#include <glib/gi18n-lib.h>

enum { MAX_PARTS = 4096, MAX_FAILURES_LISTED = 20 };

static const SsOption OPTIONS[] = {
    {SS_OPTION_FOLDER, "input", N_("_Photos in"),
     N_("The folder of photos to denoise. Folders inside it are left out")},
    {SS_OPTION_FOLDER, "output", N_("Results i_n"),
     N_("Another folder, for the results. It is made if need be")},
    {SS_OPTION_TEXT, "pattern", N_("_File names"),
     N_("Patterns with * and ?, separated by semicolons. Case does not matter"),
     .text = "*.jpg; *.jpeg; *.png; *.tif; *.tiff; *.webp"},
    {SS_OPTION_FLAG, "overwrite", N_("Over_write earlier results"),
     N_("Without this, photos that have a result are skipped, so a stopped run can resume")},
    {SS_OPTION_INTEGER, "part", N_("Part"),
     N_("Which share of the files to take, when several processes share a folder"), .standard = 1,
     .lowest = 1, .highest = MAX_PARTS},
    {SS_OPTION_INTEGER, "parts", N_("Parts"), N_("Into how many shares the files are dealt"),
     .standard = 1, .lowest = 1, .highest = MAX_PARTS},
    SS_DENOISE_PROFILE_OPTION,
    {.name = NULL},
};

typedef struct {
  GFile *input, *output;
  gboolean overwrite;
  SsDenoiseRequest request;
  int done, skipped, failed;
  GString *failures;
} Batch;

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

static int by_name(const void *a, const void *b) {
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Sorted, so that every process deals the shares alike. Hidden files are left out. */
static GPtrArray *list_photos(GFile *folder, const char *pattern, GError **error) {
  g_autoptr(GDir) entries = g_dir_open(g_file_peek_path(folder), 0, error);
  if (!entries)
    return NULL;
  g_autofree char *folded = comparable(pattern);
  g_auto(GStrv) patterns = g_strsplit(folded, ";", -1);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (const char *name = g_dir_read_name(entries); name; name = g_dir_read_name(entries)) {
    g_autofree char *path = g_build_filename(g_file_peek_path(folder), name, NULL);
    if (name[0] != '.' && matches(name, patterns) && !g_file_test(path, G_FILE_TEST_IS_DIR))
      g_ptr_array_add(names, g_strdup(name));
  }
  g_ptr_array_sort(names, by_name);
  if (names->len > 0)
    return g_steal_pointer(&names);
  g_autofree char *shown = g_file_get_parse_name(folder);
  g_set_error(error, SS_ERROR, SS_ERROR_INVALID, _("No file in “%s” matches “%s”."), shown,
              pattern);
  return NULL;
}

static gboolean prepare_output(const Batch *batch, GError **error) {
  if (ss_same_file(batch->input, batch->output))
    return ss_fail(error,
                   _("The results need a folder of their own, so that no original is replaced."));
  /* Unlike GIO's, this does not mind another process making the folder at the same moment. */
  if (g_mkdir_with_parents(g_file_peek_path(batch->output), 0777) == 0)
    return TRUE;
  const int cause = errno;
  g_autofree char *shown = g_file_get_parse_name(batch->output);
  g_set_error(error, G_IO_ERROR, (int)g_io_error_from_errno(cause),
              _("Cannot make the folder “%s”: %s."), shown, g_strerror(cause));
  return FALSE;
}

static void denoise_one(Batch *batch, const char *name, const char *place, SsTask *task) {
  g_autoptr(GFile) input = g_file_get_child(batch->input, name),
                   output = g_file_get_child(batch->output, name);
  g_autofree char *shown = g_filename_display_name(name);
  g_autoptr(GError) error = NULL;
  if (!batch->overwrite && g_file_query_exists(output, NULL)) {
    batch->skipped++;
    return;
  }
  /* Loading and exporting take the bar over, so each photo claims it again. */
  gimp_progress_init_printf(_("Denoising %s: %s"), place, shown);
  gimp_progress_update(task->span.start);
  if (ss_denoise_photo_file(input, output, batch->overwrite, &batch->request, task, &error)) {
    batch->done++;
    g_printerr("%s %s\n", place, shown);
    return;
  }
  g_printerr("%s %s: %s\n", place, shown, error->message);
  if (++batch->failed <= MAX_FAILURES_LISTED)
    g_string_append_printf(batch->failures, "\n%s: %s", shown, error->message);
}

static gboolean denoise_all(Batch *batch, GObject *config, GError **error) {
  const guint part = (guint)ss_option_integer(config, "part"),
              parts = (guint)ss_option_integer(config, "parts");
  SsNoiseProfile profile;
  if (part > parts)
    return ss_fail(error, _("There is no part %u of %u."), part, parts);
  if (batch->request.profile &&
      !ss_noise_load(&profile, batch->request.profile, SS_MAX_CHANNELS, error))
    return FALSE;
  g_autofree char *pattern = ss_option_text(config, "pattern");
  g_autoptr(GPtrArray) names = list_photos(batch->input, pattern, error);
  if (!names || !prepare_output(batch, error))
    return FALSE;
  SsTask task = ss_procedure_task(_("Denoising"));
  const SsSpan whole = task.span;
  for (guint i = part - 1; i < names->len; i += parts) {
    g_autofree char *place = g_strdup_printf("%u/%u", i + 1, names->len);
    ss_task_enter(&task, whole, (double)i / names->len, (double)(i + parts) / names->len);
    denoise_one(batch, names->pdata[i], place, &task);
  }
  gimp_progress_update(1);
  if (batch->failed > 0)
    g_set_error(error, SS_ERROR, SS_ERROR_INVALID,
                _("Failed: %d. Denoised: %d. Skipped, as their results exist: %d.%s"),
                batch->failed, batch->done, batch->skipped, batch->failures->str);
  return batch->failed == 0;
}

static GimpValueArray *run(GimpProcedure *procedure, GimpProcedureConfig *procedure_config,
                           G_GNUC_UNUSED void *data) {
  GObject *config = G_OBJECT(procedure_config);
  const gboolean interactive = ss_option_integer(config, "run-mode") == GIMP_RUN_INTERACTIVE;
  GError *error = NULL;
  ss_procedure_start(procedure);
  if (interactive && !ss_denoise_folder_dialog(procedure, G_OBJECT(procedure_config), OPTIONS))
    return ss_procedure_cancelled(procedure);
  g_autoptr(GFile) input = ss_option_required_file(config, "input", &error);
  g_autoptr(GFile) output = input ? ss_option_required_file(config, "output", &error) : NULL;
  g_autoptr(GString) failures = g_string_new(NULL);
  g_auto(SsDenoiseRequest) request = {0};
  if (!output || !ss_denoise_read_config(&request, config, &error))
    return ss_procedure_finish(procedure, error);
  Batch batch = {.input = input,
                 .output = output,
                 .overwrite = ss_option_integer(config, "overwrite"),
                 .request = request,
                 .failures = failures};
  if (!denoise_all(&batch, config, &error))
    return ss_procedure_finish(procedure, error);
  g_autofree char *summary = g_strdup_printf(
      _("Denoised: %d. Skipped, as their results exist: %d."), batch.done, batch.skipped);
  if (interactive)
    gimp_message(summary);
  GimpValueArray *values = ss_procedure_finish(procedure, NULL);
  GIMP_VALUES_SET_INT(values, 1, batch.done);
  GIMP_VALUES_SET_INT(values, 2, batch.skipped);
  return values;
}

GimpProcedure *ss_denoise_folder_procedure(GimpPlugIn *plug_in, const char *name) {
  GimpProcedure *procedure = ss_procedure_new_without_image(plug_in, name, run);
  gimp_procedure_set_sensitivity_mask(procedure, GIMP_PROCEDURE_SENSITIVE_ALWAYS);
  gimp_procedure_set_menu_label(procedure, _("Denoise a _Folder..."));
  gimp_procedure_add_menu_path(procedure, "<Image>/Filters/Enhance");
  gimp_procedure_set_documentation(
      procedure, _("Denoise a folder of photos into another"),
      _("Keeps each photo's name, format, depth, colour profile and metadata. A broken file is "
        "reported and skipped, and the call then fails at its end."),
      name);
  ss_procedure_add_options(procedure, OPTIONS);
  ss_procedure_add_options(procedure, SS_DENOISE_OPTIONS);
  ss_procedure_add_options(procedure, SS_DENOISE_FLAW_OPTIONS);
  gimp_procedure_add_int_return_value(procedure, "denoised", _("Denoised"),
                                      _("The number of results written"), 0, G_MAXINT, 0,
                                      G_PARAM_READWRITE);
  gimp_procedure_add_int_return_value(procedure, "skipped", _("Skipped"),
                                      _("The number of photos that had a result already"), 0,
                                      G_MAXINT, 0, G_PARAM_READWRITE);
  return procedure;
}

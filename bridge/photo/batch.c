#include "bridge/photo/batch.h"

#include "bridge/photo/codec.h"
#include "bridge/photo/draft.h"
#include "core/base/error.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <math.h>

void ss_batch_clear(SsBatch *batch) {
  ss_photo_request_clear(&batch->folders);
  g_clear_object(&batch->input);
  g_clear_object(&batch->output);
  g_clear_pointer(&batch->photos, g_array_unref);
  g_clear_pointer(&batch->originals, g_hash_table_unref);
  if (batch->remarks)
    g_string_free(g_steal_pointer(&batch->remarks), TRUE);
}

/* Unlike GIO's, this does not mind another process making the folder at the same moment. */
static gboolean make_folder(GFile *folder, GError **error) {
  if (g_mkdir_with_parents(g_file_peek_path(folder), 0777) == 0)
    return TRUE;
  const int cause = errno;
  g_autofree char *shown = g_file_get_parse_name(folder);
  return ss_fail(error, _("Cannot make the folder “%s”: %s."), shown, g_strerror(cause));
}

gboolean ss_batch_prepare(SsBatch *batch, GError **error) {
  const SsPhotoRequest *folders = &batch->folders;
  if (!ss_photo_request_check(folders, error))
    return FALSE;
  batch->input = g_file_new_for_path(folders->files.input);
  batch->output = g_file_new_for_path(folders->files.output);
  if (folders->part > folders->parts)
    return ss_fail(error, _("There is no part %d of %d."), folders->part, folders->parts);
  if (ss_same_file(batch->input, batch->output))
    return ss_fail(error,
                   _("The results need a folder of their own, so that no original is replaced."));
  batch->photos = ss_codec_check(folders->files.format, error)
                      ? ss_list_photos(&folders->files, NULL, error)
                      : NULL;
  if (!batch->photos || !make_folder(batch->output, error))
    return FALSE;
  g_autoptr(GFile) result = g_file_get_child(batch->output, "result");
  g_auto(SsDraft) trial = {0};
  return ss_draft_open(&trial, result, error);
}

static const SsListed *photo_at(const SsBatch *batch, int index) {
  return &g_array_index(batch->photos, SsListed, index);
}

static gboolean is_skipped(const SsBatch *batch, const SsListed *photo) {
  g_autoptr(GFile) output = g_file_resolve_relative_path(batch->output, photo->result);
  return !photo->problem && !batch->folders.rework.overwrite && g_file_query_exists(output, NULL);
}

/* A file's size stands for the time that it takes. */
static double size_of(const SsBatch *batch, const SsListed *photo) {
  g_autoptr(GFile) input = g_file_resolve_relative_path(batch->input, photo->name);
  GStatBuf facts;
  return g_stat(g_file_peek_path(input), &facts) == 0 ? (double)facts.st_size + 1 : 1;
}

/* A photo on its way. It has a job, or an error. */
typedef struct {
  int place; /* from 1; 0 if there is no photo */
  SsPhotoJob *job;
  GError *error;
} Passage;

/* While one photo is treated, the one before it is saved and the next is loaded. */
typedef struct {
  SsBatch *batch;
  Passage treated, loaded;
  int next; /* the index from which to look for a photo to load */
} Line;

static SsPhotoJob *load(const SsBatch *batch, const SsListed *photo, GError **error) {
  g_autoptr(GFile) input = g_file_resolve_relative_path(batch->input, photo->name),
                   output = g_file_resolve_relative_path(batch->output, photo->result),
                   folder = g_file_get_parent(output);
  g_autofree char *identity = ss_file_identity(output), *shown = g_file_get_parse_name(output);
  SsTask task = ss_task_new(gimp_get_num_processors());
  if (photo->problem)
    ss_fail(error, "%s", photo->problem->message);
  else if (identity && g_hash_table_contains(batch->originals, identity))
    ss_fail(error, _("The result “%s” would replace the original."), shown);
  else if (make_folder(folder, error))
    return ss_photo_job_load(&batch->folders.rework, input, output, &task, error);
  return NULL;
}

static void load_next(Line *line) {
  SsBatch *batch = line->batch;
  for (; line->loaded.place == 0 && line->next < (int)batch->photos->len && !batch->stopped;
       line->next += batch->folders.parts) {
    const SsListed *photo = photo_at(batch, line->next);
    if (is_skipped(batch, photo)) {
      batch->skipped++;
      continue;
    }
    line->loaded.place = line->next + 1;
    line->loaded.job = load(batch, photo, &line->loaded.error);
  }
}

static void passage_clear(Passage *passage) {
  g_clear_pointer(&passage->job, ss_photo_job_free);
  g_clear_error(&passage->error);
  passage->place = 0;
}

static void take_note(SsBatch *batch, const Passage *passage, SsPhotoParts left_out) {
  g_autofree char *shown = g_filename_display_name(photo_at(batch, passage->place - 1)->name),
                  *remark = passage->error ? g_strdup(passage->error->message)
                            : left_out     ? ss_describe_left_out(left_out)
                                           : NULL;
  batch->done += !passage->error;
  batch->failed += passage->error != NULL;
  if (remark)
    g_string_append_printf(batch->remarks, "%s: %s\n", shown, remark);
  g_printerr("%d/%u %s%s%s\n", passage->place, batch->photos->len, shown, remark ? ": " : "",
             remark ? remark : "");
}

static void save_treated(Line *line) {
  Passage *passage = &line->treated;
  SsTask task = ss_task_new(gimp_get_num_processors());
  SsPhotoParts left_out = 0;
  if (passage->place == 0)
    return;
  if (!passage->error)
    ss_photo_job_save(passage->job, &left_out, &task, &passage->error);
  if (!g_error_matches(passage->error, SS_ERROR, SS_ERROR_CANCELLED))
    take_note(line->batch, passage, left_out);
  passage_clear(passage);
}

static gboolean run_errand(void *data) {
  Line *line = data;
  const gboolean saves = line->treated.place > 0;
  if (saves)
    save_treated(line);
  else
    load_next(line);
  return saves;
}

static void survey(SsBatch *batch) {
  batch->originals = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (int i = 0; i < (int)batch->photos->len; i++) {
    const SsListed *photo = photo_at(batch, i);
    g_autoptr(GFile) input = g_file_resolve_relative_path(batch->input, photo->name);
    char *identity = ss_file_identity(input);
    if (identity)
      g_hash_table_add(batch->originals, identity);
    if (i % batch->folders.parts == batch->folders.part - 1 && !is_skipped(batch, photo))
      batch->bytes_left += size_of(batch, photo);
  }
}

static void report(double fraction, void *data) {
  const SsBatch *batch = ((const Line *)data)->batch;
  batch->watcher.progress((batch->bytes_done + fraction * batch->bytes_present) /
                              MAX(batch->bytes_done + batch->bytes_left, 1),
                          batch->watcher.data);
}

static void treat_loaded(Line *line) {
  SsBatch *batch = line->batch;
  Passage present = line->loaded;
  line->loaded = (Passage){0};
  batch->place = present.place;
  batch->present = photo_at(batch, present.place - 1);
  batch->bytes_present = size_of(batch, batch->present);
  batch->task = ss_task_new(gimp_get_num_processors());
  batch->task.progress = report;
  batch->task.errand = run_errand;
  batch->task.progress_data = line;
  batch->watcher.starting(batch->watcher.data);
  report(0, line);
  if (present.job)
    ss_photo_job_treat(present.job, &batch->task, &present.error);
  save_treated(line);
  line->treated = present;
  batch->bytes_done += batch->bytes_present;
  batch->bytes_left = MAX(batch->bytes_left - batch->bytes_present, 0);
}

void ss_batch_run(SsBatch *batch, SsBatchWatcher watcher) {
  Line line = {batch, .next = batch->folders.part - 1};
  survey(batch);
  batch->watcher = watcher;
  batch->remarks = g_string_new(NULL);
  batch->start = g_get_monotonic_time();
  for (load_next(&line); line.loaded.place > 0 && !batch->stopped; load_next(&line))
    treat_loaded(&line);
  save_treated(&line);
  passage_clear(&line.loaded);
}

void ss_batch_stop(SsBatch *batch) {
  batch->stopped = TRUE;
  ss_task_cancel(&batch->task);
}

static char *describe_time(double seconds) {
  const int minutes = (int)lrint(MIN(seconds / 60, 1e8));
  if (seconds < 55)
    return g_strdup_printf(_("about %d s left"), 5 * (int)ceil(MAX(seconds, 1) / 5));
  return minutes < 60 ? g_strdup_printf(_("about %d min left"), minutes)
                      : g_strdup_printf(_("about %d h %d min left"), minutes / 60, minutes % 60);
}

char *ss_batch_describe_progress(const SsBatch *batch) {
  g_autofree char *shown = g_filename_display_name(batch->present->name);
  /* Translators: a photo's number, how many there are, and its name. */
  g_autofree char *place =
      g_strdup_printf(_("%d of %u: %s"), batch->place, batch->photos->len, shown);
  if (batch->done == 0)
    return g_steal_pointer(&place);
  const double taken = (double)(g_get_monotonic_time() - batch->start) / G_USEC_PER_SEC;
  g_autofree char *left = describe_time(taken * batch->bytes_left / batch->bytes_done);
  return g_strdup_printf("%s (%s)", place, left);
}

char *ss_batch_describe_end(const SsBatch *batch) {
  GString *text = g_string_new(NULL);
  if (batch->stopped)
    g_string_append_printf(text, "%s ", _("Stopped."));
  if (batch->failed > 0)
    g_string_append_printf(text, _("Failed: %d. "), batch->failed);
  g_string_append_printf(text, _("Written: %d."), batch->done);
  if (batch->skipped > 0)
    g_string_append_printf(text, _(" Skipped, as their results exist: %d."), batch->skipped);
  return g_string_free(text, FALSE);
}

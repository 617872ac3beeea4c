/* Where an open file can be deleted, it loses its name at once. Windows does not allow that, so
   there a process that is killed leaves its file, which the next one deletes. */
#include "core/base/scratch-file.h"

#include "core/base/error.h"

#include <glib/gi18n-lib.h>

static const char PREFIX[] = "selfsame-scratch-";

static gboolean explained(gboolean done, GError **error) {
  if (!done)
    g_prefix_error(error, _("Cannot use a temporary file: "));
  return done;
}

static void delete_leftovers(const char *folder) {
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  for (const char *name = NULL; entries && (name = g_dir_read_name(entries));) {
    g_autoptr(GFile) file = g_file_new_build_filename(folder, name, NULL);
    if (g_str_has_prefix(name, PREFIX))
      g_file_delete(file, NULL, NULL);
  }
}

gboolean ss_scratch_file_open(SsScratchFile *scratch, const char *folder, GError **error) {
  g_autofree char *unique = g_uuid_string_random(), *name = g_strconcat(PREFIX, unique, NULL);
  g_mkdir_with_parents(folder, 0700);
  delete_leftovers(folder);
  scratch->file = g_file_new_build_filename(folder, name, NULL);
  scratch->stream = g_file_create_readwrite(scratch->file, G_FILE_CREATE_PRIVATE, NULL, error);
  if (g_file_delete(scratch->file, NULL, NULL))
    g_clear_object(&scratch->file);
  return explained(scratch->stream != NULL, error);
}

void ss_scratch_file_clear(SsScratchFile *scratch) {
  g_clear_object(&scratch->stream);
  if (scratch->file)
    g_file_delete(scratch->file, NULL, NULL);
  g_clear_object(&scratch->file);
}

gboolean ss_scratch_file_write(SsScratchFile *scratch, const void *bytes, gsize size,
                               GError **error) {
  return explained(
      g_output_stream_write_all(g_io_stream_get_output_stream(G_IO_STREAM(scratch->stream)), bytes,
                                size, NULL, NULL, error),
      error);
}

gboolean ss_scratch_file_read(SsScratchFile *scratch, void *bytes, gsize size, GError **error) {
  gsize found = 0;
  const gboolean placed =
      scratch->reading || g_seekable_seek(G_SEEKABLE(scratch->stream), 0, G_SEEK_SET, NULL, error);
  scratch->reading = TRUE;
  return explained(
      placed &&
          g_input_stream_read_all(g_io_stream_get_input_stream(G_IO_STREAM(scratch->stream)), bytes,
                                  size, &found, NULL, error) &&
          (found == size || ss_fail(error, _("It is cut short."))),
      error);
}

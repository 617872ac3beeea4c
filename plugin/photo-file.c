#include "plugin/photo-file.h"

#include "bridge/drawable.h"
#include "core/base/error.h"
#include "plugin/denoise-drawables.h"
#include "plugin/procedure.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

/* What a file had, and so what its result must keep. */
typedef struct {
  GimpImage *image;
  gboolean has_profile;
} Photo;

static void photo_clear(Photo *photo) {
  if (photo->image)
    gimp_image_delete(photo->image);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Photo, photo_clear)

gboolean ss_same_file(GFile *a, GFile *b) {
  g_autoptr(GFileInfo) first =
      g_file_query_info(a, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  g_autoptr(GFileInfo) second =
      g_file_query_info(b, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  return first && second &&
         g_strcmp0(g_file_info_get_attribute_string(first, G_FILE_ATTRIBUTE_ID_FILE),
                   g_file_info_get_attribute_string(second, G_FILE_ATTRIBUTE_ID_FILE)) == 0;
}

/* GIMP's name for the format of a photo, by its extension, or NULL for any other kind of file. */
static const char *format_of(GFile *file) {
  static const char *const formats[][2] = {{".jpg", "jpeg"}, {".jpeg", "jpeg"}, {".jpe", "jpeg"},
                                           {".png", "png"},  {".tif", "tiff"},  {".tiff", "tiff"},
                                           {".webp", "webp"}};
  g_autofree char *name = g_ascii_strdown(g_file_peek_path(file), -1);
  for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
    if (g_str_has_suffix(name, formats[i][0]))
      return formats[i][1];
  return NULL;
}

static void set_if_known(GimpProcedureConfig *config, const char *name, gboolean value) {
  if (g_object_class_find_property(G_OBJECT_GET_CLASS(config), name))
    g_object_set(config, name, value, NULL);
}

/* GIMP's plain save would follow the preferences, which may strip metadata and profiles. */
static gboolean export_photo(const Photo *photo, GFile *file, const char *format, GError **error) {
  g_autofree char *name = g_strdup_printf("file-%s-export", format);
  GimpProcedure *export = format ? gimp_pdb_lookup_procedure(gimp_get_pdb(), name) : NULL;
  if (!export)
    return gimp_file_save(GIMP_RUN_NONINTERACTIVE, photo->image, file, NULL) ||
           ss_fail_with_gimp(error);
  g_autoptr(GimpProcedureConfig) config = gimp_procedure_create_config(export);
  g_object_set(config, "run-mode", GIMP_RUN_NONINTERACTIVE, "image", photo->image, "file", file,
               NULL);
  static const char *const kept[] = {"include-exif",     "include-xmp",
                                     "include-iptc",     "include-comment",
                                     "save-transparent", "save-transparent-pixels"};
  for (gsize i = 0; i < G_N_ELEMENTS(kept); i++)
    set_if_known(config, kept[i], TRUE);
  set_if_known(config, "include-color-profile", photo->has_profile);
  set_if_known(config, "include-thumbnail", FALSE);
  /* High enough not to put new artefacts into the smooth areas. */
  if (strcmp(format, "jpeg") == 0)
    g_object_set(config, "quality", 0.95, NULL);
  if (strcmp(format, "webp") == 0)
    g_object_set(config, "quality", 95.0, NULL);
  /* Level 9 takes several times as long as denoising, for a few percent. */
  if (strcmp(format, "png") == 0)
    g_object_set(config, "compression", 4, NULL);
  GimpValueArray *values = gimp_procedure_run_config(export, config);
  const gboolean exported = GIMP_VALUES_GET_ENUM(values, 0) == GIMP_PDB_SUCCESS;
  gimp_value_array_unref(values);
  return exported || ss_fail_with_gimp(error);
}

/* GIMP's WebP exporter reports success on a full disk, so the disk is asked itself. */
static gboolean has_room_left(const char *folder, GError **error) {
  g_autofree char *probe = g_build_filename(folder, ".probe", NULL);
  const gboolean written =
      g_file_set_contents_full(probe, "\n", 1, G_FILE_SET_CONTENTS_NONE, 0600, error);
  g_unlink(probe);
  return written;
}

/* The draft has the result's own name, which exporters go by, in a hidden folder beside it. */
static gboolean save_atomically(const Photo *photo, GFile *output, gboolean overwrite,
                                GError **error) {
  g_autofree char *parent = g_path_get_dirname(g_file_peek_path(output)),
                  *name = g_file_get_basename(output);
  g_autofree char *folder = g_build_filename(parent, ".selfsame-XXXXXX", NULL);
  if (!g_mkdtemp(folder)) {
    const int cause = errno;
    g_autofree char *shown = g_filename_display_name(parent);
    g_set_error(error, G_IO_ERROR, (int)g_io_error_from_errno(cause),
                _("Cannot write in “%s”: %s."), shown, g_strerror(cause));
    return FALSE;
  }
  g_autoptr(GFile) draft = g_file_new_build_filename(folder, name, NULL);
  const gboolean saved = export_photo(photo, draft, format_of(output), error) &&
                         has_room_left(folder, error) &&
                         g_file_move(draft, output,
                                     G_FILE_COPY_NO_FALLBACK_FOR_MOVE |
                                         (overwrite ? G_FILE_COPY_OVERWRITE : G_FILE_COPY_NONE),
                                     NULL, NULL, NULL, error);
  g_file_delete(draft, NULL, NULL);
  g_rmdir(folder);
  return saved;
}

/* Every layer with pixels of its own, at any depth. */
static gboolean gather_layers(GimpImage *image, GPtrArray *layers, GError **error) {
  GList *waiting = gimp_image_list_layers(image);
  gboolean usable = TRUE;
  for (; usable && waiting; waiting = g_list_delete_link(waiting, waiting)) {
    if (gimp_item_is_group(waiting->data))
      waiting = g_list_concat(waiting, gimp_item_list_children(waiting->data));
    else if (!gimp_item_is_text_layer(waiting->data)) {
      usable = ss_drawable_check(waiting->data, error);
      g_ptr_array_add(layers, waiting->data);
    }
  }
  g_list_free(waiting);
  g_ptr_array_add(layers, NULL);
  return usable;
}

static gboolean check_files(GFile *input, GFile *output, gboolean overwrite, GError **error) {
  g_autofree char *name = g_file_get_parse_name(output);
  g_autoptr(GFileInfo) found =
      g_file_query_info(input, G_FILE_ATTRIBUTE_STANDARD_TYPE, G_FILE_QUERY_INFO_NONE, NULL, error);
  if (!found)
    return FALSE;
  if (ss_same_file(input, output))
    g_set_error(error, SS_ERROR, SS_ERROR_INVALID, _("The result “%s” would replace the original."),
                name);
  else if (!overwrite && g_file_query_exists(output, NULL))
    g_set_error(error, SS_ERROR, SS_ERROR_INVALID, _("“%s” exists already."), name);
  else
    return TRUE;
  return FALSE;
}

gboolean ss_denoise_photo_file(GFile *input, GFile *output, gboolean overwrite,
                               const SsDenoiseRequest *request, SsTask *task, GError **error) {
  if (!check_files(input, output, overwrite, error))
    return FALSE;
  g_auto(Photo) photo = {.image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, input)};
  if (!photo.image)
    return ss_fail_with_gimp(error);
  g_autoptr(GimpColorProfile) profile = gimp_image_get_color_profile(photo.image);
  g_autoptr(GPtrArray) layers = g_ptr_array_new();
  SsDenoiseJob job = {.request = *request};
  photo.has_profile = profile != NULL;
  gimp_image_undo_disable(photo.image);
  gimp_selection_none(photo.image);
  return gather_layers(photo.image, layers, error) &&
         ss_denoise_drawables(&job, photo.image, (GimpDrawable **)layers->pdata, task, error) &&
         save_atomically(&photo, output, overwrite, error);
}

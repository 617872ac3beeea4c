/* file-selfsame-load */
#include "bridge/collage/fic-picture.h"
#include "bridge/collage/options.h"
#include "core/base/error.h"
#include "plugin/common/procedure.h"
#include "plugin/procedures.h"
#include "ui/collage/fic-dialog.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static GBytes *read_file(GFile *file, GError **error) {
  g_autoptr(GFileInfo) info =
      g_file_query_info(file, G_FILE_ATTRIBUTE_STANDARD_SIZE "," G_FILE_ATTRIBUTE_STANDARD_TYPE,
                        G_FILE_QUERY_INFO_NONE, NULL, error);
  if (info && g_file_info_get_file_type(info) != G_FILE_TYPE_REGULAR)
    g_set_error_literal(error, SS_ERROR, SS_ERROR_INVALID, _("This is not a file."));
  else if (info && g_file_info_get_size(info) > SS_FIC_MAX_BYTES)
    g_set_error(error, SS_ERROR, SS_ERROR_LIMIT, _("It is larger than the limit of %d MiB."),
                SS_FIC_MAX_BYTES >> 20);
  else if (info)
    return g_file_load_bytes(file, NULL, NULL, error);
  return NULL;
}

static GimpImage *image_of(const SsFicPicture *picture, GError **error) {
  const SsRect area = picture->colour.area;
  const gboolean grey = picture->colour.channels == 1, alpha = picture->alpha.data != NULL;
  g_autoptr(GimpColorProfile) profile =
      picture->profile
          ? gimp_color_profile_new_from_icc_profile(g_bytes_get_data(picture->profile, NULL),
                                                    g_bytes_get_size(picture->profile), NULL)
          : NULL;
  if (picture->profile && !(profile && (grey ? gimp_color_profile_is_gray(profile)
                                             : gimp_color_profile_is_rgb(profile)))) {
    g_set_error_literal(error, SS_ERROR, SS_ERROR_INVALID, _("Its colour profile is damaged."));
    return NULL;
  }
  GimpImage *image = gimp_image_new_with_precision(
      area.width, area.height, grey ? GIMP_GRAY : GIMP_RGB, GIMP_PRECISION_U8_NON_LINEAR);
  gimp_image_undo_disable(image);
  if (profile)
    gimp_image_set_color_profile(image, profile);
  const GimpImageType type = grey    ? (alpha ? GIMP_GRAYA_IMAGE : GIMP_GRAY_IMAGE)
                             : alpha ? GIMP_RGBA_IMAGE
                                     : GIMP_RGB_IMAGE;
  GimpLayer *layer = gimp_layer_new(image, _("Background"), area.width, area.height, type, 100,
                                    gimp_image_get_default_new_layer_mode(image));
  gimp_image_insert_layer(image, layer, NULL, 0);
  g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(GIMP_DRAWABLE(layer));
  ss_fic_picture_write(picture, babl_format_get_space(gegl_buffer_get_format(buffer)), buffer,
                       area);
  return image;
}

/* Decodes at the next power of two, and lets GIMP reduce that. */
static GimpImage *decode(const SsFicContainer *container, double scale, GError **error) {
  const int doublings = MAX((int)ceil(log2(scale) - 1e-9), 0);
  const int width = MAX((int)lrint(scale * container->width), 1),
            height = MAX((int)lrint(scale * container->height), 1);
  g_auto(SsFicPicture) picture = {0};
  SsTask task = ss_progress_task(_("Opening"));
  GimpImage *image = ss_fic_decode(&picture, container, doublings, &task, error)
                         ? image_of(&picture, error)
                         : NULL;
  if (image && (width != picture.colour.area.width || height != picture.colour.area.height)) {
    gimp_context_push();
    gimp_context_set_interpolation(GIMP_INTERPOLATION_CUBIC);
    gimp_image_scale(image, width, height);
    gimp_context_pop();
  }
  if (image)
    gimp_image_undo_enable(image);
  return image;
}

static GimpValueArray *run(GimpProcedure *procedure, GimpRunMode mode, GFile *file,
                           G_GNUC_UNUSED GimpMetadata *metadata,
                           G_GNUC_UNUSED GimpMetadataLoadFlags *flags, GimpProcedureConfig *config,
                           G_GNUC_UNUSED void *data) {
  GError *error = NULL;
  SsFicContainer container;
  GimpImage *image = NULL;
  ss_procedure_start(procedure);
  g_autoptr(GBytes) bytes = read_file(file, &error);
  if (bytes &&
      ss_fic_unpack(&container, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), &error)) {
    if (mode == GIMP_RUN_INTERACTIVE &&
        !ss_fic_load_dialog(procedure, G_OBJECT(config), &container))
      return ss_procedure_cancelled(procedure);
    image = decode(&container, ss_fic_read_scale(G_OBJECT(config)), &error);
  }
  g_prefix_error(&error, _("Cannot open “%s”: "), gimp_file_get_utf8_name(file));
  GimpValueArray *values = ss_procedure_finish(procedure, error);
  if (image)
    GIMP_VALUES_SET_IMAGE(values, 1, image);
  return values;
}

GimpProcedure *ss_fic_load_procedure(GimpPlugIn *plug_in, const char *name) {
  GimpProcedure *procedure =
      gimp_load_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);
  gimp_procedure_set_menu_label(procedure, _("Selfsame fractal image"));
  gimp_procedure_set_documentation(procedure, _("Open a .fic file, at any scale"),
                                   _("The image has 8 bits a channel."), name);
  gimp_file_procedure_set_extensions(GIMP_FILE_PROCEDURE(procedure), "fic");
  gimp_file_procedure_set_magics(GIMP_FILE_PROCEDURE(procedure), "0,string,\\211FIC");
  ss_procedure_add_options(procedure, SS_LISTS(SS_FIC_LOAD_OPTIONS));
  return procedure;
}

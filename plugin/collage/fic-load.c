/* file-selfsame-load */
#include "bridge/collage/fic-picture.h"
#include "bridge/collage/options.h"
#include "bridge/collage/stored-picture.h"
#include "plugin/common/procedure.h"
#include "plugin/procedures.h"
#include "ui/collage/load-dialog.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static GimpImage *image_of(const SsFicPicture *picture, GError **error) {
  const SsRect area = picture->colour.area;
  const SsStoredShape shape = {area.width, area.height, picture->colour.channels == 1,
                               picture->alpha.data != NULL, picture->profile};
  const Babl *space = NULL;
  g_autoptr(GeglBuffer) buffer = NULL;
  if (!ss_stored_space(&space, shape.profile, shape.grey, error))
    return NULL;
  GimpImage *image = ss_stored_image_new(shape, &buffer);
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
  g_autoptr(GBytes) bytes = ss_read_stored_file(file, SS_FIC_MAX_BYTES, &error);
  if (bytes &&
      ss_fic_unpack(&container, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), &error)) {
    if (mode == GIMP_RUN_INTERACTIVE &&
        !ss_load_dialog(procedure, G_OBJECT(config), _("Open FIC Image"), container.width,
                        container.height))
      return ss_procedure_cancelled(procedure);
    image = decode(&container, ss_loading_read_config(G_OBJECT(config)).scale, &error);
  }
  g_prefix_error(&error, _("Cannot open “%s”: "), gimp_file_get_utf8_name(file));
  return ss_procedure_finish_loading(procedure, image, error);
}

GimpProcedure *ss_fic_load_procedure(GimpPlugIn *plug_in, const char *name) {
  GimpProcedure *procedure =
      gimp_load_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);
  gimp_procedure_set_menu_label(procedure, _("Selfsame fractal image"));
  gimp_procedure_set_documentation(procedure, _("Open a .fic file, at any scale"),
                                   _("The image has 8 bits a channel."), name);
  gimp_file_procedure_set_extensions(GIMP_FILE_PROCEDURE(procedure), "fic");
  gimp_file_procedure_set_magics(GIMP_FILE_PROCEDURE(procedure), "0,string,\\211FIC");
  ss_procedure_add_options(procedure, SS_LISTS(SS_SCALE_OPTIONS));
  return procedure;
}

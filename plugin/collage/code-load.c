/* file-selfsame-collage-load */
#include "bridge/collage/options.h"
#include "bridge/collage/stored-picture.h"
#include "plugin/common/procedure.h"
#include "plugin/procedures.h"
#include "ui/collage/load-dialog.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static GimpImage *decode(SsCollageResult *result, SsLoading loading, GError **error) {
  const SsCollageCode *code = &result->run.code;
  const SsImage size = {MAX((int)lrint(loading.scale * code->width), 1),
                        MAX((int)lrint(loading.scale * code->height), 1)};
  const SsCollageJob job = {
      .decoding = {loading.iterations > 0 ? loading.iterations : result->extras.iterations,
                   result->extras.outlines}};
  SsTask task = ss_progress_task(_("Opening"));
  g_autoptr(GeglBuffer) buffer = NULL;
  if (!ss_collage_decode_loaded(result, &size, &job, &task, error))
    return NULL;
  GimpImage *image =
      ss_stored_image_new((SsStoredShape){size.width, size.height, code->channels == 1,
                                          result->alpha.data != NULL, result->extras.profile},
                          &buffer);
  if (!ss_collage_write(&(SsPixels){.output = buffer}, result, &result->run.result,
                        ss_image_rect(&size), &task, error)) {
    g_clear_object(&buffer);
    gimp_image_delete(image);
    return NULL;
  }
  gimp_image_undo_enable(image);
  return image;
}

static GimpValueArray *run(GimpProcedure *procedure, GimpRunMode mode, GFile *file,
                           G_GNUC_UNUSED GimpMetadata *metadata,
                           G_GNUC_UNUSED GimpMetadataLoadFlags *flags, GimpProcedureConfig *config,
                           G_GNUC_UNUSED void *data) {
  GError *error = NULL;
  g_auto(SsCollageResult) result = {0};
  GimpImage *image = NULL;
  ss_procedure_start(procedure);
  /* GIMP hands over a local file, also for a remote one. */
  if (ss_collage_load(&result, g_file_peek_path(file), FALSE, &error)) {
    if (mode == GIMP_RUN_INTERACTIVE &&
        !ss_load_dialog(procedure, G_OBJECT(config), _("Open Collage Code"), result.run.code.width,
                        result.run.code.height))
      return ss_procedure_cancelled(procedure);
    image = decode(&result, ss_loading_read_config(G_OBJECT(config)), &error);
  }
  return ss_procedure_finish_loading(procedure, image, error);
}

GimpProcedure *ss_collage_load_procedure(GimpPlugIn *plug_in, const char *name) {
  GimpProcedure *procedure =
      gimp_load_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);
  gimp_procedure_set_menu_label(procedure, _("Selfsame collage code"));
  gimp_procedure_set_documentation(procedure, _("Decode a .collage file, at any scale"),
                                   _("The image has 8 bits a channel."), name);
  gimp_file_procedure_set_extensions(GIMP_FILE_PROCEDURE(procedure), "collage");
  gimp_file_procedure_set_magics(GIMP_FILE_PROCEDURE(procedure), "0,string,\\211COL");
  ss_procedure_add_options(procedure, SS_LISTS(SS_SCALE_OPTIONS, SS_CODE_LOAD_OPTIONS));
  return procedure;
}

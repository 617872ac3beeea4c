/* plug-in-selfsame-denoise */
#include "bridge/drawable.h"
#include "core/base/error.h"
#include "plugin/denoise-drawables.h"
#include "plugin/procedure.h"
#include "plugin/procedures.h"
#include "ui/denoise-dialog.h"

#include <glib/gi18n-lib.h>

static double selected_pixels(GimpDrawable *drawable) {
  SsRect rect;
  return gimp_drawable_mask_intersect(drawable, &rect.x, &rect.y, &rect.width, &rect.height)
             ? ss_rect_pixels(rect)
             : 0;
}

/* Returns the drawable to preview: the one of which most is to be denoised. */
static GimpDrawable *check_drawables(GimpDrawable **drawables, GError **error) {
  GimpDrawable *largest = NULL;
  double most = 0;
  for (int i = 0; drawables && drawables[i]; i++) {
    if (!ss_drawable_check(drawables[i], error))
      return NULL;
    const double pixels = selected_pixels(drawables[i]);
    largest = pixels > most ? drawables[i] : largest;
    most = MAX(most, pixels);
  }
  if (!largest)
    g_set_error_literal(error, SS_ERROR, SS_ERROR_INVALID,
                        drawables && drawables[0] ? _("The selection lies outside the layer.")
                                                  : _("Select a layer, mask or channel first."));
  return largest;
}

static GimpValueArray *run(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                           GimpDrawable **drawables, GimpProcedureConfig *config,
                           G_GNUC_UNUSED void *data) {
  GError *error = NULL;
  ss_procedure_start(procedure);
  GimpDrawable *shown = check_drawables(drawables, &error);
  if (!shown)
    return ss_procedure_finish(procedure, error);
  if (mode == GIMP_RUN_INTERACTIVE && !ss_denoise_dialog(procedure, config, shown))
    return ss_procedure_cancelled(procedure);

  g_auto(SsDenoiseRequest) request = {0};
  g_autofree char *save_profile = NULL;
  if (!ss_denoise_read_config(&request, G_OBJECT(config), &error) ||
      !ss_option_path(G_OBJECT(config), "save-profile", &save_profile, &error))
    return ss_procedure_finish(procedure, error);
  /* Repeating the filter on the next photo must not overwrite this one's profile. */
  g_object_set(config, "save-profile", NULL, NULL);
  SsDenoiseJob job = {request, ss_option_integer(G_OBJECT(config), "keep-editable"), save_profile,
                      0};
  SsTask task = ss_procedure_task(_("Denoising"));
  if (!ss_denoise_drawables(&job, image, drawables, &task, &error))
    return ss_procedure_finish(procedure, error);
  gimp_progress_update(1);
  if (mode != GIMP_RUN_NONINTERACTIVE)
    gimp_displays_flush();
  GimpValueArray *values = ss_procedure_finish(procedure, NULL);
  GIMP_VALUES_SET_DOUBLE(values, 1, job.noise);
  return values;
}

GimpProcedure *ss_denoise_procedure(GimpPlugIn *plug_in, const char *name) {
  GimpProcedure *procedure =
      gimp_image_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);
  /* Indexed images too, so that they get a reason instead of a greyed-out entry. */
  gimp_procedure_set_image_types(procedure, "*");
  gimp_procedure_set_sensitivity_mask(procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                                     GIMP_PROCEDURE_SENSITIVE_DRAWABLES);
  gimp_procedure_set_menu_label(procedure, _("_Multiparent Denoise..."));
  gimp_procedure_add_menu_path(procedure, "<Image>/Filters/Enhance");
  gimp_procedure_set_documentation(procedure, _("Remove noise and keep detail"),
                                   _("Measures the noise by scale, colour and brightness, then "
                                     "rebuilds each small block from the blocks that resemble it."),
                                   name);
  ss_procedure_add_options(procedure, SS_DENOISE_OPTIONS);
  ss_procedure_add_options(procedure, SS_DENOISE_LAYER_OPTIONS);
  gimp_procedure_add_double_return_value(procedure, "noise", _("Noise"),
                                         _("The fine luma noise of the first drawable, as a sigma"),
                                         0, G_MAXDOUBLE, 0, G_PARAM_READWRITE);
  return procedure;
}

/* plug-in-selfsame-collage */
#include "bridge/collage-options.h"
#include "core/base/error.h"
#include "plugin/procedure.h"
#include "plugin/procedures.h"
#include "ui/collage-dialog.h"

#include <glib/gi18n-lib.h>

/* The earlier iterations, as layers that are not in the image yet. */
typedef struct {
  GimpDrawable *drawable;
  const SsDrawable *opened;
  GPtrArray *layers;
} Iterations;

static gboolean keep_iteration(const SsPlanes *result, int iteration, void *data, SsTask *task,
                               GError **error) {
  const Iterations *kept = data;
  g_autofree char *name = g_strdup_printf(_("Iteration %d"), iteration);
  GimpLayer *layer = gimp_layer_new(
      gimp_item_get_image(GIMP_ITEM(kept->drawable)), name, result->area.width, result->area.height,
      gimp_drawable_type(kept->drawable), 100, GIMP_LAYER_MODE_NORMAL);
  if (!layer)
    return ss_fail_with_gimp(error);
  g_ptr_array_add(kept->layers, layer);
  g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(GIMP_DRAWABLE(layer));
  g_auto(SsPixels) pixels = kept->opened->pixels;
  pixels.output = buffer;
  return ss_collage_write(&pixels, result, result->area, task, error);
}

static void commit(GimpImage *image, const Iterations *kept) {
  GimpItem *item = GIMP_ITEM(kept->drawable);
  int x = 0, y = 0;
  gimp_drawable_get_offsets(kept->drawable, &x, &y);
  gimp_image_undo_group_start(image);
  ss_merge_shadow(kept->drawable);
  for (guint i = 0; i < kept->layers->len; i++) {
    gimp_layer_set_offsets(kept->layers->pdata[i], x, y);
    gimp_image_insert_layer(image, kept->layers->pdata[i], GIMP_LAYER(gimp_item_get_parent(item)),
                            gimp_image_get_item_position(image, item) + 1);
  }
  if (kept->layers->len > 0)
    gimp_image_set_selected_layers(image, (const GimpLayer *[]){GIMP_LAYER(item), NULL});
  gimp_image_undo_group_end(image);
}

static gboolean collage(SsCollageRun *run, GimpImage *image, GimpDrawable *drawable,
                        GObject *config, GError **error) {
  g_auto(SsCollageRequest) request = {0};
  g_auto(SsDrawable) opened = ss_drawable_open(drawable);
  g_auto(SsPixels) pixels = opened.pixels;
  g_autoptr(GPtrArray) layers = g_ptr_array_new();
  Iterations kept = {drawable, &opened, layers};
  const gboolean adds_layers = ss_option_integer(config, "add-layers");
  if (ss_rect_is_empty(opened.selected) || (adds_layers && !GIMP_IS_LAYER(drawable))) {
    g_set_error_literal(error, SS_ERROR, SS_ERROR_INVALID,
                        ss_rect_is_empty(opened.selected)
                            ? _("The selection lies outside the layer.")
                            : _("Only a layer's iterations can be added as layers."));
    return FALSE;
  }
  if (!ss_collage_read_config(&request, config, error))
    return FALSE;
  request.job.show = adds_layers ? keep_iteration : NULL;
  request.job.data = &kept;
  SsTask task = ss_procedure_task(_("Making the collage"));
  pixels.output = gimp_drawable_get_shadow_buffer(drawable);
  const gboolean done = ss_collage_request_run(run, &request, &pixels, &task, error) &&
                        ss_collage_write(&pixels, &run->result, opened.selected, &task, error);
  g_object_unref(pixels.output);
  if (done)
    commit(image, &kept);
  for (guint i = 0; !done && i < layers->len; i++)
    gimp_item_delete(layers->pdata[i]);
  gimp_drawable_free_shadow(drawable);
  return done;
}

static GimpValueArray *run(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                           GimpDrawable **drawables, GimpProcedureConfig *config,
                           G_GNUC_UNUSED void *data) {
  GError *error = NULL;
  g_auto(SsCollageRun) result = {0};
  ss_procedure_start(procedure);
  if (!drawables || !drawables[0] || drawables[1])
    return ss_procedure_finish(procedure,
                               g_error_new_literal(SS_ERROR, SS_ERROR_INVALID,
                                                   _("Select one layer, mask or channel first.")));
  if (!ss_drawable_check(drawables[0], &error))
    return ss_procedure_finish(procedure, error);
  if (mode == GIMP_RUN_INTERACTIVE && !ss_collage_dialog(procedure, config, drawables[0]))
    return ss_procedure_cancelled(procedure);
  if (!collage(&result, image, drawables[0], G_OBJECT(config), &error))
    return ss_procedure_finish(procedure, error);
  gimp_progress_update(1);
  if (mode != GIMP_RUN_NONINTERACTIVE)
    gimp_displays_flush();
  GimpValueArray *values = ss_procedure_finish(procedure, NULL);
  GIMP_VALUES_SET_DOUBLE(values, 1, result.psnr);
  GIMP_VALUES_SET_DOUBLE(values, 2, 255 * result.collage_error);
  return values;
}

GimpProcedure *ss_collage_procedure(GimpPlugIn *plug_in, const char *name) {
  GimpProcedure *procedure =
      gimp_image_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);
  gimp_procedure_set_image_types(procedure, "*");
  gimp_procedure_set_sensitivity_mask(procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE);
  gimp_procedure_set_menu_label(procedure, _("Fractal Co_llage..."));
  gimp_procedure_add_menu_path(procedure, "<Image>/Filters/Artistic");
  gimp_procedure_set_documentation(
      procedure, _("Rebuild the layer from shrunken copies of its own parts"),
      _("Encodes the layer as a collage code, and replaces it with the code's fixed point."), name);
  ss_procedure_add_options(procedure, SS_COLLAGE_OPTIONS);
  gimp_procedure_add_layer_argument(
      procedure, "start-layer", _("Start layer"),
      _("The start image, where start is \"layer\". It is stretched to fit"), TRUE,
      G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
  gimp_procedure_add_double_return_value(procedure, "psnr", _("PSNR"),
                                         _("Of the result against the original, in dB"),
                                         -G_MAXDOUBLE, G_MAXDOUBLE, 0, G_PARAM_READWRITE);
  gimp_procedure_add_double_return_value(
      procedure, "collage-error", _("Collage error"),
      _("The root mean square change that the maps make to the original, on the 0–255 scale"), 0,
      G_MAXDOUBLE, 0, G_PARAM_READWRITE);
  return procedure;
}

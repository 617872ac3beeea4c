/* plug-in-selfsame-collage */
#include "bridge/collage-options.h"
#include "core/base/error.h"
#include "plugin/image-procedure.h"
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
  ss_begin_commit(image);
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
  if (adds_layers && !GIMP_IS_LAYER(drawable))
    return ss_fail(error, _("Only a layer's iterations can be added as layers."));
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

static gboolean run(SsCall *call, GError **error) {
  g_auto(SsCollageRun) result = {0};
  GimpDrawable *drawable = ss_call_one_drawable(call, error);
  if (!drawable || !ss_call_most_selected(call, ss_drawable_check, error) ||
      (call->interactive && !ss_collage_dialog(call->procedure, call->config, drawable)) ||
      !collage(&result, call->image, drawable, call->config, error))
    return FALSE;
  GIMP_VALUES_SET_DOUBLE(call->values, 1, result.psnr);
  GIMP_VALUES_SET_DOUBLE(call->values, 2, 255 * result.collage_error);
  return TRUE;
}

GimpProcedure *ss_collage_procedure(GimpPlugIn *plug_in, const char *name) {
  static const SsImageProcedure description = {
      N_("Fractal Co_llage..."),
      "<Image>/Filters/Artistic",
      N_("Rebuild the layer from shrunken copies of its own parts"),
      N_("Encodes the layer as a collage code, and replaces it with the code's fixed point."),
      GIMP_PROCEDURE_SENSITIVE_DRAWABLE,
      run};
  GimpProcedure *procedure = ss_image_procedure_new(plug_in, name, &description);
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

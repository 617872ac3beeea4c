/* plug-in-selfsame-edges */
#include "bridge/analysis-options.h"
#include "bridge/effects.h"
#include "bridge/map-output.h"
#include "plugin/image-procedure.h"
#include "plugin/map-layer.h"
#include "plugin/procedures.h"
#include "ui/edges-dialog.h"

#include <glib/gi18n-lib.h>

typedef enum { TO_LAYER, TO_NEW_LAYER, TO_SELECTION } Output;

/* What is to receive the edges: the drawable itself, or an item that is not in the image yet. */
static GimpDrawable *make_target(GimpImage *image, GimpDrawable *drawable, Output output) {
  if (output != TO_SELECTION)
    return output == TO_LAYER ? drawable : GIMP_DRAWABLE(ss_map_layer_new(drawable, _("Edges")));
  GeglColor *black = gegl_color_new("black");
  GimpChannel *channel = gimp_channel_new(image, _("Edges"), gimp_image_get_width(image),
                                          gimp_image_get_height(image), 50, black);
  g_object_unref(black);
  return GIMP_DRAWABLE(channel);
}

static gboolean find_edges(GimpDrawable *drawable, GimpDrawable *target, Output output,
                           const SsEdgeSettings *settings, SsTask *task, GError **error) {
  g_auto(SsDrawable) opened =
      output == TO_LAYER ? ss_drawable_open(drawable) : ss_drawable_open_shown(drawable);
  g_auto(SsPixels) pixels = opened.pixels;
  g_autoptr(GeglBuffer) buffer = pixels.output = output == TO_LAYER
                                                     ? gimp_drawable_get_shadow_buffer(target)
                                                     : gimp_drawable_get_buffer(target);
  SsMapOutput map = {ss_pixels_image(&pixels), buffer, output == TO_SELECTION};
  if (output == TO_SELECTION)
    gimp_drawable_get_offsets(drawable, &map.x, &map.y);
  const SsImage image = output == TO_LAYER ? map.source : ss_map_output_image(&map);
  return ss_rect_is_empty(opened.selected) ||
         ss_edges(&image, opened.selected, settings, task, error);
}

/* Selects the edges of all drawables, within what was selected before. */
static void select_edges(GimpImage *image, GimpDrawable **channels) {
  GimpChannel *all = GIMP_CHANNEL(channels[0]);
  const SsSelectedItems selected = ss_selected_items(image);
  gimp_image_insert_channel(image, all, NULL, 0);
  for (channels++; *channels; channels++) {
    gimp_channel_combine_masks(all, GIMP_CHANNEL(*channels), GIMP_CHANNEL_OP_ADD, 0, 0);
    gimp_item_delete(GIMP_ITEM(*channels));
  }
  gimp_image_select_item(
      image, gimp_selection_is_empty(image) ? GIMP_CHANNEL_OP_REPLACE : GIMP_CHANNEL_OP_INTERSECT,
      GIMP_ITEM(all));
  gimp_image_remove_channel(image, all);
  ss_select_items_again(image, selected);
}

static void commit(const SsCall *call, GimpDrawable **targets, Output output) {
  ss_begin_commit(call->image);
  if (output == TO_SELECTION)
    select_edges(call->image, targets);
  for (int i = 0; output == TO_LAYER && targets[i]; i++)
    ss_merge_shadow(targets[i]);
  for (int i = 0; output == TO_NEW_LAYER && targets[i]; i++) {
    ss_map_layer_insert(GIMP_LAYER(targets[i]), call->drawables[i]);
    ss_layer_cut_to_selection(GIMP_LAYER(targets[i]));
  }
  gimp_image_undo_group_end(call->image);
}

static gboolean run(SsCall *call, GError **error) {
  GimpDrawable *shown = ss_call_most_selected(call, ss_drawable_check_colours, error);
  SsEdgeSettings settings;
  int output = TO_LAYER;
  if (!shown || (call->interactive && !ss_edges_dialog(call->procedure, call->config, shown)) ||
      !ss_edges_read_config(&settings, call->config, error) ||
      !ss_option_choice(call->config, SS_EDGE_OPTIONS, "output", &output, error) ||
      (output == TO_LAYER && !ss_call_most_selected(call, ss_drawable_check, error)))
    return FALSE;
  const gsize count = gimp_core_object_array_get_length((GObject **)call->drawables);
  g_autofree GimpDrawable **targets = g_new0(GimpDrawable *, count + 1);
  SsTask task = ss_procedure_task(_("Finding edges"));
  gboolean done = TRUE;
  for (gsize i = 0; done && i < count; i++) {
    ss_task_enter(&task, (SsSpan){0, 1 / (double)count}, (double)i, (double)i + 1);
    targets[i] = make_target(call->image, call->drawables[i], (Output)output);
    done = find_edges(call->drawables[i], targets[i], (Output)output, &settings, &task, error);
  }
  if (done)
    commit(call, targets, (Output)output);
  for (gsize i = 0; targets[i]; i++)
    if (output == TO_LAYER)
      gimp_drawable_free_shadow(targets[i]);
    else if (!done)
      gimp_item_delete(GIMP_ITEM(targets[i]));
  if (done && output == TO_NEW_LAYER)
    GIMP_VALUES_SET_LAYER(call->values, 1, GIMP_LAYER(targets[0]));
  return done;
}

GimpProcedure *ss_edges_procedure(GimpPlugIn *plug_in, const char *name) {
  static const SsImageProcedure description = {
      N_("_Collage Edges..."),
      "<Image>/Filters/Edge-Detect",
      N_("Find the outlines of things, and ignore texture and noise"),
      N_("Rebuilds the layer from its own half-size copy, which keeps only what looks the same at "
         "both sizes, and shows the strength of the edges in that."),
      SS_SOME_DRAWABLES,
      run};
  GimpProcedure *procedure = ss_image_procedure_new(plug_in, name, &description);
  ss_procedure_add_options(procedure, SS_EDGE_OPTIONS);
  ss_procedure_return_layer(procedure, TRUE);
  return procedure;
}

#include "bridge/analysis/edges.h"

#include "bridge/common/commit.h"
#include "bridge/common/effects.h"
#include "bridge/common/map-layer.h"
#include "bridge/common/map-output.h"

#include <glib/gi18n-lib.h>

#define FIELD(member) SS_FIELD(SsEdgeRequest, member)

static const SsChoice METHODS[] = {
    {"boundaries", N_("Boundaries")}, {"variance", N_("Variance of the fit")}, {NULL, NULL}};
static const SsChoice OUTPUTS[] = {{"layer", N_("This layer")},
                                   {"new-layer", N_("A new layer")},
                                   {"selection", N_("The selection")},
                                   {NULL, NULL}};

const SsOption SS_EDGE_OPTIONS[] = {
    {SS_OPTION_FLAG, "thin", N_("Th_in lines"),
     N_("Keep only the crest of each edge, one pixel wide"), FIELD(settings.thin)},
    {SS_OPTION_CHOICE, "method", N_("_Method"),
     N_("Boundaries ignore texture and noise. The variance of the fit shows where the collage is "
        "hard to make"),
     .choices = METHODS, FIELD(settings.method)},
    {SS_OPTION_NUMBER, "scale", N_("Sc_ale"),
     N_("Larger scales keep only the outlines of larger things"), .default_value = 1, .lowest = 0.5,
     .highest = SS_MAX_EDGE_SCALE, FIELD(settings.scale)},
    {SS_OPTION_INTEGER, "refinements", N_("Re_finements"),
     N_("How often the variance goes through the maps. Each time sharpens it, and drops weak "
        "edges"),
     .default_value = 2, .highest = SS_MAX_REFINEMENTS, FIELD(settings.refinements)},
    {SS_OPTION_NUMBER, "threshold", N_("_Threshold"),
     N_("Edges at least this strong become white, and all else black"), .highest = 1,
     FIELD(settings.threshold), .zero = N_("Off")},
    {SS_OPTION_FLAG, "invert", N_("I_nvert"), N_("Dark lines on white"), FIELD(settings.invert)},
    {SS_OPTION_FLAG, "colour", N_("_Use colour"),
     N_("Also find edges between equally bright colours"), .default_value = TRUE,
     FIELD(settings.colour)},
    {SS_OPTION_CHOICE, "output", N_("R_esult in"), N_("Where the edges go"), .choices = OUTPUTS,
     FIELD(output)},
    {.name = NULL},
};

/* What is to receive the edges: the drawable itself, or an item that is not in the image yet. */
static GimpDrawable *make_target(GimpImage *image, GimpDrawable *drawable, SsEdgeOutput output) {
  if (output != SS_TO_SELECTION)
    return output == SS_TO_LAYER ? drawable : GIMP_DRAWABLE(ss_map_layer_new(drawable, _("Edges")));
  return GIMP_DRAWABLE(
      ss_channel_new(image, gimp_image_get_width(image), gimp_image_get_height(image)));
}

static gboolean find_edges(GimpDrawable *drawable, GimpDrawable *target, SsEdgeOutput output,
                           const SsEdgeSettings *settings, SsTask *task, GError **error) {
  g_auto(SsDrawable) opened =
      output == SS_TO_LAYER ? ss_drawable_open(drawable) : ss_drawable_open_shown(drawable);
  g_auto(SsPixels) pixels = opened.pixels;
  g_autoptr(GeglBuffer) buffer = pixels.output = output == SS_TO_LAYER
                                                     ? gimp_drawable_get_shadow_buffer(target)
                                                     : gimp_drawable_get_buffer(target);
  SsMapOutput map = {ss_pixels_image(&pixels), buffer, output == SS_TO_SELECTION};
  if (output == SS_TO_SELECTION)
    gimp_drawable_get_offsets(drawable, &map.x, &map.y);
  const SsImage image = output == SS_TO_LAYER ? map.source : ss_map_output_image(&map);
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

static void commit(GimpImage *image, GimpDrawable **drawables, GimpDrawable **targets,
                   SsEdgeOutput output) {
  ss_begin_commit(image);
  if (output == SS_TO_SELECTION)
    select_edges(image, targets);
  for (int i = 0; output == SS_TO_LAYER && targets[i]; i++)
    ss_merge_shadow(targets[i]);
  for (int i = 0; output == SS_TO_NEW_LAYER && targets[i]; i++) {
    ss_map_layer_insert(GIMP_LAYER(targets[i]), drawables[i]);
    ss_layer_cut_to_selection(GIMP_LAYER(targets[i]));
  }
  gimp_image_undo_group_end(image);
}

gboolean ss_edges_of_drawables(const SsEdgeRequest *request, GimpImage *image,
                               GimpDrawable **drawables, GimpLayer **first_layer, SsTask *task,
                               GError **error) {
  const SsEdgeOutput output = request->output;
  const gsize count = gimp_core_object_array_get_length((GObject **)drawables);
  const SsSpan whole = task->span;
  g_autofree GimpDrawable **targets = g_new0(GimpDrawable *, count + 1);
  gboolean done = TRUE;
  for (gsize i = 0; done && i < count; i++) {
    ss_task_enter(task, whole, (double)i / (double)count, (double)(i + 1) / (double)count);
    targets[i] = make_target(image, drawables[i], output);
    done = find_edges(drawables[i], targets[i], output, &request->settings, task, error);
  }
  if (done)
    commit(image, drawables, targets, output);
  for (gsize i = 0; targets[i]; i++)
    if (output == SS_TO_LAYER)
      gimp_drawable_free_shadow(targets[i]);
    else if (!done)
      gimp_item_delete(GIMP_ITEM(targets[i]));
  *first_layer = done && output == SS_TO_NEW_LAYER ? GIMP_LAYER(targets[0]) : NULL;
  return done;
}

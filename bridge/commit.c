#include "bridge/commit.h"

#include "bridge/sourced-layer.h"

void ss_begin_commit(GimpImage *image) {
  gimp_progress_end();
  gimp_image_undo_group_start(image);
}

void ss_merge_shadow(GimpDrawable *drawable) {
  ss_rasterize(drawable);
  gimp_drawable_merge_shadow(drawable, TRUE);
  gimp_drawable_update(drawable, 0, 0, gimp_drawable_get_width(drawable),
                       gimp_drawable_get_height(drawable));
}

SsSelectedItems ss_selected_items(GimpImage *image) {
  return (SsSelectedItems){gimp_image_get_selected_layers(image),
                           gimp_image_get_selected_channels(image)};
}

void ss_select_items_again(GimpImage *image, SsSelectedItems items) {
  gimp_image_set_selected_channels(image, (const GimpChannel **)items.channels);
  if (!items.channels[0])
    gimp_image_set_selected_layers(image, (const GimpLayer **)items.layers);
  g_free(items.layers);
  g_free(items.channels);
}

GimpChannel *ss_set_selection_aside(GimpImage *image) {
  if (gimp_selection_is_empty(image))
    return NULL;
  const SsSelectedItems items = ss_selected_items(image);
  GimpChannel *selection = gimp_selection_save(image);
  ss_select_items_again(image, items);
  gimp_selection_none(image);
  return selection;
}

void ss_bring_selection_back(GimpImage *image, GimpChannel *selection) {
  if (!selection)
    return;
  const SsSelectedItems items = ss_selected_items(image);
  gimp_image_select_item(image, GIMP_CHANNEL_OP_REPLACE, GIMP_ITEM(selection));
  gimp_image_remove_channel(image, selection);
  ss_select_items_again(image, items);
}

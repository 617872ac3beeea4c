#include "bridge/common/map-layer.h"

GimpLayer *ss_map_layer_new(GimpDrawable *subject, const char *name) {
  GimpImage *image = gimp_item_get_image(GIMP_ITEM(subject));
  GimpLayer *layer = gimp_layer_new(
      image, name, gimp_drawable_get_width(subject), gimp_drawable_get_height(subject),
      gimp_image_get_base_type(image) == GIMP_GRAY ? GIMP_GRAYA_IMAGE : GIMP_RGBA_IMAGE, 100,
      gimp_image_get_default_new_layer_mode(image));
  int x = 0, y = 0;
  gimp_drawable_get_offsets(subject, &x, &y);
  gimp_layer_set_offsets(layer, x, y);
  return layer;
}

void ss_map_layer_insert(GimpLayer *layer, GimpDrawable *subject) {
  GimpImage *image = gimp_item_get_image(GIMP_ITEM(subject));
  GimpItem *below = GIMP_IS_LAYER_MASK(subject)
                        ? GIMP_ITEM(gimp_layer_from_mask(GIMP_LAYER_MASK(subject)))
                        : GIMP_ITEM(subject);
  if (GIMP_IS_LAYER(below))
    gimp_image_insert_layer(image, layer, GIMP_LAYER(gimp_item_get_parent(below)),
                            gimp_image_get_item_position(image, below));
  else
    gimp_image_insert_layer(image, layer, NULL, 0);
}

void ss_layer_cut_to_selection(GimpLayer *layer) {
  if (gimp_selection_is_empty(gimp_item_get_image(GIMP_ITEM(layer))))
    return;
  gimp_layer_add_mask(layer, gimp_layer_create_mask(layer, GIMP_ADD_MASK_SELECTION));
  gimp_layer_remove_mask(layer, GIMP_MASK_APPLY);
}

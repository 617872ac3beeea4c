#include "ui/ifs/backdrop.h"

#include "bridge/ifs/fractal-layer.h"

enum { LARGEST = 1024 };

/* As the layer to be drawn frames it, and without that layer's earlier fractal. */
static GdkPixbuf *picture_behind(const SsDocument *document) {
  GimpImage *copy = gimp_image_duplicate(document->image);
  g_autofree GimpLayer **selected = gimp_image_get_selected_layers(copy);
  if (ss_layer_is_fractal(document->active) && selected && selected[0]) {
    int x = 0, y = 0;
    gimp_drawable_get_offsets(document->active, &x, &y);
    gimp_item_set_visible(GIMP_ITEM(selected[0]), FALSE);
    gimp_image_resize(copy, document->width, document->height, -x, -y);
  }
  const double scale = MIN((double)LARGEST / MAX(document->width, document->height), 1);
  GdkPixbuf *picture =
      gimp_image_get_thumbnail(copy, MAX((int)(scale * document->width), 1),
                               MAX((int)(scale * document->height), 1), GIMP_PIXBUF_SMALL_CHECKS);
  gimp_image_delete(copy);
  return picture;
}

void ss_document_toggle_backdrop(SsDocument *document) {
  g_autoptr(GdkPixbuf) shown = document->backdrop;
  document->backdrop = shown ? NULL : picture_behind(document);
  ss_document_tell(document, SS_CHANGED_SELECTION);
}

void ss_document_paint_backdrop(const SsDocument *document, cairo_t *cr, SsAffine view) {
  const SsAffine to_layer =
      ss_framing_view(ss_document_framing(document), document->width, document->height);
  SsAffine to_plane;
  if (!document->backdrop || document->part != 0 || !ss_affine_invert(&to_layer, &to_plane))
    return;
  const SsAffine place = ss_affine_compose(view, to_plane);
  /* cairo's coordinates are fixed-point. */
  if (!(place.m[0][0] * MAX(document->width, document->height) < 3e4 && place.m[0][0] > 1e-4 &&
        ABS(place.m[0][3]) + ABS(place.m[1][3]) < 3e4))
    return;
  cairo_save(cr);
  cairo_translate(cr, place.m[0][3], place.m[1][3]);
  cairo_scale(cr, place.m[0][0] * document->width / gdk_pixbuf_get_width(document->backdrop),
              place.m[1][1] * document->height / gdk_pixbuf_get_height(document->backdrop));
  gdk_cairo_set_source_pixbuf(cr, document->backdrop, 0, 0);
  cairo_paint(cr);
  cairo_restore(cr);
}

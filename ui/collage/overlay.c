#include "ui/collage/overlay.h"

/* The polygon's own outline, or with a link its parent's. Returns its middle. */
static SsCorner trace(cairo_t *cr, const SsPolygon *polygon, const SsLink *link) {
  SsCorner sum = {0};
  cairo_new_sub_path(cr);
  for (int i = 0; i < polygon->count; i++) {
    SsCorner at = polygon->at[i];
    if (link) {
      at = ss_turned(at.x, at.y, link->isometry);
      at = (SsCorner){2 * (at.x + SS_SUBPIXELS * link->x), 2 * (at.y + SS_SUBPIXELS * link->y)};
    }
    cairo_line_to(cr, (double)at.x / SS_SUBPIXELS, (double)at.y / SS_SUBPIXELS);
    sum = (SsCorner){sum.x + at.x / SS_SUBPIXELS, sum.y + at.y / SS_SUBPIXELS};
  }
  cairo_close_path(cr);
  return (SsCorner){sum.x / MAX(polygon->count, 1), sum.y / MAX(polygon->count, 1)};
}

static void stroke(cairo_t *cr, double width) {
  cairo_save(cr);
  cairo_identity_matrix(cr);
  cairo_set_line_width(cr, width);
  cairo_stroke(cr);
  cairo_restore(cr);
}

static void draw_family(cairo_t *cr, const SsCollageCode *code, const SsCollagePiece *piece) {
  const SsCorner middle = trace(cr, &piece->polygon, NULL);
  cairo_set_source_rgb(cr, 1, 0.15, 0.45);
  stroke(cr, 2);
  for (int k = 0; k < piece->count && !code->borrowed; k++) {
    const SsLink *link = &code->sheets[0].links[piece->first + k];
    const SsCorner from = trace(cr, &piece->polygon, link);
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, middle.x, middle.y);
    cairo_set_source_rgba(cr, 0, 0.9, 1, k == 0 ? 1 : 0.5);
    stroke(cr, 2);
  }
}

void ss_collage_overlay_draw(cairo_t *cr, const SsCollageCode *code, gboolean all_pieces,
                             const SsCollagePiece *piece) {
  const SsSheet *sheet = code->sheets;
  double left = 0, top = 0, right = 0, bottom = 0;
  cairo_clip_extents(cr, &left, &top, &right, &bottom);
  const SsRect shown = {(int)left, (int)top, (int)(right - left) + 2, (int)(bottom - top) + 2};
  for (int i = 0; all_pieces && i < sheet->piece_count; i++)
    if (!ss_rect_is_empty(ss_rect_intersect(shown, ss_polygon_bounds(&sheet->pieces[i].polygon))))
      trace(cr, &sheet->pieces[i].polygon, NULL);
  cairo_set_source_rgba(cr, 1, 0.9, 0.2, 0.45);
  stroke(cr, 1);
  if (piece)
    draw_family(cr, code, piece);
}

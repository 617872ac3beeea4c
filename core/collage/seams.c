#include "core/collage/seams.h"

#include <math.h>

typedef struct {
  const SsPlanes *to, *from;
  const SsSheet *sheet;
  double scale;
  float half_width, luma; /* of the outlines */
  int y;
} Row;

/* A side of a piece. A pixel lies x·`x` + `rest` inside it. */
typedef struct {
  double x, rest;
  SsCorner beyond; /* the step to the neighbour across it */
  gboolean slanted;
} Side;

static Side side_of(const Row *row, SsCorner a, SsCorner b) {
  const double length = fmax(hypot(b.x - a.x, b.y - a.y), 1), x = (a.y - b.y) / length,
               y = (b.x - a.x) / length, pixels = row->scale / SS_SUBPIXELS;
  return (Side){x, x * (0.5 - a.x * pixels) + y * (row->y + 0.5 - a.y * pixels),
                fabs(x) > fabs(y) ? (SsCorner){x > 0 ? -1 : 1, 0} : (SsCorner){0, y > 0 ? -1 : 1},
                a.x != b.x && a.y != b.y};
}

static void draw_run(const SsCollagePiece *piece, int left, int right, void *data) {
  const Row *row = data;
  const SsPolygon *polygon = &piece->polygon;
  const SsRect area = row->to->area;
  Side sides[4];
  for (int i = 0; i < polygon->count; i++)
    sides[i] = side_of(row, polygon->at[i], polygon->at[(i + 1) % polygon->count]);
  for (int x = left; x < right; x++) {
    SsCorner beyond = {0};
    float theirs = 0, bare = 1;
    for (const Side *side = sides; side < sides + polygon->count; side++) {
      const float depth = (float)fmax(side->x * x + side->rest, 0),
                  ink = MIN(row->half_width, depth + 0.5f) - MAX(-row->half_width, depth - 0.5f);
      bare *= 1 - MAX(ink, 0);
      if (side->slanted && 0.5f - depth > theirs) {
        theirs = 0.5f - depth;
        beyond = side->beyond;
      }
    }
    for (int c = 0; (theirs > 0 || bare < 1) && c < row->to->channels; c++) {
      float *value = ss_planes_at(row->to, c, x, row->y);
      const float other = *ss_planes_at(row->from, c, CLAMP(x + beyond.x, 0, area.width - 1),
                                        CLAMP(row->y + beyond.y, 0, area.height - 1));
      *value = bare * (*value + theirs * (other - *value)) + (c == 0 ? (1 - bare) * row->luma : 0);
    }
  }
}

static void draw_row(int y, G_GNUC_UNUSED int worker, void *data) {
  Row row = *(const Row *)data;
  row.y = y;
  ss_sheet_walk_row(row.sheet, y, row.to->area.width, row.scale, draw_run, &row);
}

gboolean ss_draw_seams(const SsPlanes *to, const SsPlanes *from, const SsSheet *sheet, double scale,
                       SsOutlines outlines, SsTask *task, GError **error) {
  Row row = {to,
             from,
             sheet,
             scale,
             outlines.width / 200 * (float)MIN(to->area.width, to->area.height),
             outlines.white ? sqrtf((float)to->channels) : 0};
  gboolean has_work = outlines.width > 0;
  for (int i = 0; i < sheet->piece_count; i++)
    has_work |= sheet->pieces[i].polygon.count == 3;
  ss_planes_copy(to, from, to->area);
  return !has_work || ss_parallel_rows(task, 0, to->area.height, draw_row, &row, error);
}

/* Sheets from the thesis's search, which works on one channel's squares at a time. */
#include "core/base/memory.h"
#include "core/collage/encoding.h"

typedef struct {
  SsSheet *sheet;
  const SsCollage *found;
  const SsChild **children; /* of the sheet's band, by the smallest square at their corner */
} Job;

static const SsChild **child_at(const Job *job, int x, int y) {
  const gsize across = (gsize)job->found->plane.area.width / SS_SMALLEST_CHILD;
  return job->children + (gsize)(y / SS_SMALLEST_CHILD) * across + x / SS_SMALLEST_CHILD;
}

static void take_child(const Job *job, SsCollagePiece *piece, const SsChild *child) {
  SsParent parents[SS_MAX_COLLAGE_PARENTS];
  for (int k = 0; k < child->count; k++) {
    SsParent *parent = &parents[k];
    *parent = child->parents[k];
    /* The child's corner that comes from the parent's top left one. */
    const SsCorner corner =
        ss_turned(child->x + (parent->isometry & 1 ? child->size : 0),
                  child->y + (parent->isometry & 2 ? child->size : 0), parent->isometry);
    parent->x = parent->x / 2 - corner.x;
    parent->y = parent->y / 2 - corner.y;
  }
  piece->first = (int)(piece - job->sheet->pieces) * job->found->settings.parents;
  ss_piece_take_parents(job->sheet, piece, parents, child->count);
}

/* Halves are added behind the nodes that wait, so each node's rectangle can wait in `rects`. */
static void grow(const Job *job, SsRect *rects) {
  rects[0] = job->found->plane.area;
  for (int node = 0; node < job->sheet->node_count; node++) {
    const SsRect rect = rects[node];
    const SsChild *child = *child_at(job, rect.x, rect.y);
    const SsPolygon polygon = ss_polygon_of(rect);
    SsPolygon halves[2];
    if (child->size == rect.width && child->size == rect.height) {
      take_child(job, ss_sheet_end(job->sheet, node, &polygon), child);
      continue;
    }
    const int next = ss_sheet_cut(job->sheet, node, &polygon, ss_dyadic_cut(rect), halves);
    rects[next] = ss_polygon_bounds(&halves[0]);
    rects[next + 1] = ss_polygon_bounds(&halves[1]);
  }
}

static gboolean fill_sheet(SsSheet *sheet, const SsCollage *found, GError **error) {
  ss_autofree const SsChild **children =
      ss_alloc((gsize)ss_rect_pixels(found->plane.area) / SS_SMALLEST_CHILD / SS_SMALLEST_CHILD,
               sizeof(void *), error);
  const Job job = {sheet, found, children};
  int count = 0;
  for (const SsChild *child = found->children; children && child < found->children + found->count;
       child++)
    if (child->band == sheet->band) {
      *child_at(&job, child->x, child->y) = child;
      count++;
    }
  ss_autofree SsRect *rects = children ? ss_alloc(2 * (gsize)count, sizeof(SsRect), error) : NULL;
  if (!rects ||
      !ss_sheet_reserve(sheet, count, (gsize)count * (gsize)found->settings.parents, error))
    return FALSE;
  grow(&job, rects);
  return TRUE;
}

static void keep_coarse(SsPlanes kept, const SsCollage *found) {
  for (int y = 0; y < kept.area.height; y++)
    for (int x = 0; x < kept.area.width; x++)
      ss_row(kept, y)[x] = *ss_planes_at(&found->plane, 0, 4 * x, 4 * y);
  for (const SsChild *child = found->children; child < found->children + found->count; child++)
    for (int y = child->y; y < child->y + child->size; y += 4)
      for (int x = child->x; x < child->x + child->size; x += 4)
        if (ss_is_in_tree(x, y, child->band, child->size))
          ss_row(kept, y / 4)[x / 4] = 0;
}

gboolean ss_encode_squares(SsCollageCode *code, const SsPlanes *picture, SsCollageSettings settings,
                           gboolean luma_only, SsTask *task, GError **error) {
  const int channels = luma_only ? 1 : code->channels;
  const SsSpan whole = task->span;
  if (code->levels > 0 &&
      !ss_planes_shape(&code->kept, ss_rect_halve(ss_rect_halve(code->plane)), channels, error))
    return FALSE;
  for (int c = 0; c < channels; c++) {
    g_auto(SsCollage) found = {0};
    ss_task_enter(task, whole, (double)c / channels, (c + 1.0) / channels);
    if (!ss_collage_encode(&found, ss_band_of_plane(picture, c), settings, task, error))
      return FALSE;
    for (SsSheet *sheet = code->sheets; sheet < code->sheets + code->sheet_count; sheet++)
      if (sheet->channel == c && !fill_sheet(sheet, &found, error))
        return FALSE;
    if (code->levels > 0)
      keep_coarse(ss_plane(&code->kept, c), &found);
  }
  return TRUE;
}

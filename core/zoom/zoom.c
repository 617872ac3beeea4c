#include "core/zoom/zoom.h"

#include "core/base/error.h"
#include "core/base/filters.h"
#include "core/base/tiles.h"
#include "core/zoom/doubling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Twice a tile is a whole number of the children's steps, so all tiles share one grid of them. */
enum { TILE = 240, MARGIN = 10, MAX_DOUBLINGS = 3, COLOUR_RINGS = 4 };

/* Up to this much is left to the cubic kernel, rather than doubling again. */
static const double LARGEST_REMAINDER = 1.15;

typedef struct {
  SsPlanes levels[MAX_DOUBLINGS + 1];
  SsDoublingMemory doubling;
} Worker;

typedef struct {
  const SsImage *image;
  double scale_x, scale_y;
  int doublings;
  SsRect area;
  SsPlanes input, output;
  Worker workers[SS_MAX_THREADS];
} Job;

/* The enlarged pixels that are `rect`'s to make. */
static SsRect share_of(const Job *job, SsRect rect) {
  const int x = (int)ceil(rect.x * job->scale_x), y = (int)ceil(rect.y * job->scale_y);
  return ss_rect_intersect((SsRect){x, y, (int)ceil(ss_rect_right(rect) * job->scale_x) - x,
                                    (int)ceil(ss_rect_bottom(rect) * job->scale_y) - y},
                           job->area);
}

static gboolean read_block(void *data, SsRect block, SsTask *task, GError **error) {
  Job *job = data;
  const SsImage *image = job->image;
  const SsRect rect = ss_rect_intersect(ss_rect_grow(block, MARGIN, MARGIN), ss_image_rect(image));
  return ss_planes_shape(&job->input, rect, image->channels, error) &&
         ss_planes_shape(&job->output, ss_rect_grow(share_of(job, block), 1, 1), image->channels,
                         error) &&
         image->read(image->data, &job->input, rect, task, error);
}

static gboolean write_block(void *data, SsRect block, SsTask *task, GError **error) {
  const Job *job = data;
  const SsRect rect = share_of(job, block);
  return ss_rect_is_empty(rect) ||
         job->image->write(job->image->data, &job->output, rect, task, error);
}

/* A pixel keeps as much of its colour as it is as opaque as its neighbours, and takes the rest from
   them. Returns its weight for the next ring, which is above 0 once it has a colour. */
static float borrow_colour(const SsPlanes *to, const SsPlanes *from, int x, int y) {
  const int alpha = from->channels - 1;
  const SsRect near = ss_rect_intersect((SsRect){x - 1, y - 1, 3, 3}, from->area);
  const float own = *ss_planes_at(from, alpha, x, y);
  float sums[SS_MAX_CHANNELS] = {0}, total = 0, most = 0;
  for (int v = near.y; v < ss_rect_bottom(near); v++)
    for (int u = near.x; u < ss_rect_right(near); u++) {
      const float weight = MAX(*ss_planes_at(from, alpha, u, v), 0);
      for (int c = 0; c < alpha; c++)
        sums[c] += weight * *ss_planes_at(from, c, u, v);
      total += weight;
      most = MAX(most, weight);
    }
  for (int c = 0; c < alpha; c++) {
    const float colour = *ss_planes_at(from, c, x, y);
    *ss_planes_at(to, c, x, y) =
        total > 0 ? colour + (1 - MAX(own, 0) / most) * (sums[c] / total - colour) : 0;
  }
  return most;
}

static gboolean is_opaque(SsPlanes alpha) {
  int clear = 0;
  for (int y = alpha.area.y; y < ss_rect_bottom(alpha.area); y++)
    for (int x = 0; x < alpha.area.width; x++)
      clear |= ss_row(alpha, y)[x] < 1;
  return !clear;
}

/* The colours that transparency hides would otherwise show as a fringe. */
static gboolean hide_unseen_colours(const SsPlanes *planes, SsPlanes *spare, SsPlanes *alpha_copy,
                                    GError **error) {
  const SsRect area = planes->area;
  const SsPlanes alpha = ss_plane(planes, planes->channels - 1);
  if (is_opaque(alpha))
    return TRUE;
  if (!ss_planes_shape(spare, area, planes->channels, error) ||
      !ss_planes_shape(alpha_copy, area, 1, error))
    return FALSE;
  ss_planes_copy(alpha_copy, &alpha, area);
  for (int ring = 0; ring < COLOUR_RINGS; ring++) {
    ss_planes_copy(spare, planes, area);
    for (int y = area.y; y < ss_rect_bottom(area); y++)
      for (int x = area.x; x < ss_rect_right(area); x++) {
        float *weight = ss_planes_at(&alpha, 0, x, y);
        if (*weight <= 0 || (ring == 0 && *weight < 1))
          *weight = borrow_colour(planes, spare, x, y);
      }
  }
  ss_planes_copy(&alpha, alpha_copy, area);
  return TRUE;
}

static gboolean zoom_tile(void *data, SsRect tile, int worker, SsTask *alone, GError **error) {
  Job *job = data;
  Worker *own = &job->workers[worker];
  const SsRect share = share_of(job, tile), image = ss_image_rect(job->image);
  const int channels = job->image->channels, colours = channels < 3 ? 1 : 3;
  if (ss_rect_is_empty(share))
    return TRUE;
  tile = ss_rect_intersect(tile, image);
  if (!ss_planes_shape(&own->levels[0], ss_rect_grow(tile, MARGIN, MARGIN), channels, error))
    return FALSE;
  ss_planes_copy_mirrored(&own->levels[0], &job->input, image);
  if (channels > colours &&
      !hide_unseen_colours(&own->levels[0], &own->levels[1], &own->doubling.spare, error))
    return FALSE;
  for (int level = 0; level < job->doublings; level++)
    if (!ss_double(&own->levels[level + 1], &own->levels[level],
                   ss_rect_grow(ss_rect_scale(tile, 1 << level), MARGIN, MARGIN), colours,
                   &own->doubling, alone, error))
      return FALSE;
  const SsPlanes *doubled = &own->levels[job->doublings];
  const SsResampling rest = {SS_KERNEL_CUBIC, job->scale_x / (1 << job->doublings),
                             job->scale_y / (1 << job->doublings)};
  const gboolean exact = rest.x == 1 && rest.y == 1;
  if (exact)
    ss_planes_copy(&job->output, doubled, share);
  /* One doubling has limited its own ringing, but further steps build on what it let pass. */
  for (int c = 0; c < channels && !(exact && job->doublings == 1); c++) {
    const SsPlanes to = ss_planes_view(&job->output, c, share);
    if ((!exact && !ss_resample(to, ss_plane(doubled, c), rest, &own->doubling.spare, error)) ||
        !ss_limit_ringing(to, ss_plane(&own->levels[0], c), job->scale_x, job->scale_y,
                          &own->doubling, error))
      return FALSE;
  }
  return TRUE;
}

gboolean ss_zoom_check_size(double width, double height, GError **error) {
  return (MAX(width, height) <= SS_MAX_IMAGE_SIDE && width * height <= SS_MAX_ZOOM_PIXELS) ||
         ss_fail_at_limit(error,
                          _("%.0f × %.0f pixels is too large. Zoom makes up to %d megapixels, and "
                            "%d pixels a side."),
                          width, height, SS_MAX_ZOOM_PIXELS / 1000000, SS_MAX_IMAGE_SIDE);
}

gboolean ss_zoom(const SsImage *image, int width, int height, SsRect area, SsTask *task,
                 GError **error) {
  Job job = {image, (double)width / image->width, (double)height / image->height, 1, area};
  while (job.doublings < MAX_DOUBLINGS &&
         MAX(job.scale_x, job.scale_y) > LARGEST_REMAINDER * (1 << job.doublings))
    job.doublings++;
  const int side = TILE >> (job.doublings - 1);
  const SsTiling tiling = {side, side, read_block, zoom_tile, write_block, 4};
  const int x = (int)(MAX(area.x - 1, 0) / job.scale_x),
            y = (int)(MAX(area.y - 1, 0) / job.scale_y);
  const SsRect source = {x, y, (int)(ss_rect_right(area) / job.scale_x) + 1 - x,
                         (int)(ss_rect_bottom(area) / job.scale_y) + 1 - y};
  const gboolean done =
      ss_run_tiles(&tiling, &job, ss_rect_intersect(source, ss_image_rect(image)), task, error);
  for (int i = 0; i < task->threads; i++) {
    for (int level = 0; level <= MAX_DOUBLINGS; level++)
      ss_planes_clear(&job.workers[i].levels[level]);
    ss_doubling_memory_clear(&job.workers[i].doubling);
  }
  ss_planes_clear(&job.input);
  ss_planes_clear(&job.output);
  return done;
}

#include "ui/fractal/picture.h"

#include "core/base/error.h"
#include "ui/worker.h"

#include <math.h>

typedef enum { IDLE, DRAFT, FULL } Stage;

struct SsPicture {
  const SsDocument *document;
  GtkWidget *widget;
  SsWorker *worker;
  SsFraming framing;
  Stage running, wanted;
  gint64 started;
  cairo_surface_t *surface;
  SsAffine view; /* from the plane to the surface */
  GError *problem;
};

typedef struct {
  SsCode *code;
  SsRenderRequest request;
  cairo_surface_t *surface;
} Job;

static guint32 byte_of(float value) { return (guint32)lrintf(255 * CLAMP(value, 0, 1)); }

static void write_surface(void *surface, SsRect rect, const SsRgba *pixels) {
  for (int y = rect.y; y < ss_rect_bottom(rect); y++) {
    guint32 *row = (guint32 *)(cairo_image_surface_get_data(surface) +
                               (ptrdiff_t)y * cairo_image_surface_get_stride(surface));
    for (int x = rect.x; x < ss_rect_right(rect); x++, pixels++) {
      const float *c = pixels->c, alpha = c[SS_ALPHA];
      row[x] = alpha > 0 ? byte_of(alpha) << 24 | byte_of(c[0] * alpha) << 16 |
                               byte_of(c[1] * alpha) << 8 | byte_of(c[2] * alpha)
                         : 0;
    }
  }
}

cairo_surface_t *ss_render_surface(const SsCode *code, const SsRenderRequest *request, SsTask *task,
                                   GError **error) {
  g_auto(SsSystem) system = {0};
  cairo_surface_t *surface = cairo_image_surface_create(
      CAIRO_FORMAT_ARGB32, request->settings.width, request->settings.height);
  if (ss_render_request_prepare(&system, request, code, error) &&
      ss_render(&system, &request->settings, &(SsCanvas){write_surface, surface}, task, error))
    cairo_surface_mark_dirty(surface);
  else
    g_clear_pointer(&surface, cairo_surface_destroy);
  return surface;
}

static void *prepare_job(void *data) {
  SsPicture *picture = data;
  picture->running = picture->wanted;
  picture->started = g_get_monotonic_time();
  picture->wanted = picture->running == DRAFT ? FULL : IDLE;
  if (picture->running == IDLE)
    return NULL;
  Job *job = g_new(Job, 1);
  *job = (Job){ss_document_shown(picture->document), picture->document->request, NULL};
  SsRenderSettings *settings = &job->request.settings;
  const double scale =
      picture->running == DRAFT ? 0.5 : gtk_widget_get_scale_factor(picture->widget);
  settings->width = MAX((int)(scale * gtk_widget_get_allocated_width(picture->widget)), 1);
  settings->height = MAX((int)(scale * gtk_widget_get_allocated_height(picture->widget)), 1);
  settings->framing = picture->framing;
  settings->detail = picture->running == DRAFT ? 0.5 : settings->detail;
  return job;
}

static gboolean run_job(void *data, SsTask *task, GError **error) {
  Job *job = data;
  job->surface = ss_render_surface(job->code, &job->request, task, error);
  return job->surface != NULL;
}

static void finish_job(void *job_data, const GError *error, void *data) {
  g_autofree Job *job = job_data;
  SsPicture *picture = data;
  const SsRenderSettings *settings = &job->request.settings;
  if (!g_error_matches(error, SS_ERROR, SS_ERROR_CANCELLED)) {
    cairo_surface_destroy(picture->surface);
    picture->surface = g_steal_pointer(&job->surface);
    picture->view = ss_framing_view(settings->framing, settings->width, settings->height);
    g_clear_error(&picture->problem);
    picture->problem = error ? g_error_copy(error) : NULL;
    gtk_widget_queue_draw(picture->widget);
  }
  cairo_surface_destroy(job->surface);
  ss_code_free(job->code);
  picture->running = IDLE;
  ss_worker_follow(picture->worker);
}

SsPicture *ss_picture_new(const SsDocument *document, GtkWidget *widget) {
  static const SsWorkerFuncs funcs = {prepare_job, run_job, finish_job};
  SsPicture *picture = g_new(SsPicture, 1);
  *picture =
      (SsPicture){.document = document, .widget = widget, .worker = ss_worker_new(&funcs, picture)};
  return picture;
}

void ss_picture_free(SsPicture *picture) {
  ss_worker_free(picture->worker);
  cairo_surface_destroy(picture->surface);
  g_clear_error(&picture->problem);
  g_free(picture);
}

/* A draft is left to finish: under a moving mouse, none would ever be shown otherwise. */
void ss_picture_update(SsPicture *picture, SsFraming framing) {
  enum { PATIENCE = 200000 }; /* microseconds, for a draft that turns out slow */
  picture->framing = framing;
  picture->wanted = DRAFT;
  if (picture->running != DRAFT || g_get_monotonic_time() - picture->started > PATIENCE)
    ss_worker_restart(picture->worker);
}

void ss_picture_paint(const SsPicture *picture, cairo_t *cr, SsAffine view) {
  SsAffine to_plane;
  if (!picture->surface || !ss_affine_invert(&picture->view, &to_plane))
    return;
  const SsAffine place = ss_affine_compose(view, to_plane);
  /* cairo's coordinates are fixed-point, and overflowing them would spoil the whole drawing. */
  if (!(place.m[0][0] > 0.02 && place.m[0][0] < 50 && hypot(place.m[0][3], place.m[1][3]) < 3e4))
    return;
  cairo_save(cr);
  cairo_translate(cr, place.m[0][3], place.m[1][3]);
  cairo_scale(cr, place.m[0][0], place.m[1][1]);
  cairo_set_source_surface(cr, picture->surface, 0, 0);
  cairo_paint(cr);
  cairo_restore(cr);
}

const GError *ss_picture_problem(const SsPicture *picture) { return picture->problem; }

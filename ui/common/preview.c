#include "ui/common/preview.h"

#include "ui/common/viewport.h"
#include "ui/common/widgets.h"
#include "ui/common/worker.h"

#include <glib/gi18n-lib.h>

enum { WIDTH = 480, HEIGHT = 400 };

struct SsPreview {
  SsPreviewFuncs funcs;
  void *data;
  SsDrawable own;
  const SsDrawable *drawable; /* that is shown */
  int width, height;          /* of the drawable as it is shown */
  gboolean whole;
  SsComparison comparison;
  SsWorker *worker;
  gulong first_view; /* the handler that centres it */
  GtkWidget *widget, *area, *view, *spinner;
};

typedef struct {
  const SsPreview *preview;
  const SsDrawable *drawable;
  void *own;
  SsRect rect;
  SsPixels pixels; /* owns its output */
} Job;

static SsView chosen_view(const SsPreview *preview) {
  return (SsView)gtk_combo_box_get_active(GTK_COMBO_BOX(preview->view));
}

static SsRect visible_rect(const SsPreview *preview) {
  SsRect rect;
  gimp_preview_get_position(GIMP_PREVIEW(preview->widget), &rect.x, &rect.y);
  gimp_preview_get_size(GIMP_PREVIEW(preview->widget), &rect.width, &rect.height);
  return rect;
}

static gboolean is_visible(const SsPreview *preview, SsRect rect) {
  const SsRect visible = visible_rect(preview);
  return !ss_rect_is_empty(rect) && memcmp(&rect, &visible, sizeof rect) == 0;
}

static void draw(SsPreview *preview) {
  const SsRect rect = preview->comparison.rect;
  if (!is_visible(preview, rect))
    return;
  g_autofree guint8 *bytes = ss_comparison_draw(&preview->comparison, chosen_view(preview));
  gimp_preview_area_draw(GIMP_PREVIEW_AREA(preview->area), 0, 0, rect.width, rect.height,
                         GIMP_RGBA_IMAGE, bytes, 4 * rect.width);
}

static void draw_caption(GtkWidget *area, cairo_t *cr, const char *text, double edge,
                         gboolean on_left) {
  enum { PADDING = 3 };
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(area, text);
  int width = 0, height = 0;
  pango_layout_get_pixel_size(layout, &width, &height);
  const double x = on_left ? edge - width - 3 * PADDING : edge + PADDING, y = PADDING;
  cairo_set_source_rgba(cr, 0, 0, 0, 0.6);
  cairo_rectangle(cr, x, y, width + 2 * PADDING, height);
  cairo_fill(cr);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_move_to(cr, x + PADDING, y);
  pango_cairo_show_layout(cr, layout);
  cairo_new_path(cr);
}

static const char *before_name(const SsPreview *preview) {
  return preview->funcs.before ? _(preview->funcs.before) : _("Before");
}

/* The halves are marked at the top only, so that no line hides the pixels being compared. */
static gboolean mark_halves(GtkWidget *area, cairo_t *cr, const SsPreview *preview) {
  if (chosen_view(preview) == SS_VIEW_SPLIT && preview->comparison.after &&
      is_visible(preview, preview->comparison.rect)) {
    const SsRect rect = preview->comparison.rect;
    const int middle = (gtk_widget_get_allocated_width(area) - rect.width) / 2 + rect.width / 2;
    draw_caption(area, cr, before_name(preview), middle, TRUE);
    draw_caption(area, cr, _("After"), middle, FALSE);
  }
  return GDK_EVENT_PROPAGATE;
}

static void *prepare_job(void *data, GError **error) {
  SsPreview *preview = data;
  const SsRect rect = visible_rect(preview);
  if (ss_rect_is_empty(rect))
    return NULL;
  Job *job = g_new(Job, 1);
  *job = (Job){.preview = preview,
               .drawable = preview->drawable,
               .rect = rect,
               .pixels = preview->drawable->pixels};
  job->own = preview->funcs.prepare(preview->data, error);
  const GeglRectangle extent = ss_gegl_rect(rect);
  job->pixels.output = gegl_buffer_new(&extent, job->pixels.stored);
  gtk_spinner_start(GTK_SPINNER(preview->spinner));
  return job;
}

static gboolean run_job(void *data, SsTask *task, GError **error) {
  Job *job = data;
  return job->preview->funcs.run(job->own, job->drawable, &job->pixels, job->rect, task, error);
}

static void finish_job(void *job_data, const GError *error, void *data) {
  g_autofree Job *job = job_data;
  g_autoptr(GeglBuffer) result = job->pixels.output;
  SsPreview *preview = data;
  if (!error && job->drawable == preview->drawable && is_visible(preview, job->rect) &&
      is_visible(preview, preview->comparison.rect) &&
      gimp_preview_get_update(GIMP_PREVIEW(preview->widget))) {
    ss_comparison_set_after(&preview->comparison, preview->drawable,
                            job->pixels.written ? result : job->pixels.input, preview->whole);
    draw(preview);
  }
  gtk_spinner_stop(GTK_SPINNER(preview->spinner));
  preview->funcs.finish(job->own, error, preview->data);
  ss_pixels_clear(&job->pixels);
}

/* The last result stays up until the next is ready, unless the view has moved. */
static void show_before(void *data) {
  SsPreview *preview = data;
  if (!is_visible(preview, preview->comparison.rect) && !ss_rect_is_empty(visible_rect(preview)))
    ss_comparison_set_before(&preview->comparison, preview->drawable, preview->width,
                             preview->height, visible_rect(preview));
  draw(preview);
}

static void on_invalidated(SsPreview *preview) {
  show_before(preview);
  ss_worker_restart(preview->worker);
}

static void centre_on(const SsPreview *preview, double x, double y) {
  const SsRect visible = visible_rect(preview);
  gimp_scrolled_preview_set_position(GIMP_SCROLLED_PREVIEW(preview->widget),
                                     (int)(x * preview->width - visible.width / 2.0 + 1e-6),
                                     (int)(y * preview->height - visible.height / 2.0 + 1e-6));
}

/* A photo's corner says little. This waits for the first update, when the view has its size. */
static void show_middle(SsPreview *preview) {
  const SsRect whole = ss_drawable_rect(preview->drawable), selected = preview->drawable->selected;
  if (!gtk_widget_get_mapped(preview->area))
    return;
  g_clear_signal_handler(&preview->first_view, preview->widget);
  centre_on(preview, (selected.x + selected.width / 2.0) / whole.width,
            (selected.y + selected.height / 2.0) / whole.height);
}

/* GIMP's frame would keep the image's shape, which makes a sliver of a panorama. */
static void fill_frame(GtkAspectFrame *frame, const GtkAllocation *room, G_GNUC_UNUSED void *data) {
  gtk_aspect_frame_set(frame, 0, 0, (float)room->width / (float)MAX(room->height, 1), FALSE);
}

static void on_update_toggled(SsPreview *preview) {
  ss_comparison_clear(&preview->comparison);
  show_before(preview);
}

static void offer_views(const SsPreview *preview) {
  const char *views[] = {_("Before and after"), _("After"), before_name(preview),
                         _("What is removed")};
  for (gsize i = 0; i < (preview->funcs.before ? SS_VIEW_REMOVED : G_N_ELEMENTS(views)); i++)
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(preview->view), views[i]);
  gtk_combo_box_set_active(GTK_COMBO_BOX(preview->view), (int)preview->funcs.first_view);
  gimp_help_set_help_data(
      preview->view,
      preview->funcs.before
          ? _("What the preview shows")
          : _("What the preview shows. What is removed is shown four times as strong"),
      NULL);
}

SsPreview *ss_preview_new(GimpDrawable *drawable, const SsPreviewFuncs *funcs, void *data) {
  static const SsWorkerFuncs worker_funcs = {prepare_job, run_job, finish_job};
  SsPreview *preview = g_new(SsPreview, 1);
  *preview = (SsPreview){
      .funcs = *funcs,
      .data = data,
      .own = ss_drawable_open(drawable),
      .drawable = &preview->own,
      .worker = ss_worker_new(&worker_funcs, preview),
      .widget = ss_viewport_new(drawable, show_before, preview),
      .view = gtk_combo_box_text_new(),
      .spinner = gtk_spinner_new(),
  };
  preview->own.pixels.reader = g_main_context_default();
  GimpPreview *widget = GIMP_PREVIEW(preview->widget);
  preview->area = gimp_preview_get_area(widget);
  preview->width = preview->drawable->pixels.extent.width;
  preview->height = preview->drawable->pixels.extent.height;
  offer_views(preview);
  gimp_preview_set_bounds(widget, 0, 0, preview->width, preview->height);
  gtk_widget_set_size_request(preview->widget, WIDTH, HEIGHT);
  g_signal_connect(gimp_preview_get_frame(widget), "size-allocate", G_CALLBACK(fill_frame), NULL);
  preview->first_view =
      g_signal_connect_swapped(widget, "invalidated", G_CALLBACK(show_middle), preview);
  g_object_set(preview->widget, "expand", TRUE, NULL);
  ss_set_accessible_name(preview->area, _("Preview"));
  ss_set_accessible_name(preview->spinner, _("Working"));
  GtkWidget *controls = ss_box_new(GTK_ORIENTATION_HORIZONTAL, preview->spinner,
                                   ss_labelled(_("Sho_w"), preview->view, NULL), NULL);
  gtk_widget_set_hexpand(controls, FALSE);
  gtk_box_pack_end(GTK_BOX(gimp_preview_get_controls(widget)), controls, FALSE, FALSE, 0);
  gtk_widget_show(controls);
  g_signal_connect_swapped(widget, "invalidated", G_CALLBACK(on_invalidated), preview);
  g_signal_connect_swapped(widget, "notify::update", G_CALLBACK(on_update_toggled), preview);
  g_signal_connect_swapped(preview->view, "changed", G_CALLBACK(draw), preview);
  g_signal_connect_after(preview->area, "draw", G_CALLBACK(mark_halves), preview);
  return preview;
}

void ss_preview_show(SsPreview *preview, SsDrawable *other) {
  const SsDrawable *shown = other ? other : &preview->own;
  if (shown == preview->drawable)
    return;
  if (other)
    other->pixels.reader = g_main_context_default();
  preview->drawable = shown;
  ss_comparison_clear(&preview->comparison);
}

const SsDrawable *ss_preview_drawable(const SsPreview *preview) { return preview->drawable; }

GtkWidget *ss_preview_area(const SsPreview *preview) { return preview->area; }

/* A picture smaller than the widget lies in its middle. */
SsRect ss_preview_area_rect(const SsPreview *preview) {
  const SsRect rect = visible_rect(preview);
  const int width = gtk_widget_get_allocated_width(preview->area),
            height = gtk_widget_get_allocated_height(preview->area);
  return (SsRect){rect.x - (width - rect.width) / 2, rect.y - (height - rect.height) / 2, width,
                  height};
}

void ss_preview_update(SsPreview *preview, gboolean whole) {
  preview->whole = whole;
  gimp_preview_invalidate(GIMP_PREVIEW(preview->widget));
}

void ss_preview_enlarge(SsPreview *preview, int width, int height) {
  const SsRect visible = visible_rect(preview);
  const double x = (visible.x + visible.width / 2.0) / preview->width,
               y = (visible.y + visible.height / 2.0) / preview->height;
  preview->width = width;
  preview->height = height;
  ss_comparison_clear(&preview->comparison);
  ss_viewport_set_size(preview->widget, width, height);
  centre_on(preview, x, y);
  ss_preview_update(preview, TRUE);
}

gboolean ss_preview_run_dialog(SsPreview *preview, GtkWidget *dialog, GtkWidget *controls) {
  gtk_widget_set_hexpand(controls, FALSE);
  const gboolean accepted = ss_dialog_run(
      dialog, ss_box_new(GTK_ORIENTATION_HORIZONTAL, preview->widget, controls, NULL));
  g_signal_handlers_disconnect_by_data(preview->widget, preview);
  g_signal_handlers_disconnect_by_data(preview->view, preview);
  g_signal_handlers_disconnect_by_data(preview->area, preview);
  ss_viewport_detach(preview->widget);
  ss_worker_free(preview->worker);
  gtk_widget_destroy(dialog);
  ss_comparison_clear(&preview->comparison);
  ss_drawable_clear(&preview->own);
  g_free(preview);
  return accepted;
}

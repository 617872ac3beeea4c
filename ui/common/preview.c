#include "ui/common/preview.h"

#include "ui/common/viewport.h"
#include "ui/common/widgets.h"
#include "ui/common/worker.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum { WIDTH = 480, HEIGHT = 400, GRIP = 6 };

/* The entries of the zoom's list, and the most pixels that Fit works out. */
enum { ZOOM_FIT, ZOOM_100, ZOOM_200, ZOOM_400, MOST_FITTED = 50000000 };

struct SsPreview {
  SsPreviewFuncs funcs;
  void *data;
  SsDrawable own;
  const SsDrawable *drawable; /* that is shown */
  int width, height;          /* of the drawable as it is shown */
  double zoom;
  double divider; /* as a share of the view's width */
  double wheel;   /* what has been turned towards the next zoom */
  gboolean whole, busy;
  gboolean dividing, peeking; /* the user is dragging the divider, or holding for the original */
  SsComparison comparison;
  SsWorker *worker;
  SsPoint middle; /* where the user wants the view, as shares of the picture's width and height */
  SsRect placed;  /* the view that `middle` last gave, or came from */
  GtkWidget *widget, *area, *view, *zooms, *original;
};

typedef struct {
  const SsPreview *preview;
  const SsDrawable *drawable;
  void *own;
  SsRect view, rect;
  double zoom;
  SsPixels pixels; /* owns its output */
} Job;

static SsView chosen_view(const SsPreview *preview) {
  return preview->peeking ? SS_VIEW_BEFORE
                          : (SsView)gtk_combo_box_get_active(GTK_COMBO_BOX(preview->view));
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

static int divider_of(const SsPreview *preview) {
  return (int)(preview->divider * visible_rect(preview).width);
}

static void draw(SsPreview *preview) {
  const SsRect rect = preview->comparison.rect;
  if (!is_visible(preview, rect))
    return;
  g_autofree guint8 *bytes =
      ss_comparison_draw(&preview->comparison, chosen_view(preview), divider_of(preview));
  gimp_preview_area_draw(GIMP_PREVIEW_AREA(preview->area), 0, 0, rect.width, rect.height,
                         GIMP_RGBA_IMAGE, bytes, 4 * rect.width);
}

static const char *before_name(const SsPreview *preview) {
  return preview->funcs.before ? _(preview->funcs.before) : _("Before");
}

static const char *after_name(const SsPreview *preview) {
  return preview->funcs.after ? _(preview->funcs.after) : _("After");
}

/* A picture smaller than the widget lies in its middle. */
static int left_margin(const SsPreview *preview) {
  return (gtk_widget_get_allocated_width(preview->area) - visible_rect(preview).width) / 2;
}

static gboolean has_divider(const SsPreview *preview) {
  return chosen_view(preview) == SS_VIEW_SPLIT && preview->comparison.after &&
         is_visible(preview, preview->comparison.rect);
}

static gboolean draw_marks(GtkWidget *area, cairo_t *cr, const SsPreview *preview) {
  const int x = left_margin(preview) + divider_of(preview),
            height = gtk_widget_get_allocated_height(area);
  if (has_divider(preview)) {
    ss_paint_caption(area, cr, before_name(preview), x, 0, 1);
    ss_paint_caption(area, cr, after_name(preview), x, 0, 0);
    for (int inner = 0; inner < 2; inner++) {
      cairo_set_source_rgba(cr, inner, inner, inner, inner ? 0.9 : 0.4);
      cairo_rectangle(cr, x - 1 + inner, 0, 3 - 2 * inner, height);
      cairo_rectangle(cr, x - 4 + inner, height / 2.0 - 16 + inner, 9 - 2 * inner, 32 - 2 * inner);
      cairo_fill(cr);
    }
  }
  if (preview->busy)
    ss_paint_busy(area, cr);
  return GDK_EVENT_PROPAGATE;
}

static void set_busy(SsPreview *preview, gboolean busy) {
  preview->busy = busy;
  atk_object_set_description(gtk_widget_get_accessible(preview->area), busy ? _("Working") : "");
  gtk_widget_queue_draw(preview->area);
}

/* The picture's pixels under the view. */
static SsRect shown_part(const SsPreview *preview, SsRect view) {
  const int x = (int)(view.x / preview->zoom), y = (int)(view.y / preview->zoom);
  return ss_rect_intersect((SsRect){x, y, (int)ceil(ss_rect_right(view) / preview->zoom) - x,
                                    (int)ceil(ss_rect_bottom(view) / preview->zoom) - y},
                           (SsRect){0, 0, preview->width, preview->height});
}

static void *prepare_job(void *data, GError **error) {
  SsPreview *preview = data;
  const SsRect rect = shown_part(preview, visible_rect(preview));
  if (ss_rect_is_empty(rect))
    return NULL;
  Job *job = g_new(Job, 1);
  *job = (Job){.preview = preview,
               .drawable = preview->drawable,
               .view = visible_rect(preview),
               .rect = rect,
               .zoom = preview->zoom,
               .pixels = preview->drawable->pixels};
  job->own = preview->funcs.prepare(preview->data, error);
  const GeglRectangle extent = ss_gegl_rect(rect);
  job->pixels.output = gegl_buffer_new(&extent, job->pixels.stored);
  set_busy(preview, TRUE);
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
  if (!error && job->drawable == preview->drawable && job->zoom == preview->zoom &&
      is_visible(preview, job->view) && is_visible(preview, preview->comparison.rect) &&
      gimp_preview_get_update(GIMP_PREVIEW(preview->widget))) {
    ss_comparison_set_after(&preview->comparison, preview->drawable,
                            job->pixels.written ? result : job->pixels.input, preview->whole);
    draw(preview);
  }
  set_busy(preview, FALSE);
  preview->funcs.finish(job->own, error, preview->data);
  ss_pixels_clear(&job->pixels);
}

/* The last result stays up until the next is ready, unless the view has moved. */
static void show_before(SsPreview *preview) {
  if (!is_visible(preview, preview->comparison.rect) && !ss_rect_is_empty(visible_rect(preview)))
    ss_comparison_set_before(&preview->comparison, preview->drawable, preview->width,
                             preview->height, visible_rect(preview), preview->zoom);
  draw(preview);
}

static void on_invalidated(SsPreview *preview) {
  show_before(preview);
  ss_worker_restart(preview->worker);
}

static gboolean is_resized(const SsPreview *preview) {
  const SsRect visible = visible_rect(preview);
  return visible.width != preview->placed.width || visible.height != preview->placed.height;
}

/* A view that has moved and kept its size was panned by the user. */
static void on_moved(void *data) {
  SsPreview *preview = data;
  const SsRect visible = visible_rect(preview);
  if (!is_resized(preview)) {
    if (visible.x != preview->placed.x)
      preview->middle.x = (visible.x + visible.width / 2.0) / (preview->zoom * preview->width);
    if (visible.y != preview->placed.y)
      preview->middle.y = (visible.y + visible.height / 2.0) / (preview->zoom * preview->height);
    preview->placed = visible;
  }
  show_before(preview);
}

/* The view's size changes with the dialog's, and as scroll bars come and go some time after a zoom.
 */
static void keep_middle(SsPreview *preview) {
  const SsRect visible = visible_rect(preview);
  if (!is_resized(preview))
    return;
  gimp_scrolled_preview_set_position(
      GIMP_SCROLLED_PREVIEW(preview->widget),
      (int)(preview->middle.x * preview->zoom * preview->width - visible.width / 2.0 + 1e-6),
      (int)(preview->middle.y * preview->zoom * preview->height - visible.height / 2.0 + 1e-6));
  preview->placed = visible_rect(preview);
}

/* A photo's corner says little, so the view starts here. */
static SsPoint middle_of_selection(const SsDrawable *drawable) {
  const SsRect whole = ss_drawable_rect(drawable), selected = drawable->selected;
  return (SsPoint){(selected.x + selected.width / 2.0) / whole.width,
                   (selected.y + selected.height / 2.0) / whole.height};
}

/* GIMP's frame would keep the image's shape, which makes a sliver of a panorama. */
static void take_out_of_frame(GimpPreview *widget) {
  GtkWidget *frame = gimp_preview_get_frame(widget);
  g_autoptr(GtkWidget) content = g_object_ref(gtk_bin_get_child(GTK_BIN(frame)));
  gtk_container_remove(GTK_CONTAINER(frame), content);
  gtk_widget_hide(frame);
  gtk_box_pack_start(GTK_BOX(widget), content, TRUE, TRUE, 0);
  gtk_box_reorder_child(GTK_BOX(widget), content, 0);
}

static void on_update_toggled(SsPreview *preview) {
  ss_comparison_clear(&preview->comparison);
  show_before(preview);
}

static void offer_views(const SsPreview *preview) {
  const char *views[] = {_("Before and after"), after_name(preview), before_name(preview),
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

static double wanted_zoom(const SsPreview *preview) {
  const int chosen = gtk_combo_box_get_active(GTK_COMBO_BOX(preview->zooms));
  const double width = gtk_widget_get_allocated_width(preview->area),
               height = gtk_widget_get_allocated_height(preview->area);
  const double least = (double)preview->width * preview->height > MOST_FITTED
                           ? sqrt(width * height / MOST_FITTED)
                           : 0;
  return chosen == ZOOM_FIT ? MAX(MIN(width / preview->width, height / preview->height), least)
                            : 1 << (chosen - ZOOM_100);
}

/* The middle of the view stays where it is. */
static void resize_view(SsPreview *preview, int width, int height) {
  preview->width = width;
  preview->height = height;
  preview->zoom = wanted_zoom(preview);
  preview->placed = (SsRect){0};
  ss_comparison_clear(&preview->comparison);
  ss_viewport_set_size(preview->widget, MAX((int)(preview->zoom * width), 1),
                       MAX((int)(preview->zoom * height), 1));
  keep_middle(preview);
  gimp_preview_invalidate(GIMP_PREVIEW(preview->widget));
}

static void keep_fitted(SsPreview *preview) {
  if (wanted_zoom(preview) != preview->zoom)
    resize_view(preview, preview->width, preview->height);
}

static void follow_original(SsPreview *preview) {
  preview->peeking = (gtk_widget_get_state_flags(preview->original) & GTK_STATE_FLAG_ACTIVE) != 0;
  draw(preview);
}

static void turn_wheel(SsPreview *preview, const GdkEventScroll *event) {
  GtkComboBox *zooms = GTK_COMBO_BOX(preview->zooms);
  preview->wheel +=
      event->direction == GDK_SCROLL_SMOOTH
          ? -event->delta_y
          : (event->direction == GDK_SCROLL_UP) - (event->direction == GDK_SCROLL_DOWN);
  const int chosen = gtk_combo_box_get_active(zooms) + (int)preview->wheel;
  preview->wheel -= (int)preview->wheel;
  gtk_combo_box_set_active(zooms, CLAMP(chosen, ZOOM_FIT, ZOOM_400));
}

/* What is not taken here pans the view. */
static gboolean on_event(SsPreview *preview, const GdkEvent *event) {
  const gboolean presses = event->type == GDK_BUTTON_PRESS,
                 releases = event->type == GDK_BUTTON_RELEASE;
  double x = 0;
  gdk_event_get_coords(event, &x, NULL);
  x -= left_margin(preview);
  if (event->type == GDK_SCROLL && ss_is_primary_held(event->scroll.state)) {
    turn_wheel(preview, &event->scroll);
  } else if (presses ? has_divider(preview) && fabs(x - divider_of(preview)) <= GRIP
                     : releases && preview->dividing) {
    preview->dividing = presses;
  } else if (event->type == GDK_MOTION_NOTIFY && preview->dividing) {
    preview->divider = CLAMP(x / visible_rect(preview).width, 0.01, 0.99);
    draw(preview);
  } else {
    return GDK_EVENT_PROPAGATE;
  }
  return GDK_EVENT_STOP;
}

static GtkWidget *view_controls_new(SsPreview *preview) {
  const char *zooms[] = {_("Fit"), "100%", "200%", "400%"};
  for (gsize i = 0; i < G_N_ELEMENTS(zooms); i++)
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(preview->zooms), zooms[i]);
  gtk_combo_box_set_active(GTK_COMBO_BOX(preview->zooms),
                           preview->funcs.fitted ? ZOOM_FIT : ZOOM_100);
  ss_set_accessible_name(preview->zooms, _("Magnification"));
  gimp_help_set_help_data(preview->zooms, _("How large the preview is (Ctrl+wheel)"), NULL);
  g_signal_connect_swapped(preview->zooms, "changed", G_CALLBACK(keep_fitted), preview);
  preview->original = gtk_button_new_with_label(before_name(preview));
  gimp_help_set_help_data(preview->original, _("Hold this to see the original"), NULL);
  g_signal_connect_swapped(preview->original, "state-flags-changed", G_CALLBACK(follow_original),
                           preview);
  return ss_box_new(GTK_ORIENTATION_HORIZONTAL, preview->zooms, preview->original,
                    ss_labelled(_("Sho_w"), preview->view, NULL), NULL);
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
      .widget = ss_viewport_new(drawable, on_moved, preview),
      .view = gtk_combo_box_text_new(),
      .zooms = gtk_combo_box_text_new(),
      .zoom = 1,
      .divider = 0.5,
  };
  preview->own.pixels.reader = g_main_context_default();
  GimpPreview *widget = GIMP_PREVIEW(preview->widget);
  preview->area = gimp_preview_get_area(widget);
  preview->width = preview->drawable->pixels.extent.width;
  preview->height = preview->drawable->pixels.extent.height;
  preview->middle = middle_of_selection(preview->drawable);
  offer_views(preview);
  gimp_preview_set_bounds(widget, 0, 0, preview->width, preview->height);
  gtk_widget_set_size_request(preview->widget, WIDTH, HEIGHT);
  take_out_of_frame(widget);
  g_object_set(preview->widget, "expand", TRUE, NULL);
  ss_set_accessible_name(preview->area, _("Preview"));
  GtkWidget *controls = view_controls_new(preview);
  gtk_widget_set_hexpand(controls, FALSE);
  gtk_box_pack_end(GTK_BOX(gimp_preview_get_controls(widget)), controls, FALSE, FALSE, 0);
  gtk_widget_show(controls);
  g_signal_connect_swapped(widget, "invalidated", G_CALLBACK(on_invalidated), preview);
  g_signal_connect_swapped(widget, "notify::update", G_CALLBACK(on_update_toggled), preview);
  g_signal_connect_swapped(preview->view, "changed", G_CALLBACK(draw), preview);
  g_signal_connect_data(preview->area, "size-allocate", G_CALLBACK(keep_middle), preview, NULL,
                        G_CONNECT_AFTER | G_CONNECT_SWAPPED);
  g_signal_connect_after(preview->area, "draw", G_CALLBACK(draw_marks), preview);
  gtk_widget_add_events(preview->area, GDK_POINTER_MOTION_MASK | GDK_BUTTON_PRESS_MASK |
                                           GDK_BUTTON_RELEASE_MASK | GDK_SCROLL_MASK |
                                           GDK_SMOOTH_SCROLL_MASK);
  g_signal_connect_swapped(preview->area, "event", G_CALLBACK(on_event), preview);
  g_signal_connect_swapped(widget, "invalidated", G_CALLBACK(keep_fitted), preview);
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

SsAffine ss_preview_view(const SsPreview *preview) {
  const SsRect rect = visible_rect(preview);
  const int top_margin = (gtk_widget_get_allocated_height(preview->area) - rect.height) / 2;
  return ss_affine_compose(ss_translation(left_margin(preview) - rect.x, top_margin - rect.y),
                           ss_scaling(preview->zoom, preview->zoom));
}

void ss_preview_update(SsPreview *preview, gboolean whole) {
  preview->whole = whole;
  gimp_preview_invalidate(GIMP_PREVIEW(preview->widget));
}

void ss_preview_enlarge(SsPreview *preview, int width, int height) {
  preview->whole = TRUE;
  resize_view(preview, width, height);
}

gboolean ss_preview_run_dialog(SsPreview *preview, GtkWidget *dialog, GtkWidget *controls) {
  gtk_widget_set_hexpand(controls, FALSE);
  const gboolean accepted = ss_dialog_run(
      dialog, ss_box_new(GTK_ORIENTATION_HORIZONTAL, preview->widget, controls, NULL));
  g_signal_handlers_disconnect_by_data(preview->widget, preview);
  g_signal_handlers_disconnect_by_data(preview->view, preview);
  g_signal_handlers_disconnect_by_data(preview->original, preview);
  g_signal_handlers_disconnect_by_data(preview->area, preview);
  ss_viewport_detach(preview->widget);
  ss_worker_free(preview->worker);
  gtk_widget_destroy(dialog);
  ss_comparison_clear(&preview->comparison);
  ss_drawable_clear(&preview->own);
  g_free(preview);
  return accepted;
}

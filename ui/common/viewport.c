#include "ui/common/viewport.h"

G_DECLARE_FINAL_TYPE(SsViewport, ss_viewport, SS, VIEWPORT, GimpScrolledPreview)

struct _SsViewport {
  GimpScrolledPreview parent;
  GimpDrawable *drawable;
  void (*moved)(void *data);
  void *data;
};

G_DEFINE_FINAL_TYPE(SsViewport, ss_viewport, GIMP_TYPE_SCROLLED_PREVIEW)

static void draw(GimpPreview *preview) {
  const SsViewport *viewport = SS_VIEWPORT(preview);
  if (viewport->moved)
    viewport->moved(viewport->data);
}

static void draw_navigator(GimpPreview *preview, GimpPreviewArea *area, int width, int height) {
  static const GimpImageType types[] = {GIMP_GRAY_IMAGE, GIMP_GRAYA_IMAGE, GIMP_RGB_IMAGE,
                                        GIMP_RGBA_IMAGE};
  GimpDrawable *drawable = SS_VIEWPORT(preview)->drawable;
  const double shape =
      (double)gimp_drawable_get_width(drawable) / gimp_drawable_get_height(drawable);
  int bytes = 0;
  g_autoptr(GBytes) pixels = gimp_drawable_get_thumbnail_data(
      drawable, CLAMP((int)(height * shape), 1, width), CLAMP((int)(width / shape), 1, height),
      &width, &height, &bytes);
  if (!pixels || bytes < 1 || bytes > 4)
    return;
  gtk_widget_set_size_request(GTK_WIDGET(area), width, height);
  gtk_widget_show(GTK_WIDGET(area));
  gtk_widget_realize(GTK_WIDGET(area));
  gimp_preview_area_draw(area, 0, 0, width, height, types[bytes - 1],
                         g_bytes_get_data(pixels, NULL), bytes * width);
}

static void ss_viewport_class_init(SsViewportClass *klass) {
  GIMP_PREVIEW_CLASS(klass)->draw = draw;
  GIMP_PREVIEW_CLASS(klass)->draw_thumb = draw_navigator;
}

static void ss_viewport_init(SsViewport *self) {
  g_object_set(gimp_preview_get_area(GIMP_PREVIEW(self)), "check-size", gimp_check_size(),
               "check-type", gimp_check_type(), NULL);
}

GtkWidget *ss_viewport_new(GimpDrawable *drawable, void (*moved)(void *data), void *data) {
  SsViewport *viewport = g_object_new(ss_viewport_get_type(), NULL);
  viewport->drawable = drawable;
  viewport->moved = moved;
  viewport->data = data;
  return GTK_WIDGET(viewport);
}

void ss_viewport_set_size(GtkWidget *viewport, int width, int height) {
  GtkWidget *area = gimp_preview_get_area(GIMP_PREVIEW(viewport));
  GtkAllocation room;
  gimp_preview_set_bounds(GIMP_PREVIEW(viewport), 0, 0, width, height);
  /* The view's size and its scroll bars follow the bounds only when the area is allocated. */
  gtk_widget_get_allocation(area, &room);
  if (gtk_widget_get_mapped(area))
    g_signal_emit_by_name(area, "size-allocate", &room);
}

void ss_viewport_detach(GtkWidget *viewport) { SS_VIEWPORT(viewport)->moved = NULL; }

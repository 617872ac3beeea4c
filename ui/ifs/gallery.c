/* The presets as thumbnails. */
#include "core/ifs/prepare.h"
#include "core/ifs/presets.h"
#include "ui/common/picture.h"
#include "ui/common/widgets.h"
#include "ui/ifs/panels.h"

#include <glib/gi18n-lib.h>

enum { THUMBNAIL = 72, COLUMNS = 4 };

typedef enum { USE_INSTEAD, USE_GROWING, USE_BESIDE } Use;

typedef struct {
  SsDocument *document;
  GtkWidget *use, *flow;
  int drawn;
  guint drawing;
} Gallery;

static void gallery_free(void *data) {
  Gallery *gallery = data;
  g_clear_handle_id(&gallery->drawing, g_source_remove);
  g_free(gallery);
}

/* One at a time, so that the dialog opens at once. */
static gboolean draw_next(void *data) {
  Gallery *gallery = data;
  g_autoptr(SsCode) code = ss_preset_code(gallery->drawn);
  const int scale = gtk_widget_get_scale_factor(gallery->flow);
  SsRenderRequest request = {ss_render_defaults(scale * THUMBNAIL, scale * THUMBNAIL),
                             ss_code_is_flat(code) ? SS_IDENTITY : ss_viewpoint(30, 15), FALSE};
  SsTask task = ss_task_new(1);
  request.settings.look.gradient = ss_render_own_palette(code);
  request.settings.look.background = (SsRgba){{1, 1, 1, 1}};
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, scale * THUMBNAIL, scale * THUMBNAIL);
  const SsCanvas canvas = ss_surface_canvas(surface);
  ss_render_request_draw(&request, code, &canvas, &task, NULL);
  cairo_surface_mark_dirty(surface);
  GtkFlowBoxChild *child =
      gtk_flow_box_get_child_at_index(GTK_FLOW_BOX(gallery->flow), gallery->drawn++);
  cairo_surface_set_device_scale(surface, scale, scale);
  gtk_image_set_from_surface(GTK_IMAGE(gtk_bin_get_child(GTK_BIN(child))), surface);
  cairo_surface_destroy(surface);
  gallery->drawing = gallery->drawn < ss_preset_count() ? gallery->drawing : 0;
  return gallery->drawing != 0;
}

/* From `preset`'s box to a place in or beside the shown part's. */
static SsAffine place_for(const SsCode *preset, SsBox room, Use use) {
  g_auto(SsSystem) system = {0};
  ss_system_init(&system, preset, SS_COLOUR_ADDRESS, FALSE, NULL);
  const SsBox box = ss_shape_box(system.parts[0].box);
  const double scale =
      (use == USE_GROWING ? 0.3 : 1) * (room.high.y - room.low.y) / (box.high.y - box.low.y);
  SsShape shape = ss_shape_change(ss_shape_of(&SS_IDENTITY, box), ss_scaling(scale, scale));
  shape.centre = (SsPoint){use == USE_GROWING ? (room.low.x + room.high.x) / 2
                                              : room.high.x + 1.1 * shape.right.x,
                           (room.low.y + room.high.y) / 2, 0};
  return ss_shape_map(shape, box);
}

static void on_activated(Gallery *gallery, GtkFlowBoxChild *child) {
  SsDocument *document = gallery->document;
  const Use use = (Use)gtk_combo_box_get_active(GTK_COMBO_BOX(gallery->use));
  g_autoptr(SsCode) preset = ss_preset_code(gtk_flow_box_child_get_index(child));
  if (use == USE_INSTEAD) {
    ss_document_replace(document, g_steal_pointer(&preset), FALSE);
    return;
  }
  const int part = use == USE_GROWING ? document->part : 0;
  g_autoptr(SsCode) joined = ss_code_copy(document->code);
  g_autoptr(GError) error = NULL;
  if ((use == USE_BESIDE && !ss_code_make_scene(joined, &error)) ||
      !ss_code_graft(joined, part, preset, place_for(preset, document->boxes[part], use), &error)) {
    ss_show_error(gallery->flow, error);
    return;
  }
  ss_code_free(document->code);
  document->code = g_steal_pointer(&joined);
  document->part = part;
  document->selected = ss_code_count(document->code) - 1;
  ss_document_commit(document, NULL, SS_CHANGED_SUBJECT);
}

GtkWidget *ss_fractal_gallery_new(SsDocument *document) {
  Gallery *gallery = g_new0(Gallery, 1);
  gallery->document = document;
  gallery->use = gtk_combo_box_text_new();
  gallery->flow = g_object_new(GTK_TYPE_FLOW_BOX, "min-children-per-line", COLUMNS,
                               "selection-mode", GTK_SELECTION_NONE, "homogeneous", TRUE, NULL);
  const char *uses[] = {_("Replaces the fractal"), _("Grows on it"), _("Stands beside it")};
  for (gsize i = 0; i < G_N_ELEMENTS(uses); i++)
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(gallery->use), uses[i]);
  gtk_combo_box_set_active(GTK_COMBO_BOX(gallery->use), USE_INSTEAD);
  gimp_help_set_help_data(gallery->use, _("What a click on a picture below does"), NULL);
  for (int index = 0; index < ss_preset_count(); index++) {
    g_autoptr(SsCode) code = ss_preset_code(index);
    g_autofree char *help = g_strdup_printf("%s (%s)", code->name, ss_preset_name(index));
    GtkWidget *child = gtk_flow_box_child_new();
    gtk_container_add(GTK_CONTAINER(child), g_object_new(GTK_TYPE_IMAGE, "width-request", THUMBNAIL,
                                                         "height-request", THUMBNAIL, NULL));
    gtk_widget_set_tooltip_text(child, help);
    ss_set_accessible_name(child, code->name);
    gtk_widget_show_all(child);
    gtk_container_add(GTK_CONTAINER(gallery->flow), child);
  }
  g_object_set_data_full(G_OBJECT(gallery->flow), "selfsame-gallery", gallery, gallery_free);
  g_signal_connect_swapped(gallery->flow, "child-activated", G_CALLBACK(on_activated), gallery);
  gallery->drawing = g_idle_add(draw_next, gallery);
  return ss_box_new(GTK_ORIENTATION_VERTICAL, ss_labelled(_("A c_lick"), gallery->use, NULL),
                    gallery->flow, NULL);
}

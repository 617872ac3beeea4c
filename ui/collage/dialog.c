#include "ui/collage/dialog.h"

#include "bridge/collage/options.h"
#include "ui/common/option-widgets.h"
#include "ui/common/preview.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  GObject *config;
  SsPreview *preview;
  GtkWidget *status, *shows_partition;
  SsCollageRun run;
  guint changes, changes_run; /* of the settings: so far, and before `run` */
  int x, y;                   /* of the pixel that was clicked, or −1 */
  double pressed_x, pressed_y;
} Dialog;

typedef struct {
  SsCollageRequest request;
  guint changes;
  const SsCollageRun *known; /* NULL if the settings have changed */
  SsCollageRun run;
  gboolean ran;
} Job;

static void *prepare_job(void *data, GError **error) {
  const Dialog *dialog = data;
  Job *job = g_new(Job, 1);
  *job = (Job){.changes = dialog->changes,
               .known = dialog->changes == dialog->changes_run ? &dialog->run : NULL};
  ss_collage_read_config(&job->request, dialog->config, error);
  return job;
}

static gboolean run_job(void *data, G_GNUC_UNUSED const SsDrawable *drawable, SsPixels *pixels,
                        SsRect rect, SsTask *task, GError **error) {
  Job *job = data;
  job->ran = !job->known && ss_collage_request_run(&job->run, &job->request, pixels, task, error);
  return (job->known || job->ran) &&
         ss_collage_write(pixels, job->known ? &job->known->result : &job->run.result, rect, task,
                          error);
}

static void show_figures(const Dialog *dialog) {
  const SsChild *child = ss_collage_child_at(&dialog->run.codes[0], dialog->x, dialog->y);
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, _("PSNR %.2f dB, collage error %.2f"), dialog->run.psnr,
                  255 * dialog->run.collage_error);
  g_string_append_c(text, '\n');
  if (child)
    g_string_append_printf(text, _("Child at %d, %d: best parent at %d, %d, α %.2f"), child->x,
                           child->y, child->parents[0].x, child->parents[0].y,
                           (double)child->parents[0].alpha);
  else
    g_string_append(text, _("Click a child to see its parents."));
  gtk_label_set_text(GTK_LABEL(dialog->status), text->str);
  gtk_widget_queue_draw(ss_preview_area(dialog->preview));
}

static void finish_job(void *job_data, const GError *error, void *data) {
  g_autofree Job *job = job_data;
  Dialog *dialog = data;
  ss_collage_run_clear(job->ran ? &dialog->run : &job->run);
  if (job->ran) {
    dialog->run = job->run;
    dialog->changes_run = job->changes;
    show_figures(dialog);
  }
  ss_status_unless_failed(dialog->status, error);
  ss_collage_request_clear(&job->request);
}

static void on_change(Dialog *dialog) {
  dialog->changes++;
  ss_preview_update(dialog->preview, FALSE);
}

static void draw_family(cairo_t *cr, const SsChild *child) {
  cairo_set_line_width(cr, 2);
  for (const SsParent *parent = child->parents; parent < child->parents + child->count; parent++) {
    cairo_set_source_rgba(cr, 0, 0.9, 1,
                          0.35 + 0.65 * (double)(parent->weight / child->parents[0].weight));
    cairo_rectangle(cr, parent->x, parent->y, 2 * child->size, 2 * child->size);
    cairo_move_to(cr, parent->x + child->size, parent->y + child->size);
    cairo_line_to(cr, child->x + child->size / 2.0, child->y + child->size / 2.0);
    cairo_stroke(cr);
  }
  cairo_set_source_rgb(cr, 1, 0.15, 0.45);
  cairo_rectangle(cr, child->x, child->y, child->size, child->size);
  cairo_stroke(cr);
}

/* Luma's partition; for wavelets, that of the first band. */
static gboolean draw_code(G_GNUC_UNUSED GtkWidget *area, cairo_t *cr, const Dialog *dialog) {
  const SsCollage *code = &dialog->run.codes[0];
  const SsAffine view = ss_preview_view(dialog->preview);
  double left = 0, top = 0, right = 0, bottom = 0;
  cairo_save(cr);
  cairo_translate(cr, view.m[0][3], view.m[1][3]);
  cairo_scale(cr, view.m[0][0], view.m[1][1]);
  cairo_clip_extents(cr, &left, &top, &right, &bottom);
  const SsRect shown = {(int)left, (int)top, (int)(right - left), (int)(bottom - top)};
  for (int i = 0;
       i < code->count && gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(dialog->shows_partition));
       i++) {
    const SsChild *child = &code->children[i];
    if (child->band <= 1 &&
        ss_rect_holds(ss_rect_grow(shown, child->size, child->size), child->x, child->y))
      cairo_rectangle(cr, child->x + 0.5, child->y + 0.5, child->size, child->size);
  }
  cairo_set_source_rgba(cr, 1, 0.9, 0.2, 0.45);
  cairo_set_line_width(cr, 1);
  cairo_stroke(cr);
  const SsChild *clicked = ss_collage_child_at(code, dialog->x, dialog->y);
  if (clicked)
    draw_family(cr, clicked);
  cairo_restore(cr);
  return GDK_EVENT_PROPAGATE;
}

/* A press that turns into a drag only pans. */
static void on_event(G_GNUC_UNUSED GtkWidget *area, const GdkEvent *event, Dialog *dialog) {
  if (event->type == GDK_BUTTON_PRESS) {
    dialog->pressed_x = event->button.x;
    dialog->pressed_y = event->button.y;
  } else if (event->type == GDK_BUTTON_RELEASE && dialog->run.codes[0].count > 0 &&
             hypot(event->button.x - dialog->pressed_x, event->button.y - dialog->pressed_y) < 3) {
    const SsAffine view = ss_preview_view(dialog->preview);
    dialog->x = (int)((event->button.x - view.m[0][3]) / view.m[0][0]);
    dialog->y = (int)((event->button.y - view.m[1][3]) / view.m[1][1]);
    show_figures(dialog);
  }
}

static void take_start_layer(GimpIntComboBox *combo, GObject *config) {
  int id = -1;
  gimp_int_combo_box_get_active(combo, &id);
  g_object_set(config, "start-layer", gimp_layer_get_by_id(id), NULL);
}

static GtkWidget *controls_new(Dialog *dialog) {
  GObject *config = dialog->config;
  g_autoptr(GtkSizeGroup) labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
  GtkWidget *layers = gimp_layer_combo_box_new(NULL, NULL, NULL);
  gimp_int_combo_box_set_layout(GIMP_INT_COMBO_BOX(layers), GIMP_INT_COMBO_BOX_LAYOUT_ABBREVIATED);
  g_object_set(layers, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
  g_signal_connect_object(layers, "changed", G_CALLBACK(take_start_layer), config, 0);
  gimp_help_set_help_data(layers, _("The start image, which shows through after few iterations"),
                          NULL);
  gimp_help_set_help_data(dialog->shows_partition, _("Outline the children in the preview"), NULL);
  take_start_layer(GIMP_INT_COMBO_BOX(layers), config);
  GtkWidget *advanced =
      ss_box_new(GTK_ORIENTATION_VERTICAL,
                 ss_option_widgets(config, SS_COLLAGE_OPTIONS, labels,
                                   SS_NAMES("tolerance", "pool", "weighting", "limit", "start")),
                 ss_labelled(_("Start layer"), layers, labels), NULL);
  GtkWidget *controls = ss_box_new(
      GTK_ORIENTATION_VERTICAL,
      ss_option_widgets(config, SS_COLLAGE_OPTIONS, labels, SS_NAMES("domain", "partition")),
      ss_child_size_widget(config, SS_COLLAGE_OPTIONS, labels),
      ss_option_widgets(config, SS_COLLAGE_OPTIONS, labels,
                        SS_NAMES("parents", "iterations", "add-layers")),
      dialog->shows_partition, ss_expander_new(_("Ad_vanced"), advanced), NULL);
  return ss_box_new(GTK_ORIENTATION_VERTICAL, dialog->status, ss_scroller_new(controls), NULL);
}

gboolean ss_collage_dialog(GimpProcedure *procedure, GObject *config, GimpDrawable *drawable) {
  static const SsPreviewFuncs funcs = {prepare_job, run_job, finish_job};
  GtkWidget *window = ss_dialog_new(procedure, config, _("Fractal Collage"));
  Dialog dialog = {.config = config,
                   .status = ss_status_label_new(),
                   .shows_partition = gtk_check_button_new_with_mnemonic(_("Show the partition")),
                   .x = -1,
                   .y = -1};
  dialog.preview = ss_preview_new(drawable, &funcs, &dialog);
  GtkWidget *controls = controls_new(&dialog), *area = ss_preview_area(dialog.preview);
  g_object_set(dialog.status, "width-chars", 36, "max-width-chars", 36, NULL);
  g_signal_connect_after(area, "draw", G_CALLBACK(draw_code), &dialog);
  g_signal_connect(area, "event-after", G_CALLBACK(on_event), &dialog);
  g_signal_connect_object(dialog.shows_partition, "toggled", G_CALLBACK(gtk_widget_queue_draw),
                          area, G_CONNECT_SWAPPED);
  g_signal_connect_swapped(config, "notify", G_CALLBACK(on_change), &dialog);
  on_change(&dialog);
  const gboolean accepted = ss_preview_run_dialog(dialog.preview, window, controls);
  g_signal_handlers_disconnect_by_data(config, &dialog);
  ss_collage_run_clear(&dialog.run);
  return accepted;
}

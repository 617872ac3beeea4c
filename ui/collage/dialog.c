#include "ui/collage/dialog.h"

#include "bridge/collage/options.h"
#include "ui/collage/overlay.h"
#include "ui/collage/presets.h"
#include "ui/common/option-widgets.h"
#include "ui/common/preview.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  GObject *config;
  GimpDrawable *drawable;
  SsPreview *preview;
  GtkWidget *status, *shows_pieces, *closer;
  GtkWidget *encoding[2]; /* the controls that an opened code has no use for */
  SsCollageResult result;
  guint changes, changes_run; /* of the settings: so far, and before `result` */
  char *wanted;               /* a path for the code, which is saved once it is up to date */
  double x, y;                /* of the click, as shares of the picture; or −1 */
  double pressed_x, pressed_y;
} Dialog;

typedef struct {
  SsCollageRequest request;
  guint changes;
  const SsCollageResult *known; /* NULL if the settings have changed */
  SsCollageResult result;
  gboolean ran;
} Job;

static void *prepare_job(void *data, GError **error) {
  const Dialog *dialog = data;
  Job *job = g_new(Job, 1);
  *job = (Job){.changes = dialog->changes,
               .known = dialog->changes == dialog->changes_run ? &dialog->result : NULL};
  ss_collage_read_config(&job->request, dialog->config, error);
  return job;
}

static gboolean run_job(void *data, G_GNUC_UNUSED const SsDrawable *drawable, SsPixels *pixels,
                        SsRect rect, SsTask *task, GError **error) {
  Job *job = data;
  const SsCollageResult *result = job->known ? job->known : &job->result;
  job->ran =
      !job->known && ss_collage_request_run(&job->result, &job->request, pixels, task, error);
  return (job->known || job->ran) &&
         ss_collage_write(pixels, result, &result->run.result, rect, task, error);
}

static const SsCollagePiece *clicked_piece(const Dialog *dialog) {
  const SsCollageCode *code = &dialog->result.run.code;
  return dialog->x >= 0 && code->sheet_count > 0
             ? ss_sheet_piece_at(code->sheets, (int)(dialog->x * code->width),
                                 (int)(dialog->y * code->height))
             : NULL;
}

static void show_figures(const Dialog *dialog) {
  const SsCollageRun *run = &dialog->result.run;
  const SsCollagePiece *piece = clicked_piece(dialog);
  g_autoptr(GString) text = g_string_new(NULL);
  int gain = 0;
  if (dialog->result.loaded)
    g_string_printf(text, _("A saved code of %d × %d pixels"), run->code.width, run->code.height);
  else
    g_string_printf(text, _("PSNR %.2f dB, collage error %.2f"), run->psnr,
                    255 * run->collage_error);
  g_string_append_c(text, '\n');
  for (int k = 0; piece && k < piece->count; k++)
    gain += ABS(run->code.sheets[0].links[piece->first + k].gain);
  if (piece)
    g_string_append_printf(text, _("This piece takes %d%% of its parents' contrast."),
                           100 * gain / SS_FULL_GAIN);
  else
    g_string_append(text, _("Click a piece to see where it comes from."));
  gtk_label_set_text(GTK_LABEL(dialog->status), text->str);
  gtk_widget_queue_draw(ss_preview_area(dialog->preview));
}

static void finish_job(void *job_data, const GError *error, void *data) {
  g_autofree Job *job = job_data;
  Dialog *dialog = data;
  ss_collage_result_clear(job->ran ? &dialog->result : &job->result);
  if (job->ran) {
    dialog->result = job->result;
    dialog->changes_run = job->changes;
    show_figures(dialog);
  }
  if (ss_status_unless_failed(dialog->status, error) && dialog->wanted) {
    g_autofree char *path = g_steal_pointer(&dialog->wanted);
    g_autoptr(GError) unsaved = NULL;
    if (ss_collage_save(&dialog->result, &job->request.job.decoding, dialog->drawable, path,
                        &unsaved))
      gtk_label_set_text(GTK_LABEL(dialog->status), _("The code is saved."));
    ss_status_unless_failed(dialog->status, unsaved);
  }
  ss_collage_request_clear(&job->request);
}

static void on_change(Dialog *dialog) {
  g_autoptr(GFile) code = NULL;
  g_object_get(dialog->config, "code", &code, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(dialog->encoding); i++)
    gtk_widget_set_sensitive(dialog->encoding[i], code == NULL);
  gtk_widget_set_sensitive(dialog->closer, code != NULL);
  dialog->changes++;
  ss_preview_update(dialog->preview, FALSE);
}

/* Luma's pieces; for wavelets, those of the first band. */
static gboolean draw_code(G_GNUC_UNUSED GtkWidget *area, cairo_t *cr, const Dialog *dialog) {
  const SsCollageRun *run = &dialog->result.run;
  const SsAffine view = ss_preview_view(dialog->preview);
  if (run->code.sheet_count == 0)
    return GDK_EVENT_PROPAGATE;
  cairo_save(cr);
  cairo_translate(cr, view.m[0][3], view.m[1][3]);
  cairo_scale(cr, view.m[0][0] * run->result.area.width / run->code.width,
              view.m[1][1] * run->result.area.height / run->code.height);
  ss_collage_overlay_draw(cr, &run->code,
                          gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(dialog->shows_pieces)),
                          clicked_piece(dialog));
  cairo_restore(cr);
  return GDK_EVENT_PROPAGATE;
}

/* A press that turns into a drag only pans. */
static void on_event(G_GNUC_UNUSED GtkWidget *area, const GdkEvent *event, Dialog *dialog) {
  const SsRect picture = dialog->result.run.result.area;
  if (event->type == GDK_BUTTON_PRESS) {
    dialog->pressed_x = event->button.x;
    dialog->pressed_y = event->button.y;
  } else if (event->type == GDK_BUTTON_RELEASE && !ss_rect_is_empty(picture) &&
             hypot(event->button.x - dialog->pressed_x, event->button.y - dialog->pressed_y) < 3) {
    const SsAffine view = ss_preview_view(dialog->preview);
    dialog->x = (event->button.x - view.m[0][3]) / view.m[0][0] / picture.width;
    dialog->y = (event->button.y - view.m[1][3]) / view.m[1][1] / picture.height;
    show_figures(dialog);
  }
}

static void open_code(GtkWidget *button, const Dialog *dialog) {
  g_autoptr(GFile) file = ss_ask_for_file(button, _("Open a Collage Code"), NULL);
  g_autoptr(GError) error = NULL;
  if (!file)
    return;
  ss_preset_apply("", SS_COLLAGE_OPTIONS, SS_NAMES("add-layers", "start"), dialog->config);
  g_object_set(dialog->config, "code", file, NULL);
  if (!ss_collage_take_preset(dialog->config, &error)) {
    g_object_set(dialog->config, "code", NULL, NULL);
    ss_show_error(button, error);
  }
}

static void close_code(G_GNUC_UNUSED GtkWidget *button, GObject *config) {
  g_object_set(config, "code", NULL, NULL);
}

static void save_code(GtkWidget *button, Dialog *dialog) {
  g_autoptr(GFile) file = ss_ask_for_file(button, _("Save the Collage Code"), "picture.collage");
  g_free(dialog->wanted);
  dialog->wanted = file ? g_file_get_path(file) : NULL;
  ss_preview_update(dialog->preview, FALSE);
}

static void take_layer(GimpIntComboBox *combo, GObject *config) {
  int id = -1;
  gimp_int_combo_box_get_active(combo, &id);
  g_object_set(config, gtk_widget_get_name(GTK_WIDGET(combo)), gimp_layer_get_by_id(id), NULL);
}

static gboolean is_another(G_GNUC_UNUSED GimpImage *image, GimpItem *item, void *drawable) {
  return item != drawable;
}

/* A choice, and below it the list of layers that its "layer" needs. */
static GtkWidget *layer_choice_new(const Dialog *dialog, const char *choice, const char *name,
                                   GtkSizeGroup *labels) {
  const SsOption *option = ss_option_find(SS_COLLAGE_OPTIONS, name);
  GtkWidget *layers = gimp_layer_combo_box_new(is_another, dialog->drawable, NULL);
  gimp_int_combo_box_set_layout(GIMP_INT_COMBO_BOX(layers), GIMP_INT_COMBO_BOX_LAYOUT_ABBREVIATED);
  g_object_set(layers, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "name", name, NULL);
  g_signal_connect_object(layers, "changed", G_CALLBACK(take_layer), dialog->config, 0);
  gimp_help_set_help_data(layers, _(option->help), NULL);
  take_layer(GIMP_INT_COMBO_BOX(layers), dialog->config);
  return ss_box_new(GTK_ORIENTATION_VERTICAL,
                    ss_option_widget(dialog->config, SS_COLLAGE_OPTIONS, choice, labels),
                    ss_shown_when(ss_labelled(_(option->label), layers, labels), dialog->config,
                                  choice, SS_NAMES("layer")),
                    NULL);
}

static GtkWidget *code_buttons_new(Dialog *dialog) {
  dialog->closer = ss_button_new(_("Close"), _("Go back to this layer's own picture"),
                                 G_CALLBACK(close_code), dialog->config);
  return ss_box_new(GTK_ORIENTATION_HORIZONTAL, gtk_label_new(_("Code")),
                    ss_button_new(_("Save…"), _("Save the maps, to decode them later at any size"),
                                  G_CALLBACK(save_code), dialog),
                    ss_button_new(_("Open…"), _("Decode a saved code into this layer"),
                                  G_CALLBACK(open_code), dialog),
                    dialog->closer, NULL);
}

static GtkWidget *controls_new(Dialog *dialog) {
  GObject *config = dialog->config;
  const SsOption *options = SS_COLLAGE_OPTIONS;
  g_autoptr(GtkSizeGroup) labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
  gimp_help_set_help_data(dialog->shows_pieces, _("Outline the pieces in the preview only"), NULL);
  dialog->encoding[0] =
      ss_box_new(GTK_ORIENTATION_VERTICAL, ss_option_widget(config, options, "partition", labels),
                 ss_shown_when(ss_option_widget(config, options, "pieces", labels), config,
                               "partition", SS_NAMES("triangles", "rectangles", "tiles")),
                 ss_shown_when(ss_child_size_widget(config, options, labels), config, "partition",
                               SS_NAMES("grid", "quadtree")),
                 ss_option_widget(config, options, "limit", labels),
                 layer_choice_new(dialog, "parents-from", "parent-layer", labels), NULL);
  dialog->encoding[1] =
      ss_option_widgets(config, options, labels,
                        SS_NAMES("least", "parents", "pool", "weighting", "tolerance", "domain"));
  GtkWidget *advanced = ss_box_new(
      GTK_ORIENTATION_VERTICAL, layer_choice_new(dialog, "start", "start-layer", labels),
      ss_option_widgets(config, options, labels, SS_NAMES("add-layers", "outline-colour")),
      dialog->shows_pieces, dialog->encoding[1], NULL);
  GtkWidget *controls =
      ss_box_new(GTK_ORIENTATION_VERTICAL, ss_collage_presets_new(config, dialog->drawable),
                 dialog->encoding[0],
                 ss_option_widgets(config, options, labels, SS_NAMES("outline", "iterations")),
                 code_buttons_new(dialog), ss_expander_new(_("Ad_vanced"), advanced), NULL);
  enum { HEIGHT_WITH_ADVANCED_FOLDED = 430 };
  GtkWidget *scroller = ss_scroller_new(controls);
  gtk_scrolled_window_set_min_content_height(GTK_SCROLLED_WINDOW(scroller),
                                             HEIGHT_WITH_ADVANCED_FOLDED);
  return ss_box_new(GTK_ORIENTATION_VERTICAL, dialog->status, scroller, NULL);
}

/* The defaults look like the original, which would say nothing to a newcomer. */
static void start_with_a_look(GObject *config) {
  g_object_set(config, "code", NULL, NULL);
  for (const SsOption *option = SS_COLLAGE_OPTIONS; option->name; option++) {
    g_autofree char *changed =
        option->kind < SS_OPTION_TEXT ? ss_option_to_text(config, option) : NULL;
    if (changed)
      return;
  }
  ss_collage_apply_preset(config, 0);
}

gboolean ss_collage_dialog(GimpProcedure *procedure, GObject *config, GimpDrawable *drawable) {
  static const SsPreviewFuncs funcs = {prepare_job, run_job, finish_job, SS_VIEW_AFTER,
                                       .fitted = TRUE};
  GtkWidget *window = ss_dialog_new(procedure, config, _("Fractal Collage"));
  Dialog dialog = {.config = config,
                   .drawable = drawable,
                   .status = ss_status_label_new(),
                   .shows_pieces = gtk_check_button_new_with_mnemonic(_("Show the pieces")),
                   .x = -1};
  start_with_a_look(config);
  dialog.preview = ss_preview_new(drawable, &funcs, &dialog);
  GtkWidget *controls = controls_new(&dialog), *area = ss_preview_area(dialog.preview);
  g_object_set(dialog.status, "width-chars", 36, "max-width-chars", 36, NULL);
  g_signal_connect_after(area, "draw", G_CALLBACK(draw_code), &dialog);
  g_signal_connect(area, "event-after", G_CALLBACK(on_event), &dialog);
  g_signal_connect_object(dialog.shows_pieces, "toggled", G_CALLBACK(gtk_widget_queue_draw), area,
                          G_CONNECT_SWAPPED);
  g_signal_connect_swapped(config, "notify", G_CALLBACK(on_change), &dialog);
  on_change(&dialog);
  const gboolean accepted = ss_preview_run_dialog(dialog.preview, window, controls);
  g_signal_handlers_disconnect_by_data(config, &dialog);
  /* OK came before the code was ready, so the call saves it. */
  g_autoptr(GFile) unsaved = dialog.wanted ? g_file_new_for_path(dialog.wanted) : NULL;
  g_object_set(config, "save", unsaved, NULL);
  g_free(dialog.wanted);
  ss_collage_result_clear(&dialog.result);
  return accepted;
}

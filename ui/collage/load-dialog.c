#include "ui/collage/load-dialog.h"

#include "bridge/collage/options.h"
#include "ui/common/option-widgets.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GObject *config;
  int width, height;
  GtkWidget *status;
} Load;

static void show_size(const Load *load) {
  const double scale = ss_loading_read_config(load->config).scale;
  g_autofree char *text = g_strdup_printf(_("%.0f × %.0f pixels"), MAX(scale * load->width, 1),
                                          MAX(scale * load->height, 1));
  gtk_label_set_text(GTK_LABEL(load->status), text);
}

gboolean ss_load_dialog(GimpProcedure *procedure, GObject *config, const char *title, int width,
                        int height) {
  GtkWidget *window = ss_dialog_new(procedure, config, title);
  Load load = {config, width, height, ss_status_label_new()};
  g_signal_connect_swapped(config, "notify", G_CALLBACK(show_size), &load);
  show_size(&load);
  GtkWidget *iterations = ss_option_exists(config, SS_CODE_LOAD_OPTIONS)
                              ? ss_option_widget(config, SS_CODE_LOAD_OPTIONS, "iterations", NULL)
                              : NULL;
  const gboolean accepted =
      ss_dialog_run(window, ss_box_new(GTK_ORIENTATION_VERTICAL, load.status,
                                       ss_option_widget(config, SS_SCALE_OPTIONS, "scale", NULL),
                                       iterations, NULL));
  g_signal_handlers_disconnect_by_data(config, &load);
  gtk_widget_destroy(window);
  return accepted;
}

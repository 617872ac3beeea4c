/* The panels that edit the procedure's config, not the code. */
#include "ui/common/option-widgets.h"
#include "ui/ifs/panels.h"

#include <glib/gi18n-lib.h>

/* Each of GIMP's gradients by name, after an entry for none. */
static GtkWidget *gradient_combo_new(GObject *config) {
  GtkWidget *combo = ss_narrow_combo_new();
  g_autofree GimpGradient **gradients = gimp_gradients_get_list("");
  gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(combo), "", _("None: use the palette"));
  for (int i = 0; gradients && gradients[i]; i++) {
    g_autofree char *name = gimp_resource_get_name(GIMP_RESOURCE(gradients[i]));
    gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(combo), name, name);
  }
  g_object_bind_property(config, "gradient", combo, "active-id",
                         G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  gimp_help_set_help_data(combo, _(ss_option_find(SS_RENDER_LOOK_OPTIONS, "gradient")->help), NULL);
  return combo;
}

GtkWidget *ss_look_panel_new(GObject *config) {
  g_autoptr(GtkSizeGroup) labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
  return ss_box_new(GTK_ORIENTATION_VERTICAL,
                    ss_option_widgets(config, SS_RENDER_LOOK_OPTIONS, labels,
                                      SS_NAMES("shading", "gamma", "colouring", "palette")),
                    ss_labelled(_("_Gradient"), gradient_combo_new(config), labels),
                    ss_option_widgets(config, SS_RENDER_LOOK_OPTIONS, labels,
                                      SS_NAMES("reverse", "background", "antialias")),
                    NULL);
}

GtkWidget *ss_method_panel_new(SsDocument *document) {
  g_autoptr(GtkSizeGroup) labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
  return ss_option_widgets(document->config, SS_RENDER_LOOK_OPTIONS, labels,
                           SS_NAMES("method", "detail", "seed", "steps", "start"));
}

static void use_view(G_GNUC_UNUSED GtkWidget *button, SsFractalCanvas *canvas) {
  ss_fractal_canvas_use_view(canvas);
}

static void fit_layer(G_GNUC_UNUSED GtkWidget *button, GObject *config) {
  g_object_set(config, "span", 0.0, "centre-x", 0.0, "centre-y", 0.0, "zoom", 1.0, NULL);
}

GtkWidget *ss_whole_panel_new(SsDocument *document, SsFractalCanvas *canvas) {
  GtkWidget *buttons = ss_box_new(
      GTK_ORIENTATION_HORIZONTAL,
      ss_button_new(_("F_it the fractal"), _("The layer shows the whole fractal"),
                    G_CALLBACK(fit_layer), document->config),
      ss_button_new(_("_Use this view"), _("The layer shows what the canvas does, at any zoom"),
                    G_CALLBACK(use_view), canvas),
      NULL);
  gtk_box_set_homogeneous(GTK_BOX(buttons), TRUE);
  return ss_box_new(GTK_ORIENTATION_VERTICAL, buttons,
                    ss_option_widgets(document->config, SS_RENDER_LOOK_OPTIONS, NULL,
                                      SS_NAMES("margin", "rotation", "scale-x", "scale-y",
                                               "shear-x", "shear-y", "turn", "tilt")),
                    NULL);
}

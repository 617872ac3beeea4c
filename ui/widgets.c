#include "ui/widgets.h"

#include "core/base/error.h"

#include <glib/gi18n-lib.h>

GtkWidget *ss_dialog_new(GimpProcedure *procedure, GObject *config, const char *title) {
  gimp_ui_init("selfsame");
  return gimp_procedure_dialog_new(procedure, GIMP_PROCEDURE_CONFIG(config), title);
}

gboolean ss_dialog_run(GtkWidget *dialog, GtkWidget *content) {
  gtk_container_set_border_width(GTK_CONTAINER(content), SS_SPACING);
  gtk_box_pack_start(GTK_BOX(gtk_dialog_get_content_area(GTK_DIALOG(dialog))), content, TRUE, TRUE,
                     0);
  gtk_widget_show(content);
  const gboolean accepted = gimp_procedure_dialog_run(GIMP_PROCEDURE_DIALOG(dialog));
  gtk_widget_hide(dialog);
  gdk_display_flush(gtk_widget_get_display(dialog));
  return accepted;
}

GtkWidget *ss_box_new(GtkOrientation orientation, GtkWidget *first, ...) {
  GtkWidget *box = gtk_box_new(orientation, SS_SPACING);
  va_list others;
  va_start(others, first);
  for (GtkWidget *child = first; child; child = va_arg(others, GtkWidget *)) {
    gtk_container_add(GTK_CONTAINER(box), child);
    gtk_widget_show(child);
  }
  va_end(others);
  return box;
}

void ss_set_accessible_name(GtkWidget *widget, const char *mnemonic) {
  g_autofree char *name = gimp_strip_uline(mnemonic);
  atk_object_set_name(gtk_widget_get_accessible(widget), name);
}

GtkWidget *ss_labelled(const char *mnemonic, GtkWidget *widget, GtkSizeGroup *group) {
  GtkWidget *label = gtk_label_new_with_mnemonic(mnemonic);
  gtk_label_set_xalign(GTK_LABEL(label), 0);
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), widget);
  if (group)
    gtk_size_group_add_widget(group, label);
  gtk_widget_set_hexpand(widget, TRUE);
  ss_set_accessible_name(widget, mnemonic);
  return ss_box_new(GTK_ORIENTATION_HORIZONTAL, label, widget, NULL);
}

static GtkWidget *slider_new(GObject *config, const SsOption *option) {
  const gboolean has_own_range = option->slider_lowest != option->slider_highest;
  const double lowest = has_own_range ? option->slider_lowest : option->lowest;
  const double highest = has_own_range ? option->slider_highest : option->highest;
  const int digits = option->kind == SS_OPTION_INTEGER ? 0 : highest - lowest > 10 ? 1 : 2;
  const double step = digits == 2 ? 0.05 : 1;
  GtkWidget *slider = gimp_prop_spin_scale_new(config, option->name, step, 5 * step, digits);
  gimp_spin_scale_set_scale_limits(GIMP_SPIN_SCALE(slider), lowest, highest);
  ss_set_accessible_name(slider, _(option->label));
  return slider;
}

static GtkWidget *combo_new(GObject *config, const SsOption *option) {
  GtkWidget *combo = gtk_combo_box_text_new();
  for (const SsChoice *choice = option->choices; choice->name; choice++)
    gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(combo), choice->name, _(choice->label));
  g_object_bind_property(config, option->name, combo, "active-id",
                         G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  return combo;
}

static void take_chosen_file(GtkFileChooser *chooser, GObject *config) {
  g_autoptr(GFile) file = gtk_file_chooser_get_file(chooser);
  g_object_set(config, gtk_widget_get_name(GTK_WIDGET(chooser)), file, NULL);
}

static void show_chosen_file(GObject *config, G_GNUC_UNUSED GParamSpec *spec,
                             GtkFileChooser *chooser) {
  g_autoptr(GFile) file = NULL;
  g_object_get(config, gtk_widget_get_name(GTK_WIDGET(chooser)), &file, NULL);
  if (!file || !gtk_file_chooser_set_file(chooser, file, NULL))
    gtk_file_chooser_unselect_all(chooser);
}

/* GIMP's own chooser takes its kind from the argument, which here is left open. */
static GtkWidget *chooser_new(GObject *config, const SsOption *option) {
  g_autofree char *title = gimp_strip_uline(_(option->label)),
                  *signal = g_strconcat("notify::", option->name, NULL);
  GtkWidget *chooser = gtk_file_chooser_button_new(
      title, option->kind == SS_OPTION_FOLDER ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER
                                              : GTK_FILE_CHOOSER_ACTION_OPEN);
  gtk_widget_set_name(chooser, option->name);
  show_chosen_file(config, NULL, GTK_FILE_CHOOSER(chooser));
  g_signal_connect_object(chooser, "file-set", G_CALLBACK(take_chosen_file), config, 0);
  g_signal_connect_object(config, signal, G_CALLBACK(show_chosen_file), chooser, 0);
  return chooser;
}

static GtkWidget *control_new(GObject *config, const SsOption *option, GtkSizeGroup *labels) {
  switch (option->kind) {
  case SS_OPTION_NUMBER:
  case SS_OPTION_INTEGER:
    return slider_new(config, option);
  case SS_OPTION_FLAG:
    return gimp_prop_check_button_new(config, option->name, _(option->label));
  case SS_OPTION_CHOICE:
    return ss_labelled(_(option->label), combo_new(config, option), labels);
  case SS_OPTION_TEXT:
    return ss_labelled(_(option->label), gimp_prop_entry_new(config, option->name, -1), labels);
  default:
    return ss_labelled(_(option->label), chooser_new(config, option), labels);
  }
}

GtkWidget *ss_option_widget(GObject *config, const SsOption *options, const char *name,
                            GtkSizeGroup *labels) {
  const SsOption *option = ss_option_find(options, name);
  GtkWidget *control = control_new(config, option, labels);
  gimp_help_set_help_data(control, _(option->help), NULL);
  return control;
}

GtkWidget *ss_expander_new(const char *mnemonic, GtkWidget *content) {
  GtkWidget *expander = gtk_expander_new_with_mnemonic(mnemonic);
  gtk_widget_set_margin_top(content, SS_SPACING);
  gtk_container_add(GTK_CONTAINER(expander), content);
  gtk_widget_show(content);
  return expander;
}

GtkWidget *ss_status_label_new(void) {
  return g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign",
                      0.0, "width-chars", 30, "max-width-chars", 30, NULL);
}

GFile *ss_ask_for_file(GtkWidget *parent, const char *title, const char *new_name) {
  g_autoptr(GtkFileChooserNative) native = gtk_file_chooser_native_new(
      title, GTK_WINDOW(gtk_widget_get_toplevel(parent)),
      new_name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER(native);
  gtk_file_chooser_set_do_overwrite_confirmation(chooser, TRUE);
  if (new_name)
    gtk_file_chooser_set_current_name(chooser, new_name);
  return gtk_native_dialog_run(GTK_NATIVE_DIALOG(native)) == GTK_RESPONSE_ACCEPT
             ? gtk_file_chooser_get_file(chooser)
             : NULL;
}

void ss_show_error(GtkWidget *parent, const GError *error) {
  GtkWidget *message =
      gtk_message_dialog_new(GTK_WINDOW(gtk_widget_get_toplevel(parent)), GTK_DIALOG_MODAL,
                             GTK_MESSAGE_ERROR, GTK_BUTTONS_CLOSE, "%s", error->message);
  gtk_dialog_run(GTK_DIALOG(message));
  gtk_widget_destroy(message);
}

GtkWidget *ss_button_new(const char *mnemonic, const char *help, GCallback clicked, void *data) {
  GtkWidget *button = mnemonic ? gtk_button_new_with_mnemonic(mnemonic) : gtk_button_new();
  gimp_help_set_help_data(button, help, NULL);
  g_signal_connect(button, "clicked", clicked, data);
  return button;
}

GtkWidget *ss_narrow_combo_new(void) {
  GtkWidget *combo = gtk_combo_box_text_new();
  g_autoptr(GList) cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(combo));
  g_object_set(cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  return combo;
}

GtkWidget *ss_option_widgets(GObject *config, const SsOption *options, GtkSizeGroup *labels,
                             const char *const *names) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, SS_SPACING);
  for (; *names; names++) {
    GtkWidget *control = ss_option_widget(config, options, *names, labels);
    gtk_container_add(GTK_CONTAINER(box), control);
    gtk_widget_show(control);
  }
  return box;
}

static gboolean is_among(G_GNUC_UNUSED GBinding *binding, const GValue *chosen, GValue *shown,
                         void *values) {
  const char *name = g_value_get_string(chosen);
  g_value_set_boolean(shown, name && g_strv_contains(values, name));
  return TRUE;
}

GtkWidget *ss_shown_when(GtkWidget *widget, GObject *config, const char *choice,
                         const char *const *values) {
  /* Boxes show what is put into them, so it is the inner widget that hides. */
  GtkWidget *holder = ss_box_new(GTK_ORIENTATION_VERTICAL, widget, NULL);
  g_object_bind_property_full(config, choice, widget, "visible", G_BINDING_SYNC_CREATE, is_among,
                              NULL, g_strdupv((char **)values), (GDestroyNotify)g_strfreev);
  return holder;
}

GtkWidget *ss_child_size_widget(GObject *config, const SsOption *options, GtkSizeGroup *labels) {
  const SsOption *option = ss_option_find(options, "child-size");
  GtkWidget *sizes = gimp_prop_int_combo_box_new(
      config, option->name,
      GIMP_INT_STORE(gimp_int_store_new("4", 4, "8", 8, "16", 16, "32", 32, NULL)));
  return ss_labelled(_(option->label), sizes, labels);
}

GtkWidget *ss_scroller_new(GtkWidget *content) {
  GtkWidget *scroller =
      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                   "overlay-scrolling", FALSE, "vexpand", TRUE, "visible", TRUE, NULL);
  gtk_container_add(GTK_CONTAINER(scroller), content);
  gtk_widget_show(content);
  return scroller;
}

gboolean ss_status_unless_failed(GtkWidget *status, const GError *error) {
  if (error && !g_error_matches(error, SS_ERROR, SS_ERROR_CANCELLED))
    gtk_label_set_text(GTK_LABEL(status), error->message);
  return !error;
}

void ss_notebook_add(GtkWidget *notebook, const char *title, GtkWidget *content) {
  gtk_container_set_border_width(GTK_CONTAINER(content), SS_SPACING);
  gtk_notebook_append_page(GTK_NOTEBOOK(notebook), ss_scroller_new(content), gtk_label_new(title));
}

#include "ui/common/mnemonics.h"

#include <libgimp/gimpui.h>

typedef struct {
  GPtrArray *labels; /* GtkLabels with a mnemonic's target, and GimpSpinScales */
  GPtrArray *pages;  /* of notebooks, which never show together */
} Found;

static void gather(GtkWidget *widget, void *data) {
  const Found *found = data;
  if (GIMP_IS_SPIN_SCALE(widget) ||
      (GTK_IS_LABEL(widget) && gtk_label_get_use_underline(GTK_LABEL(widget))))
    g_ptr_array_add(found->labels, widget);
  else if (GTK_IS_NOTEBOOK(widget))
    for (int page = 0; page < gtk_notebook_get_n_pages(GTK_NOTEBOOK(widget)); page++)
      g_ptr_array_add(found->pages, gtk_notebook_get_nth_page(GTK_NOTEBOOK(widget), page));
  else if (GTK_IS_CONTAINER(widget))
    gtk_container_forall(GTK_CONTAINER(widget), gather, data);
}

static const char *text_of(GtkWidget *label) {
  const char *text = GTK_IS_LABEL(label) ? gtk_label_get_label(GTK_LABEL(label))
                                         : gimp_spin_scale_get_label(GIMP_SPIN_SCALE(label));
  return text ? text : "";
}

static gboolean take(GString *taken, const char *at) {
  const char key = g_ascii_tolower(*at);
  const gboolean is_free = g_ascii_isalnum(key) && !strchr(taken->str, key);
  if (is_free)
    g_string_append_c(taken, key);
  return is_free;
}

/* In a script without Latin letters, the translator's choice stands. */
static gboolean keeps_its_own(GtkWidget *label, GString *taken) {
  const char *mark = strchr(text_of(label), '_');
  return mark && ((guchar)mark[1] >= 128 || take(taken, mark + 1));
}

static void choose_anew(GtkWidget *label, GString *taken) {
  g_autoptr(GString) text = g_string_new(text_of(label));
  const char *at = NULL;
  g_string_replace(text, "_", "", 0);
  for (at = text->str; *at && !take(taken, at);)
    at++;
  if (*at)
    g_string_insert_c(text, at - text->str, '_');
  if (GTK_IS_LABEL(label))
    gtk_label_set_label(GTK_LABEL(label), text->str);
  else
    gimp_spin_scale_set_label(GIMP_SPIN_SCALE(label), text->str);
}

/* What lies outside `ours`, if that is not NULL, has the first choice. */
static void settle(GtkWidget *ours, GtkWidget *widget, const char *taken_outside) {
  g_autoptr(GPtrArray) labels = g_ptr_array_new(), pages = g_ptr_array_new(),
                       waiting = g_ptr_array_new();
  g_autoptr(GString) taken = g_string_new(taken_outside);
  Found found = {labels, pages};
  gather(widget, &found);
  for (int round = 0; round < 2; round++)
    for (guint i = 0; i < labels->len; i++)
      if ((ours && !gtk_widget_is_ancestor(labels->pdata[i], ours)) == (round == 0) &&
          !keeps_its_own(labels->pdata[i], taken))
        g_ptr_array_add(waiting, labels->pdata[i]);
  for (guint i = 0; i < waiting->len; i++)
    choose_anew(waiting->pdata[i], taken);
  for (guint i = 0; i < pages->len; i++)
    settle(NULL, pages->pdata[i], taken->str);
}

void ss_settle_mnemonics(GtkWidget *content) {
  settle(content, gtk_widget_get_toplevel(content), "");
}

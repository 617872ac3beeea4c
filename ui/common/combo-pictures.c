#include "ui/common/combo-pictures.h"

typedef struct {
  GtkComboBox *combo;
  int width, height;
  SsEntryPainter paint;
  void *data;
  GPtrArray *surfaces;
  guint painting;
} Pictures;

static void stop(Pictures *pictures) { g_clear_handle_id(&pictures->painting, g_source_remove); }

static void pictures_free(void *data) {
  g_ptr_array_unref(((Pictures *)data)->surfaces);
  g_free(data);
}

static void show(G_GNUC_UNUSED GtkCellLayout *layout, GtkCellRenderer *cell, GtkTreeModel *model,
                 GtkTreeIter *entry, void *data) {
  const Pictures *pictures = data;
  g_autoptr(GtkTreePath) path = gtk_tree_model_get_path(model, entry);
  const guint row = (guint)gtk_tree_path_get_indices(path)[0];
  g_object_set(cell, "surface",
               row < pictures->surfaces->len ? pictures->surfaces->pdata[row] : NULL, NULL);
}

static gboolean paint_next(void *data) {
  Pictures *pictures = data;
  GtkTreeModel *model = gtk_combo_box_get_model(pictures->combo);
  const int row = (int)pictures->surfaces->len,
            scale = gtk_widget_get_scale_factor(GTK_WIDGET(pictures->combo));
  g_autofree char *id = NULL;
  GtkTreeIter entry;
  if (!gtk_tree_model_iter_nth_child(model, &entry, NULL, row)) {
    pictures->painting = 0;
    gtk_widget_queue_draw(GTK_WIDGET(pictures->combo));
    return G_SOURCE_REMOVE;
  }
  gtk_tree_model_get(model, &entry, gtk_combo_box_get_id_column(pictures->combo), &id, -1);
  cairo_surface_t *surface = cairo_image_surface_create(
      CAIRO_FORMAT_ARGB32, scale * pictures->width, scale * pictures->height);
  pictures->paint(row, id, surface, pictures->data);
  cairo_surface_set_device_scale(surface, scale, scale);
  g_ptr_array_add(pictures->surfaces, surface);
  return G_SOURCE_CONTINUE;
}

void ss_combo_add_pictures(GtkWidget *combo, int width, int height, SsEntryPainter paint,
                           void *data) {
  Pictures *pictures = g_new(Pictures, 1);
  GtkCellRenderer *cell = gtk_cell_renderer_pixbuf_new();
  *pictures = (Pictures){GTK_COMBO_BOX(combo),
                         width,
                         height,
                         paint,
                         data,
                         g_ptr_array_new_with_free_func((GDestroyNotify)cairo_surface_destroy),
                         g_idle_add(paint_next, pictures)};
  gtk_cell_renderer_set_fixed_size(cell, width + 6, height);
  gtk_cell_layout_pack_start(GTK_CELL_LAYOUT(combo), cell, FALSE);
  gtk_cell_layout_reorder(GTK_CELL_LAYOUT(combo), cell, 0);
  gtk_cell_layout_set_cell_data_func(GTK_CELL_LAYOUT(combo), cell, show, pictures, NULL);
  g_object_set_data_full(G_OBJECT(combo), "selfsame-pictures", pictures, pictures_free);
  g_signal_connect_swapped(combo, "destroy", G_CALLBACK(stop), pictures);
}

/* Small pictures beside the entries of a text combo. */
#pragma once

#include <gtk/gtk.h>

/* Paints one on a clear ARGB32 surface. `id` may be NULL. */
typedef void (*SsEntryPainter)(int row, const char *id, cairo_surface_t *surface, void *data);

/* Call it once the entries are there. They are painted while the dialog is idle. */
void ss_combo_add_pictures(GtkWidget *combo, int width, int height, SsEntryPainter paint,
                           void *data);

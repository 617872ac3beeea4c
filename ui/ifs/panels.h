/* The editor's controls around the canvas. */
#pragma once

#include "ui/ifs/canvas.h"

/* Its shortcuts work within `content`; those without Control, on the canvas only. */
GtkWidget *ss_fractal_toolbar_new(SsDocument *document, SsFractalCanvas *canvas,
                                  GtkWidget *content);

GtkWidget *ss_fractal_gallery_new(SsDocument *document);

/* The selected map in numbers. */
GtkWidget *ss_map_panel_new(SsDocument *document);

/* Colours and shading; the renderer; and the transform and framing of the whole. */
GtkWidget *ss_look_panel_new(GObject *config);
GtkWidget *ss_method_panel_new(SsDocument *document);
GtkWidget *ss_whole_panel_new(SsDocument *document, SsFractalCanvas *canvas);

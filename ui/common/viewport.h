/* GIMP's pannable preview frame, for a picture of any size that its owner draws. */
#pragma once

#include <libgimp/gimpui.h>

/* `moved` is called at once whenever the view needs drawing. The navigator shows `drawable`. */
GtkWidget *ss_viewport_new(GimpDrawable *drawable, void (*moved)(void *data), void *data);

void ss_viewport_set_size(GtkWidget *viewport, int width, int height);

/* Stops the calls. */
void ss_viewport_detach(GtkWidget *viewport);

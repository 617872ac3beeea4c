/* A new layer that lies over a drawable, and shows something about it. */
#pragma once

#include <libgimp/gimp.h>

/* Transparent, and not in the image yet. */
GimpLayer *ss_map_layer_new(GimpDrawable *subject, const char *name);

/* Puts `layer` just above the subject. Call it within an undo group. */
void ss_map_layer_insert(GimpLayer *layer, GimpDrawable *subject);

/* Clears what is not selected of a layer that is in the image. */
void ss_layer_cut_to_selection(GimpLayer *layer);

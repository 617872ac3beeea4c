/* Collage's presets, each shown on a thumbnail of the user's own picture. */
#pragma once

#include <libgimp/gimpui.h>

GtkWidget *ss_collage_presets_new(GObject *config, GimpDrawable *drawable);

/* Keeps what is no part of a look. */
void ss_collage_apply_preset(GObject *config, int index);

/* Asks at what scale to open a .fic or .collage file. */
#pragma once

#include <libgimp/gimp.h>

gboolean ss_load_dialog(GimpProcedure *procedure, GObject *config, const char *title, int width,
                        int height);

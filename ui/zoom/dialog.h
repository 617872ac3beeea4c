/* The dialog of Fractal Zoom. */
#pragma once

#include <libgimp/gimp.h>

/* Returns whether the user pressed OK. */
gboolean ss_zoom_dialog(GimpProcedure *procedure, GObject *config, GimpImage *image);

gboolean ss_zoom_folder_dialog(GimpProcedure *procedure, GObject *config);

/* The dialog of Collage Edges. */
#pragma once

#include <libgimp/gimp.h>

/* Returns whether the user pressed OK. */
gboolean ss_edges_dialog(GimpProcedure *procedure, GObject *config, GimpDrawable *drawable);

/* The dialog of Analyze Self-Similarity. */
#pragma once

#include <libgimp/gimp.h>

/* Returns whether the user pressed OK. */
gboolean ss_analyze_dialog(GimpProcedure *procedure, GObject *config, GimpDrawable *drawable);

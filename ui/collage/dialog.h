/* Collage's dialog. It edits `config`, and returns whether the user pressed OK. */
#pragma once

#include <libgimp/gimp.h>

gboolean ss_collage_dialog(GimpProcedure *procedure, GObject *config, GimpDrawable *drawable);

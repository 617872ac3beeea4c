/* The dialogs of Denoise. Each edits `config`, and returns whether the user pressed OK. */
#pragma once

#include <libgimp/gimp.h>

gboolean ss_denoise_dialog(GimpProcedure *procedure, GObject *config, GimpDrawable *drawable);

gboolean ss_denoise_folder_dialog(GimpProcedure *procedure, GObject *config);

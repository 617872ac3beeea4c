/* The dialog of a tool that works on a folder. */
#pragma once

#include "bridge/photo/options.h"

#include <libgimp/gimpui.h>

/* Runs `dialog` with the folders beside the tool's own `controls`, and destroys it. OK closes it
   only once the folders will do. Returns whether the user pressed that. */
gboolean ss_folder_dialog_run(GtkWidget *dialog, GObject *config, GtkWidget *controls);

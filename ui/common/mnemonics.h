/* Alt keys that do not clash, in any language. */
#pragma once

#include <gtk/gtk.h>

/* Gives each labelled control in a dialog's `content` a letter that no other control that can show
   with it has. GIMP's own buttons keep theirs, and so does any label whose letter is still free. */
void ss_settle_mnemonics(GtkWidget *content);

/* The dialogs of .fic files. Each edits `config`, and returns whether the user went on. */
#pragma once

#include "core/collage/fic.h"

#include <libgimp/gimp.h>

/* `picture` is the drawable's, in `space`. */
gboolean ss_fic_export_dialog(GimpProcedure *procedure, GObject *config, GimpDrawable *drawable,
                              const SsFicPicture *picture, const Babl *space);

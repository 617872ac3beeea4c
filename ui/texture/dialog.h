/* The dialog of Texture from Example. */
#pragma once

#include "bridge/texture/options.h"

/* Returns whether the user pressed OK. `texture` then has a picture, unless it was still forming.
 */
gboolean ss_texture_dialog(GimpProcedure *procedure, GObject *config, GimpDrawable **drawables,
                           SsTexture *texture);

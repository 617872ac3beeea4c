/* Growing a texture by annealing, from coarse to fine. */
#pragma once

#include "core/texture/texture.h"

/* Makes a picture that tiles, with the examples' statistics. It is an error if they are too small,
   or of one tone. */
gboolean ss_texture_anneal(SsTexture *texture, const SsMask *examples, int count,
                           const SsTextureSettings *settings, SsTask *task, GError **error);

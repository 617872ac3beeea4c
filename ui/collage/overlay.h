/* A collage code's pieces and parents, drawn over the preview. */
#pragma once

#include "core/collage/code.h"

#include <cairo.h>

/* `cr` is in the code's pixels. `piece` is one of the first sheet's, or NULL. */
void ss_collage_overlay_draw(cairo_t *cr, const SsCollageCode *code, gboolean all_pieces,
                             const SsCollagePiece *piece);

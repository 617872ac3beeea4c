/* Enlarging a whole image, as one undo step. */
#pragma once

#include "bridge/common/drawable.h"

/* Whether any layer has an editable Denoise, which Zoom merges: it cannot serve enlarged noise. */
gboolean ss_zoom_merges_effects(GimpImage *image);

gboolean ss_zoom_image(GimpImage *image, int width, int height, SsTask *task, GError **error);

/* Replacing a drawable by its collage, as one undo step. */
#pragma once

#include "bridge/collage/options.h"

gboolean ss_collage_drawable(SsCollageResult *result, SsCollageRequest *request,
                             GimpDrawable *drawable, SsTask *task, GError **error);

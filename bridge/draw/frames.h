/* An animation as a new image, with a layer for each frame. */
#pragma once

#include "bridge/draw/animation.h"

/* Its undo is disabled. */
GimpImage *ss_animation_image(const SsDrawingJob *job, SsAnimationTiming timing, GError **error);

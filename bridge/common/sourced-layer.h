/* GIMP 3.2 draws a link, vector or text layer anew from its source, and would so lose pixels that
   are written to it. In GIMP 3.0 these functions do nothing. */
#pragma once

#include <libgimp/gimp.h>

/* Makes its pixels last, in a way that Undo and Revert Rasterize take back. */
void ss_rasterize(GimpDrawable *drawable);

/* One that is not rasterized, and so sharp at any size. */
gboolean ss_is_vector_layer(GimpItem *item);

/* Scaling a vector layer scales its path, and not its stroke. */
void ss_scale_stroke(GimpItem *item, double factor);

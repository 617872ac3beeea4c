/* Denoise as a layer effect. */
#pragma once

#include "bridge/common/effects.h"
#include "bridge/denoise/options.h"

gboolean ss_is_editable_denoise(GimpDrawableFilter *effect);

/* Those that a new run takes the place of: the ones on the whole layer, or with `in_selection` and
   a selection the ones on a selection of the same bounds. */
GPtrArray *ss_editable_denoise_find(GimpDrawable *drawable, gboolean in_selection);

/* The pixels that a new one receives. GIMP lets a plug-in add an effect only on top of the others.
 */
SsDrawable ss_editable_denoise_input(GimpDrawable *drawable, gboolean in_selection);

/* One that is not on the layer yet. */
GimpDrawableFilter *ss_editable_denoise_new(GimpDrawable *drawable, const SsDenoiseRequest *request,
                                            const char *profile, GError **error);

/* Gives a procedure's config the effect's settings. */
void ss_editable_denoise_recall(GimpDrawableFilter *effect, GObject *config);

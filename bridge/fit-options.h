/* Fit's parameters, and placing its result. */
#pragma once

#include "bridge/shape.h"
#include "core/fit/fit.h"

/* Their order is public: add at the end only. */
extern const SsOption SS_FIT_OPTIONS[];

/* Call it on the UI thread. */
gboolean ss_fit_read_config(SsFitSettings *settings, SsMask *shape, GObject *config,
                            GimpDrawable *subject, GError **error);

/* The fit as a fractal with a look that draws it over the shape, in a layer that spans `layer` of
   the subject's pixels. Its units are that layer's pixels, from the bottom left. */
SsCode *ss_fit_fractal(const SsFit *fit, SsRect layer);

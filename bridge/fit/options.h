/* Fit's parameters, and placing its result. */
#pragma once

#include "bridge/common/shape.h"
#include "core/fit/fit.h"

/* Start from {0}. */
typedef struct {
  SsFitSettings settings;
  SsShapeSource source;
  char *file; /* a path, or NULL */
} SsFitRequest;

extern const SsOption SS_FIT_OPTIONS[];

void ss_fit_request_clear(SsFitRequest *request);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsFitRequest, ss_fit_request_clear)

/* Call it on the UI thread. */
gboolean ss_fit_read_config(SsFitSettings *settings, SsMask *shape, GObject *config,
                            GimpDrawable *subject, GError **error);

/* The fit as a fractal with a look that draws it over the shape and in its colours, in a layer that
   spans `layer` of the subject's pixels. Its units are that layer's pixels, from the bottom left.
 */
SsCode *ss_fit_fractal(const SsFittedFractal *fit, GimpDrawable *subject, SsRect layer);

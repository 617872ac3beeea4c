/* The dialog of Fit a Fractal. */
#pragma once

#include "bridge/fit/options.h"

/* Returns whether the user accepted. `fit` then has a code, unless the search was still running.
   `edit` is set if the user asks to go on in the editor; where it is NULL, the editor itself is
   asking, and gets the best so far. */
gboolean ss_fit_dialog(GimpProcedure *procedure, GObject *config, GimpDrawable *subject,
                       SsFittedFractal *fit, gboolean *edit);

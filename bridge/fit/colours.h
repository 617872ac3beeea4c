/* The colours that a fitted fractal takes from its shape. */
#pragma once

#include "core/fit/fit.h"

#include <libgimp/gimp.h>

/* Gives `code`, the fit's or a copy, a palette with the subject's colour where each stretch of it
   is drawn. Call it on the UI thread. */
void ss_fit_take_colours(SsCode *code, const SsFittedFractal *fit, GimpDrawable *subject);

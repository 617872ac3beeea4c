/* Codes between codes (Berger, §VI). */
#pragma once

#include "core/ifs/code.h"

/* Rewrites the codes so that each attractor is centred and of one size, and all have the same parts
   and maps, with like maps in like places. A map that a code lacks is there as a point. */
gboolean ss_morph_align(SsCode **codes, int count, GError **error);

/* The code at `share` of the way between two aligned ones, of their size. Maps turn by the shorter
   way, and none stretches more than at either end. */
SsCode *ss_morph_between(const SsCode *from, const SsCode *to, double share, GError **error);

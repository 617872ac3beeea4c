/* Flames between flames. */
#pragma once

#include "core/ifs/code.h"

/* Gives the flames the same maps and variations in the same places. What one lacks is there, but
   does nothing. */
gboolean ss_flames_align(SsCode **codes, int count, GError **error);

/* The flame at `share` of the way between two aligned ones. */
SsCode *ss_flame_between(const SsCode *from, const SsCode *to, double share);

/* Turns the points on their way into each map that is meant to turn. A whole turn brings the flame
 * back. */
void ss_flame_twirl(SsCode *code, double degrees);

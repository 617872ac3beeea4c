/* From a flame's hits to light, and from light to colours. */
#pragma once

#include "core/flame/histogram.h"

/* Replaces the hits in each cell by their logarithm, times the brightness. */
gboolean ss_flame_expose(const SsFlameHistogram *histogram, const SsFlame *flame, SsTask *task,
                         GError **error);

/* Turns light into colours over `background`, in place. */
void ss_flame_tone(const SsFlame *flame, SsRgba background, SsRgba *pixels, int count);

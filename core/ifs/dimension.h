/* What the maps' scales say: the dimension, and how much of the picture each map makes. */
#pragma once

#include "core/ifs/code.h"

/* The D at which the copies' sizes to the power D balance, which is the attractor's dimension where
   they do not overlap. It is −1 unless every map that recurs shrinks evenly, to within 1%. */
double ss_similarity_dimension(const SsCode *code);

/* Fills in each map's probability; those of a part sum to one. Automatic ones spread points evenly
   over the attractor. With `evenly`, all are automatic. */
void ss_probabilities(const SsCode *code, gboolean evenly, double *probabilities);

/* The random makings of a flame. Whether they are worth seeing is for breed.h to judge. */
#pragma once

#include "core/ifs/code.h"

/* `style`, from 0 to 1, picks the kind: a medley, a spiral or rings. Its camera still has to be
   aimed. */
SsCode *ss_invent_flame(const char *name, double style, GRand *random);

SsVariation ss_invent_variation(double weight, GRand *random);

void ss_invent_palette(SsFlame *flame, GRand *random);

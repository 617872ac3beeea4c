/* New flames by chance, of which the dull ones are thrown away. */
#pragma once

#include "core/ifs/code.h"

/* From 0, for a picture that is empty, a blot or mere noise, to about 1. */
double ss_flame_interest(const SsCode *code);

SsCode *ss_flame_random(const char *name, GRand *random);

typedef enum {
  SS_MUTATE_ANYTHING,
  SS_MUTATE_SHAPES,
  SS_MUTATE_VARIATIONS,
  SS_MUTATE_COLOURS,
  SS_MUTATIONS
} SsMutation;

/* A changed copy. An `amount` of 1 is a plain difference. */
SsCode *ss_flame_mutant(const SsCode *parent, SsMutation kind, double amount, GRand *random);

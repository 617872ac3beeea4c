/* SplitMix64, for inner loops where GRand's call would cost more than the work. */
#pragma once

#include <glib.h>

typedef struct {
  guint64 state;
} SsRandom;

static inline guint64 ss_random_bits(SsRandom *random) {
  guint64 bits = random->state += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return bits ^ bits >> 31;
}

/* Each stream of a seed is independent, so parallel items can have one each. */
static inline SsRandom ss_random_new(guint32 seed, guint32 stream) {
  SsRandom mixer = {(guint64)seed << 32 | stream};
  return (SsRandom){ss_random_bits(&mixer)};
}

/* From 0 to just below 1. */
static inline double ss_random_unit(SsRandom *random) {
  return (double)(gint64)(ss_random_bits(random) >> 11) * 0x1p-53;
}

/* From −1 to 1. */
static inline double ss_random_signed(SsRandom *random) { return 2 * ss_random_unit(random) - 1; }

static inline int ss_random_below(SsRandom *random, int count) {
  return (int)((ss_random_bits(random) >> 32) * (guint64)count >> 32);
}

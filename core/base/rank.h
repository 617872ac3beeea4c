/* Medians and other ranks, without sorting. */
#pragma once

/* The value that sorting would put at `rank`. Reorders the values, none of which may be NaN. */
float ss_select_rank(float *values, int count, int rank);

static inline float ss_median(float *values, int count) {
  return ss_select_rank(values, count, count / 2);
}

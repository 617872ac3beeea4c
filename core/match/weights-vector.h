/* A blend's weights from its Gram matrices, with one group in each lane. */
#pragma once

#include "core/match/inverse-vector.h"

enum { TILE_VECTORS = TILE * TILE / LANES }; /* that hold one group's tile */

typedef struct {
  Floats weights[SS_MAX_PARENTS]; /* of the estimates */
  Tile matrix[MAX_TILES * (MAX_TILES + 1) / 2];
  /* Each group's own tiles: those of XᵀX on the way in, and columns of those of Θ − I on the way
     out. */
  Floats by_group[LANES * (MAX_TILES * MAX_TILES * TILE_VECTORS + 1)];
} Solver;

INLINE int all_parents(const SsBlend *blend) { return blend->parents + blend->coarse_parents; }

/* Vectors from one group's tiles to the next's: an odd number, to use all cache sets. */
INLINE ptrdiff_t group_step(const SsBlend *blend) {
  return (all_parents(blend) * all_parents(blend) / LANES) | 1;
}

INLINE Floats *diagonal(Tile *matrix, int k) {
  return &matrix[tile_index(k / TILE, k / TILE)].at[k % TILE][k % TILE];
}

INLINE float relative_variance(const SsBlend *blend, int parent) {
  return parent < blend->parents ? 1 : blend->coarse_variance;
}

/* Turns XᵀX into −C. `noise` is the variance summed over a block. */
static inline void invert(const SsBlend *blend, Floats noise, Solver *solver) {
  const int parents = all_parents(blend);
  for (ptrdiff_t v = 0; v < (ptrdiff_t)tile_index(parents / TILE, 0) * TILE_VECTORS; v++)
    transpose((Floats *)solver->matrix + v * LANES, 1, solver->by_group + v, group_step(blend));
  Floats trace = splat(0);
  for (int k = 0; k < parents; k++)
    trace += *diagonal(solver->matrix, k);
  for (int k = 0; k < parents; k++)
    *diagonal(solver->matrix, k) +=
        blend->ridge * relative_variance(blend, k) * noise + SS_BLEND_DAMPING * trace;
  sweep_matrix(solver->matrix, parents / TILE);
}

/* Returns the sum of the sums. */
static inline Floats sum_rows(const Tile *matrix, int tiles, Floats (*sums)[TILE]) {
  for (int i = 0; i < tiles; i++) {
    Floats own[TILE] = {0};
    for (int j = 0; j <= i; j++) {
      const Tile *tile = &matrix[tile_index(i, j)];
      UNROLL
      for (int a = 0; a < TILE; a++) {
        own[a] += tile->at[a][0] + tile->at[a][1] + (tile->at[a][2] + tile->at[a][3]);
        if (j < i)
          sums[j][a] += tile->at[0][a] + tile->at[1][a] + (tile->at[2][a] + tile->at[3][a]);
      }
    }
    UNROLL
    for (int a = 0; a < TILE; a++)
      sums[i][a] = own[a];
  }
  Floats total = splat(0);
  for (int i = 0; i < tiles; i++)
    total += sums[i][0] + sums[i][1] + (sums[i][2] + sums[i][3]);
  return total;
}

static inline void solve_weights(const SsBlend *blend, Floats noise, Solver *solver) {
  const int tiles = all_parents(blend) / TILE;
  const ptrdiff_t step = group_step(blend);
  Floats sums[MAX_TILES][TILE];
  invert(blend, noise, solver);
  const Floats per_total = 1 / sum_rows(solver->matrix, tiles, sums), gain = blend->shrink * noise;
  Floats *out = solver->by_group;
  for (int j = 0; j < blend->estimated / TILE; j++) {
    Floats norms[TILE], shares[TILE];
    UNROLL
    for (int b = 0; b < TILE; b++) {
      norms[b] = splat(1);
      shares[b] = sums[j][b] * per_total;
    }
    for (int i = 0; i < tiles; i++, out += TILE_VECTORS) {
      Tile change;
      fetch_tile(&change, solver->matrix, i, j);
      const float variance = relative_variance(blend, i * TILE);
      UNROLL
      for (int b = 0; b < TILE; b++) {
        Floats squares = splat(0);
        UNROLL
        for (int a = 0; a < TILE; a++) {
          change.at[a][b] = gain * (change.at[a][b] - sums[i][a] * shares[b]);
          squares += change.at[a][b] * change.at[a][b];
        }
        /* ‖Θ's column‖² = ‖that of Θ − I‖² + 2·its diagonal entry + 1 */
        norms[b] += variance * squares + (i == j ? 2.0f : 0.0f) * change.at[b][b];
      }
      UNROLL
      for (ptrdiff_t v = 0; v < TILE_VECTORS; v++)
        transpose(out + v, step, (Floats *)&change + v * LANES, 1);
    }
    UNROLL
    for (int b = 0; b < TILE; b++) {
      const Floats left =
          smaller(larger(norms[b], splat(1.0f / (float)all_parents(blend))), splat(1));
      solver->weights[j * TILE + b] = 1 / (left * left);
    }
  }
}

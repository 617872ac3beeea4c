/* The inverse of symmetric positive definite matrices, one in each lane. */
#pragma once

#include "core/base/vector.h"
#include "core/match/kernels.h"

enum { TILE = 4, MAX_TILES = SS_MAX_PARENTS / TILE };

/* A symmetric matrix is the tiles on and below its diagonal, row by row. */
typedef struct {
  Floats at[TILE][TILE];
} Tile;

INLINE int tile_index(int row, int column) { return row * (row + 1) / 2 + column; }

/* Replaces the tile by its inverse, negated. */
INLINE void sweep_tile(Tile *tile) {
  Tile t = *tile;
  UNROLL
  for (int k = 0; k < TILE; k++) {
    const Floats reciprocal = 1 / t.at[k][k];
    Floats old[TILE];
    UNROLL
    for (int i = 0; i < TILE; i++)
      old[i] = t.at[MAX(i, k)][MIN(i, k)];
    UNROLL
    for (int i = 0; i < TILE; i++) {
      const Floats scaled = old[i] * reciprocal;
      UNROLL
      for (int j = 0; j <= i; j++)
        t.at[i][j] -= scaled * old[j];
    }
    UNROLL
    for (int i = 0; i < TILE; i++)
      t.at[MAX(i, k)][MIN(i, k)] = old[i] * reciprocal;
    t.at[k][k] = -reciprocal;
  }
  UNROLL
  for (int i = 0; i < TILE; i++) {
    UNROLL
    for (int j = 0; j < TILE; j++)
      tile->at[i][j] = t.at[MAX(i, j)][MIN(i, j)];
  }
}

/* to ← (to if `keeps`, else 0) − a·bᵀ */
INLINE void subtract_product(Tile *restrict to, const Tile *a, const Tile *b, gboolean keeps) {
  enum { ROWS = LANES == 16 ? TILE : TILE / 2 }; /* that fit in registers */
  UNROLL
  for (int first = 0; first < TILE; first += ROWS) {
    Floats sums[ROWS][TILE];
    UNROLL
    for (int i = 0; i < ROWS; i++) {
      UNROLL
      for (int j = 0; j < TILE; j++)
        sums[i][j] = keeps ? to->at[first + i][j] : splat(0);
    }
    KEEP_ROLLED
    for (int k = 0; k < TILE; k++) {
      UNROLL
      for (int i = 0; i < ROWS; i++) {
        UNROLL
        for (int j = 0; j < TILE; j++)
          sums[i][j] -= a->at[first + i][k] * b->at[j][k];
      }
    }
    UNROLL
    for (int i = 0; i < ROWS; i++) {
      UNROLL
      for (int j = 0; j < TILE; j++)
        to->at[first + i][j] = sums[i][j];
    }
  }
}

INLINE void copy_tile(Tile *restrict to, const Tile *from, gboolean transposed) {
  UNROLL
  for (int i = 0; i < TILE; i++) {
    UNROLL
    for (int j = 0; j < TILE; j++)
      to->at[i][j] = transposed ? from->at[j][i] : from->at[i][j];
  }
}

INLINE void fetch_tile(Tile *to, const Tile *matrix, int row, int column) {
  if (row < column)
    copy_tile(to, &matrix[tile_index(column, row)], TRUE);
  else
    copy_tile(to, &matrix[tile_index(row, column)], FALSE);
}

/* Replaces a matrix of `size` × `size` tiles by its inverse, negated. This is Gauss-Jordan
   elimination in its symmetric form, the sweep operator, with a tile for a pivot. */
static inline void sweep_matrix(Tile *matrix, int size) {
  Tile old[MAX_TILES],
      scaled[MAX_TILES]; /* the pivot's column, and that times the pivot's inverse */
  for (int k = 0; k < size; k++) {
    Tile *pivot = &matrix[tile_index(k, k)];
    sweep_tile(pivot);
    for (int i = 0; i < size; i++) {
      if (i == k)
        continue;
      fetch_tile(&old[i], matrix, i, k);
      subtract_product(&scaled[i], &old[i], pivot, FALSE);
      if (i < k)
        copy_tile(&matrix[tile_index(k, i)], &scaled[i], TRUE);
      else
        copy_tile(&matrix[tile_index(i, k)], &scaled[i], FALSE);
      for (int j = 0; j <= i; j++)
        if (j != k)
          subtract_product(&matrix[tile_index(i, j)], &scaled[i], &old[j], TRUE);
    }
  }
}

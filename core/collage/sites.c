#include "core/collage/sites.h"

/* The levels from `root` down to `leaf` of the tree over the square at x, y. A parent's weigh half
   as much, so that α = 1 continues a step edge. */
static void move_tree(SsBand plane, int x, int y, int band, int root, int leaf, float *out,
                      const float *in) {
  for (int level = root, side = 1; level >= leaf; level--, side *= 2) {
    const SsBand own = ss_band_within(ss_band_at_level(plane, level - 1), band);
    const float weight = (float)(2 << (level - leaf));
    for (int i = 0; i < side * side; i++) {
      float *coefficient = ss_band_at(own, (x >> level) + i % side, (y >> level) + i / side);
      if (out)
        *out++ = *coefficient * weight;
      else if (in)
        *coefficient = *in++ / weight;
    }
  }
}

static int levels_of(int size) { return __builtin_ctz((unsigned)size); }

void ss_read_child(SsBand plane, int x, int y, int size, int band, float *vector) {
  if (band > 0)
    move_tree(plane, x, y, band, levels_of(size), 1, vector, NULL);
  else
    ss_band_copy((SsBand){vector, size, size, 1, size},
                 (SsBand){ss_band_at(plane, x, y), size, size, plane.step, plane.stride});
}

void ss_write_child(SsBand plane, int x, int y, int size, int band, const float *vector) {
  if (band > 0)
    move_tree(plane, x, y, band, levels_of(size), 1, NULL, vector);
  for (int i = 0; band == 0 && i < size * size; i++)
    *ss_band_at(plane, x + (i & (size - 1)), y + (i >> levels_of(size))) = vector[i];
}

void ss_read_parent(SsBand plane, int x, int y, int size, int band, float *vector) {
  if (band > 0)
    move_tree(plane, x, y, band, levels_of(size) + 1, 2, vector, NULL);
  for (int row = 0; band == 0 && row < size; row++) {
    const float *upper = ss_band_at(plane, x, y + 2 * row), *lower = upper + plane.stride;
    for (int column = 0; column < size; column++)
      *vector++ =
          (upper[2 * column] + lower[2 * column] + upper[2 * column + 1] + lower[2 * column + 1]) /
          4;
  }
}

#include "core/collage/sites.h"

/* The levels from `root` down to `leaf` of the tree over the square at x, y. A parent's weigh half
   as much, so that α = 1 continues a step edge. */
static void read_tree(SsBand plane, int x, int y, int band, int root, int leaf, float *out) {
  for (int level = root, side = 1; level >= leaf; level--, side *= 2) {
    const SsBand own = ss_band_within(ss_band_at_level(plane, level - 1), band);
    const float weight = (float)(2 << (level - leaf));
    for (int i = 0; i < side * side; i++)
      *out++ = weight * *ss_band_at(own, (x >> level) + i % side, (y >> level) + i / side);
  }
}

static int levels_of(int size) { return __builtin_ctz((unsigned)size); }

void ss_read_child(SsBand plane, int x, int y, int size, int band, float *vector) {
  if (band > 0)
    read_tree(plane, x, y, band, levels_of(size), 1, vector);
  else
    ss_band_copy((SsBand){vector, size, size, 1, size},
                 (SsBand){ss_band_at(plane, x, y), size, size, plane.step, plane.stride});
}

void ss_read_parent(SsBand plane, int x, int y, int size, int band, float *vector) {
  if (band > 0)
    read_tree(plane, x, y, band, levels_of(size) + 1, 2, vector);
  for (int row = 0; band == 0 && row < size; row++) {
    const float *upper = ss_band_at(plane, x, y + 2 * row), *lower = upper + plane.stride;
    for (int column = 0; column < size; column++)
      *vector++ =
          (upper[2 * column] + lower[2 * column] + upper[2 * column + 1] + lower[2 * column + 1]) /
          4;
  }
}

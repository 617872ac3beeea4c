#include "tests/support/shapes.h"

#include <math.h>

enum { SIDE = 256, BRANCHINGS = 5 };

static void dab(const SsMask *mask, double x, double y, double radius) {
  const SsRect near = ss_rect_intersect(
      mask->area, ss_rect_grow((SsRect){(int)x, (int)y, 1, 1}, (int)radius + 1, (int)radius + 1));
  for (int v = near.y; v < ss_rect_bottom(near); v++)
    for (int u = near.x; u < ss_rect_right(near); u++)
      *ss_mask_at(mask, u, v) |= hypot(u + 0.5 - x, v + 0.5 - y) <= radius ? 255 : 0;
}

typedef struct {
  double x, y, angle, length, radius;
} Branch;

/* Each branch forks in two, with lengths and angles of its own. */
static void draw_tree(const SsMask *mask, GRand *random) {
  Branch all[2 << BRANCHINGS] = {[1] = {128, 244, 0, 66, 8}};
  const double fork = g_rand_double_range(random, 0.4, 0.65);
  for (int i = 1; i < 2 << BRANCHINGS; i++) {
    Branch own = all[i];
    for (int step = 0; step < own.length; step++) {
      dab(mask, own.x, own.y, own.radius * (1 - 0.3 * step / own.length));
      own.x += sin(own.angle);
      own.y -= cos(own.angle);
    }
    for (int side = 0; i < 1 << BRANCHINGS && side < 2; side++)
      all[2 * i + side] =
          (Branch){own.x, own.y,
                   own.angle + (side ? fork : -fork) + g_rand_double_range(random, -0.12, 0.12),
                   own.length * g_rand_double_range(random, 0.64, 0.76), 0.7 * own.radius};
  }
}

/* A wavering arm that narrows towards the middle, where it ends. */
static void draw_spiral(const SsMask *mask, GRand *random) {
  const double winding = g_rand_double_range(random, 0.1, 0.16),
               width = g_rand_double_range(random, 0.13, 0.2),
               phase = g_rand_double_range(random, 0, 6);
  for (int step = 0; step < 1600; step++) {
    const double angle = step / 100.0,
                 reach = 104 * exp(-winding * angle) * (1 + 0.025 * sin(2.3 * angle + phase));
    dab(mask, 128 + reach * cos(angle + phase), 128 + reach * sin(angle + phase),
        1.5 + width * reach);
  }
}

/* Pointed lobes with a toothed rim, on a stalk. */
static void draw_leaf(const SsMask *mask, GRand *random) {
  const int lobes = 5 + 2 * g_rand_int_range(random, 0, 3),
            teeth = g_rand_int_range(random, 30, 50);
  const double depth = g_rand_double_range(random, 0.3, 0.5),
               lean = g_rand_double_range(random, -0.15, 0.15);
  for (int i = 0; i < SIDE * SIDE; i++) {
    const int column = i % SIDE, row = i / SIDE;
    const double x = column - 128.0, y = 175.0 - row, angle = atan2(x, y),
                 lobe = 2 * fabs(remainder((angle + lean * sin(angle)) * lobes / (2 * G_PI), 1)),
                 tooth = fabs(remainder(angle * teeth / (2 * G_PI), 1));
    mask->cover[i] =
        hypot(x, y) < (92 + 66 * cos(angle + lean)) * (1 - depth * lobe) * (1 - 0.14 * tooth) ? 255
                                                                                              : 0;
  }
  for (int step = 0; step < 68; step++)
    dab(mask, 128 + lean * step * step / 60, 175 + step, 2.5);
}

SsMask hard_shape(ShapeKind kind, guint32 seed) {
  static void (*const draw[])(const SsMask *, GRand *) = {draw_tree, draw_spiral, draw_leaf};
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  SsMask mask = {0};
  g_assert_true(ss_mask_init(&mask, (SsRect){0, 0, SIDE, SIDE}, NULL));
  draw[kind](&mask, random);
  return mask;
}

/* Fits drawings that are no attractors, with stages left out. Prints rows of tab-separated figures.
 */
#include "tests/support/shapes.h"

#include "core/fit/fit.h"

#include <stdio.h>

enum { EACH = 3, MAPS = 12 };

static const struct {
  const char *name;
  unsigned stages;
} LEFT_OUT[] = {
    {"nothing", 0},
    {"filling in", SS_FIT_FILLING},
    {"that and the Radon pull", SS_FIT_FILLING | SS_FIT_RADON},
    {"that and the sequential search", SS_FIT_FILLING | SS_FIT_SEQUENTIAL},
    {"all three", SS_FIT_FILLING | SS_FIT_RADON | SS_FIT_SEQUENTIAL},
};

int main(void) {
  for (gsize row = 0; row < G_N_ELEMENTS(LEFT_OUT); row++) {
    double overlaps[SHAPE_KINDS] = {0}, overlap = 0, score = 0;
    g_autoptr(GTimer) timer = g_timer_new();
    for (int i = 0; i < EACH * SHAPE_KINDS; i++) {
      g_auto(SsMask) shape = hard_shape((ShapeKind)(i / EACH), (guint32)i);
      g_auto(SsFittedFractal) fit = {0};
      SsTask task = ss_task_new(0);
      ss_fit(&fit, &shape, &(SsFitSettings){MAPS, 1, 0, LEFT_OUT[row].stages}, &task, NULL);
      overlaps[i / EACH] += fit.overlap / EACH;
      overlap += fit.overlap / (EACH * SHAPE_KINDS);
      score += fit.score / (EACH * SHAPE_KINDS);
    }
    printf("%s\t%.3f\t%.3f\t%.3f\t%.3f\t%.3f\t%.1f\n", LEFT_OUT[row].name, overlaps[SHAPE_TREE],
           overlaps[SHAPE_SPIRAL], overlaps[SHAPE_LEAF], overlap, score,
           g_timer_elapsed(timer, NULL) / (EACH * SHAPE_KINDS));
  }
  return 0;
}

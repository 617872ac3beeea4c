/* Hierarchical against flat annealing, and cost by size. Prints rows of tab-separated figures. */
#include "core/texture/texture.h"

#include "core/texture/anneal.h"
#include "core/texture/gaussian.h"

#include <stdio.h>

static const struct {
  const char *name;
  double coarse, white, spotted;
} EXAMPLES[] = {{"large shapes (σ 14)", 14, 0.5, 0},
                {"large shapes with small spots", 14, 0.5, 0.04},
                {"small pores (σ 4)", 4, 0.2, 0}};

static SsTexture annealed(const SsMask *example, int side, double effort, int levels,
                          double *seconds) {
  g_autoptr(GTimer) timer = g_timer_new();
  SsTexture texture = {0};
  SsTask task = ss_task_new(0);
  ss_texture_anneal(&texture, example, 1,
                    &(SsTextureSettings){side, side, 1, effort, {1, 1, 1, 1}, levels}, &task, NULL);
  ss_texture_clear(&texture);
  *seconds = g_timer_elapsed(timer, NULL);
  return texture;
}

int main(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(EXAMPLES); i++) {
    g_auto(SsMask) example = {0};
    SsTask task = ss_task_new(0);
    double seconds = 0, small = 0, large = 0, effort = 0.01;
    ss_gaussian_texture(&example,
                        &(SsGaussianSettings){512, 512, 7, EXAMPLES[i].coarse, 2, EXAMPLES[i].white,
                                              EXAMPLES[i].spotted},
                        &task, NULL);
    const SsTexture flat = annealed(&example, 512, 1, 1, &seconds);
    SsTexture ours = annealed(&example, 512, effort, 0, &seconds);
    while (ours.energy > flat.energy && effort < 4)
      ours = annealed(&example, 512, effort *= 1.3, 0, &seconds);
    const SsTexture usual = annealed(&example, 512, 1, 0, &small);
    annealed(&example, 2048, 1, 0, &large);
    printf("%s\t%.1e\t%.1e\t%.3f\t%.2f\t%.1f\t%.2f\n", EXAMPLES[i].name, flat.energy, usual.energy,
           ours.work / flat.work, small, large, large / small / 16);
  }
  return 0;
}

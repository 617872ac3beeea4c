/* The figures come from a search for the best PSNR at each cost, on white noise of sigma 15 to 50.
   A first pass has no guide but the noisy image, whose Gram matrix already holds one share of
   noise: hence its small ridge. */
#include "core/denoise/recipe.h"

/* clang-format off */
static const SsRecipe RECIPES[SS_QUALITIES] = {
  /* child step window  parents  estimated  ridge  shrink  mean   noise  kept   chroma */
  [SS_QUALITY_FAST] = {.count = 2, .chroma_passes = 2, .polish_step = 4, .passes = {
    {8, 8,  8,  16, 24,  12, 0,   12,  4,   0.25f, 1.20f, 1.30f, 1.05f, 0.70f, 1.15f},
    {8, 6,  6,  16, 16,  12, 0,   12,  4,   1.00f, 1.04f, 1.30f, 0.66f, 0.00f, 1.90f},
  }},
  [SS_QUALITY_BALANCED] = {.count = 3, .chroma_passes = 2, .polish_step = 4, .passes = {
    {8, 8,  6,  48, 32,  12, 0,   12, 12,   0.25f, 1.22f, 0.67f, 1.05f, 0.90f, 1.08f},
    {6, 5,  5,  16, 16,  20, 4,    8, 12,   1.00f, 1.00f, 0.90f, 0.81f, 0.58f, 1.55f},
    {6, 5,  5,  16, 16,  28, 0,   28, 28,   1.00f, 1.00f, 0.90f, 0.61f, 0.00f, 1.00f},
  }},
  [SS_QUALITY_BEST] = {.count = 4, .chroma_passes = 4, .polish_step = 2, .passes = {
    {8, 8,  4,  48, 48,  24, 0,   16, 16,   0.25f, 1.25f, 0.45f, 1.05f, 0.90f, 1.00f},
    {6, 5,  4,  48, 48,  32, 4,   12, 12,   1.00f, 0.93f, 0.20f, 0.82f, 0.60f, 1.15f},
    {6, 5,  4,  32, 32,  32, 4,   24, 24,   1.00f, 1.04f, 0.90f, 0.65f, 0.55f, 1.15f},
    {6, 5,  4,  32, 32,  32, 4,   32, 32,   1.00f, 0.96f, 0.90f, 0.47f, 0.00f, 1.15f},
  }},
};

/* A coarse scale's detail is dense, and its reach counts double: small children, small windows. */
static const SsRecipe COARSE_RECIPE = {.count = 2, .chroma_passes = 2, .polish_step = 4, .passes = {
    {6, 5,  5,  16, 16,  12, 0,   12,  8,   0.25f, 1.20f, 1.30f, 1.05f, 0.75f, 1.15f},
    {6, 5,  4,  16, 16,  16, 0,   16, 12,   1.00f, 1.04f, 1.30f, 0.80f, 0.00f, 1.90f},
}};
/* clang-format on */

const SsRecipe *ss_recipe(SsQuality quality, int scale) {
  static const int SCALES_WITH_PASSES[SS_QUALITIES] = {1, 2, 3};
  static const SsRecipe POLISH_ONLY = {.polish_step = 2};
  if (scale == 0)
    return &RECIPES[quality];
  return scale < SCALES_WITH_PASSES[quality] ? &COARSE_RECIPE : &POLISH_ONLY;
}

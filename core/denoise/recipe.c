/* The figures come from a search for the best PSNR at each cost, on white noise of sigma 15 to 50.
   A first pass has no guide but the noisy image, whose Gram matrix already holds one share of
   noise: hence its small ridge. */
#include "core/denoise/recipe.h"

/* clang-format off */
static const SsRecipe RECIPES[SS_QUALITIES] = {
  [SS_QUALITY_FAST] = {.count = 2, .chroma_passes = 2, .polish_step = 4, .passes = {
    {.width = 8, .height = 8, .step = 8, .window_width = 16, .window_height = 24,
     .parents = 12, .coarse_parents = 0, .estimated = 12, .chroma_estimated = 4,
     .ridge = 0.25f, .shrink = 1.20f, .mean_shrink = 1.30f,
     .noise = 1.05f, .kept = 0.70f, .chroma_noise = 1.15f},
    {.width = 8, .height = 6, .step = 6, .window_width = 16, .window_height = 16,
     .parents = 12, .coarse_parents = 0, .estimated = 12, .chroma_estimated = 4,
     .ridge = 1.00f, .shrink = 1.04f, .mean_shrink = 1.30f,
     .noise = 0.66f, .kept = 0.00f, .chroma_noise = 1.90f},
  }},
  [SS_QUALITY_BALANCED] = {.count = 3, .chroma_passes = 2, .polish_step = 4, .passes = {
    {.width = 8, .height = 8, .step = 6, .window_width = 48, .window_height = 32,
     .parents = 12, .coarse_parents = 0, .estimated = 12, .chroma_estimated = 12,
     .ridge = 0.25f, .shrink = 1.22f, .mean_shrink = 0.67f,
     .noise = 1.05f, .kept = 0.90f, .chroma_noise = 1.08f},
    {.width = 6, .height = 5, .step = 5, .window_width = 16, .window_height = 16,
     .parents = 20, .coarse_parents = 4, .estimated = 8, .chroma_estimated = 12,
     .ridge = 1.00f, .shrink = 1.00f, .mean_shrink = 0.90f,
     .noise = 0.81f, .kept = 0.58f, .chroma_noise = 1.55f},
    {.width = 6, .height = 5, .step = 5, .window_width = 16, .window_height = 16,
     .parents = 28, .coarse_parents = 0, .estimated = 28, .chroma_estimated = 28,
     .ridge = 1.00f, .shrink = 1.00f, .mean_shrink = 0.90f,
     .noise = 0.61f, .kept = 0.00f, .chroma_noise = 1.00f},
  }},
  [SS_QUALITY_BEST] = {.count = 4, .chroma_passes = 4, .polish_step = 2, .passes = {
    {.width = 8, .height = 8, .step = 4, .window_width = 48, .window_height = 48,
     .parents = 24, .coarse_parents = 0, .estimated = 16, .chroma_estimated = 16,
     .ridge = 0.25f, .shrink = 1.25f, .mean_shrink = 0.45f,
     .noise = 1.05f, .kept = 0.90f, .chroma_noise = 1.00f},
    {.width = 6, .height = 5, .step = 4, .window_width = 48, .window_height = 48,
     .parents = 32, .coarse_parents = 4, .estimated = 12, .chroma_estimated = 12,
     .ridge = 1.00f, .shrink = 0.93f, .mean_shrink = 0.20f,
     .noise = 0.82f, .kept = 0.60f, .chroma_noise = 1.15f},
    {.width = 6, .height = 5, .step = 4, .window_width = 32, .window_height = 32,
     .parents = 32, .coarse_parents = 4, .estimated = 24, .chroma_estimated = 24,
     .ridge = 1.00f, .shrink = 1.04f, .mean_shrink = 0.90f,
     .noise = 0.65f, .kept = 0.55f, .chroma_noise = 1.15f},
    {.width = 6, .height = 5, .step = 4, .window_width = 32, .window_height = 32,
     .parents = 32, .coarse_parents = 4, .estimated = 32, .chroma_estimated = 32,
     .ridge = 1.00f, .shrink = 0.96f, .mean_shrink = 0.90f,
     .noise = 0.47f, .kept = 0.00f, .chroma_noise = 1.15f},
  }},
};

/* A coarse scale's detail is dense, and its reach counts double: small children, small windows. */
static const SsRecipe COARSE_RECIPE = {.count = 2, .chroma_passes = 2, .polish_step = 4, .passes = {
    {.width = 6, .height = 5, .step = 5, .window_width = 16, .window_height = 16,
     .parents = 12, .coarse_parents = 0, .estimated = 12, .chroma_estimated = 8,
     .ridge = 0.25f, .shrink = 1.20f, .mean_shrink = 1.30f,
     .noise = 1.05f, .kept = 0.75f, .chroma_noise = 1.15f},
    {.width = 6, .height = 5, .step = 4, .window_width = 16, .window_height = 16,
     .parents = 16, .coarse_parents = 0, .estimated = 16, .chroma_estimated = 12,
     .ridge = 1.00f, .shrink = 1.04f, .mean_shrink = 1.30f,
     .noise = 0.80f, .kept = 0.00f, .chroma_noise = 1.90f},
}};
/* clang-format on */

const SsRecipe *ss_recipe(SsQuality quality, int scale) {
  static const int SCALES_WITH_PASSES[SS_QUALITIES] = {1, 2, 3};
  static const SsRecipe POLISH_ONLY = {.polish_step = 2};
  if (scale == 0)
    return &RECIPES[quality];
  return scale < SCALES_WITH_PASSES[quality] ? &COARSE_RECIPE : &POLISH_ONLY;
}

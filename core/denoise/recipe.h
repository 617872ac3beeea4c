/* What each quality does: its passes and their sizes. */
#pragma once

#include <glib.h>

typedef enum { SS_QUALITY_FAST, SS_QUALITY_BALANCED, SS_QUALITY_BEST, SS_QUALITIES } SsQuality;

enum { SS_MAX_PASSES = 8 };

/* The limits on these sizes are those of SsSearch and SsBlend. */
typedef struct {
  int width, height; /* of a child */
  int step;          /* from one child to the next; at most its width and height */
  int window_width, window_height;
  int parents, coarse_parents, estimated, chroma_estimated;
  float ridge, shrink, mean_shrink;
  float noise;        /* the noise that the pass assumes, against the image's */
  float kept;         /* the share of what it removes that the next pass starts with again */
  float chroma_noise; /* a further factor on `noise`, for chroma */
} SsPassRecipe;

typedef struct {
  int count;
  int chroma_passes; /* the later ones refine luma alone */
  int polish_step;   /* from one block of the polish to the next */
  SsPassRecipe passes[SS_MAX_PASSES];
} SsRecipe;

/* `scale` is 0 for the image itself, and counts its halvings. The coarsest ones have no passes. */
const SsRecipe *ss_recipe(SsQuality quality, int scale);

/* What each quality does: its passes and their sizes. */
#pragma once

#include <glib.h>

typedef enum { SS_QUALITY_FAST, SS_QUALITY_BALANCED, SS_QUALITY_BEST, SS_QUALITIES } SsQuality;

enum { SS_MAX_PASSES = 8 };

/* The limits on these sizes are those of SsSearch and SsBlend. */
typedef struct {
  int width, height;               /* of a child */
  int step;                        /* from one child to the next; at most its width and height */
  int window_width, window_height; /* of the search for parents */
  int parents, coarse_parents;     /* from the image, and from its half */
  int estimated, chroma_estimated; /* how many blocks of a group get a result */
  float ridge;                     /* holds the blend's weights back, in units of the noise */
  float shrink,
      mean_shrink;    /* factors on the noise that is taken from the blocks, and from their mean */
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

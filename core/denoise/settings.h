/* What a user asks of the denoiser. */
#pragma once

#include "core/denoise/recipe.h"

/* Whether to remove a flaw that the profile states. */
typedef enum { SS_REPAIR_AUTOMATIC, SS_REPAIR_OFF, SS_REPAIRS } SsRepair;

/* The strengths multiply the noise that the profile states; 0 leaves that part as it is. */
typedef struct {
  SsQuality quality;
  float strength;
  float luma, chroma;
  float fine, coarse;
  float grain; /* the share of the removed fine luma noise that is put back */
  float stars; /* the share of the luma that is put back at points of light */
  SsRepair impulses, banding, jpeg;
} SsDenoiseSettings;

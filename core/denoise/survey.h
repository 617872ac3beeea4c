/* A sample of an image's 8×8 blocks at each scale, as the energy in their frequency bands. */
#pragma once

#include "core/base/image.h"
#include "core/denoise/noise.h"

/* The top two octaves of a block are each split like a chessboard. The noise in one half says
   nothing of the other's, so one can pick out flat blocks while the other measures them fairly. */
enum { SS_BAND_HIGH = 0, SS_BAND_MIDDLE = 2, SS_BAND_LOW = 4, SS_BANDS };

typedef struct {
  float brightness;
  float energy[SS_MAX_CHANNELS][SS_BANDS]; /* white noise of variance v gives v at every scale */
} SsBlockEnergy;

typedef struct {
  int channels;
  SsBlockEnergy *blocks[SS_NOISE_SCALES];
  int counts[SS_NOISE_SCALES];
  gboolean clipped; /* no value lies beyond black or white */
  gboolean drawn;   /* sharp shapes on exactly flat ground abound, as in text and line art */
} SsSurvey;

/* Samples up to about 1.5 megapixels, spread over `area`. Leaves out blocks that can say nothing
   about noise: missing, constant, burnt out or drawn ones. */
gboolean ss_survey(SsSurvey *survey, const SsImage *image, SsRect area, SsTask *task,
                   GError **error);

void ss_survey_clear(SsSurvey *survey);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsSurvey, ss_survey_clear)

/* Finds what ss_survey() would for `clipped`, and nothing else. */
gboolean ss_survey_clipping(gboolean *clipped, const SsImage *image, SsTask *task, GError **error);

/* Noise is what is left in the flattest blocks. Their energy is read in four octaves, against
   brightness, and then held to what noise can look like, since even they hold some picture. */
#include "core/denoise/measure.h"

#include "core/base/memory.h"
#include "core/denoise/survey.h"

#include <math.h>
#include <stdlib.h>

enum {
  OCTAVES = SS_NOISE_SCALES + 1,
  FEWEST_BLOCKS = 4,  /* to measure anything */
  FEWEST_PICKED = 24, /* for a steady mean */
  BLOCKS_PER_KNOT = 1200,
};

static const float NO_ENERGY = 1e-20f;

/* The share of blocks that count as flat. This and the other weights in this file were fitted on
   high-ISO photos, simulated raw and JPEG noise, white noise and clean photos together. */
static const float FLAT_SHARE = 0.12f;

typedef struct {
  SsBlockEnergy *blocks;
  int count, channels;
  float typical[SS_MAX_CHANNELS][SS_BANDS]; /* the lower quartile of each energy */
  float *scores, *spare;                    /* room for `count` values each */
} Blocks;

/* The value that sorting would put at `rank`. Reorders the values. */
static float select_rank(float *values, int count, int rank) {
  for (int low = 0, high = count - 1; low < high;) {
    const float pivot = values[rank];
    int i = low, j = high;
    while (i <= j) {
      while (values[i] < pivot)
        i++;
      while (values[j] > pivot)
        j--;
      if (i <= j) {
        const float swapped = values[i];
        values[i++] = values[j];
        values[j--] = swapped;
      }
    }
    low = j < rank ? i : low;
    high = rank < i ? j : high;
  }
  return values[rank];
}

static Blocks make_blocks(SsBlockEnergy *first, int count, int channels, float *room) {
  Blocks set = {
      .blocks = first, .count = count, .channels = channels, .scores = room, .spare = room + count};
  const int step = 1 + count / 2000;
  for (int c = 0; c < channels; c++)
    for (int band = 0; band < SS_BANDS; band++) {
      int taken = 0;
      for (int i = 0; i < count; i += step)
        room[taken++] = first[i].energy[c][band];
      set.typical[c][band] = MAX(select_rank(room, taken, taken / 4), NO_ENERGY);
    }
  return set;
}

/* The mean energy in one band of the flattest `share` of blocks, as judged by all other bands. */
static float flat_energy(const Blocks *set, int channel, int band, float share) {
  float weights[SS_MAX_CHANNELS][SS_BANDS];
  for (int c = 0; c < set->channels; c++)
    for (int b = 0; b < SS_BANDS; b++)
      weights[c][b] = (c == channel ? 1 : 0.33f) * (b == SS_BAND_LOW ? 0.6f : 1) *
                      (float)(b != band) / set->typical[c][b];
  for (int i = 0; i < set->count; i++) {
    float score = 0;
    for (int c = 0; c < set->channels; c++)
      for (int b = 0; b < SS_BANDS; b++)
        score += weights[c][b] * set->blocks[i].energy[c][b];
    set->scores[i] = set->spare[i] = score;
  }
  const int wanted = MIN(MAX((int)(share * (float)set->count), FEWEST_PICKED), set->count);
  const float highest = select_rank(set->spare, set->count, wanted - 1);
  int picked = 0;
  for (int i = 0; i < set->count; i++)
    if (set->scores[i] <= highest)
      set->spare[picked++] = set->blocks[i].energy[channel][band];
  /* Three medians is beyond nearly all noise, and bounds the harm of a stray detail. */
  const float cap = 3 * select_rank(set->spare, picked, picked / 2);
  double sum = 0;
  for (int i = 0; i < picked; i++)
    sum += (double)MIN(set->spare[i], cap);
  return (float)(sum / picked);
}

/* All that follows works on logarithms of sigma. */
static float flat_level(const Blocks *set, int channel, int octave_band, float share) {
  const float both = flat_energy(set, channel, octave_band, share) +
                     flat_energy(set, channel, octave_band + 1, share);
  return logf(MAX(both / 2, NO_ENERGY)) / 2;
}

static int by_brightness(const void *a, const void *b) {
  const SsBlockEnergy *first = a, *second = b;
  return (first->brightness > second->brightness) - (first->brightness < second->brightness);
}

/* Noise changes gently with brightness. A level far above its neighbours' is texture that happens
   to fill a range of tones, and is pulled down. The levels end with a mean of 0. */
static void tame_levels(const float *brightness, int knots, float *levels) {
  static const float STEEPEST = 0.7f; /* the power of brightness that sigma may follow */
  const float lowest = MIN(brightness[0], 0),
              offset = 0.05f * (brightness[knots - 1] - lowest) - lowest + 1e-9f;
  float mean = 0;
  for (int k = 0; k < knots; k++) {
    for (int other = 0; other < knots; other++)
      levels[k] =
          MIN(levels[k], levels[other] + STEEPEST * fabsf(logf((brightness[k] + offset) /
                                                               (brightness[other] + offset))));
    mean += levels[k] / (float)knots;
  }
  for (int k = 0; k < knots; k++)
    levels[k] -= mean;
}

/* How noise varies with brightness, as a factor around 1. Each knot stands for as many blocks. */
static SsNoiseCurve measure_shape(const SsSurvey *survey, float *room) {
  const int count = survey->counts[0], channels = survey->channels;
  SsNoiseCurve shape = {.knots = CLAMP(count / BLOCKS_PER_KNOT, 1, SS_NOISE_KNOTS)};
  float luma[SS_NOISE_KNOTS] = {0}, chroma[SS_NOISE_KNOTS] = {0};
  qsort(survey->blocks[0], (gsize)count, sizeof(SsBlockEnergy), by_brightness);
  for (int k = 0; k < shape.knots; k++) {
    const int first = count * k / shape.knots;
    const Blocks set = make_blocks(survey->blocks[0] + first, count * (k + 1) / shape.knots - first,
                                   channels, room);
    shape.brightness[k] = set.blocks[set.count / 2].brightness;
    for (int c = 0; c < channels; c++) {
      /* Luma's top octave has the least picture in it; chroma's is often compressed away. */
      const float middle = c == 0 ? 0.1f : 0.7f;
      const float level = (1 - middle) * flat_level(&set, c, SS_BAND_HIGH, FLAT_SHARE) +
                          middle * flat_level(&set, c, SS_BAND_MIDDLE, FLAT_SHARE);
      *(c == 0 ? &luma[k] : &chroma[k]) += c == 0 ? level : level / 2;
    }
  }
  tame_levels(shape.brightness, shape.knots, luma);
  tame_levels(shape.brightness, shape.knots, chroma);
  for (int k = 0; k < shape.knots; k++)
    for (int c = 0; c < SS_MAX_CHANNELS; c++)
      shape.sigma[c][k] = expf(c == 0 ? luma[k] : chroma[k]);
  return shape;
}

static void divide_by_shape(SsBlockEnergy *blocks, int count, int channels,
                            const SsNoiseCurve *shape) {
  for (int i = 0; i < count; i++) {
    float factor[SS_MAX_CHANNELS];
    ss_noise_curve_at(shape, blocks[i].brightness, factor);
    for (int c = 0; c < channels; c++)
      for (int band = 0; band < SS_BANDS; band++)
        blocks[i].energy[c][band] /= factor[c] * factor[c];
  }
}

/* Turns a channel's four octaves into the level at which to denoise each scale. Demosaicing and
   compression weaken the fine octaves, but noise levels off towards the coarse ones, while a
   picture keeps rising: so each rise is held to a part of the one before. */
static void fit_scales(const float octaves[OCTAVES], gboolean chroma,
                       float levels[SS_NOISE_SCALES]) {
  static const struct {
    float ignored; /* of the first rise, which a little texture on white noise would explain */
    float easing;  /* the part of one rise that the next may be */
    float shares[SS_NOISE_SCALES][OCTAVES - 1]; /* of each rise, in each scale's level */
  } FITS[] = {
      {0.18f, 0.6f, {{1.35f, 0.65f, 0}, {1.35f, 0.85f, 0}, {1.35f, 0.85f, 1.5f}}},
      {0.05f, 0.8f, {{0.3f, 1.2f, 0}, {1.05f, 1.2f, 0}, {1.05f, 1.2f, 1}}},
  };
  float rises[OCTAVES - 1] = {MAX(octaves[1] - octaves[0] - FITS[chroma].ignored, 0)};
  for (int r = 1; r < OCTAVES - 1; r++)
    rises[r] = CLAMP(octaves[r + 1] - octaves[r], 0, FITS[chroma].easing * rises[r - 1]);
  for (int s = 0; s < SS_NOISE_SCALES; s++) {
    levels[s] = MIN(octaves[0], octaves[1]);
    for (int r = 0; r < OCTAVES - 1; r++)
      levels[s] += FITS[chroma].shares[s][r] * rises[r];
  }
}

/* How far the flattest blocks are likely to overstate the noise, in a picture with no flat part.
   Noise puts a floor under all blocks, so their energy has a plateau. Texture has none, and also
   keeps doubling from one octave to the next. */
static float texture_excess(const Blocks sets[SS_NOISE_SCALES], float first_rise) {
  const float flattest = flat_level(&sets[0], 0, SS_BAND_MIDDLE, 0.005f),
              flat = flat_level(&sets[0], 0, SS_BAND_MIDDLE, 0.08f);
  const float common = flat_level(&sets[0], 0, SS_BAND_MIDDLE, 0.3f);
  const float coarser =
      sets[1].count > 0 ? flat_level(&sets[1], 0, SS_BAND_MIDDLE, 0.005f) : flattest;
  const float excess = 3.4f * MAX(flat - flattest - 0.14f, 0) +
                       2.2f * MAX(coarser - flattest - MAX(0.7f, 0.7f * first_rise), 0);
  /* A plateau higher up is noise too, whatever a few smooth highlights or captions say. */
  return MIN(excess, 5 * MAX(common - flat - 0.05f, 0));
}

static void fit_profile(SsNoiseProfile *profile, const SsSurvey *survey, float *room) {
  const SsNoiseCurve shape = measure_shape(survey, room);
  Blocks sets[SS_NOISE_SCALES] = {0};
  for (int s = 0; s < SS_NOISE_SCALES && (s == 0 || survey->counts[s] >= FEWEST_PICKED); s++) {
    divide_by_shape(survey->blocks[s], survey->counts[s], survey->channels, &shape);
    sets[s] = make_blocks(survey->blocks[s], survey->counts[s], survey->channels, room);
  }
  float excess = 0;
  for (int c = 0; c < survey->channels; c++) {
    float octaves[OCTAVES] = {flat_level(&sets[0], c, SS_BAND_HIGH, FLAT_SHARE)},
          levels[SS_NOISE_SCALES];
    for (int s = 0; s < SS_NOISE_SCALES; s++)
      octaves[s + 1] =
          sets[s].count > 0 ? flat_level(&sets[s], c, SS_BAND_MIDDLE, FLAT_SHARE) : octaves[s];
    if (c == 0)
      excess = texture_excess(sets, octaves[1] - octaves[0]);
    fit_scales(octaves, c > 0, levels);
    for (int s = 0; s < SS_NOISE_SCALES; s++) {
      SsNoiseCurve *curve = &profile->scales[s];
      const float sigma = expf(levels[s] - excess);
      curve->knots = shape.knots;
      for (int k = 0; k < shape.knots; k++) {
        curve->brightness[k] = shape.brightness[k];
        curve->sigma[c][k] = sigma * shape.sigma[c][k];
      }
    }
  }
}

gboolean ss_noise_measure(SsNoiseProfile *profile, const SsImage *image, SsRect area, SsTask *task,
                          GError **error) {
  g_auto(SsSurvey) survey = {0};
  if (!ss_survey(&survey, image, area, task, error))
    return FALSE;
  *profile = ss_noise_white(0, survey.clipped);
  if (survey.drawn || survey.counts[0] < FEWEST_BLOCKS)
    return TRUE;
  /* Halving closes small holes, so any scale can have the most blocks. */
  int most = 0;
  for (int s = 0; s < SS_NOISE_SCALES; s++)
    most = MAX(most, survey.counts[s]);
  ss_autofree float *room = ss_alloc(2 * (gsize)most, sizeof(float), error);
  if (!room)
    return FALSE;
  fit_profile(profile, &survey, room);
  return TRUE;
}

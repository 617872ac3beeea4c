/* One level of a wavelet transform, by lifting, with folded borders.

   Both halves have a gain of 1, so the low band is the half-size image, and a coefficient at level
   l weighs 2^l times as much as a pixel. docs/fic.md states the arithmetic, which .fic files rely
   on to the last bit. */
#pragma once

#include "core/base/planes.h"
#include "core/base/task.h"

typedef enum { SS_WAVELET_HAAR, SS_WAVELET_CDF97 } SsWavelet;

/* Bit 0 of a band is set if it is high across, and bit 1 if it is high down. */
enum { SS_BANDS_PER_LEVEL = 4 };

/* Coefficients stay where they are computed: a band's lie at every other pixel of its level's. */
typedef struct {
  float *data;
  int width, height;
  ptrdiff_t step, stride; /* to the next across, and down */
} SsBand;

static inline float *ss_band_at(SsBand band, int x, int y) {
  return band.data + y * band.stride + x * band.step;
}

static inline SsBand ss_band_of_plane(const SsPlanes *planes, int channel) {
  return (SsBand){ss_planes_at(planes, channel, planes->area.x, planes->area.y), planes->area.width,
                  planes->area.height, 1, planes->stride};
}

/* One of the four bands of a transformed `image`, or the pixels that would become it. */
static inline SsBand ss_band_within(SsBand image, int band) {
  const int x = band & 1, y = band >> 1;
  return (SsBand){ss_band_at(image, x, y), (image.width + 1 - x) / 2, (image.height + 1 - y) / 2,
                  2 * image.step, 2 * image.stride};
}

/* The low band after so many levels. */
static inline SsBand ss_band_at_level(SsBand image, int level) {
  for (; level > 0; level--)
    image = ss_band_within(image, 0);
  return image;
}

void ss_band_copy(SsBand to, SsBand from);

/* In place. Haar needs even sides. */
gboolean ss_wavelet_split(SsBand image, SsWavelet wavelet, SsTask *task, GError **error);
gboolean ss_wavelet_merge(SsBand image, SsWavelet wavelet, SsTask *task, GError **error);

/* The same for the low band in turn, so many times. */
gboolean ss_wavelet_split_levels(SsBand image, SsWavelet wavelet, int levels, SsTask *task,
                                 GError **error);
gboolean ss_wavelet_merge_levels(SsBand image, SsWavelet wavelet, int levels, SsTask *task,
                                 GError **error);

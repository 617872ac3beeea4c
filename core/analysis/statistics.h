/* The statistics of an image's collage fits (Alexander, §3.2 and §3.3). */
#pragma once

#include "core/base/image.h"

enum { SS_HISTOGRAM_BINS = 128 };

/* The first three count pairs of a child and a parent in one isometry, and the last children. */
typedef enum {
  SS_HISTOGRAM_ERROR,
  SS_HISTOGRAM_ALPHA,
  SS_HISTOGRAM_BETA,
  SS_HISTOGRAM_VARIANCE,
  SS_HISTOGRAMS
} SsHistogramKind;

/* What lies outside the range counts towards the whole, but in no bin. */
typedef struct {
  double lowest, highest;
  double shares[SS_HISTOGRAM_BINS];
} SsHistogram;

/* Of brightness, on the 0–255 scale. Errors are root mean squares. */
typedef struct {
  SsHistogram histograms[SS_HISTOGRAMS];
  double best_error; /* the mean over children, each with its best parent */
  double noise;      /* the sigma of white noise that would put the errors' peak where it is */
} SsStatistics;

/* The error at which the map is white, on the 0–255 scale. */
enum { SS_ERROR_MAP_WHITE = 32 };

/* Fits each whole child in `area` to the whole parents of its tile of up to 512² pixels; both must
   have no missing pixel. If no child has a parent, both figures are −1. `statistics` may be NULL.
   With `writes_map`, writes each child's best error to `area`. */
gboolean ss_collage_statistics(SsStatistics *statistics, const SsImage *image, SsRect area,
                               int child_size, gboolean writes_map, SsTask *task, GError **error);

/* All that Analyze finds out about a drawable. */
#pragma once

#include "bridge/common/shape.h"
#include "core/analysis/statistics.h"

/* Start from {0}. */
typedef struct {
  int child_size;
  SsShapeSource source;
  gboolean add_map;
  char *csv; /* a path, or NULL */
  SsMask shape;
} SsAnalysisRequest;

extern const SsOption SS_ANALYZE_OPTIONS[];

void ss_analysis_request_clear(SsAnalysisRequest *request);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsAnalysisRequest, ss_analysis_request_clear)

/* Call it on the UI thread. Without a drawable, the shape is not read. */
gboolean ss_analysis_read_config(SsAnalysisRequest *request, GObject *config,
                                 const SsDrawable *drawable, GError **error);

typedef struct {
  SsStatistics statistics;
  double measured_noise; /* Denoise's fine luma noise */
  double dimension;      /* of the shape, or −1 */
} SsAnalysis;

/* The error map goes to `map`, unless that is NULL. */
gboolean ss_analyze(SsAnalysis *analysis, const SsAnalysisRequest *request,
                    const SsDrawable *drawable, GeglBuffer *map, SsTask *task, GError **error);

/* The public name of a histogram. */
const char *ss_histogram_name(SsHistogramKind kind);

gboolean ss_analysis_save(const SsAnalysis *analysis, const char *path, GError **error);

/* The parameters of Collage, and of .fic files. */
#pragma once

#include "bridge/common/drawable.h"
#include "core/collage/fic.h"
#include "core/collage/filter.h"

/* Start from {0}. */
typedef struct {
  SsCollageJob job;
  gboolean quadtree, from_layer, add_layers;
  double tolerance; /* on the 0–255 scale */
  GimpLayer *start_layer;
  SsDrawable start; /* without an input for a flat start */
} SsCollageRequest;

typedef struct {
  double scale;
} SsFicLoading;

/* They fill an SsCollageRequest, an SsFicSettings and an SsFicLoading. */
extern const SsOption SS_COLLAGE_OPTIONS[], SS_FIC_EXPORT_OPTIONS[], SS_FIC_LOAD_OPTIONS[];

SsFicSettings ss_fic_read_config(GObject *config);

double ss_fic_read_scale(GObject *config);

gboolean ss_check_child_size(int size, GError **error);

/* Call it on the UI thread. */
gboolean ss_collage_read_config(SsCollageRequest *request, GObject *config, GError **error);

void ss_collage_request_clear(SsCollageRequest *request);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsCollageRequest, ss_collage_request_clear)

gboolean ss_collage_request_run(SsCollageRun *run, const SsCollageRequest *request,
                                SsPixels *pixels, SsTask *task, GError **error);

/* Writes `rect` of `result` to the pixels' output, with their own alpha. */
gboolean ss_collage_write(SsPixels *pixels, const SsPlanes *result, SsRect rect, SsTask *task,
                          GError **error);

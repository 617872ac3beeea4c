/* The parameters of Collage, and of its files and .fic files. */
#pragma once

#include "bridge/collage/saved-code.h"
#include "bridge/common/preset.h"
#include "core/collage/fic.h"

/* Start from {0}. */
typedef struct {
  SsCollageJob job;
  gboolean starts_from_layer, borrows, add_layers;
  double tolerance; /* on the 0–255 scale */
  GimpLayer *start_layer, *parent_layer;
  char *code, *save;
  SsDrawable start, other; /* without an input where they are not wanted */
} SsCollageRequest;

typedef struct {
  double scale;
  int iterations; /* of a collage code; 0 for the file's own */
} SsLoading;

/* They fill an SsCollageRequest, an SsFicSettings, and an SsLoading. A .fic file has only the
   first of the last two. */
extern const SsOption SS_COLLAGE_OPTIONS[], SS_FIC_EXPORT_OPTIONS[], SS_SCALE_OPTIONS[],
    SS_CODE_LOAD_OPTIONS[];

extern const SsPreset SS_COLLAGE_PRESETS[];

SsFicSettings ss_fic_read_config(GObject *config);

SsLoading ss_loading_read_config(GObject *config);

gboolean ss_check_child_size(int size, GError **error);

/* Gives the arguments that were not given the preset's values, and then the saved code's own
   iterations and outlines. */
gboolean ss_collage_take_preset(GObject *config, GError **error);

/* Call it on the UI thread. */
gboolean ss_collage_read_config(SsCollageRequest *request, GObject *config, GError **error);

void ss_collage_request_clear(SsCollageRequest *request);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsCollageRequest, ss_collage_request_clear)

gboolean ss_collage_request_run(SsCollageResult *result, const SsCollageRequest *request,
                                SsPixels *pixels, SsTask *task, GError **error);

/* The parameters of Collage, and of .fic files. */
#pragma once

#include "bridge/drawable.h"
#include "core/collage/filter.h"

/* Their order is public: add at the end only. Collage's "start-layer" follows its list. */
extern const SsOption SS_COLLAGE_OPTIONS[];
extern const SsOption SS_FIC_EXPORT_OPTIONS[];
extern const SsOption SS_FIC_LOAD_OPTIONS[];

typedef struct {
  SsCollageJob job;
  SsDrawable start; /* without an input for a flat start */
} SsCollageRequest;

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

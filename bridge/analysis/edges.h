/* The parameters of Edges, and finding those of drawables. */
#pragma once

#include "bridge/common/drawable.h"
#include "core/analysis/edges.h"

typedef enum { SS_TO_LAYER, SS_TO_NEW_LAYER, SS_TO_SELECTION } SsEdgeOutput;

typedef struct {
  SsEdgeSettings settings;
  SsEdgeOutput output;
} SsEdgeRequest;

extern const SsOption SS_EDGE_OPTIONS[];

/* All or none, as one undo step. `first_layer` receives the first new one, or NULL. */
gboolean ss_edges_of_drawables(const SsEdgeRequest *request, GimpImage *image,
                               GimpDrawable **drawables, GimpLayer **first_layer, SsTask *task,
                               GError **error);

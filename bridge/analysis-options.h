/* The parameters of Edges, Zoom and Analyze, and reading them from a procedure's config. */
#pragma once

#include "bridge/drawable.h"
#include "core/analysis/edges.h"

/* Their order is public: add at the end only. */
extern const SsOption SS_EDGE_OPTIONS[];
extern const SsOption SS_ZOOM_OPTIONS[], SS_ZOOM_FOLDER_OPTIONS[];
extern const SsOption SS_ANALYZE_OPTIONS[];

gboolean ss_edges_read_config(SsEdgeSettings *settings, GObject *config, GError **error);

/* Turns an image's size into the enlarged one. */
gboolean ss_zoom_read_config(int *width, int *height, GObject *config, GError **error);

/* The same for given factors across and down. */
gboolean ss_zoom_size(int *width, int *height, double x, double y, GError **error);

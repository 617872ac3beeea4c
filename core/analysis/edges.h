/* Edge maps from collages. */
#pragma once

#include "core/base/image.h"

typedef enum { SS_EDGES_BOUNDARIES, SS_EDGES_VARIANCE } SsEdgeMethod;

enum { SS_MAX_EDGE_SCALE = 8, SS_MAX_REFINEMENTS = 8 };

typedef struct {
  SsEdgeMethod method;
  double scale;    /* from 0.5; larger ignores more */
  int refinements; /* of the variance map */
  float threshold; /* above 0, makes the result two-toned */
  gboolean thin, invert, colour;
} SsEdgeSettings;

/* Reads `image`, and writes the strength of its edges, from 0 to 1, to every channel of `area`.
   Missing pixels stay missing. A pixel's result has the same bits for any area and any number of
   threads. */
gboolean ss_edges(const SsImage *image, SsRect area, const SsEdgeSettings *settings, SsTask *task,
                  GError **error);

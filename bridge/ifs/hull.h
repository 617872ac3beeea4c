/* A fractal's hull, as a path or the selection. */
#pragma once

#include "bridge/ifs/options.h"

/* Its corners as SsPoint, in the pixels of a layer of this size that has the config's look. */
GArray *ss_hull_in_layer(const SsCode *code, GObject *config, int width, int height,
                         GError **error);

/* Within an undo group. */
void ss_hull_add(GimpLayer *layer, const GArray *corners, SsHullUse use);

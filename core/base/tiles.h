/* Works an image of any size in bounded memory: a block at a time, and a tile on each thread. */
#pragma once

#include "core/base/rect.h"
#include "core/base/task.h"

/* Tiles lie on a grid fixed to the image, so a pixel's result does not depend on the area that is
   asked for. Blocks and tiles are whole, and may reach past the area and the image. */
typedef struct {
  int width, height; /* of a tile */
  gboolean (*read)(void *data, SsRect block, SsTask *task, GError **error);
  /* `alone` has one thread and no progress. */
  gboolean (*work)(void *data, SsRect tile, int worker, SsTask *alone, GError **error);
  gboolean (*write)(void *data, SsRect block, SsTask *task, GError **error);
  int block_side; /* in tiles */
} SsTiling;

gboolean ss_run_tiles(const SsTiling *tiling, void *data, SsRect area, SsTask *task,
                      GError **error);

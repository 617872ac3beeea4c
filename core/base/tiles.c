#include "core/base/tiles.h"

typedef struct {
  const SsTiling *tiling;
  void *data;
  SsCpuLevel cpu;
  SsRect tiles;    /* of the block, counted in tiles */
  GError *failure; /* atomic: the first */
} Block;

static SsRect in_pixels(const SsTiling *tiling, SsRect tiles) {
  return (SsRect){tiles.x * tiling->width, tiles.y * tiling->height, tiles.width * tiling->width,
                  tiles.height * tiling->height};
}

static void work_tile(int item, int worker, void *data) {
  Block *block = data;
  const SsRect tiles = block->tiles,
               tile = {tiles.x + item % tiles.width, tiles.y + item / tiles.width, 1, 1};
  SsTask alone = {.threads = 1, .cpu = block->cpu};
  GError *error = NULL;
  if (!block->tiling->work(block->data, in_pixels(block->tiling, tile), worker, &alone, &error) &&
      !g_atomic_pointer_compare_and_exchange(&block->failure, NULL, error))
    g_error_free(error);
}

static gboolean run_block(Block *block, SsTask *task, GError **error) {
  const SsRect pixels = in_pixels(block->tiling, block->tiles);
  if (!block->tiling->read(block->data, pixels, task, error))
    return FALSE;
  const gboolean ran =
      ss_parallel_for(task, block->tiles.width * block->tiles.height, work_tile, block, error);
  if (block->failure) {
    g_propagate_error(ran ? error : NULL, block->failure);
    return FALSE;
  }
  return ran && block->tiling->write(block->data, pixels, task, error);
}

gboolean ss_run_tiles(const SsTiling *tiling, void *data, SsRect area, SsTask *task,
                      GError **error) {
  SsRect all = {area.x / tiling->width, area.y / tiling->height, 0, 0};
  all.width = ss_divide_up(ss_rect_right(area), tiling->width) - all.x;
  all.height = ss_divide_up(ss_rect_bottom(area), tiling->height) - all.y;
  const SsSpan whole = task->span;
  const int side = tiling->block_side;
  double done = 0;
  for (int y = all.y; y < ss_rect_bottom(all); y += side)
    for (int x = all.x; x < ss_rect_right(all); x += side) {
      Block block = {tiling, data, task->cpu, ss_rect_intersect((SsRect){x, y, side, side}, all)};
      const double share = ss_rect_pixels(block.tiles) / ss_rect_pixels(all);
      ss_task_enter(task, whole, done, done + share);
      done += share;
      if (!run_block(&block, task, error))
        return FALSE;
    }
  return TRUE;
}

/* An operation's own store of results.

   GIMP asks for small chunks, and a wide reach around each would multiply the work. So a miss
   computes all that is stale in a large tile, and later chunks are copied from here. */
#pragma once

#include <cairo.h>
#include <gegl.h>

/* Start from {0}. */
typedef struct {
  GeglBuffer *pixels;
  cairo_region_t *valid;
} SsResultCache;

/* Fills `rect` of `result`. */
typedef gboolean (*SsComputeFunc)(GeglBuffer *result, GeglRectangle rect, void *data,
                                  GError **error);

void ss_result_cache_clear(SsResultCache *cache);

void ss_result_cache_invalidate(SsResultCache *cache, GeglRectangle rect);

/* The bounds of all that reading `roi` would compute; empty if it is all in store. */
GeglRectangle ss_result_cache_work(const SsResultCache *cache, GeglRectangle extent,
                                   GeglRectangle roi);

/* Copies `roi` to `output`, computing what is missing first. */
gboolean ss_result_cache_read(SsResultCache *cache, GeglRectangle extent, GeglBuffer *output,
                              GeglRectangle roi, SsComputeFunc compute, void *data, GError **error);

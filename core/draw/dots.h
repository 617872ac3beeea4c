/* Shades the dots of any random process as the renderer does a fractal's. */
#pragma once

#include "core/base/random.h"
#include "core/ifs/render.h"

/* In pixels, y down. */
typedef struct {
  float x, y, tint;
} SsDot;

enum { SS_DOTS_PER_RUN = 1 << 15 };

typedef struct {
  /* Makes up to SS_DOTS_PER_RUN dots from `random` alone, on any thread, and returns how many. */
  int (*run)(const void *data, SsRandom *random, SsDot *dots);
  const void *data;
  double count;      /* of dots wanted, at normal detail */
  const char *stuck; /* the error where the first runs make none */
} SsDotSource;

/* Equal arguments give equal pixels, for any number of threads. */
gboolean ss_draw_dots(const SsDotSource *source, const SsRenderSettings *settings,
                      const SsCanvas *canvas, SsTask *task, GError **error);

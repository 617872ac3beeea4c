/* Planes in memory, seen as an SsImage. */
#pragma once

#include "core/base/image.h"

typedef struct {
  const SsPlanes *input;  /* at the origin */
  const SsPlanes *output; /* NULL if nothing is to be written */
} SsBuffers;

/* The image lives as long as `buffers`. */
SsImage ss_buffers_image(SsBuffers *buffers);

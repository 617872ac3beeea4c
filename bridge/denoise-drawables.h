/* Denoising drawables of one image, all or none, as one undo step. */
#pragma once

#include "bridge/denoise-options.h"

#include <libgimp/gimp.h>

typedef struct {
  SsDenoiseRequest request;
  gboolean keep_editable;
  const char *save_profile; /* a path for the first drawable's profile, or NULL */
  double noise;             /* receives the first drawable's luma noise, on the 0–255 scale */
} SsDenoiseJob;

/* `drawables` ends with NULL, and each has passed ss_drawable_check(). */
gboolean ss_denoise_drawables(SsDenoiseJob *job, GimpImage *image, GimpDrawable **drawables,
                              SsTask *task, GError **error);

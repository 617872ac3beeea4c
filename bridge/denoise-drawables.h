/* Denoising drawables of one image, all or none, as one undo step. */
#pragma once

#include "bridge/denoise-options.h"

#include <libgimp/gimp.h>

typedef struct {
  SsDenoiseRequest request;
  GObject *editable; /* a procedure's config to make an effect of, or NULL to change the pixels */
  /* These are about the first drawable that the selection meets. */
  const char *save_profile; /* a path for its profile, or NULL */
  double noise;             /* receives its luma noise, on the 0–255 scale */
  gboolean measured;
} SsDenoiseJob;

/* `drawables` ends with NULL, and each has passed ss_drawable_check(). */
gboolean ss_denoise_drawables(SsDenoiseJob *job, GimpImage *image, GimpDrawable **drawables,
                              SsTask *task, GError **error);

/* As an SsDenoiseRequest asks, whatever is selected. Text, link and vector layers stay as they are.
 */
gboolean ss_denoise_all_layers(GimpImage *image, const void *request, SsTask *task, GError **error);

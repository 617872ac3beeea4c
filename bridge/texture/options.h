/* Texture's parameters, and its examples. */
#pragma once

#include "bridge/common/drawable.h"
#include "core/texture/anneal.h"
#include "core/texture/gaussian.h"

extern const SsOption SS_TEXTURE_OPTIONS[];

/* Start from {0}. */
typedef struct {
  GArray *examples; /* of SsMask; NULL for the Gaussian field */
  gboolean from_field;
  int threshold;
  SsTextureSettings annealing;
  SsGaussianSettings field;
} SsTextureRequest;

/* Call it on the UI thread. `drawables` ends with NULL. */
gboolean ss_texture_read_config(SsTextureRequest *request, GObject *config,
                                GimpDrawable **drawables, GError **error);

void ss_texture_request_clear(SsTextureRequest *request);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsTextureRequest, ss_texture_request_clear)

gboolean ss_texture_request_run(SsTexture *texture, const SsTextureRequest *request, SsTask *task,
                                GError **error);

/* Texture's parameters, and its examples. */
#pragma once

#include "bridge/common/drawable.h"
#include "core/texture/anneal.h"
#include "core/texture/gaussian.h"
#include "core/texture/ising.h"

typedef enum { SS_FROM_EXAMPLE, SS_FROM_FIELD, SS_FROM_ISING } SsTextureSource;

extern const SsOption SS_TEXTURE_OPTIONS[];

/* Start from {0}. */
typedef struct {
  GArray *examples; /* of SsMask; NULL for another source */
  SsTextureSource source;
  int threshold;
  SsTextureSettings annealing;
  SsGaussianSettings field;
  SsIsingSettings ising;
} SsTextureRequest;

/* Call it on the UI thread. `drawables` ends with NULL. */
gboolean ss_texture_read_config(SsTextureRequest *request, GObject *config,
                                GimpDrawable **drawables, GError **error);

void ss_texture_request_clear(SsTextureRequest *request);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsTextureRequest, ss_texture_request_clear)

gboolean ss_texture_request_run(SsTexture *texture, const SsTextureRequest *request, SsTask *task,
                                GError **error);

/* A GIMP drawable with its selection, gathered so that any thread can use it. */
#pragma once

#include "bridge/denoise-options.h"

#include <libgimp/gimp.h>

typedef struct {
  SsPixels pixels;       /* owns its input; each user works on a copy, and clears that */
  GeglBuffer *selection; /* canvas-sized; NULL where nothing is selected */
  SsRect selected;       /* the part of the drawable to work on; may be empty */
} SsDrawable;

/* Refuses, by name, a drawable whose pixels cannot be filtered: indexed, a group, or locked. */
gboolean ss_drawable_check(GimpDrawable *drawable, GError **error);

/* The same for one that is only read: it refuses indexed colours. */
gboolean ss_drawable_check_colours(GimpDrawable *drawable, GError **error);

gboolean ss_image_check_colours(GimpImage *image, GError **error);

SsDrawable ss_drawable_open(GimpDrawable *drawable);

void ss_drawable_clear(SsDrawable *drawable);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsDrawable, ss_drawable_clear)

static inline SsRect ss_drawable_rect(const SsDrawable *drawable) {
  return ss_core_rect(drawable->pixels.extent);
}

/* The noise that `request` asks for, which may be that of the selection. */
gboolean ss_drawable_find_noise(SsNoiseProfile *noise, const SsDenoiseRequest *request,
                                const SsDrawable *drawable, SsTask *task, GError **error);

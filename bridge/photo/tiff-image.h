/* A TIFF's page as a GIMP image: one layer, and a channel for each further sample. */
#pragma once

#include "bridge/photo/draft.h"
#include "core/photo/tiff-pixels.h"

#include <libgimp/gimp.h>

GimpImage *ss_tiff_page_load(const SsTiffDirectory *directory, const SsDraft *draft, SsTask *task,
                             GError **error);

/* Puts back the image that was loaded from this page. It may have another size by now. */
gboolean ss_tiff_page_update(SsTiffDirectory *directory, GimpImage *image, SsTask *task,
                             GError **error);

/* Makes a page of any image's top layer, with its profile and resolution. */
gboolean ss_tiff_page_create(SsTiffDirectory *directory, GimpImage *image, SsTask *task,
                             GError **error);

/* Denoising one image file into another. */
#pragma once

#include "bridge/denoise-options.h"

#include <gio/gio.h>

/* Keeps the depth, colour profile and metadata, and with the same extension the format. The result
   appears whole or not at all. It never replaces `input`, nor another file without `overwrite`. */
gboolean ss_denoise_photo_file(GFile *input, GFile *output, gboolean overwrite,
                               const SsDenoiseRequest *request, SsTask *task, GError **error);

/* Whether two names, through whatever links, are one existing file or folder. */
gboolean ss_same_file(GFile *a, GFile *b);

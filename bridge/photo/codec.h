/* GIMP's loaders and exporters, as coders of pixels. */
#pragma once

#include "core/photo/photo.h"

#include <libgimp/gimp.h>

/* Refuses a format that this GIMP cannot write. */
gboolean ss_codec_check(SsPhotoFormat format, GError **error);

/* Unlike gimp_file_load(), this follows no preference to turn the pixels or convert their colours.
 */
GimpImage *ss_codec_load(SsPhotoFormat format, GFile *file, GError **error);

/* Some loaders give an image more than its file has. */
void ss_drop_alpha(GimpImage *image);
void ss_drop_added_depth(GimpImage *image, int bits);

/* With the image's colour profile, and with `tagged` the metadata that GIMP has for it. */
gboolean ss_codec_export(SsPhotoFormat format, GimpImage *image, GFile *file, SsCoding coding,
                         gboolean tagged, GError **error);

/* How to code an image that comes from another format. A `quality` of 100 asks for no loss. */
SsCoding ss_coding_for(SsPhotoFormat format, GimpImage *image, int quality);

/* What exporting the image so cannot keep. */
SsPhotoParts ss_codec_losses(SsPhotoFormat format, GimpImage *image, SsCoding coding);

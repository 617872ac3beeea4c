/* Between GEGL buffers and the .fic codec's pictures. */
#pragma once

#include "core/collage/fic.h"

#include <libgimp/gimp.h>

/* Also gives the colour space that the picture's values are in. */
gboolean ss_fic_picture_of(SsFicPicture *picture, const Babl **space, GimpDrawable *drawable,
                           GError **error);

void ss_fic_picture_write(const SsFicPicture *picture, const Babl *space, GeglBuffer *buffer,
                          SsRect rect);

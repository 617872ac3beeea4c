/* The bytes around a .fic stream: the header, the colour profile and the checksum. */
#pragma once

#include <glib.h>

enum {
  SS_FIC_MAX_SIDE = 65535,
  SS_FIC_MAX_PIXELS = 128000000,
  SS_FIC_MAX_PROFILE_BYTES = 16 << 20,
  SS_FIC_MAX_BYTES = 1 << 30,
  SS_FIC_COARSEST = 1023, /* of the quantiser's indices */
};

typedef struct {
  int width, height;
  gboolean colour, alpha;
  int quantiser;
  const guint8 *profile, *stream; /* within the file, once it is read */
  gsize profile_length, stream_length;
} SsFicContainer;

gboolean ss_fic_check_size(double width, double height, GError **error);

GBytes *ss_fic_pack(const SsFicContainer *container);

gboolean ss_fic_unpack(SsFicContainer *container, const guint8 *bytes, gsize length,
                       GError **error);

/* The CRC-32 of zlib and PNG. */
guint32 ss_crc32(const guint8 *bytes, gsize length);

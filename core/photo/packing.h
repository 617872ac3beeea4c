/* The lossless compressions of TIFF. PNG's texts use Deflate too. */
#pragma once

#include <glib.h>

/* By TIFF's numbers. */
typedef enum {
  SS_PACKING_NONE = 1,
  SS_PACKING_LZW = 5,
  SS_PACKING_DEFLATE = 8,
  SS_PACKING_RUNS = 32773,
  SS_PACKING_OLD_DEFLATE = 32946,
} SsPacking;

gboolean ss_packing_is_known(guint64 number);

/* How many times its own size packed data can give at most. */
gsize ss_packing_ratio(SsPacking packing);

/* Returns how many bytes it gave, which is at most `room`. Damage makes it stop short. */
gsize ss_unpack(SsPacking packing, GBytes *packed, guint8 *into, gsize room);

/* `size` is a multiple of `row_size`. */
GBytes *ss_pack(SsPacking packing, const guint8 *data, gsize size, gsize row_size, GError **error);

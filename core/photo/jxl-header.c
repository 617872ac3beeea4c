#include "core/photo/jxl-header.h"

#include "core/base/error.h"
#include "core/photo/containers.h"

#include <glib/gi18n-lib.h>

typedef struct {
  SsCursor bytes;
  gsize bit; /* lowest first */
} Bits;

static guint32 take(Bits *bits, int count) {
  guint32 value = 0;
  for (int i = 0; i < count; i++, bits->bit++)
    value |= (guint32)(ss_cursor_peek(bits->bytes, bits->bit / 8, 1) >> bits->bit % 8 & 1) << i;
  return value;
}

/* Two bits choose among four ways to write a number: an offset, and a count of bits to add. */
typedef struct {
  guint32 offset;
  int count;
} Ways[4];

static guint32 choose(Bits *bits, const Ways ways) {
  const guint32 way = take(bits, 2);
  return ways[way].offset + take(bits, ways[way].count);
}

static const Ways SIDE = {{1, 9}, {1, 13}, {1, 18}, {1, 30}},
                  PREVIEW_SIDE = {{1, 6}, {65, 8}, {321, 10}, {1345, 12}},
                  PREVIEW_EIGHTHS = {{16}, {32}, {1, 5}, {33, 9}},
                  WHOLE_BITS = {{8}, {10}, {12}, {1, 6}}, FLOAT_BITS = {{32}, {16}, {24}, {1, 6}},
                  CHANNELS = {{0}, {1}, {2, 4}, {1, 12}}, CHOICE = {{0}, {1}, {2, 4}, {18, 6}},
                  SHRINKING = {{0}, {3}, {4}, {1, 3}}, NAME_SIZE = {{0}, {0, 4}, {16, 5}, {48, 10}},
                  COORDINATE = {{0, 19}, {0, 19}, {0, 20}, {0, 21}};

static void skip_size(Bits *bits, gboolean preview) {
  const gboolean in_eighths = take(bits, 1) != 0;
  /* A ratio may stand for the width. */
  for (int side = 0; side < 2 && (side == 0 || take(bits, 3) == 0); side++)
    if (in_eighths && !preview)
      take(bits, 5);
    else
      choose(bits, !preview ? SIDE : in_eighths ? PREVIEW_EIGHTHS : PREVIEW_SIDE);
}

/* Floats count as 32. */
static int read_depth(Bits *bits) {
  if (!take(bits, 1))
    return (int)choose(bits, WHOLE_BITS);
  choose(bits, FLOAT_BITS);
  take(bits, 4);
  return 32;
}

static gboolean is_straight_alpha(Bits *bits) {
  if (take(bits, 1))
    return TRUE;
  const guint32 kind = choose(bits, CHOICE);
  read_depth(bits);
  choose(bits, SHRINKING);
  const gsize name_size = choose(bits, NAME_SIZE);
  bits->bit += 8 * name_size;
  return kind == 0 && !take(bits, 1);
}

/* A white point has 2 coordinates, and primaries 6. */
static void skip_chromaticity(Bits *bits, int coordinates) {
  enum { CUSTOM = 2 };
  const gboolean custom = choose(bits, CHOICE) == CUSTOM;
  for (int i = 0; custom && i < coordinates; i++)
    choose(bits, COORDINATE);
}

/* GIMP has no HDR curves, writes grey only with sRGB's curve or none, and reads a lossy file that
   has an ICC profile as sRGB. */
static gboolean has_usable_colours(Bits *bits, gboolean lossless) {
  enum { GREY = 1, LINEAR = 8, SRGB = 13, PQ = 16, HLG = 18 };
  if (take(bits, 1))
    return TRUE;
  const gboolean has_profile = take(bits, 1) != 0;
  const guint32 space = choose(bits, CHOICE);
  if (has_profile || space > GREY)
    return lossless && space < GREY;
  skip_chromaticity(bits, 2);
  if (space != GREY)
    skip_chromaticity(bits, 6);
  const guint32 curve = take(bits, 1) ? 0 : choose(bits, CHOICE);
  return space == GREY && lossless ? curve == LINEAR || curve == SRGB : curve != PQ && curve != HLG;
}

gboolean ss_jxl_read_header(SsPhoto *photo, GBytes *start, GError **error) {
  Bits bits = {ss_cursor(start), 0};
  if (!ss_cursor_accept(&bits.bytes, "\xff\x0a"))
    return ss_fail_as_damaged(error);
  skip_size(&bits, FALSE);
  if (take(&bits, 1))
    return TRUE; /* all is as usual: lossy sRGB of 8 bits */
  if (take(&bits, 1)) {
    photo->turned = take(&bits, 3) != 0;
    if (take(&bits, 1))
      skip_size(&bits, FALSE);
    if (take(&bits, 1))
      skip_size(&bits, TRUE);
    if (take(&bits, 1))
      return ss_refuse_animation(error);
  }
  photo->coding.bits = read_depth(&bits);
  take(&bits, 1);
  const guint32 extra_channels = choose(&bits, CHANNELS);
  if (extra_channels > 1 || (extra_channels == 1 && !is_straight_alpha(&bits)))
    return ss_fail(error, _("It has channels that GIMP cannot write as JPEG XL."));
  photo->coding.lossless = !take(&bits, 1);
  return (photo->coding.bits <= 16 && has_usable_colours(&bits, photo->coding.lossless)) ||
         ss_fail(error, _("It has HDR or a colour profile that GIMP cannot write as JPEG XL."));
}

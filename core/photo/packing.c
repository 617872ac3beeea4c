#include "core/photo/packing.h"

#include "core/base/memory.h"
#include "core/photo/rope.h"

#include <gio/gio.h>
#include <string.h>

enum { LZW_CLEAR = 256, LZW_END, LZW_FIRST, LZW_CODES = 4096, LONGEST_RUN = 128 };

/* Higher levels take longer than denoising, for a few percent. */
enum { DEFLATE_LEVEL = 4 };

gboolean ss_packing_is_known(guint64 number) {
  return number == SS_PACKING_NONE || number == SS_PACKING_LZW || number == SS_PACKING_DEFLATE ||
         number == SS_PACKING_RUNS || number == SS_PACKING_OLD_DEFLATE;
}

gsize ss_packing_ratio(SsPacking packing) {
  return packing == SS_PACKING_NONE ? 1 : packing == SS_PACKING_RUNS ? LONGEST_RUN : LZW_CODES;
}

/* The width of a code once `next` is the one to be defined next. TIFF widens one code early. */
static int lzw_width(int next) { return next < 511 ? 9 : next < 1023 ? 10 : next < 2047 ? 11 : 12; }

/* A code's text is that of the code before it and one byte more, so it stands in the output. */
static gsize unpack_lzw(SsCursor packed, guint8 *into, gsize room) {
  struct {
    gsize start, length;
  } texts[LZW_CODES], last = {0};
  gsize done = 0;
  guint32 bits = 0;
  for (int next = LZW_FIRST, held = 0; done < room;) {
    const int width = lzw_width(next);
    for (; held < width && ss_cursor_left(packed) > 0; held += 8)
      bits = bits << 8 | packed.start[packed.at++];
    held -= width;
    const int code = held < 0 ? LZW_END : (int)(bits >> held) & ((1 << width) - 1);
    if (code == LZW_CLEAR) {
      next = LZW_FIRST;
      last.length = 0;
      continue;
    }
    if (last.length > 0 && next < LZW_CODES) {
      texts[next] = last;
      texts[next++].length++;
    }
    if (code == LZW_END || code >= next)
      break;
    last.start = done;
    last.length = code < LZW_CLEAR ? 1 : MIN(texts[code].length, room - done);
    for (gsize i = 0; i < last.length; i++)
      into[done++] = code < LZW_CLEAR ? (guint8)code : into[texts[code].start + i];
  }
  return done;
}

typedef struct {
  guint8 *at;
  guint32 bits;
  int held;
} BitWriter;

static void put_code(BitWriter *writer, int code, int width) {
  writer->bits = writer->bits << width | (guint32)code;
  for (writer->held += width; writer->held >= 8; writer->held -= 8)
    *writer->at++ = (guint8)(writer->bits >> (writer->held - 8));
}

static gsize pack_lzw(const guint8 *data, gsize size, guint8 *into) {
  enum { SLOT_BITS = 14, SLOTS = 1 << SLOT_BITS };
  guint32 slots[SLOTS] = {0}; /* a text's key, above its code's 12 bits */
  BitWriter writer = {into};
  int next = LZW_FIRST, code = data[0];
  put_code(&writer, LZW_CLEAR, lzw_width(next));
  for (gsize i = 1; i < size; i++) {
    const guint32 key = (guint32)code << 8 | data[i];
    guint32 slot = key * 2654435761U >> (32 - SLOT_BITS);
    while (slots[slot] != 0 && slots[slot] >> 12 != key)
      slot = (slot + 1) % SLOTS;
    if (slots[slot] != 0) {
      code = (int)(slots[slot] % LZW_CODES);
      continue;
    }
    /* The reader defines each code one step later. */
    put_code(&writer, code, lzw_width(next - 1));
    slots[slot] = key << 12 | (guint32)next++;
    code = data[i];
    if (next == LZW_CODES - 2) {
      put_code(&writer, LZW_CLEAR, lzw_width(next));
      memset(slots, 0, sizeof slots);
      next = LZW_FIRST;
    }
  }
  put_code(&writer, code, lzw_width(next - 1));
  put_code(&writer, LZW_END, lzw_width(next));
  put_code(&writer, 0, 7);
  return (gsize)(writer.at - into);
}

static gsize unpack_runs(SsCursor packed, guint8 *into, gsize room) {
  gsize done = 0;
  while (done < room && ss_cursor_left(packed) > 1) {
    const gsize lead = ss_cursor_number(&packed, 1);
    if (lead < LONGEST_RUN) {
      const gsize count = MIN(MIN(lead + 1, room - done), ss_cursor_left(packed));
      memcpy(into + done, ss_cursor_data(ss_cursor_take(&packed, count)), count);
      done += count;
    } else if (lead > LONGEST_RUN) {
      const gsize count = MIN(257 - lead, room - done);
      memset(into + done, (int)ss_cursor_number(&packed, 1), count);
      done += count;
    }
  }
  return done;
}

static gboolean starts_run(const guint8 *at, const guint8 *end) {
  return end - at >= 3 && at[0] == at[1] && at[0] == at[2];
}

static gsize pack_runs(const guint8 *row, gsize size, guint8 *into) {
  gsize done = 0;
  for (const guint8 *end = row + size; row < end;) {
    const gboolean repeats = starts_run(row, end);
    gsize count = 1;
    while (row + count < end && count < LONGEST_RUN &&
           (repeats ? row[count] == *row : !starts_run(row + count, end)))
      count++;
    into[done++] = (guint8)(repeats ? 257 - count : count - 1);
    memcpy(into + done, row, repeats ? 1 : count);
    done += repeats ? 1 : count;
    row += count;
  }
  return done;
}

/* Takes the converter. It is fed in portions, as zlib counts in 32 bits. */
static gsize convert(void *converter, const guint8 *data, gsize size, guint8 *into, gsize room) {
  enum { PORTION = 1 << 30 };
  gsize done = 0;
  for (GConverterResult result = G_CONVERTER_CONVERTED;
       result == G_CONVERTER_CONVERTED && done < room;) {
    gsize read = 0, written = 0;
    result = g_converter_convert(
        converter, data, MIN(size, PORTION), into + done, MIN(room - done, PORTION),
        size <= PORTION ? G_CONVERTER_INPUT_AT_END : G_CONVERTER_NO_FLAGS, &read, &written, NULL);
    data += read;
    size -= read;
    done += written;
  }
  g_object_unref(converter);
  return done;
}

gsize ss_unpack(SsPacking packing, GBytes *packed, guint8 *into, gsize room) {
  const SsCursor all = ss_cursor(packed);
  switch (packing) {
  case SS_PACKING_NONE:
    memcpy(into, all.start, MIN(room, all.end));
    return MIN(room, all.end);
  case SS_PACKING_LZW:
    return unpack_lzw(all, into, room);
  case SS_PACKING_RUNS:
    return unpack_runs(all, into, room);
  default:
    return convert(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB), all.start, all.end, into,
                   room);
  }
}

GBytes *ss_pack(SsPacking packing, const guint8 *data, gsize size, gsize row_size, GError **error) {
  /* At worst, a row of one byte becomes two. Memory that is never touched costs nothing. */
  const gsize room = packing == SS_PACKING_NONE ? size : 2 * size + 64;
  guint8 *packed = ss_alloc(room, 1, error);
  gsize done = 0;
  if (!packed)
    return NULL;
  switch (packing) {
  case SS_PACKING_NONE:
    memcpy(packed, data, size);
    return ss_bytes_take(packed, size);
  case SS_PACKING_LZW:
    return ss_bytes_take(packed, pack_lzw(data, size, packed));
  case SS_PACKING_RUNS:
    for (const guint8 *row = data; row < data + size; row += row_size)
      done += pack_runs(row, row_size, packed + done);
    return ss_bytes_take(packed, done);
  default:
    done = convert(g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB, DEFLATE_LEVEL), data, size,
                   packed, room);
    return ss_bytes_take(packed, done);
  }
}

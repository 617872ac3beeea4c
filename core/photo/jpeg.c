/* A JPEG is a row of segments. Phones and cameras append a trailer of further pictures, which some
   of the segments point to. */
#include "core/base/error.h"
#include "core/photo/containers.h"
#include "core/photo/tags.h"

#include <glib/gi18n-lib.h>

enum {
  FIRST_FRAME = 0xc0,
  HUFFMAN_TABLES = 0xc4,
  ARITHMETIC_TABLES = 0xcc,
  FIRST_RESTART = 0xd0,
  START = 0xd8,
  END = 0xd9,
  SCAN = 0xda,
  QUANTISERS = 0xdb,
  APP = 0xe0,
  COMMENT = 0xfe,
};

typedef enum {
  PIXELS,
  JFIF,
  EXIF,
  XMP,
  MORE_XMP,
  ICC,
  PICTURE_INDEX,
  PHOTOSHOP,
  ADOBE,
  TEXT,
  PRIVATE
} Kind;

#define LABEL(text) text, sizeof(text)

/* A label ends with a zero. */
static const struct {
  int marker;
  const char *label;
  gsize size;
} LABELS[] = {
    [JFIF] = {APP, LABEL("JFIF")},
    [EXIF] = {APP + 1, LABEL("Exif\0")},
    [XMP] = {APP + 1, LABEL("http://ns.adobe.com/xap/1.0/")},
    [MORE_XMP] = {APP + 1, LABEL("http://ns.adobe.com/xmp/extension/")},
    [ICC] = {APP + 2, LABEL("ICC_PROFILE")},
    [PICTURE_INDEX] = {APP + 2, LABEL("MPF")},
    [PHOTOSHOP] = {APP + 13, LABEL("Photoshop 3.0")},
    [ADOBE] = {APP + 14, "Adobe", 5},
    [TEXT] = {COMMENT, "", 0},
};

typedef struct {
  int marker;
  Kind kind;
  SsCursor whole, body; /* a scan's whole has its coded data; a body starts after the label */
} Segment;

/* Passes coded data, and the stray bytes that decoders pass too. */
static void seek_marker(SsCursor *file) {
  for (; ss_cursor_left(*file) >= 2; file->at++) {
    const guint8 *at = ss_cursor_data(*file);
    if (at[0] == 0xff && at[1] >= FIRST_FRAME && at[1] != 0xff &&
        (at[1] < FIRST_RESTART || at[1] > START))
      return;
  }
}

/* FALSE after the picture's end, and where the file has failed. */
static gboolean next_segment(SsCursor *file, Segment *segment) {
  seek_marker(file);
  const SsCursor before = *file;
  segment->marker = (int)(ss_cursor_number(file, 2) & 0xff);
  if (segment->marker == END)
    return FALSE;
  segment->body = ss_cursor_take(file, ss_cursor_number(file, 2) - 2);
  if (segment->marker == SCAN)
    seek_marker(file);
  segment->whole = ss_cursor_between(before, *file);
  segment->kind = segment->marker >= APP ? PRIVATE : PIXELS;
  for (Kind kind = JFIF; segment->kind == PRIVATE && kind < PRIVATE; kind++)
    if (segment->marker == LABELS[kind].marker &&
        ss_cursor_accept_bytes(&segment->body, LABELS[kind].label, LABELS[kind].size))
      segment->kind = kind;
  return !file->failed;
}

static gboolean is_frame(int marker) {
  return marker < FIRST_RESTART && marker != HUFFMAN_TABLES && marker != ARITHMETIC_TABLES;
}

static gboolean read_frame(SsCoding *coding, const Segment *frame, GError **error) {
  enum { PROGRESSIVE = 2, LOSSLESS = 3, HIERARCHICAL = 4 };
  const guint64 components = ss_cursor_peek(frame->body, 5, 1),
                luma = ss_cursor_peek(frame->body, 7, 1),
                chroma = ss_cursor_peek(frame->body, 10, 1);
  if (components == 4)
    return ss_refuse_cmyk(error);
  if (ss_cursor_peek(frame->body, 0, 1) != 8 || (frame->marker & 3) == LOSSLESS ||
      frame->marker & HIERARCHICAL)
    return ss_fail(error, _("It is a lossless or 12-bit JPEG, which GIMP cannot write."));
  coding->progressive = (frame->marker & 3) == PROGRESSIVE;
  coding->half_across = components == 3 && luma >> 4 > chroma >> 4;
  coding->half_down = components == 3 && (luma & 15) > (chroma & 15);
  return TRUE;
}

/* The quality at which the usual table has the same sum. */
static int quality_of(SsCursor tables) {
  enum { SUM_AT_50 = 3688, STEPS = 64 };
  const gsize size = ss_cursor_number(&tables, 1) >> 4 ? 2 : 1;
  int sum = 0;
  for (int i = 0; i < STEPS; i++)
    sum += (int)ss_cursor_number(&tables, size);
  if (sum <= STEPS)
    return 100;
  return sum < SUM_AT_50 ? 100 - (50 * sum + SUM_AT_50 / 2) / SUM_AT_50
                         : MAX(50 * SUM_AT_50 / sum, 1);
}

static void inspect_segment(SsPhoto *photo, const Segment *segment) {
  gboolean private_data = segment->kind == PRIVATE;
  if (segment->kind == EXIF)
    ss_keep_first(&photo->metadata.exif, segment->body);
  if (segment->kind == XMP)
    ss_keep_first(&photo->metadata.xmp, segment->body);
  if (segment->kind == PHOTOSHOP)
    ss_keep_first(&photo->metadata.iptc, ss_photoshop_iptc(segment->body, &private_data));
  if (segment->marker == QUANTISERS && photo->coding.quality == 0)
    photo->coding.quality = quality_of(segment->body);
  if (private_data || segment->kind == MORE_XMP)
    photo->bound |= SS_PART_PRIVATE;
  if (segment->kind == TEXT)
    photo->bound |= SS_PART_TEXT;
  if (segment->kind == PIXELS || segment->kind == JFIF || segment->kind == ICC ||
      segment->kind == ADOBE)
    ss_rope_add(&photo->bare, segment->whole);
}

gboolean ss_inspect_jpeg(SsPhoto *photo, GBytes *bytes, GError **error) {
  enum { PADDING = 64 };
  SsCursor file = ss_cursor(bytes);
  gboolean has_scan = FALSE;
  ss_rope_add(&photo->bare, ss_cursor_take(&file, 2));
  for (Segment segment; next_segment(&file, &segment);) {
    if (is_frame(segment.marker) && !read_frame(&photo->coding, &segment, error))
      return FALSE;
    has_scan |= segment.marker == SCAN;
    inspect_segment(photo, &segment);
  }
  ss_rope_literal(&photo->bare, "\xff\xd9");
  photo->bound |= ss_cursor_left(file) > PADDING ? SS_PART_PICTURES : 0;
  photo->orientation = ss_exif_orientation(photo->metadata.exif);
  return (has_scan && !file.failed) || ss_fail_as_damaged(error);
}

/* A block that points into the trailer: as it was, and its copy in the result. */
typedef struct {
  SsCursor old;
  guint8 *copy;
  guint64 place;
} Pointing;

static Pointing copy_block(SsRope *result, SsCursor block) {
  const guint64 place = result->length;
  return (Pointing){block, ss_rope_copy(result, ss_cursor_data(block), ss_cursor_left(block)),
                    place};
}

static void start_segment(SsRope *result, Kind kind, gsize size) {
  ss_rope_number(result, 0xff00 | (guint64)LABELS[kind].marker, 2);
  ss_rope_number(result, 2 + LABELS[kind].size + size, 2);
  ss_rope_copy(result, LABELS[kind].label, LABELS[kind].size);
}

static void add_metadata(SsRope *result, const SsMetadata *metadata, Pointing *exif) {
  if (metadata->exif) {
    start_segment(result, EXIF, g_bytes_get_size(metadata->exif));
    *exif = copy_block(result, ss_cursor(metadata->exif));
  }
  if (metadata->xmp) {
    start_segment(result, XMP, g_bytes_get_size(metadata->xmp));
    ss_rope_add(result, ss_cursor(metadata->xmp));
  }
  if (metadata->iptc) {
    const gsize size = g_bytes_get_size(metadata->iptc);
    start_segment(result, PHOTOSHOP, 12 + size + size % 2);
    ss_rope_literal(result, "8BIM\4\4\0\0");
    ss_rope_number(result, size, 4);
    ss_rope_add(result, ss_cursor(metadata->iptc));
    ss_rope_add_zeros(result, size % 2);
  }
}

/* The index has each picture's size, and its offset from the index; the first one's is 0. */
static void mend_index(const Pointing *index, guint64 growth) {
  enum { PICTURES = 0xb002, RECORD = 16, SIZE = 4, OFFSET = 8 };
  g_autoptr(GBytes) bytes = ss_cursor_bytes(index->old);
  g_auto(SsTiff) tiff = {0};
  const SsTiffEntry *entry =
      ss_tiff_read(&tiff, bytes, NULL) ? ss_tiff_find(tiff.first, PICTURES) : NULL;
  if (!entry)
    return;
  SsCursor records = ss_cursor(entry->value);
  records.little_endian = tiff.first->little_endian;
  for (gsize at = 0; at + RECORD <= records.end; at += RECORD) {
    const gboolean first = ss_cursor_peek(records, at + OFFSET, 4) == 0;
    const gsize field = at + (first ? SIZE : OFFSET);
    const guint64 old = ss_cursor_peek(records, field, 4);
    if (old != 0)
      ss_store_number(index->copy + entry->value_place + field,
                      old + growth - (first ? 0 : index->place - index->old.at), 4,
                      records.little_endian);
  }
}

/* Some cameras spoil a preview's first byte, or put 32 bytes before it. */
static gboolean starts_picture(SsCursor trailer, guint64 offset) {
  return offset >= trailer.at &&
         (ss_cursor_starts(ss_cursor_part(trailer, offset - trailer.at + 1, 2), "\xd8\xff") ||
          ss_cursor_starts(ss_cursor_part(trailer, offset - trailer.at + 33, 2), "\xd8\xff"));
}

/* Each maker has a layout of its own. So any number in the note that leads to the start of a
   picture in the trailer, from one of the usual bases, is taken for an offset. */
static void mend_maker_note(const Pointing *exif, gsize old_place, SsCursor trailer,
                            guint64 growth) {
  g_autoptr(GBytes) bytes = ss_cursor_bytes(exif->old);
  g_auto(SsTiff) tiff = {0};
  const SsTiffEntry *entry =
      ss_tiff_read(&tiff, bytes, NULL)
          ? ss_tiff_find(ss_tiff_child(tiff.first, SS_TAG_EXIF), SS_TAG_MAKER_NOTE)
          : NULL;
  if (!entry)
    return;
  const gsize bases[] = {0, old_place, old_place + entry->value_place};
  SsCursor note = ss_cursor(entry->value);
  for (gsize at = 0; at + 4 <= note.end; at += 2)
    for (gsize way = 0; way < 2 * G_N_ELEMENTS(bases); way++) {
      note.little_endian = way % 2 == 1;
      const guint64 offset = ss_cursor_peek(note, at, 4), base = bases[way / 2];
      if (starts_picture(trailer, base + offset))
        ss_store_number(exif->copy + entry->value_place + at,
                        offset + growth - (base > 0 ? exif->place - old_place : 0), 4,
                        note.little_endian);
    }
}

typedef struct {
  Pointing exif, index;
  gsize old_exif_place; /* 0 until the shell's is met */
  gboolean xmp_met;
  gboolean colour; /* the new pixels are not grey */
} Shell;

static void keep_segment(SsRope *result, const Segment *segment, const SsMetadata *replacing,
                         Shell *shell) {
  enum { TRANSFORM = 6, YCBCR = 1 };
  const SsCursor head = ss_cursor_between(segment->whole, segment->body);
  if (segment->kind == EXIF && shell->old_exif_place == 0) {
    shell->old_exif_place = segment->body.at;
    if (replacing->exif)
      return;
    ss_rope_add(result, head);
    shell->exif = copy_block(result, segment->body);
  } else if (segment->kind == XMP && replacing->xmp && !shell->xmp_met) {
    shell->xmp_met = TRUE;
  } else if (segment->kind == PICTURE_INDEX && !shell->index.copy) {
    ss_rope_add(result, head);
    shell->index = copy_block(result, segment->body);
  } else if (segment->kind == ADOBE && ss_cursor_left(segment->body) > TRANSFORM) {
    ss_rope_add(result, head);
    guint8 *fields = copy_block(result, segment->body).copy;
    fields[TRANSFORM] = shell->colour ? YCBCR : 0;
  } else if (segment->kind != PIXELS) {
    ss_rope_add(result, segment->whole);
  }
}

gboolean ss_graft_jpeg(SsRope *result, const SsGraft *graft, GError **error) {
  SsCursor old = ss_cursor(graft->shell), coded = ss_cursor(graft->coded);
  g_auto(SsRope) pixels = {0};
  Shell shell = {0};
  for (Segment segment; next_segment(&coded, &segment);) {
    shell.colour |= is_frame(segment.marker) && ss_cursor_peek(segment.body, 5, 1) == 3;
    if (segment.kind == PIXELS)
      ss_rope_add(&pixels, segment.whole);
  }
  ss_rope_add(result, ss_cursor_take(&old, 2));
  gboolean added = FALSE;
  for (Segment segment; next_segment(&old, &segment);) {
    if (!added && segment.marker != APP)
      add_metadata(result, &graft->metadata, &shell.exif);
    added |= segment.marker != APP;
    keep_segment(result, &segment, &graft->metadata, &shell);
  }
  if (coded.failed || old.failed)
    return ss_fail_as_damaged(error);
  ss_rope_add_rope(result, &pixels);
  ss_rope_literal(result, "\xff\xd9");
  /* Unsigned, so that adding it also subtracts. */
  const guint64 growth = result->length - old.at;
  if (shell.index.copy)
    mend_index(&shell.index, growth);
  if (shell.exif.copy && ss_cursor_left(old) > 0)
    mend_maker_note(&shell.exif, shell.old_exif_place, old, growth);
  ss_rope_add(result, old);
  return TRUE;
}

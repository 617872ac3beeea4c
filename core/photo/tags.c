#include "core/photo/tags.h"

#include <string.h>

int ss_exif_orientation(GBytes *exif) {
  g_auto(SsTiff) tiff = {0};
  if (!exif || !ss_tiff_read(&tiff, exif, NULL))
    return 1;
  const guint64 orientation = ss_tiff_number(tiff.first, SS_TAG_ORIENTATION, 0, 1);
  return orientation >= 1 && orientation <= 8 ? (int)orientation : 1;
}

static void overwrite(guint8 *exif, const SsTiffDirectory *directory, int tag, int value) {
  const SsTiffEntry *entry = ss_tiff_find(directory, tag);
  if (!entry || value == 0 || g_bytes_get_size(entry->value) != ss_tiff_type_size(entry->type) ||
      g_bytes_get_size(entry->value) > 4)
    return;
  const SsTiffType type =
      entry->type == SS_TIFF_SHORT && value <= G_MAXUINT16 ? SS_TIFF_SHORT : SS_TIFF_LONG;
  ss_store_number(exif + entry->place + 2, type, 2, directory->little_endian);
  ss_store_number(exif + entry->value_place, (guint64)value, ss_tiff_type_size(type),
                  directory->little_endian);
}

static GBytes *reshape_exif(GBytes *exif, SsReshaping reshaping) {
  g_auto(SsTiff) tiff = {0};
  if (!ss_tiff_read(&tiff, exif, NULL))
    return g_bytes_ref(exif);
  const gsize size = g_bytes_get_size(exif);
  guint8 *copy = g_memdup2(g_bytes_get_data(exif, NULL), size);
  const SsTiffDirectory *camera = ss_tiff_child(tiff.first, SS_TAG_EXIF);
  overwrite(copy, tiff.first, SS_TAG_WIDTH, reshaping.width);
  overwrite(copy, tiff.first, SS_TAG_HEIGHT, reshaping.height);
  overwrite(copy, camera, SS_TAG_EXIF_WIDTH, reshaping.width);
  overwrite(copy, camera, SS_TAG_EXIF_HEIGHT, reshaping.height);
  if (reshaping.upright && ss_exif_orientation(exif) != 1) {
    overwrite(copy, tiff.first, SS_TAG_ORIENTATION, 1);
    /* The thumbnail would lie on its side. */
    if (tiff.first->next)
      memset(copy + tiff.first->link_place, 0, tiff.big ? 8 : 4);
  }
  return g_bytes_new_take(copy, size);
}

/* As an attribute or as an element. */
static void replace_number(GString *xmp, const char *name, int value) {
  g_autofree char *digits = g_strdup_printf("%d", value);
  for (const char *found = strstr(xmp->str, name); value > 0 && found;) {
    const char *after = found + strlen(name), *number = after + strspn(after, "=\"'> \t\r\n");
    const gssize place = number - xmp->str, length = (gssize)strspn(number, "0123456789");
    if (number > after && length > 0)
      g_string_insert(g_string_erase(xmp, place, length), place, digits);
    found = strstr(xmp->str + place, name);
  }
}

static GBytes *reshape_xmp(GBytes *xmp, SsReshaping reshaping) {
  const SsCursor all = ss_cursor(xmp);
  GString *text = g_string_new_len((const char *)all.start, (gssize)all.end);
  replace_number(text, "tiff:ImageWidth", reshaping.width);
  replace_number(text, "tiff:ImageLength", reshaping.height);
  replace_number(text, "exif:PixelXDimension", reshaping.width);
  replace_number(text, "exif:PixelYDimension", reshaping.height);
  replace_number(text, "tiff:Orientation", reshaping.upright ? 1 : 0);
  return g_string_free_to_bytes(text);
}

static GBytes *if_changed(GBytes *old, GBytes *(*reshape)(GBytes *, SsReshaping),
                          SsReshaping reshaping) {
  g_autoptr(GBytes) reshaped = old ? reshape(old, reshaping) : NULL;
  return reshaped && !g_bytes_equal(old, reshaped) ? g_steal_pointer(&reshaped) : NULL;
}

SsMetadata ss_metadata_reshape(const SsMetadata *metadata, SsReshaping reshaping) {
  return (SsMetadata){.exif = if_changed(metadata->exif, reshape_exif, reshaping),
                      .xmp = if_changed(metadata->xmp, reshape_xmp, reshaping)};
}

static void replace_side(SsTiffDirectory *directory, int tag, int side) {
  if (ss_tiff_find(directory, tag))
    ss_tiff_set_numbers(directory, tag, SS_TIFF_LONG, &(guint32){(guint32)side}, 1);
}

void ss_tiff_resize(SsTiffDirectory *directory, int width, int height) {
  replace_side(directory, SS_TAG_WIDTH, width);
  replace_side(directory, SS_TAG_HEIGHT, height);
  replace_side(ss_tiff_child(directory, SS_TAG_EXIF), SS_TAG_EXIF_WIDTH, width);
  replace_side(ss_tiff_child(directory, SS_TAG_EXIF), SS_TAG_EXIF_HEIGHT, height);
  const SsTiffEntry *entry = ss_tiff_find(directory, SS_TAG_XMP);
  g_autoptr(GBytes) xmp =
      if_changed(entry ? entry->value : NULL, reshape_xmp, (SsReshaping){width, height});
  if (xmp)
    ss_tiff_set(directory, SS_TAG_XMP, SS_TIFF_BYTE, xmp);
}

SsCursor ss_photoshop_iptc(SsCursor resources, gboolean *has_others) {
  enum { IPTC = 0x404, IPTC_DIGEST = 0x425 };
  SsCursor iptc = ss_cursor_part(resources, 0, 0);
  while (ss_cursor_accept(&resources, "8BIM")) {
    const guint64 kind = ss_cursor_number(&resources, 2);
    /* Its name and its data are each padded to an even size. */
    ss_cursor_take(&resources, ss_cursor_number(&resources, 1) | 1);
    const guint64 size = ss_cursor_number(&resources, 4);
    const SsCursor data = ss_cursor_take(&resources, size);
    ss_cursor_take(&resources, size % 2);
    if (kind == IPTC && !data.failed)
      iptc = data;
    else
      *has_others |= kind != IPTC_DIGEST;
  }
  return iptc;
}

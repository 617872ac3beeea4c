#include "bridge/common/spool.h"

#include "core/base/error.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

typedef struct {
  GeglRectangle rect;
  const Babl *format;
} Block;

/* Rows go back a row of GIMP's tiles at a time, in memory that is too small to fail. */
enum { ROWS = 128 };

static gboolean fail(GError **error) {
  return ss_fail(error, _("Cannot use a temporary file: %s."), g_strerror(errno));
}

static gsize row_bytes(Block block) {
  return (gsize)block.rect.width * (gsize)babl_format_get_bytes_per_pixel(block.format);
}

gboolean ss_spool_open(SsSpool *spool, const char *folder, GError **error) {
  g_autofree char *path = g_build_filename(folder, "selfsame-XXXXXX", NULL);
  const int descriptor = g_mkdir_with_parents(folder, 0700) == 0 ? g_mkstemp(path) : -1;
  spool->file = descriptor >= 0 ? fdopen(descriptor, "w+b") : NULL;
  if (!spool->file)
    return fail(error);
  g_unlink(path);
  spool->blocks = g_array_new(FALSE, FALSE, sizeof(Block));
  return TRUE;
}

void ss_spool_clear(SsSpool *spool) {
  if (spool->file)
    fclose(spool->file);
  g_clear_pointer(&spool->blocks, g_array_unref);
}

gboolean ss_spool_add(SsSpool *spool, GeglRectangle rect, const Babl *format, const void *pixels,
                      GError **error) {
  const Block block = {rect, format};
  g_array_append_val(spool->blocks, block);
  return (fwrite(pixels, row_bytes(block), (gsize)rect.height, spool->file) == (gsize)rect.height &&
          fflush(spool->file) == 0) ||
         fail(error);
}

gboolean ss_spool_pour(SsSpool *spool, guint count, GeglBuffer *buffer, GError **error) {
  if (spool->poured == 0 && fseek(spool->file, 0, SEEK_SET) != 0)
    return fail(error);
  for (; count > 0; count--) {
    const Block block = g_array_index(spool->blocks, Block, spool->poured++);
    g_autofree void *pixels = g_malloc_n(ROWS, row_bytes(block));
    for (int top = 0; top < block.rect.height; top += ROWS) {
      const GeglRectangle strip = {block.rect.x, block.rect.y + top, block.rect.width,
                                   MIN(ROWS, block.rect.height - top)};
      if (fread(pixels, row_bytes(block), (gsize)strip.height, spool->file) != (gsize)strip.height)
        return fail(error);
      gegl_buffer_set(buffer, &strip, 0, block.format, pixels, GEGL_AUTO_ROWSTRIDE);
    }
  }
  return TRUE;
}

/* Behind a right checksum, any bytes are refused with a reason, or decode to finite values. */
#include "core/collage/collage-file.h"

#include "core/collage/fic-container.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  enum { CHECKSUM = 4, WIDTH = 45, HEIGHT = 30 };
  guint8 *mended = g_memdup2(bytes, length);
  g_autoptr(GBytes) file = g_bytes_new_take(mended, length);
  if (length >= CHECKSUM)
    memcpy(mended + length - CHECKSUM,
           &(guint32){GUINT32_TO_LE(ss_crc32(bytes, length - CHECKSUM))}, CHECKSUM);
  g_auto(SsCollageCode) code = {0};
  g_auto(SsCollageExtras) extras = {0};
  g_auto(SsPlanes) result = {0};
  g_autoptr(GError) error = NULL;
  SsTask task = ss_task_new(1);
  if (ss_collage_file_read_head(&code, &extras, file, NULL) && ss_rect_pixels(code.plane) > 2e4)
    return 0;
  ss_collage_code_clear(&code);
  if (!ss_collage_file_read(&code, &extras, file, &error)) {
    g_assert_nonnull(error);
    return 0;
  }
  const SsRect area = {0, 0, MIN(WIDTH, 3 * code.width), MIN(HEIGHT, 3 * code.height)};
  g_assert_true(ss_planes_shape(&result, area, code.channels, NULL) &&
                ss_collage_decode(&result, &code, &(SsDecoding){2, extras.outlines}, &task, NULL));
  for (int i = 0; i < area.width * area.height; i++)
    g_assert_true(isfinite(*ss_planes_at(&result, 0, i % area.width, i / area.width)));
  return 0;
}

/* Any bytes are refused with a reason or decode to finite values: as a file, and also behind the
   checksum, as the stream of a small picture. */
#include "core/collage/fic.h"

#include "tests/fuzz/fuzz.h"

#include <math.h>

static void decode(const SsFicContainer *container, int doublings) {
  g_auto(SsFicPicture) picture = {0};
  g_autoptr(GError) error = NULL;
  SsTask task = ss_task_new(1);
  if (!ss_fic_decode(&picture, container, doublings, &task, &error)) {
    g_assert_nonnull(error);
    return;
  }
  for (int y = 0; y < picture.colour.area.height; y++)
    for (int x = 0; x < picture.colour.area.width; x++)
      g_assert_true(isfinite(*ss_planes_at(&picture.colour, 0, x, y)));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  enum { HEADER = 4 };
  SsFicContainer container;
  g_autoptr(GError) error = NULL;
  if (!ss_fic_unpack(&container, bytes, length, &error))
    g_assert_nonnull(error);
  else if ((double)container.width * container.height < 1e5)
    decode(&container, 0);
  if (length >= HEADER) {
    container = (SsFicContainer){1 + bytes[0] % 48, 1 + bytes[1] % 48,
                                 bytes[2] & 1,      bytes[2] >> 1 & 1,
                                 4 * bytes[3],      NULL,
                                 bytes + HEADER,    0,
                                 length - HEADER};
    decode(&container, bytes[2] >> 2 & 1);
  }
  return 0;
}

/* The .fic codec: a wavelet pyramid whose every level is predicted from the coarser one's own
   self-similarity. docs/fic.md specifies it. */
#pragma once

#include "core/base/planes.h"
#include "core/base/task.h"
#include "core/collage/fic-container.h"

/* Start from {0}. Planes are at the origin, with values from 0 to 255. */
typedef struct {
  SsPlanes colour; /* grey or RGB */
  SsPlanes alpha;  /* without data if there is none; whole numbers */
  GBytes *profile; /* ICC, or NULL */
} SsFicPicture;

void ss_fic_picture_clear(SsFicPicture *picture);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsFicPicture, ss_fic_picture_clear)

typedef struct {
  double quality;        /* 0 to 100 */
  double bits_per_pixel; /* a ceiling on the whole file, which overrides the quality; or 0 */
  gboolean unpredicted;  /* for measuring what the prediction is worth */
} SsFicSettings;

/* Equal input gives equal bytes, for any threads and CPU level. */
GBytes *ss_fic_encode(const SsFicPicture *picture, SsFicSettings settings, SsTask *task,
                      GError **error);

/* Each doubling predicts one more level of detail than the file has. Values may pass 0 and 255. */
gboolean ss_fic_decode(SsFicPicture *picture, const SsFicContainer *container, int doublings,
                       SsTask *task, GError **error);

/* The few tags that describe the pixels, and so must follow them. */
#pragma once

#include "core/photo/photo.h"
#include "core/photo/tiff.h"

/* From 1 to 8. `exif` may be NULL. */
int ss_exif_orientation(GBytes *exif);

typedef struct {
  int width, height; /* 0 where they are as they were */
  gboolean upright;  /* the pixels have been turned as they are shown */
} SsReshaping;

/* Returns new blocks for those of `metadata` that change, and NULL for the others. Only the bytes
   of those tags differ. */
SsMetadata ss_metadata_reshape(const SsMetadata *metadata, SsReshaping reshaping);

/* Sets the size in a page's own tags, its Exif and its XMP. */
void ss_tiff_resize(SsTiffDirectory *directory, int width, int height);

/* The IPTC block among Photoshop's resources; empty if there is none. */
SsCursor ss_photoshop_iptc(SsCursor resources, gboolean *has_others);

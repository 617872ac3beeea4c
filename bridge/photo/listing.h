/* The photos in a folder, and what their results are called. */
#pragma once

#include "core/photo/photo.h"

#include <gio/gio.h>

typedef struct {
  char *input, *output; /* paths; NULL where none is given */
  /* For folders. */
  char *pattern;
  gboolean subfolders;
  SsPhotoFormat format; /* SS_PHOTO_OTHER keeps each photo's own */
} SsPhotoSearch;

/* Both are paths within their folders. */
typedef struct {
  char *name, *result;
  GError *problem; /* why this is a folder that could not be read, or NULL */
} SsListed;

/* An array of SsListed, sorted so that every process deals the shares alike. Hidden files and the
   results' own folder are left out. That none matches is an error. */
GArray *ss_list_photos(const SsPhotoSearch *folders, GCancellable *cancellable, GError **error);

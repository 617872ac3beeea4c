/* The parameters of working on files and folders. */
#pragma once

#include "bridge/common/option.h"
#include "bridge/photo/listing.h"
#include "bridge/photo/rework.h"

/* Start from {0}, and give the rework its treatment. */
typedef struct {
  SsPhotoSearch files;
  SsRework rework;
  int part, parts; /* of a folder */
} SsPhotoRequest;

/* Either list fills an SsPhotoRequest. */
extern const SsOption SS_FOLDER_OPTIONS[], SS_FILE_OPTIONS[];

void ss_photo_request_clear(SsPhotoRequest *request);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsPhotoRequest, ss_photo_request_clear)

/* That both paths are given. */
gboolean ss_photo_request_check(const SsPhotoRequest *request, GError **error);

/* The parameters of working on files and folders. */
#pragma once

#include "bridge/option.h"
#include "bridge/photo/rework.h"

/* Their order is public. A procedure has the first list before its tool's, and the others after. */
extern const SsOption SS_FOLDER_OPTIONS[], SS_FOLDER_RESULT_OPTIONS[], SS_FILE_RESULT_OPTIONS[];

/* Start from {0}. */
typedef struct {
  GFile *input, *output;
  char *pattern;
  int part, parts;
  gboolean subfolders;
  SsPhotoFormat format; /* SS_PHOTO_OTHER keeps each photo's own */
} SsFolders;

void ss_folders_clear(SsFolders *folders);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsFolders, ss_folders_clear)

/* A folder that is not chosen is NULL. */
gboolean ss_folders_read_config(SsFolders *folders, GObject *config, GError **error);

/* All but the treatment. */
void ss_rework_read_config(SsRework *rework, GObject *config);

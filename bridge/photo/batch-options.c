#include "bridge/photo/batch-options.h"

#include <glib/gi18n-lib.h>

enum { MAX_PARTS = 4096 };

/* In the order of SsPhotoFormat. */
static const SsChoice FORMATS[] = {{"same", N_("As each original")},
                                   {"jpeg", "JPEG"},
                                   {"png", "PNG"},
                                   {"tiff", "TIFF"},
                                   {"webp", "WebP"},
                                   {"avif", "AVIF"},
                                   {"heic", "HEIC"},
                                   {"jxl", "JPEG XL"},
                                   {NULL, NULL}};

const SsOption SS_FOLDER_OPTIONS[] = {
    {SS_OPTION_FOLDER, "input", N_("_Photos in"), N_("The folder of photos")},
    {SS_OPTION_FOLDER, "output", N_("Results i_n"),
     N_("Another folder, for the results. It is made if need be")},
    {SS_OPTION_TEXT, "pattern", N_("_File names"),
     N_("Patterns with * and ?, separated by semicolons. Case does not matter"),
     .text = "*.jpg; *.jpeg; *.png; *.tif; *.tiff; *.webp; *.jpe; *.jfif; *.mpo; *.heic; *.heif; "
             "*.hif; *.avif; *.jxl"},
    {SS_OPTION_FLAG, "overwrite", N_("Over_write earlier results"),
     N_("Without this, photos that have a result are skipped, so a stopped run can resume")},
    {SS_OPTION_INTEGER, "part", N_("Part"),
     N_("Which share of the files to take, when several processes share a folder"), .standard = 1,
     .lowest = 1, .highest = MAX_PARTS},
    {SS_OPTION_INTEGER, "parts", N_("Parts"), N_("Into how many shares the files are dealt"),
     .standard = 1, .lowest = 1, .highest = MAX_PARTS},
    {.name = NULL},
};

const SsOption SS_FOLDER_RESULT_OPTIONS[] = {
    {SS_OPTION_FLAG, "subfolders", N_("Include subfolders"),
     N_("Also take the photos in folders inside it. The results get the same folders")},
    {SS_OPTION_CHOICE, "format", N_("Format"), N_("The file format of the results"),
     .choices = FORMATS},
    {.name = NULL},
};

const SsOption SS_FILE_RESULT_OPTIONS[] = {
    {SS_OPTION_INTEGER, "file-quality", N_("File quality (0 is automatic)"),
     N_("The quality of a lossy result, up to 100. 0 picks one that adds no visible artefacts"),
     .highest = 100},
    {SS_OPTION_FLAG, "keep-dates", N_("Keep file dates"),
     N_("Give each result the time at which its original was last changed")},
    {.name = NULL},
};

void ss_folders_clear(SsFolders *folders) {
  g_clear_object(&folders->input);
  g_clear_object(&folders->output);
  g_clear_pointer(&folders->pattern, g_free);
}

gboolean ss_folders_read_config(SsFolders *folders, GObject *config, GError **error) {
  g_autofree char *input = NULL, *output = NULL;
  int format = 0;
  if (!ss_option_path(config, "input", &input, error) ||
      !ss_option_path(config, "output", &output, error) ||
      !ss_option_choice(config, SS_FOLDER_RESULT_OPTIONS, "format", &format, error))
    return FALSE;
  *folders = (SsFolders){.input = input ? g_file_new_for_path(input) : NULL,
                         .output = output ? g_file_new_for_path(output) : NULL,
                         .pattern = ss_option_text(config, "pattern"),
                         .part = ss_option_integer(config, "part"),
                         .parts = ss_option_integer(config, "parts"),
                         .subfolders = ss_option_integer(config, "subfolders"),
                         .format = (SsPhotoFormat)format};
  return TRUE;
}

void ss_rework_read_config(SsRework *rework, GObject *config) {
  rework->overwrite = ss_option_integer(config, "overwrite");
  rework->keep_dates = ss_option_integer(config, "keep-dates");
  rework->quality = ss_option_integer(config, "file-quality");
}

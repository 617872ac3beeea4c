#include "bridge/photo/options.h"

#include "core/base/error.h"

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

#define FIELD(member) SS_FIELD(SsPhotoRequest, member)

#define RESULT_OPTIONS                                                                             \
  {SS_OPTION_INTEGER,                                                                              \
   "file-quality",                                                                                 \
   N_("File quality"),                                                                             \
   N_("The quality of a lossy result, up to 100. 0 picks one that adds no visible artefacts"),     \
   .highest = 100,                                                                                 \
   .zero = N_("Auto"),                                                                             \
   FIELD(rework.quality),                                                                          \
   .since = 2},                                                                                    \
      {SS_OPTION_FLAG,                                                                             \
       "keep-dates",                                                                               \
       N_("Keep file dates"),                                                                      \
       N_("Give each result the time at which its original was last changed"),                     \
       FIELD(rework.keep_dates),                                                                   \
       .since = 2}

const SsOption SS_FOLDER_OPTIONS[] = {
    {SS_OPTION_FOLDER, "input", N_("_Photos in"), N_("The folder of photos"), FIELD(files.input)},
    {SS_OPTION_FOLDER, "output", N_("Results i_n"),
     N_("Another folder, for the results. It is made if need be"), FIELD(files.output)},
    {SS_OPTION_TEXT, "pattern", N_("_File names"),
     N_("Patterns with * and ?, separated by semicolons. Case does not matter"),
     .text = "*.jpg; *.jpeg; *.png; *.tif; *.tiff; *.webp; *.jpe; *.jfif; *.mpo; *.heic; *.heif; "
             "*.hif; *.avif; *.jxl",
     FIELD(files.pattern)},
    {SS_OPTION_FLAG, "overwrite", N_("Over_write earlier results"),
     N_("Without this, photos that have a result are skipped, so a stopped run can resume"),
     FIELD(rework.overwrite)},
    {SS_OPTION_INTEGER, "part", N_("Part"),
     N_("Which share of the files to take, when several processes share a folder"),
     .default_value = 1, .lowest = 1, .highest = MAX_PARTS, FIELD(part)},
    {SS_OPTION_INTEGER, "parts", N_("Parts"), N_("Into how many shares the files are dealt"),
     .default_value = 1, .lowest = 1, .highest = MAX_PARTS, FIELD(parts)},
    {SS_OPTION_FLAG, "subfolders", N_("Include subfolders"),
     N_("Also take the photos in folders inside it. The results get the same folders"),
     FIELD(files.subfolders), .since = 2},
    {SS_OPTION_CHOICE, "format", N_("Format"), N_("The file format of the results"),
     .choices = FORMATS, FIELD(files.format), .since = 2},
    RESULT_OPTIONS,
    {.name = NULL},
};

const SsOption SS_FILE_OPTIONS[] = {
    {SS_OPTION_FILE, "input", N_("Photo"), N_("The image file to denoise"), FIELD(files.input)},
    {SS_OPTION_NEW_FILE, "output", N_("Result"),
     N_("The file to write. Its extension sets the format"), FIELD(files.output)},
    {SS_OPTION_FLAG, "overwrite", N_("Overwrite"), N_("Replace the result if it exists"),
     FIELD(rework.overwrite)},
    RESULT_OPTIONS,
    {.name = NULL},
};

void ss_photo_request_clear(SsPhotoRequest *request) {
  ss_options_clear(request, SS_FOLDER_OPTIONS);
}

gboolean ss_photo_request_check(const SsPhotoRequest *request, GError **error) {
  return (request->files.input && request->files.output) ||
         ss_fail(error, _("No “%s” was given."), request->files.input ? "output" : "input");
}

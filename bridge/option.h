/* A parameter, declared once for its procedure, its dialog and its GEGL op. */
#pragma once

#include <gio/gio.h>

typedef enum {
  SS_OPTION_NUMBER,
  SS_OPTION_INTEGER,
  SS_OPTION_FLAG,
  SS_OPTION_CHOICE,
  SS_OPTION_TEXT,
  SS_OPTION_FILE,
  SS_OPTION_NEW_FILE,
  SS_OPTION_FOLDER
} SsOptionKind;

typedef struct {
  const char *name, *label;
} SsChoice;

/* Labels and help are marked for translation, and translated where they are used.
   A list of options or choices ends with one whose name is NULL. */
typedef struct {
  SsOptionKind kind;
  const char *name, *label, *help;
  double standard;        /* the default of a number or flag, or the index of a choice's */
  double lowest, highest; /* that are valid */
  double slider_lowest, slider_highest; /* both 0 for the whole valid range */
  const SsChoice *choices;
  const char *text; /* the default of a text */
} SsOption;

#define SS_SEED_OPTION                                                                             \
  {SS_OPTION_INTEGER,     "seed",                                                                  \
   N_("See_d"),           N_("The same seed gives the same picture"),                              \
   .highest = G_MAXINT32, .slider_highest = 100}

const SsOption *ss_option_find(const SsOption *options, const char *name);

/* The names of a choice's values, with commas between. */
char *ss_option_choice_names(const SsOption *option);

/* The default of a choice or text. */
const char *ss_option_standard_text(const SsOption *option);

/* These read the option's property on `object`. */
double ss_option_number(GObject *object, const char *name);
int ss_option_integer(GObject *object, const char *name); /* also a flag or an enum */
char *ss_option_text(GObject *object, const char *name);  /* never NULL */

/* The index of the chosen value. A name that is none of the choices is an error. */
gboolean ss_option_choice(GObject *object, const SsOption *options, const char *name, int *index,
                          GError **error);

/* The local path of a file or folder, which is NULL where none is set. */
gboolean ss_option_path(GObject *object, const char *name, char **path, GError **error);

/* A local file or folder that must be given. */
GFile *ss_option_required_file(GObject *object, const char *name, GError **error);

/* A number, flag, choice or text as text for any locale; NULL where it is at its default. */
char *ss_option_to_text(GObject *object, const SsOption *option);

/* Sets the default for NULL, or for text that is no value of the option. */
void ss_option_from_text(GObject *object, const SsOption *option, const char *text);

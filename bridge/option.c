#include "bridge/option.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

const SsOption *ss_option_find(const SsOption *options, const char *name) {
  while (options->name && strcmp(options->name, name) != 0)
    options++;
  g_assert(options->name != NULL);
  return options;
}

char *ss_option_choice_names(const SsOption *option) {
  GString *names = g_string_new(NULL);
  for (const SsChoice *choice = option->choices; choice->name; choice++)
    g_string_append_printf(names, names->len > 0 ? ", \"%s\"" : "\"%s\"", choice->name);
  return g_string_free(names, FALSE);
}

double ss_option_number(GObject *object, const char *name) {
  double number = 0;
  g_object_get(object, name, &number, NULL);
  return number;
}

int ss_option_integer(GObject *object, const char *name) {
  int integer = 0;
  g_object_get(object, name, &integer, NULL);
  return integer;
}

char *ss_option_text(GObject *object, const char *name) {
  char *text = NULL;
  g_object_get(object, name, &text, NULL);
  return text ? text : g_strdup("");
}

gboolean ss_option_choice(GObject *object, const SsOption *options, const char *name, int *index,
                          GError **error) {
  const SsOption *option = ss_option_find(options, name);
  g_autofree char *chosen = ss_option_text(object, name);
  for (*index = 0; option->choices[*index].name; ++*index)
    if (g_ascii_strcasecmp(chosen, option->choices[*index].name) == 0)
      return TRUE;
  g_autofree char *names = ss_option_choice_names(option);
  /* Translators: an argument's name, a list of its values, and the value that was given. */
  g_set_error(error, SS_ERROR, SS_ERROR_INVALID, _("“%s” must be one of %s, not \"%s\"."), name,
              names, chosen);
  return FALSE;
}

gboolean ss_option_path(GObject *object, const char *name, char **path, GError **error) {
  g_autoptr(GFile) file = NULL;
  g_object_get(object, name, &file, NULL);
  *path = file ? g_file_get_path(file) : NULL;
  g_autofree char *address = file ? g_file_get_uri(file) : NULL;
  if (*path || !address || *address == '\0')
    return TRUE;
  g_set_error(error, SS_ERROR, SS_ERROR_INVALID, _("“%s” is not on this computer's file system."),
              address);
  return FALSE;
}

GFile *ss_option_required_file(GObject *object, const char *name, GError **error) {
  g_autofree char *path = NULL;
  if (ss_option_path(object, name, &path, error) && !path)
    g_set_error(error, SS_ERROR, SS_ERROR_INVALID, _("No “%s” was given."), name);
  return path ? g_file_new_for_path(path) : NULL;
}

const char *ss_option_standard_text(const SsOption *option) {
  return option->choices ? option->choices[(int)option->standard].name
         : option->text  ? option->text
                         : "";
}

static gboolean holds_text(const SsOption *option) {
  return option->kind == SS_OPTION_CHOICE || option->kind == SS_OPTION_TEXT;
}

char *ss_option_to_text(GObject *object, const SsOption *option) {
  if (holds_text(option)) {
    g_autofree char *text = ss_option_text(object, option->name), *name = g_ascii_strdown(text, -1);
    return strcmp(option->choices ? name : text, ss_option_standard_text(option)) != 0
               ? g_strdup(option->choices ? name : text)
               : NULL;
  }
  const double number = option->kind == SS_OPTION_NUMBER ? ss_option_number(object, option->name)
                                                         : ss_option_integer(object, option->name);
  if (number == option->standard)
    return NULL;
  GString *text = g_string_new(NULL);
  ss_append_number(text, number);
  return g_string_free(text, FALSE);
}

void ss_option_from_text(GObject *object, const SsOption *option, const char *text) {
  if (holds_text(option)) {
    gboolean known = !option->choices;
    for (const SsChoice *choice = option->choices; choice && choice->name; choice++)
      known |= g_strcmp0(text, choice->name) == 0;
    g_object_set(object, option->name, text && known ? text : ss_option_standard_text(option),
                 NULL);
    return;
  }
  double number = 0;
  if (!text || !ss_text_number(text, &number) || number < option->lowest ||
      number > (option->kind == SS_OPTION_FLAG ? 1 : option->highest))
    number = option->standard;
  if (option->kind == SS_OPTION_NUMBER)
    g_object_set(object, option->name, number, NULL);
  else
    g_object_set(object, option->name, (int)number, NULL);
}

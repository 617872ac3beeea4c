/* Options as text, in which presets and a fractal's stored look give them. */
#include "bridge/common/option.h"
#include "core/base/text.h"

#include <string.h>

static gboolean holds_text(const SsOption *option) {
  return option->kind == SS_OPTION_CHOICE || option->kind == SS_OPTION_TEXT;
}

char *ss_option_to_text(GObject *object, const SsOption *option) {
  if (holds_text(option)) {
    g_autofree char *given = NULL;
    g_object_get(object, option->name, &given, NULL);
    g_autofree char *text =
        given && option->choices ? g_ascii_strdown(given, -1) : g_strdup(given ? given : "");
    return strcmp(text, ss_option_default_text(option)) != 0 ? g_steal_pointer(&text) : NULL;
  }
  double number = 0;
  int integer = 0;
  g_object_get(object, option->name, option->kind == SS_OPTION_NUMBER ? (void *)&number : &integer,
               NULL);
  number += integer;
  if (number == option->default_value)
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
    g_object_set(object, option->name, text && known ? text : ss_option_default_text(option), NULL);
    return;
  }
  double number = 0;
  if (!text || !ss_text_number(text, &number) || number < option->lowest ||
      number > (option->kind == SS_OPTION_FLAG ? 1 : option->highest))
    number = option->default_value;
  if (option->kind == SS_OPTION_NUMBER)
    g_object_set(object, option->name, number, NULL);
  else
    g_object_set(object, option->name, (int)number, NULL);
}

#include "bridge/common/preset.h"

#include "core/base/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
  char *name, *given;
} PresetChoice;

/* GIMP passes an argument that a script leaves out as its default, so only the script can tell. */
const SsOption SS_PRESET_OPTIONS[] = {
    {SS_OPTION_TEXT, "preset", N_("Pr_eset"),
     N_("The name of a preset, which sets the arguments that are left at their defaults"),
     SS_FIELD(PresetChoice, name)},
    {SS_OPTION_TEXT, "given", N_("Given"),
     N_("Names of arguments that win over the preset even at their defaults, with spaces or commas "
        "between"),
     SS_FIELD(PresetChoice, given), .since = 1},
    {.name = NULL},
};

char *ss_preset_value(const char *values, const char *name) {
  g_auto(GStrv) pairs = g_strsplit(values, "|", -1);
  for (char **pair = pairs; *pair; pair++)
    if (g_str_has_prefix(*pair, name) && (*pair)[strlen(name)] == '=')
      return g_strdup(*pair + strlen(name) + 1);
  return NULL;
}

void ss_preset_apply(const char *values, const SsOption *options, const char *const *spared,
                     GObject *config) {
  g_object_freeze_notify(config);
  for (const SsOption *option = options; option->name; option++) {
    g_autofree char *value = ss_preset_value(values, option->name);
    if (option->kind == SS_OPTION_FILE || option->kind == SS_OPTION_NEW_FILE)
      g_object_set(config, option->name, NULL, NULL);
    else if (option->kind != SS_OPTION_LAYER && (value || !g_strv_contains(spared, option->name)))
      ss_option_from_text(config, option, value);
  }
  g_object_thaw_notify(config);
}

static void fill_defaults(const char *values, const SsOption *options, char **given,
                          GObject *config) {
  for (const SsOption *option = options; option->name; option++) {
    g_autofree char *value = ss_preset_value(values, option->name),
                    *changed = value ? ss_option_to_text(config, option) : NULL;
    if (value && !changed && !g_strv_contains((const char *const *)given, option->name))
      ss_option_from_text(config, option, value);
  }
}

gboolean ss_preset_take(const SsPreset *presets, const char *further, const SsOption *options,
                        GObject *config, GError **error) {
  PresetChoice choice = {0};
  ss_options_read(&choice, SS_PRESET_OPTIONS, config, NULL);
  g_autofree char *name = choice.name, *listed = choice.given;
  g_auto(GStrv) given = g_strsplit_set(listed, ", ;", -1);
  g_autoptr(GString) names = g_string_new(NULL);
  g_object_set(config, "preset", "", "given", "", NULL);
  for (char **word = given; *word; word++)
    if (**word && !g_object_class_find_property(G_OBJECT_GET_CLASS(config), *word))
      return ss_fail(error, _("“given” names “%s”, which is no argument."), *word);
  const SsPreset *preset = presets;
  for (; preset->name && g_ascii_strcasecmp(name, preset->name) != 0; preset++)
    g_string_append_printf(names, names->len > 0 ? ", %s" : "%s", preset->name);
  if (*name && !preset->name)
    return ss_fail(error, _("There is no preset “%s”. The presets are: %s."), name, names->str);
  fill_defaults(preset->name ? preset->values : "", options, given, config);
  fill_defaults(further, options, given, config);
  return TRUE;
}

#include "plugin/denoise/gegl-properties.h"

#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

static char *type_name_of(const char *prefix, const SsOption *option) {
  const char *name = option->enum_name ? option->enum_name : option->name;
  return g_strdup_printf("%s%c%s", prefix, g_ascii_toupper(name[0]), name + 1);
}

void ss_register_choices(GTypeModule *module, const char *prefix, const SsOption *options) {
  for (const SsOption *option = options; option->name; option++) {
    if (!option->choices)
      continue;
    /* GLib keeps the values for good. */
    GArray *values = g_array_new(TRUE, TRUE, sizeof(GEnumValue));
    for (int i = 0; option->choices[i].name; i++)
      g_array_append_val(values,
                         ((GEnumValue){i, _(option->choices[i].label), option->choices[i].name}));
    g_autofree char *name = type_name_of(prefix, option);
    g_type_module_register_enum(module, name, (GEnumValue *)(void *)g_array_free(values, FALSE));
  }
}

GParamSpec *ss_property_of(const char *prefix, const SsOption *option) {
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_CONSTRUCT | GEGL_PARAM_PAD_INPUT;
  const char *name = option->name, *help = _(option->help);
  const gboolean has_slider = option->slider_lowest != option->slider_highest;
  const double low = has_slider ? option->slider_lowest : option->lowest,
               high = has_slider ? option->slider_highest : option->highest;
  g_autoptr(GString) label = g_string_new(_(option->label));
  g_autofree char *type_name = type_name_of(prefix, option);
  g_string_replace(label, "_", "", 0);
  switch (option->kind) {
  case SS_OPTION_NUMBER:
    return gegl_param_spec_double(name, label->str, help, option->lowest, option->highest,
                                  option->default_value, low, high, 1, flags);
  case SS_OPTION_INTEGER:
    return gegl_param_spec_int(name, label->str, help, (int)option->lowest, (int)option->highest,
                               (int)option->default_value, (int)low, (int)high, 1, flags);
  case SS_OPTION_FLAG:
    return g_param_spec_boolean(name, label->str, help, option->default_value != 0, flags);
  case SS_OPTION_CHOICE:
    return gegl_param_spec_enum(name, label->str, help, g_type_from_name(type_name),
                                (int)option->default_value, flags);
  default:
    g_assert(option->kind == SS_OPTION_TEXT);
    return g_param_spec_string(name, label->str, help, ss_option_default_text(option), flags);
  }
}

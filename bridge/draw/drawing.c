#include "bridge/draw/drawing.h"

#include "core/base/error.h"
#include "core/base/number-list.h"

#include <glib/gi18n-lib.h>
#include <string.h>

void ss_stage_keep(SsStage *stage, const char *key, void *value, GDestroyNotify free_value) {
  ss_stage_clear(stage);
  stage->kept_key = g_strdup(key);
  stage->kept = value;
  stage->free_kept = free_value;
}

void *ss_stage_kept(const SsStage *stage, const char *key) {
  return g_strcmp0(key, stage->kept_key) == 0 ? stage->kept : NULL;
}

void ss_stage_clear(SsStage *stage) {
  g_clear_pointer(&stage->kept_key, g_free);
  if (stage->kept)
    stage->free_kept(g_steal_pointer(&stage->kept));
}

static char *value_in(const char *values, const char *name) {
  g_auto(GStrv) pairs = g_strsplit(values, "|", -1);
  for (char **pair = pairs; *pair; pair++)
    if (g_str_has_prefix(*pair, name) && (*pair)[strlen(name)] == '=')
      return g_strdup(*pair + strlen(name) + 1);
  return NULL;
}

typedef struct {
  char *name, *given;
} PresetChoice;

/* GIMP passes an argument that a script leaves out as its default, so only the script can tell. */
static const SsOption PRESET_OPTIONS[] = {
    {SS_OPTION_TEXT, "preset", N_("Pr_eset"),
     N_("The name of a preset, which sets the arguments that are left at their defaults"),
     SS_FIELD(PresetChoice, name)},
    {SS_OPTION_TEXT, "given", N_("Given"),
     N_("Names of arguments that win over the preset even at their defaults, with spaces or commas "
        "between"),
     SS_FIELD(PresetChoice, given), .since = 1},
    {.name = NULL},
};

SsOption *ss_drawing_options(const SsDrawing *drawing) {
  GArray *options = g_array_new(TRUE, TRUE, sizeof(SsOption));
  g_array_append_vals(options, PRESET_OPTIONS, G_N_ELEMENTS(PRESET_OPTIONS) - 1);
  for (const SsOption *own = drawing->options; own->name; own++)
    g_array_append_val(options, *own);
  for (const char *const *name = SS_SHARED_LOOK; *name; name++) {
    SsOption option = *ss_option_find(SS_RENDER_LOOK_OPTIONS, *name);
    g_autofree char *own = value_in(drawing->look, *name);
    for (int i = 0; own && option.choices[i].name; i++)
      option.default_value = strcmp(option.choices[i].name, own) == 0 ? i : option.default_value;
    g_array_append_val(options, option);
  }
  return (SsOption *)(void *)g_array_free(options, FALSE);
}

void ss_drawing_apply(const SsDrawing *drawing, const SsPreset *preset, GObject *config) {
  g_autofree SsOption *options = ss_drawing_options(drawing);
  g_object_freeze_notify(config);
  for (const SsOption *option = options; option->name; option++) {
    g_autofree char *value = value_in(preset->values, option->name);
    if (option->kind == SS_OPTION_FILE || option->kind == SS_OPTION_NEW_FILE)
      g_object_set(config, option->name, NULL, NULL);
    else if (value || !g_strv_contains(SS_SHARED_LOOK, option->name))
      ss_option_from_text(config, option, value);
  }
  g_object_thaw_notify(config);
}

static void fill_defaults(const SsDrawing *drawing, const SsPreset *preset,
                          const char *const *given, GObject *config) {
  g_autofree SsOption *options = ss_drawing_options(drawing);
  for (const SsOption *option = options; option->name; option++) {
    g_autofree char *value = value_in(preset->values, option->name),
                    *changed = value ? ss_option_to_text(config, option) : NULL;
    if (value && !changed && !g_strv_contains(given, option->name))
      ss_option_from_text(config, option, value);
  }
}

gboolean ss_drawing_take_preset(const SsDrawing *drawing, GObject *config, GError **error) {
  PresetChoice choice = {0};
  ss_options_read(&choice, PRESET_OPTIONS, config, NULL);
  g_autofree char *name = choice.name, *listed = choice.given;
  g_auto(GStrv) given = g_strsplit_set(listed, ", ;", -1);
  g_autoptr(GString) names = g_string_new(NULL);
  g_object_set(config, "preset", "", "given", "", NULL);
  for (char **word = given; *word; word++)
    if (**word && !g_object_class_find_property(G_OBJECT_GET_CLASS(config), *word))
      return ss_fail(error, _("“given” names “%s”, which is no argument."), *word);
  for (const SsPreset *preset = drawing->presets; *name && preset->name; preset++) {
    if (g_ascii_strcasecmp(name, preset->name) == 0) {
      fill_defaults(drawing, preset, (const char *const *)given, config);
      return TRUE;
    }
    g_string_append_printf(names, names->len > 0 ? ", %s" : "%s", preset->name);
  }
  return !*name ||
         ss_fail(error, _("There is no preset “%s”. The presets are: %s."), name, names->str);
}

gboolean ss_drawing_read(SsDrawingJob *job, const SsDrawing *drawing, GObject *config,
                         SsStage *stage, const Babl *format, GError **error) {
  *job = (SsDrawingJob){drawing, ss_render_defaults(stage->width, stage->height),
                        g_malloc0(drawing->job_size)};
  return ss_options_read(job->own, drawing->options, config, error) &&
         ss_look_read_config(&job->settings, config, NULL, format, error) &&
         drawing->read(job->own, config, stage, &job->settings, error);
}

void ss_drawing_job_clear(SsDrawingJob *job) {
  if (job->own) {
    job->drawing->clear(job->own);
    ss_options_clear(job->own, job->drawing->options);
  }
  g_clear_pointer(&job->own, g_free);
}

GArray *ss_option_numbers(const char *text, const char *name, guint most, GError **error) {
  GArray *numbers = ss_number_list_read(text, FALSE, most, error);
  if (!numbers)
    g_prefix_error(error, _("Cannot read “%s”: "), name);
  return numbers;
}

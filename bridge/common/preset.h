/* Ready-made settings, which a script names and a dialog lists. */
#pragma once

#include "bridge/common/option.h"

/* `values` are "name=value" with bars between. A list ends with a NULL name. */
typedef struct {
  const char *name, *label, *values;
} SsPreset;

/* "preset" and "given" */
extern const SsOption SS_PRESET_OPTIONS[];

/* NULL if there is none for that name. */
char *ss_preset_value(const char *values, const char *name);

/* Sets the values, and all other options but layers and the `spared` ones to their defaults. */
void ss_preset_apply(const char *values, const SsOption *options, const char *const *spared,
                     GObject *config);

/* Gives the arguments that were not given the values of the preset that the config names, if any,
   and then the `further` ones. Clears the name. */
gboolean ss_preset_take(const SsPreset *presets, const char *further, const SsOption *options,
                        GObject *config, GError **error);

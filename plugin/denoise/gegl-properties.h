/* Options as the properties of a GEGL operation. */
#pragma once

#include "bridge/common/option.h"

/* Call it when the module is registered. The types' names start with `prefix`. */
void ss_register_choices(GTypeModule *module, const char *prefix, const SsOption *options);

GParamSpec *ss_property_of(const char *prefix, const SsOption *option);

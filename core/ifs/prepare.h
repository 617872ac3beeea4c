/* From a code to a system. */
#pragma once

#include "core/ifs/system.h"

/* Fails for a code that is empty or diverges. With `evenly`, a code that contracts gets automatic
   probabilities whatever it states. */
gboolean ss_system_init(SsSystem *system, const SsCode *code, SsColouring colouring,
                        gboolean evenly, GError **error);

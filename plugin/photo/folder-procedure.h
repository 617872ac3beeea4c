/* Procedures that work on a folder of photos. */
#pragma once

#include "bridge/photo/batch.h"
#include "plugin/common/procedure.h"

/* `written` names the first count. Also lets the procedure run with no image open. */
void ss_folder_procedure_return_counts(GimpProcedure *procedure, const char *written);

gboolean ss_is_interactive(GObject *config);

/* Runs `treatment` on the config's folder. A user sees it in a window with this title. A script
   fails at the end if any photo did. */
GimpValueArray *ss_folder_procedure_run(GimpProcedure *procedure, GObject *config,
                                        SsRework treatment, const char *title);

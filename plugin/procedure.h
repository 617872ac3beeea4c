/* What all procedures share: declaring arguments, progress, and returning. */
#pragma once

#include "bridge/commit.h"
#include "bridge/drawable.h"
#include "bridge/option.h"
#include "core/base/task.h"

#include <libgimp/gimp.h>

/* A procedure whose only argument so far is the run mode. */
GimpProcedure *ss_procedure_new_without_image(GimpPlugIn *plug_in, const char *name,
                                              GimpRunFunc run);

void ss_procedure_add_options(GimpProcedure *procedure, const SsOption *options);

/* Readies GEGL for working on drawables, and leaves it to the procedure to report failed calls. */
void ss_procedure_start(GimpProcedure *procedure);

/* Starts GIMP's progress bar, and returns a task that moves it and uses GIMP's number of threads.
   The bar's Cancel kills the plug-in, so results reach the image only once they are whole. */
SsTask ss_procedure_task(const char *message);

/* Success if `error` is NULL. Takes the error. */
GimpValueArray *ss_procedure_finish(GimpProcedure *procedure, GError *error);

GimpValueArray *ss_procedure_cancelled(GimpProcedure *procedure);

/* What all procedures share: declaring arguments, progress, and returning. */
#pragma once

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

/* Takes the bar's Cancel away, and starts the undo group in which results go into the image. */
void ss_begin_commit(GimpImage *image);

/* Success if `error` is NULL. Takes the error. */
GimpValueArray *ss_procedure_finish(GimpProcedure *procedure, GError *error);

GimpValueArray *ss_procedure_cancelled(GimpProcedure *procedure);

/* Always FALSE. Sets `error` to GIMP's own account of the call that has just failed. */
gboolean ss_fail_with_gimp(GError **error);

/* For changing a whole drawable, within an undo group. The channel is NULL if nothing is selected.
 */
GimpChannel *ss_set_selection_aside(GimpImage *image);
void ss_bring_selection_back(GimpImage *image, GimpChannel *selection);

/* Merges the shadow buffer with undo, and redraws the drawable. */
void ss_merge_shadow(GimpDrawable *drawable);

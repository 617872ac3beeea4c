/* The window that shows a folder's run, and then how it went. */
#pragma once

#include "bridge/photo/batch.h"

/* Returns once the user has closed the summary. Unlike GIMP's Cancel, its Stop does not kill the
   plug-in, and so leaves neither a draft nor a hidden image. */
void ss_batch_run_in_window(SsBatch *batch, const char *title);

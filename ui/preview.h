/* A 1:1, pannable before-and-after view of a filter that is computed off the UI thread. */
#pragma once

#include "bridge/drawable.h"
#include "core/base/task.h"

#include <gtk/gtk.h>

typedef struct {
  /* On the UI thread: gathers the settings. */
  void *(*prepare)(void *data);
  /* On another thread: filters `rect` of `pixels`, or writes nothing if nothing changes. */
  gboolean (*run)(void *job, const SsDrawable *drawable, SsPixels *pixels, SsRect rect,
                  SsTask *task, GError **error);
  /* On the UI thread: frees the job. `error` is NULL or why it failed, which may be cancelling. */
  void (*finish)(void *job, const GError *error, void *data);
} SsPreviewFuncs;

typedef struct SsPreview SsPreview;

SsPreview *ss_preview_new(GimpDrawable *drawable, const SsPreviewFuncs *funcs, void *data);

/* For drawing over the picture: its widget, and the drawable's pixels that the widget spans. */
GtkWidget *ss_preview_area(const SsPreview *preview);
SsRect ss_preview_area_rect(const SsPreview *preview);

/* Computes the view again, as the settings have changed. With `whole`, the selection does not limit
   the result. */
void ss_preview_update(SsPreview *preview, gboolean whole);

/* Runs `dialog` with the controls beside the preview, and returns whether the user pressed OK.
   Then waits for the running job, and destroys all three. */
gboolean ss_preview_run_dialog(SsPreview *preview, GtkWidget *dialog, GtkWidget *controls);

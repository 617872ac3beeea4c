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

GtkWidget *ss_preview_widget(const SsPreview *preview);

/* Computes the view again, as the settings have changed. With `whole`, the selection does not limit
   the result. */
void ss_preview_update(SsPreview *preview, gboolean whole);

/* Waits for the running job. Call it before the widget is destroyed. */
void ss_preview_free(SsPreview *preview);

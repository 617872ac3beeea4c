/* A long job whose dialog shows its results as they come, with a progress bar and Stop. */
#pragma once

#include "core/base/task.h"

#include <gtk/gtk.h>

typedef struct SsLive SsLive;

typedef struct {
  /* On the UI thread. With an error, the job is freed without running. */
  void *(*prepare)(void *data, GError **error);
  /* On another thread. It hands results over with ss_live_post(). */
  gboolean (*run)(void *job, SsLive *live, SsTask *task, GError **error);
  GDestroyNotify free_job, free_result;
  /* On the UI thread, when ss_live_result() has changed. */
  void (*show)(void *data);
} SsLiveFuncs;

/* Starts at once, and again at each change of `config`. Errors go to `status`, and grey out the
   window's OK. */
SsLive *ss_live_new(const SsLiveFuncs *funcs, void *data, GObject *config, GtkWidget *window,
                    GtkWidget *status);

GtkWidget *ss_live_widget(const SsLive *live);

/* From the job's thread. Takes the result. */
void ss_live_post(SsLive *live, void *result);

/* The latest for the present settings, or NULL. */
const void *ss_live_result(const SsLive *live);

void ss_live_stop(SsLive *live);

/* Frees `live`. Returns the latest result if the job had ended or was stopped, and else NULL. Call
   it before the window is destroyed. */
void *ss_live_close(SsLive *live);

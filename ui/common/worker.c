#include "ui/common/worker.h"

#include <libgimp/gimp.h>

struct SsWorker {
  SsWorkerFuncs funcs;
  void *data;
  void *job; /* NULL while idle */
  GError *refusal;
  SsTask task;
  gboolean wanted; /* another job is to follow */
  gboolean closing;
};

SsWorker *ss_worker_new(const SsWorkerFuncs *funcs, void *data) {
  SsWorker *worker = g_new0(SsWorker, 1);
  worker->funcs = *funcs;
  worker->data = data;
  return worker;
}

static void run_job(GTask *call, G_GNUC_UNUSED void *source, void *data,
                    G_GNUC_UNUSED GCancellable *cancellable) {
  SsWorker *worker = data;
  GError *error = g_steal_pointer(&worker->refusal);
  if (!error && worker->funcs.run(worker->job, &worker->task, &error))
    g_task_return_boolean(call, TRUE);
  else
    g_task_return_error(call, error);
}

static void finish_job(G_GNUC_UNUSED GObject *source, GAsyncResult *result, void *data) {
  SsWorker *worker = data;
  g_autoptr(GError) error = NULL;
  g_task_propagate_boolean(G_TASK(result), &error);
  if (!error)
    ss_task_check(&worker->task, &error);
  worker->funcs.finish(worker->job, error, worker->data);
  worker->job = NULL;
  if (worker->wanted && !worker->closing)
    ss_worker_restart(worker);
}

void ss_worker_restart(SsWorker *worker) {
  worker->wanted = worker->job != NULL;
  if (worker->job) {
    ss_task_cancel(&worker->task);
    return;
  }
  worker->job = worker->funcs.prepare(worker->data, &worker->refusal);
  if (!worker->job)
    return;
  worker->task = ss_task_new(gimp_get_num_processors());
  g_autoptr(GTask) call = g_task_new(NULL, NULL, finish_job, worker);
  g_task_set_task_data(call, worker, NULL);
  g_task_run_in_thread(call, run_job);
}

void ss_worker_follow(SsWorker *worker) { worker->wanted = TRUE; }

void ss_worker_free(SsWorker *worker) {
  worker->closing = TRUE;
  while (worker->job) {
    ss_task_cancel(&worker->task);
    g_main_context_iteration(NULL, TRUE);
  }
  g_free(worker);
}

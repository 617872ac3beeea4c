#include "core/base/task.h"

#include "core/base/error.h"
#include "core/base/memory.h"

enum { ITEMS = 5000, THREADS = 5 };

typedef struct {
  int visits[ITEMS], busy[THREADS];
  GThread *caller;
  int caller_has_worked; /* atomic */
  double reported;
} Record;

static void visit(int item, int worker, void *data) {
  Record *record = data;
  g_assert_cmpint(worker, <, THREADS);
  g_assert_cmpint(g_atomic_int_add(&record->busy[worker], 1), ==, 0);
  /* Only the caller reports, so the others must not finish without it. */
  if (g_thread_self() == record->caller)
    g_atomic_int_set(&record->caller_has_worked, TRUE);
  while (!g_atomic_int_get(&record->caller_has_worked))
    g_thread_yield();
  record->visits[item]++;
  g_atomic_int_add(&record->busy[worker], -1);
}

static void note_progress(double fraction, void *data) {
  Record *record = data;
  g_assert_true(g_thread_self() == record->caller);
  g_assert_cmpfloat(fraction, >, MAX(record->reported, 0.5));
  record->reported = fraction;
}

static void test_each_item_runs_once(void) {
  Record record = {.caller = g_thread_self()};
  SsTask task = ss_task_new(THREADS);
  task.progress = note_progress;
  task.progress_data = &record;
  ss_task_enter(&task, task.span, 0.5, 1);
  g_assert_true(ss_parallel_for(&task, ITEMS, visit, &record, NULL));
  g_assert_cmpfloat(record.reported, >, 0.5);
  g_assert_true(ss_parallel_rows(&task, 3, ITEMS - 3, visit, &record, NULL));
  for (int item = 0; item < ITEMS; item++)
    g_assert_cmpint(record.visits[item], ==, item < 3 ? 1 : 2);
}

static void *run_many_loops(G_GNUC_UNUSED void *unused) {
  enum { LOOPS = 300, FEW = 7 };
  Record record = {.caller_has_worked = TRUE};
  SsTask task = ss_task_new(THREADS);
  for (int loop = 1; loop <= LOOPS; loop++) {
    g_assert_true(ss_parallel_for(&task, FEW, visit, &record, NULL));
    for (int item = 0; item < FEW; item++)
      g_assert_cmpint(record.visits[item], ==, loop);
  }
  return NULL;
}

static void test_callers_share_the_helpers(void) {
  GThread *other = g_thread_new(NULL, run_many_loops, NULL);
  run_many_loops(NULL);
  g_thread_join(other);
}

static void test_impossible_allocations_fail(void) {
  g_autoptr(GError) error = NULL;
  g_assert_null(ss_alloc(G_MAXSIZE / 2, 4, &error));
  g_assert_error(error, SS_ERROR, SS_ERROR_NO_MEMORY);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/task/each-item-runs-once", test_each_item_runs_once);
  g_test_add_func("/task/callers-share-the-helpers", test_callers_share_the_helpers);
  g_test_add_func("/memory/impossible-allocations", test_impossible_allocations_fail);
  return g_test_run();
}

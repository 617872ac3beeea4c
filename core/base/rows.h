/* Arithmetic on a rectangle of every channel, on all of a task's threads. */
#pragma once

#include "core/base/planes.h"
#include "core/base/task.h"

gboolean ss_copy_rows(const SsPlanes *to, const SsPlanes *from, SsRect rect, SsTask *task,
                      GError **error);

/* to = first + factor × second. Any of them may be the same planes. */
gboolean ss_add_rows(const SsPlanes *to, const SsPlanes *first, float factor,
                     const SsPlanes *second, SsRect rect, SsTask *task, GError **error);

/* Marks all that lies outside `rect` as missing. */
gboolean ss_clear_outside(const SsPlanes *planes, SsRect rect, SsTask *task, GError **error);

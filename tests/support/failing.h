/* Comes before the sources that allocate, where the faults test compiles its own copies of them. */
#pragma once

#include <glib.h>

/* NULL for the one allocation that is to fail. */
void *zeros_unless_doomed(gsize count, gsize size);

#undef g_try_new0
#define g_try_new0(Type, count) ((Type *)zeros_unless_doomed(count, sizeof(Type)))
#define g_try_malloc0(size) zeros_unless_doomed(size, 1)
#define g_try_malloc(size) zeros_unless_doomed(size, 1)

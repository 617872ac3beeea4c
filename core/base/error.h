/* The core's error domain. Messages are translated and fit to show to a user. */
#pragma once

#include <glib.h>

#define SS_ERROR (ss_error_quark())

typedef enum {
  SS_ERROR_CANCELLED,
  SS_ERROR_NO_MEMORY,
  SS_ERROR_INVALID, /* input that makes no sense */
  SS_ERROR_LIMIT,   /* input past a stated limit */
} SsError;

GQuark ss_error_quark(void);

/* A call, so that the macros below can also stand as statements. */
static inline gboolean ss_false(void) { return FALSE; }

/* Sets an SS_ERROR_INVALID, and is FALSE. */
#define ss_fail(error, ...)                                                                        \
  (g_set_error(error, SS_ERROR, SS_ERROR_INVALID, __VA_ARGS__), ss_false())

/* The same for SS_ERROR_LIMIT. */
#define ss_fail_at_limit(error, ...)                                                               \
  (g_set_error(error, SS_ERROR, SS_ERROR_LIMIT, __VA_ARGS__), ss_false())

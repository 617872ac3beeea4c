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

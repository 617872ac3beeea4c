#include "core/base/error.h"

GQuark ss_error_quark(void) { return g_quark_from_static_string("selfsame-error"); }

/* Comes before every source that MinGW compiles. Its own macros pass a double to their float case,
   which warns, and they do not vectorise. */
#pragma once

#include <math.h>

#undef isfinite
#undef isinf
#undef isnan
#undef isnormal
#define isfinite(x) __builtin_isfinite(x)
#define isinf(x) __builtin_isinf(x)
#define isnan(x) __builtin_isnan(x)
#define isnormal(x) __builtin_isnormal(x)

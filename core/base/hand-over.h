/* TSan cannot see GLib's locks, so it is told where one thread hands work to another. */
#pragma once

#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>
#define HAND_OVER(key) __tsan_release(key)
#define TAKE_OVER(key) __tsan_acquire(key)
#else
#define HAND_OVER(key)
#define TAKE_OVER(key)
#endif

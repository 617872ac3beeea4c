/* The instruction sets that kernels are compiled for. */
#pragma once

#include <glib.h>

typedef enum {
  SS_CPU_PLAIN,    /* the scalar reference */
  SS_CPU_BASELINE, /* 128-bit vectors: SSE2 or NEON */
  SS_CPU_AVX2,
  SS_CPU_AVX512,
  SS_CPU_LEVELS
} SsCpuLevel;

/* The highest level that this processor runs. The environment variable SELFSAME_CPU, set to a
   level's name, lowers it. */
SsCpuLevel ss_cpu_level(void);

const char *ss_cpu_level_name(SsCpuLevel level);

/* Marks a plain loop over pixels that the compiler should also vectorise for AVX2. The loader picks
   the copy, which only glibc's can, and before a sanitizer is ready. Both give the same bits. */
#if defined __x86_64__ && defined __GLIBC__ && !defined __clang__ &&                               \
    !defined __SANITIZE_ADDRESS__ && !defined __SANITIZE_THREAD__
#define SS_WIDE_LOOPS __attribute__((target_clones("avx2", "default"), flatten))
#else
#define SS_WIDE_LOOPS
#endif

#include "core/base/cpu.h"

static SsCpuLevel processor_level(void) {
#ifdef __x86_64__
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
    return SS_CPU_BASELINE;
  if (!__builtin_cpu_supports("avx512f") || !__builtin_cpu_supports("avx512vl") ||
      !__builtin_cpu_supports("avx512dq") || !__builtin_cpu_supports("avx512bw"))
    return SS_CPU_AVX2;
  return SS_CPU_AVX512;
#else
  return SS_CPU_BASELINE;
#endif
}

SsCpuLevel ss_cpu_level(void) {
  const SsCpuLevel highest = processor_level();
  const char *wanted = g_getenv("SELFSAME_CPU");
  for (SsCpuLevel level = SS_CPU_PLAIN; level < highest; level++)
    if (g_strcmp0(wanted, ss_cpu_level_name(level)) == 0)
      return level;
  return highest;
}

const char *ss_cpu_level_name(SsCpuLevel level) {
  static const char *const names[SS_CPU_LEVELS] = {"plain", "baseline", "avx2", "avx512"};
  return names[level];
}

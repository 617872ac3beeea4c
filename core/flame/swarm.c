#include "core/flame/swarm.h"

SsSwarmKernel *ss_swarm_kernel(SsCpuLevel level) {
#ifdef __x86_64__
  if (level >= SS_CPU_AVX2)
    return level >= SS_CPU_AVX512 ? ss_swarm_avx512 : ss_swarm_avx2;
#endif
  return level >= SS_CPU_BASELINE ? ss_swarm_baseline : ss_swarm_plain;
}

void ss_swarm_init(SsSwarm *swarm, guint32 seed, guint32 stream) {
  swarm->random = ss_random_new(seed, stream);
  swarm->luck = (guint32)ss_random_bits(&swarm->random);
  swarm->runaways = 0;
  for (int orbit = 0; orbit < SS_SWARM; orbit++) {
    ss_swarm_restart(swarm, orbit);
    swarm->points.colour[orbit] = (float)ss_random_unit(&swarm->random);
    swarm->last_steps[orbit / SS_HAND] = -1;
  }
}

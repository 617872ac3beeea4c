/* Times the core on raw planes of RGB floats: bench-denoise NOISY CLEAN WIDTH HEIGHT SIGMA
   Prints quality, CPU level, threads, seconds and PSNR for each combination. */
#include "tests/support/scene.h"

#include <math.h>

static SsPlanes read_planes(const char *path, int width, int height) {
  char *bytes = NULL;
  gsize length = 0;
  if (!g_file_get_contents(path, &bytes, &length, NULL) ||
      length != 3 * sizeof(float) * (gsize)width * (gsize)height)
    g_error("%s does not hold three planes of that size", path);
  SsPlanes planes = copy_planes(&(SsPlanes){{0, 0, width, height}, 3, width, (float *)bytes, 0});
  g_free(bytes);
  return planes;
}

static void time_one(const SsPlanes *noisy, const SsPlanes *clean, const SsNoiseProfile *noise,
                     SsDenoiseSettings settings, SsTask task) {
  double fastest = INFINITY, spent = 0, quality = 0;
  do {
    const gint64 start = g_get_monotonic_time();
    g_auto(SsPlanes) result = denoised(noisy, noisy->area, noise, settings, task);
    const double seconds = (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    fastest = MIN(fastest, seconds);
    spent += seconds;
    quality = psnr(&result, clean);
  } while (spent < 1);
  g_print("%u %s %d %f %f\n", settings.quality, ss_cpu_level_name(task.cpu), task.threads, fastest,
          quality);
}

int main(int argc, char **argv) {
  if (argc != 6)
    g_error("usage: bench-denoise NOISY CLEAN WIDTH HEIGHT SIGMA");
  const int width = (int)g_ascii_strtoll(argv[3], NULL, 10),
            height = (int)g_ascii_strtoll(argv[4], NULL, 10);
  const SsNoiseProfile noise = ss_noise_white((float)g_ascii_strtod(argv[5], NULL) / 255, TRUE);
  g_auto(SsPlanes) noisy = read_planes(argv[1], width, height);
  g_auto(SsPlanes) clean = read_planes(argv[2], width, height);
  SsDenoiseSettings settings = usual_settings();
  const int cores = ss_task_new(0).threads;
  for (settings.quality = SS_QUALITY_FAST; settings.quality < SS_QUALITIES; settings.quality++)
    for (SsCpuLevel cpu = SS_CPU_BASELINE; cpu <= ss_cpu_level(); cpu++)
      for (int threads = 1; threads < 2 * cores; threads *= 2) {
        SsTask task = ss_task_new(MIN(threads, cores));
        task.cpu = cpu;
        time_one(&noisy, &clean, &noise, settings, task);
      }
  return 0;
}

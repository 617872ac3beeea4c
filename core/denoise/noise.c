#include "core/denoise/noise.h"

SsNoiseProfile ss_noise_white(float sigma, gboolean clipped) {
  const SsNoiseCurve level = {
      .knots = 1, .brightness = {0.5f}, .sigma = {{sigma}, {sigma}, {sigma}}};
  return (SsNoiseProfile){.scales = {level, level, level}, .clipped = clipped};
}

void ss_noise_curve_at(const SsNoiseCurve *curve, float brightness, float sigma[SS_MAX_CHANNELS]) {
  int above = 0;
  while (above < curve->knots && curve->brightness[above] <= brightness)
    above++;
  const int low = MAX(above - 1, 0), high = MIN(above, curve->knots - 1);
  const float along = low == high ? 0
                                  : (brightness - curve->brightness[low]) /
                                        (curve->brightness[high] - curve->brightness[low]);
  for (int c = 0; c < SS_MAX_CHANNELS; c++)
    sigma[c] = curve->sigma[c][low] + along * (curve->sigma[c][high] - curve->sigma[c][low]);
}

float ss_noise_curve_mean(const SsNoiseCurve *curve, int channel) {
  float sum = 0;
  for (int k = 0; k < curve->knots; k++)
    sum += curve->sigma[channel][k];
  return sum / (float)curve->knots;
}

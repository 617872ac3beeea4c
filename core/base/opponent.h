/* The orthonormal opponent colour space: luma, red against blue, and green against both.
   White noise of one strength in R, G and B has that strength in each of these. */
#pragma once

static const float SS_SQRT_THIRD = 0.57735027f, SS_SQRT_HALF = 0.70710678f,
                   SS_SQRT_SIXTH = 0.40824829f;

typedef struct {
  float c[3];
} SsColour;

static inline SsColour ss_to_opponent(SsColour rgb) {
  const float r = rgb.c[0], g = rgb.c[1], b = rgb.c[2];
  return (SsColour){
      {(r + g + b) * SS_SQRT_THIRD, (r - b) * SS_SQRT_HALF, ((r - g) + (b - g)) * SS_SQRT_SIXTH}};
}

static inline SsColour ss_from_opponent(SsColour opponent) {
  const float luma = opponent.c[0] * SS_SQRT_THIRD, red = opponent.c[1] * SS_SQRT_HALF,
              magenta = opponent.c[2] * SS_SQRT_SIXTH;
  return (SsColour){{luma + red + magenta, luma - 2 * magenta, luma - red + magenta}};
}

/* The mean of the image's own channels, from the first opponent one. */
static inline float ss_brightness(float luma, int channels) {
  return channels == 1 ? luma : luma * SS_SQRT_THIRD;
}

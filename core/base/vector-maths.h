/* Elementary functions on vectors, good to a few parts in ten million. Each reduces its argument
   and sums the first terms of the function's series. With SS_PLAIN they call the C library instead,
   as the reference that they are tested against. */
#pragma once

#include "core/base/vector.h"

#include <math.h>

#define PI ((float)G_PI)
#define TURN ((float)(2 * G_PI))

#define EACH_LANE(v, value)                                                                        \
  do {                                                                                             \
    for (int lane = 0; lane < LANES; lane++)                                                       \
      (v)[lane] = (value);                                                                         \
  } while (0)

INLINE Floats to_floats(Ints v) { return __builtin_convertvector(v, Floats); }

INLINE Floats magnitude(Floats x) { return (Floats)((Ints)x & G_MAXINT32); }

/* `x`, negated where `sign` is negative. */
INLINE Floats times_sign(Floats x, Floats sign) {
  return (Floats)((Bits)x ^ ((Bits)sign & 0x80000000));
}

INLINE Floats root(Floats x) {
#if LANES == 16
  return _mm512_sqrt_ps(x);
#elif LANES == 8
  return _mm256_sqrt_ps(x);
#else
  EACH_LANE(x, sqrtf(x[lane]));
  return x;
#endif
}

INLINE Floats nearest(Floats x) {
#if LANES == 16
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion" /* in GCC's own macro */
  return _mm512_roundscale_ps(x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
#pragma GCC diagnostic pop
#elif LANES == 8
  return _mm256_round_ps(x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
#else
  const Floats shift = times_sign(splat(0x1p23f), x); /* from where floats have no fraction */
  return choose(magnitude(x) < 0x1p23f, x + shift - shift, x);
#endif
}

INLINE Floats rounded_down(Floats x) {
  const Floats whole = nearest(x);
  return choose(whole > x, whole - 1, whole);
}

INLINE Floats truncated(Floats x) { return times_sign(rounded_down(magnitude(x)), x); }

/* With the sign of `x`, as fmod() has it. */
INLINE Floats modulo(Floats x, float period) { return x - period * truncated(x * (1 / period)); }

INLINE Bits scrambled(Bits bits) {
  bits = (bits ^ bits >> 16) * 0x7feb352d;
  bits = (bits ^ bits >> 15) * 0x846ca68b;
  return bits ^ bits >> 16;
}

/* The angle in turns, from −½ to ½. Where a float is too coarse to hold it, any angle is as likely
   as another, and one is made from its bits. */
INLINE Floats turns_of(Floats angle) {
  const Floats turns = angle * (1 / TURN);
  return choose(magnitude(turns) > 0x1p14f, to_floats((Ints)((Bits)angle * 0x9e3779b9)) * 0x1p-32f,
                turns - nearest(turns));
}

#ifdef SS_PLAIN

INLINE Floats quarter_sine(Floats turns) {
  EACH_LANE(turns, sinf(TURN * turns[lane]));
  return turns;
}

INLINE Floats exponential(Floats x) {
  EACH_LANE(x, expf(x[lane]));
  return x;
}

INLINE Floats logarithm(Floats x) {
  EACH_LANE(x, logf(x[lane]));
  return x;
}

INLINE Floats arctangent(Floats y, Floats x) {
  EACH_LANE(x, atan2f(y[lane], x[lane]));
  return x;
}

#else

/* For up to a quarter turn either way. */
INLINE Floats quarter_sine(Floats turns) {
  const Floats x = TURN * turns, x2 = x * x;
  Floats sum = 1.0f / 362880 - x2 * (1 / 39916800.0f);
  sum = sum * x2 - 1.0f / 5040;
  sum = sum * x2 + 1.0f / 120;
  sum = sum * x2 - 1.0f / 6;
  return sum * x2 * x + x;
}

/* It levels off near the limits of a float. */
INLINE Floats exponential(Floats x) {
  x = smaller(larger(x, splat(-87)), splat(88));
  const Floats doublings = nearest(x * (float)(1 / G_LN2)), rest = x - doublings * (float)G_LN2;
  Floats sum = rest * (1.0f / 720) + 1.0f / 120;
  sum = sum * rest + 1.0f / 24;
  sum = sum * rest + 1.0f / 6;
  sum = sum * rest + 0.5f;
  sum = (sum * rest + 1) * rest + 1;
  return sum * (Floats)((Bits)(__builtin_convertvector(doublings, Ints) + 127) << 23);
}

/* For x ≥ 0. At 0 it is about −88. */
INLINE Floats logarithm(Floats x) {
  const guint32 half_root_two = 0x3f3504f3;
  const Ints doublings = (Ints)((Bits)x - half_root_two) >> 23;
  const Floats rest = (Floats)((Bits)x - ((Bits)doublings << 23));
  const Floats s = (rest - 1) / (rest + 1), s2 = s * s;
  const Floats sum = ((s2 * (2.0f / 7) + 2.0f / 5) * s2 + 2.0f / 3) * s2 + 2;
  return sum * s + to_floats(doublings) * (float)G_LN2;
}

/* The angle of the point (x, y), from −π to π. */
INLINE Floats arctangent(Floats y, Floats x) {
  const Floats across = magnitude(x), up = magnitude(y);
  const Floats low = smaller(across, up), high = larger(across, up) + 1e-37f;
  const Ints near_diagonal = low > high * (float)(G_SQRT2 - 1);
  const Floats t = choose(near_diagonal, low - high, low) / choose(near_diagonal, low + high, high),
               t2 = t * t;
  Floats sum = t2 * (1.0f / 13) - 1.0f / 11;
  sum = sum * t2 + 1.0f / 9;
  sum = sum * t2 - 1.0f / 7;
  sum = sum * t2 + 1.0f / 5;
  sum = sum * t2 - 1.0f / 3;
  Floats angle = sum * t2 * t + t;
  angle = choose(near_diagonal, angle + PI / 4, angle);
  angle = choose(up > across, PI / 2 - angle, angle);
  return times_sign(choose(x < 0, PI - angle, angle), y);
}

#endif

/* These two take turns from −½ to ½. */
INLINE Floats sine_of_turns(Floats turns) {
  return times_sign(quarter_sine(smaller(magnitude(turns), 0.5f - magnitude(turns))), turns);
}

INLINE Floats cosine_of_turns(Floats turns) { return quarter_sine(0.25f - magnitude(turns)); }

INLINE Floats sine(Floats angle) { return sine_of_turns(turns_of(angle)); }

INLINE Floats cosine(Floats angle) { return cosine_of_turns(turns_of(angle)); }

INLINE Floats tangent(Floats angle) { return sine(angle) / cosine(angle); }

/* For a base of 0 or more. */
INLINE Floats raised(Floats base, float exponent) {
  return exponential(logarithm(base) * exponent);
}

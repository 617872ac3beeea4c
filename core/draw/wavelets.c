/* Wavelets' coefficients, by their usual names. */
#include "core/draw/curve.h"

#include <complex.h>
#include <math.h>

/* Durand and Kerner's iteration, for a polynomial with real coefficients from the constant up. */
static void find_roots(double complex *roots, const double *coefficients, int degree) {
  for (int i = 0; i < degree; i++)
    roots[i] = 0.5 * cexp((double complex)I * (0.4 + 2 * G_PI * i / degree));
  for (int round = 0; round < 200 * degree; round++) {
    const int i = round % degree;
    double complex value = 0, others = coefficients[degree];
    for (int k = degree; k >= 0; k--)
      value = value * roots[i] + coefficients[k];
    for (int k = 0; k < degree; k++)
      others *= k == i ? 1 : roots[i] - roots[k];
    roots[i] -= value / others;
  }
}

/* With n = count/2, the filter is (1 + z)ⁿ times a root of Σ C(n − 1 + k, k)·yᵏ, where
   y = (2 − z − 1/z)/4. Of each pair of zeros, Daubechies takes the one inside the unit circle. */
SsDilation ss_dilation_daubechies(int count) {
  const int moments = count / 2;
  double binomials[SS_MAX_BASIS / 2] = {1}, sum = 0;
  double complex roots[SS_MAX_BASIS / 2], filter[SS_MAX_BASIS] = {1};
  for (int k = 1; k < moments; k++)
    binomials[k] = binomials[k - 1] * (moments - 1 + k) / k;
  find_roots(roots, binomials, moments - 1);
  for (int factor = 0; factor < count - 1; factor++) {
    const double complex middle = factor < moments - 1 ? 1 - 2 * roots[factor] : -1,
                         zero = middle + csqrt(middle * middle - 1);
    for (int k = factor + 1; k > 0; k--)
      filter[k] -= (cabs(zero) > 1 ? 1 / zero : zero) * filter[k - 1];
  }
  SsDilation dilation = {count};
  for (int k = 0; k < count; k++)
    sum += creal(filter[k]);
  for (int k = 0; k < count; k++)
    dilation.a[k] = 2 * creal(filter[k]) / sum;
  return dilation;
}

gboolean ss_dilation_named(SsDilation *dilation, const char *name) {
  static const struct {
    const char *start;
    int each, most; /* coefficients for each unit of the number, and of these */
  } families[] = {{"db", 2, SS_MAX_BASIS},
                  {"daub", 1, SS_MAX_BASIS},
                  {"d", 1, SS_MAX_BASIS},
                  {"w", 1, SS_MAX_BASIS},
                  {"sym", 2, 6}};
  const double seven = sqrt(7);
  if (g_ascii_strcasecmp(name, "coif1") == 0) {
    *dilation = (SsDilation){6,
                             {(1 - seven) / 16, (5 + seven) / 16, (7 + seven) / 8, (7 - seven) / 8,
                              (1 - seven) / 16, (seven - 3) / 16}};
    return TRUE;
  }
  name = g_ascii_strcasecmp(name, "haar") == 0 ? "db1" : name;
  for (gsize i = 0; i < G_N_ELEMENTS(families); i++) {
    const gsize length = strlen(families[i].start);
    guint64 number = 0;
    if (g_ascii_strncasecmp(name, families[i].start, length) == 0 &&
        g_ascii_string_to_unsigned(name + length, 10, 1,
                                   (guint64)(families[i].most / families[i].each), &number, NULL) &&
        (int)number * families[i].each % 2 == 0) {
      *dilation = ss_dilation_daubechies((int)number * families[i].each);
      return TRUE;
    }
  }
  return FALSE;
}

#include "core/ifs/dimension.h"

#include <math.h>
#include <string.h>

enum { BISECTIONS = 40 };

static const double HIGHEST_DIMENSION = 64;

/* The scale of a map that scales evenly, else −1. */
static double similarity_ratio(const SsAffine *w, int axes) {
  const double norm = ss_affine_norm(w);
  double squares = 0;
  for (int i = 0; i < 9; i++)
    squares += w->m[i / 3][i % 3] * w->m[i / 3][i % 3];
  const double mean = sqrt(squares / axes);
  return norm <= 1.005 * mean ? mean : -1;
}

/* Whether the matrix's powers grow: whether I − M fails to eliminate with positive pivots. */
static gboolean grows(double (*matrix)[SS_MAX_PARTS], int size) {
  for (int k = 0; k < size; k++) {
    if (matrix[k][k] >= 1)
      return TRUE;
    for (int i = k + 1; i < size; i++)
      for (int j = k + 1; j < size; j++)
        matrix[i][j] += matrix[i][k] * matrix[k][j] / (1 - matrix[k][k]);
  }
  return FALSE;
}

/* The direction of a line that holds every map's whole image, as for the Cantor set; else 0. */
static SsPoint common_line(const SsCode *code) {
  SsPoint line = {0};
  for (int i = 0; i < 3 * ss_code_count(code); i++) {
    const SsAffine *w = &ss_code_map(code, i / 3)->affine, *first = &ss_code_map(code, 0)->affine;
    const SsPoint way =
        i % 3 < 2 ? (SsPoint){w->m[0][i % 3], w->m[1][i % 3], 0}
                  : (SsPoint){w->m[0][3] - first->m[0][3], w->m[1][3] - first->m[1][3], 0};
    const double length = hypot(way.x, way.y);
    if (fabs(line.x * way.y - line.y * way.x) > 1e-9 * length)
      return (SsPoint){0};
    if (length > 0)
      line = (SsPoint){way.x / length, way.y / length, 0};
  }
  return line;
}

static double ratio_along(const SsAffine *w, SsPoint line) {
  return ss_point_distance(ss_affine_apply(w, line), ss_affine_apply(w, (SsPoint){0}));
}

double ss_similarity_dimension(const SsCode *code) {
  if (code->flame)
    return -1;
  const int parts = (int)code->parts->len, axes = ss_code_is_flat(code) ? 2 : 3;
  const SsPoint line = axes == 2 ? common_line(code) : (SsPoint){0};
  guint64 reach[SS_MAX_PARTS] = {0};
  g_autofree double *ratios = g_new0(double, code->maps->len);
  for (int part = 0; part < parts; part++)
    reach[part] = ss_code_reach(code, part);
  for (int i = 0; i < ss_code_count(code); i++) {
    const SsMap *map = ss_code_map(code, i);
    if (reach[0] >> map->part & reach[map->source] >> map->part & 1)
      ratios[i] = line.x != 0 || line.y != 0 ? ratio_along(&map->affine, line)
                                             : similarity_ratio(&map->affine, axes);
    if (ratios[i] < 0)
      return -1;
  }
  double low = 0, high = HIGHEST_DIMENSION, matrix[SS_MAX_PARTS][SS_MAX_PARTS];
  for (int step = 0; step < BISECTIONS; step++) {
    const double middle = (low + high) / 2;
    memset(matrix, 0, sizeof matrix);
    for (int i = 0; i < ss_code_count(code); i++)
      matrix[ss_code_map(code, i)->part][ss_code_map(code, i)->source] += pow(ratios[i], middle);
    *(grows(matrix, parts) ? &low : &high) = middle;
  }
  return high < HIGHEST_DIMENSION ? low : -1;
}

/* Falconer's singular value function: how a map scales the size of a set of this dimension. A map
   that squashes to a line counts as a little wide, or a fern would have no stem. */
static double size_factor(const SsAffine *w, double dimension) {
  const double longer = MAX(ss_affine_norm(w), 0.01),
               shorter = MAX(fabs(ss_affine_area(w)) / longer, 0.15 * longer);
  return dimension <= 1 ? pow(longer, dimension) : longer * pow(shorter, dimension - 1);
}

static double total_size(const SsCode *code, int part, double dimension) {
  double total = 0;
  for (int i = 0; i < ss_code_count(code); i++)
    if (ss_code_map(code, i)->part == part)
      total += size_factor(&ss_code_map(code, i)->affine, dimension);
  return total;
}

static void share_part(const SsCode *code, int part, gboolean evenly, double *probabilities) {
  double low = 0, high = 2, given = 0, left = 0;
  for (int step = 0; step < BISECTIONS / 2; step++) {
    const double middle = (low + high) / 2;
    *(total_size(code, part, middle) > 1 ? &low : &high) = middle;
  }
  const double total = total_size(code, part, high);
  for (int i = 0; i < ss_code_count(code); i++) {
    const SsMap *map = ss_code_map(code, i);
    if (map->part == part) {
      probabilities[i] = size_factor(&map->affine, high) / total;
      given += map->weight;
      left += map->weight > 0 ? probabilities[i] : 0;
    }
  }
  /* Given weights divide what the automatic maps leave. */
  for (int i = 0; i < ss_code_count(code) && !evenly; i++)
    if (ss_code_map(code, i)->part == part && ss_code_map(code, i)->weight > 0)
      probabilities[i] = MAX(left * ss_code_map(code, i)->weight / given, 1e-12);
}

void ss_probabilities(const SsCode *code, gboolean evenly, double *probabilities) {
  for (guint part = 0; part < code->parts->len; part++)
    share_part(code, (int)part, evenly, probabilities);
}

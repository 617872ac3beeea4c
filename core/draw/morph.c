#include "core/draw/morph.h"

#include "core/base/random.h"
#include "core/ifs/dimension.h"
#include "core/ifs/prepare.h"
#include "core/ifs/system.h"

#include <math.h>

enum { ANCHOR_TRIALS = 2000 };

static const double NO_WEIGHT = 1e-12;

/* Also turns automatic weights into numbers, which can be interpolated. */
static gboolean normalise(SsCode *code, GError **error) {
  g_auto(SsSystem) system = {0};
  if (!ss_system_init(&system, code, SS_COLOUR_MAP, FALSE, error))
    return FALSE;
  g_autofree double *probabilities = g_new0(double, code->maps->len);
  const SsPart *part = &system.parts[0];
  const double size = MAX(part->box.high.x - part->box.low.x, part->box.high.y - part->box.low.y),
               scale = size > 1e-9 ? 2 / size : 1;
  const SsAffine change = {{{scale, 0, 0, -scale * part->centre.x},
                            {0, scale, 0, -scale * part->centre.y},
                            {0, 0, scale, -scale * part->centre.z}}};
  ss_probabilities(code, FALSE, probabilities);
  for (int i = 0; i < ss_code_count(code); i++)
    ss_code_map(code, i)->weight = probabilities[i];
  return ss_code_transform(code, change, error);
}

/* A part that a code lacks is only ever shrunk to a point there, so any will do. */
static gboolean borrow_parts(SsCode *code, const SsCode *lender, GError **error) {
  for (int part = 0; part < (int)lender->parts->len; part++) {
    if (part == (int)code->parts->len && !ss_code_add_part(code, lender->parts->pdata[part], error))
      return FALSE;
    const gboolean lacks = ss_code_count_in(code, part) == 0;
    for (int i = 0; lacks && i < ss_code_count(lender); i++)
      if (ss_code_map(lender, i)->part == part &&
          !ss_code_add(code, *ss_code_map(lender, i), error))
        return FALSE;
  }
  return TRUE;
}

static gboolean are_alike(const SsMap *a, const SsMap *b) {
  return a->part == b->part && a->source == b->source;
}

static double distance(const SsMap *a, const SsMap *b) {
  double squares = ss_affine_area(&a->affine) * ss_affine_area(&b->affine) < 0 ? 0.3 : 0;
  for (int i = 0; i < 12; i++)
    squares += pow(a->affine.m[i / 4][i % 4] - b->affine.m[i / 4][i % 4], 2);
  return squares;
}

/* A map to the point of the part's attractor that is nearest to where `like` puts its middle. */
static SsMap point_map(const SsCode *code, const SsMap *like) {
  const SsPoint wanted = ss_affine_apply(&like->affine, (SsPoint){0});
  SsPoint points[SS_MAX_PARTS] = {0}, nearest = {0};
  SsRandom random = ss_random_new(0, 0);
  double least = INFINITY;
  for (int trial = 0; trial < ANCHOR_TRIALS; trial++) {
    const SsMap *map = ss_code_map(code, ss_random_below(&random, ss_code_count(code)));
    const SsPoint point = points[map->part] = ss_affine_apply(&map->affine, points[map->source]);
    if (map->part == like->part && trial > ANCHOR_TRIALS / 4 &&
        ss_point_distance(point, wanted) < least) {
      nearest = point;
      least = ss_point_distance(point, wanted);
    }
  }
  return (SsMap){{{{0, 0, 0, nearest.x}, {0, 0, 0, nearest.y}, {0, 0, 0, nearest.z}}},
                 NO_WEIGHT,
                 like->part,
                 like->source};
}

static double travel(const SsCode *slots, int slot, const SsMap *map) {
  return sqrt(map->weight) * distance(map, ss_code_map(slots, slot));
}

/* Early choices leave bad slots to the last maps, so pairs trade while that shortens their ways. */
static void trade_slots(const SsCode *slots, const SsCode *code, int *slot_of) {
  const int count = ss_code_count(code);
  for (int round = 0, traded = TRUE; traded && round * count < SS_MAX_MAPS; round++) {
    traded = FALSE;
    for (int pair = 0; pair < count * count; pair++) {
      const SsMap *a = ss_code_map(code, pair / count), *b = ss_code_map(code, pair % count);
      const int own = slot_of[pair / count], other = slot_of[pair % count];
      if (a < b && are_alike(a, b) &&
          travel(slots, other, a) + travel(slots, own, b) <
              travel(slots, own, a) + travel(slots, other, b) - 1e-9) {
        slot_of[pair / count] = other;
        slot_of[pair % count] = own;
        traded = TRUE;
      }
    }
  }
}

/* Gives each of `code`'s maps, largest first, the nearest slot that is still free, or a new one. */
static gboolean take_slots(SsCode *slots, const SsCode *code, int *slot_of, GError **error) {
  g_autofree gboolean *taken = g_new0(gboolean, SS_MAX_MAPS);
  for (int i = 0; i < ss_code_count(code); i++)
    slot_of[i] = -1;
  for (int round = 0; round < ss_code_count(code); round++) {
    int next = -1, best = -1;
    for (int i = 0; i < ss_code_count(code); i++)
      if (slot_of[i] < 0 &&
          (next < 0 || ss_code_map(code, i)->weight > ss_code_map(code, next)->weight))
        next = i;
    const SsMap *map = ss_code_map(code, next);
    double least = INFINITY;
    for (int slot = 0; slot < ss_code_count(slots); slot++)
      if (!taken[slot] && are_alike(map, ss_code_map(slots, slot)) &&
          distance(map, ss_code_map(slots, slot)) < least) {
        least = distance(map, ss_code_map(slots, slot));
        best = slot;
      }
    if (best < 0 && !ss_code_add(slots, *map, error))
      return FALSE;
    slot_of[next] = best < 0 ? ss_code_count(slots) - 1 : best;
    taken[slot_of[next]] = TRUE;
  }
  trade_slots(slots, code, slot_of);
  for (int i = 0; i < ss_code_count(code); i++)
    *ss_code_map(slots, slot_of[i]) = *ss_code_map(code, i);
  return TRUE;
}

static void fill_slots(SsCode *code, const SsCode *slots, const int *slot_of) {
  GArray *maps = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(SsMap)), slots->maps->len);
  for (int i = 0; i < ss_code_count(code); i++)
    g_array_index(maps, SsMap, slot_of[i]) = *ss_code_map(code, i);
  for (int slot = 0; slot < ss_code_count(slots); slot++)
    if (g_array_index(maps, SsMap, slot).weight == 0)
      g_array_index(maps, SsMap, slot) = point_map(code, ss_code_map(slots, slot));
  g_array_unref(code->maps);
  code->maps = maps;
}

gboolean ss_morph_align(SsCode **codes, int count, GError **error) {
  g_autofree int(*slot_of)[SS_MAX_MAPS] = g_malloc_n((gsize)count, sizeof *slot_of);
  for (int i = 0; i < count; i++)
    if (!normalise(codes[i], error))
      return FALSE;
  for (int i = 0; i < count * count; i++)
    if (!borrow_parts(codes[i / count], codes[i % count], error))
      return FALSE;
  /* The first code keeps its order, and so its colours. */
  g_autoptr(SsCode) slots = ss_code_copy(codes[0]);
  for (int i = 0; i < count; i++)
    if (!take_slots(slots, codes[i], slot_of[i], error))
      return FALSE;
  for (int i = 0; i < count; i++)
    fill_slots(codes[i], slots, slot_of[i]);
  return TRUE;
}

SsCode *ss_morph_between(const SsCode *from, const SsCode *to, double share, GError **error) {
  g_autoptr(SsCode) code = ss_code_copy(from);
  for (int i = 0; i < ss_code_count(code); i++) {
    SsMap *map = ss_code_map(code, i);
    const SsMap *other = ss_code_map(to, i);
    map->affine = ss_affine_between(map->affine, other->affine, share);
    /* By their roots, so that a growing map's weight keeps pace with its area. */
    map->weight = pow((1 - share) * sqrt(map->weight) + share * sqrt(other->weight), 2);
  }
  /* Halfway between two shapes lies a smaller one. */
  return from == to || normalise(code, error) ? g_steal_pointer(&code) : NULL;
}

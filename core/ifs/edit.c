#include "core/ifs/edit.h"

#include "core/base/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const double DEGREES = 180 / G_PI;

SsBox ss_shape_box(SsBox box) {
  const double width = box.high.x - box.low.x, height = box.high.y - box.low.y;
  const double x = (box.low.x + box.high.x) / 2, y = (box.low.y + box.high.y) / 2;
  const double least = MAX(width, height) > 1e-9 * (1 + hypot(x, y)) ? MAX(width, height) / 4 : 1;
  const double right = MAX(width, least) / 2, up = MAX(height, least) / 2;
  return (SsBox){{x - right, y - up, 0}, {x + right, y + up, 0}};
}

static SsAffine box_frame(SsBox box) {
  return ss_affine_compose(
      ss_translation((box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2),
      ss_scaling((box.high.x - box.low.x) / 2, (box.high.y - box.low.y) / 2));
}

SsShape ss_shape_of(const SsAffine *map, SsBox box) {
  const SsAffine w = ss_affine_compose(*map, box_frame(box));
  return (SsShape){{w.m[0][3], w.m[1][3], 0}, {w.m[0][0], w.m[1][0], 0}, {w.m[0][1], w.m[1][1], 0}};
}

SsAffine ss_shape_map(SsShape shape, SsBox box) {
  const SsAffine frame = box_frame(box);
  SsAffine inverse = SS_IDENTITY;
  ss_affine_invert(&frame, &inverse);
  return ss_affine_compose(ss_affine_flat(shape.right.x, shape.up.x, shape.right.y, shape.up.y,
                                          shape.centre.x, shape.centre.y),
                           inverse);
}

static SsPoint plus(SsPoint a, SsPoint b, double times) {
  return (SsPoint){a.x + times * b.x, a.y + times * b.y, 0};
}

SsPoint ss_shape_point(SsShape shape, double right, double up) {
  return plus(plus(shape.centre, shape.right, right), shape.up, up);
}

SsShape ss_shape_change(SsShape shape, SsAffine change) {
  change.m[0][3] = change.m[1][3] = 0;
  return (SsShape){shape.centre, ss_affine_apply(&change, shape.right),
                   ss_affine_apply(&change, shape.up)};
}

/* The part of `move` along `arm`; all of it if the arm has no direction. */
static SsPoint along(SsPoint move, SsPoint arm) {
  const double square = arm.x * arm.x + arm.y * arm.y;
  return square > 0 ? plus((SsPoint){0}, arm, (move.x * arm.x + move.y * arm.y) / square) : move;
}

SsShape ss_shape_drag(SsShape shape, SsHandle handle, SsPoint from, SsPoint to, gboolean snap) {
  const SsPoint move = plus(to, from, -1), start = plus(from, shape.centre, -1),
                end = plus(to, shape.centre, -1);
  const double turn = DEGREES * (atan2(end.y, end.x) - atan2(start.y, start.x));
  const double scale =
      hypot(start.x, start.y) > 0 ? hypot(end.x, end.y) / hypot(start.x, start.y) : 1;
  switch (handle) {
  case SS_HANDLE_SCALE:
    return ss_shape_change(shape, ss_scaling(scale, scale));
  case SS_HANDLE_ROTATE:
    return ss_shape_change(shape, ss_rotation(snap ? 15 * round(turn / 15) : turn));
  case SS_HANDLE_WIDTH:
    return (SsShape){shape.centre, plus(shape.right, along(move, shape.right), 1), shape.up};
  case SS_HANDLE_HEIGHT:
    return (SsShape){shape.centre, shape.right, plus(shape.up, along(move, shape.up), 1)};
  case SS_HANDLE_SHEAR: /* which sits on the bottom side */
    return (SsShape){shape.centre, shape.right, plus(shape.up, along(move, shape.right), -1)};
  default:
    shape.centre = plus(
        shape.centre,
        !snap ? move
              : along(move, fabs(move.x) > fabs(move.y) ? (SsPoint){1, 0, 0} : (SsPoint){0, 1, 0}),
        1);
    return shape;
  }
}

static SsAffine arms_of(SsShape shape) {
  return (SsAffine){
      {{shape.right.x, shape.up.x, 0, 0}, {shape.right.y, shape.up.y, 0, 0}, {0, 0, 1, 0}}};
}

SsShape ss_shape_follow(SsShape shape, SsShape before, SsShape after) {
  const SsAffine old = arms_of(before);
  SsAffine back;
  shape.centre = plus(shape.centre, plus(after.centre, before.centre, -1), 1);
  if (!ss_affine_invert(&old, &back))
    return shape;
  const SsAffine change = ss_affine_compose(arms_of(after), back);
  const gboolean turns =
      fabs(change.m[0][0] - change.m[1][1]) + fabs(change.m[0][1] + change.m[1][0]) < 1e-6;
  const SsAffine arms =
      turns ? ss_affine_compose(change, arms_of(shape))
            : ss_affine_compose(arms_of(shape), ss_affine_compose(back, arms_of(after)));
  return (SsShape){shape.centre, {arms.m[0][0], arms.m[1][0], 0}, {arms.m[0][1], arms.m[1][1], 0}};
}

SsCode *ss_code_random(const char *name, GRand *random) {
  SsCode *code = ss_code_new(name);
  const int count = g_rand_int_range(random, 2, 6);
  const double dimension = g_rand_double_range(random, 1.55, 1.9),
               lead = g_rand_double_range(random, 1.0 / count, 0.8);
  for (int i = 0; i < count; i++) {
    /* One map that outweighs the others gives spirals and fronds. */
    const double scale = pow(i == 0 ? lead : (1 - lead) / (count - 1), 1 / dimension),
                 around = 2 * G_PI * (i + g_rand_double(random) / 2) / count;
    const double turn = i == 0 ? 50 : 180, squash = g_rand_double_range(random, 0.8, 1);
    const SsPose pose = {cos(around),
                         sin(around),
                         g_rand_double_range(random, -turn, turn),
                         scale,
                         scale * (i == 0                   ? 1
                                  : g_rand_boolean(random) ? squash
                                                           : -squash),
                         0};
    ss_code_add(code, (SsMap){.affine = ss_pose_affine(pose)}, NULL);
  }
  return code;
}

void ss_code_mutate(SsCode *code, int part, double size, GRand *random) {
  for (int i = 0; i < ss_code_count(code); i++) {
    SsMap *map = ss_code_map(code, i);
    double nudge[5];
    for (gsize n = 0; n < G_N_ELEMENTS(nudge); n++)
      nudge[n] = g_rand_double_range(random, -1, 1);
    /* What a map near scale 1 does is repeated many times over, so it gets a smaller nudge. */
    const double before = ss_affine_norm(&map->affine),
                 amount = before < 1 ? MIN(2 * (1 - before), 1) : 1;
    const SsAffine change =
        ss_affine_compose(ss_rotation(12 * amount * nudge[0]),
                          ss_scaling(1 + 0.08 * amount * nudge[1], 1 + 0.08 * amount * nudge[2]));
    SsPoint pivot = {0};
    ss_affine_fixed_point(&map->affine, &pivot);
    if (map->source != part)
      pivot = ss_affine_apply(&map->affine, (SsPoint){0});
    const SsAffine back = ss_translation(pivot.x + 0.03 * size * amount * nudge[3],
                                         pivot.y + 0.03 * size * amount * nudge[4]);
    if (map->part == part)
      map->affine =
          ss_affine_compose(ss_affine_compose(back, change),
                            ss_affine_compose(ss_translation(-pivot.x, -pivot.y), map->affine));
  }
}

void ss_code_remove(SsCode *code, int index) {
  ss_code_remove_map(code, index);
  const guint64 used = ss_code_reach(code, 0);
  for (int part = (int)code->parts->len - 1; part > 0; part--) {
    if (used >> part & 1)
      continue;
    g_ptr_array_remove_index(code->parts, (guint)part);
    for (int i = ss_code_count(code) - 1; i >= 0; i--) {
      SsMap *map = ss_code_map(code, i);
      const gboolean goes = map->part == part;
      map->part -= map->part > part;
      map->source -= map->source > part;
      if (goes)
        g_array_remove_index(code->maps, (guint)i);
    }
  }
}

gboolean ss_code_graft(SsCode *code, int part, const SsCode *other, SsAffine place,
                       GError **error) {
  const int first = (int)code->parts->len;
  if (code->flame || other->flame)
    return ss_fail(error, _("A flame cannot be joined with another fractal."));
  for (guint p = 0; p < other->parts->len; p++)
    if (!ss_code_add_part(code, p == 0 ? other->name : other->parts->pdata[p], error))
      return FALSE;
  for (int i = 0; i < ss_code_count(other); i++) {
    const SsMap *map = ss_code_map(other, i);
    if (!ss_code_add(
            code, (SsMap){map->affine, map->weight, first + map->part, first + map->source}, error))
      return FALSE;
  }
  return ss_code_add(code, (SsMap){place, 0, part, first}, error);
}

gboolean ss_code_make_scene(SsCode *code, GError **error) {
  gboolean recurs = FALSE;
  for (int i = 0; i < ss_code_count(code); i++)
    recurs |= ss_code_map(code, i)->source == 0;
  const int old = (int)code->parts->len;
  if (!recurs || code->flame)
    return TRUE;
  if (!ss_code_add_part(code, "scene", error))
    return FALSE;
  ss_code_show_part(code, old);
  return ss_code_add(code, (SsMap){ss_affine_flat(1, 0, 0, 1, 0, 0), 0, 0, old}, error);
}

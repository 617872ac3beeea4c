#include "core/ifs/formats.h"
#include "core/ifs/rows.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

typedef enum { X, Y, THETA, SCALE, ASYM, SHEAR, FLIP, PROB, CENTER_X, CENTER_Y, KEYS } Key;

static const char *const KEY_NAMES[KEYS] = {"x",     "y",    "theta", "scale",    "asym",
                                            "shear", "flip", "prob",  "center_x", "center_y"};

/* GIMP's map is p′ = R·S·D·(p − centre) + (x, y) with y down, and its weight goes with its area. */
static SsMap map_of(const double *value) {
  const SsAffine distortion = ss_affine_flat(value[ASYM], value[SHEAR], 0, 1 / value[ASYM], 0, 0);
  const SsAffine steps[] = {
      ss_scaling(1, -1),
      ss_translation(-value[CENTER_X], -value[CENTER_Y]),
      distortion,
      ss_scaling(value[FLIP] != 0 ? -value[SCALE] : value[SCALE], value[SCALE]),
      ss_rotation(-value[THETA] * 180 / G_PI),
      ss_translation(value[X], value[Y]),
      ss_scaling(1, -1),
  };
  SsMap map = {.affine = SS_IDENTITY};
  for (gsize i = 0; i < G_N_ELEMENTS(steps); i++)
    map.affine = ss_affine_compose(steps[i], map.affine);
  map.weight = fmax(value[PROB], 0) * fmax(fabs(ss_affine_area(&map.affine)), 0.01);
  return map;
}

static Key key_of(const char *word) {
  Key key = X;
  while (key < KEYS && strcmp(word, KEY_NAMES[key]) != 0)
    key++;
  return key;
}

/* Colours and the settings of GIMP's own renderer are passed over. */
SsCode *ss_ifs_compose_read(const char *text, GError **error) {
  static const double blank[CENTER_X] = {[SCALE] = 0.5, [ASYM] = 1, [PROB] = 1};
  g_autoptr(SsCode) code = ss_code_new(_("IFS Fractal"));
  double value[KEYS] = {[CENTER_X] = 0.5, [CENTER_Y] = 0.5};
  SsScanner scanner = {text, 1};
  Key awaited = KEYS;
  gboolean good = TRUE;
  int depth = 0;
  for (char *next = ss_next_word(&scanner, "", '#'); next;
       next = good ? ss_next_word(&scanner, "", '#') : NULL) {
    g_autofree char *word = next;
    if (awaited != KEYS)
      good = ss_number_at(word, &value[awaited], scanner.line, error) &&
             (awaited != ASYM || value[ASYM] != 0 ||
              ss_fail_at(error, scanner.line, _("“asym” must not be 0.")));
    else if (*word == '{' && depth == 0)
      memcpy(value, blank, sizeof blank);
    else if (*word == '}' && depth <= 1)
      good = depth == 1 ? ss_add_at(code, map_of(value), scanner.line, error)
                        : ss_fail_at(error, scanner.line, _("This } closes nothing."));
    depth += (*word == '{') - (*word == '}');
    awaited = key_of(word);
  }
  if (good && depth > 0)
    good = ss_fail_at(error, scanner.line, _("The last element has no closing }."));
  return good ? g_steal_pointer(&code) : NULL;
}

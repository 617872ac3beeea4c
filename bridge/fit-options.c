#include "bridge/fit-options.h"

#include "bridge/effects.h"
#include "bridge/render-options.h"
#include "core/base/error.h"

#include <glib/gi18n-lib.h>

const SsOption SS_FIT_OPTIONS[] = {
    {SS_OPTION_INTEGER, "maps", N_("_Maps (0 picks)"),
     N_("The most maps that the code may have. 0 weighs their number against the fit"),
     .highest = SS_MAX_FIT_MAPS},
    {SS_OPTION_NUMBER, "effort", N_("_Effort"),
     N_("Twice the effort searches twice as long, unless the fit is exact sooner"), .standard = 1,
     .lowest = 0.05, .highest = 1000, .slider_lowest = 0.25, .slider_highest = 10},
    SS_SEED_OPTION,
    {SS_OPTION_NEW_FILE, "file", N_("Save as"),
     N_("A file to receive the code as one Fractint entry, in the layer's pixels from the bottom "
        "left")},
    SS_SHAPE_OPTION,
    {.name = NULL},
};

gboolean ss_fit_read_config(SsFitSettings *settings, SsMask *shape, GObject *config,
                            GimpDrawable *subject, GError **error) {
  g_auto(SsDrawable) opened = ss_drawable_open_shown(subject);
  int source = 0;
  *settings = (SsFitSettings){ss_option_integer(config, "maps"), ss_option_number(config, "effort"),
                              (guint32)ss_option_integer(config, "seed")};
  if (settings->maps == 1)
    return ss_fail(error, _("One map can only draw a point. Allow two or more."));
  if (ss_rect_is_empty(opened.selected))
    return ss_fail(error, _("The selection lies outside the layer."));
  return ss_option_choice(config, SS_FIT_OPTIONS, "shape", &source, error) &&
         ss_shape_read(shape, &opened, (SsShapeSource)source, error);
}

SsCode *ss_fit_fractal(const SsFit *fit, SsRect layer) {
  SsCode *code = ss_code_copy(fit->code);
  ss_code_transform(code, ss_translation(-layer.x, ss_rect_bottom(layer)), NULL);
  ss_render_store_framing(
      code, (SsFraming){MIN(layer.width, layer.height), layer.width / 2.0, layer.height / 2.0});
  ss_code_set(code, "palette", "autumn");
  if (!fit->shaded)
    ss_code_set(code, "shading", "solid");
  return code;
}

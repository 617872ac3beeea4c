#include "bridge/fit/options.h"

#include "bridge/common/effects.h"
#include "bridge/fit/colours.h"
#include "bridge/ifs/options.h"
#include "core/base/error.h"

#include <glib/gi18n-lib.h>

#define FIELD(member) SS_FIELD(SsFitRequest, member)

const SsOption SS_FIT_OPTIONS[] = {
    {SS_OPTION_INTEGER, "maps", N_("_Maps"),
     N_("The most maps that the code may have. 0 weighs their number against the fit"),
     .highest = SS_MAX_FIT_MAPS, FIELD(settings.maps), .zero = N_("Auto")},
    {SS_OPTION_NUMBER, "effort", N_("_Effort"),
     N_("Twice the effort searches twice as long, unless the fit is exact sooner"),
     .default_value = 1, .lowest = 0.05, .highest = 1000, .slider_lowest = 0.25,
     .slider_highest = 10, FIELD(settings.effort)},
    SS_SEED_OPTION(FIELD(settings.seed)),
    {SS_OPTION_NEW_FILE, "file", N_("Save as"),
     N_("A file to receive the code as one Fractint entry, in the layer's pixels from the bottom "
        "left"),
     FIELD(file)},
    SS_SHAPE_OPTION(FIELD(source)),
    {.name = NULL},
};

void ss_fit_request_clear(SsFitRequest *request) { ss_options_clear(request, SS_FIT_OPTIONS); }

gboolean ss_fit_read_config(SsFitSettings *settings, SsMask *shape, GObject *config,
                            GimpDrawable *subject, GError **error) {
  g_auto(SsDrawable) opened = ss_drawable_open_shown(subject);
  g_auto(SsFitRequest) request = {0};
  const gboolean valid = ss_options_read(&request, SS_FIT_OPTIONS, config, error);
  *settings = request.settings;
  if (!valid)
    return FALSE;
  if (settings->maps == 1)
    return ss_fail(error, _("One map can only draw a point. Allow two or more."));
  if (ss_rect_is_empty(opened.selected))
    return ss_fail(error, _("The selection lies outside the layer."));
  return ss_shape_read(shape, &opened, request.source, error);
}

SsCode *ss_fit_fractal(const SsFittedFractal *fit, GimpDrawable *subject, SsRect layer) {
  SsCode *code = ss_code_copy(fit->code);
  ss_code_transform(code, ss_translation(-layer.x, ss_rect_bottom(layer)), NULL);
  ss_render_store_framing(
      code, (SsFraming){MIN(layer.width, layer.height), layer.width / 2.0, layer.height / 2.0});
  char thickness[G_ASCII_DTOSTR_BUF_SIZE];
  if (fit->spread > 0)
    ss_code_set(code, "thickness",
                g_ascii_formatd(thickness, sizeof thickness, "%.3f",
                                MIN(200 * fit->spread / MIN(layer.width, layer.height), 5)));
  ss_fit_take_colours(code, fit, subject);
  if (!fit->shaded)
    ss_code_set(code, "shading", "solid");
  return code;
}

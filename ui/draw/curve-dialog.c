#include "bridge/draw/strokes.h"
#include "ui/draw/dialogs.h"
#include "ui/draw/easel.h"

#include <glib/gi18n-lib.h>

gboolean ss_curve_dialog(GimpProcedure *procedure, GObject *config, SsStage *stage) {
  SsEasel easel = {&SS_CURVE, config, stage, .data = &easel};
  /* Points left from another day would hide the path that the user has just drawn. */
  if (ss_stage_has_path(stage))
    g_object_set(config, "points", "", NULL);
  ss_easel_open(&easel, procedure);
  ss_notebook_add(
      easel.notebook, _("Curve"),
      ss_box_new(
          GTK_ORIENTATION_VERTICAL, ss_easel_options(&easel, SS_NAMES("kind", "line-width")),
          ss_easel_options_when(&easel, "kind", SS_NAMES("b-spline", "bezier"), SS_NAMES("degree")),
          ss_easel_options_when(&easel, "kind", SS_NAMES("subdivision", "scaling", "wavelet"),
                                SS_NAMES("coefficients")),
          ss_easel_options_when(&easel, "kind",
                                SS_NAMES("b-spline", "bezier", "interpolating", "subdivision"),
                                SS_NAMES("points", "closed")),
          ss_easel_options_when(&easel, "kind", SS_NAMES("scaling", "wavelet"), SS_NAMES("axis")),
          NULL));
  return ss_easel_run(&easel);
}

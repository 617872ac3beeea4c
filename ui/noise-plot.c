#include "ui/noise-plot.h"

#include "ui/plot.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Luma, or the two chroma channels together, on the 0–255 scale. */
static void add_curve(GtkWidget *plot, const SsNoiseCurve *curve, SsSeries series) {
  /* A dark frame's tones would all crowd at the left edge. */
  const double lightest = curve->brightness[curve->knots - 1],
               span = lightest > 0 && lightest < 0.1 ? 1.25 * lightest : 1;
  double x[SS_NOISE_KNOTS + 2] = {0}, y[SS_NOISE_KNOTS + 2] = {0};
  series.count = curve->knots + 2;
  for (int i = 0; i < series.count; i++) {
    const int knot = CLAMP(i - 1, 0, curve->knots - 1);
    x[i] = CLAMP((double)curve->brightness[knot] / span, 0, 1);
    y[i] = 255 * (series.coloured
                      ? (double)hypotf(curve->sigma[1][knot], curve->sigma[2][knot]) / G_SQRT2
                      : (double)curve->sigma[0][knot]);
  }
  x[0] = 0;
  x[series.count - 1] = 1;
  series.x = x;
  series.y = y;
  ss_plot_add(plot, series);
}

GtkWidget *ss_noise_plot_new(void) {
  GtkWidget *plot = ss_plot_new(_("Noise profile"), FALSE,
                                _("The noise against brightness, as the sigma of equally strong "
                                  "white noise. Chroma is orange"));
  g_object_set(plot, "width-request", 320, NULL);
  return plot;
}

void ss_noise_plot_set(GtkWidget *plot, const SsNoiseProfile *profile, int channels) {
  const char *names[2][SS_NOISE_SCALES] = {{_("fine"), _("medium"), _("coarse")}, {_("chroma")}};
  ss_plot_reset(plot, _("dark"), _("light"));
  for (int chroma = 0; profile && chroma <= (channels > 1); chroma++)
    for (int s = 0; s < SS_NOISE_SCALES; s++)
      add_curve(plot, &profile->scales[s],
                (SsSeries){names[chroma][s], (SsPlotStyle)(SS_PLOT_SOLID + s), chroma});
}

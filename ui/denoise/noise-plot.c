#include "ui/denoise/noise-plot.h"

#include "ui/common/plot.h"
#include "ui/common/widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const char BY_SIZE[] = "by-size", BY_TONE[] = "by-tone";

/* Luma, or the two chroma channels together, on the 0–255 scale. */
static double sigma_of(SsChannelKind kind, float luma, float red, float magenta) {
  return 255 * (kind == SS_LUMA ? (double)luma : (double)hypotf(red, magenta) / G_SQRT2);
}

static void add_spectrum(GtkWidget *plot, const SsSpectrum *spectrum, SsChannelKind kind) {
  double y[SS_NOISE_BANDS];
  for (int band = 0; band < SS_NOISE_BANDS; band++)
    y[band] = sigma_of(kind, spectrum->sigma[0][band], spectrum->sigma[1][band],
                       spectrum->sigma[2][band]);
  ss_plot_add(plot, (SsSeries){kind == SS_LUMA ? _("luma") : _("chroma"), SS_PLOT_SOLID,
                               kind == SS_CHROMA, SS_NOISE_BANDS, y});
}

static void add_curve(GtkWidget *plot, const SsNoiseProfile *profile, SsChannelKind kind) {
  const SsNoiseCurve *curve = &profile->curve;
  const SsSpectrum *spectrum = &profile->spectrum;
  /* A dark frame's tones would all crowd at the left edge. */
  const double lightest = curve->brightness[curve->knots - 1],
               span = lightest > 0 && lightest < 0.1 ? lightest : MAX(lightest, 1),
               sigma = sigma_of(kind, ss_spectrum_sigma(spectrum, 0),
                                ss_spectrum_sigma(spectrum, 1), ss_spectrum_sigma(spectrum, 2));
  double x[SS_NOISE_KNOTS + 2] = {0}, y[SS_NOISE_KNOTS + 2] = {0};
  const int count = curve->knots + 2;
  for (int i = 0; i < count; i++) {
    const int knot = CLAMP(i - 1, 0, curve->knots - 1);
    x[i] = CLAMP((double)curve->brightness[knot] / span, 0, 1);
    y[i] = sigma * (double)curve->factor[kind][knot];
  }
  x[0] = 0;
  x[count - 1] = 1;
  ss_plot_add(plot, (SsSeries){NULL, SS_PLOT_SOLID, kind == SS_CHROMA, count, y, x});
}

GtkWidget *ss_noise_plot_new(void) {
  GtkWidget *by_size =
                ss_plot_new(_("Noise by size of grain"), FALSE,
                            _("The noise from fine grain to coarse blotches, as the sigma of "
                              "equally strong white noise. Chroma is orange")),
            *by_tone = ss_plot_new(_("Noise by brightness"), FALSE,
                                   _("The noise of single pixels, from the shadows to the "
                                     "highlights. Chroma is orange")),
            *both = ss_box_new(GTK_ORIENTATION_HORIZONTAL, by_size, by_tone, NULL);
  g_object_set(both, "width-request", 320, "homogeneous", TRUE, NULL);
  g_object_set_data(G_OBJECT(both), BY_SIZE, by_size);
  g_object_set_data(G_OBJECT(both), BY_TONE, by_tone);
  return both;
}

void ss_noise_plot_set(GtkWidget *plot, const SsNoiseProfile *profile, int channels) {
  GtkWidget *by_size = g_object_get_data(G_OBJECT(plot), BY_SIZE),
            *by_tone = g_object_get_data(G_OBJECT(plot), BY_TONE);
  ss_plot_reset(by_size, _("fine"), _("coarse"));
  ss_plot_reset(by_tone, _("dark"), _("light"));
  for (SsChannelKind kind = 0; profile && kind <= ss_channel_kind(channels - 1); kind++) {
    add_spectrum(by_size, &profile->spectrum, kind);
    add_curve(by_tone, profile, kind);
  }
}

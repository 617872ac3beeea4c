#include "ui/noise-plot.h"

#include "ui/widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const char STATE_KEY[] = "selfsame-plot";
static const GdkRGBA CHROMA_COLOUR = {0.9, 0.45, 0.15, 1}; /* shows on dark and light themes */
static const double DASHES[SS_NOISE_SCALES][2] = {{1, 0}, {6, 3}, {1.5, 3}};

typedef struct {
  SsNoiseProfile profile;
  int channels;
} State;

typedef struct {
  GtkWidget *widget;
  cairo_t *cr;
  GdkRGBA ink;
  double left, top, width, height; /* of the axes' box */
  double line;                     /* the height of a line of text */
} Canvas;

/* Returns the text's width. `anchor` is 0 to start at x, and 1 to end there. */
static double draw_text(const Canvas *canvas, const char *text, double x, double y, double anchor) {
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(canvas->widget, text);
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  int width = 0;
  pango_attr_list_insert(attributes, pango_attr_scale_new(PANGO_SCALE_SMALL));
  pango_layout_set_attributes(layout, attributes);
  pango_layout_get_pixel_size(layout, &width, NULL);
  cairo_move_to(canvas->cr, x - anchor * width, y);
  pango_cairo_show_layout(canvas->cr, layout);
  cairo_new_path(canvas->cr);
  return width;
}

/* Luma, or the two chroma channels together, on the 0–255 scale. */
static double level_at(const SsNoiseCurve *curve, gboolean chroma, int knot) {
  return 255 * (chroma ? (double)hypotf(curve->sigma[1][knot], curve->sigma[2][knot]) / G_SQRT2
                       : (double)curve->sigma[0][knot]);
}

/* The next round number above every level. */
static double top_of_axis(const State *state) {
  double highest = 1e-4;
  for (int s = 0; s < SS_NOISE_SCALES; s++)
    for (int k = 0; k < state->profile.scales[s].knots; k++)
      for (int chroma = 0; chroma <= (state->channels > 1); chroma++)
        highest = MAX(highest, level_at(&state->profile.scales[s], chroma, k));
  const double unit = pow(10, floor(log10(highest))) / 2;
  return unit * ceil(1.1 * highest / unit);
}

static void draw_curve(const Canvas *canvas, const SsNoiseCurve *curve, gboolean chroma,
                       double top) {
  /* A dark frame's tones would all crowd at the left edge. */
  const double lightest = curve->brightness[curve->knots - 1],
               span = lightest > 0 && lightest < 0.1 ? 1.25 * lightest : 1;
  for (int k = -1; k <= curve->knots; k++) {
    const int knot = CLAMP(k, 0, curve->knots - 1);
    const double along = k < 0               ? 0
                         : k == curve->knots ? 1
                                             : CLAMP((double)curve->brightness[k] / span, 0, 1);
    cairo_line_to(canvas->cr, canvas->left + along * canvas->width,
                  canvas->top + (1 - level_at(curve, chroma, knot) / top) * canvas->height);
  }
  cairo_stroke(canvas->cr);
}

static void draw_legend(const Canvas *canvas, int channels) {
  const char *scales[SS_NOISE_SCALES] = {_("fine"), _("medium"), _("coarse")};
  double x = canvas->left;
  gdk_cairo_set_source_rgba(canvas->cr, &canvas->ink);
  for (int s = 0; s < SS_NOISE_SCALES; s++) {
    cairo_set_dash(canvas->cr, DASHES[s], s > 0 ? 2 : 0, 0);
    cairo_move_to(canvas->cr, x, canvas->line / 2);
    cairo_rel_line_to(canvas->cr, 15, 0);
    cairo_stroke(canvas->cr);
    x += 18 + draw_text(canvas, scales[s], x + 18, 0, 0) + 6;
  }
  if (channels > 1) {
    gdk_cairo_set_source_rgba(canvas->cr, &CHROMA_COLOUR);
    draw_text(canvas, _("chroma"), canvas->left + canvas->width, 0, 1);
  }
}

static gboolean draw(GtkWidget *widget, cairo_t *cr, G_GNUC_UNUSED void *data) {
  const State *state = g_object_get_data(G_OBJECT(widget), STATE_KEY);
  Canvas canvas = {.widget = widget, .cr = cr};
  g_autoptr(PangoLayout) sample = gtk_widget_create_pango_layout(widget, "0.05");
  int margin = 0, line = 0;
  pango_layout_get_pixel_size(sample, &margin, &line);
  gtk_style_context_get_color(gtk_widget_get_style_context(widget),
                              gtk_widget_get_state_flags(widget), &canvas.ink);
  canvas.left = margin + 0.5;
  canvas.line = line;
  canvas.top = line + 0.5;
  canvas.width = gtk_widget_get_allocated_width(widget) - margin - 1;
  canvas.height = gtk_widget_get_allocated_height(widget) - 2 * line - 1;
  cairo_set_source_rgba(cr, canvas.ink.red, canvas.ink.green, canvas.ink.blue, 0.35);
  cairo_set_line_width(cr, 1);
  cairo_rectangle(cr, canvas.left, canvas.top, canvas.width, canvas.height);
  cairo_stroke(cr);
  if (!state)
    return GDK_EVENT_STOP;
  const double top = top_of_axis(state), bottom = canvas.top + canvas.height;
  g_autofree char *top_text = g_strdup_printf("%g", top);
  gdk_cairo_set_source_rgba(cr, &canvas.ink);
  draw_text(&canvas, top_text, canvas.left - 3, canvas.top, 1);
  draw_text(&canvas, "0", canvas.left - 3, bottom - line, 1);
  draw_text(&canvas, _("dark"), canvas.left, bottom + 1, 0);
  draw_text(&canvas, _("light"), canvas.left + canvas.width, bottom + 1, 1);
  cairo_set_line_width(cr, 1.5);
  for (int chroma = state->channels > 1; chroma >= 0; chroma--)
    for (int s = 0; s < SS_NOISE_SCALES; s++) {
      gdk_cairo_set_source_rgba(cr, chroma ? &CHROMA_COLOUR : &canvas.ink);
      cairo_set_dash(cr, DASHES[s], s > 0 ? 2 : 0, 0);
      draw_curve(&canvas, &state->profile.scales[s], chroma, top);
    }
  draw_legend(&canvas, state->channels);
  return GDK_EVENT_STOP;
}

GtkWidget *ss_noise_plot_new(void) {
  GtkWidget *plot = gtk_drawing_area_new();
  gtk_widget_set_size_request(plot, 300, 115);
  gimp_help_set_help_data(plot,
                          _("The noise against brightness, as the sigma of equally strong white "
                            "noise. Chroma is orange"),
                          NULL);
  ss_set_accessible_name(plot, _("Noise profile"));
  g_signal_connect(plot, "draw", G_CALLBACK(draw), NULL);
  return plot;
}

void ss_noise_plot_set(GtkWidget *plot, const SsNoiseProfile *profile, int channels) {
  g_object_set_data_full(G_OBJECT(plot), STATE_KEY,
                         profile ? g_memdup2(&(State){*profile, channels}, sizeof(State)) : NULL,
                         g_free);
  gtk_widget_queue_draw(plot);
}

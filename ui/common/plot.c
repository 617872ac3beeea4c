#include "ui/common/plot.h"

#include "ui/common/widgets.h"

#include <math.h>

static const char STATE_KEY[] = "selfsame-plot";
static const GdkRGBA ORANGE = {0.9, 0.45, 0.15, 1}; /* shows on dark and light themes */
static const double DASHES[][2] = {[SS_PLOT_DOTTED] = {1.5, 3}};

typedef struct {
  char *title, *left, *right;
  GArray *series;
  GPtrArray *copies; /* of what the series point to */
} State;

typedef struct {
  GtkWidget *widget;
  cairo_t *cr;
  GdkRGBA ink;
  double left, top, width, height; /* of the axes' box */
} Canvas;

static State *state_of(GtkWidget *plot) { return g_object_get_data(G_OBJECT(plot), STATE_KEY); }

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

/* The next round number above every value. */
static double top_of_axis(const State *state) {
  double highest = 1e-4;
  for (guint s = 0; s < state->series->len; s++) {
    const SsSeries *series = &g_array_index(state->series, SsSeries, s);
    for (int i = 0; i < series->count; i++)
      highest = MAX(highest, series->y[i]);
  }
  const double unit = pow(10, floor(log10(highest))) / 2;
  return unit * ceil(1.1 * highest / unit);
}

static void take_pen(const Canvas *canvas, const SsSeries *series) {
  gdk_cairo_set_source_rgba(canvas->cr, series->coloured ? &ORANGE : &canvas->ink);
  cairo_set_dash(canvas->cr, DASHES[series->style], series->style > SS_PLOT_SOLID ? 2 : 0, 0);
}

static void draw_series(const Canvas *canvas, const SsSeries *series, double top) {
  const double bottom = canvas->top + canvas->height, bar = canvas->width / MAX(series->count, 1);
  take_pen(canvas, series);
  for (int i = 0; i < series->count; i++) {
    const double height = series->y[i] / top * canvas->height,
                 along = series->x ? series->x[i] : (double)i / MAX(series->count - 1, 1);
    if (series->style == SS_PLOT_BARS)
      cairo_rectangle(canvas->cr, canvas->left + i * bar, bottom - height, bar, height);
    else
      cairo_line_to(canvas->cr, canvas->left + along * canvas->width, bottom - height);
  }
  (series->style == SS_PLOT_BARS ? cairo_fill : cairo_stroke)(canvas->cr);
}

static void draw_legend(const Canvas *canvas, const State *state) {
  enum { SAMPLE = 13, GAP = 6 };
  double x = canvas->left;
  if (state->title)
    x += draw_text(canvas, state->title, x, 0, 0) + 2 * GAP;
  for (guint s = 0; s < state->series->len; s++) {
    const SsSeries *series = &g_array_index(state->series, SsSeries, s);
    if (!series->name)
      continue;
    take_pen(canvas, series);
    cairo_move_to(canvas->cr, x, canvas->top / 2);
    cairo_rel_line_to(canvas->cr, SAMPLE, 0);
    cairo_stroke(canvas->cr);
    x += SAMPLE + 2 + draw_text(canvas, series->name, x + SAMPLE + 2, 0, 0) + GAP;
  }
}

static gboolean draw(GtkWidget *widget, cairo_t *cr, G_GNUC_UNUSED void *data) {
  const State *state = state_of(widget);
  g_autoptr(PangoLayout) sample = gtk_widget_create_pango_layout(widget, "0.025");
  int margin = 0, line = 0;
  pango_layout_get_pixel_size(sample, &margin, &line);
  Canvas canvas = {widget,
                   cr,
                   {0},
                   margin + 0.5,
                   line + 0.5,
                   gtk_widget_get_allocated_width(widget) - margin - 1,
                   gtk_widget_get_allocated_height(widget) - 2 * line - 1};
  gtk_style_context_get_color(gtk_widget_get_style_context(widget),
                              gtk_widget_get_state_flags(widget), &canvas.ink);
  cairo_set_source_rgba(cr, canvas.ink.red, canvas.ink.green, canvas.ink.blue, 0.35);
  cairo_set_line_width(cr, 1);
  cairo_rectangle(cr, canvas.left, canvas.top, canvas.width, canvas.height);
  cairo_stroke(cr);
  const double top = top_of_axis(state), bottom = canvas.top + canvas.height;
  gdk_cairo_set_source_rgba(cr, &canvas.ink);
  if (state->series->len > 0) {
    g_autofree char *top_text = g_strdup_printf("%g", top);
    draw_text(&canvas, top_text, canvas.left - 3, canvas.top, 1);
    draw_text(&canvas, "0", canvas.left - 3, bottom - line, 1);
    draw_text(&canvas, state->left, canvas.left, bottom + 1, 0);
    draw_text(&canvas, state->right, canvas.left + canvas.width, bottom + 1, 1);
  }
  cairo_set_line_width(cr, 1.5);
  draw_legend(&canvas, state);
  for (guint s = state->series->len; s-- > 0;)
    draw_series(&canvas, &g_array_index(state->series, SsSeries, s), top);
  return GDK_EVENT_STOP;
}

static void state_free(void *data) {
  State *state = data;
  g_array_unref(state->series);
  g_ptr_array_unref(state->copies);
  g_free(state->title);
  g_free(state);
}

static void *keep(const State *state, void *copy) {
  g_ptr_array_add(state->copies, copy);
  return copy;
}

GtkWidget *ss_plot_new(const char *name, gboolean titled, const char *help) {
  GtkWidget *plot = gtk_drawing_area_new();
  State *state = g_new(State, 1);
  *state = (State){.title = titled ? g_strdup(name) : NULL,
                   .series = g_array_new(FALSE, FALSE, sizeof(SsSeries)),
                   .copies = g_ptr_array_new_with_free_func(g_free)};
  g_object_set_data_full(G_OBJECT(plot), STATE_KEY, state, state_free);
  g_object_set(plot, "width-request", 170, "height-request", 115, "hexpand", TRUE, NULL);
  gimp_help_set_help_data(plot, help, NULL);
  ss_set_accessible_name(plot, name);
  g_signal_connect(plot, "draw", G_CALLBACK(draw), NULL);
  return plot;
}

void ss_plot_reset(GtkWidget *plot, const char *left, const char *right) {
  State *state = state_of(plot);
  g_array_set_size(state->series, 0);
  g_ptr_array_set_size(state->copies, 0);
  state->left = keep(state, g_strdup(left));
  state->right = keep(state, g_strdup(right));
  gtk_widget_queue_draw(plot);
}

void ss_plot_add(GtkWidget *plot, SsSeries series) {
  const State *state = state_of(plot);
  const gsize bytes = (gsize)series.count * sizeof(double);
  series.name = keep(state, g_strdup(series.name));
  series.x = keep(state, g_memdup2(series.x, bytes));
  series.y = keep(state, g_memdup2(series.y, bytes));
  g_array_append_val(state->series, series);
}

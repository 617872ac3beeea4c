/* A small chart of curves or bars, in the theme's colours. */
#pragma once

#include <gtk/gtk.h>

typedef enum { SS_PLOT_BARS, SS_PLOT_SOLID, SS_PLOT_DOTTED } SsPlotStyle;

typedef struct {
  const char *name; /* for the legend; may be NULL */
  SsPlotStyle style;
  gboolean coloured; /* orange, instead of the text's colour */
  int count;
  const double *y;
  const double *x; /* from 0 to 1; NULL spreads the points evenly */
} SsSeries;

/* A title, if there is one, starts the legend. */
GtkWidget *ss_plot_new(const char *name, gboolean titled, const char *help);

/* Removes all series, and names the ends of the horizontal axis. */
void ss_plot_reset(GtkWidget *plot, const char *left, const char *right);

/* Copies the series. The vertical axis runs from 0 to above every value. */
void ss_plot_add(GtkWidget *plot, SsSeries series);

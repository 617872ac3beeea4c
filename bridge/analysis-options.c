#include "bridge/analysis-options.h"

#include "bridge/shape.h"
#include "core/base/error.h"
#include "core/zoom/zoom.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const SsChoice METHODS[] = {
    {"boundaries", N_("Boundaries")}, {"variance", N_("Variance of the fit")}, {NULL, NULL}};
static const SsChoice OUTPUTS[] = {{"layer", N_("This layer")},
                                   {"new-layer", N_("A new layer")},
                                   {"selection", N_("The selection")},
                                   {NULL, NULL}};

const SsOption SS_EDGE_OPTIONS[] = {
    {SS_OPTION_FLAG, "thin", N_("Th_in lines"),
     N_("Keep only the crest of each edge, one pixel wide")},
    {SS_OPTION_CHOICE, "method", N_("_Method"),
     N_("Boundaries ignore texture and noise. The variance of the fit shows where the collage is "
        "hard to make"),
     .choices = METHODS},
    {SS_OPTION_NUMBER, "scale", N_("Sc_ale"),
     N_("Larger scales keep only the outlines of larger things"), .standard = 1, .lowest = 0.5,
     .highest = SS_MAX_EDGE_SCALE},
    {SS_OPTION_INTEGER, "refinements", N_("Re_finements"),
     N_("How often the variance goes through the maps. Each time sharpens it, and drops weak "
        "edges"),
     .standard = 2, .highest = SS_MAX_REFINEMENTS},
    {SS_OPTION_NUMBER, "threshold", N_("_Threshold (0 for none)"),
     N_("Edges at least this strong become white, and all else black"), .highest = 1},
    {SS_OPTION_FLAG, "invert", N_("I_nvert"), N_("Dark lines on white")},
    {SS_OPTION_FLAG, "colour", N_("_Use colour"),
     N_("Also find edges between equally bright colours"), .standard = TRUE},
    {SS_OPTION_CHOICE, "output", N_("R_esult in"), N_("Where the edges go"), .choices = OUTPUTS},
    {.name = NULL},
};

const SsOption SS_ZOOM_OPTIONS[] = {
    {SS_OPTION_NUMBER, "factor", N_("_Factor"), N_("How many times larger: above 1, up to 8"),
     .standard = 2, .highest = 1e6, .slider_lowest = 1.1, .slider_highest = SS_MAX_ZOOM},
    {SS_OPTION_INTEGER, "width", N_("Wi_dth"),
     N_("The new width, instead of a factor. 0 follows the height or the factor"),
     .highest = G_MAXINT32},
    {SS_OPTION_INTEGER, "height", N_("H_eight"),
     N_("The new height, instead of a factor. 0 follows the width or the factor"),
     .highest = G_MAXINT32},
    {.name = NULL},
};

const SsOption SS_ZOOM_FOLDER_OPTIONS[] = {
    {SS_OPTION_NUMBER, "factor", N_("_Factor"), N_("How many times larger: above 1, up to 8"),
     .standard = 2, .lowest = 1.01, .highest = SS_MAX_ZOOM},
    {.name = NULL},
};

const SsOption SS_ANALYZE_OPTIONS[] = {
    {SS_OPTION_INTEGER, "child-size", N_("Child si_ze"), N_("4, 8, 16 or 32 pixels"), .standard = 8,
     .lowest = 1, .highest = 1024},
    SS_SHAPE_OPTION,
    {SS_OPTION_FLAG, "add-map", N_("Add the error _map as a layer"),
     N_("Each child is the brighter, the worse its best parent fits")},
    {SS_OPTION_NEW_FILE, "csv", N_("Save figures as"),
     N_("A CSV file to receive the figures and histograms")},
    {.name = NULL},
};

gboolean ss_edges_read_config(SsEdgeSettings *settings, GObject *config, GError **error) {
  int method = 0;
  if (!ss_option_choice(config, SS_EDGE_OPTIONS, "method", &method, error))
    return FALSE;
  *settings = (SsEdgeSettings){(SsEdgeMethod)method,
                               ss_option_number(config, "scale"),
                               ss_option_integer(config, "refinements"),
                               (float)ss_option_number(config, "threshold"),
                               ss_option_integer(config, "thin"),
                               ss_option_integer(config, "invert"),
                               ss_option_integer(config, "colour")};
  return TRUE;
}

gboolean ss_zoom_read_config(int *width, int *height, GObject *config, GError **error) {
  const double given_x = ss_option_integer(config, "width") / (double)*width,
               given_y = ss_option_integer(config, "height") / (double)*height,
               either = given_x + given_y > 0 ? MAX(given_x, given_y)
                                              : ss_option_number(config, "factor"),
               x = given_x > 0 ? given_x : either, y = given_y > 0 ? given_y : either;
  return ss_zoom_size(width, height, x, y, error);
}

gboolean ss_zoom_size(int *width, int *height, double x, double y, GError **error) {
  const double new_width = round(x * *width), new_height = round(y * *height);
  if (MIN(x, y) < 1 || MAX(x, y) > SS_MAX_ZOOM || (new_width == *width && new_height == *height))
    return ss_fail(error,
                   _("Zoom enlarges by a factor above 1 and up to %d, and %d × %d pixels would "
                     "become %.0f × %.0f."),
                   SS_MAX_ZOOM, *width, *height, new_width, new_height);
  if (!ss_zoom_check_size(new_width, new_height, error))
    return FALSE;
  *width = (int)new_width;
  *height = (int)new_height;
  return TRUE;
}

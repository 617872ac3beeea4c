#include "bridge/collage/options.h"

#include "bridge/common/effects.h"
#include "core/base/error.h"

#include <glib/gi18n-lib.h>

static const SsChoice DOMAINS[] = {{"spatial", N_("Blocks (IFSM)")},
                                   {"haar", N_("Haar wavelets (IFSW)")},
                                   {"cdf97", N_("9/7 wavelets (IFSW)")},
                                   {NULL, NULL}};
static const SsChoice PARTITIONS[] = {
    {"grid", N_("Fixed grid")}, {"quadtree", N_("Adaptive quadtree")}, {NULL, NULL}};
static const SsChoice STARTS[] = {
    {"flat", N_("Flat grey")}, {"layer", N_("Another layer")}, {NULL, NULL}};

#define FIELD(member) SS_FIELD(SsCollageRequest, member)

const SsOption SS_COLLAGE_OPTIONS[] = {
    {SS_OPTION_CHOICE, "domain", N_("_Domain"),
     N_("What is copied: blocks of pixels, or trees of wavelet coefficients"), .choices = DOMAINS,
     FIELD(job.code.domain)},
    {SS_OPTION_CHOICE, "partition", N_("P_artition"),
     N_("A quadtree splits each child that fits badly"), .choices = PARTITIONS, FIELD(quadtree)},
    {SS_OPTION_INTEGER, "child-size", N_("Child si_ze"),
     N_("4, 8, 16 or 32 pixels. A quadtree starts from this size"), .default_value = 8, .lowest = 1,
     .highest = 1024, FIELD(job.code.child_size)},
    {SS_OPTION_NUMBER, "tolerance", N_("_Tolerance"),
     N_("The error, on the 0–255 scale, above which a quadtree splits a child"), .default_value = 8,
     .lowest = 0.1, .highest = 255, .slider_lowest = 1, .slider_highest = 40, FIELD(tolerance)},
    {SS_OPTION_INTEGER, "pool", N_("Parent poo_l"),
     N_("How many of the nearest parents each child tries"), .default_value = 1024, .lowest = 1,
     .highest = SS_MAX_COLLAGE_POOL, .slider_lowest = 1, .slider_highest = 4096,
     FIELD(job.code.pool)},
    {SS_OPTION_INTEGER, "parents", N_("Pare_nts"), N_("How many of the best are blended"),
     .default_value = 10, .lowest = 1, .highest = SS_MAX_COLLAGE_PARENTS, FIELD(job.code.parents)},
    {SS_OPTION_NUMBER, "weighting", N_("Wei_ghting"),
     N_("A parent weighs 1 / its error to this power. 0 weighs all alike"), .default_value = 4,
     .highest = 16, FIELD(job.code.weighting)},
    {SS_OPTION_NUMBER, "limit", N_("Contrast li_mit"),
     N_("The most that a map may scale its parent's contrast. Below 1, decoding is sure to "
        "converge"),
     .default_value = 0.99, .highest = 1, FIELD(job.code.limit)},
    {SS_OPTION_INTEGER, "iterations", N_("_Iterations"),
     N_("How often the maps are applied to the start image"), .default_value = 16, .lowest = 1,
     .highest = 256, .slider_lowest = 1, .slider_highest = 32, FIELD(job.iterations)},
    {SS_OPTION_CHOICE, "start", N_("Start _from"),
     N_("The start image, which shows through after few iterations"), .choices = STARTS,
     FIELD(from_layer)},
    {SS_OPTION_FLAG, "add-layers", N_("Add _each iteration as a layer"),
     N_("Puts the earlier iterations below the layer"), FIELD(add_layers)},
    {SS_OPTION_LAYER, "start-layer", N_("Start layer"),
     N_("The start image, where start is \"layer\". It is stretched to fit"), FIELD(start_layer)},
    {.name = NULL},
};

const SsOption SS_FIC_EXPORT_OPTIONS[] = {
    {SS_OPTION_NUMBER, "quality", N_("_Quality"), N_("Higher qualities make larger files"),
     .default_value = 75, .highest = 100, SS_FIELD(SsFicSettings, quality)},
    {SS_OPTION_NUMBER, "bits-per-pixel", N_("_Bits per pixel"),
     N_("A ceiling on the whole file, which overrides the quality. 0 sets none"), .highest = 64,
     .slider_highest = 4, SS_FIELD(SsFicSettings, bits_per_pixel)},
    {.name = NULL},
};

const SsOption SS_FIC_LOAD_OPTIONS[] = {
    {SS_OPTION_NUMBER, "scale", N_("Sca_le"),
     N_("The size against the exported one. Above 1, the file's self-similarity supplies the "
        "detail"),
     .default_value = 1, .lowest = 0.01, .highest = 16, .slider_lowest = 0.25, .slider_highest = 4,
     SS_FIELD(SsFicLoading, scale)},
    {.name = NULL},
};

SsFicSettings ss_fic_read_config(GObject *config) {
  SsFicSettings settings = {0};
  ss_options_read(&settings, SS_FIC_EXPORT_OPTIONS, config, NULL);
  return settings;
}

double ss_fic_read_scale(GObject *config) {
  SsFicLoading loading;
  ss_options_read(&loading, SS_FIC_LOAD_OPTIONS, config, NULL);
  return loading.scale;
}

static gboolean open_start(SsCollageRequest *request, GError **error) {
  GimpLayer *layer = request->start_layer;
  if (!layer || !gimp_item_is_valid(GIMP_ITEM(layer)) ||
      gimp_drawable_is_indexed(GIMP_DRAWABLE(layer)))
    return ss_fail(error, _("Choose an RGB or grey layer to start from."));
  request->start = ss_drawable_open_shown(GIMP_DRAWABLE(layer));
  return TRUE;
}

gboolean ss_check_child_size(int size, GError **error) {
  return (size >= SS_SMALLEST_CHILD && size <= SS_LARGEST_CHILD && (size & (size - 1)) == 0) ||
         ss_fail(error, _("The child size must be 4, 8, 16 or 32, not %d."), size);
}

gboolean ss_collage_read_config(SsCollageRequest *request, GObject *config, GError **error) {
  if (!ss_options_read(request, SS_COLLAGE_OPTIONS, config, error) ||
      !ss_check_child_size(request->job.code.child_size, error))
    return FALSE;
  request->job.code.tolerance = request->quadtree ? request->tolerance / 255 : 0;
  return !request->from_layer || open_start(request, error);
}

void ss_collage_request_clear(SsCollageRequest *request) { ss_drawable_clear(&request->start); }

gboolean ss_collage_request_run(SsCollageRun *run, const SsCollageRequest *request,
                                SsPixels *pixels, SsTask *task, GError **error) {
  g_auto(SsPixels) start_pixels = request->start.pixels;
  const SsImage image = ss_pixels_image(pixels), start = ss_pixels_image(&start_pixels);
  SsCollageJob job = request->job;
  start_pixels.reader = pixels->reader;
  job.start = start_pixels.input ? &start : NULL;
  return ss_collage_run(run, &image, &job, task, error);
}

gboolean ss_collage_write(SsPixels *pixels, const SsPlanes *result, SsRect rect, SsTask *task,
                          GError **error) {
  const SsImage image = ss_pixels_image(pixels);
  g_auto(SsPlanes) old = {0};
  /* A write goes into the stored pixels that were read last. */
  return ss_planes_shape(&old, rect, image.channels, error) &&
         image.read(image.data, &old, rect, task, error) &&
         image.write(image.data, result, rect, task, error);
}

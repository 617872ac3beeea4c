#include "bridge/collage/options.h"

#include "bridge/common/effects.h"
#include "core/base/error.h"

#include <glib/gi18n-lib.h>

static const SsChoice DOMAINS[] = {{"spatial", N_("Pixels (IFSM)")},
                                   {"haar", N_("Haar wavelets (IFSW)")},
                                   {"cdf97", N_("9/7 wavelets (IFSW)")},
                                   {NULL, NULL}};
static const SsChoice PARTITIONS[] = {
    {"grid", N_("Small squares")},  {"quadtree", N_("Squares that follow detail")},
    {"triangles", N_("Triangles")}, {"rectangles", N_("Rectangles")},
    {"tiles", N_("Even tiles")},    {NULL, NULL}};
static const SsChoice STARTS[] = {
    {"flat", N_("Flat grey")}, {"layer", N_("Another layer")}, {NULL, NULL}};
static const SsChoice SOURCES[] = {
    {"itself", N_("The picture itself")}, {"layer", N_("Another layer")}, {NULL, NULL}};
static const SsChoice INKS[] = {{"black", N_("Black")}, {"white", N_("White")}, {NULL, NULL}};

#define FIELD(member) SS_FIELD(SsCollageRequest, member)

const SsOption SS_COLLAGE_OPTIONS[] = {
    {SS_OPTION_CHOICE, "domain", N_("_Domain"),
     N_("What is copied: blocks of pixels, or trees of wavelet coefficients"), .choices = DOMAINS,
     FIELD(job.recipe.search.domain)},
    {SS_OPTION_CHOICE, "partition", N_("Sh_ape"), N_("What the picture is cut into"),
     .choices = PARTITIONS, FIELD(job.recipe.partition)},
    {SS_OPTION_INTEGER, "pieces", N_("Pieces"), N_("About how many triangles, rectangles or tiles"),
     .default_value = 2000, .lowest = 1, .highest = SS_MAX_PIECES, .slider_lowest = 50,
     .slider_highest = 8000, FIELD(job.recipe.pieces), .since = 2},
    {SS_OPTION_INTEGER, "child-size", N_("Si_ze"),
     N_("Of the squares: 4, 8, 16 or 32 pixels. A quadtree starts from this size"),
     .default_value = 8, .lowest = 1, .highest = 1024, FIELD(job.recipe.search.child_size)},
    {SS_OPTION_NUMBER, "tolerance", N_("_Tolerance"),
     N_("The error, on the 0–255 scale, above which a quadtree splits a square"),
     .default_value = 8, .lowest = 0.1, .highest = 255, .slider_lowest = 1, .slider_highest = 40,
     FIELD(tolerance)},
    {SS_OPTION_INTEGER, "pool", N_("Parent poo_l"),
     N_("How many places each piece tries for its parent, the part that it copies"),
     .default_value = 1024, .lowest = 1, .highest = SS_MAX_COLLAGE_POOL, .slider_lowest = 1,
     .slider_highest = 4096, FIELD(job.recipe.search.pool)},
    {SS_OPTION_INTEGER, "parents", N_("Pare_nts"), N_("How many of the best are blended"),
     .default_value = 10, .lowest = 1, .highest = SS_MAX_COLLAGE_PARENTS,
     FIELD(job.recipe.search.parents)},
    {SS_OPTION_NUMBER, "weighting", N_("Wei_ghting"),
     N_("A parent weighs 1 / its error to this power. 0 weighs all alike"), .default_value = 4,
     .highest = 16, FIELD(job.recipe.search.weighting)},
    {SS_OPTION_NUMBER, "limit", N_("Detail within pieces"),
     N_("The most of its parent's contrast that a piece may take. 0 makes it one flat colour"),
     .default_value = 0.99, .highest = 1, FIELD(job.recipe.search.limit)},
    {SS_OPTION_NUMBER, "least", N_("Least contrast"),
     N_("The least of its parent's contrast that a piece takes, so that the copies show"),
     .highest = 1, .zero = N_("Off"), FIELD(job.recipe.least), .since = 2},
    {SS_OPTION_INTEGER, "iterations", N_("_Iterations"),
     N_("How often the pieces are copied. Each time adds finer detail"), .default_value = 16,
     .lowest = 1, .highest = SS_MAX_COLLAGE_ITERATIONS, .slider_lowest = 1, .slider_highest = 32,
     FIELD(job.decoding.iterations)},
    {SS_OPTION_CHOICE, "start", N_("Start _from"),
     N_("The start image, which shows through after few iterations"), .choices = STARTS,
     FIELD(starts_from_layer)},
    {SS_OPTION_FLAG, "add-layers", N_("Add _each iteration as a layer"),
     N_("Puts the earlier iterations below the layer"), FIELD(add_layers)},
    {SS_OPTION_LAYER, "start-layer", N_("Start layer"),
     N_("The start image, where start is \"layer\". It is stretched to fit"), FIELD(start_layer)},
    {SS_OPTION_CHOICE, "parents-from", N_("_Made of"),
     N_("The picture that the pieces are copied from"), .choices = SOURCES, FIELD(borrows),
     .since = 2},
    {SS_OPTION_LAYER, "parent-layer", N_("Layer"),
     N_("The other picture that the pieces are copied from. It is scaled to cover this one"),
     FIELD(parent_layer), .since = 2},
    {SS_OPTION_NUMBER, "outline", N_("Outlines (%)"),
     N_("The width of lines between the pieces, in percent of the shorter side"), .highest = 5,
     .slider_highest = 1, .zero = N_("Off"), FIELD(job.decoding.outlines.width), .since = 2},
    {SS_OPTION_CHOICE, "outline-colour", N_("Outline colour"),
     N_("Of the lines between the pieces"), .choices = INKS, FIELD(job.decoding.outlines.white),
     .since = 2},
    {SS_OPTION_FILE, "code", N_("Code"),
     N_("A saved code to decode into the layer, at the layer's size, instead of encoding"),
     FIELD(code), .since = 2},
    {SS_OPTION_NEW_FILE, "save", N_("Save as"), N_("A .collage file to receive the code"),
     FIELD(save), .since = 2},
    {.name = NULL},
};

const SsPreset SS_COLLAGE_PRESETS[] = {
    {"low-poly", N_("Low-poly"), "partition=triangles|pieces=1800|parents=1|limit=0"},
    {"stained-glass", N_("Stained glass"),
     "partition=triangles|pieces=900|parents=1|limit=0.6|outline=0.35"},
    {"mosaic", N_("Mosaic"),
     "partition=tiles|pieces=3000|parents=1|limit=0.2|outline=0.25|outline-colour=white"},
    {"patchwork", N_("Patchwork"),
     "partition=rectangles|pieces=1200|parents=1|limit=0|outline=0.15"},
    {"early-fractal", N_("Early fractal compression"),
     "partition=tiles|pieces=700|parents=1|pool=256"},
    {"half-decoded", N_("Half-decoded"),
     "partition=tiles|pieces=500|parents=1|pool=256|iterations=2"},
    {"another-picture", N_("Made of another picture"),
     "partition=rectangles|pieces=700|parents=1|pool=4|least=0.9|parents-from=layer"},
    {"denoiser", N_("Alexander's wavelet denoiser"), "domain=cdf97|parents=15"},
    {NULL},
};

const SsOption SS_FIC_EXPORT_OPTIONS[] = {
    {SS_OPTION_NUMBER, "quality", N_("_Quality"), N_("Higher qualities make larger files"),
     .default_value = 75, .highest = 100, SS_FIELD(SsFicSettings, quality)},
    {SS_OPTION_NUMBER, "bits-per-pixel", N_("_Bits per pixel"),
     N_("A ceiling on the whole file, which overrides the quality. 0 sets none"), .highest = 64,
     .slider_highest = 4, SS_FIELD(SsFicSettings, bits_per_pixel)},
    {.name = NULL},
};

const SsOption SS_SCALE_OPTIONS[] = {
    {SS_OPTION_NUMBER, "scale", N_("Sca_le"),
     N_("The size against the exported one. Above 1, the file's self-similarity supplies the "
        "detail"),
     .default_value = 1, .lowest = 0.01, .highest = 16, .slider_lowest = 0.25, .slider_highest = 4,
     SS_FIELD(SsLoading, scale)},
    {.name = NULL},
};

const SsOption SS_CODE_LOAD_OPTIONS[] = {
    {SS_OPTION_INTEGER, "iterations", N_("_Iterations"),
     N_("How often the pieces are copied. 0 takes the number that the code was saved with"),
     .highest = SS_MAX_COLLAGE_ITERATIONS, .slider_highest = 32, .zero = N_("Auto"),
     SS_FIELD(SsLoading, iterations)},
    {.name = NULL},
};

SsFicSettings ss_fic_read_config(GObject *config) {
  SsFicSettings settings = {0};
  ss_options_read(&settings, SS_FIC_EXPORT_OPTIONS, config, NULL);
  return settings;
}

SsLoading ss_loading_read_config(GObject *config) {
  SsLoading loading;
  ss_options_read(&loading, SS_SCALE_OPTIONS, config, NULL);
  ss_options_read(&loading, SS_CODE_LOAD_OPTIONS, config, NULL);
  return loading;
}

static gboolean open_layer(SsDrawable *opened, GimpLayer *layer, const char *refusal,
                           GError **error) {
  if (!layer || !gimp_item_is_valid(GIMP_ITEM(layer)) ||
      gimp_drawable_is_indexed(GIMP_DRAWABLE(layer)))
    return ss_fail(error, "%s", refusal);
  *opened = ss_drawable_open_shown(GIMP_DRAWABLE(layer));
  return TRUE;
}

gboolean ss_check_child_size(int size, GError **error) {
  return (size >= SS_SMALLEST_CHILD && size <= SS_LARGEST_CHILD && (size & (size - 1)) == 0) ||
         ss_fail(error, _("The child size must be 4, 8, 16 or 32, not %d."), size);
}

gboolean ss_collage_take_preset(GObject *config, GError **error) {
  g_auto(SsCollageRequest) request = {0};
  g_auto(SsCollageResult) saved = {0};
  if (!ss_options_read(&request, SS_COLLAGE_OPTIONS, config, error) ||
      (request.code && !ss_collage_load(&saved, request.code, TRUE, error)))
    return FALSE;
  const SsOutlines outlines = saved.extras.outlines;
  char width[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree char *own =
      g_strdup_printf("iterations=%d|outline=%s|outline-colour=%s", saved.extras.iterations,
                      g_ascii_formatd(width, sizeof width, "%.3f", (double)outlines.width),
                      INKS[outlines.white].name);
  return ss_preset_take(SS_COLLAGE_PRESETS, request.code ? own : "", SS_COLLAGE_OPTIONS, config,
                        error);
}

gboolean ss_collage_read_config(SsCollageRequest *request, GObject *config, GError **error) {
  SsCollageSettings *search = &request->job.recipe.search;
  if (!ss_options_read(request, SS_COLLAGE_OPTIONS, config, error) ||
      !ss_check_child_size(search->child_size, error))
    return FALSE;
  search->tolerance = request->tolerance / 255;
  return (!request->starts_from_layer ||
          open_layer(&request->start, request->start_layer,
                     _("Choose an RGB or grey layer to start from."), error)) &&
         (!request->borrows || request->code ||
          open_layer(
              &request->other, request->parent_layer,
              _("Choose another RGB or grey layer for the pieces. It may be in any open image."),
              error));
}

void ss_collage_request_clear(SsCollageRequest *request) {
  ss_drawable_clear(&request->start);
  ss_drawable_clear(&request->other);
  ss_options_clear(request, SS_COLLAGE_OPTIONS);
}

gboolean ss_collage_request_run(SsCollageResult *result, const SsCollageRequest *request,
                                SsPixels *pixels, SsTask *task, GError **error) {
  g_auto(SsPixels) start_pixels = request->start.pixels;
  g_auto(SsPixels) other_pixels = request->other.pixels;
  const SsImage image = ss_pixels_image(pixels), start = ss_pixels_image(&start_pixels),
                other = ss_pixels_image(&other_pixels);
  SsCollageJob job = request->job;
  start_pixels.reader = other_pixels.reader = pixels->reader;
  job.start = start_pixels.input ? &start : NULL;
  job.other = other_pixels.input ? &other : NULL;
  return request->code ? ss_collage_load(result, request->code, FALSE, error) &&
                             ss_collage_decode_loaded(result, &image, &job, task, error)
                       : ss_collage_run(&result->run, &image, &job, task, error);
}

#include "bridge/denoise-options.h"

#include "core/denoise/measure.h"
#include "core/denoise/noise-file.h"

#include <glib/gi18n-lib.h>

const SsChoice SS_QUALITY_CHOICES[] = {
    {"fast", N_("Fast")}, {"balanced", N_("Balanced")}, {"best", N_("Best")}, {NULL, NULL}};

static const SsChoice MEASURE_MODES[] = {
    {"layer", N_("The whole layer")},
    {"selection", N_("The selection")},
    {"sample", N_("The selection, to denoise all")},
    {NULL, NULL},
};

const SsChoice SS_REPAIR_CHOICES[] = {
    {"automatic", N_("Automatic")}, {"off", N_("Off")}, {NULL, NULL}};

#define STRENGTH_RANGE .standard = 1, .highest = 4, .slider_highest = 2

const SsOption SS_DENOISE_OPTIONS[] = {
    {SS_OPTION_NUMBER, "sigma", N_("Si_gma (0 measures it)"),
     N_("The standard deviation of white noise, on the 0–255 scale of perceptual values. 0 "
        "measures the noise from the image"),
     .highest = 255, .slider_highest = 60},
    {SS_OPTION_NUMBER, "strength", N_("S_trength"),
     N_("How much to remove: 0 changes nothing, 1 removes the noise that there is, more also "
        "smooths"),
     STRENGTH_RANGE},
    {SS_OPTION_CHOICE, "quality", N_("_Quality"),
     N_("Better qualities keep more detail and take longer"), .standard = SS_QUALITY_BALANCED,
     .choices = SS_QUALITY_CHOICES},
    {SS_OPTION_NUMBER, "luma", N_("L_uma"),
     N_("The strength on brightness noise. 0 removes colour noise only"), STRENGTH_RANGE},
    {SS_OPTION_NUMBER, "chroma", N_("Chro_ma"), N_("The strength on colour noise"), STRENGTH_RANGE},
    {SS_OPTION_NUMBER, "fine", N_("F_ine grain"), N_("The strength on grain of a pixel or two"),
     STRENGTH_RANGE},
    {SS_OPTION_NUMBER, "coarse", N_("Co_arse grain"),
     N_("The strength on coarse grain and blotches"), STRENGTH_RANGE},
    {SS_OPTION_NUMBER, "grain", N_("_Keep grain"),
     N_("The share of the fine, colourless grain to leave in, for a natural look"), .highest = 1},
    {.name = NULL},
};

const SsOption SS_DENOISE_LAYER_OPTIONS[] = {
    {SS_OPTION_CHOICE, "measure", N_("Measure i_n"),
     N_("Where to measure the noise. A selection can be both measured and denoised, or be a sample "
        "for denoising the whole layer"),
     .choices = MEASURE_MODES},
    SS_DENOISE_PROFILE_OPTION,
    {SS_OPTION_NEW_FILE, "save-profile", N_("Save profile as"),
     N_("A file to receive the noise profile of the first drawable")},
    {SS_OPTION_FLAG, "keep-editable", N_("Keep e_ditable"),
     N_("Add a non-destructive filter to the layer instead of changing its pixels")},
    {.name = NULL},
};

const SsOption SS_DENOISE_FLAW_OPTIONS[] = {
    {SS_OPTION_CHOICE, "impulses", N_("Hot _pixels"),
     N_("Whether to mend hot and dead pixels, and salt and pepper, in a picture that has them"),
     .choices = SS_REPAIR_CHOICES},
    {SS_OPTION_CHOICE, "banding", N_("_Banding"),
     N_("Whether to level rows and columns that are too dark or too light, in a picture that has "
        "them"),
     .choices = SS_REPAIR_CHOICES},
    {SS_OPTION_CHOICE, "jpeg", N_("_JPEG artefacts"),
     N_("Whether to smooth blocks and ringing, in a picture that was a coarse JPEG"),
     .choices = SS_REPAIR_CHOICES},
    {SS_OPTION_NUMBER, "stars", N_("Keep stars"),
     N_("How much of their brightness to give back to faint points of light. It also leaves some "
        "noise along edges"),
     .highest = 1},
    {.name = NULL},
};

void ss_denoise_request_clear(SsDenoiseRequest *request) {
  g_clear_pointer(&request->profile, g_free);
}

SsDenoiseRequest ss_denoise_read_numbers(GObject *object) {
  return (SsDenoiseRequest){
      .sigma = (float)ss_option_number(object, "sigma") / 255,
      .settings =
          {
              .strength = (float)ss_option_number(object, "strength"),
              .luma = (float)ss_option_number(object, "luma"),
              .chroma = (float)ss_option_number(object, "chroma"),
              .fine = (float)ss_option_number(object, "fine"),
              .coarse = (float)ss_option_number(object, "coarse"),
              .grain = (float)ss_option_number(object, "grain"),
              .stars = (float)ss_option_number(object, "stars"),
          },
  };
}

gboolean ss_denoise_read_config(SsDenoiseRequest *request, GObject *config, GError **error) {
  int quality = 0, impulses = 0, banding = 0, jpeg = 0, measure = SS_MEASURE_LAYER;
  const gboolean has_selection =
      g_object_class_find_property(G_OBJECT_GET_CLASS(config), "measure") != NULL;
  if (!ss_option_choice(config, SS_DENOISE_OPTIONS, "quality", &quality, error) ||
      !ss_option_choice(config, SS_DENOISE_FLAW_OPTIONS, "impulses", &impulses, error) ||
      !ss_option_choice(config, SS_DENOISE_FLAW_OPTIONS, "banding", &banding, error) ||
      !ss_option_choice(config, SS_DENOISE_FLAW_OPTIONS, "jpeg", &jpeg, error) ||
      (has_selection &&
       !ss_option_choice(config, SS_DENOISE_LAYER_OPTIONS, "measure", &measure, error)))
    return FALSE;
  *request = ss_denoise_read_numbers(config);
  request->settings.quality = (SsQuality)quality;
  request->settings.impulses = (SsRepair)impulses;
  request->settings.banding = (SsRepair)banding;
  request->settings.jpeg = (SsRepair)jpeg;
  request->measure = (SsMeasureMode)measure;
  return ss_option_path(config, "profile", &request->profile, error);
}

gboolean ss_denoise_find_noise(SsNoiseProfile *noise, const SsDenoiseRequest *request,
                               SsPixels *pixels, SsRect area, SsTask *task, GError **error) {
  const SsImage image = ss_pixels_image(pixels);
  if (request->sigma > 0) {
    *noise = ss_noise_white(request->sigma, TRUE);
    return ss_format_is_integer(pixels->stored) ||
           ss_noise_is_clipped(&noise->clipped, &image, task, error);
  }
  if (request->profile)
    return ss_noise_load(noise, request->profile, image.channels, error);
  return ss_noise_measure(noise, &image, area, task, error);
}

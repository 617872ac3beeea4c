/* Denoise's parameters, and reading them from a procedure's config or from the GEGL op. */
#pragma once

#include "bridge/option.h"
#include "bridge/pixels.h"
#include "core/denoise/denoise.h"

/* Those that every way of calling Denoise has. The order of arguments is public, so the second list
   follows all of a procedure's others, and only it can grow. */
extern const SsOption SS_DENOISE_OPTIONS[], SS_DENOISE_FLAW_OPTIONS[];

/* In the order of SsQuality and SsRepair. */
extern const SsChoice SS_QUALITY_CHOICES[], SS_REPAIR_CHOICES[];

/* The rest of plug-in-selfsame-denoise's. */
extern const SsOption SS_DENOISE_LAYER_OPTIONS[];

/* The file of a saved profile, for the lists of other procedures. */
#define SS_DENOISE_PROFILE_OPTION                                                                  \
  {SS_OPTION_FILE, "profile", N_("Noise profile"),                                                 \
   N_("A saved noise profile to use instead of measuring, unless sigma is given")}

typedef enum { SS_MEASURE_LAYER, SS_MEASURE_SELECTION, SS_MEASURE_SAMPLE } SsMeasureMode;

typedef struct {
  SsDenoiseSettings settings;
  float sigma;   /* full scale is 1; 0 to use the profile */
  char *profile; /* the path of a saved one; NULL to measure */
  SsMeasureMode measure;
} SsDenoiseRequest;

void ss_denoise_request_clear(SsDenoiseRequest *request);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsDenoiseRequest, ss_denoise_request_clear)

/* Whether a selection limits the result. One that serves as a sample does not. */
static inline gboolean ss_denoise_is_limited(const SsDenoiseRequest *request) {
  return request->measure != SS_MEASURE_SAMPLE;
}

/* Sigma and the settings, all but the choices, whose type depends on the object. */
SsDenoiseRequest ss_denoise_read_numbers(GObject *object);

/* All that a procedure's config holds. */
gboolean ss_denoise_read_config(SsDenoiseRequest *request, GObject *config, GError **error);

/* The noise of `pixels`: white if sigma is given, else the saved profile, else measured in `area`.
 */
gboolean ss_denoise_find_noise(SsNoiseProfile *noise, const SsDenoiseRequest *request,
                               SsPixels *pixels, SsRect area, SsTask *task, GError **error);

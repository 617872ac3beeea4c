#include "plugin/denoise-drawables.h"

#include "bridge/drawable.h"
#include "core/base/error.h"
#include "core/denoise/noise-file.h"
#include "plugin/procedure.h"

#include <glib/gi18n-lib.h>

static const char OPERATION[] = "selfsame:denoise";

/* What is ready to go into a drawable. */
typedef struct {
  gboolean in_shadow;
  GimpDrawableFilter *filter;
} Result;

static gboolean make_filter(Result *result, GimpDrawable *drawable, const SsDenoiseRequest *request,
                            const char *profile, GError **error) {
  if (!GIMP_IS_LAYER(drawable))
    return ss_fail(error,
                   _("GIMP keeps filters editable on layers only, not on masks or channels."));
  result->filter = gimp_drawable_filter_new(drawable, OPERATION, _("Multiparent Denoise"));
  if (!result->filter)
    return ss_fail(
        error,
        _("Keeping the filter editable needs the GEGL operation %s, which is not installed."),
        OPERATION);
  const SsDenoiseSettings *settings = &request->settings;
  g_object_set(gimp_drawable_filter_get_config(result->filter), "strength",
               (double)settings->strength, "quality", SS_QUALITY_CHOICES[settings->quality].name,
               "luma", (double)settings->luma, "chroma", (double)settings->chroma, "fine",
               (double)settings->fine, "coarse", (double)settings->coarse, "grain",
               (double)settings->grain, "profile", profile, "impulses",
               SS_REPAIR_CHOICES[settings->impulses].name, "banding",
               SS_REPAIR_CHOICES[settings->banding].name, "jpeg",
               SS_REPAIR_CHOICES[settings->jpeg].name, "stars", (double)settings->stars, NULL);
  gimp_drawable_filter_set_blend_mode(result->filter, GIMP_LAYER_MODE_REPLACE);
  return TRUE;
}

/* A selection that serves as a sample does not limit the result. */
static gboolean ignores_selection(const SsDenoiseRequest *request) {
  return request->measure == SS_MEASURE_SAMPLE;
}

static gboolean prepare(Result *result, SsDenoiseJob *job, GimpDrawable *drawable, gboolean first,
                        SsTask *task, GError **error) {
  const SsSpan whole = task->span;
  g_auto(SsDrawable) opened = ss_drawable_open(drawable);
  g_auto(SsPixels) pixels = opened.pixels;
  const SsImage image = ss_pixels_image(&pixels);
  const SsRect area =
      ignores_selection(&job->request) ? ss_drawable_rect(&opened) : opened.selected;
  SsNoiseProfile noise;
  ss_task_enter(task, whole, 0, 0.03);
  if (ss_rect_is_empty(area))
    return TRUE;
  if (!ss_drawable_find_noise(&noise, &job->request, &opened, task, error))
    return FALSE;
  if (first)
    job->noise = 255 * (double)ss_spectrum_sigma(&noise.spectrum, 0);
  if (first && job->save_profile &&
      !ss_noise_save(&noise, image.channels, job->save_profile, error))
    return FALSE;
  if (job->keep_editable) {
    g_autofree char *profile = ss_noise_to_text(&noise, image.channels);
    return make_filter(result, drawable, &job->request, profile, error);
  }
  g_autoptr(GeglBuffer) shadow = gimp_drawable_get_shadow_buffer(drawable);
  pixels.output = shadow;
  ss_task_enter(task, whole, 0.03, 1);
  const gboolean done = ss_denoise(&image, area, &noise, &job->request.settings, task, error);
  gegl_buffer_flush(shadow);
  result->in_shadow = pixels.written;
  return done;
}

static void commit(const Result *results, const SsDenoiseRequest *request, GimpImage *image,
                   GimpDrawable **drawables) {
  ss_begin_commit(image);
  GimpChannel *selection = ignores_selection(request) ? ss_set_selection_aside(image) : NULL;
  for (int i = 0; drawables[i]; i++) {
    if (results[i].filter)
      gimp_drawable_append_filter(drawables[i], results[i].filter);
    if (results[i].in_shadow)
      ss_merge_shadow(drawables[i]);
  }
  ss_bring_selection_back(image, selection);
  gimp_image_undo_group_end(image);
}

gboolean ss_denoise_drawables(SsDenoiseJob *job, GimpImage *image, GimpDrawable **drawables,
                              SsTask *task, GError **error) {
  const int count = (int)gimp_core_object_array_get_length((GObject **)drawables);
  g_autofree Result *results = g_new0(Result, (gsize)count);
  const SsSpan whole = task->span;
  gboolean ready = TRUE, changes = FALSE;
  for (int i = 0; ready && i < count; i++) {
    ss_task_enter(task, whole, (double)i / count, (i + 1.0) / count);
    ready = prepare(&results[i], job, drawables[i], i == 0, task, error);
    changes |= results[i].in_shadow || results[i].filter;
  }
  if (ready && changes)
    commit(results, &job->request, image, drawables);
  for (int i = 0; i < count; i++) {
    gimp_drawable_free_shadow(drawables[i]);
    if (!ready && results[i].filter)
      gimp_drawable_filter_delete(results[i].filter);
  }
  return ready;
}

/* plug-in-selfsame-animate */
#include "plugin/drawing-procedure.h"
#include "plugin/layer-canvas.h"
#include "plugin/procedures.h"
#include "ui/draw/dialogs.h"

#include <glib/gi18n-lib.h>

static gboolean add_frames(GimpImage *image, const SsDrawingJob *job, GObject *config,
                           GError **error) {
  const int frames = ss_option_integer(config, "frames");
  SsTask task = ss_procedure_task(_("Drawing"));
  for (int frame = 0; frame < frames; frame++) {
    /* Playback and the exporters read the words in brackets. */
    g_autofree char *title = g_strdup_printf(_("Frame %d"), frame + 1),
                    *name = g_strdup_printf("%s (%dms) (replace)", title,
                                            ss_option_integer(config, "delay"));
    GimpLayer *layer = ss_blank_layer_new(image, name);
    ss_task_enter(&task, (SsSpan){0, 1.0 / frames}, frame, frame + 1);
    ss_animation_job_seek(job, frame);
    if (!ss_drawing_paint(job, layer, babl_format("R'G'B'A float"), &task, error))
      return FALSE;
    gimp_image_insert_layer(image, layer, NULL, 0);
  }
  return TRUE;
}

static gboolean run(SsCall *call, GError **error) {
  g_auto(SsStage) stage = {call->image, call->drawables, 1, 1};
  g_auto(SsDrawingJob) job = {0};
  if (!ss_drawing_take_preset(&SS_ANIMATION, call->config, error) ||
      (call->interactive && !ss_animation_dialog(call->procedure, call->config, &stage)) ||
      !ss_drawing_read(&job, &SS_ANIMATION, call->config, &stage, babl_format("R'G'B'A float"),
                       error))
    return FALSE;
  GimpImage *image = gimp_image_new(job.settings.width, job.settings.height, GIMP_RGB);
  gimp_image_undo_disable(image);
  if (!add_frames(image, &job, call->config, error)) {
    gimp_image_delete(image);
    return FALSE;
  }
  ss_call_return_image(call, image);
  return TRUE;
}

GimpProcedure *ss_animate_procedure(GimpPlugIn *plug_in, const char *name) {
  static const SsImageProcedure description = {
      N_("Fractal _Animation..."),
      SS_FRACTALS_MENU,
      N_("Morph, spin or zoom fractals, in a new image"),
      N_("Makes one layer a frame, to play with Filters > Animation > Playback and to export as "
         "GIF or WebP."),
      SS_ANY_OR_NO_IMAGE,
      run,
      SS_DRAWINGS_SUBMENU};
  GimpProcedure *procedure = ss_drawing_procedure_new(plug_in, name, &description, &SS_ANIMATION);
  gimp_procedure_add_image_return_value(procedure, "new-image", _("Image"), _("The new image"),
                                        FALSE, G_PARAM_READWRITE);
  return procedure;
}

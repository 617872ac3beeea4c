/* plug-in-selfsame-render */
#include "bridge/drawable.h"
#include "bridge/fractal-layer.h"
#include "bridge/render-options.h"
#include "core/base/error.h"
#include "core/ifs/code-file.h"
#include "core/ifs/dimension.h"
#include "core/ifs/formats.h"
#include "core/ifs/presets.h"
#include "plugin/image-procedure.h"
#include "plugin/layer-canvas.h"
#include "plugin/procedures.h"
#include "ui/fractal/editor.h"

#include <glib/gi18n-lib.h>

static SsCode *find_code(GObject *config, GimpDrawable *active, GError **error) {
  g_autofree char *text = ss_option_text(config, "code"),
                  *preset = ss_option_text(config, "preset"),
                  *entry = ss_option_text(config, "entry");
  g_autofree char *path = NULL;
  if (*text) {
    SsCode *code = ss_code_parse(text, strlen(text), entry, error);
    g_prefix_error(error, _("Cannot read the code: "));
    return code;
  }
  if (!ss_option_path(config, "file", &path, error))
    return NULL;
  if (path)
    return ss_code_load(path, entry, error);
  return !*preset && ss_layer_has_code(active)
             ? ss_layer_code(active, error)
             : ss_preset_by_name(*preset ? preset : "fern", error);
}

/* The editor opens on the layer's fractal if there is one, and otherwise on the last one used. */
static SsCode *code_to_edit(GObject *config, GimpDrawable *active, GError **error) {
  g_object_set(config, "replace", ss_layer_is_fractal(active), NULL);
  if (!ss_layer_has_code(active))
    return find_code(config, NULL, error);
  SsCode *code = ss_layer_code(active, error);
  if (code)
    ss_render_restore_look(config, code);
  return code;
}

typedef struct {
  GimpImage *image;
  GimpDrawable *active;    /* may be NULL */
  GimpDrawable *repainted; /* NULL for a new layer */
  GObject *config;
  SsCode *code;
} Job;

/* Draws in the repainted layer's shadow, or in a layer that is not in the image yet. */
static GimpDrawable *draw(const Job *job, GError **error) {
  const int width =
      job->repainted ? gimp_drawable_get_width(job->repainted) : gimp_image_get_width(job->image);
  const int height =
      job->repainted ? gimp_drawable_get_height(job->repainted) : gimp_image_get_height(job->image);
  const Babl *format = ss_canvas_format(job->image);
  SsRenderRequest request;
  g_auto(SsSystem) system = {0};
  if (!ss_render_read_config(&request, job->config, job->code, width, height, format, error) ||
      !ss_render_request_prepare(&system, &request, job->code, error))
    return NULL;
  if (request.starts_from_layer && !job->active) {
    g_set_error_literal(error, SS_ERROR, SS_ERROR_INVALID, _("Select a layer to start from."));
    return NULL;
  }
  g_autofree SsRgba *start =
      request.starts_from_layer ? ss_layer_start_image(&request.settings.start, job->active, format)
                                : NULL;
  GimpDrawable *layer = job->repainted
                            ? job->repainted
                            : GIMP_DRAWABLE(ss_blank_layer_new(job->image, job->code->name));
  SsBufferCanvas target = {job->repainted ? gimp_drawable_get_shadow_buffer(layer)
                                          : gimp_drawable_get_buffer(layer),
                           format};
  const SsCanvas canvas = ss_buffer_canvas(&target);
  SsTask task = ss_procedure_task(_("Rendering the fractal"));
  const gboolean drawn = ss_render(&system, &request.settings, &canvas, &task, error);
  ss_buffer_canvas_clear(&target);
  if (!drawn && !job->repainted)
    gimp_item_delete(GIMP_ITEM(layer));
  return drawn ? layer : NULL;
}

static void commit(const Job *job, GimpDrawable *layer) {
  ss_begin_commit(job->image);
  if (job->repainted) {
    GimpChannel *selection = ss_set_selection_aside(job->image);
    ss_merge_shadow(layer);
    ss_bring_selection_back(job->image, selection);
  } else {
    gimp_image_insert_layer(job->image, GIMP_LAYER(layer), NULL, -1);
  }
  ss_layer_set_code(layer, job->code);
  gimp_image_undo_group_end(job->image);
}

static GimpDrawable *render(Job *job, GError **error) {
  g_autofree char *save = NULL;
  if (ss_option_integer(job->config, "stored-look"))
    ss_render_restore_look(job->config, job->code);
  if (ss_option_integer(job->config, "replace") && ss_layer_is_fractal(job->active))
    job->repainted = job->active;
  if (!ss_option_path(job->config, "save", &save, error) ||
      (job->repainted && !ss_drawable_check(job->repainted, error)))
    return NULL;
  /* Repeating the filter must not overwrite this fractal's file. */
  g_object_set(job->config, "save", NULL, NULL);
  ss_render_store_look(job->code, job->config);
  GimpDrawable *layer = draw(job, error);
  const gboolean ready = layer && (!save || ss_render_save(job->code, job->config, save, error));
  if (ready)
    commit(job, layer);
  if (job->repainted)
    gimp_drawable_free_shadow(job->repainted);
  else if (layer && !ready)
    gimp_item_delete(GIMP_ITEM(layer));
  return ready ? layer : NULL;
}

static gboolean run(SsCall *call, GError **error) {
  Job job = {.image = call->image, .active = call->drawables[0], .config = call->config};
  if (!ss_image_check_colours(call->image, error))
    return FALSE;
  if (call->interactive) {
    g_autoptr(SsCode) first = code_to_edit(job.config, job.active, error);
    if (!first || !ss_fractal_editor(call->procedure, call->config, first, call->image, job.active))
      return FALSE;
  }
  g_autoptr(SsCode) code = job.code = find_code(job.config, job.active, error);
  GimpDrawable *layer = code ? render(&job, error) : NULL;
  if (!layer)
    return FALSE;
  GIMP_VALUES_SET_LAYER(call->values, 1, GIMP_LAYER(layer));
  GIMP_VALUES_SET_DOUBLE(call->values, 2, ss_similarity_dimension(code));
  GIMP_VALUES_TAKE_STRING(call->values, 3, ss_own_format_write(code));
  return TRUE;
}

GimpProcedure *ss_render_procedure(GimpPlugIn *plug_in, const char *name) {
  static const SsImageProcedure description = {
      N_("_Selfsame Fractal..."),
      "<Image>/Filters/Render/Fractals",
      N_("Draw a fractal of transformed copies in a new layer"),
      N_("Renders an iterated function system from a preset, a file or text, and stores it on the "
         "layer to be edited again."),
      SS_ANY_DRAWABLES,
      run};
  GimpProcedure *procedure = ss_image_procedure_new(plug_in, name, &description);
  ss_procedure_add_options(procedure, SS_RENDER_SOURCE_OPTIONS);
  ss_procedure_add_options(procedure, SS_RENDER_LOOK_OPTIONS);
  ss_procedure_add_options(procedure, SS_RENDER_OUTPUT_OPTIONS);
  ss_procedure_return_layer(procedure, FALSE);
  gimp_procedure_add_double_return_value(
      procedure, "dimension", _("Dimension"),
      _("The similarity dimension, or -1 where it does not apply"), -1, G_MAXDOUBLE, -1,
      G_PARAM_READWRITE);
  gimp_procedure_add_string_return_value(procedure, "fractal", _("Fractal"),
                                         _("The code and its look, in Selfsame's own format"), "",
                                         G_PARAM_READWRITE);
  return procedure;
}

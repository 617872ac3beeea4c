/* plug-in-selfsame-denoise-file */
#include "bridge/denoise-drawables.h"
#include "bridge/photo/batch-options.h"
#include "plugin/procedure.h"
#include "plugin/procedures.h"

#include <glib/gi18n-lib.h>

static const SsOption OPTIONS[] = {
    {SS_OPTION_FILE, "input", N_("Photo"), N_("The image file to denoise")},
    {SS_OPTION_NEW_FILE, "output", N_("Result"),
     N_("The file to write. Its extension sets the format")},
    {SS_OPTION_FLAG, "overwrite", N_("Overwrite"), N_("Replace the result if it exists")},
    SS_DENOISE_PROFILE_OPTION,
    {.name = NULL},
};

static GimpValueArray *run(GimpProcedure *procedure, GimpProcedureConfig *procedure_config,
                           G_GNUC_UNUSED void *data) {
  GObject *config = G_OBJECT(procedure_config);
  GError *error = NULL;
  g_auto(SsDenoiseRequest) request = {0};
  g_autoptr(GFile) input = ss_option_required_file(config, "input", &error);
  g_autoptr(GFile) output = input ? ss_option_required_file(config, "output", &error) : NULL;
  if (output && ss_denoise_read_config(&request, config, &error)) {
    ss_procedure_start(procedure);
    SsTask task = ss_procedure_task(_("Denoising"));
    SsRework rework = {ss_denoise_all_layers, &request};
    SsPhotoParts left_out = 0;
    ss_rework_read_config(&rework, config);
    if (ss_rework_photo(&rework, input, output, &left_out, &task, &error) && left_out) {
      g_autofree char *remark = ss_describe_left_out(left_out);
      g_printerr("%s: %s\n", gimp_file_get_utf8_name(output), remark);
    }
  }
  return ss_procedure_finish(procedure, error);
}

GimpProcedure *ss_denoise_file_procedure(GimpPlugIn *plug_in, const char *name) {
  GimpProcedure *procedure = ss_procedure_new_without_image(plug_in, name, run);
  gimp_procedure_set_documentation(procedure, _("Denoise one image file into another"),
                                   _("With the same extension, the result is the same file with "
                                     "other pixels. The original is never replaced."),
                                   name);
  ss_procedure_add_options(procedure, OPTIONS);
  ss_procedure_add_options(procedure, SS_DENOISE_OPTIONS);
  ss_procedure_add_options(procedure, SS_DENOISE_FLAW_OPTIONS);
  ss_procedure_add_options(procedure, SS_FILE_RESULT_OPTIONS);
  return procedure;
}

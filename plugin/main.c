/* The plug-in's entry point and its list of procedures. */
#include "plugin/procedures.h"

#include <string.h>

static const struct {
  const char *name;
  GimpProcedure *(*create)(GimpPlugIn *plug_in, const char *name);
} PROCEDURES[] = {
    {"plug-in-selfsame-denoise", ss_denoise_procedure},
    {"plug-in-selfsame-denoise-file", ss_denoise_file_procedure},
    {"plug-in-selfsame-denoise-folder", ss_denoise_folder_procedure},
    {"plug-in-selfsame-render", ss_render_procedure},
    {"plug-in-selfsame-collage", ss_collage_procedure},
    {"plug-in-selfsame-edges", ss_edges_procedure},
    {"plug-in-selfsame-zoom", ss_zoom_procedure},
    {"plug-in-selfsame-zoom-folder", ss_zoom_folder_procedure},
    {"plug-in-selfsame-analyze", ss_analyze_procedure},
    {"plug-in-selfsame-chaos-game", ss_chaos_game_procedure},
    {"plug-in-selfsame-sequence", ss_sequence_procedure},
    {"plug-in-selfsame-curve", ss_curve_procedure},
    {"plug-in-selfsame-animate", ss_animate_procedure},
    {"plug-in-selfsame-fit", ss_fit_procedure},
    {"plug-in-selfsame-texture", ss_texture_procedure},
    {"file-selfsame-export", ss_fic_export_procedure},
    {"file-selfsame-load", ss_fic_load_procedure},
};

G_DECLARE_FINAL_TYPE(SsPlugIn, ss_plug_in, SS, PLUG_IN, GimpPlugIn)

struct _SsPlugIn {
  GimpPlugIn parent;
};

G_DEFINE_FINAL_TYPE(SsPlugIn, ss_plug_in, GIMP_TYPE_PLUG_IN)

static GList *query_procedures(G_GNUC_UNUSED GimpPlugIn *plug_in) {
  GList *names = NULL;
  for (gsize i = 0; i < G_N_ELEMENTS(PROCEDURES); i++)
    names = g_list_append(names, g_strdup(PROCEDURES[i].name));
  return names;
}

static GimpProcedure *create_procedure(GimpPlugIn *plug_in, const char *name) {
  for (gsize i = 0; i < G_N_ELEMENTS(PROCEDURES); i++)
    if (strcmp(name, PROCEDURES[i].name) == 0) {
      GimpProcedure *procedure = PROCEDURES[i].create(plug_in, name);
      gimp_procedure_set_attribution(procedure, "The Selfsame authors", "The Selfsame authors",
                                     "2026");
      return procedure;
    }
  return NULL;
}

static void ss_plug_in_class_init(SsPlugInClass *klass) {
  /* This process uses GEGL's buffers and none of its operations, and loading those would be half of
     the time that it takes to start. */
  g_setenv("GEGL_PATH", "", TRUE);
  GIMP_PLUG_IN_CLASS(klass)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS(klass)->create_procedure = create_procedure;
}

static void ss_plug_in_init(G_GNUC_UNUSED SsPlugIn *self) {}

GIMP_MAIN(ss_plug_in_get_type())

/* The plug-in's procedures, one file each. */
#pragma once

#include <libgimp/gimp.h>

GimpProcedure *ss_denoise_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_render_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_denoise_file_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_denoise_folder_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_collage_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_edges_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_zoom_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_zoom_folder_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_analyze_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_chaos_game_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_sequence_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_curve_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_animate_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_fit_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_texture_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_fic_export_procedure(GimpPlugIn *plug_in, const char *name);
GimpProcedure *ss_fic_load_procedure(GimpPlugIn *plug_in, const char *name);

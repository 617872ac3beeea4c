/* The plug-in's procedures: each one's public name, and the function that makes it. */
#pragma once

#include <libgimp/gimp.h>

#define SS_PROCEDURES(ENTRY)                                                                       \
  ENTRY("plug-in-selfsame-denoise", ss_denoise_procedure)                                          \
  ENTRY("plug-in-selfsame-denoise-file", ss_denoise_file_procedure)                                \
  ENTRY("plug-in-selfsame-denoise-folder", ss_denoise_folder_procedure)                            \
  ENTRY("plug-in-selfsame-render", ss_render_procedure)                                            \
  ENTRY("plug-in-selfsame-collage", ss_collage_procedure)                                          \
  ENTRY("plug-in-selfsame-edges", ss_edges_procedure)                                              \
  ENTRY("plug-in-selfsame-zoom", ss_zoom_procedure)                                                \
  ENTRY("plug-in-selfsame-zoom-folder", ss_zoom_folder_procedure)                                  \
  ENTRY("plug-in-selfsame-analyze", ss_analyze_procedure)                                          \
  ENTRY("plug-in-selfsame-chaos-game", ss_chaos_game_procedure)                                    \
  ENTRY("plug-in-selfsame-sequence", ss_sequence_procedure)                                        \
  ENTRY("plug-in-selfsame-curve", ss_curve_procedure)                                              \
  ENTRY("plug-in-selfsame-animate", ss_animate_procedure)                                          \
  ENTRY("plug-in-selfsame-fit", ss_fit_procedure)                                                  \
  ENTRY("plug-in-selfsame-texture", ss_texture_procedure)                                          \
  ENTRY("file-selfsame-collage-load", ss_collage_load_procedure)                                   \
  ENTRY("file-selfsame-export", ss_fic_export_procedure)                                           \
  ENTRY("file-selfsame-load", ss_fic_load_procedure)

#define SS_DECLARE_PROCEDURE(public_name, create)                                                  \
  GimpProcedure *create(GimpPlugIn *plug_in, const char *name);

SS_PROCEDURES(SS_DECLARE_PROCEDURE)

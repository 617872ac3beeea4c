executable(
  'selfsame',
  'collage.c',
  'denoise-drawables.c',
  'denoise-file.c',
  'denoise-folder.c',
  'denoise.c',
  'fic-export.c',
  'fic-load.c',
  'main.c',
  'photo-file.c',
  'procedure.c',
  'render.c',
  dependencies: ui,
  install: true,
  install_dir: plug_in_dir,
)

shared_module(
  'selfsame-denoise',
  'gegl/denoise-op.c',
  'gegl/result-cache.c',
  name_prefix: '',
  dependencies: [gegl_bridge, dependency('cairo', include_type: 'system')],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: gegl_dir,
)

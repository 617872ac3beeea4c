plugin_sources = files(
  'analysis/analyze.c',
  'analysis/edges.c',
  'collage/code-load.c',
  'collage/collage.c',
  'collage/fic-export.c',
  'collage/fic-load.c',
  'common/image-procedure.c',
  'common/procedure.c',
  'denoise/denoise.c',
  'denoise/file.c',
  'denoise/folder.c',
  'draw/animate.c',
  'draw/drawing-procedure.c',
  'draw/drawings.c',
  'fit/fit.c',
  'ifs/render.c',
  'main.c',
  'photo/folder-procedure.c',
  'texture/texture.c',
  'zoom/folder.c',
  'zoom/zoom.c',
)

executable(
  'selfsame',
  plugin_sources,
  dependencies: ui,
  win_subsystem: 'windows',
  install: true,
  install_dir: plug_in_dir,
)

# For the tests in GIMP. The core has sanitized tests of its own, and would make these slow.
if get_option('sanitized_plug_in')
  sanitizers = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all']
  executable(
    'selfsame-sanitized',
    plugin_sources + ui_sources + bridge_sources + gegl_bridge_sources,
    c_args: sanitizers + ['-O1', '-g1'],
    link_args: sanitizers,
    dependencies: [core, gegl, gimpui],
    build_by_default: false,
  )
endif

shared_module(
  'selfsame-denoise',
  'denoise/catalogues.c',
  'denoise/gegl-op.c',
  'denoise/gegl-properties.c',
  'denoise/result-cache.c',
  name_prefix: '',
  name_suffix: {'windows': 'dll', 'darwin': 'dylib'}.get(host_machine.system(), 'so'),
  c_args: '-DSS_LOCALE_DIR="@0@"'.format(plug_in_dir / 'locale'),
  dependencies: [gegl_bridge, dependency('cairo', include_type: 'system'), dependency('intl')],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: gegl_dir,
)

project(
  'selfsame',
  'c',
  version: '0.2.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-DGETTEXT_PACKAGE="selfsame"',
  '-DG_LOG_DOMAIN="Selfsame"',
  '-D_DEFAULT_SOURCE',
  cc.get_supported_arguments(
    # Loops with comparisons and roots vectorise only without these side effects.
    '-fno-math-errno',
    '-fno-trapping-math',
    # Only the kernels fuse, so all else has the same bits on every processor.
    '-ffp-contract=off',
    '-Wconversion',
    '-Wdouble-promotion',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

if host_machine.system() == 'windows'
  # GCC leaves the stack misaligned for AVX there (its bug 54412), and GIMP brings no libgcc.
  if cc.get_id() == 'gcc'
    add_project_arguments('-Wa,-muse-unaligned-vector-move', language: 'c')
    add_project_link_arguments('-static-libgcc', language: 'c')
  endif
  add_project_arguments('-include', meson.current_source_dir() / 'packaging/windows/maths.h', language: 'c')
  add_project_link_arguments('-Wl,--stack,8388608', language: 'c')
endif

root = include_directories('.')
glib = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
maths = cc.find_library('m', required: false)
gimpui = dependency('gimpui-3.0', required: get_option('gimp'), include_type: 'system')

subdir('core')
if gimpui.found()
  gegl = dependency('gegl-0.4', include_type: 'system')
  # Where GIMP and GEGL look, moved under this build's prefix.
  prefix = ['prefix', get_option('prefix')]
  gimps_own = dependency('gimp-3.0').get_variable(pkgconfig: 'gimplibdir', pkgconfig_define: prefix)
  gegls_own = gegl.get_variable(pkgconfig: 'pluginsdir', pkgconfig_define: prefix)
  gimp_dir = get_option('gimp_dir') != '' ? get_option('gimp_dir') : gimps_own
  gegl_dir = get_option('gegl_dir') != '' ? get_option('gegl_dir') / 'plug-ins' : gegls_own
  plug_in_dir = gimp_dir / 'plug-ins' / 'selfsame'
  subdir('bridge')
  subdir('ui')
  subdir('plugin')
  subdir('po')
  if get_option('gimp_dir') == ''
    install_data('packaging/org.gimp.GIMP.Plugin.Selfsame.metainfo.xml', install_dir: get_option('datadir') / 'metainfo')
  endif
endif
if get_option('tests')
  subdir('tests')
  subdir('fitting')
endif

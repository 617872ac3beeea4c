cpu_levels = {'baseline': []}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mfma']
  cpu_levels += {'avx2': avx2, 'avx512': avx2 + ['-mavx512f', '-mavx512vl', '-mavx512dq', '-mavx512bw']}
endif

kernels = []
foreach level, flags : cpu_levels
  kernels += static_library(
    'kernels-' + level,
    'ifs/chaos-vector.c',
    'match/blend-vector.c',
    'match/search-vector.c',
    c_args: flags + ['-DSS_LEVEL=' + level, '-ffp-contract=fast'],
    include_directories: root,
    dependencies: glib,
    gnu_symbol_visibility: 'hidden',
  )
endforeach

core = declare_dependency(
  link_with: static_library(
    'core',
    'base/cpu.c',
    'base/error.c',
    'base/memory.c',
    'base/planes.c',
    'base/task.c',
    'base/text.c',
    'denoise/colours.c',
    'denoise/denoise.c',
    'denoise/holes.c',
    'denoise/measure.c',
    'denoise/noise-file.c',
    'denoise/noise.c',
    'denoise/pass.c',
    'denoise/pyramid.c',
    'denoise/recipe.c',
    'denoise/scale.c',
    'denoise/survey.c',
    'ifs/affine.c',
    'ifs/bounds.c',
    'ifs/chaos-kernel.c',
    'ifs/chaos.c',
    'ifs/code-file.c',
    'ifs/code.c',
    'ifs/copies.c',
    'ifs/dimension.c',
    'ifs/edit.c',
    'ifs/field.c',
    'ifs/format-fractint.c',
    'ifs/format-ifs-compose.c',
    'ifs/format-own.c',
    'ifs/format-table.c',
    'ifs/look.c',
    'ifs/presets.c',
    'ifs/render.c',
    'ifs/rows.c',
    'ifs/shade.c',
    'ifs/subdivide.c',
    'ifs/system.c',
    'ifs/words.c',
    'match/cosines.c',
    'match/kernels-plain.c',
    'match/kernels.c',
    link_whole: kernels,
    include_directories: root,
    dependencies: [glib, maths],
    gnu_symbol_visibility: 'hidden',
  ),
  include_directories: root,
  dependencies: [glib, maths],
)

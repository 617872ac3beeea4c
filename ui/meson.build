ui = declare_dependency(
  link_with: static_library(
    'ui',
    'comparison.c',
    'denoise-dialog.c',
    'noise-plot.c',
    'preview.c',
    'widgets.c',
    'worker.c',
    dependencies: bridge,
  ),
  dependencies: bridge,
)

# The GEGL op links this too, and must load where there is no libgimp.
gegl_bridge = declare_dependency(
  link_with: static_library(
    'gegl-bridge',
    'denoise-options.c',
    'encoding.c',
    'option.c',
    'pixels.c',
    'spool.c',
    dependencies: [core, gegl],
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: [core, gegl],
)

bridge = declare_dependency(
  link_with: static_library(
    'bridge',
    'analysis-options.c',
    'analysis.c',
    'collage-options.c',
    'draw/animation.c',
    'draw/chaos-game.c',
    'draw/curve.c',
    'draw/drawing.c',
    'draw/sequence-file.c',
    'draw/sequence.c',
    'draw/strokes.c',
    'drawable.c',
    'fic-picture.c',
    'fit-options.c',
    'fractal-layer.c',
    'map-output.c',
    'render-options.c',
    'shape.c',
    'texture-options.c',
    dependencies: [gegl_bridge, gimpui],
  ),
  dependencies: [gegl_bridge, gimpui],
)

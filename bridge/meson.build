gegl_bridge_sources = files(
  'denoise-options.c',
  'encoding.c',
  'option.c',
  'pixels.c',
  'spool.c',
)

bridge_sources = files(
  'analysis-options.c',
  'analysis.c',
  'collage-options.c',
  'commit.c',
  'denoise-drawables.c',
  'draw/animation.c',
  'draw/chaos-game.c',
  'draw/curve.c',
  'draw/drawing.c',
  'draw/sequence-file.c',
  'draw/sequence.c',
  'draw/strokes.c',
  'drawable.c',
  'editable-denoise.c',
  'effects.c',
  'fic-picture.c',
  'fit-options.c',
  'fractal-layer.c',
  'map-output.c',
  'photo/batch-options.c',
  'photo/batch.c',
  'photo/codec.c',
  'photo/draft.c',
  'photo/listing.c',
  'photo/rework.c',
  'photo/tiff-image.c',
  'render-options.c',
  'shape.c',
  'sourced-layer.c',
  'texture-options.c',
  'zoom-image.c',
)

# The GEGL op links this too, and must load where there is no libgimp.
gegl_bridge = declare_dependency(
  link_with: static_library(
    'gegl-bridge',
    gegl_bridge_sources,
    dependencies: [core, gegl],
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: [core, gegl],
)

bridge = declare_dependency(
  link_with: static_library(
    'bridge',
    bridge_sources,
    dependencies: [gegl_bridge, gimpui],
  ),
  dependencies: [gegl_bridge, gimpui],
)

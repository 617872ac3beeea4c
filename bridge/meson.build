gegl_bridge_sources = files(
  'common/encoding.c',
  'common/option-text.c',
  'common/option.c',
  'common/pixels.c',
  'common/spool.c',
  'denoise/options.c',
)

bridge_sources = files(
  'analysis/analysis.c',
  'analysis/edges.c',
  'collage/drawable.c',
  'collage/fic-picture.c',
  'collage/options.c',
  'collage/saved-code.c',
  'collage/stored-picture.c',
  'common/commit.c',
  'common/drawable.c',
  'common/effects.c',
  'common/layer-canvas.c',
  'common/map-layer.c',
  'common/map-output.c',
  'common/preset.c',
  'common/shape.c',
  'common/sourced-layer.c',
  'denoise/drawables.c',
  'denoise/editable.c',
  'draw/animation.c',
  'draw/chaos-game.c',
  'draw/curve.c',
  'draw/drawing.c',
  'draw/frames.c',
  'draw/sequence-file.c',
  'draw/sequence.c',
  'draw/strokes.c',
  'fit/colours.c',
  'fit/options.c',
  'ifs/flame-options.c',
  'ifs/fractal-layer.c',
  'ifs/hull.c',
  'ifs/options.c',
  'ifs/render-layer.c',
  'photo/batch.c',
  'photo/codec.c',
  'photo/draft.c',
  'photo/listing.c',
  'photo/options.c',
  'photo/rework.c',
  'photo/tiff-image.c',
  'texture/options.c',
  'zoom/image.c',
  'zoom/options.c',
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

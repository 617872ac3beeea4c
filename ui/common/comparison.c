#include "ui/common/comparison.h"

#include <math.h>

/* What is removed is faint; it is shown this many times stronger, around middle grey. */
static const float REMOVED_GAIN = 4;

enum { RGBA = 4, ALPHA = 3 };

static gsize count_pixels(SsRect rect) { return (gsize)rect.width * (gsize)rect.height; }

static float *read_floats(GeglBuffer *buffer, SsRect rect, double zoom, const Babl *format) {
  const GeglRectangle where = ss_gegl_rect(rect);
  float *values = g_new(float, count_pixels(rect) * (gsize)babl_format_get_n_components(format));
  gegl_buffer_get(buffer, &where, zoom, format, values, GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE | (zoom > 1 ? GEGL_BUFFER_FILTER_NEAREST : 0));
  return values;
}

void ss_comparison_clear(SsComparison *comparison) {
  g_free(comparison->before);
  g_free(comparison->after);
  *comparison = (SsComparison){0};
}

static float *read_enlarged(GeglBuffer *buffer, double scale_x, double scale_y, SsRect rect,
                            double zoom, const Babl *format) {
  GeglSampler *sampler = gegl_buffer_sampler_new(buffer, format, GEGL_SAMPLER_CUBIC);
  float *values = g_new(float, RGBA *count_pixels(rect)), *value = values;
  for (int y = rect.y; y < ss_rect_bottom(rect); y++)
    for (int x = rect.x; x < ss_rect_right(rect); x++, value += RGBA)
      gegl_sampler_get(sampler, (floor(x / zoom) + 0.5) / scale_x,
                       (floor(y / zoom) + 0.5) / scale_y, NULL, value, GEGL_ABYSS_CLAMP);
  g_object_unref(sampler);
  return values;
}

void ss_comparison_set_before(SsComparison *comparison, const SsDrawable *drawable, int width,
                              int height, SsRect rect, double zoom) {
  const Babl *shown = babl_format("R'G'B'A float");
  const SsRect own = ss_drawable_rect(drawable);
  ss_comparison_clear(comparison);
  comparison->rect = rect;
  comparison->zoom = zoom;
  comparison->before = width == own.width && height == own.height
                           ? read_floats(drawable->pixels.input, rect, zoom, shown)
                           : read_enlarged(drawable->pixels.input, (double)width / own.width,
                                           (double)height / own.height, rect, zoom, shown);
}

void ss_comparison_set_after(SsComparison *comparison, const SsDrawable *drawable,
                             GeglBuffer *result, gboolean whole) {
  const SsRect rect = comparison->rect;
  const double zoom = comparison->zoom;
  const Babl *shown = babl_format("R'G'B'A float"), *linear = babl_format("RGBA float");
  g_free(comparison->after);
  comparison->after = read_floats(result, rect, zoom, shown);
  if (whole || !drawable->selection)
    return;
  /* GIMP mixes a feathered edge in linear light. */
  const SsRect on_canvas = {rect.x + (int)(zoom * drawable->pixels.mask_x),
                            rect.y + (int)(zoom * drawable->pixels.mask_y), rect.width,
                            rect.height};
  g_autofree float *selected =
      read_floats(drawable->selection, on_canvas, zoom, babl_format("Y float"));
  g_autofree float *mixed = read_floats(drawable->pixels.input, rect, zoom, linear),
                   *after = read_floats(result, rect, zoom, linear);
  for (gsize i = 0; i < RGBA * count_pixels(rect); i++)
    mixed[i] += selected[i / RGBA] * (after[i] - mixed[i]);
  babl_process(babl_fish(linear, shown), mixed, comparison->after, (long)count_pixels(rect));
}

static float shown_value(const SsComparison *comparison, SsView view, int divider, gsize i) {
  const float before = comparison->before[i],
              after = comparison->after ? comparison->after[i] : before;
  const int x = (int)(i / RGBA % (gsize)comparison->rect.width);
  if (view == SS_VIEW_REMOVED && i % RGBA != ALPHA)
    return 0.5f + REMOVED_GAIN * (before - after);
  return view == SS_VIEW_BEFORE || (view == SS_VIEW_SPLIT && x < divider) ? before : after;
}

guint8 *ss_comparison_draw(const SsComparison *comparison, SsView view, int divider) {
  const gsize count = RGBA * count_pixels(comparison->rect);
  guint8 *bytes = g_malloc(count);
  for (gsize i = 0; i < count; i++) {
    const float value = shown_value(comparison, view, divider, i);
    bytes[i] = value > 0 ? (guint8)lrintf(255 * MIN(value, 1)) : 0;
  }
  return bytes;
}

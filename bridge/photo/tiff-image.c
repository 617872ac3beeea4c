#include "bridge/photo/tiff-image.h"

#include "bridge/common/drawable.h"
#include "bridge/photo/codec.h"
#include "core/base/memory.h"
#include "core/photo/tags.h"

#include <math.h>

enum { BAND = 128, INCH = 2, CENTIMETRE = 3 };

static int layer_samples(const SsSampleLayout *layout) {
  return layout->colours + (layout->alpha != SS_ALPHA_NONE);
}

/* The drawable's own, so that no bit changes, unless the colours are multiplied by alpha. */
static const Babl *format_of_samples(GeglBuffer *buffer, const SsSampleLayout *layout) {
  const Babl *own = gegl_buffer_get_format(buffer);
  if (layout->alpha != SS_ALPHA_ASSOCIATED || !babl_format_has_alpha(own))
    return own;
  static const char *const MODELS[2][2] = {{"Y'aA", "YaA"}, {"R'aG'aB'aA", "RaGaBaA"}};
  g_autofree char *name =
      g_strdup_printf("%s %s", MODELS[layout->colours == 3][ss_format_is_called_linear(own)],
                      babl_get_name(babl_format_get_type(own, 0)));
  return babl_format_with_space(name, own);
}

/* Between a drawable and its samples, which start at `first` within each pixel. */
static void transfer(GimpDrawable *drawable, const SsSampleLayout *layout, guint8 *samples,
                     int first, gboolean to_drawable) {
  g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(drawable);
  const Babl *format = format_of_samples(buffer, layout);
  const gsize size = (gsize)babl_format_get_bytes_per_pixel(format),
              step = (gsize)layout->samples * (gsize)layout->sample_size;
  g_autofree guint8 *spare = size < step ? g_malloc_n((gsize)layout->width * BAND, size) : NULL;
  for (int top = 0; top < layout->height; top += BAND) {
    const GeglRectangle rect = {0, top, layout->width, MIN(BAND, layout->height - top)};
    guint8 *own = samples + (gsize)top * (gsize)layout->width * step +
                  (gsize)first * (gsize)layout->sample_size;
    if (!to_drawable)
      gegl_buffer_get(buffer, &rect, 1, format, spare ? spare : own, GEGL_AUTO_ROWSTRIDE,
                      GEGL_ABYSS_NONE);
    for (gsize i = 0; spare && i < (gsize)rect.width * (gsize)rect.height; i++)
      memcpy(to_drawable ? spare + i * size : own + i * step,
             to_drawable ? own + i * step : spare + i * size, size);
    if (to_drawable)
      gegl_buffer_set(buffer, &rect, 0, format, spare ? spare : own, GEGL_AUTO_ROWSTRIDE);
  }
}

static void transfer_all(GimpImage *image, const SsSampleLayout *layout, guint8 *samples,
                         gboolean to_image) {
  g_autofree GimpLayer **layers = gimp_image_get_layers(image);
  g_autofree GimpChannel **channels = gimp_image_get_channels(image);
  transfer(GIMP_DRAWABLE(layers[0]), layout, samples, 0, to_image);
  for (int i = 0; layer_samples(layout) + i < layout->samples; i++)
    transfer(GIMP_DRAWABLE(channels[i]), layout, samples, layer_samples(layout) + i, to_image);
}

/* Floats are light itself, unless a profile gives them a curve. */
static GimpPrecision precision_of(const SsSampleLayout *layout, GimpColorProfile *profile) {
  const gboolean linear = profile ? gimp_color_profile_is_linear(profile) : layout->floating;
  if (layout->sample_size == 1)
    return linear ? GIMP_PRECISION_U8_LINEAR : GIMP_PRECISION_U8_NON_LINEAR;
  if (layout->sample_size == 8)
    return linear ? GIMP_PRECISION_DOUBLE_LINEAR : GIMP_PRECISION_DOUBLE_NON_LINEAR;
  if (layout->sample_size == 2 && layout->floating)
    return linear ? GIMP_PRECISION_HALF_LINEAR : GIMP_PRECISION_HALF_NON_LINEAR;
  if (layout->sample_size == 2)
    return linear ? GIMP_PRECISION_U16_LINEAR : GIMP_PRECISION_U16_NON_LINEAR;
  if (layout->floating)
    return linear ? GIMP_PRECISION_FLOAT_LINEAR : GIMP_PRECISION_FLOAT_NON_LINEAR;
  return linear ? GIMP_PRECISION_U32_LINEAR : GIMP_PRECISION_U32_NON_LINEAR;
}

static GimpImage *image_new(const SsSampleLayout *layout, GimpColorProfile *profile) {
  static const GimpImageType TYPES[] = {GIMP_GRAY_IMAGE, GIMP_GRAYA_IMAGE, GIMP_RGB_IMAGE,
                                        GIMP_RGBA_IMAGE};
  GimpImage *image = gimp_image_new_with_precision(layout->width, layout->height,
                                                   layout->colours == 1 ? GIMP_GRAY : GIMP_RGB,
                                                   precision_of(layout, profile));
  gimp_image_undo_disable(image);
  if (profile)
    gimp_image_set_color_profile(image, profile);
  gimp_image_insert_layer(image,
                          gimp_layer_new(image, NULL, layout->width, layout->height,
                                         TYPES[layer_samples(layout) - 1], 100,
                                         GIMP_LAYER_MODE_NORMAL),
                          NULL, 0);
  for (int i = layer_samples(layout); i < layout->samples; i++)
    gimp_image_insert_channel(image, ss_channel_new(image, layout->width, layout->height), NULL, 0);
  return image;
}

/* NULL where there is none that suits the page. */
static GimpColorProfile *profile_of(const SsTiffDirectory *directory, int colours) {
  const SsTiffEntry *entry = ss_tiff_find(directory, SS_TAG_ICC);
  g_autoptr(GimpColorProfile) profile =
      entry && g_bytes_get_size(entry->value) > 0
          ? gimp_color_profile_new_from_icc_profile(g_bytes_get_data(entry->value, NULL),
                                                    g_bytes_get_size(entry->value), NULL)
          : NULL;
  return profile && (colours == 1 ? gimp_color_profile_is_gray(profile)
                                  : gimp_color_profile_is_rgb(profile))
             ? g_steal_pointer(&profile)
             : NULL;
}

static void load_resolution(GimpImage *image, const SsTiffDirectory *directory) {
  const guint64 unit = ss_tiff_number(directory, SS_TAG_RESOLUTION_UNIT, 0, INCH);
  double both[2];
  for (int axis = 0; axis < 2; axis++)
    both[axis] = (unit == CENTIMETRE ? 2.54 : 1) *
                 (double)ss_tiff_number(directory, SS_TAG_X_RESOLUTION + axis, 0, 0) /
                 (double)ss_tiff_number(directory, SS_TAG_X_RESOLUTION + axis, 1, 1);
  if (unit >= INCH && both[0] >= 1 && both[1] >= 1 && MAX(both[0], both[1]) <= GIMP_MAX_RESOLUTION)
    gimp_image_set_resolution(image, both[0], both[1]);
}

static GimpImage *load_foreign(const SsTiffDirectory *directory, GimpColorProfile *profile,
                               const SsDraft *draft, GError **error) {
  g_auto(SsRope) bare = {0};
  g_autoptr(GFile) file = ss_tiff_page_bare(&bare, directory, error)
                              ? ss_draft_write(draft, "page.tif", &bare, error)
                              : NULL;
  GimpImage *image = file ? ss_codec_load(SS_PHOTO_TIFF, file, error) : NULL;
  if (image && profile)
    gimp_image_set_color_profile(image, profile);
  return image;
}

GimpImage *ss_tiff_page_load(const SsTiffDirectory *directory, const SsDraft *draft, SsTask *task,
                             GError **error) {
  SsTiffPage page;
  if (!ss_tiff_page_read(&page, directory, error))
    return NULL;
  g_autoptr(GimpColorProfile) profile = profile_of(directory, page.layout.colours);
  ss_autofree guint8 *samples = page.foreign ? NULL : ss_tiff_decode(directory, task, error);
  GimpImage *image = page.foreign ? load_foreign(directory, profile, draft, error)
                     : samples    ? image_new(&page.layout, profile)
                                  : NULL;
  if (samples)
    transfer_all(image, &page.layout, samples, TRUE);
  if (image && page.layout.alpha == SS_ALPHA_NONE)
    ss_drop_alpha(image);
  if (image)
    load_resolution(image, directory);
  return image;
}

static gboolean encode(SsTiffDirectory *directory, GimpImage *image, SsTask *task, GError **error) {
  SsTiffPage page;
  if (!ss_tiff_page_read(&page, directory, error))
    return FALSE;
  ss_autofree guint8 *samples = ss_alloc(ss_samples_size(&page.layout), 1, error);
  if (!samples)
    return FALSE;
  transfer_all(image, &page.layout, samples, FALSE);
  return ss_tiff_encode(directory, samples, task, error);
}

static const Babl *describe(SsTiffDirectory *directory, GimpImage *image) {
  g_autofree GimpLayer **layers = gimp_image_get_layers(image);
  const Babl *format = gimp_drawable_get_format(GIMP_DRAWABLE(layers[0]));
  const int samples = babl_format_get_n_components(format);
  ss_tiff_page_describe(
      directory, &(SsSampleLayout){.width = gimp_image_get_width(image),
                                   .height = gimp_image_get_height(image),
                                   .samples = samples,
                                   .colours = samples < 3 ? 1 : 3,
                                   .sample_size = babl_format_get_bytes_per_pixel(format) / samples,
                                   .floating = !ss_format_is_integer(format),
                                   .alpha = samples % 2 == 0 ? SS_ALPHA_STRAIGHT : SS_ALPHA_NONE});
  return format;
}

gboolean ss_tiff_page_update(SsTiffDirectory *directory, GimpImage *image, SsTask *task,
                             GError **error) {
  const int width = gimp_image_get_width(image), height = gimp_image_get_height(image);
  SsTiffPage page;
  if (!ss_tiff_page_read(&page, directory, error))
    return FALSE;
  if (width != page.layout.width || height != page.layout.height)
    ss_tiff_resize(directory, width, height);
  if (page.foreign)
    describe(directory, image);
  return encode(directory, image, task, error);
}

gboolean ss_tiff_page_create(SsTiffDirectory *directory, GimpImage *image, SsTask *task,
                             GError **error) {
  const Babl *format = describe(directory, image);
  const gboolean is_usual = ss_format_is_called_linear(format) != ss_format_is_integer(format);
  g_autoptr(GimpColorProfile) profile = is_usual ? gimp_image_get_color_profile(image)
                                                 : gimp_image_get_effective_color_profile(image);
  if (profile) {
    gsize size = 0;
    const guint8 *data = gimp_color_profile_get_icc_profile(profile, &size);
    g_autoptr(GBytes) icc = g_bytes_new(data, size);
    ss_tiff_set(directory, SS_TAG_ICC, SS_TIFF_UNDEFINED, icc);
  }
  double both[2] = {0};
  gimp_image_get_resolution(image, &both[0], &both[1]);
  if (!ss_tiff_find(directory, SS_TAG_X_RESOLUTION)) {
    for (int axis = 0; axis < 2; axis++)
      ss_tiff_set_numbers(directory, SS_TAG_X_RESOLUTION + axis, SS_TIFF_RATIONAL,
                          (guint32[]){(guint32)lrint(100 * both[axis]), 100}, 2);
    ss_tiff_set_numbers(directory, SS_TAG_RESOLUTION_UNIT, SS_TIFF_SHORT, (guint32[]){INCH}, 1);
  }
  return encode(directory, image, task, error);
}

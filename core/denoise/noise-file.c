#include "core/denoise/noise-file.h"

#include "core/base/error.h"
#include "core/base/image.h"
#include "core/base/opponent.h"
#include "core/base/text.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum { VERSION = 1, MAX_BYTES = 64 << 10, FULL_SCALE = 255 };

static const char HEADER[] = "Selfsame noise profile";
static const char *const SCALE_NAMES[SS_NOISE_SCALES] = {"fine", "medium", "coarse"};
static const char *const CHANNEL_NAMES[SS_MAX_CHANNELS] = {"luma", "red-blue", "green-magenta"};

static void write_levels(GKeyFile *file, const char *group, const char *key, const float *levels,
                         int count) {
  g_autoptr(GString) list = g_string_new(NULL);
  for (int k = 0; k < count; k++) {
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(number, sizeof number, "%.9g", (double)levels[k] * FULL_SCALE);
    g_string_append_printf(list, k > 0 ? "; %s" : "%s", number);
  }
  g_key_file_set_value(file, group, key, list->str);
}

char *ss_noise_to_text(const SsNoiseProfile *profile, int channels) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  const int knots = profile->scales[0].knots;
  g_key_file_set_integer(file, HEADER, "version", VERSION);
  g_key_file_set_boolean(file, HEADER, "colour", channels > 1);
  g_key_file_set_boolean(file, HEADER, "clipped", profile->clipped);
  write_levels(file, HEADER, "brightness", profile->scales[0].brightness, knots);
  for (int s = 0; s < SS_NOISE_SCALES; s++)
    for (int c = 0; c < MIN(channels, SS_MAX_CHANNELS); c++)
      write_levels(file, SCALE_NAMES[s], CHANNEL_NAMES[c], profile->scales[s].sigma[c], knots);
  return g_key_file_to_data(file, NULL, NULL);
}

static gboolean refuse(GError **error, const char *group, const char *key, const char *cause) {
  /* Translators: a key, its section in a settings file, and what is wrong with it. */
  g_set_error(error, SS_ERROR, SS_ERROR_INVALID, _("“%s” in [%s] %s."), key, group, cause);
  return FALSE;
}

static char *read_value(GKeyFile *file, const char *group, const char *key, GError **error) {
  char *value = g_key_file_get_value(file, group, key, NULL);
  if (!value)
    refuse(error, group, key, _("is missing"));
  return value ? g_strstrip(value) : NULL;
}

static gboolean read_flag(GKeyFile *file, const char *key, gboolean *flag, GError **error) {
  g_autofree char *value = read_value(file, HEADER, key, error);
  if (!value)
    return FALSE;
  *flag = g_ascii_strcasecmp(value, "true") == 0;
  return *flag || g_ascii_strcasecmp(value, "false") == 0 ||
         refuse(error, HEADER, key, _("must be true or false"));
}

static gboolean read_levels(GKeyFile *file, const char *group, const char *key, float *levels,
                            int *count, GError **error) {
  g_autofree char *value = read_value(file, group, key, error);
  if (!value)
    return FALSE;
  g_auto(GStrv) words = g_strsplit_set(value, "; \t", -1);
  *count = 0;
  for (char **word = words; *word; word++) {
    double number = 0;
    if (**word == '\0')
      continue;
    if (*count == SS_NOISE_KNOTS)
      return refuse(error, group, key, _("has more than 8 numbers"));
    if (!ss_text_number(*word, &number) ||
        fabs(number) > 10 * (double)SS_LARGEST_VALUE * FULL_SCALE)
      return refuse(error, group, key, _("must be numbers with semicolons between them"));
    levels[(*count)++] = (float)(number / FULL_SCALE);
  }
  return *count > 0 || refuse(error, group, key, _("is empty"));
}

static gboolean read_sigmas(GKeyFile *file, int scale, int channel, SsNoiseCurve *curve,
                            GError **error) {
  const char *group = SCALE_NAMES[scale], *key = CHANNEL_NAMES[channel];
  int count = 0;
  if (!read_levels(file, group, key, curve->sigma[channel], &count, error))
    return FALSE;
  if (count != curve->knots)
    return refuse(error, group, key, _("must have one number for each brightness"));
  for (int k = 0; k < count; k++)
    if (curve->sigma[channel][k] < 0)
      return refuse(error, group, key, _("must not be negative"));
  return TRUE;
}

static gboolean read_header(GKeyFile *file, const char *text, GError **error) {
  g_autoptr(GError) cause = NULL;
  const gboolean loaded =
      strlen(text) <= MAX_BYTES &&
      g_key_file_load_from_data(file, text, strlen(text), G_KEY_FILE_NONE, &cause);
  if (cause && strstr(text, HEADER)) {
    g_set_error_literal(error, SS_ERROR, SS_ERROR_INVALID, cause->message);
    return FALSE;
  }
  if (!loaded || !g_key_file_has_group(file, HEADER))
    return ss_fail(error, _("This is not a Selfsame noise profile."));
  const int version = g_key_file_get_integer(file, HEADER, "version", NULL);
  if (version > VERSION)
    return ss_fail(error, _("The profile is of version %d, and needs a newer Selfsame."), version);
  return version >= 1 || refuse(error, HEADER, "version", _("must be a whole number from 1"));
}

/* Grey noise of σ, shown as colour, is σ√3 in luma and nothing in chroma. */
static void convert_channels(SsNoiseCurve *curve, gboolean from_colour, gboolean to_colour) {
  for (int k = 0; k < curve->knots && from_colour != to_colour; k++)
    curve->sigma[0][k] *= to_colour ? 1 / SS_SQRT_THIRD : SS_SQRT_THIRD;
}

gboolean ss_noise_from_text(SsNoiseProfile *profile, const char *text, int channels,
                            GError **error) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  SsNoiseProfile read = {0};
  SsNoiseCurve knots = {0};
  gboolean colour = FALSE;
  if (!read_header(file, text, error) || !read_flag(file, "colour", &colour, error) ||
      !read_flag(file, "clipped", &read.clipped, error) ||
      !read_levels(file, HEADER, "brightness", knots.brightness, &knots.knots, error))
    return FALSE;
  for (int k = 1; k < knots.knots; k++)
    if (knots.brightness[k] < knots.brightness[k - 1])
      return refuse(error, HEADER, "brightness", _("must run from dark to light"));
  for (int s = 0; s < SS_NOISE_SCALES; s++) {
    read.scales[s] = knots;
    for (int c = 0; c < (colour ? SS_MAX_CHANNELS : 1); c++)
      if (!read_sigmas(file, s, c, &read.scales[s], error))
        return FALSE;
    convert_channels(&read.scales[s], colour, channels > 1);
  }
  *profile = read;
  return TRUE;
}

gboolean ss_noise_save(const SsNoiseProfile *profile, int channels, const char *path,
                       GError **error) {
  g_autofree char *text = ss_noise_to_text(profile, channels);
  return g_file_set_contents(path, text, -1, error);
}

gboolean ss_noise_load(SsNoiseProfile *profile, const char *path, int channels, GError **error) {
  g_autofree char *text = ss_text_read(path, MAX_BYTES, error),
                  *name = g_filename_display_name(path);
  if (text && ss_noise_from_text(profile, text, channels, error))
    return TRUE;
  g_prefix_error(error, _("Cannot read the noise profile “%s”: "), name);
  return FALSE;
}

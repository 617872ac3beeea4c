#include "tests/support/fractals.h"

#include "core/ifs/code-file.h"
#include "core/ifs/presets.h"

#include <math.h>
#include <string.h>

SsCode *code_of(const char *source) {
  g_autoptr(GError) error = NULL;
  SsCode *code = strpbrk(source, "\n ") ? ss_code_parse(source, strlen(source), "", &error)
                                        : ss_preset_by_name(source, &error);
  g_assert_no_error(error);
  return code;
}

Picture picture_new(int width, int height) {
  return (Picture){width, height, g_new0(SsRgba, (gsize)width * (gsize)height)};
}

void picture_clear(Picture *picture) { g_free(picture->pixels); }

static void write_picture(void *data, SsRect rect, const SsRgba *pixels) {
  const Picture *picture = data;
  for (int y = 0; y < rect.height; y++)
    memcpy(picture->pixels + (rect.y + y) * picture->width + rect.x, pixels + y * rect.width,
           (gsize)rect.width * sizeof *pixels);
}

SsCanvas picture_canvas(Picture *picture) { return (SsCanvas){write_picture, picture}; }

Picture rendered(const SsCode *code, const SsRenderSettings *settings, SsTask task,
                 GError **error) {
  Picture picture = picture_new(settings->width, settings->height);
  const SsCanvas canvas = picture_canvas(&picture);
  g_auto(SsSystem) system = {0};
  g_autoptr(GError) unexpected = NULL;
  error = error ? error : &unexpected;
  if (ss_render_prepare(&system, code, &settings->look, error))
    ss_render(&system, settings, &canvas, &task, error);
  g_assert_no_error(unexpected);
  return picture;
}

double alpha_psnr(const Picture *a, const Picture *b) {
  double sum = 0;
  for (int i = 0; i < a->width * a->height; i++)
    sum += pow(a->pixels[i].c[SS_ALPHA] - b->pixels[i].c[SS_ALPHA], 2);
  return -10 * log10(sum / a->width / a->height);
}

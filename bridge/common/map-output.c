#include "bridge/common/map-output.h"

#include "core/base/holes.h"

static gboolean read_source(void *data, const SsPlanes *into, SsRect rect, SsTask *task,
                            GError **error) {
  const SsImage *source = &((SsMapOutput *)data)->source;
  return source->read(source->data, into, rect, task, error);
}

static gboolean write_map(void *data, const SsPlanes *from, SsRect rect, SsTask *task,
                          GError **error) {
  const SsMapOutput *output = data;
  const SsPlanes map = ss_planes_view(from, 0, rect);
  const GeglRectangle where = {rect.x + output->x, rect.y + output->y, rect.width, rect.height};
  const Babl *stored = gegl_buffer_get_format(output->buffer),
             *format = babl_format_with_space(
                 output->coverage && ss_format_is_called_linear(stored) ? "Y float" : "Y' float",
                 stored);
  ss_replace_missing(&map, 0);
  gegl_buffer_set(output->buffer, &where, 0, format, map.data,
                  (int)map.stride * (int)sizeof(float));
  return ss_task_check(task, error);
}

SsImage ss_map_output_image(SsMapOutput *output) {
  SsImage image = output->source;
  image.read = read_source;
  image.write = write_map;
  image.data = output;
  return image;
}

#include "core/base/buffer.h"

static gboolean read_input(void *data, const SsPlanes *into, SsRect rect, SsTask *task,
                           GError **error) {
  ss_planes_copy(into, ((SsBuffers *)data)->input, rect);
  return ss_task_check(task, error);
}

static gboolean write_output(void *data, const SsPlanes *from, SsRect rect, SsTask *task,
                             GError **error) {
  ss_planes_copy(((SsBuffers *)data)->output, from, rect);
  return ss_task_check(task, error);
}

SsImage ss_buffers_image(SsBuffers *buffers) {
  const SsPlanes *input = buffers->input;
  return (SsImage){input->area.width, input->area.height, input->channels,
                   read_input,        write_output,       buffers};
}

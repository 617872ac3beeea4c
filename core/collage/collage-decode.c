#include "core/base/memory.h"
#include "core/collage/sites.h"

#include <string.h>

static SsWavelet wavelet_of(const SsCollage *code) {
  return code->settings.domain == SS_DOMAIN_HAAR ? SS_WAVELET_HAAR : SS_WAVELET_CDF97;
}

/* Enough for the root of the largest parent. */
static int levels_of(const SsCollage *code) {
  return code->settings.domain == SS_DOMAIN_SPATIAL
             ? 0
             : __builtin_ctz((unsigned)code->settings.child_size) + 1;
}

gboolean ss_collage_start(const SsCollage *code, SsPlanes *state, SsBand image, SsTask *task,
                          GError **error) {
  const int parent = 2 * code->settings.child_size;
  if (!ss_planes_shape(
          state,
          (SsRect){0, 0, ss_round_up(image.width, parent), ss_round_up(image.height, parent)}, 1,
          error))
    return FALSE;
  const SsBand plane = ss_band_of_plane(state, 0);
  for (int y = 0; y < plane.height; y++)
    for (int x = 0, row = ss_mirror(y, image.height); x < plane.width; x++)
      *ss_band_at(plane, x, y) =
          *ss_band_at(image, x < image.width ? x : ss_mirror(x, image.width), row);
  for (int level = 0; level < levels_of(code); level++)
    if (!ss_wavelet_split(ss_band_at_level(plane, level), wavelet_of(code), task, error))
      return FALSE;
  return TRUE;
}

typedef struct {
  const SsCollage *code;
  SsBand from, to;
} Step;

SS_WIDE_LOOPS static void map_child(int index, G_GNUC_UNUSED int worker, void *data) {
  const Step *step = data;
  const SsChild *child = &step->code->children[index];
  const int length = ss_vector_length(child->size, child->band);
  float blend[SS_LONGEST_VECTOR], vector[SS_LONGEST_VECTOR];
  for (int i = 0; i < length; i++)
    blend[i] = child->beta;
  for (const SsParent *parent = child->parents; parent < child->parents + child->count; parent++) {
    ss_read_parent(step->from, parent->x, parent->y, child->size, child->band, vector);
    for (int i = 0; i < length; i++)
      blend[i] += parent->weight * parent->alpha *
                  vector[ss_isometry_index(i, child->size, parent->isometry)];
  }
  ss_write_child(step->to, child->x, child->y, child->size, child->band, blend);
}

gboolean ss_collage_step(const SsCollage *code, SsPlanes *state, SsTask *task, GError **error) {
  g_auto(SsPlanes) next = {0};
  if (!ss_planes_shape(&next, state->area, 1, error))
    return FALSE;
  /* Blocks cover the plane, and trees leave the coarse coefficients to the code. */
  if (code->settings.domain != SS_DOMAIN_SPATIAL)
    ss_planes_copy(&next, &code->plane, state->area);
  Step step = {code, ss_band_of_plane(state, 0), ss_band_of_plane(&next, 0)};
  const SsPlanes last = *state;
  *state = next;
  next = last;
  return ss_parallel_rows(task, 0, code->count, map_child, &step, error);
}

gboolean ss_collage_pixels(const SsCollage *code, const SsPlanes *state, SsBand image, SsTask *task,
                           GError **error) {
  g_auto(SsPlanes) copy = {0};
  if (!ss_planes_shape(&copy, state->area, 1, error))
    return FALSE;
  ss_planes_copy(&copy, state, state->area);
  for (int level = levels_of(code) - 1; level >= 0; level--)
    if (!ss_wavelet_merge(ss_band_at_level(ss_band_of_plane(&copy, 0), level), wavelet_of(code),
                          task, error))
      return FALSE;
  ss_band_copy(image, ss_band_of_plane(&copy, 0));
  return TRUE;
}

const SsChild *ss_collage_child_at(const SsCollage *code, int x, int y) {
  for (const SsChild *child = code->children; child < code->children + code->count; child++)
    if (ss_rect_holds((SsRect){child->x, child->y, child->size, child->size}, x, y))
      return child;
  return NULL;
}

void ss_collage_clear(SsCollage *code) {
  ss_planes_clear(&code->plane);
  ss_free(code->children);
  ss_free(code->parents);
  *code = (SsCollage){0};
}

#include "bridge/collage/drawable.h"

#include "bridge/common/commit.h"
#include "core/base/error.h"

#include <glib/gi18n-lib.h>

/* The earlier iterations, as layers that are not in the image yet. */
typedef struct {
  GimpDrawable *drawable;
  const SsDrawable *opened;
  GPtrArray *layers;
  const SsCollageResult *result;
} Iterations;

static gboolean keep_iteration(const SsPlanes *result, int iteration, void *data, SsTask *task,
                               GError **error) {
  const Iterations *kept = data;
  g_autofree char *name = g_strdup_printf(_("Iteration %d"), iteration);
  GimpLayer *layer = gimp_layer_new(
      gimp_item_get_image(GIMP_ITEM(kept->drawable)), name, result->area.width, result->area.height,
      gimp_drawable_type(kept->drawable), 100, GIMP_LAYER_MODE_NORMAL);
  if (!layer)
    return ss_fail_with_gimp(error);
  g_ptr_array_add(kept->layers, layer);
  g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(GIMP_DRAWABLE(layer));
  g_auto(SsPixels) pixels = kept->opened->pixels;
  pixels.output = buffer;
  return ss_collage_write(&pixels, kept->result, result, result->area, task, error);
}

static void commit(GimpImage *image, const Iterations *kept) {
  GimpItem *item = GIMP_ITEM(kept->drawable);
  int x = 0, y = 0;
  gimp_drawable_get_offsets(kept->drawable, &x, &y);
  ss_begin_commit(image);
  ss_merge_shadow(kept->drawable);
  for (guint i = 0; i < kept->layers->len; i++) {
    gimp_layer_set_offsets(kept->layers->pdata[i], x, y);
    gimp_image_insert_layer(image, kept->layers->pdata[i], GIMP_LAYER(gimp_item_get_parent(item)),
                            gimp_image_get_item_position(image, item) + 1);
  }
  if (kept->layers->len > 0)
    gimp_image_set_selected_layers(image, (const GimpLayer *[]){GIMP_LAYER(item), NULL});
  gimp_image_undo_group_end(image);
}

gboolean ss_collage_drawable(SsCollageResult *result, SsCollageRequest *request,
                             GimpDrawable *drawable, SsTask *task, GError **error) {
  g_auto(SsDrawable) opened = ss_drawable_open(drawable);
  g_auto(SsPixels) pixels = opened.pixels;
  g_autoptr(GPtrArray) layers = g_ptr_array_new();
  Iterations kept = {drawable, &opened, layers, result};
  if (request->add_layers && !GIMP_IS_LAYER(drawable))
    return ss_fail(error, _("Only a layer's iterations can be added as layers."));
  request->job.decoding.show = request->add_layers ? keep_iteration : NULL;
  request->job.decoding.data = &kept;
  pixels.output = gimp_drawable_get_shadow_buffer(drawable);
  const gboolean done =
      ss_collage_request_run(result, request, &pixels, task, error) &&
      ss_collage_write(&pixels, result, &result->run.result, opened.selected, task, error) &&
      (!request->save ||
       ss_collage_save(result, &request->job.decoding, drawable, request->save, error));
  request->job.decoding.data = NULL;
  g_object_unref(pixels.output);
  if (done)
    commit(gimp_item_get_image(GIMP_ITEM(drawable)), &kept);
  for (guint i = 0; !done && i < layers->len; i++)
    gimp_item_delete(layers->pdata[i]);
  gimp_drawable_free_shadow(drawable);
  return done;
}

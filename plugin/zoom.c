/* plug-in-selfsame-zoom

   All pixels are made first, aside. Only then does GIMP scale the image, with all that it holds,
   and get them in place of its own. */
#include "core/zoom/zoom.h"
#include "bridge/analysis-options.h"
#include "plugin/image-procedure.h"
#include "plugin/procedures.h"
#include "ui/zoom-dialog.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  GimpDrawable *drawable;
  int width, height;
  guint blocks; /* in the spool */
} Enlarged;

typedef struct {
  GArray *all;       /* of Enlarged */
  GPtrArray *locked; /* items whose pixels are */
  double pixels;
  SsSpool *spool;
} Plan;

static void add_drawable(Plan *plan, void *drawable, SsRect to) {
  g_array_append_val(plan->all, ((Enlarged){drawable, to.width, to.height, 0}));
  plan->pixels += ss_rect_pixels(to);
}

static SsRect rect_of(GimpLayer *layer) {
  GimpDrawable *drawable = GIMP_DRAWABLE(layer);
  SsRect rect = {0, 0, gimp_drawable_get_width(drawable), gimp_drawable_get_height(drawable)};
  gimp_drawable_get_offsets(drawable, &rect.x, &rect.y);
  return rect;
}

/* As GIMP does it: a layer's edges are rounded within its group, once that has been rounded. */
static SsRect scaled_rect(SsRect rect, SsRect from, SsRect to) {
  const double across = (double)to.width / from.width, down = (double)to.height / from.height;
  const int x = (int)rint(across * (rect.x - from.x)), y = (int)rint(down * (rect.y - from.y));
  return (SsRect){to.x + x, to.y + y, (int)rint(across * (ss_rect_right(rect) - from.x)) - x,
                  (int)rint(down * (ss_rect_bottom(rect) - from.y)) - y};
}

/* Takes `items`, which lie within `from`. */
static void add_items(Plan *plan, GimpItem **items, SsRect from, SsRect to) {
  for (GimpItem **item = items; *item; item++) {
    const SsRect own = GIMP_IS_LAYER(*item) ? rect_of(GIMP_LAYER(*item)) : from,
                 scaled = scaled_rect(own, from, to);
    GimpLayerMask *mask = GIMP_IS_LAYER(*item) ? gimp_layer_get_mask(GIMP_LAYER(*item)) : NULL;
    if (gimp_item_get_lock_content(*item))
      g_ptr_array_add(plan->locked, *item);
    if (mask)
      add_drawable(plan, mask, scaled);
    if (gimp_item_is_group(*item))
      add_items(plan, gimp_item_get_children(*item), own, scaled);
    else
      add_drawable(plan, *item, scaled);
  }
  g_free(items);
}

static gboolean enlarge(Enlarged *enlarged, SsSpool *spool, SsTask *task, GError **error) {
  g_auto(SsDrawable) opened = ss_drawable_open(enlarged->drawable);
  g_auto(SsPixels) pixels = opened.pixels;
  const SsImage image = ss_pixels_raster(&pixels);
  const guint before = spool->blocks->len;
  pixels.spool = spool;
  const gboolean done = ss_zoom(&image, enlarged->width, enlarged->height,
                                (SsRect){0, 0, enlarged->width, enlarged->height}, task, error);
  enlarged->blocks = spool->blocks->len - before;
  return done;
}

static gboolean enlarge_all(const Plan *plan, GError **error) {
  Enlarged *all = (Enlarged *)(void *)plan->all->data;
  double done = 0;
  for (guint i = 0; i < plan->all->len; i++)
    if (!ss_zoom_check_size(all[i].width, all[i].height, error))
      return FALSE;
  SsTask task = ss_procedure_task(_("Zooming"));
  for (guint i = 0; i < plan->all->len; i++) {
    const double start = done;
    done += (double)all[i].width * all[i].height;
    ss_task_enter(&task, (SsSpan){0, 1 / plan->pixels}, start, done);
    if (!enlarge(&all[i], plan->spool, &task, error))
      return FALSE;
  }
  return TRUE;
}

static void set_locks(const Plan *plan, gboolean locked) {
  for (guint i = 0; i < plan->locked->len; i++)
    gimp_item_set_lock_content(plan->locked->pdata[i], locked);
}

/* Undoing the scaling brings the old pixels back, so the new ones need no undo of their own. */
static gboolean commit(const Plan *plan, GimpImage *image, SsRect to, GError **error) {
  ss_begin_commit(image);
  const GimpInterpolationType interpolation = gimp_context_get_interpolation();
  gimp_context_set_interpolation(GIMP_INTERPOLATION_NONE);
  gboolean scaled = gimp_image_scale(image, to.width, to.height) || ss_fail_with_gimp(error);
  gimp_context_set_interpolation(interpolation);
  set_locks(plan, FALSE);
  for (guint i = 0; scaled && i < plan->all->len; i++) {
    const Enlarged *enlarged = &g_array_index(plan->all, Enlarged, i);
    GeglBuffer *buffer = gimp_drawable_get_buffer(enlarged->drawable);
    scaled = ss_spool_pour(plan->spool, enlarged->blocks, buffer, error);
    g_object_unref(buffer);
    gimp_drawable_update(enlarged->drawable, 0, 0, enlarged->width, enlarged->height);
  }
  set_locks(plan, TRUE);
  gimp_image_undo_group_end(image);
  return scaled;
}

static gboolean run(SsCall *call, GError **error) {
  GimpImage *image = call->image;
  const SsRect from = {0, 0, gimp_image_get_width(image), gimp_image_get_height(image)};
  SsRect to = from;
  if (!ss_image_check_colours(image, error) ||
      (call->interactive && !ss_zoom_dialog(call->procedure, call->config, image)) ||
      !ss_zoom_read_config(&to.width, &to.height, call->config, error))
    return FALSE;
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(Enlarged));
  g_autoptr(GPtrArray) locked = g_ptr_array_new();
  g_auto(SsSpool) spool = {0};
  Plan plan = {all, locked, 0, &spool};
  add_items(&plan, (GimpItem **)gimp_image_get_layers(image), from, to);
  add_items(&plan, (GimpItem **)gimp_image_get_channels(image), from, to);
  if (!gimp_selection_is_empty(image))
    add_drawable(&plan, gimp_image_get_selection(image), to);
  return ss_spool_open(&spool, gimp_temp_directory(), error) && enlarge_all(&plan, error) &&
         commit(&plan, image, to, error);
}

GimpProcedure *ss_zoom_procedure(GimpPlugIn *plug_in, const char *name) {
  static const SsImageProcedure description = {N_("Fractal _Zoom..."),
                                               "<Image>/Image/[Scale]",
                                               N_("Enlarge the image and keep its edges sharp"),
                                               N_("Scales the image as Scale Image does, with "
                                                  "detail from each layer's own self-similarity."),
                                               SS_ANY_DRAWABLES,
                                               run};
  GimpProcedure *procedure = ss_image_procedure_new(plug_in, name, &description);
  ss_procedure_add_options(procedure, SS_ZOOM_OPTIONS);
  return procedure;
}

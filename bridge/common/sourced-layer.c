/* Types and functions are looked up by name, so that one binary serves both releases. */
#include "bridge/common/sourced-layer.h"

#include <gmodule.h>

static gboolean is_a(void *item, const char *type_name) {
  const GType type = g_type_from_name(type_name);
  return type != 0 && G_TYPE_CHECK_INSTANCE_TYPE(item, type);
}

static GCallback function(const char *name) {
  GModule *program = g_module_open(NULL, 0);
  GCallback found = NULL;
  g_module_symbol(program, name, (void **)&found);
  g_module_close(program);
  return found;
}

static gboolean ask(const char *name, void *item) {
  gboolean (*call)(void *) = (gboolean(*)(void *))function(name);
  return call && call(item);
}

void ss_rasterize(GimpDrawable *drawable) {
  if (is_a(drawable, "GimpRasterizable") && !ask("gimp_rasterizable_is_rasterized", drawable))
    ask("gimp_rasterizable_rasterize", drawable);
}

gboolean ss_is_vector_layer(GimpItem *item) {
  return is_a(item, "GimpVectorLayer") && !ask("gimp_rasterizable_is_rasterized", item);
}

void ss_scale_stroke(GimpItem *item, double factor) {
  double (*get)(void *) = (double (*)(void *))function("gimp_vector_layer_get_stroke_width");
  gboolean (*set)(void *, double) =
      (gboolean(*)(void *, double))function("gimp_vector_layer_set_stroke_width");
  if (get && set && is_a(item, "GimpVectorLayer") && set(item, factor * get(item)))
    ask("gimp_vector_layer_refresh", item);
}

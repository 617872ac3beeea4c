#include "core/ifs/hull.h"

#include "core/base/error.h"
#include "core/ifs/bounds.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum { MOST_CORNERS = 4096 };

GArray *ss_hull(const SsSystem *system, double tolerance, GError **error) {
  if (!system->contracts) {
    ss_fail(error, _("Only a fractal whose maps all shrink has a hull."));
    return NULL;
  }
  GArray *corners = g_array_new(FALSE, FALSE, sizeof(SsPoint));
  for (int i = 0; i < 4; i++) {
    const SsPoint way = {cos(i * G_PI / 2), sin(i * G_PI / 2), 0};
    g_array_append_vals(corners, (SsPoint[]){ss_reach(system, 0, way, tolerance / 4).point}, 1);
  }
  /* A side gives way to the point that lies farthest beyond it, until there is none. */
  for (guint i = 0; i < corners->len;) {
    const SsPoint from = g_array_index(corners, SsPoint, i),
                  to = g_array_index(corners, SsPoint, (i + 1) % corners->len);
    const double length = hypot(to.x - from.x, to.y - from.y);
    if (length <= tolerance / 4 && corners->len > 1) {
      g_array_remove_index(corners, i);
      continue;
    }
    const SsPoint out = {(to.y - from.y) / MAX(length, tolerance),
                         (from.x - to.x) / MAX(length, tolerance), 0};
    const SsReach reach = ss_reach(system, 0, out, tolerance / 4);
    if (reach.inner > out.x * from.x + out.y * from.y + tolerance && corners->len < MOST_CORNERS)
      g_array_insert_val(corners, i + 1, reach.point);
    else
      i++;
  }
  return corners;
}

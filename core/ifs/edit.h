/* The changes that an editor makes to a code. */
#pragma once

#include "core/ifs/system.h"

/* A map as a shape: its copy of its source's box, by the centre and the arms to two sides. */
typedef struct {
  SsPoint centre, right, up;
} SsShape;

typedef enum {
  SS_HANDLE_MOVE,
  SS_HANDLE_SCALE,
  SS_HANDLE_ROTATE,
  SS_HANDLE_WIDTH,
  SS_HANDLE_HEIGHT,
  SS_HANDLE_SHEAR,
  SS_HANDLES
} SsHandle;

/* A box that a shape can stand for: never empty, nor much thinner than it is long. */
SsBox ss_shape_box(SsBox box);

SsShape ss_shape_of(const SsAffine *map, SsBox box);

SsAffine ss_shape_map(SsShape shape, SsBox box);

/* The point that is `right` and `up` arms from the centre. */
SsPoint ss_shape_point(SsShape shape, double right, double up);

/* The shape once `handle` has been dragged from one point to another. Dragging the width or height
   through the centre flips it. With `snap`, turns go by 15° and moves along one axis. */
SsShape ss_shape_drag(SsShape shape, SsHandle handle, SsPoint from, SsPoint to, gboolean snap);

/* Applies `change`, without its offset, about the shape's centre. */
SsShape ss_shape_change(SsShape shape, SsAffine change);

/* Changes `shape` as another has changed: it moves and turns alike, and stretches along its own
 * arms. */
SsShape ss_shape_follow(SsShape shape, SsShape before, SsShape after);

/* Two to five maps that contract, and together are neither dust nor a blot. */
SsCode *ss_code_random(const char *name, GRand *random);

/* Nudges each map of `part`, none to the point of growing. `size` is that of the attractor. */
void ss_code_mutate(SsCode *code, int part, double size, GRand *random);

/* Removes a map, and any parts that the picture then no longer uses. */
void ss_code_remove(SsCode *code, int index);

/* Adds the parts of `other`, and a last map that copies its picture into `part` by `place`. */
gboolean ss_code_graft(SsCode *code, int part, const SsCode *other, SsAffine place, GError **error);

/* Makes the picture a scene that places the old one, unless it is a scene already. */
gboolean ss_code_make_scene(SsCode *code, GError **error);

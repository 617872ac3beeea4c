/* Seeded drawings that are no attractors, and are hard to fit. */
#pragma once

#include "core/base/mask.h"

typedef enum { SHAPE_TREE, SHAPE_SPIRAL, SHAPE_LEAF, SHAPE_KINDS } ShapeKind;

/* In a square of 256 pixels. */
SsMask hard_shape(ShapeKind kind, guint32 seed);

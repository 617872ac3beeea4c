/* A code made ready to draw: maps by part, with probabilities, colours and bounds. */
#pragma once

#include "core/ifs/code.h"

typedef enum { SS_COLOUR_ADDRESS, SS_COLOUR_MAP, SS_COLOUR_HITS } SsColouring;

/* A map, or a word: several composed. Its copy of the source part is a piece of the attractor. */
typedef struct {
  SsAffine affine;
  double probability;
  double tint_scale, tint_shift; /* what it does to a point's place in the gradient */
  int source;
} SsPiece;

typedef struct {
  SsPoint low, high;
} SsBox;

#define SS_EMPTY_BOX ((SsBox){{G_MAXDOUBLE, G_MAXDOUBLE, 0}, {-G_MAXDOUBLE, -G_MAXDOUBLE, 0}})

/* In the plane. */
static inline SsBox ss_box_including(SsBox box, SsPoint point) {
  return (SsBox){{MIN(box.low.x, point.x), MIN(box.low.y, point.y), 0},
                 {MAX(box.high.x, point.x), MAX(box.high.y, point.y), 0}};
}

typedef struct {
  const SsPiece *maps;
  int count; /* 0 for a part that the picture does not use */
  SsBox box;
  SsPoint centre; /* of the box */
  double radius;  /* of a ball there that holds the box */
  SsPoint point;  /* one of the attractor's */
  SsPoint mean;   /* of its measure */
  double mean_tint;
} SsPart;

typedef struct {
  SsPart parts[SS_MAX_PARTS];
  int count;
  gboolean flat;
  /* Every long word shrinks, and the boxes are sure to hold the attractors. Otherwise the code
     contracts only on average, and they hold nearly all of a random sample. */
  gboolean contracts;
  double shrink_rate; /* minus the mean logarithm of a step's scale, in the slowest part */
  SsPiece *maps;
} SsSystem;

void ss_system_clear(SsSystem *system);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SsSystem, ss_system_clear)

/* The whole of a part, under `affine`. */
static inline SsPiece ss_whole_piece(SsAffine affine, int part) {
  return (SsPiece){affine, 1, 1, 0, part};
}

/* The copy that `map` makes within `piece`. */
static inline SsPiece ss_piece_within(const SsPiece *piece, const SsPiece *map) {
  return (SsPiece){ss_affine_compose(piece->affine, map->affine),
                   piece->probability * map->probability, piece->tint_scale * map->tint_scale,
                   piece->tint_scale * map->tint_shift + piece->tint_shift, map->source};
}

/* Puts the pieces that `piece` is made of on a stack of SsPiece, so that its first comes off first.
 */
void ss_push_pieces(GArray *stack, const SsSystem *system, const SsPiece *piece);

/* FALSE once the stack is empty. */
gboolean ss_pop_piece(GArray *stack, SsPiece *piece);

/* A stack that holds `first`. */
GArray *ss_piece_stack(SsPiece first);

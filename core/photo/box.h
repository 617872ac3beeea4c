/* The boxes that HEIF and JPEG XL files are made of. */
#pragma once

#include "core/photo/rope.h"

typedef struct {
  SsCursor whole, name, body;
} SsBox;

#define ss_box_is(box, literal) ss_cursor_starts((box).name, literal)

/* FALSE after the last, and where `boxes` has failed. */
gboolean ss_box_next(SsCursor *boxes, SsBox *box);

/* The first box of `bytes`. */
SsBox ss_box_of(GBytes *bytes);

/* With a size of its own, where the original's says "to the end of the file". */
void ss_box_keep(SsRope *file, SsBox box);

/* Starts a box with a body of `size` bytes. */
void ss_box_start(SsRope *file, const char *name, guint64 size);

/* Adds a box around `body`, and clears that. */
void ss_box_wrap(SsRope *file, const char *name, SsRope *body);

/* Passes what comes before the TIFF header in Exif's box or item. */
SsCursor ss_box_exif(SsCursor body);

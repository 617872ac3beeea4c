#include "core/photo/box.h"

enum { TO_THE_END = 0, LARGE = 1, HEADER = 8 };

gboolean ss_box_next(SsCursor *boxes, SsBox *box) {
  if (ss_cursor_left(*boxes) < HEADER)
    return FALSE;
  const SsCursor before = *boxes;
  guint64 size = ss_cursor_number(boxes, 4);
  box->name = ss_cursor_take(boxes, 4);
  size = size == LARGE        ? ss_cursor_number(boxes, 8)
         : size == TO_THE_END ? ss_cursor_left(before)
                              : size;
  box->body = ss_cursor_take(boxes, size - (boxes->at - before.at));
  box->whole = ss_cursor_between(before, *boxes);
  return !boxes->failed;
}

SsBox ss_box_of(GBytes *bytes) {
  SsCursor all = ss_cursor(bytes);
  const SsCursor nothing = ss_cursor_part(all, 0, 0);
  SsBox box = {nothing, nothing, nothing};
  ss_box_next(&all, &box);
  return box;
}

void ss_box_start(SsRope *file, const char *name, guint64 size) {
  const gboolean large = size > G_MAXUINT32 - HEADER;
  ss_rope_number(file, large ? LARGE : HEADER + size, 4);
  ss_rope_copy(file, name, 4);
  if (large)
    ss_rope_number(file, HEADER + 8 + size, 8);
}

void ss_box_keep(SsRope *file, SsBox box) {
  if (ss_cursor_peek(box.whole, 0, 4) != TO_THE_END) {
    ss_rope_add(file, box.whole);
    return;
  }
  ss_box_start(file, (const char *)ss_cursor_data(box.name), ss_cursor_left(box.body));
  ss_rope_add(file, box.body);
}

void ss_box_wrap(SsRope *file, const char *name, SsRope *body) {
  ss_box_start(file, name, body->length);
  ss_rope_add_rope(file, body);
  ss_rope_clear(body);
}

SsCursor ss_box_exif(SsCursor body) {
  ss_cursor_take(&body, ss_cursor_number(&body, 4));
  ss_cursor_accept(&body, "Exif\0\0");
  return body;
}

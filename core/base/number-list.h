/* Lists of numbers and of points, as people type them into one field. */
#pragma once

#include <glib.h>

/* Returns doubles, or NULL with an error. Blanks, semicolons, commas, quotes and brackets separate
   them. A lone comma between digits is a decimal mark, unless `pairs` is set and that would leave
   its line, or its stretch between semicolons, with other than two numbers. */
GArray *ss_number_list_read(const char *text, gboolean pairs, guint most, GError **error);

/* With a semicolon after every `group` of them, and four decimals. */
char *ss_number_list_write(const double *numbers, int count, int group);

/* Each text format of a code, on text from ss_text_decode(). docs/formats.md describes them.
   A reader returns NULL with an error that names the line. Use code-file.h to tell them apart. */
#pragma once

#include "core/ifs/code.h"

#define SS_OWN_FORMAT_WORD "selfsame-fractal"

SsCode *ss_own_format_read(const char *text, GError **error);

/* Reading gives back the same bits. */
char *ss_own_format_write(const SsCode *code);

/* `entry` ignores case; if it is empty, the first entry is read. */
SsCode *ss_fractint_read(const char *text, const char *entry, GError **error);

GStrv ss_fractint_entries(const char *text);

/* Fails for a code of several parts, which the format cannot hold. */
char *ss_fractint_write(const SsCode *code, GError **error);

/* A file or layer parasite of GIMP's IFS Fractal. */
SsCode *ss_ifs_compose_read(const char *text, GError **error);

/* Arrays and objects of any language, matrices and equations. */
SsCode *ss_written_read(const char *text, GError **error);

/* Whether a line names the columns of a table, or lines the rows. */
gboolean ss_table_has_names(const char *text);

/* Rows of numbers, as typed, pasted or saved by a spreadsheet. */
SsCode *ss_table_read(const char *text, GError **error);

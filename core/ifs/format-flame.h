/* The XML of flam3, Apophysis, Fractorium and JWildfire, and the text of GIMP's Flame filter. */
#pragma once

#include "core/ifs/code.h"

enum { SS_MAX_FLAME_ENTRIES = 10000 };

/* Each flame's name, with a number after any that an earlier one has. */
GStrv ss_flame_xml_entries(const char *text);

/* `entry` ignores case; if it is empty, the first flame is read. */
SsCode *ss_flame_xml_read(const char *text, const char *entry, GError **error);

char *ss_flame_xml_write(const SsCode *code);

SsCode *ss_gimp_flame_read(const char *text, GError **error);

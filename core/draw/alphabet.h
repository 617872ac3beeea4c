/* Which square of the grid each character of a sequence jumps towards. */
#pragma once

#include <glib.h>

typedef enum {
  SS_ALPHABET_AUTO,
  SS_ALPHABET_DNA,
  SS_ALPHABET_PROTEIN,
  SS_ALPHABET_TEXT
} SsAlphabetKind;

enum { SS_MAX_LETTERS = 256, SS_SKIPPED = -1, SS_UNKNOWN = -2 };

/* Letters fill the grid by rows, from the top left. */
typedef struct {
  SsAlphabetKind kind;
  int count, across;
  gunichar letters[SS_MAX_LETTERS];
  gint16 ascii[128];
} SsAlphabet;

/* Picks the letters that suit `sample`, the start of the sequence without its headers. */
void ss_alphabet_choose(SsAlphabet *alphabet, SsAlphabetKind kind, const gunichar *sample,
                        gsize count, gboolean has_header);

/* For the letters of a UTF-8 text, whose case does not matter. */
gboolean ss_alphabet_of(SsAlphabet *alphabet, const char *letters, GError **error);

/* The letter's index; SS_SKIPPED for what only lays a file out; or SS_UNKNOWN, which ends a word.
 */
int ss_alphabet_find(const SsAlphabet *alphabet, gunichar character);

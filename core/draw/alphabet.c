#include "core/draw/alphabet.h"

#include "core/base/error.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CHOSEN = 64 };

static int index_of(const SsAlphabet *alphabet, gunichar letter) {
  for (int i = 0; i < alphabet->count; i++)
    if (alphabet->letters[i] == letter)
      return i;
  return SS_UNKNOWN;
}

static int classify(const SsAlphabet *alphabet, gunichar character) {
  gunichar letter = g_unichar_tolower(character), accent = 0;
  int index = index_of(alphabet, letter == 'u' && alphabet->kind == SS_ALPHABET_DNA ? 't' : letter);
  while (index < 0 && g_unichar_decompose(letter, &letter, &accent))
    index = index_of(alphabet, letter);
  if (index >= 0)
    return index;
  if (g_unichar_ismark(character) || g_unichar_iszerowidth(character))
    return SS_SKIPPED;
  if (alphabet->kind == SS_ALPHABET_TEXT && !g_unichar_isalpha(character) &&
      index_of(alphabet, ' ') >= 0)
    return index_of(alphabet, ' ');
  /* Line numbers and an alignment's gaps. */
  const gboolean is_layout = alphabet->kind != SS_ALPHABET_TEXT &&
                             (g_unichar_isdigit(character) || character == '-' || character == '.');
  return is_layout || g_unichar_isspace(character) ? SS_SKIPPED : SS_UNKNOWN;
}

int ss_alphabet_find(const SsAlphabet *alphabet, gunichar character) {
  return character < 128 ? alphabet->ascii[character] : classify(alphabet, character);
}

static void finish(SsAlphabet *alphabet) {
  alphabet->across = 2;
  while (alphabet->across * alphabet->across < alphabet->count)
    alphabet->across++;
  for (gunichar character = 0; character < 128; character++)
    alphabet->ascii[character] = (gint16)classify(alphabet, character);
}

static gboolean add_letters(SsAlphabet *alphabet, const char *letters) {
  for (; *letters; letters = g_utf8_next_char(letters)) {
    const gunichar letter = g_unichar_tolower(g_utf8_get_char(letters));
    if (alphabet->count == SS_MAX_LETTERS || index_of(alphabet, letter) >= 0)
      return FALSE;
    alphabet->letters[alphabet->count++] = letter;
  }
  return TRUE;
}

gboolean ss_alphabet_of(SsAlphabet *alphabet, const char *letters, GError **error) {
  *alphabet = (SsAlphabet){SS_ALPHABET_TEXT};
  if (!g_utf8_validate(letters, -1, NULL) || !add_letters(alphabet, letters) || alphabet->count < 2)
    return ss_fail(error, _("An alphabet needs from 2 to %d letters, each given once."),
                   SS_MAX_LETTERS);
  finish(alphabet);
  return TRUE;
}

static int by_code(const void *a, const void *b) {
  return (int)*(const gunichar *)a - (int)*(const gunichar *)b;
}

/* In lower case, without accents. */
static gunichar bare(gunichar character) {
  gunichar letter = g_unichar_tolower(character), accent = 0;
  while (g_unichar_decompose(letter, &letter, &accent))
    continue;
  return letter;
}

static void add_commonest(SsAlphabet *alphabet, const gunichar *sample, gsize count) {
  enum { CHARACTERS = 0x20000 };
  g_autofree guint32 *uses = g_new0(guint32, CHARACTERS);
  for (gsize i = 0; i < count; i++)
    if (g_unichar_isalpha(sample[i]) && bare(sample[i]) < CHARACTERS)
      uses[bare(sample[i])]++;
  while (alphabet->count < MOST_CHOSEN - 1) {
    gunichar best = 0;
    for (gunichar letter = 1; letter < CHARACTERS; letter++)
      best = uses[letter] > uses[best] ? letter : best;
    if (best == 0)
      break;
    uses[best] = 0;
    alphabet->letters[alphabet->count++] = best;
  }
  qsort(alphabet->letters, (gsize)alphabet->count, sizeof(gunichar), by_code);
}

void ss_alphabet_choose(SsAlphabet *alphabet, SsAlphabetKind kind, const gunichar *sample,
                        gsize count, gboolean has_header) {
  gsize letters = 0, latin = 0, bases = 0, blanks = 0;
  for (gsize i = 0; i < count; i++) {
    letters += g_unichar_isalpha(sample[i]) != 0;
    blanks +=
        sample[i] == ' ' && i > 0 && sample[i - 1] != ' ' && !g_unichar_isdigit(sample[i - 1]);
    latin += g_unichar_isalpha(sample[i]) && bare(sample[i]) < 128;
    bases += sample[i] < 128 && g_ascii_isalpha(sample[i]) &&
             strchr("acgtun", g_ascii_tolower((char)sample[i]));
  }
  /* Prose has a blank after every five letters or so, and a protein at most after every ten. */
  if (kind == SS_ALPHABET_AUTO)
    kind = 10 * bases >= 8 * letters             ? SS_ALPHABET_DNA
           : has_header && 8 * blanks <= letters ? SS_ALPHABET_PROTEIN
                                                 : SS_ALPHABET_TEXT;
  *alphabet = (SsAlphabet){kind};
  /* Jeffrey's corners for DNA. Latin texts share one alphabet, so that they can be compared. */
  if (kind != SS_ALPHABET_TEXT)
    add_letters(alphabet, kind == SS_ALPHABET_DNA ? "cgat" : "acdefghiklmnpqrstvwy");
  else if (10 * latin >= 7 * letters)
    add_letters(alphabet, "abcdefghijklmnopqrstuvwxyz");
  else
    add_commonest(alphabet, sample, count);
  if (kind == SS_ALPHABET_TEXT)
    add_letters(alphabet, " ");
  finish(alphabet);
}

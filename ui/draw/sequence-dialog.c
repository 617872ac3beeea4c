#include "core/draw/sequence.h"
#include "ui/draw/dialogs.h"
#include "ui/draw/easel.h"

#include <glib/gi18n-lib.h>

static void describe(void *data) {
  const SsEasel *easel = data;
  const SsWordCounts *counts = easel->stage->kept;
  g_autoptr(GString) grid = g_string_new(NULL);
  for (int i = 0; i < counts->alphabet.count; i++) {
    const gunichar letter = counts->alphabet.letters[i];
    g_string_append(grid, i > 0 && i % counts->alphabet.across == 0 ? " / " : "");
    g_string_append_unichar(grid, letter == ' ' ? '_' : g_unichar_toupper(letter));
  }
  g_autofree char *text = g_strdup_printf(ss_sequence_is_made_up(easel->config)
                                              ? _("Made up: %.0f words of length %d. Squares: %s")
                                              : _("%.0f words of length %d. Squares: %s"),
                                          (double)counts->words, counts->word_length, grid->str);
  gtk_label_set_text(GTK_LABEL(easel->status), text);
}

gboolean ss_sequence_dialog(GimpProcedure *procedure, GObject *config, SsStage *stage) {
  SsEasel easel = {&SS_SEQUENCE, config, stage, describe, &easel};
  ss_easel_open(&easel, procedure);
  ss_notebook_add(easel.notebook, _("Sequence"),
                  ss_box_new(GTK_ORIENTATION_VERTICAL,
                             ss_easel_options(&easel, SS_NAMES("file", "text", "word-length")),
                             ss_expander_new(_("Ad_vanced"),
                                             ss_easel_options(
                                                 &easel, SS_NAMES("alphabet", "letters", "model"))),
                             NULL));
  return ss_easel_run(&easel);
}

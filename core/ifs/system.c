#include "core/ifs/system.h"

void ss_system_clear(SsSystem *system) { g_clear_pointer(&system->maps, g_free); }

GArray *ss_piece_stack(SsPiece first) {
  return g_array_append_val(g_array_new(FALSE, FALSE, sizeof(SsPiece)), first);
}

void ss_push_pieces(GArray *stack, const SsSystem *system, const SsPiece *piece) {
  const SsPart *part = &system->parts[piece->source];
  g_array_set_size(stack, stack->len + (guint)part->count);
  SsPiece *top = &g_array_index(stack, SsPiece, stack->len - 1);
  for (int i = 0; i < part->count; i++)
    top[-i] = ss_piece_within(piece, &part->maps[i]);
}

gboolean ss_pop_piece(GArray *stack, SsPiece *piece) {
  if (stack->len == 0)
    return FALSE;
  *piece = g_array_index(stack, SsPiece, stack->len - 1);
  g_array_set_size(stack, stack->len - 1);
  return TRUE;
}

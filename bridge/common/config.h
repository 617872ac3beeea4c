/* Another procedure's arguments. */
#pragma once

#include <libgimp/gimp.h>

/* A new config at its defaults. */
static inline GObject *ss_config_of(const char *procedure) {
  return G_OBJECT(
      gimp_procedure_create_config(gimp_pdb_lookup_procedure(gimp_get_pdb(), procedure)));
}

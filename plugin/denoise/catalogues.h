/* The GEGL operation's translations, which lie beside the plug-in. */
#pragma once

void ss_bind_catalogues(void);

/* Finding the shape that a drawable shows. */
#pragma once

#include "bridge/common/drawable.h"
#include "core/base/mask.h"

typedef enum {
  SS_SHAPE_AUTO,
  SS_SHAPE_SELECTION,
  SS_SHAPE_ALPHA,
  SS_SHAPE_MARKS,
  SS_SHAPE_DARK,
  SS_SHAPE_LIGHT
} SsShapeSource;

extern const SsChoice SS_SHAPE_SOURCES[];

#define SS_SHAPE_OPTION(field)                                                                     \
  {SS_OPTION_CHOICE,                                                                               \
   "shape",                                                                                        \
   N_("Sh_ape"),                                                                                   \
   N_("Where the shape comes from. Automatic takes the selection unless it is a rectangle, then "  \
      "the transparency, then the marks on a plain background"),                                   \
   .choices = SS_SHAPE_SOURCES,                                                                    \
   field}

/* Fills `mask` for the selected part of the drawable, with the strongest mark at 255. Call it on
   the UI thread. */
gboolean ss_shape_read(SsMask *mask, const SsDrawable *drawable, SsShapeSource source,
                       GError **error);

/* The editor's preview: a quick draft after every change, then the full picture, off the UI thread.
 */
#pragma once

#include "ui/fractal/document.h"

#include <gtk/gtk.h>

typedef struct SsPicture SsPicture;

/* Redraws `widget` whenever a picture arrives. */
SsPicture *ss_picture_new(const SsDocument *document, GtkWidget *widget);

void ss_picture_free(SsPicture *picture);

/* Asks for the document as it now is, in a fixed framing of the widget. */
void ss_picture_update(SsPicture *picture, SsFraming framing);

/* Paints the latest picture, moved to where it belongs in `view`. */
void ss_picture_paint(const SsPicture *picture, cairo_t *cr, SsAffine view);

/* Why the last picture failed, or NULL. */
const GError *ss_picture_problem(const SsPicture *picture);

/* Renders on the calling thread and the task's. */
cairo_surface_t *ss_render_surface(const SsCode *code, const SsRenderRequest *request, SsTask *task,
                                   GError **error);

#include "ui/collage/fic-dialog.h"

#include "bridge/collage/fic-picture.h"
#include "bridge/collage/options.h"
#include "core/base/error.h"
#include "ui/common/option-widgets.h"
#include "ui/common/preview.h"

#include <glib/gi18n-lib.h>

/* Jobs run one at a time, and only they touch `decoded` and `size`. */
typedef struct {
  GObject *config;
  const SsFicPicture *picture;
  const Babl *space;
  SsPreview *preview;
  GtkWidget *status, *quality;
  SsFicSettings wanted, done;
  SsFicPicture decoded;
  gsize size; /* of the file that was decoded; 0 if none was */
} Export;

static void *prepare_job(void *data, G_GNUC_UNUSED GError **error) {
  Export *export = data;
  export->wanted = ss_fic_read_config(export->config);
  return export;
}

static gboolean run_job(void *data, G_GNUC_UNUSED const SsDrawable *drawable, SsPixels *pixels,
                        SsRect rect, SsTask *task, GError **error) {
  Export *export = data;
  if (export->size == 0 || export->wanted.quality != export->done.quality ||
      export->wanted.bits_per_pixel != export->done.bits_per_pixel) {
    SsFicContainer container;
    export->size = 0;
    ss_fic_picture_clear(&export->decoded);
    g_autoptr(GBytes) file = ss_fic_encode(export->picture, export->wanted, task, error);
    if (!file ||
        !ss_fic_unpack(&container, g_bytes_get_data(file, NULL), g_bytes_get_size(file), error) ||
        !ss_fic_decode(&export->decoded, &container, 0, task, error))
      return FALSE;
    export->done = export->wanted;
    export->size = g_bytes_get_size(file);
  }
  ss_fic_picture_write(&export->decoded, export->space, pixels->output, rect);
  pixels->written = TRUE;
  return TRUE;
}

static void finish_job(G_GNUC_UNUSED void *job, const GError *error, void *data) {
  const Export *export = data;
  g_autofree char *size = g_format_size(export->size);
  g_autofree char *text =
      g_strdup_printf(_("File size: %s, or %.3f bits a pixel"), size,
                      8 * (double)export->size / ss_rect_pixels(export->picture->colour.area));
  if (!g_error_matches(error, SS_ERROR, SS_ERROR_CANCELLED))
    gtk_label_set_text(GTK_LABEL(export->status), error ? error->message : text);
}

static void on_change(Export *export) {
  gtk_label_set_text(GTK_LABEL(export->status), _("File size: not yet known"));
  gtk_widget_set_sensitive(export->quality, ss_fic_read_config(export->config).bits_per_pixel == 0);
  ss_preview_update(export->preview, TRUE);
}

gboolean ss_fic_export_dialog(GimpProcedure *procedure, GObject *config, GimpDrawable *drawable,
                              const SsFicPicture *picture, const Babl *space) {
  static const SsPreviewFuncs funcs = {prepare_job, run_job, finish_job};
  GtkWidget *window = ss_dialog_new(procedure, config, _("Export Image as FIC"));
  Export export = {
      .config = config, .picture = picture, .space = space, .status = ss_status_label_new()};
  export.quality = ss_option_widget(export.config, SS_FIC_EXPORT_OPTIONS, "quality", NULL);
  export.preview = ss_preview_new(drawable, &funcs, &export);
  g_signal_connect_swapped(config, "notify", G_CALLBACK(on_change), &export);
  on_change(&export);
  GtkWidget *controls = ss_box_new(
      GTK_ORIENTATION_VERTICAL, export.status, export.quality,
      ss_option_widget(export.config, SS_FIC_EXPORT_OPTIONS, "bits-per-pixel", NULL), NULL);
  const gboolean accepted = ss_preview_run_dialog(export.preview, window, controls);
  g_signal_handlers_disconnect_by_data(config, &export);
  ss_fic_picture_clear(&export.decoded);
  return accepted;
}

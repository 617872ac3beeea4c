/* Each format's side of ss_photo_inspect() and ss_photo_graft(). */
#pragma once

#include "core/photo/photo.h"

/* Of the metadata in one segment of a JPEG. */
enum { SS_JPEG_ROOM = 65500 };

gboolean ss_inspect_jpeg(SsPhoto *photo, GBytes *file, GError **error);
gboolean ss_inspect_png(SsPhoto *photo, GBytes *file, GError **error);
gboolean ss_inspect_tiff(SsPhoto *photo, GBytes *file, GError **error);
gboolean ss_inspect_webp(SsPhoto *photo, GBytes *file, GError **error);
gboolean ss_inspect_heif(SsPhoto *photo, GBytes *file, GError **error);
gboolean ss_inspect_jxl(SsPhoto *photo, GBytes *file, GError **error);

gboolean ss_graft_jpeg(SsRope *result, const SsGraft *graft, GError **error);
gboolean ss_graft_png(SsRope *result, const SsGraft *graft, GError **error);
gboolean ss_graft_webp(SsRope *result, const SsGraft *graft, GError **error);
gboolean ss_graft_heif(SsRope *result, const SsGraft *graft, GError **error);
gboolean ss_graft_jxl(SsRope *result, const SsGraft *graft, GError **error);

/* Of several blocks of one kind, readers go by the first. */
void ss_keep_first(GBytes **kept, SsCursor block);

/* These are always FALSE. */
gboolean ss_refuse_animation(GError **error);
gboolean ss_refuse_cmyk(GError **error);

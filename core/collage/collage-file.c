/* Each function here both writes and reads: it codes the value that it is given, and when reading
   stores the one that it finds. */
#include "core/collage/collage-file.h"

#include "core/base/error.h"
#include "core/collage/fic-container.h"
#include "core/collage/range-coder.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

static const guint8 MAGIC[] = {0x89, 'C', 'O', 'L'};

enum {
  VERSION = 1,
  HEAD = sizeof MAGIC + 1,
  CHECKSUM_BYTES = 4,
  LONGEST_COUNT = 29,
  CONTEXTS = 8,
  SIZES = 32,
  LONGEST_SHIFT = 15,
  OUTLINE_STEPS = 1000,
  WIDEST_OUTLINE = 5 * OUTLINE_STEPS,
  ALPHA_STEPS = 255,
};

/* How many bits a number has, in unary, and then its second highest bit. */
typedef struct {
  SsBit longer[LONGEST_COUNT], second[LONGEST_COUNT + 1];
} Count;

typedef struct {
  Count header, values[CONTEXTS];
  SsBit is_cut[SIZES], is_dyadic[SIZES];
  Count kind, slant, links, shift, isometry, across, down, gain[2], offset[SS_MAX_CHANNELS];
} Models;

typedef struct {
  SsRangeCoder coder;
  Models models;
  gboolean reading, damaged;
  int pieces, links;           /* of the sheet in hand, as its head states */
  int reach;                   /* how far away a parent may lie */
  int links_done;              /* of those */
  int levels[SS_MAX_CHANNELS]; /* about how bright the last piece was */
} Stream;

static gboolean is_sound(const Stream *stream) {
  return !stream->damaged && !ss_coder_overran(&stream->coder);
}

/* From 0 to `most`. */
static int code_count(Stream *stream, Count *model, int number, int most) {
  const int wanted = number + 1, wanted_bits = (int)g_bit_storage((guint)wanted) - 1;
  int bits = 0, found = 1;
  while (bits < LONGEST_COUNT &&
         ss_code_bit(&stream->coder, &model->longer[bits], wanted_bits > bits))
    bits++;
  if (bits > 0) {
    found = 2 | ss_code_bit(&stream->coder, &model->second[bits], wanted >> (bits - 1) & 1);
    found = found << (bits - 1) | ss_code_plain_bits(&stream->coder, bits - 1, wanted);
  }
  stream->damaged |= found - 1 > most;
  return MAX(MIN(found - 1, most), 0);
}

static int code_signed(Stream *stream, Count *model, int number, int largest) {
  const int found =
      code_count(stream, model, number > 0 ? 2 * number - 1 : -2 * number, 2 * largest);
  return found % 2 ? (found + 1) / 2 : -found / 2;
}

static int code_field(Stream *stream, int number, int least, int most) {
  return least + code_count(stream, &stream->models.header, MAX(number - least, 0), most - least);
}

static int held_level(gint64 level) {
  return (int)CLAMP(level, -SS_LARGEST_LEVEL, SS_LARGEST_LEVEL);
}

/* A picture's values are predicted from their neighbours. A wavelet's go by their level. */
static void code_plane(Stream *stream, SsPlanes plane, float steps, gboolean is_picture) {
  for (int y = 0; y < plane.area.height && is_sound(stream); y++)
    for (int x = 0; x < plane.area.width; x++) {
      float *at = ss_row(plane, y) + x;
      const int left = x > 0 ? (int)lrintf(steps * at[-1]) : 0,
                up = y > 0 ? (int)lrintf(steps * at[-plane.stride]) : left,
                expected = is_picture ? (left + up) / 2 : 0,
                context = is_picture ? (int)g_bit_storage((guint)(2 * ABS(left - up))) - 1
                                     : __builtin_ctz((unsigned)(x | y | 1 << CONTEXTS));
      const int change = code_signed(stream, &stream->models.values[MIN(context, CONTEXTS - 1)],
                                     stream->reading ? 0 : (int)lrintf(steps * *at) - expected,
                                     2 * SS_LARGEST_LEVEL);
      if (stream->reading)
        *at = (float)held_level(expected + change) / steps;
    }
}

static SsCut code_cut(Stream *stream, const SsPolygon *polygon, SsCut cut) {
  Models *models = &stream->models;
  const SsRect bounds = ss_polygon_bounds(polygon);
  const SsCut dyadic = ss_dyadic_cut(ss_rect_union(bounds, (SsRect){bounds.x, bounds.y, 2, 1}));
  const int size = MIN(
      (int)(g_bit_storage((guint)bounds.width) + g_bit_storage((guint)bounds.height)), SIZES - 1);
  if (!ss_code_bit(&stream->coder, &models->is_cut[size], cut.kind != SS_CUT_NONE))
    return (SsCut){0};
  if (polygon->count == 3)
    return (SsCut){SS_CUT_SLANTED, code_count(stream, &models->slant, cut.at, 3 * SS_EIGHTHS - 1)};
  if (ss_code_bit(&stream->coder, &models->is_dyadic[size],
                  cut.kind == dyadic.kind && cut.at == dyadic.at)) {
    cut = dyadic;
  } else {
    cut.kind = (SsCutKind)(1 + code_count(stream, &models->kind, MAX((int)cut.kind - 1, 0), 2));
    const int length = cut.kind == SS_CUT_UPRIGHT ? bounds.width : bounds.height;
    cut.at = ss_code_plain_bits(
        &stream->coder, cut.kind == SS_CUT_SLANTED ? 1 : (int)g_bit_storage((guint)length), cut.at);
  }
  stream->damaged |=
      cut.kind != SS_CUT_SLANTED &&
      (cut.at < 1 || cut.at >= (cut.kind == SS_CUT_UPRIGHT ? bounds.width : bounds.height));
  return cut;
}

/* A parent's place is given from the piece's own, in steps that divide all of the piece's. */
static void code_links(Stream *stream, const SsCollagePiece *piece, SsLink *links) {
  Models *models = &stream->models;
  const SsRect bounds = ss_polygon_bounds(&piece->polygon);
  unsigned places = 1 << LONGEST_SHIFT;
  int gains = 0;
  for (int k = 0; !stream->reading && k < piece->count; k++)
    places |= (unsigned)(links[k].x | links[k].y);
  const int coarsest = MIN((int)g_bit_storage((guint)bounds.width) - 1, LONGEST_SHIFT),
            shift = coarsest - code_count(stream, &models->shift,
                                          MAX(coarsest - __builtin_ctz(places), 0), coarsest),
            x = bounds.x >> shift, y = bounds.y >> shift, unit = 1 << shift,
            farthest = (stream->reach >> shift) + 2;
  for (int k = 0; k < piece->count; k++) {
    SsLink link = stream->reading ? (SsLink){0} : links[k];
    link.isometry = (gint16)code_count(stream, &models->isometry, link.isometry, 7);
    const SsCorner own = ss_turned(x, y, link.isometry), usual = {x / 2 - own.x, y / 2 - own.y};
    link.x =
        unit * (usual.x + code_signed(stream, &models->across, link.x / unit - usual.x, farthest));
    link.y =
        unit * (usual.y + code_signed(stream, &models->down, link.y / unit - usual.y, farthest));
    link.gain = (gint16)code_signed(stream, &models->gain[k > 0], link.gain, SS_FULL_GAIN - gains);
    gains += ABS(link.gain);
    if (stream->reading)
      links[k] = link;
  }
}

/* Parents are about as bright as the last piece was, and so is this one. */
static void code_piece(Stream *stream, const SsSheet *sheet, SsCollagePiece *stored) {
  SsCollagePiece piece = *stored;
  gint64 gain = 0;
  piece.first = stream->reading ? stream->links_done : piece.first;
  piece.count = code_count(stream, &stream->models.links, piece.count,
                           MIN(stream->links - stream->links_done, SS_MAX_COLLAGE_PARENTS));
  stream->links_done += piece.count;
  if (piece.count > 0)
    code_links(stream, &piece, sheet->links + piece.first);
  for (int k = 0; k < piece.count; k++)
    gain += sheet->links[piece.first + k].gain;
  for (int c = 0; sheet->band == 0 && c < sheet->channels; c++) {
    const int expected = (int)((SS_FULL_GAIN - gain) * stream->levels[c] / SS_FULL_GAIN),
              change = code_signed(stream, &stream->models.offset[c], piece.offsets[c] - expected,
                                   3 * SS_LARGEST_LEVEL);
    piece.offsets[c] = held_level(expected + change);
    stream->levels[c] = held_level(stream->levels[c] + change);
  }
  if (stream->reading)
    *stored = piece;
}

static void code_tree(Stream *stream, SsSheet *sheet, SsRect plane) {
  struct {
    int node, depth;
    SsPolygon polygon;
  } waiting[SS_DEEPEST_CUT + 2] = {{0, 0, ss_polygon_of(plane)}};
  for (int count = 1; count > 0 && is_sound(stream);) {
    const int node = waiting[--count].node, depth = waiting[count].depth;
    const SsPolygon polygon = waiting[count].polygon;
    const SsCut cut =
        code_cut(stream, &polygon, stream->reading ? (SsCut){0} : sheet->nodes[node].cut);
    SsPolygon halves[2];
    if (cut.kind == SS_CUT_NONE) {
      code_piece(stream, sheet,
                 stream->reading ? ss_sheet_end(sheet, node, &polygon)
                                 : &sheet->pieces[sheet->nodes[node].next]);
      continue;
    }
    stream->damaged |=
        depth == SS_DEEPEST_CUT || (stream->reading && sheet->node_count + 1 >= 2 * stream->pieces);
    if (stream->damaged)
      return;
    if (stream->reading)
      ss_sheet_cut(sheet, node, &polygon, cut, halves);
    else
      ss_polygon_cut(&polygon, cut, halves);
    for (int half = 1; half >= 0; half--, count++) {
      waiting[count].node = sheet->nodes[node].next + half;
      waiting[count].depth = depth + 1;
      waiting[count].polygon = halves[half];
    }
  }
}

static gboolean code_sheet(Stream *stream, SsSheet *sheet, SsRect plane, GError **error) {
  int links = 0;
  for (int i = 0; i < sheet->piece_count; i++)
    links += sheet->pieces[i].count;
  ss_models_reset(&stream->models, sizeof stream->models);
  memset(stream->levels, 0, sizeof stream->levels);
  const double pixels = ss_rect_pixels(plane);
  stream->pieces = code_field(stream, sheet->piece_count, 1, (int)fmin(pixels, pixels / 16 + 1e6));
  stream->links = code_field(stream, links, 0, stream->pieces * SS_MAX_COLLAGE_PARENTS);
  stream->links_done = 0;
  stream->reach = 2 * MAX(plane.width, plane.height);
  if (stream->reading && !ss_sheet_reserve(sheet, stream->pieces, (gsize)stream->links, error))
    return FALSE;
  code_tree(stream, sheet, plane);
  return TRUE;
}

static void code_header(Stream *stream, SsCollageCode *code, SsCollageExtras *extras) {
  ss_models_reset(&stream->models, sizeof stream->models);
  code->width = code_field(stream, code->width, 1, SS_MAX_IMAGE_SIDE);
  code->height = code_field(stream, code->height, 1, SS_MAX_IMAGE_SIDE);
  code->channels = 1 + 2 * code_field(stream, code->channels / 3, 0, 1);
  code->plane.width =
      code_field(stream, code->plane.width, code->width, code->width + 2 * SS_LARGEST_CHILD);
  code->plane.height =
      code_field(stream, code->plane.height, code->height, code->height + 2 * SS_LARGEST_CHILD);
  code->domain = (SsDomain)code_field(stream, (int)code->domain, 0, SS_DOMAIN_CDF97);
  gboolean shared = code->sheet_count == 1;
  if (code->domain == SS_DOMAIN_SPATIAL) {
    shared = code_field(stream, shared, 0, 1);
    code->borrowed = code_field(stream, code->borrowed, 0, 1);
  } else {
    code->levels = code_field(stream, code->levels, 3, 6);
  }
  stream->damaged |= (code->plane.width | code->plane.height) % (1 << MAX(code->levels, 1)) != 0;
  extras->iterations = code_field(stream, extras->iterations, 1, SS_MAX_COLLAGE_ITERATIONS);
  extras->outlines.width =
      (float)code_field(stream, (int)lrintf(OUTLINE_STEPS * extras->outlines.width), 0,
                        WIDEST_OUTLINE) /
      OUTLINE_STEPS;
  extras->outlines.white = code_field(stream, extras->outlines.white, 0, 1);
  if (stream->reading)
    ss_collage_code_lay_out(code, shared);
}

static void code_profile(Stream *stream, SsCollageExtras *extras) {
  gsize given = 0;
  const guint8 *bytes = extras->profile ? g_bytes_get_data(extras->profile, &given) : NULL;
  const int length = code_field(stream, (int)given, 0, SS_FIC_MAX_PROFILE_BYTES);
  g_autoptr(GByteArray) found = g_byte_array_new();
  for (int i = 0; i < length && is_sound(stream); i++)
    g_byte_array_append(
        found, &(guint8){(guint8)ss_code_plain_bits(&stream->coder, 8, bytes ? bytes[i] : 0)}, 1);
  if (stream->reading && length > 0)
    extras->profile = g_bytes_new(found->data, found->len);
}

static gboolean code_planes(Stream *stream, SsPlanes *planes, SsRect area, int channels,
                            float steps, gboolean is_picture, GError **error) {
  if (stream->reading && !ss_planes_shape(planes, area, channels, error))
    return FALSE;
  for (int c = 0; c < channels; c++) {
    ss_models_reset(&stream->models, sizeof stream->models);
    code_plane(stream, ss_plane(planes, c), steps, is_picture);
  }
  return TRUE;
}

static gboolean code_body(Stream *stream, SsCollageCode *code, SsCollageExtras *extras,
                          GError **error) {
  const SsRect half = ss_rect_halve(code->plane);
  code_profile(stream, extras);
  if ((code_field(stream, extras->alpha.data != NULL, 0, 1) &&
       !code_planes(stream, &extras->alpha, (SsRect){0, 0, code->width, code->height}, 1,
                    ALPHA_STEPS, TRUE, error)) ||
      ((code->borrowed || code->levels > 0) &&
       !code_planes(stream, &code->kept, code->borrowed ? half : ss_rect_halve(half),
                    code->channels, ss_kept_steps(code), code->borrowed, error)))
    return FALSE;
  for (int i = 0; i < code->sheet_count && is_sound(stream); i++)
    if (!code_sheet(stream, &code->sheets[i], code->plane, error))
      return FALSE;
  return TRUE;
}

void ss_collage_extras_clear(SsCollageExtras *extras) {
  ss_planes_clear(&extras->alpha);
  g_clear_pointer(&extras->profile, g_bytes_unref);
}

GBytes *ss_collage_file_write(const SsCollageCode *code, const SsCollageExtras *extras) {
  GByteArray *file = g_byte_array_append(g_byte_array_new(), MAGIC, sizeof MAGIC);
  Stream stream = {ss_coder_writing(g_byte_array_append(file, &(guint8){VERSION}, 1))};
  SsCollageCode shallow = *code;
  SsCollageExtras own = *extras;
  code_header(&stream, &shallow, &own);
  code_body(&stream, &shallow, &own, NULL);
  ss_coder_finish(&stream.coder);
  const guint32 checksum = GUINT32_TO_LE(ss_crc32(file->data, file->len));
  return g_byte_array_free_to_bytes(
      g_byte_array_append(file, (const guint8 *)&checksum, CHECKSUM_BYTES));
}

static gboolean check_sound(const Stream *stream, GError **error) {
  return is_sound(stream) || ss_fail(error, _("Its maps are damaged."));
}

static gboolean read_head(Stream *stream, SsCollageCode *code, SsCollageExtras *extras,
                          GBytes *file, GError **error) {
  gsize length = 0;
  const guint8 *bytes = g_bytes_get_data(file, &length);
  guint32 checksum = 0;
  if (length < HEAD + CHECKSUM_BYTES || memcmp(bytes, MAGIC, sizeof MAGIC) != 0)
    return ss_fail(error, _("It is not a Selfsame collage code."));
  if (bytes[sizeof MAGIC] > VERSION)
    return ss_fail(error, _("It is of a later version, and needs a newer Selfsame."));
  length -= CHECKSUM_BYTES;
  memcpy(&checksum, bytes + length, CHECKSUM_BYTES);
  if (GUINT32_FROM_LE(checksum) != ss_crc32(bytes, length))
    return ss_fail(error, _("It is cut short or damaged: its checksum is wrong."));
  *stream = (Stream){ss_coder_reading(bytes + HEAD, length - HEAD), .reading = TRUE};
  code_header(stream, code, extras);
  return check_sound(stream, error) && ss_collage_check_pixels(code->width, code->height, error);
}

gboolean ss_collage_file_read_head(SsCollageCode *code, SsCollageExtras *extras, GBytes *file,
                                   GError **error) {
  Stream stream;
  return read_head(&stream, code, extras, file, error);
}

gboolean ss_collage_file_read(SsCollageCode *code, SsCollageExtras *extras, GBytes *file,
                              GError **error) {
  Stream stream;
  return read_head(&stream, code, extras, file, error) && code_body(&stream, code, extras, error) &&
         check_sound(&stream, error);
}

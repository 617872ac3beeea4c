#include "core/denoise/survey.h"

#include "core/base/colours.h"
#include "core/base/memory.h"
#include "core/base/opponent.h"
#include "core/denoise/pyramid.h"
#include "core/match/cosines.h"

#include <math.h>

enum {
  BLOCK = 8,
  TILE = 128, /* GIMP hands over pixels in tiles of this size */
  CELLS = TILE / BLOCK,
  MAX_TILES = 96,
  MAX_TILES_TRIED = 2048, /* in search of some that are not empty */
};

typedef enum { CELL_PHOTO, CELL_DRAWN, CELL_BLANK } CellKind;

typedef struct {
  SsPlanes pixels; /* moved to the origin */
  guint8 cells[CELLS][CELLS];
  int counts[SS_NOISE_SCALES];
} Tile;

typedef struct {
  Tile tiles[MAX_TILES];
  int count;
  gboolean clipped;
  SsSurvey *survey;
  SsCosines cosines;
  int steps[SS_NOISE_SCALES], room[SS_NOISE_SCALES]; /* between a tile's blocks, and for them */
  int failed;                                        /* atomic */
} Sample;

static void sample_clear(Sample *sample) {
  for (int t = 0; t < MAX_TILES; t++)
    ss_planes_clear(&sample->tiles[t].pixels);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sample, sample_clear)

void ss_survey_clear(SsSurvey *survey) {
  for (int s = 0; s < SS_NOISE_SCALES; s++)
    g_clear_pointer(&survey->blocks[s], ss_free);
}

/* Comparisons with NaN fail, so missing pixels are left out. */
static void widen_range(const SsPlanes *planes, int channel, SsRect rect, float *low, float *high) {
  float least = *low, most = *high;
  for (int y = rect.y; y < ss_rect_bottom(rect); y++) {
    const float *row = ss_planes_at(planes, channel, rect.x, y);
    for (int x = 0; x < rect.width; x++) {
      least = row[x] < least ? row[x] : least;
      most = row[x] > most ? row[x] : most;
    }
  }
  *low = least;
  *high = most;
}

static gboolean have_common_factor(int a, int b) {
  while (b != 0) {
    const int rest = a % b;
    a = b;
    b = rest;
  }
  return a > 1;
}

static gboolean read_tiles(Sample *sample, const SsImage *image, SsRect area, SsTask *task,
                           GError **error) {
  const int left = area.x / TILE, top = area.y / TILE;
  const int across = ss_divide_up(ss_rect_right(area), TILE) - left;
  const int total = across * (ss_divide_up(ss_rect_bottom(area), TILE) - top);
  /* Steps by the golden ratio visit every tile once, and spread evenly from the start. */
  int stride = MAX((int)(0.618034 * total), 1);
  while (have_common_factor(stride, total))
    stride++;
  sample->clipped = TRUE;
  for (int tried = 0, at = 0; tried < MIN(total, MAX_TILES_TRIED) && sample->count < MAX_TILES;
       tried++, at = (at + stride) % total) {
    const SsRect whole = {(left + at % across) * TILE, (top + at / across) * TILE, TILE, TILE};
    const SsRect rect = ss_rect_intersect(whole, area);
    SsPlanes *pixels = &sample->tiles[sample->count].pixels;
    if (!ss_planes_shape(pixels, whole, image->channels, error) ||
        !image->read(image->data, pixels, rect, task, error))
      return FALSE;
    ss_planes_fill_outside(pixels, rect, NAN);
    gboolean varies = FALSE;
    for (int c = 0; c < image->channels; c++) {
      float low = INFINITY, high = -INFINITY;
      widen_range(pixels, c, rect, &low, &high);
      varies |= low < high;
      sample->clipped &= low >= -SS_BLACK && high <= 1 + SS_WHITE_MARGIN;
    }
    pixels->area.x = pixels->area.y = 0;
    sample->count += varies;
  }
  return TRUE;
}

static int count_equal_neighbours(const SsPlanes *pixels, SsRect cell) {
  int equal = 0;
  for (int y = cell.y; y < ss_rect_bottom(cell) - 1; y++)
    for (int x = cell.x; x < ss_rect_right(cell) - 1; x++) {
      int beside = 1, below = 1;
      for (int c = 0; c < pixels->channels; c++) {
        const float *pixel = ss_planes_at(pixels, c, x, y);
        beside &= pixel[0] == pixel[1];
        below &= pixel[0] == pixel[pixels->stride];
      }
      equal += beside + below;
    }
  return equal;
}

static CellKind classify_cell(const SsPlanes *pixels, SsRect cell) {
  enum { PAIRS = 2 * (BLOCK - 1) * (BLOCK - 1) };
  int black = 0, white = 0;
  float contrast = 0;
  for (int c = 0; c < pixels->channels; c++) {
    float low = INFINITY, high = -INFINITY;
    widen_range(pixels, c, cell, &low, &high);
    contrast = MAX(contrast, high - low);
    for (int y = cell.y; y < ss_rect_bottom(cell); y++)
      for (int x = cell.x; x < ss_rect_right(cell); x++) {
        black += fabsf(*ss_planes_at(pixels, c, x, y)) <= SS_BLACK;
        white += fabsf(*ss_planes_at(pixels, c, x, y) - 1) <= SS_WHITE_MARGIN;
      }
  }
  if (contrast > 0.1f && count_equal_neighbours(pixels, cell) > PAIRS * 2 / 5)
    return CELL_DRAWN;
  const int values = BLOCK * BLOCK * pixels->channels;
  return contrast == 0 || MAX(black, white) > values * 3 / 5 ? CELL_BLANK : CELL_PHOTO;
}

static gboolean is_photo(const Tile *tile, int scale, int x, int y) {
  for (int row = (y << scale) / BLOCK; row * BLOCK < (y + BLOCK) << scale; row++)
    for (int column = (x << scale) / BLOCK; column * BLOCK < (x + BLOCK) << scale; column++)
      if (tile->cells[row][column] != CELL_PHOTO)
        return FALSE;
  return TRUE;
}

typedef float Line __attribute__((vector_size(4 * BLOCK), aligned(4), may_alias));

/* Fills in each band's mean squared cosine coefficient, and returns the block's mean. */
static float measure_bands(const SsCosines *cosines, const float *block, ptrdiff_t stride,
                           float gain, float *energy) {
  Line rows[BLOCK] = {0}, cosine[BLOCK];
  for (int y = 0; y < BLOCK; y++)
    for (int x = 0; x < BLOCK; x++)
      rows[y] += (block[y * stride + x] - *block) * *(const Line *)cosines->by_pixel[x];
  for (int v = 0; v < BLOCK; v++) {
    Line sum = {0};
    for (int y = 0; y < BLOCK; y++)
      sum += cosines->by_frequency[v][y] * rows[y];
    cosine[v] = sum;
  }
  /* A plain slope shows in every odd cosine, in these ratios to the first. It is not noise. */
  static const float slope[BLOCK] = {[3] = 0.1045360f, [5] = 0.0311849f, [7] = 0.0078702f};
  for (int odd = 3; odd < BLOCK; odd += 2) {
    cosine[0][odd] -= slope[odd] * cosine[0][1];
    cosine[odd][0] -= slope[odd] * cosine[1][0];
  }
  float sums[SS_BANDS] = {0};
#pragma GCC unroll 64
  for (int i = 1; i < BLOCK * BLOCK; i++) {
    const int u = i % BLOCK, v = i / BLOCK, top = MAX(u, v);
    sums[top < 2 ? SS_BAND_LOW : (top < 4 ? SS_BAND_MIDDLE : SS_BAND_HIGH) + (u + v) % 2] +=
        cosine[v][u] * cosine[v][u];
  }
  static const float sizes[SS_BANDS] = {24, 24, 6, 6, 3};
  for (int band = 0; band < SS_BANDS; band++)
    energy[band] = gain * sums[band] / sizes[band];
  return *block + cosine[0][0] / BLOCK;
}

static void measure_blocks(const Sample *sample, Tile *tile, int scale, const SsPlanes *planes,
                           SsBlockEnergy *blocks) {
  const int last = planes->area.width - BLOCK, step = sample->steps[scale];
  for (int y = 0; y <= last; y += step)
    for (int x = 0; x <= last; x += step) {
      if (!is_photo(tile, scale, x, y))
        continue;
      SsBlockEnergy *block = &blocks[tile->counts[scale]];
      for (int c = planes->channels - 1; c >= 0; c--) {
        const float mean = measure_bands(&sample->cosines, ss_planes_at(planes, c, x, y),
                                         planes->stride, (float)(1 << 2 * scale), block->energy[c]);
        block->brightness = ss_brightness(mean, planes->channels);
      }
      tile->counts[scale] += !isnan(block->brightness);
    }
}

static void measure_tile(int item, G_GNUC_UNUSED int worker, void *data) {
  Sample *sample = data;
  Tile *tile = &sample->tiles[item];
  for (int row = 0; row < CELLS; row++)
    for (int column = 0; column < CELLS; column++)
      tile->cells[row][column] =
          (guint8)classify_cell(&tile->pixels, (SsRect){column * BLOCK, row * BLOCK, BLOCK, BLOCK});
  SsTask alone = {.threads = 1};
  SsPlanes scales[SS_NOISE_SCALES] = {0};
  for (int s = 0; s < SS_NOISE_SCALES; s++) {
    if (s == 0 ? !ss_colours_in(&scales[0], &tile->pixels, NULL, &alone, NULL)
               : !ss_halve(&scales[s], &scales[s - 1], scales[s - 1].area, &alone, NULL)) {
      g_atomic_int_set(&sample->failed, TRUE);
      break;
    }
    measure_blocks(sample, tile, s, &scales[s],
                   sample->survey->blocks[s] + (ptrdiff_t)item * sample->room[s]);
  }
  for (int s = 0; s < SS_NOISE_SCALES; s++)
    ss_planes_clear(&scales[s]);
}

static void gather_tiles(SsSurvey *survey, const Sample *sample) {
  int cells[CELL_BLANK + 1] = {0};
  for (int t = 0; t < sample->count; t++) {
    const Tile *tile = &sample->tiles[t];
    for (int i = 0; i < CELLS * CELLS; i++)
      cells[tile->cells[i / CELLS][i % CELLS]]++;
    for (int s = 0; s < SS_NOISE_SCALES; s++) {
      memmove(survey->blocks[s] + survey->counts[s],
              survey->blocks[s] + (ptrdiff_t)t * sample->room[s],
              (gsize)tile->counts[s] * sizeof(SsBlockEnergy));
      survey->counts[s] += tile->counts[s];
    }
  }
  survey->drawn = cells[CELL_DRAWN] > cells[CELL_PHOTO] / 2;
}

gboolean ss_survey(SsSurvey *survey, const SsImage *image, SsRect area, SsTask *task,
                   GError **error) {
  g_auto(Sample) sample = {.survey = survey};
  if (!read_tiles(&sample, image, area, task, error))
    return FALSE;
  *survey = (SsSurvey){.channels = image->channels, .clipped = sample.clipped};
  ss_cosines_init(&sample.cosines, BLOCK);
  /* Odd steps meet JPEG's grid in every way alike, wherever the image was cropped. */
  const int finest_step = sample.count <= 16 ? 3 : sample.count <= 48 ? 5 : 7;
  for (int s = 0; s < SS_NOISE_SCALES; s++) {
    sample.steps[s] = s == 0 ? finest_step : 3;
    const int along = ((TILE >> s) - BLOCK) / sample.steps[s] + 1;
    sample.room[s] = along * along;
    survey->blocks[s] =
        ss_alloc((gsize)sample.count * (gsize)sample.room[s], sizeof(SsBlockEnergy), error);
    if (!survey->blocks[s])
      return FALSE;
  }
  if (!ss_parallel_for(task, sample.count, measure_tile, &sample, error))
    return FALSE;
  if (sample.failed)
    return ss_fail_for_memory(TILE * TILE * sizeof(SsColour), error);
  gather_tiles(survey, &sample);
  return TRUE;
}

gboolean ss_survey_clipping(gboolean *clipped, const SsImage *image, SsTask *task, GError **error) {
  g_auto(Sample) sample = {0};
  const gboolean read = read_tiles(&sample, image, ss_image_rect(image), task, error);
  *clipped = sample.clipped;
  return read;
}

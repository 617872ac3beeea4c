#include "core/draw/curve.h"

#include "core/draw/points.h"

#include <math.h>
#include <string.h>

enum { WARM_UP = 200, PILOT_POINTS = 1 << 17, POINTS_PER_PIXEL = 1500 };

void ss_curve_clear(SsCurve *curve) { g_clear_pointer(&curve->segments, g_array_unref); }

static SsSegment *add_segment(SsCurve *curve) {
  if (!curve->segments)
    curve->segments = g_array_new(FALSE, TRUE, sizeof(SsSegment));
  g_array_set_size(curve->segments, curve->segments->len + 1);
  return &g_array_index(curve->segments, SsSegment, curve->segments->len - 1);
}

static double coefficient(const SsDilation *dilation, int k) {
  return k >= 0 && k < dilation->count ? dilation->a[k] : 0;
}

/* v[i] is g(t + i). */
static void take_dilation(SsCurve *curve, const SsDilation *dilation) {
  curve->size = dilation->count - 1;
  for (int half = 0; half < 2; half++)
    for (int i = 0; i < curve->size; i++)
      for (int j = 0; j < curve->size; j++)
        curve->halves[half][i][j] = coefficient(dilation, 2 * i + half - j);
}

void ss_curve_add_spline(SsCurve *curve, const SsDilation *dilation, const SsPoint *points,
                         int count, gboolean closed) {
  take_dilation(curve, dilation);
  const int size = curve->size;
  /* The ends repeat until the curve has reached them, which is at once if it interpolates. */
  const int skipped = size % 2 == 0 && dilation->a[size / 2] == 1 ? size / 2 - 1 : 0;
  const int first = closed ? 0 : 1 + skipped, end = closed ? count : count + size - 2 - skipped;
  for (int place = first; place < end; place++) {
    SsSegment *segment = add_segment(curve);
    for (int i = 0; i < size; i++)
      segment->points[i] =
          points[closed ? (place - i + size * count) % count : CLAMP(place - i, 0, count - 1)];
  }
}

/* The same Bézier curve, with one more point. */
static void raise_degree(SsPoint *points, int degree) {
  points[degree + 1] = points[degree];
  for (int i = degree; i > 0; i--) {
    const double share = i / (degree + 1.0);
    points[i].x += share * (points[i - 1].x - points[i].x);
    points[i].y += share * (points[i - 1].y - points[i].y);
  }
}

void ss_curve_add_bezier(SsCurve *curve, int degree, const SsPoint *points, int count,
                         gboolean closed) {
  const int last = closed ? count : count - 1;
  double pascal[SS_MAX_BASIS] = {1};
  /* De Casteljau's halves, acting on Bernstein's polynomials. */
  curve->size = degree + 1;
  for (int j = 0; j <= degree; j++) {
    for (int i = j; i >= 0; i--) {
      pascal[i] = j == 0 ? 1 : (pascal[i] + (i > 0 ? pascal[i - 1] : 0)) / 2;
      curve->halves[0][i][j] = curve->halves[1][degree - i][degree - j] = pascal[i];
    }
  }
  for (int first = 0; first < last; first += degree) {
    SsSegment *segment = add_segment(curve);
    const int own = MIN(degree, last - first);
    for (int i = 0; i <= own; i++)
      segment->points[i] = points[(first + i) % count];
    for (int reached = own; reached < degree; reached++)
      raise_degree(segment->points, reached);
  }
}

void ss_curve_set_graph(SsCurve *curve, const SsDilation *dilation, gboolean wavelet,
                        gboolean axis) {
  take_dilation(curve, dilation);
  curve->is_graph = TRUE;
  const int size = curve->size, first = wavelet ? 1 - size : 0, end = wavelet ? size + 1 : size;
  const double step = wavelet ? 0.5 : 1;
  for (int place = first; place < end; place++) {
    SsSegment *segment = add_segment(curve);
    *segment = (SsSegment){{place * step}, {step}};
    for (int i = 0; i < size; i++) {
      const int k = place - i;
      segment->points[i].y = wavelet ? (k % 2 ? -1 : 1) * coefficient(dilation, 1 - k) : k == 0;
    }
  }
  if (axis)
    *add_segment(curve) = (SsSegment){{first * step}, {(end - first) * step}};
  for (int x = (int)ceil(first * step); axis && x <= end * step; x++)
    *add_segment(curve) = (SsSegment){{x, -0.03}, {0, 0.06}};
}

void ss_curve_step(const SsCurve *curve, SsCurveOrbit *orbit, SsRandom *random) {
  const int half = (int)(ss_random_bits(random) >> 63);
  double next[SS_MAX_BASIS];
  for (int i = 0; i < curve->size; i++) {
    double sum = 0;
    for (int j = 0; j < curve->size; j++)
      sum += curve->halves[half][i][j] * orbit->v[j];
    next[i] = sum;
  }
  memcpy(orbit->v, next, (gsize)curve->size * sizeof *next);
  orbit->t = (orbit->t + half) / 2;
}

SsCurveOrbit ss_curve_start(const SsCurve *curve, SsRandom *random) {
  SsCurveOrbit orbit = {0, {1}};
  for (int step = 0; step < WARM_UP; step++)
    ss_curve_step(curve, &orbit, random);
  return orbit;
}

SsPoint ss_curve_point(const SsCurve *curve, const SsCurveOrbit *orbit, int segment) {
  const SsSegment *own = &g_array_index(curve->segments, SsSegment, segment);
  SsPoint point = {own->start.x + orbit->t * own->travel.x, own->start.y + orbit->t * own->travel.y,
                   0};
  for (int i = 0; i < curve->size; i++) {
    point.x += orbit->v[i] * own->points[i].x;
    point.y += orbit->v[i] * own->points[i].y;
  }
  return point;
}

typedef struct {
  const SsCurve *curve;
  SsAffine view;
  double radius;
  SsColouring colouring;
  int coloured; /* the segments before any axis */
} Pen;

/* A step costs as much as `size` points, so each serves that many segments. */
static int run_pen(const void *data, SsRandom *random, SsTintedPoint *points) {
  const Pen *pen = data;
  const SsCurve *curve = pen->curve;
  const int segments = (int)curve->segments->len, per_step = MIN(segments, curve->size);
  SsCurveOrbit orbit = ss_curve_start(curve, random);
  for (int i = 0, segment = ss_random_below(random, segments); i < SS_POINTS_PER_RUN; i++) {
    double x = 1, y = 1;
    if (i % per_step == 0)
      ss_curve_step(curve, &orbit, random);
    segment = segment + 1 < segments ? segment + 1 : 0;
    while (x * x + y * y > 1) {
      x = ss_random_signed(random);
      y = ss_random_signed(random);
    }
    const SsPoint at = ss_affine_apply(&pen->view, ss_curve_point(curve, &orbit, segment));
    const double along = segment + (pen->colouring == SS_COLOUR_MAP ? 0.5 : orbit.t);
    points[i] = (SsTintedPoint){(float)(at.x + pen->radius * x), (float)(at.y + pen->radius * y),
                                segment < pen->coloured ? (float)(along / pen->coloured) : 0};
  }
  return SS_POINTS_PER_RUN;
}

static SsBox sample_bounds(const SsCurve *curve) {
  SsBox box = SS_EMPTY_BOX;
  SsRandom random = ss_random_new(0, 0);
  SsCurveOrbit orbit = ss_curve_start(curve, &random);
  for (guint i = 0; i < PILOT_POINTS; i++) {
    if (i % curve->segments->len == 0)
      ss_curve_step(curve, &orbit, &random);
    box = ss_box_including(box, ss_curve_point(curve, &orbit, (int)(i % curve->segments->len)));
  }
  return box;
}

SsFraming ss_curve_framing(const SsCurve *curve, const SsRenderSettings *settings) {
  return ss_framing_fixed(settings->framing, sample_bounds(curve), settings->width,
                          settings->height);
}

gboolean ss_curve_draw(const SsCurve *curve, double line_width, const SsRenderSettings *settings,
                       const SsCanvas *canvas, SsTask *task, GError **error) {
  const int width = settings->width, height = settings->height,
            segments = (int)curve->segments->len;
  const double edges = MIN(width, height) * settings->framing.margin / 50;
  SsBox box = sample_bounds(curve);
  const double stretch =
      curve->is_graph && box.high.y > box.low.y
          ? (height - edges) / (width - edges) * (box.high.x - box.low.x) / (box.high.y - box.low.y)
          : 1;
  box.low.y *= stretch;
  box.high.y *= stretch;
  const SsAffine view =
      ss_framing_view(ss_framing_fixed(settings->framing, box, width, height), width, height);
  const Pen pen = {
      curve, ss_affine_compose(view, ss_scaling(1, stretch)), MAX(line_width - 0.25, 0) / 2,
      settings->look.colouring,
      curve->is_graph
          ? (int)lround(curve->size / g_array_index(curve->segments, SsSegment, 0).travel.x)
          : segments};
  const double length = (width + height) * sqrt(segments / 8.0 + 1);
  const SsPointSource source = {run_pen, &pen, POINTS_PER_PIXEL * length * MAX(sqrt(line_width), 1),
                                ""};
  return ss_draw_points(&source, settings, canvas, task, error);
}

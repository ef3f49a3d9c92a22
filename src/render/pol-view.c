#include "render/pol-view.h"

#include <math.h>

#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"

#define TOLERANCE_PX 0.1

/* A fitted view leaves this share of itself to the positions, and spans at least this much. */
#define FIT_SHARE 0.78
#define LEAST_FIT_M (6 * POL_NM_M)

static PolPoint
to_pixel(const PolView *view, PolPoint point)
{
  return (PolPoint){(point.x - view->origin.x) * view->pixels_per_unit,
                    (point.y - view->origin.y) * view->pixels_per_unit};
}

static PolPoint
to_plane(const PolView *view, PolPoint pixel)
{
  return (PolPoint){view->origin.x + pixel.x / view->pixels_per_unit,
                    view->origin.y + pixel.y / view->pixels_per_unit};
}

PolView
pol_view_fit(const PolProjection *projection, const PolPosition *positions, guint n, int width,
             int height)
{
  PolPoint low = {0.25, 0.25}, high = {0.75, 0.75};
  double least = n > 0 ? LEAST_FIT_M / pol_projection_scale_m(projection, positions[0]) : 0;
  double scale;

  for (guint i = 0; i < n; i++) {
    PolPoint point = pol_projection_forward(projection, positions[i]);

    low = i == 0 ? point : (PolPoint){MIN(low.x, point.x), MIN(low.y, point.y)};
    high = i == 0 ? point : (PolPoint){MAX(high.x, point.x), MAX(high.y, point.y)};
  }
  scale = FIT_SHARE * MIN(MAX(width, 1) / MAX(high.x - low.x, least),
                          MAX(height, 1) / MAX(high.y - low.y, least));
  return (PolView){*projection,
                   {(low.x + high.x - width / scale) / 2, (low.y + high.y - height / scale) / 2},
                   scale,
                   width,
                   height};
}

PolPoint
pol_view_to_pixel(const PolView *view, PolPosition position)
{
  PolPoint point = pol_projection_forward(&view->projection, position);

  /* Mercator repeats, and the view may look across its seam. */
  if (view->projection.kind == POL_PROJECTION_MERCATOR)
    point.x += round(to_plane(view, (PolPoint){view->width / 2.0, 0}).x - point.x);
  return to_pixel(view, point);
}

PolPosition
pol_view_to_position(const PolView *view, PolPoint pixel)
{
  return pol_projection_inverse(&view->projection, to_plane(view, pixel));
}

PolPoint
pol_view_from_mercator(const PolView *view, PolPoint point)
{
  return to_pixel(view, pol_projection_from_mercator(&view->projection, point));
}

PolPoint
pol_view_to_mercator(const PolView *view, PolPoint pixel)
{
  return pol_projection_to_mercator(&view->projection, to_plane(view, pixel));
}

double
pol_view_stretch(const PolView *view, PolPoint pixel)
{
  return pol_projection_stretch(&view->projection, to_plane(view, pixel)) * view->pixels_per_unit;
}

gboolean
pol_view_holds(const PolView *view, PolPoint pixel, double margin_px)
{
  return pixel.x >= -margin_px && pixel.x <= view->width + margin_px && pixel.y >= -margin_px &&
         pixel.y <= view->height + margin_px;
}

PolBox
pol_view_get_box(const PolView *view, double margin_px)
{
  gboolean polar = view->projection.kind != POL_PROJECTION_MERCATOR;
  double right = view->width + margin_px, bottom = view->height + margin_px;
  PolPoint pole = to_pixel(view, (PolPoint){0.5, 0.5});
  PolPoint extremes[] = {
      {-margin_px, -margin_px},
      {right, -margin_px},
      {right, bottom},
      {-margin_px, bottom},
      {CLAMP(pole.x, -margin_px, right), CLAMP(pole.y, -margin_px, bottom)},
  };
  double middle_x = pol_view_to_mercator(view, (PolPoint){view->width / 2.0, view->height / 2.0}).x;
  PolBox box = {90, INFINITY, -90, -INFINITY};

  for (guint i = 0; i < G_N_ELEMENTS(extremes); i++) {
    PolPoint point = pol_view_to_mercator(view, extremes[i]);
    double lat_deg = pol_mercator_lat(point.y);
    double lon_deg = (polar ? pol_mercator_unwrap(point.x, middle_x) : point.x) / POL_DEGREE_RAD;

    box = (PolBox){MIN(box.south_deg, lat_deg), MIN(box.west_deg, lon_deg),
                   MAX(box.north_deg, lat_deg), MAX(box.east_deg, lon_deg)};
  }
  if (polar && pol_view_holds(view, pole, margin_px)) {
    box.west_deg = view->projection.central_lon_deg - 180;
    box.east_deg = view->projection.central_lon_deg + 180;
    if (view->projection.kind == POL_PROJECTION_NORTH_POLAR)
      box.north_deg = 90;
    else
      box.south_deg = -90;
  }
  return box;
}

typedef struct {
  const PolView *view;
  double margin_px;
  PolChordFunc func;
  gpointer data;
} Walk;

/* Narrows the range of t for which from + t · (to − from) lies between @low and @high. */
static void
narrow(double from, double to, double low, double high, double range[2])
{
  if (from != to) {
    double at_low = (low - from) / (to - from), at_high = (high - from) / (to - from);

    range[0] = MAX(range[0], MIN(at_low, at_high));
    range[1] = MIN(range[1], MAX(at_low, at_high));
  } else if (from < low || from > high) {
    range[1] = -1;
  }
}

/* cairo's fixed-point numbers overflow far outside the view, so lines are cut here. */
static gboolean
cut_chord(const PolView *view, double margin_px, PolPoint *from, PolPoint *to)
{
  PolPoint a = *from, b = *to;
  double range[2] = {0, 1};

  narrow(a.x, b.x, -margin_px, view->width + margin_px, range);
  narrow(a.y, b.y, -margin_px, view->height + margin_px, range);
  *from = (PolPoint){a.x + range[0] * (b.x - a.x), a.y + range[0] * (b.y - a.y)};
  *to = (PolPoint){a.x + range[1] * (b.x - a.x), a.y + range[1] * (b.y - a.y)};
  return range[0] <= range[1];
}

/* On a polar chart the line is a spiral, which turns through its difference of longitude. */
static void
walk_piece(const Walk *walk, PolPoint from, PolPoint to)
{
  PolPoint a = pol_view_from_mercator(walk->view, from), b = pol_view_from_mercator(walk->view, to);
  PolPoint middle = {(from.x + to.x) / 2, (from.y + to.y) / 2};
  double turn = walk->view->projection.kind == POL_PROJECTION_MERCATOR ? 0 : fabs(to.x - from.x);
  double most_bulge_px = hypot(b.x - a.x, b.y - a.y) * turn / 4;

  if (!isfinite(most_bulge_px))
    return;
  if (turn < 1 && most_bulge_px < TOLERANCE_PX) {
    if (cut_chord(walk->view, walk->margin_px, &a, &b))
      walk->func(a, b, walk->data);
  } else if (turn >= 1 || cut_chord(walk->view, walk->margin_px + 2 * most_bulge_px, &a, &b)) {
    walk_piece(walk, from, middle);
    walk_piece(walk, middle, to);
  }
}

void
pol_view_walk(const PolView *view, PolPoint from, PolPoint to, double margin_px, PolChordFunc func,
              gpointer data)
{
  walk_piece(&(Walk){view, margin_px, func, data}, from, to);
}

void
pol_view_walk_leg(const PolView *view, PolPosition from, PolPosition to, double margin_px,
                  PolChordFunc func, gpointer data)
{
  int first_turn = 0, last_turn = 0;
  PolPoint a, b;

  pol_rhumb_to_plane(from, to, &a, &b);
  if (view->projection.kind == POL_PROJECTION_MERCATOR) {
    double west = pol_view_to_mercator(view, (PolPoint){-margin_px, 0}).x;
    double east = pol_view_to_mercator(view, (PolPoint){view->width + margin_px, 0}).x;

    first_turn = (int)ceil((west - MAX(a.x, b.x)) / (2 * G_PI));
    last_turn = (int)floor((east - MIN(a.x, b.x)) / (2 * G_PI));
  }
  for (int turn = first_turn; turn <= last_turn; turn++)
    pol_view_walk(view, (PolPoint){a.x + turn * 2 * G_PI, a.y},
                  (PolPoint){b.x + turn * 2 * G_PI, b.y}, margin_px, func, data);
}

void
pol_add_chord(PolPoint from, PolPoint to, gpointer data)
{
  cairo_t *cr = data;
  double x, y;

  cairo_get_current_point(cr, &x, &y);
  if (!cairo_has_current_point(cr) || hypot(from.x - x, from.y - y) > TOLERANCE_PX)
    cairo_move_to(cr, from.x, from.y);
  cairo_line_to(cr, to.x, to.y);
}

typedef struct {
  PolPoint pixel;
  double least_px;
  guint leg;
  guint nearest_leg;
} Pick;

static void
pick_chord(PolPoint from, PolPoint to, gpointer data)
{
  Pick *pick = data;
  double dx = to.x - from.x, dy = to.y - from.y;
  double x = pick->pixel.x - from.x, y = pick->pixel.y - from.y;
  double t = (x * dx + y * dy) / MAX(dx * dx + dy * dy, 1e-12);
  double distance_px = hypot(x - CLAMP(t, 0, 1) * dx, y - CLAMP(t, 0, 1) * dy);

  if (distance_px <= pick->least_px) {
    pick->least_px = distance_px;
    pick->nearest_leg = pick->leg;
  }
}

guint
pol_view_pick_leg(const PolView *view, const GArray *track, PolPoint pixel, double reach_px)
{
  Pick pick = {pixel, reach_px, 0, POL_NONE};

  for (; track != NULL && pick.leg + 1 < track->len; pick.leg++)
    pol_view_walk_leg(view, g_array_index(track, PolPosition, pick.leg),
                      g_array_index(track, PolPosition, pick.leg + 1), reach_px, pick_chord, &pick);
  return pick.nearest_leg;
}

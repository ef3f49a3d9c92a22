#include "mesh/pol-rect.h"

#include <math.h>

/* Holds northings beyond 89.99999° to what the lattice can number. */
static gint32
to_steps(double whole)
{
  return (gint32)CLAMP(whole, -3.0 * POL_TURN, 3.0 * POL_TURN);
}

static PolRect
enclose(PolPoint low, PolPoint high)
{
  double shift = pol_mercator_unwrap((low.x + high.x) / 2, 0) - (low.x + high.x) / 2;

  return (PolRect){
      .west = to_steps(floor(MAX(low.x + shift, -2 * G_PI) / POL_STEP_RAD)),
      .south = to_steps(floor(low.y / POL_STEP_RAD)),
      .east = to_steps(ceil(MIN(high.x + shift, 2 * G_PI) / POL_STEP_RAD)),
      .north = to_steps(ceil(high.y / POL_STEP_RAD)),
  };
}

PolRect
pol_rect_from_box(const PolBox *box)
{
  return enclose(pol_mercator_from_position((PolPosition){box->south_deg, box->west_deg}),
                 pol_mercator_from_position((PolPosition){box->north_deg, box->east_deg}));
}

PolBox
pol_rect_to_box(const PolRect *rect)
{
  return (PolBox){
      .south_deg = pol_mercator_look_up_lat(rect->south * POL_STEP_RAD),
      .west_deg = rect->west * (360.0 / POL_TURN),
      .north_deg = pol_mercator_look_up_lat(rect->north * POL_STEP_RAD),
      .east_deg = rect->east * (360.0 / POL_TURN),
  };
}

PolRect
pol_rect_around(PolPoint point, double reach)
{
  return enclose((PolPoint){point.x - reach, point.y - reach},
                 (PolPoint){point.x + reach, point.y + reach});
}

PolRect
pol_rect_spanning(PolPoint a, PolPoint b, double reach)
{
  return enclose((PolPoint){MIN(a.x, b.x) - reach, MIN(a.y, b.y) - reach},
                 (PolPoint){MAX(a.x, b.x) + reach, MAX(a.y, b.y) + reach});
}

void
pol_rects_cover_line(GArray *rects, PolPoint a, PolPoint b, double step_m, double reach_m)
{
  double length_m = hypot(b.x - a.x, b.y - a.y) * pol_mercator_mean_scale(a.y, b.y);
  guint n = 1 + (guint)(length_m / step_m);

  for (guint k = 0; k < n; k++) {
    PolPoint from = {a.x + (b.x - a.x) * k / n, a.y + (b.y - a.y) * k / n};
    PolPoint to = {from.x + (b.x - a.x) / n, from.y + (b.y - a.y) / n};
    PolRect rect =
        pol_rect_spanning(from, to, MIN(reach_m / pol_mercator_mean_scale(from.y, to.y), 1));

    g_array_append_val(rects, rect);
  }
}

PolPoint
pol_rect_clamp(const PolRect *rect, PolPoint point)
{
  double x = pol_mercator_unwrap(point.x, pol_rect_get_centre(rect).x);
  double clamped_x = CLAMP(x, rect->west * POL_STEP_RAD, rect->east * POL_STEP_RAD);

  return (PolPoint){point.x + (clamped_x - x),
                    CLAMP(point.y, rect->south * POL_STEP_RAD, rect->north * POL_STEP_RAD)};
}

double
pol_rect_distance_m(const PolRect *rect, PolPoint point)
{
  PolPoint nearest = pol_rect_clamp(rect, point);

  return hypot(nearest.x - point.x, nearest.y - point.y) *
         pol_mercator_mean_scale(point.y, nearest.y);
}

double
pol_rect_get_size_m(const PolRect *rect)
{
  double steps = MAX((double)rect->east - rect->west, (double)rect->north - rect->south);

  return steps * POL_STEP_RAD * pol_mercator_scale(pol_rect_get_centre(rect).y);
}

PolRect
pol_rect_get_quarter(const PolRect *rect, guint quarter)
{
  gint32 middle_x = (gint32)(((gint64)rect->west + rect->east) / 2);
  gint32 middle_y = (gint32)(((gint64)rect->south + rect->north) / 2);

  return (PolRect){
      .west = quarter & 1 ? middle_x : rect->west,
      .south = quarter & 2 ? middle_y : rect->south,
      .east = quarter & 1 ? rect->east : middle_x,
      .north = quarter & 2 ? rect->north : middle_y,
  };
}

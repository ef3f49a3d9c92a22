#include "geo/pol-rhumb.h"

#include <math.h>

#include "geo/pol-units.h"

/* Newton's method from the equatorward end needs about one step for each unit of northing, and a
 * pole is 19 units away. */
#define MAX_STEPS 40

void
pol_rhumb_to_plane(PolPosition from, PolPosition to, PolPoint *start, PolPoint *end)
{
  /* A pole has no longitude of its own: the line to it is a meridian, not a spiral. */
  if (fabs(to.lat_deg) == 90)
    to.lon_deg = from.lon_deg;
  else if (fabs(from.lat_deg) == 90)
    from.lon_deg = to.lon_deg;
  *start = pol_mercator_from_position(from);
  *end = pol_mercator_from_position(to);
  end->x = pol_mercator_unwrap(end->x, start->x);
}

double
pol_rhumb_distance_m(PolPosition from, PolPosition to)
{
  PolPoint a, b;

  pol_rhumb_to_plane(from, to, &a, &b);
  return hypot(b.x - a.x, b.y - a.y) * pol_mercator_mean_scale(a.y, b.y);
}

double
pol_rhumb_course_deg(PolPosition from, PolPosition to)
{
  PolPoint a, b;

  pol_rhumb_to_plane(from, to, &a, &b);
  return fmod(atan2(b.x - a.x, b.y - a.y) / POL_DEGREE_RAD + 360, 360);
}

static double
northing_of_arc(double arc_m)
{
  double y = 0;

  for (int step = 0; step < MAX_STEPS; step++) {
    PolParallel parallel = pol_mercator_parallel(y);

    y += (arc_m - parallel.arc_m) / parallel.scale_m;
    if (fabs(arc_m - parallel.arc_m) < 1e-4)
      break;
  }
  return y;
}

PolPosition
pol_rhumb_interpolate(PolPosition from, PolPosition to, double fraction)
{
  PolPoint a, b;
  double t = fraction;

  pol_rhumb_to_plane(from, to, &a, &b);
  /* Length grows evenly with the meridian arc, except along a parallel. */
  if (fabs(b.y - a.y) > 1e-6) {
    double arc_a = pol_mercator_parallel(a.y).arc_m;
    double arc_b = pol_mercator_parallel(b.y).arc_m;

    t = (northing_of_arc(arc_a + fraction * (arc_b - arc_a)) - a.y) / (b.y - a.y);
  }
  return pol_mercator_to_position((PolPoint){a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)});
}

#include "geo/pol-geodesic.h"

#include <geodesic.h>

#include "geo/pol-units.h"

static double
solve_inverse(PolPosition from, PolPosition to, double *course_deg)
{
  struct geod_geodesic earth;
  double distance_m;

  geod_init(&earth, POL_WGS84_RADIUS_M, POL_WGS84_FLATTENING);
  geod_inverse(&earth, from.lat_deg, from.lon_deg, to.lat_deg, to.lon_deg, &distance_m, course_deg,
               NULL);
  return distance_m;
}

double
pol_geodesic_distance_m(PolPosition from, PolPosition to)
{
  return solve_inverse(from, to, NULL);
}

PolPosition
pol_geodesic_interpolate(PolPosition from, PolPosition to, double fraction)
{
  double course_deg;
  double distance_m = solve_inverse(from, to, &course_deg);

  return pol_geodesic_travel(from, course_deg, fraction * distance_m);
}

PolPosition
pol_geodesic_travel(PolPosition from, double course_deg, double distance_m)
{
  struct geod_geodesic earth;
  PolPosition to;

  geod_init(&earth, POL_WGS84_RADIUS_M, POL_WGS84_FLATTENING);
  geod_direct(&earth, from.lat_deg, from.lon_deg, course_deg, distance_m, &to.lat_deg, &to.lon_deg,
              NULL);
  to.lon_deg = pol_wrap_lon(to.lon_deg);
  return to;
}

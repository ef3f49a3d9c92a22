#include "geo/pol-projection.h"

#include <math.h>

#include "geo/pol-units.h"

/* A polar chart is the exponential of the Mercator plane. This is the equator's radius on it, which
 * leaves room for the other hemisphere to 37°. */
#define EQUATOR_RADIUS 0.25

/* A polar chart suits a voyage that gets this far from the equator and keeps out of the tropics. */
#define POLAR_REACH_DEG 58
#define POLAR_LIMIT_DEG 23

/* The middle of the shortest arc of longitude that holds all of @positions. */
static double
middle_longitude(const PolPosition *positions, guint n)
{
  double least_span_deg = INFINITY, middle_deg = 0;

  for (guint west = 0; west < n; west++) {
    double span_deg = 0;

    for (guint i = 0; i < n && span_deg < least_span_deg; i++) {
      double east_deg = pol_wrap_lon(positions[i].lon_deg - positions[west].lon_deg);

      span_deg = MAX(span_deg, east_deg < 0 ? east_deg + 360 : east_deg);
    }
    if (span_deg < least_span_deg) {
      least_span_deg = span_deg;
      middle_deg = positions[west].lon_deg + span_deg / 2;
    }
  }
  return middle_deg;
}

PolProjection
pol_projection_centre(PolProjectionKind kind, const PolPosition *positions, guint n)
{
  return (PolProjection){kind, pol_wrap_lon(round(middle_longitude(positions, n)))};
}

PolProjection
pol_projection_choose(const PolPosition *positions, guint n)
{
  PolProjectionKind kind = POL_PROJECTION_MERCATOR;
  double south_deg = 90, north_deg = -90;

  for (guint i = 0; i < n; i++) {
    south_deg = MIN(south_deg, positions[i].lat_deg);
    north_deg = MAX(north_deg, positions[i].lat_deg);
  }
  if (north_deg >= POLAR_REACH_DEG && south_deg >= POLAR_LIMIT_DEG)
    kind = POL_PROJECTION_NORTH_POLAR;
  else if (south_deg <= -POLAR_REACH_DEG && north_deg <= -POLAR_LIMIT_DEG)
    kind = POL_PROJECTION_SOUTH_POLAR;
  return pol_projection_centre(kind, positions, n);
}

static double
hemisphere(const PolProjection *projection)
{
  return projection->kind == POL_PROJECTION_NORTH_POLAR ? 1 : -1;
}

PolPoint
pol_projection_from_mercator(const PolProjection *projection, PolPoint point)
{
  double angle = point.x - projection->central_lon_deg * POL_DEGREE_RAD, radius;

  if (projection->kind == POL_PROJECTION_MERCATOR)
    return (PolPoint){0.5 + angle / (2 * G_PI), 0.5 - point.y / (2 * G_PI)};
  radius = EQUATOR_RADIUS * exp(-hemisphere(projection) * point.y);
  return (PolPoint){0.5 + radius * sin(angle), 0.5 + hemisphere(projection) * radius * cos(angle)};
}

PolPoint
pol_projection_to_mercator(const PolProjection *projection, PolPoint point)
{
  double central = projection->central_lon_deg * POL_DEGREE_RAD;
  double x = point.x - 0.5, y = point.y - 0.5, square;

  if (projection->kind == POL_PROJECTION_MERCATOR)
    return (PolPoint){central + x * 2 * G_PI, -y * 2 * G_PI};
  square = MAX((x * x + y * y) / (EQUATOR_RADIUS * EQUATOR_RADIUS), 1e-24);
  return (PolPoint){central + atan2(x, hemisphere(projection) * y),
                    -hemisphere(projection) * log(square) / 2};
}

double
pol_projection_stretch(const PolProjection *projection, PolPoint point)
{
  double x = point.x - 0.5, y = point.y - 0.5;

  return projection->kind == POL_PROJECTION_MERCATOR ? 1 / (2 * G_PI) : sqrt(x * x + y * y);
}

PolPoint
pol_projection_forward(const PolProjection *projection, PolPosition position)
{
  position.lon_deg =
      projection->central_lon_deg + pol_wrap_lon(position.lon_deg - projection->central_lon_deg);
  return pol_projection_from_mercator(projection, pol_mercator_from_position(position));
}

PolPosition
pol_projection_inverse(const PolProjection *projection, PolPoint point)
{
  return pol_mercator_to_position(pol_projection_to_mercator(projection, point));
}

double
pol_projection_scale_m(const PolProjection *projection, PolPosition position)
{
  PolPoint point = pol_mercator_from_position(position);

  return pol_mercator_scale(point.y) /
         pol_projection_stretch(projection, pol_projection_from_mercator(projection, point));
}

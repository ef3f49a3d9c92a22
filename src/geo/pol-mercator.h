/* The plane in which the planner works: longitude against isometric latitude on WGS 84, both in
 * radians. In it every mesh cell is a rectangle, every rhumb line is straight and angles are true.
 */
#pragma once

#include <math.h>

#include "geo/pol-position.h"

/* A point on a plane. Unless a function says otherwise, on the Mercator plane. */
typedef struct {
  double x;
  double y;
} PolPoint;

/* The poles lie at infinity, so latitudes are held within 0.1 m of them. */
double pol_mercator_y(double lat_deg);
double pol_mercator_lat(double y);

/* The same to 0.01 mm, and without trigonometry up to 89.9°. */
double pol_mercator_look_up_lat(double y);

/* x is the position's longitude as given, not wrapped. */
PolPoint pol_mercator_from_position(PolPosition position);
PolPosition pol_mercator_to_position(PolPoint point);

/* @x moved by whole turns to within half a turn of @near_x. */
static inline double
pol_mercator_unwrap(double x, double near_x)
{
  return fabs(x - near_x) <= G_PI ? x : x - 2 * G_PI * round((x - near_x) / (2 * G_PI));
}

/* What lengths on the plane mean at one northing. */
typedef struct {
  double arc_m;   /* along the meridian from the equator */
  double scale_m; /* metres to a unit of the plane: the arc's derivative */
  double sin_lat; /* the scale's derivative is −scale_m · sin_lat */
} PolParallel;

/* Within 0.1 mm of the series for the arc, and without trigonometry up to 89.9°. */
PolParallel pol_mercator_parallel(double y);

/* Metres to a unit of the plane along any straight line between two northings. */
double pol_mercator_mean_scale(double y0, double y1);

/* The scale of pol_mercator_parallel() alone, in less time. */
double pol_mercator_scale(double y);

/* On the plane. Longitude is not wrapped. */
static inline double
pol_point_distance(PolPoint a, PolPoint b)
{
  return sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

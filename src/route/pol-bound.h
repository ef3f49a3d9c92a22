/* A lower bound on the price of reaching a goal, to guide the search: the great circle, at the best
 * rate anywhere in the fairway. It needs no trigonometry. */
#pragma once

#include "geo/pol-units.h"
#include "route/pol-corridor.h"

typedef struct {
  double x;
  float radius_m; /* from the Earth's axis */
  float sin_lat;
  float least_per_m;
} PolBound;

/* Where no metre has a lower price than @least_per_m. */
static inline PolBound
pol_bound_make_at_price(double least_per_m, PolPoint goal)
{
  PolParallel at = pol_mercator_parallel(goal.y);

  /* A little less keeps it under the truth in spite of the approximations in it. */
  return (PolBound){goal.x, (float)at.scale_m, (float)at.sin_lat, (float)(0.999 * least_per_m)};
}

static inline PolBound
pol_bound_make(const PolProblem *problem, PolPoint goal)
{
  return pol_bound_make_at_price(pol_cost_weigh(problem->fairway->least_per_m, &problem->weights),
                                 goal);
}

/* For the points of a side that starts at @origin, on the parallel @at. Distance is convex, so its
 * tangent at the middle lies under it: returns that at the origin, and sets @slope. */
static inline float
pol_bound_along(const PolBound *bound, PolPoint origin, PolParallel at, gboolean northwards,
                float length, float *slope)
{
  /* Times the sine of the latitude this is the height above the equator's plane, or a little less.
   */
  const float polar_m = (float)(POL_WGS84_RADIUS_M * (1 - 2 * POL_WGS84_FLATTENING));
  float up = northwards ? length / 2 : 0;
  float first_sin = (float)at.sin_lat;
  float first_cos2 = 1 - first_sin * first_sin;
  /* Turns the derivative of the sine on a sphere, cos², into that on the ellipsoid. */
  float oblate = 1 + (float)(2 * POL_WGS84_FLATTENING) * first_cos2;
  float sin_lat = first_sin + up * first_cos2 * oblate * (1 - up * first_sin);
  float climb_m = polar_m * (1 - sin_lat * sin_lat) * oblate;
  float radius_m = (float)at.scale_m * (1 - up * (first_sin - up * (0.5F - first_cos2)));
  float half = (float)pol_mercator_unwrap(origin.x + (length / 2 - up) - bound->x, 0) / 2;
  float half2 = half * half;
  float sine = half * (1 - half2 * (1.0F / 6 - half2 * (1.0F / 120 - half2 * (1.0F / 5040))));
  float cosine = 1 - half2 * (0.5F - half2 * (1.0F / 24 - half2 * (1.0F / 720)));
  float out_m = radius_m - bound->radius_m;
  float rise_m = polar_m * (sin_lat - bound->sin_lat);
  float round_m2 = 4 * radius_m * bound->radius_m * sine;
  float chord2 = out_m * out_m + rise_m * rise_m + round_m2 * sine;
  float chord_m = sqrtf(chord2);
  /* Half the derivative of chord2. */
  float growth = northwards ? rise_m * climb_m - sin_lat * (out_m * radius_m + round_m2 * sine / 2)
                            : round_m2 * cosine / 2;
  /* The first terms of the series for the arc over a chord. */
  float bow = chord2 * (float)(1 / (6.4e6 * 6.4e6));

  *slope =
      bound->least_per_m * growth / (chord_m + 1) * (1 + bow * (1.0F / 8 + bow * (15.0F / 640)));
  /* A side is not quite straight on the ground, nor evenly scaled. */
  return bound->least_per_m * (chord_m * (1 + bow * (1.0F / 24 + bow * (3.0F / 640))) -
                               radius_m * length * length / 6) -
         *slope * length / 2;
}

#include "route/pol-leg.h"

static inline double
interpolate(const float table[POL_N_COURSES], double place)
{
  int low = (int)place;
  double value = table[low % POL_N_COURSES];

  return value + (table[(low + 1) % POL_N_COURSES] - value) * (place - low);
}

/* The ship's speed and fuel rate on one course. */
typedef struct {
  double speed_mps;
  double fuel_kgps;
} Going;

static inline Going
get_going(const PolRates *rates, double dx, double dy)
{
  double place;

  if (rates->by_course == NULL)
    return (Going){rates->speed_mps, rates->fuel_kgps};
  place = POL_N_COURSES * (1 + atan2(dx, dy) / (2 * G_PI));
  return (Going){interpolate(rates->by_course->speed_mps, place),
                 interpolate(rates->by_course->fuel_kgps, place)};
}

/* Seconds for each metre to a unit of the plane; sets @root to X. */
static inline double
get_plane_time(const PolRates *rates, double speed, double dx, double dy, double *root)
{
  double length2 = dx * dx + dy * dy;
  double along = rates->current_east_mps * dx + rates->current_north_mps * dy;
  double across = rates->current_east_mps * dy - rates->current_north_mps * dx;

  *root = sqrt(speed * speed * length2 - across * across);
  return *root + along > 0 ? length2 / (*root + along) : INFINITY;
}

PolCost
pol_leg_cost_at_scale(const PolRates *rates, double dx, double dy, double scale_m)
{
  double length = sqrt(dx * dx + dy * dy);
  double root;
  Going going = get_going(rates, dx, dy);
  double time_s = scale_m * get_plane_time(rates, going.speed_mps, dx, dy, &root);

  if (isinf(time_s))
    return length < POL_NO_LENGTH ? (PolCost){0}
                                  : (PolCost){scale_m * length, INFINITY, INFINITY, INFINITY};
  return (PolCost){scale_m * length, time_s, time_s * going.fuel_kgps, time_s * rates->risk};
}

PolCost
pol_leg_cost(const PolRates *rates, PolPoint from, PolPoint to)
{
  return pol_leg_cost_at_scale(rates, pol_mercator_unwrap(to.x - from.x, 0), to.y - from.y,
                               pol_mercator_mean_scale(from.y, to.y));
}

double
pol_leg_price(const PolRates *rates, const PolWeights *weights, PolPoint from, PolPoint to)
{
  PolCost cost = pol_leg_cost(rates, from, to);

  return isinf(cost.time_s)
             ? INFINITY
             : pol_rates_weigh(rates, cost, weights) *
                   pol_rates_get_lane_factor(rates, weights, pol_mercator_unwrap(to.x - from.x, 0),
                                             to.y - from.y);
}

/* The price of a displacement at unit scale. It grows in proportion to the length, so its Hessian
 * is bend · n nᵀ, with n = (−dy, dx). */
typedef struct {
  double price;
  PolPoint gradient;
  double bend;
} Shape;

static Shape
get_shape(const PolRates *rates, const PolWeights *weights, double dx, double dy)
{
  double per_s = pol_weights_get_per_s(weights, rates) + weights->per_kg * rates->fuel_kgps;
  double length = sqrt(dx * dx + dy * dy);
  double per_length = weights->per_m / length;
  double root;
  double time = get_plane_time(rates, rates->speed_mps, dx, dy, &root);
  double per_root = per_s / root;

  /* Smith et al. 2022, eq. 32: the time's gradient is (d − t·u) / X. */
  return (Shape){
      .price = per_s * time + weights->per_m * length,
      .gradient = {per_root * (dx - time * rates->current_east_mps) + per_length * dx,
                   per_root * (dy - time * rates->current_north_mps) + per_length * dy},
      .bend = per_root * rates->speed_mps * rates->speed_mps / (root * root) +
              per_length / (length * length),
  };
}

/* With rates by course, from the price a little to either side. A table can make the price concave,
 * which Newton's method must not see. */
static Shape
get_shape_by_course(const PolRates *rates, const PolWeights *weights, double dx, double dy)
{
  const double turn = 1e-3;
  double length2 = dx * dx + dy * dy;
  double prices[3];
  double slope;

  for (int i = 0; i < 3; i++) {
    double x = dx - (i - 1) * turn * dy;
    double y = dy + (i - 1) * turn * dx;
    Going going = get_going(rates, x, y);
    double root;

    prices[i] = weights->per_m * sqrt(x * x + y * y) +
                (pol_weights_get_per_s(weights, rates) + weights->per_kg * going.fuel_kgps) *
                    get_plane_time(rates, going.speed_mps, x, y, &root);
    prices[i] *= pol_rates_get_lane_factor(rates, weights, x, y);
  }
  slope = (prices[2] - prices[0]) / (2 * turn);
  return (Shape){
      .price = prices[1],
      .gradient = {(prices[1] * dx - slope * dy) / length2,
                   (prices[1] * dy + slope * dx) / length2},
      .bend = MAX((prices[0] - 2 * prices[1] + prices[2]) / (turn * turn), prices[1] / 4) /
              (length2 * length2),
  };
}

/* A leg of no length sits at the tip of a cone, which has no derivatives. Rounding the tip makes
 * its two ends move together. */
static PolLegSlopes
get_tip_slopes(const PolRates *rates, const PolWeights *weights, double y, gboolean parallel)
{
  double per_m = weights->per_m +
                 (pol_weights_get_per_s(weights, rates) + weights->per_kg * rates->fuel_kgps) /
                     rates->speed_mps;
  double stiffness =
      per_m * (1 + pol_rates_get_toll(rates, weights)) * pol_mercator_scale(y) / POL_NO_LENGTH;

  return (PolLegSlopes){.curvature = {stiffness, stiffness}, .coupling = parallel ? -stiffness : 0};
}

PolLegSlopes
pol_leg_slopes(const PolRates *rates, const PolWeights *weights, PolPoint from,
               gboolean from_northwards, PolPoint to, gboolean to_northwards)
{
  const gboolean northwards[2] = {from_northwards, to_northwards};
  double dx = pol_mercator_unwrap(to.x - from.x, 0);
  double dy = to.y - from.y;
  double normal[2], gain[2], stretch[2];
  double scale_bend;
  PolLegSlopes slopes;
  PolParallel middle;
  Shape shape;

  if (dx * dx + dy * dy < POL_NO_LENGTH * POL_NO_LENGTH)
    return get_tip_slopes(rates, weights, from.y, from_northwards == to_northwards);
  shape = rates->by_course != NULL ? get_shape_by_course(rates, weights, dx, dy)
                                   : get_shape(rates, weights, dx, dy);
  middle = pol_mercator_parallel((from.y + to.y) / 2);
  middle.scale_m *= 1 + pol_rates_get_toll(rates, weights);
  /* The price is shape · mean scale. Derivatives of the scale are relative to it, as on a sphere.
   */
  scale_bend = 2 * middle.sin_lat * middle.sin_lat - 1;
  for (int end = 0; end < 2; end++) {
    double sign = end == 0 ? -1 : 1;

    normal[end] = sign * (northwards[end] ? dx : -dy);
    gain[end] = sign * (northwards[end] ? shape.gradient.y : shape.gradient.x);
    stretch[end] = northwards[end] ? -middle.sin_lat / 2 + sign * scale_bend * dy / 12 : 0;
    slopes.slope[end] = middle.scale_m * (gain[end] + shape.price * stretch[end]);
    slopes.curvature[end] =
        middle.scale_m * (shape.bend * normal[end] * normal[end] + 2 * gain[end] * stretch[end] +
                          (northwards[end] ? shape.price * scale_bend / 3 : 0));
  }
  slopes.coupling =
      middle.scale_m *
      (shape.bend * normal[0] * normal[1] + gain[0] * stretch[1] + gain[1] * stretch[0] +
       (from_northwards && to_northwards ? shape.price * scale_bend / 6 : 0));
  return slopes;
}

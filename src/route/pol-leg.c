#include "route/pol-leg.h"

static inline double
get_dx(PolPoint from, PolPoint to)
{
  double dx = to.x - from.x;

  return fabs(dx) <= G_PI ? dx : pol_mercator_unwrap(dx, 0);
}

/* Seconds for each metre to a unit of the plane; sets @root to X. */
static inline double
get_plane_time(const PolRates *rates, double dx, double dy, double *root)
{
  double speed = rates->speed_mps;
  double length2 = dx * dx + dy * dy;
  double along = rates->current_east_mps * dx + rates->current_north_mps * dy;
  double across = rates->current_east_mps * dy - rates->current_north_mps * dx;

  *root = sqrt(speed * speed * length2 - across * across);
  return *root + along > 0 ? length2 / (*root + along) : INFINITY;
}

PolCost
pol_leg_cost(const PolRates *rates, PolPoint from, PolPoint to)
{
  double dx = get_dx(from, to);
  double dy = to.y - from.y;
  double length = sqrt(dx * dx + dy * dy);
  double scale_m = pol_mercator_mean_scale(from.y, to.y);
  double root;
  double time_s = scale_m * get_plane_time(rates, dx, dy, &root);

  if (isinf(time_s))
    return length < POL_NO_LENGTH ? (PolCost){0} : (PolCost){scale_m * length, INFINITY, INFINITY};
  return (PolCost){scale_m * length, time_s, time_s * rates->fuel_kgps};
}

double
pol_leg_price(const PolRates *rates, const PolWeights *weights, PolPoint from, PolPoint to)
{
  PolCost cost = pol_leg_cost(rates, from, to);

  return isinf(cost.time_s) ? INFINITY : pol_cost_weigh(cost, weights);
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
  double per_s = weights->per_s + weights->per_kg * rates->fuel_kgps;
  double length = sqrt(dx * dx + dy * dy);
  double per_length = weights->per_m / length;
  double root;
  double time = get_plane_time(rates, dx, dy, &root);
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

/* A leg of no length sits at the tip of a cone, which has no derivatives. Rounding the tip makes
 * its two ends move together. */
static PolLegSlopes
get_tip_slopes(const PolRates *rates, const PolWeights *weights, double y, gboolean parallel)
{
  double per_m =
      weights->per_m + (weights->per_s + weights->per_kg * rates->fuel_kgps) / rates->speed_mps;
  double stiffness = per_m * pol_mercator_parallel(y).scale_m / POL_NO_LENGTH;

  return (PolLegSlopes){.curvature = {stiffness, stiffness}, .coupling = parallel ? -stiffness : 0};
}

PolLegSlopes
pol_leg_slopes(const PolRates *rates, const PolWeights *weights, PolPoint from,
               gboolean from_northwards, PolPoint to, gboolean to_northwards)
{
  const gboolean northwards[2] = {from_northwards, to_northwards};
  double dx = get_dx(from, to);
  double dy = to.y - from.y;
  double normal[2], gain[2], stretch[2];
  double scale_bend;
  PolLegSlopes slopes;
  PolParallel middle;
  Shape shape;

  if (dx * dx + dy * dy < POL_NO_LENGTH * POL_NO_LENGTH)
    return get_tip_slopes(rates, weights, from.y, from_northwards == to_northwards);
  shape = get_shape(rates, weights, dx, dy);
  middle = pol_mercator_parallel((from.y + to.y) / 2);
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

void
pol_lanes_measure(PolLanes *lanes)
{
  PolParallel at = pol_mercator_parallel(lanes->origin.y);
  float scale_m = (float)at.scale_m;
  float slope = lanes->northwards ? (float)-at.sin_lat : 0;
  float bend = lanes->northwards ? slope * slope - 0.5F : 0;

  for (int i = 0; i < POL_N_LANES; i++)
    lanes->scale_m[i] = scale_m * (1 + lanes->along[i] * (slope + lanes->along[i] * bend));
}

POL_VECTORISED void
pol_leg_price_lanes(const PolRates *rates, const PolWeights *weights, const PolLanes *from,
                    const float paid[POL_N_LANES], guint mask, const PolLanes *to,
                    PolArrivals *arrivals)
{
  float per_s = (float)(weights->per_s + weights->per_kg * rates->fuel_kgps) / 2;
  float per_m = (float)weights->per_m / 2;
  float speed2 = rates->speed_mps * rates->speed_mps;
  float u = rates->current_east_mps;
  float v = rates->current_north_mps;
  float shift_x = (float)get_dx(from->origin, to->origin);
  float shift_y = (float)(to->origin.y - from->origin.y);
  float to_north = to->northwards ? 1 : 0;
  float from_north = from->northwards ? 1 : 0;
  PolArrivals best;

#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++) {
    best.price[i] = INFINITY;
    best.via[i] = 0;
  }
  for (; mask != 0; mask &= mask - 1) {
    guint32 lane = __builtin_ctz(mask);
    float x = shift_x - from->along[lane] * (1 - from_north);
    float y = shift_y - from->along[lane] * from_north;
    float scale_m = from->scale_m[lane];
    float before = paid[lane];

#pragma omp simd
    for (int i = 0; i < POL_N_LANES; i++) {
      float dx = x + to->along[i] * (1 - to_north);
      float dy = y + to->along[i] * to_north;
      float length2 = dx * dx + dy * dy;
      float across = u * dy - v * dx;
      float progress = sqrtf(speed2 * length2 - across * across) + u * dx + v * dy;
      float price =
          (scale_m + to->scale_m[i]) * (per_s * length2 / progress + per_m * sqrtf(length2));
      float barred = length2 < (float)(POL_NO_LENGTH * POL_NO_LENGTH) ? 0 : INFINITY;

      price = before + (progress > 0 ? price : barred);
      best.via[i] = price < best.price[i] ? lane : best.via[i];
      best.price[i] = price < best.price[i] ? price : best.price[i];
    }
  }
  *arrivals = best;
}

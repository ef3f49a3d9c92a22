#include "route/pol-lanes.h"

/* A course in eighths of a turn from north, from −4 to 4, to within 0.001°. The polynomial stands
 * for the arctangent from 0 to 1. */
POL_INLINE float
get_course(float dx, float dy)
{
  float x = fabsf(dx);
  float y = fabsf(dy);
  float t = MIN(x, y) / (MAX(x, y) + 1e-30F);
  float t2 = t * t;
  float course =
      (float)(4 / G_PI) * t *
      (0.9998660F + t2 * (-0.3302995F + t2 * (0.1801410F + t2 * (-0.0851330F + t2 * 0.0208351F))));

  course = x > y ? 2 - course : course;
  course = dy < 0 ? 4 - course : course;
  return dx < 0 ? -course : course;
}

POL_INLINE float
interpolate(const float table[POL_N_COURSES], float course)
{
  int low = (int)(course + POL_N_COURSES);
  float value = table[low & (POL_N_COURSES - 1)];

  return value + (table[(low + 1) & (POL_N_COURSES - 1)] - value) * (course + POL_N_COURSES - low);
}

/* @by_course is a constant, so that each case gets a loop of its own. */
POL_INLINE void
price_from_lane(const PolDepartures *from, int lane, const float *x, const float *y,
                const PolLanes *to, float *prices, gboolean by_course)
{
  const PolRates *rates = from->rates;
  const PolCourseRates *table = rates->by_course;
  float dearness = 1 + pol_rates_get_toll(rates, from->weights);
  float per_s = dearness * (float)pol_weights_get_per_s(from->weights, rates);
  float per_kg = dearness * (float)from->weights->per_kg;
  float per_m = dearness * (float)from->weights->per_m;
  float u = rates->current_east_mps;
  float v = rates->current_north_mps;
  gboolean keeps_lanes = !from->weights->waives_tolls;

#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++) {
    float dx = x[i] - from->x[lane];
    float dy = y[i] - from->y[lane];
    float course = by_course ? get_course(dx, dy) : 0;
    float speed = by_course ? interpolate(table->speed_mps, course) : rates->speed_mps;
    float fuel = by_course ? interpolate(table->fuel_kgps, course) : rates->fuel_kgps;
    float length2 = dx * dx + dy * dy;
    float across = u * dy - v * dx;
    float progress = sqrtf(speed * speed * length2 - across * across) + (u * dx + v * dy);
    float price = ((per_s + per_kg * fuel) * length2 / progress + per_m * sqrtf(length2)) *
                  (from->scale_m[lane] + to->scale_m[i]) / 2;
    float barred = length2 < (float)(POL_NO_LENGTH * POL_NO_LENGTH) ? 0 : INFINITY;

    price *= by_course && keeps_lanes ? pol_lane_get_factor(table, dx, dy) : 1;
    prices[i] = from->paid[lane] + (progress > 0 ? price : barred);
  }
}

POL_VECTORISED void
pol_departures_price_in_full(const PolDepartures *from, const float *x, const float *y,
                             const PolLanes *to, PolArrivals *arrivals)
{
  float prices[POL_N_LANES][POL_N_LANES];

  for (int lane = 0; lane < POL_N_LANES; lane++) {
    if (from->rates->by_course != NULL)
      price_from_lane(from, lane, x, y, to, prices[lane], TRUE);
    else
      price_from_lane(from, lane, x, y, to, prices[lane], FALSE);
  }
#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++) {
    float least = INFINITY;
    guint32 via = 0;

#pragma GCC unroll 8
    for (guint32 lane = 0; lane < POL_N_LANES; lane++) {
      via = prices[lane][i] < least ? lane : via;
      least = MIN(prices[lane][i], least);
    }
    arrivals->price[i] = least < POL_UNPAYABLE ? from->least_paid + least : INFINITY;
    arrivals->via[i] = via;
  }
}

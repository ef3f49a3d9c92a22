/* pol_leg_price() for many legs at once, for choosing among them. It works in single precision and
 * takes the mean of the two ends' scales, so in the largest cells it may be 0.03 % out. All of it
 * is inline, to be compiled for the vector instructions of its caller. */
#pragma once

#include "route/pol-leg.h"

#define POL_N_LANES 8

/* Compiles a function twice, and picks by the processor. Both give the same results. */
#if defined(__x86_64__) && defined(__GLIBC__)
#define POL_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define POL_VECTORISED
#endif

#define POL_INLINE static inline __attribute__((always_inline))

/* Points on one meridian or parallel. */
typedef struct {
  float along[POL_N_LANES]; /* from the origin */
  float scale_m[POL_N_LANES];
  PolPoint origin;
  gboolean northwards;
} PolLanes;

/* The cheapest way found to each lane. */
typedef struct {
  float price[POL_N_LANES];
  guint32 via[POL_N_LANES];
} PolArrivals;

/* Sets the scales, once the rest is set. @at is the parallel of the origin. */
POL_INLINE void
pol_lanes_measure(PolLanes *lanes, PolParallel at)
{
  float scale_m = (float)at.scale_m;
  float slope = lanes->northwards ? (float)-at.sin_lat : 0;
  float bend = lanes->northwards ? slope * slope - 0.5F : 0;

#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++)
    lanes->scale_m[i] = scale_m * (1 + lanes->along[i] * (slope + lanes->along[i] * bend));
}

static inline PolPoint
pol_lanes_get_point(const PolLanes *lanes, guint lane)
{
  PolPoint point = lanes->origin;

  *(lanes->northwards ? &point.y : &point.x) += lanes->along[lane];
  return point;
}

/* A course in eighths of a turn from north, from −4 to 4, to within 0.001°. The polynomial is the
 * arctangent's, from Abramowitz and Stegun 1964, 4.4.47. */
POL_INLINE float
pol_lanes_get_course(float dx, float dy)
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
pol_lanes_interpolate(const float table[POL_N_COURSES], float course)
{
  int low = (int)(course + POL_N_COURSES);
  float value = table[low & (POL_N_COURSES - 1)];

  return value + (table[(low + 1) & (POL_N_COURSES - 1)] - value) * (course + POL_N_COURSES - low);
}

/* The last two arguments are constants, so that each case gets a loop without what it does not
 * need. */
POL_INLINE void
pol_lanes_price_case(const PolRates *rates, const PolWeights *weights, const PolLanes *from,
                     const float paid[POL_N_LANES], guint mask, const PolLanes *to,
                     PolArrivals *arrivals, gboolean by_length, gboolean by_course)
{
  float per_s = (float)weights->per_s / 2;
  float per_kg = (float)weights->per_kg / 2;
  float per_m = (float)weights->per_m / 2;
  float u = rates->current_east_mps;
  float v = rates->current_north_mps;
  float shift_x = (float)pol_mercator_unwrap(to->origin.x - from->origin.x, 0);
  float shift_y = (float)(to->origin.y - from->origin.y);
  float to_north = to->northwards ? 1 : 0;
  float from_north = from->northwards ? 1 : 0;
  float least[POL_N_LANES];
  float via[POL_N_LANES];

#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++) {
    least[i] = INFINITY;
    via[i] = 0;
  }
  for (; mask != 0; mask &= mask - 1) {
    int lane = __builtin_ctz(mask);
    float x = shift_x - from->along[lane] * (1 - from_north);
    float y = shift_y - from->along[lane] * from_north;

#pragma omp simd
    for (int i = 0; i < POL_N_LANES; i++) {
      float dx = x + to->along[i] * (1 - to_north);
      float dy = y + to->along[i] * to_north;
      float course = by_course ? pol_lanes_get_course(dx, dy) : 0;
      float speed =
          by_course ? pol_lanes_interpolate(rates->by_course->speed_mps, course) : rates->speed_mps;
      float fuel =
          by_course ? pol_lanes_interpolate(rates->by_course->fuel_kgps, course) : rates->fuel_kgps;
      float length2 = dx * dx + dy * dy;
      float across = u * dy - v * dx;
      float progress = sqrtf(speed * speed * length2 - across * across) + (u * dx + v * dy);
      float price = (per_s + per_kg * fuel) * length2 / progress;
      float barred = length2 < (float)(POL_NO_LENGTH * POL_NO_LENGTH) ? 0 : INFINITY;
      float winner;

      price = (by_length ? price + per_m * sqrtf(length2) : price) *
              (from->scale_m[lane] + to->scale_m[i]);
      price = paid[lane] + (progress > 0 ? price : barred);
      /* Lanes come in rising order, and a maximum needs no branch. */
      winner = price < least[i] ? (float)lane : 0;
      via[i] = MAX(via[i], winner);
      least[i] = MIN(price, least[i]);
    }
  }
#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++) {
    arrivals->price[i] = least[i];
    arrivals->via[i] = (gint32)via[i];
  }
}

/* For each lane of @to: the least sum of @paid and a leg's price over the lanes of @from whose bits
 * are in @mask, and the first lane that gives it. */
POL_INLINE void
pol_lanes_price(const PolRates *rates, const PolWeights *weights, const PolLanes *from,
                const float paid[POL_N_LANES], guint mask, const PolLanes *to,
                PolArrivals *arrivals)
{
  if (rates->by_course != NULL)
    pol_lanes_price_case(rates, weights, from, paid, mask, to, arrivals, TRUE, TRUE);
  else if (weights->per_m != 0)
    pol_lanes_price_case(rates, weights, from, paid, mask, to, arrivals, TRUE, FALSE);
  else
    pol_lanes_price_case(rates, weights, from, paid, mask, to, arrivals, FALSE, FALSE);
}

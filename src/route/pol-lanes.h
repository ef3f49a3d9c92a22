/* pol_leg_price() for many legs at once, for choosing among them. It works in single precision and
 * takes the mean of the two ends' scales, so in the largest cells it may be 0.03 % out. The usual
 * case is inline, to be compiled for the vector instructions of its caller. */
#pragma once

#include "route/pol-leg.h"

#define POL_N_LANES 8

static const guint32 POL_LANE_BITS[POL_N_LANES] = {1, 2, 4, 8, 16, 32, 64, 128};

/* Compiles a function twice, and picks by the processor. Both give the same results. Clang 14
 * cannot do so for a function that a header declares. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define POL_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define POL_VECTORISED
#endif

#define POL_INLINE static inline __attribute__((always_inline))

/* Stands for infinity where the bits of a price are worked on. */
#define POL_UNPAYABLE 1e30F

typedef union {
  float price;
  guint32 bits;
} PolPriceBits;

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

/* Sets the scales, once the rest is set, from the scale and the sine of the latitude at the origin.
 */
POL_INLINE void
pol_lanes_measure(PolLanes *lanes, float scale_m, float sin_lat)
{
  float slope = lanes->northwards ? -sin_lat : 0;
  float bend = lanes->northwards ? slope * slope - 0.5F : 0;

#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++)
    lanes->scale_m[i] = scale_m * (1 + lanes->along[i] * (slope + lanes->along[i] * bend));
}

/* Legs from some lanes across one cell, made ready to be priced to any others.
 *
 * Where the ship is well faster than the current, eq. 10 needs no division: the price of a
 * displacement d is √(|stretch·d|² + (drift·d)²) − drift·d, the length of a vector in three
 * dimensions less its last part. */
typedef struct {
  float x[POL_N_LANES]; /* from the origin; times stretch if it is simple */
  float y[POL_N_LANES];
  float z[POL_N_LANES];
  float scale_m[POL_N_LANES];
  float paid[POL_N_LANES]; /* over the least */
  float least_paid;
  PolPoint origin;
  const PolRates *rates;
  const PolWeights *weights;
  gboolean simple;
  float stretch;
  float drift_east;
  float drift_north;
} PolDepartures;

POL_INLINE float
pol_lanes_get_least(const float values[POL_N_LANES])
{
  return MIN(MIN(MIN(values[0], values[4]), MIN(values[1], values[5])),
             MIN(MIN(values[2], values[6]), MIN(values[3], values[7])));
}

/* @paid is the price so far at each lane: infinite if it is not to be used, but not at all of them.
 */
POL_INLINE void
pol_departures_init(PolDepartures *departures, const PolRates *rates, const PolWeights *weights,
                    const PolLanes *from, const float paid[POL_N_LANES])
{
  float dearness = 1 + pol_rates_get_toll(rates, weights);
  float per_s = dearness * ((float)pol_weights_get_per_s(weights, rates) +
                            (float)weights->per_kg * rates->fuel_kgps);
  float per_m = dearness * (float)weights->per_m;
  float u = rates->current_east_mps;
  float v = rates->current_north_mps;
  float speed2 = rates->speed_mps * rates->speed_mps;
  float spare = speed2 - (u * u + v * v);
  gboolean simple = rates->by_course == NULL && spare > speed2 / 8 &&
                    (per_m == 0 || per_s == 0 || !pol_rates_have_current(rates));
  /* Halved, because the two ends' scales are added. */
  float per_spare = simple ? per_s / (2 * spare) : 0;
  float stretch = simple ? per_spare * sqrtf(spare) + per_m / 2 : 1;
  float north = from->northwards ? 1 : 0;

  departures->least_paid = pol_lanes_get_least(paid);
  departures->origin = from->origin;
  departures->rates = rates;
  departures->weights = weights;
  departures->simple = simple;
  departures->stretch = stretch;
  departures->drift_east = per_spare * u;
  departures->drift_north = per_spare * v;
#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++) {
    float x = from->along[i] * (1 - north);
    float y = from->along[i] * north;

    departures->x[i] = stretch * x;
    departures->y[i] = stretch * y;
    departures->z[i] = per_spare * u * x + per_spare * v * y;
    departures->scale_m[i] = from->scale_m[i];
    /* A price of 0 with a lane in its last bits would be subnormal, which is slow. */
    departures->paid[i] = MIN(paid[i] - departures->least_paid + 1e-20F, POL_UNPAYABLE);
  }
}

/* pol_departures_price() where it is not simple. @x and @y are @to's lanes from the origin. */
void pol_departures_price_in_full(const PolDepartures *from, const float *x, const float *y,
                                  const PolLanes *to, PolArrivals *arrivals);

/* For each lane of @to: the least sum of what was paid and a leg's price, and the first lane that
 * gives it. */
POL_INLINE void
pol_departures_price(const PolDepartures *from, const PolLanes *to, PolArrivals *arrivals)
{
  float shift_x = (float)pol_mercator_unwrap(to->origin.x - from->origin.x, 0);
  float shift_y = (float)(to->origin.y - from->origin.y);
  float north = to->northwards ? 1 : 0;
  float x[POL_N_LANES];
  float y[POL_N_LANES];

#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++) {
    x[i] = shift_x + to->along[i] * (1 - north);
    y[i] = shift_y + to->along[i] * north;
  }
  if (!from->simple) {
    pol_departures_price_in_full(from, x, y, to, arrivals);
    return;
  }
#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++) {
    float z = from->drift_east * x[i] + from->drift_north * y[i];
    PolPriceBits least = {INFINITY};

#pragma GCC unroll 8
    for (guint32 lane = 0; lane < POL_N_LANES; lane++) {
      float dx = from->stretch * x[i] - from->x[lane];
      float dy = from->stretch * y[i] - from->y[lane];
      float dz = z - from->z[lane];
      PolPriceBits sum = {from->paid[lane] + (from->scale_m[lane] + to->scale_m[i]) *
                                                 (sqrtf(dx * dx + dy * dy + dz * dz) - dz)};

      /* The lane rides in the last three bits, so that one minimum finds both. */
      sum.bits = (sum.bits & -POL_N_LANES) | lane;
      least.price = MIN(sum.price, least.price);
    }
    arrivals->price[i] = from->least_paid + least.price;
    arrivals->via[i] = least.bits % POL_N_LANES;
  }
}

/* Whether any lane that has cost @paid could be reached for less from these. The sides behind her
 * cannot. */
POL_INLINE gboolean
pol_departures_may_improve(const PolDepartures *from, const float paid[POL_N_LANES])
{
  guint32 any = 0;

#pragma omp simd reduction(| : any)
  for (int i = 0; i < POL_N_LANES; i++)
    any |= from->least_paid < paid[i];
  return any != 0;
}

/* Where cells hold means, a saving that is this small on the way to a side of @length is no surer
 * than they are, and is left to polishing. It is 5 % of the price of the side's length, up to about
 * 10 km. */
POL_INLINE float
pol_departures_get_slight(const PolDepartures *from, float scale_m, float length)
{
  return from->simple ? 0.05F * 2 * from->stretch * MIN(scale_m * length, 1e4F) : 0;
}

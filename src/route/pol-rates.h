/* How a ship sails in one cell, and what sailing costs. */
#pragma once

#include "route/pol-closure.h"
#include <glib.h>
#include <math.h>

#define POL_N_COURSES 8

/* Rates that depend on the course over the ground: for north, north-east and so on round, and
 * linear in between. */
typedef struct {
  float speed_mps[POL_N_COURSES];
  float fuel_kgps[POL_N_COURSES];
  float lane_east; /* the way of a lane's traffic, as a unit vector; zeros outside one */
  float lane_north;
} PolCourseRates;

typedef struct {
  float speed_mps; /* through the water, on the best course; 0 if closed */
  float fuel_kgps; /* on the course that burns least */
  float current_east_mps;
  float current_north_mps;
  PolClosure closure;
  float risk;        /* 30 − RIO, with any escort, and at least 0 */
  float toll;        /* for want of sea room: see mesh/pol-room.h */
  guint8 is_pressed; /* the ice is under pressure */
  guint8 is_steady;  /* in every pixel of the cell she makes this speed, and there is no current */
  const PolCourseRates *by_course; /* NULL if the course makes no difference */
} PolRates;

static inline gboolean
pol_rates_have_current(const PolRates *rates)
{
  return rates->current_east_mps != 0 || rates->current_north_mps != 0;
}

typedef struct {
  double distance_m;
  double time_s;
  double fuel_kg;
  double risk_s; /* the time, weighted by the risk */
} PolCost;

static inline void
pol_cost_add(PolCost *sum, PolCost cost)
{
  sum->distance_m += cost.distance_m;
  sum->time_s += cost.time_s;
  sum->fuel_kg += cost.fuel_kg;
  sum->risk_s += cost.risk_s;
}

/* No metre in an open cell costs less, on any course. */
static inline PolCost
pol_rates_get_least_per_m(const PolRates *rates)
{
  float east = rates->current_east_mps;
  float north = rates->current_north_mps;
  float time_s = 1 / (rates->speed_mps + sqrtf(east * east + north * north));

  return (PolCost){1, time_s, time_s * rates->fuel_kgps, time_s * rates->risk};
}

/* What the planner minimises is a weighted sum of the costs. */
typedef struct {
  double per_m;
  double per_s;
  double per_kg;
  double per_risk_s;
  gboolean waives_tolls; /* so that a price is the true time, fuel or distance */
} PolWeights;

static inline gboolean
pol_weights_equal(const PolWeights *a, const PolWeights *b)
{
  return a->per_m == b->per_m && a->per_s == b->per_s && a->per_kg == b->per_kg &&
         a->per_risk_s == b->per_risk_s && a->waives_tolls == b->waives_tolls;
}

/* The price of a second in a cell, apart from its fuel. */
static inline double
pol_weights_get_per_s(const PolWeights *weights, const PolRates *rates)
{
  return weights->per_s + weights->per_risk_s * rates->risk;
}

static inline double
pol_cost_weigh(PolCost cost, const PolWeights *weights)
{
  return weights->per_m * cost.distance_m + weights->per_s * cost.time_s +
         weights->per_kg * cost.fuel_kg + weights->per_risk_s * cost.risk_s;
}

/* Where risk counts, ice under pressure is this much dearer. */
#define POL_PRESSURE_TOLL 4

/* The share that is added to the price of sailing in a cell. */
static inline float
pol_rates_get_toll(const PolRates *rates, const PolWeights *weights)
{
  if (weights->waives_tolls)
    return 0;
  return rates->toll + (rates->is_pressed && weights->per_risk_s > 0 ? POL_PRESSURE_TOLL : 0);
}

/* By what the price of the displacement (@dx, @dy) is multiplied in a traffic lane. It is free
 * within 20° of the traffic, and otherwise least at a right angle to it (COLREG rule 10). */
static inline float
pol_lane_get_factor(const PolCourseRates *table, float dx, float dy)
{
  float along =
      (table->lane_east * dx + table->lane_north * dy) / sqrtf(dx * dx + dy * dy + 1e-30F);
  float with = 3 + 8 * along, joining = 1 + 14 * (0.94F - along);

  with = with < joining ? with : joining;
  with = along < 0 ? 3 - 20 * along : with;
  return with > 1 && table->lane_east * table->lane_east + table->lane_north * table->lane_north > 0
             ? with
             : 1;
}

static inline double
pol_rates_get_lane_factor(const PolRates *rates, const PolWeights *weights, double dx, double dy)
{
  return rates->by_course != NULL && !weights->waives_tolls
             ? pol_lane_get_factor(rates->by_course, (float)dx, (float)dy)
             : 1;
}

/* The price of what was sailed in a cell, with its toll. */
static inline double
pol_rates_weigh(const PolRates *rates, PolCost cost, const PolWeights *weights)
{
  return pol_cost_weigh(cost, weights) * (1 + pol_rates_get_toll(rates, weights));
}

/* No metre in an open cell has a lower price. */
static inline double
pol_rates_get_least_price_per_m(const PolRates *rates, const PolWeights *weights)
{
  return pol_rates_weigh(rates, pol_rates_get_least_per_m(rates), weights);
}

#include "route/static/pol-frontier.h"

#include "base/pol-memory.h"
#include "route/pol-leg.h"

/* A saving smaller than this share is rounding, and would only cause work. */
#define WORTHWHILE 0.999998F

/* Running along a side and turning back is tried only in a cell that may be this much better than
 * the other. */
#define NOTABLY_BETTER 0.99F

#define POPS_BETWEEN_CHECKS 512

static const float EVEN[POL_N_LANES] = {0,        1.0F / 7, 2.0F / 7, 3.0F / 7,
                                        4.0F / 7, 5.0F / 7, 6.0F / 7, 1};

POL_INLINE void
get_lanes(const PolStillGate *gate, PolLanes *lanes)
{
  lanes->origin = gate->origin;
  lanes->northwards = gate->northwards;
#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++)
    lanes->along[i] = gate->length * gate->shares[i];
  pol_lanes_measure(lanes, gate->scale_m, gate->sin_lat);
}

static PolPoint
get_lane(const PolFrontier *search, const PolStillGate *gate, guint lane)
{
  const PolSide *side = pol_fairway_get_side(search->problem->fairway, gate->side);

  return pol_side_get_point(side, pol_side_get_place(side, gate->origin) +
                                      pol_side_get_length(side) * gate->shares[lane]);
}

POL_INLINE PolStillGate *
add_gate(PolFrontier *search, PolPoint origin, gboolean northwards, float length)
{
  PolStillGate *gate = &search->gates[search->n_gates++];
  PolParallel at = pol_mercator_parallel(origin.y);

  gate->origin = origin;
  gate->shares = EVEN;
  gate->length = length;
  gate->scale_m = (float)at.scale_m;
  gate->sin_lat = (float)at.sin_lat;
  gate->key = INFINITY;
  gate->side = POL_NONE;
  gate->northwards = northwards;
  gate->fresh[0] = gate->fresh[1] = 0;
  for (int i = 0; i < POL_N_LANES; i++) {
    gate->paid[i] = INFINITY;
    gate->from[i] = 0;
  }
  gate->to_go =
      pol_bound_along(&search->bound, origin, at, northwards, length, &gate->to_go_slope) -
      search->slack;
  return gate;
}

/* Beside a waypoint even lanes could be far apart for the length of the route, so one is moved to
 * lie abreast of it. */
POL_INLINE void
aim_lane(PolFrontier *search, PolStillGate *gate, PolPoint waypoint)
{
  double dx = pol_mercator_unwrap(waypoint.x - gate->origin.x, 0);
  double dy = waypoint.y - gate->origin.y;
  float along = (float)(gate->northwards ? dy : dx);

  if (fabs(dx) < gate->length && fabs(dy) < gate->length && along > 0) {
    float *shares = g_memdup2(gate->shares, sizeof EVEN);

    shares[1 + (int)(along / gate->length * (POL_N_LANES - 2.001F))] = along / gate->length;
    gate->shares = shares;
    g_ptr_array_add(search->aimed, shares);
  }
}

POL_INLINE guint
open_gate(PolFrontier *search, guint side_index)
{
  const PolSide *side = pol_fairway_get_side(search->problem->fairway, side_index);
  PolStillGate *gate = add_gate(search, pol_side_get_point(side, -INFINITY), side->meridian,
                                (float)pol_side_get_length(side));

  gate->side = side_index;
  gate->cells[0] = side->cells[0];
  gate->cells[1] = side->cells[1];
  aim_lane(search, gate, (search->guide != NULL ? search->guide : search)->goal.point);
  aim_lane(search, gate, (search->guide != NULL ? search->guide : search)->start.point);
  if (search->guide != NULL) {
    guint known = search->guide->gate_of[side_index];

    gate->to_go = known != 0 ? pol_lanes_get_least(search->guide->gates[known].paid) : INFINITY;
    gate->to_go_slope = 0;
  }
  return search->gate_of[side_index] = search->n_gates - 1;
}

/* Sails to @gate, and keeps the arrivals that are cheaper and could still beat the best route.
 * Returns their lanes, and sets @key to their place in the queue. */
POL_INLINE guint
reach_gate(const PolFrontier *search, const PolDepartures *from, guint32 origin, PolStillGate *gate,
           float *key)
{
  float best = search->limit;
  /* A guide's estimate leaps from gate to gate, so in its order most are crossed many times. */
  float by_estimate = search->guide == NULL;
  float slight =
      search->has_means ? pol_departures_get_slight(from, gate->scale_m, gate->length) : 0;
  float wholes[POL_N_LANES];
  guint32 taken = 0;
  PolArrivals arrivals;
  PolLanes lanes;

  get_lanes(gate, &lanes);
  pol_departures_price(from, &lanes, &arrivals);
#pragma omp simd reduction(| : taken)
  for (int i = 0; i < POL_N_LANES; i++) {
    float to_go = gate->to_go + gate->to_go_slope * lanes.along[i];
    float whole = arrivals.price[i] + MAX(to_go, 0);
    guint32 better =
        -(guint32)((arrivals.price[i] + slight < gate->paid[i] * WORTHWHILE) & (whole < best));
    float price = better ? arrivals.price[i] : INFINITY;

    gate->paid[i] = MIN(price, gate->paid[i]);
    gate->from[i] ^= (gate->from[i] ^ (origin + arrivals.via[i])) & better;
    wholes[i] = better ? arrivals.price[i] + by_estimate * MAX(to_go, 0) : INFINITY;
    taken |= POL_LANE_BITS[i] & better;
  }
  *key = pol_lanes_get_least(wholes);
  return taken;
}

/* The best way may be to run along a side in a better cell, and then turn back. */
POL_INLINE gboolean
may_pay_to_skirt(const PolFrontier *search, const PolStillGate *gate, guint cell)
{
  const PolProblem *problem = search->problem;
  const PolRates *here = &problem->fairway->rates[cell];
  const PolRates *back = &problem->fairway->rates[gate->cells[gate->cells[0] == cell]];
  float per_kg = (float)problem->weights.per_kg;
  float here_per_s =
      (float)pol_weights_get_per_s(&problem->weights, here) + per_kg * here->fuel_kgps;
  float back_per_s =
      (float)pol_weights_get_per_s(&problem->weights, back) + per_kg * back->fuel_kgps;
  float help = 2 * (fabsf(here->current_east_mps - back->current_east_mps) +
                    fabsf(here->current_north_mps - back->current_north_mps));

  return here->by_course != NULL || back->by_course != NULL || here->toll < back->toll ||
         help > back->speed_mps / 4 ||
         here_per_s * back->speed_mps < NOTABLY_BETTER * back_per_s * (here->speed_mps + help);
}

/* Sails from the lanes in @mask across @cell, to each of its sides. */
POL_VECTORISED static void
cross_cell(PolFrontier *search, guint source, guint bank, guint cell, guint mask)
{
  const PolFairway *fairway = search->problem->fairway;
  const PolSides *sides = fairway->sides;
  const PolStillGate *start = &search->gates[source];
  guint skipped =
      source == POL_START_GATE || may_pay_to_skirt(search, start, cell) ? POL_NONE : start->side;
  guint32 origin = pol_frontier_pack_origin(source, bank, 0);
  float paid[POL_N_LANES];
  PolDepartures from;
  PolLanes lanes;
  float key;

  for (guint i = sides->first[cell]; i < sides->first[cell + 1]; i++) {
    const PolStillGate *gate = &search->gates[search->gate_of[sides->of_cell[i]]];

    __builtin_prefetch(gate);
    __builtin_prefetch(&gate->origin);
    __builtin_prefetch(&sides->sides[sides->of_cell[i]]);
  }
  get_lanes(start, &lanes);
#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++)
    paid[i] = start->paid[i] + (mask & POL_LANE_BITS[i] ? 0 : INFINITY);
  pol_departures_init(&from, &fairway->rates[cell], &search->problem->weights, &lanes, paid);
  for (guint i = sides->first[cell]; i < sides->first[cell + 1]; i++) {
    guint side = sides->of_cell[i];
    guint index, taken, beyond;
    PolStillGate *gate;

    if (side == skipped)
      continue;
    index = search->gate_of[side] != 0 ? search->gate_of[side] : open_gate(search, side);
    gate = &search->gates[index];
    if (!pol_departures_may_improve(&from, gate->paid))
      continue;
    taken = reach_gate(search, &from, origin, gate, &key);
    beyond = gate->cells[1] != cell;
    gate->fresh[beyond] |= taken;
    gate->fresh[!beyond] &= ~taken;
    if (key < gate->key) {
      gate->key = key;
      pol_heap_push(&search->queue, key, index);
      __builtin_prefetch(&fairway->rates[gate->cells[beyond]]);
      __builtin_prefetch(&sides->of_cell[sides->first[gate->cells[beyond]]]);
    }
  }
  if (cell == search->goal.cell &&
      reach_gate(search, &from, origin, &search->gates[POL_GOAL_GATE], &key) != 0 &&
      !search->goes_on)
    search->limit = search->gates[POL_GOAL_GATE].paid[0];
}

static void
expand(PolFrontier *search, guint index)
{
  PolStillGate *gate = &search->gates[index];

  for (guint bank = 0; G_UNLIKELY(search->steps != NULL) && bank < 2; bank++)
    if (gate->fresh[bank] != 0)
      g_array_append_vals(search->steps, &(PolSearchStep){gate->cells[bank], gate->key}, 1);
  gate->key = INFINITY;
  for (guint bank = 0; bank < 2; bank++) {
    guint mask = gate->fresh[bank];

    gate->fresh[bank] = 0;
    if (mask != 0)
      cross_cell(search, index, bank, gate->cells[bank], mask);
  }
}

double
pol_frontier_price_spot(const PolFrontier *search, PolSpot spot, guint32 *origin)
{
  const PolProblem *problem = search->problem;
  const PolSides *sides = problem->fairway->sides;
  const PolRates *rates = &problem->fairway->rates[spot.cell];
  double least = spot.cell == search->start.cell
                     ? pol_leg_price(rates, &problem->weights, search->start.point, spot.point)
                     : INFINITY;

  *origin = pol_frontier_pack_origin(POL_START_GATE, 0, 0);
  for (guint i = sides->first[spot.cell]; i < sides->first[spot.cell + 1]; i++) {
    guint index = search->gate_of[sides->of_cell[i]];
    const PolStillGate *gate = &search->gates[index];

    for (guint lane = 0; index != 0 && lane < POL_N_LANES; lane++) {
      double price = gate->paid[lane];

      if (price < least)
        price += pol_leg_price(rates, &problem->weights, get_lane(search, gate, lane), spot.point);
      if (price < least) {
        least = price;
        *origin = pol_frontier_pack_origin(index, gate->cells[1] == spot.cell, lane);
      }
    }
  }
  return least;
}

/* Whether a spread has settled all its goals, now that nothing cheaper than @key is queued. Asking
 * now and then keeps goals out of the inner loop. */
static gboolean
has_settled(PolFrontier *search, float key)
{
  guint32 origin;

  while (search->n_awaited > 0 &&
         pol_frontier_price_spot(search, search->awaited[search->n_awaited - 1], &origin) <= key)
    search->n_awaited--;
  return search->awaited != NULL && search->n_awaited == 0;
}

gboolean
pol_frontier_run_until(PolFrontier *search, const float *stop, GCancellable *cancellable)
{
  guint32 index;
  float key;

  for (guint n = 0; pol_heap_pop(&search->queue, &key, &index); n++) {
    if (key >= *stop) {
      pol_heap_push(&search->queue, key, index);
      break;
    }
    if (n % POPS_BETWEEN_CHECKS == 0 &&
        (g_cancellable_is_cancelled(cancellable) || has_settled(search, key)))
      break;
    __builtin_prefetch(&search->gates[pol_heap_peek(&search->queue)]);
    __builtin_prefetch(&search->gates[pol_heap_peek(&search->queue)].origin);
    if (key == search->gates[index].key)
      expand(search, index);
  }
  return !g_cancellable_is_cancelled(cancellable);
}

void
pol_frontier_set_out(PolFrontier *search)
{
  search->gates[POL_START_GATE].paid[0] = 0;
  cross_cell(search, POL_START_GATE, 0, search->start.cell, 1);
}

gboolean
pol_frontier_run(PolFrontier *search, GCancellable *cancellable)
{
  pol_frontier_set_out(search);
  return pol_frontier_run_until(search, &search->limit, cancellable);
}

/* A lane may get cheaper from its other cell after it was left through that one. The way then
 * touches the side without crossing it, and going straight past is no dearer. */
static void
drop_touches(GArray *corridor)
{
  PolCrossing *crossings = (PolCrossing *)corridor->data;
  guint n = 1;

  for (guint i = 1; i < corridor->len; i++)
    if (i + 1 == corridor->len || crossings[i].cell != crossings[n - 1].cell)
      crossings[n++] = crossings[i];
  g_array_set_size(corridor, n);
}

GArray *
pol_frontier_trace_back(const PolFrontier *search, GArray *corridor, guint32 origin)
{
  guint index;

  do {
    const PolStillGate *gate = &search->gates[index = origin / (2 * POL_N_LANES)];
    guint lane = origin % POL_N_LANES;
    PolCrossing crossing = {gate->origin, gate->side,
                            index == POL_GOAL_GATE ? search->goal.cell : search->start.cell};

    if (gate->side != POL_NONE) {
      crossing.cell = gate->cells[origin / POL_N_LANES % 2];
      crossing.point = get_lane(search, gate, lane);
    }
    g_array_append_val(corridor, crossing);
    origin = gate->from[lane];
  } while (index != POL_START_GATE);
  g_array_index(corridor, PolCrossing, 0).side = POL_NONE;
  pol_corridor_reverse(corridor);
  drop_touches(corridor);
  return corridor;
}

PolFrontier *
pol_frontier_new(const PolProblem *problem, PolSpot start, PolSpot goal, PolBound bound)
{
  guint n_sides = problem->fairway->sides->n_sides;
  PolFrontier *search = g_new(PolFrontier, 1);

  /* Only the gates that are reached are touched, so most of them are never really allocated. */
  *search = (PolFrontier){problem,
                          start,
                          goal,
                          INFINITY,
                          .has_means = problem->fairway->coast != NULL,
                          .bound = bound,
                          .gates = pol_alloc_large(n_sides + 2, sizeof(PolStillGate)),
                          .gate_of = g_new0(guint32, n_sides + 1),
                          .aimed = g_ptr_array_new_with_free_func(g_free)};
  add_gate(search, start.point, FALSE, 0);
  add_gate(search, goal.point, FALSE, 0);
  return search;
}

void
pol_frontier_free(PolFrontier *search)
{
  pol_heap_clear(&search->queue);
  g_ptr_array_unref(search->aimed);
  g_free(search->gate_of);
  g_aligned_free(search->gates);
  g_free(search);
}

void
pol_frontier_aim_at(PolFrontier *search, PolSpot goal)
{
  const PolSides *sides = search->problem->fairway->sides;

  for (guint i = sides->first[goal.cell]; i < sides->first[goal.cell + 1]; i++) {
    guint side = sides->of_cell[i];
    guint index = search->gate_of[side] != 0 ? search->gate_of[side] : open_gate(search, side);

    aim_lane(search, &search->gates[index], goal.point);
  }
}

/* The queue holds whole sides, here called gates, rather than their points, so that all legs from
 * one gate to the next are priced in a few vector instructions. A gate is queued again whenever one
 * of its lanes gets cheaper, which keeps the result exact for the points. */
#include "route/static/pol-search.h"

#include "base/pol-memory.h"
#include "geo/pol-geodesic.h"
#include "route/pol-bound.h"
#include "route/pol-heap.h"
#include "route/pol-lanes.h"
#include "route/pol-leg.h"

#define START 0
#define GOAL 1

/* A saving smaller than this share is rounding, and would only cause work. */
#define WORTHWHILE 0.999998F

/* Running along a side and turning back is tried only in a cell that may be this much better than
 * the other. */
#define NOTABLY_BETTER 0.99F

#define POPS_BETWEEN_CHECKS 512

/* Two cache lines, since a large search is bound by memory. */
typedef struct {
  float paid[POL_N_LANES];
  guint32 from[POL_N_LANES]; /* see pack_origin() */
  PolPoint origin;
  const float *shares; /* of its length, at which the lanes lie */
  float length;
  float scale_m; /* at the origin */
  float sin_lat;
  float to_go; /* a lower bound: at the origin, and its slope along the side */
  float to_go_slope;
  float key; /* of its entry in the queue; infinite if it has none */
  guint32 side;
  guint32 cells[2];
  guint8 northwards;
  guint8 fresh[2]; /* lanes that have yet to be carried into each of the side's cells */
} Gate;

typedef struct _PolSpread {
  const PolProblem *problem;
  PolSpot start;
  PolSpot goal;       /* in a spread it has no cell */
  float limit;        /* no way is followed beyond this price */
  gboolean goes_on;   /* it may later be run past its goal, so it keeps dearer ways too */
  gboolean has_means; /* and not the true rates of a given mesh */
  const struct _PolSpread
      *guide; /* a search from the goal, to use in place of the bound; or NULL */
  PolBound bound;
  float slack; /* comes off the bound, which in a spread is to the midst of the goals */
  Gate *gates;
  guint n_gates;
  guint32 *gate_of; /* for each side; 0 until it is reached */
  GPtrArray *aimed; /* the shares of the gates whose lanes are not even */
  PolHeap queue;
  const PolSpot *awaited; /* the goals of a spread whose prices may still fall; else NULL */
  guint n_awaited;
  GArray *steps; /* of PolSearchStep; NULL unless it is being recorded */
} Search;

static const float EVEN[POL_N_LANES] = {0,        1.0F / 7, 2.0F / 7, 3.0F / 7,
                                        4.0F / 7, 5.0F / 7, 6.0F / 7, 1};

/* A way in: through which of its side's two cells it left which lane of which gate. */
static inline guint32
pack_origin(guint gate, guint bank, guint lane)
{
  return (gate * 2 + bank) * POL_N_LANES + lane;
}

POL_INLINE void
get_lanes(const Gate *gate, PolLanes *lanes)
{
  lanes->origin = gate->origin;
  lanes->northwards = gate->northwards;
#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++)
    lanes->along[i] = gate->length * gate->shares[i];
  pol_lanes_measure(lanes, gate->scale_m, gate->sin_lat);
}

static PolPoint
get_lane(const Search *search, const Gate *gate, guint lane)
{
  const PolSide *side = pol_fairway_get_side(search->problem->fairway, gate->side);

  return pol_side_get_point(side, pol_side_get_place(side, gate->origin) +
                                      pol_side_get_length(side) * gate->shares[lane]);
}

POL_INLINE Gate *
add_gate(Search *search, PolPoint origin, gboolean northwards, float length)
{
  Gate *gate = &search->gates[search->n_gates++];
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
aim_lane(Search *search, Gate *gate, PolPoint waypoint)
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
open_gate(Search *search, guint side_index)
{
  const PolSide *side = pol_fairway_get_side(search->problem->fairway, side_index);
  Gate *gate = add_gate(search, pol_side_get_point(side, -INFINITY), side->meridian,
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
reach_gate(const Search *search, const PolDepartures *from, guint32 origin, Gate *gate, float *key)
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
may_pay_to_skirt(const Search *search, const Gate *gate, guint cell)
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
cross_cell(Search *search, guint source, guint bank, guint cell, guint mask)
{
  const PolFairway *fairway = search->problem->fairway;
  const PolSides *sides = fairway->sides;
  const Gate *start = &search->gates[source];
  guint skipped = source == START || may_pay_to_skirt(search, start, cell) ? POL_NONE : start->side;
  guint32 origin = pack_origin(source, bank, 0);
  float paid[POL_N_LANES];
  PolDepartures from;
  PolLanes lanes;
  float key;

  for (guint i = sides->first[cell]; i < sides->first[cell + 1]; i++) {
    const Gate *gate = &search->gates[search->gate_of[sides->of_cell[i]]];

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
    Gate *gate;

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
      reach_gate(search, &from, origin, &search->gates[GOAL], &key) != 0 && !search->goes_on)
    search->limit = search->gates[GOAL].paid[0];
}

static void
expand(Search *search, guint index)
{
  Gate *gate = &search->gates[index];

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

/* The price of @spot from the lanes round its cell. Sets @origin to the best of them. */
static double
price_spot(const Search *search, PolSpot spot, guint32 *origin)
{
  const PolProblem *problem = search->problem;
  const PolSides *sides = problem->fairway->sides;
  const PolRates *rates = &problem->fairway->rates[spot.cell];
  double least = spot.cell == search->start.cell
                     ? pol_leg_price(rates, &problem->weights, search->start.point, spot.point)
                     : INFINITY;

  *origin = pack_origin(START, 0, 0);
  for (guint i = sides->first[spot.cell]; i < sides->first[spot.cell + 1]; i++) {
    guint index = search->gate_of[sides->of_cell[i]];
    const Gate *gate = &search->gates[index];

    for (guint lane = 0; index != 0 && lane < POL_N_LANES; lane++) {
      double price = gate->paid[lane];

      if (price < least)
        price += pol_leg_price(rates, &problem->weights, get_lane(search, gate, lane), spot.point);
      if (price < least) {
        least = price;
        *origin = pack_origin(index, gate->cells[1] == spot.cell, lane);
      }
    }
  }
  return least;
}

/* Whether a spread has settled all its goals, now that nothing cheaper than @key is queued. Asking
 * now and then keeps goals out of the inner loop. */
static gboolean
has_settled(Search *search, float key)
{
  guint32 origin;

  while (search->n_awaited > 0 &&
         price_spot(search, search->awaited[search->n_awaited - 1], &origin) <= key)
    search->n_awaited--;
  return search->awaited != NULL && search->n_awaited == 0;
}

/* Goes on until nothing that is queued is under the price at @stop. FALSE if cancelled. */
static gboolean
run_until(Search *search, const float *stop, GCancellable *cancellable)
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

static void
set_out(Search *search)
{
  search->gates[START].paid[0] = 0;
  cross_cell(search, START, 0, search->start.cell, 1);
}

static gboolean
run(Search *search, GCancellable *cancellable)
{
  set_out(search);
  return run_until(search, &search->limit, cancellable);
}

/* The reached point that is nearest to the goal, packed as an origin. */
static guint32
find_nearest(const Search *search)
{
  guint32 nearest = pack_origin(START, 0, 0);
  float least = search->gates[START].to_go;

  for (guint index = GOAL + 1; index < search->n_gates; index++) {
    const Gate *gate = &search->gates[index];

    for (guint lane = 0; lane < POL_N_LANES; lane++) {
      float to_go = gate->to_go + gate->to_go_slope * gate->length * gate->shares[lane];

      if (isfinite(gate->paid[lane]) && to_go < least) {
        least = to_go;
        nearest = pack_origin(index, 0, lane);
      }
    }
  }
  return nearest;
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

/* Completes @corridor, which is listed from its end, with the way to @origin. */
static GArray *
trace_back(const Search *search, GArray *corridor, guint32 origin)
{
  guint index;

  do {
    const Gate *gate = &search->gates[index = origin / (2 * POL_N_LANES)];
    guint lane = origin % POL_N_LANES;
    PolCrossing crossing = {gate->origin, gate->side,
                            index == GOAL ? search->goal.cell : search->start.cell};

    if (gate->side != POL_NONE) {
      crossing.cell = gate->cells[origin / POL_N_LANES % 2];
      crossing.point = get_lane(search, gate, lane);
    }
    g_array_append_val(corridor, crossing);
    origin = gate->from[lane];
  } while (index != START);
  g_array_index(corridor, PolCrossing, 0).side = POL_NONE;
  pol_corridor_reverse(corridor);
  drop_touches(corridor);
  return corridor;
}

static Search *
new_search(const PolProblem *problem, PolSpot start, PolSpot goal, PolBound bound)
{
  guint n_sides = problem->fairway->sides->n_sides;
  Search *search = g_new(Search, 1);

  /* Only the gates that are reached are touched, so most of them are never really allocated. */
  *search = (Search){problem,
                     start,
                     goal,
                     INFINITY,
                     .has_means = problem->fairway->coast != NULL,
                     .bound = bound,
                     .gates = pol_alloc_large(n_sides + 2, sizeof(Gate)),
                     .gate_of = g_new0(guint32, n_sides + 1),
                     .aimed = g_ptr_array_new_with_free_func(g_free)};
  add_gate(search, start.point, FALSE, 0);
  add_gate(search, goal.point, FALSE, 0);
  return search;
}

void
pol_spread_free(PolSpread *spread)
{
  pol_heap_clear(&spread->queue);
  g_ptr_array_unref(spread->aimed);
  g_free(spread->gate_of);
  g_aligned_free(spread->gates);
  g_free(spread);
}

GArray *
pol_search(const PolProblem *problem, PolSpot start, PolSpot goal, gboolean *arrived, GArray *steps,
           GCancellable *cancellable)
{
  g_autoptr(PolSpread) search =
      new_search(problem, start, goal, pol_bound_make(problem, goal.point));

  search->steps = steps;
  if (!run(search, cancellable))
    return NULL;
  *arrived = isfinite(search->gates[GOAL].paid[0]);
  return trace_back(search, pol_corridor_new(),
                    *arrived ? pack_origin(GOAL, 0, 0) : find_nearest(search));
}

static double
price_metre(const PolProblem *problem, PolSpot spot)
{
  return pol_rates_get_least_price_per_m(&problem->fairway->rates[spot.cell], &problem->weights);
}

/* The estimate is true of open water alone, so it prunes most if the dear water has been left
 * behind. */
GArray *
pol_search_either_way(const PolProblem *problem, PolSpot start, PolSpot goal, gboolean *arrived,
                      GCancellable *cancellable)
{
  g_autoptr(GArray) back = NULL;

  if (price_metre(problem, goal) > price_metre(problem, start) &&
      pol_fairway_is_reversible(problem->fairway))
    back = pol_search(problem, goal, start, arrived, NULL, cancellable);
  if (back == NULL || !*arrived)
    return pol_search(problem, start, goal, arrived, NULL, cancellable);
  for (guint i = back->len - 1; i > 0; i--)
    g_array_index(back, PolCrossing, i).cell = g_array_index(back, PolCrossing, i - 1).cell;
  pol_corridor_reverse(back);
  return g_steal_pointer(&back);
}

static void
mark_band(const Search *search, guint8 *band)
{
  for (guint index = GOAL + 1; index < search->n_gates; index++) {
    const Gate *gate = &search->gates[index];
    guint known = search->guide->gate_of[gate->side];
    /* The best way may lie between two lanes. */
    float doubt = search->bound.least_per_m * gate->scale_m * gate->length / (2 * POL_N_LANES);

    for (guint lane = 0; known != 0 && lane < POL_N_LANES; lane++)
      if (gate->paid[lane] + search->guide->gates[known].paid[lane] - doubt <= search->limit)
        band[gate->cells[0]] = band[gate->cells[1]] = TRUE;
  }
}

PolSpread *
pol_spread_new_back(const PolProblem *problem, PolSpot start, PolSpot goal,
                    GCancellable *cancellable)
{
  g_autoptr(PolSpread) back =
      new_search(problem, goal, start, pol_bound_make(problem, start.point));

  back->goes_on = TRUE;
  set_out(back);
  return run_until(back, &back->gates[GOAL].paid[0], cancellable) ? g_steal_pointer(&back) : NULL;
}

void
pol_spread_mark_band(PolSpread *back, double ceiling, guint8 *band, GCancellable *cancellable)
{
  g_autoptr(PolSpread) forth = new_search(back->problem, back->goal, back->start, back->bound);

  forth->guide = back;
  forth->goes_on = TRUE;
  forth->limit = back->limit = (float)ceiling;
  run_until(back, &back->limit, cancellable);
  run(forth, cancellable);
  mark_band(forth, band);
  band[back->start.cell] = band[back->goal.cell] = TRUE;
}

static void
aim_at_goal(Search *search, PolSpot goal)
{
  const PolSides *sides = search->problem->fairway->sides;

  for (guint i = sides->first[goal.cell]; i < sides->first[goal.cell + 1]; i++) {
    guint side = sides->of_cell[i];
    guint index = search->gate_of[side] != 0 ? search->gate_of[side] : open_gate(search, side);

    aim_lane(search, &search->gates[index], goal.point);
  }
}

/* Guides the search to a circle round one of the @n goals, which holds them all. */
static void
enclose_goals(Search *search, const PolSpot *goals, guint n)
{
  g_autofree PolPosition *positions = g_new(PolPosition, n);
  double least_m = INFINITY;

  for (guint i = 0; i < n; i++)
    positions[i] = pol_mercator_to_position(goals[i].point);
  for (guint i = 0; i < n; i++) {
    double radius_m = 0;

    for (guint k = 0; k < n && radius_m < least_m; k++)
      radius_m = fmax(radius_m, pol_geodesic_distance_m(positions[i], positions[k]));
    if (radius_m < least_m) {
      least_m = radius_m;
      search->bound = pol_bound_make(search->problem, goals[i].point);
      search->slack = search->bound.least_per_m * (float)radius_m;
    }
  }
}

PolSpread *
pol_spread_new(const PolProblem *problem, PolSpot start, const PolSpot *goals, guint n_goals,
               double max_price, GCancellable *cancellable)
{
  g_autoptr(PolSpread) spread =
      new_search(problem, start, (PolSpot){start.point, POL_NONE}, (PolBound){0});

  spread->limit = (float)max_price;
  spread->awaited = n_goals > 0 ? goals : NULL;
  spread->n_awaited = n_goals;
  enclose_goals(spread, goals, n_goals);
  for (guint i = 0; i < n_goals; i++)
    aim_at_goal(spread, goals[i]);
  return run(spread, cancellable) ? g_steal_pointer(&spread) : NULL;
}

double
pol_spread_get_price(const PolSpread *spread, PolSpot spot)
{
  guint32 origin;

  return price_spot(spread, spot, &origin);
}

GArray *
pol_spread_trace(const PolSpread *spread, PolSpot spot)
{
  PolCrossing end = {spot.point, POL_NONE, spot.cell};
  guint32 origin;

  if (isinf(price_spot(spread, spot, &origin)))
    return NULL;
  return trace_back(spread, g_array_append_vals(pol_corridor_new(), &end, 1), origin);
}

/* The queue holds whole sides, here called gates, rather than their points, so that all legs from
 * one gate to the next are priced in a few vector instructions. A gate is queued again whenever one
 * of its lanes gets cheaper, which keeps the result exact for the points. */
#include "route/pol-search.h"

#include "geo/pol-units.h"
#include "route/pol-heap.h"
#include "route/pol-lanes.h"

#define START 0
#define GOAL 1

/* A saving smaller than this share is rounding, and would only cause work. */
#define WORTHWHILE 0.999998F

/* Keeps the estimate under the truth in spite of the approximations in it. */
#define ESTIMATE_SHARE 0.999

#define POPS_BETWEEN_CHECKS 4096

typedef struct {
  PolLanes lanes;
  float paid[POL_N_LANES];
  float to_go[POL_N_LANES];  /* a lower bound */
  guint32 from[POL_N_LANES]; /* see pack_origin() */
  guint32 side;
  float key;       /* of its entry in the queue; infinite if it has none */
  guint8 fresh[2]; /* lanes that have yet to be carried into each of the side's cells */
} Gate;

typedef struct {
  const PolProblem *problem;
  PolSpot start;
  PolSpot goal;
  float goal_radius_m; /* from the Earth's axis */
  float goal_height_m; /* above the equator's plane */
  float least_per_m;
  Gate *gates;
  guint n_gates;
  guint32 *gate_of; /* for each side; 0 until it is reached */
  PolHeap queue;
} Search;

/* A way in: through which of its side's two cells it left which lane of which gate. */
static inline guint32
pack_origin(guint gate, guint bank, guint lane)
{
  return (gate * 2 + bank) * POL_N_LANES + lane;
}

/* Of the ellipsoid, or slightly less. */
static float
get_height_m(double y)
{
  return (float)(POL_WGS84_RADIUS_M * (1 - 2 * POL_WGS84_FLATTENING) *
                 pol_mercator_parallel(y).sin_lat);
}

/* The chord through the Earth, with the first terms of the series for its arc. */
static inline void
estimate(const Search *search, Gate *gate)
{
  const PolLanes *lanes = &gate->lanes;
  float east = lanes->northwards ? 0 : 1;
  float dx = (float)pol_mercator_unwrap(lanes->origin.x - search->goal.point.x, 0);
  float height_m = get_height_m(lanes->origin.y) - search->goal_height_m;
  float climb = (1 - east) * (float)(1 - 2 * POL_WGS84_FLATTENING) / (float)POL_WGS84_RADIUS_M;

#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++) {
    float half = (dx + east * lanes->along[i]) / 2;
    float half2 = half * half;
    float sine = half * (1 - half2 * (1.0F / 6 - half2 * (1.0F / 120 - half2 / 5040)));
    float out_m = lanes->scale_m[i] - search->goal_radius_m;
    float up_m = height_m + climb * lanes->scale_m[0] * lanes->scale_m[i] * lanes->along[i];
    float chord2 =
        out_m * out_m + up_m * up_m + 4 * lanes->scale_m[i] * search->goal_radius_m * sine * sine;
    float bow = chord2 * (float)(1 / (6.4e6 * 6.4e6));

    gate->to_go[i] = search->least_per_m * sqrtf(chord2) * (1 + bow * (1.0F / 24 + bow * 3 / 640));
  }
}

static inline Gate *
add_gate(Search *search, guint side, const PolLanes *lanes)
{
  Gate *gate = &search->gates[search->n_gates++];

  gate->lanes = *lanes;
  gate->side = side;
  gate->key = INFINITY;
  gate->fresh[0] = gate->fresh[1] = 0;
  for (int i = 0; i < POL_N_LANES; i++) {
    gate->paid[i] = INFINITY;
    gate->from[i] = 0;
  }
  pol_lanes_measure(&gate->lanes, pol_mercator_parallel(lanes->origin.y));
  estimate(search, gate);
  return gate;
}

/* Beside a waypoint even lanes could be far apart for the length of the route, so one is moved to
 * lie abreast of it. */
static void
aim_lane(PolLanes *lanes, float length, PolPoint waypoint)
{
  double dx = pol_mercator_unwrap(waypoint.x - lanes->origin.x, 0);
  double dy = waypoint.y - lanes->origin.y;
  float along = (float)(lanes->northwards ? dy : dx);

  if (along > 0 && along < length && fabs(lanes->northwards ? dx : dy) < length)
    lanes->along[1 + (int)(along / length * (POL_N_LANES - 2.001F))] = along;
}

static inline guint
open_gate(Search *search, guint side_index)
{
  const PolSide *side = pol_fairway_get_side(search->problem->fairway, side_index);
  float length = (float)pol_side_get_length(side);
  PolLanes lanes = {.origin = pol_side_get_point(side, -INFINITY), .northwards = side->meridian};

  for (int i = 0; i < POL_N_LANES; i++)
    lanes.along[i] = length * ((float)i / (POL_N_LANES - 1));
  aim_lane(&lanes, length, search->goal.point);
  aim_lane(&lanes, length, search->start.point);
  add_gate(search, side_index, &lanes);
  return search->gate_of[side_index] = search->n_gates - 1;
}

/* Keeps the arrivals that are cheaper and could still beat the best route; returns their lanes. */
static inline guint
take_arrivals(const Search *search, Gate *gate, const PolArrivals *arrivals, guint32 origin,
              float *key)
{
  float best = search->gates[GOAL].paid[0];
  float least = INFINITY;
  guint taken = 0;

#pragma omp simd reduction(min : least) reduction(| : taken)
  for (int i = 0; i < POL_N_LANES; i++) {
    float whole = arrivals->price[i] + gate->to_go[i];
    gboolean better = (arrivals->price[i] < gate->paid[i] * WORTHWHILE) & (whole < best);

    gate->paid[i] = better ? arrivals->price[i] : gate->paid[i];
    gate->from[i] = better ? origin + arrivals->via[i] : gate->from[i];
    whole = better ? whole : INFINITY;
    least = whole < least ? whole : least;
    taken |= (guint)better << i;
  }
  *key = least;
  return taken;
}

/* Sails from the lanes in @mask across @cell, to each of its sides. The gate's own side is one of
 * them, since the best way may be to run along it in this cell and then turn back. */
POL_VECTORISED static void
cross_cell(Search *search, guint source, guint bank, guint cell, guint mask)
{
  const PolFairway *fairway = search->problem->fairway;
  const PolWeights *weights = &search->problem->weights;
  const PolSides *sides = fairway->sides;
  const Gate *from = &search->gates[source];
  guint32 origin = pack_origin(source, bank, 0);
  PolArrivals arrivals;
  float key;

  for (guint i = sides->first[cell]; i < sides->first[cell + 1]; i++) {
    guint side = sides->of_cell[i];
    guint index = search->gate_of[side] != 0 ? search->gate_of[side] : open_gate(search, side);
    Gate *gate = &search->gates[index];
    guint taken, beyond;

    pol_lanes_price(&fairway->rates[cell], weights, &from->lanes, from->paid, mask, &gate->lanes,
                    &arrivals);
    taken = take_arrivals(search, gate, &arrivals, origin, &key);
    if (taken == 0)
      continue;
    beyond = sides->sides[side].cells[0] == cell;
    gate->fresh[beyond] |= taken;
    gate->fresh[!beyond] &= ~taken;
    if (key < gate->key) {
      gate->key = key;
      pol_heap_push(&search->queue, key, index);
    }
  }
  if (cell == search->goal.cell) {
    pol_lanes_price(&fairway->rates[cell], weights, &from->lanes, from->paid, mask,
                    &search->gates[GOAL].lanes, &arrivals);
    take_arrivals(search, &search->gates[GOAL], &arrivals, origin, &key);
  }
}

static void
expand(Search *search, guint index)
{
  Gate *gate = &search->gates[index];
  const PolSide *side = pol_fairway_get_side(search->problem->fairway, gate->side);

  gate->key = INFINITY;
  for (guint bank = 0; bank < 2; bank++) {
    guint mask = gate->fresh[bank];

    gate->fresh[bank] = 0;
    if (mask != 0)
      cross_cell(search, index, bank, side->cells[bank], mask);
  }
}

static gboolean
run(Search *search, GCancellable *cancellable)
{
  guint32 index;
  float key;

  search->gates[START].paid[0] = 0;
  cross_cell(search, START, 0, search->start.cell, 1);
  for (guint n = 0; pol_heap_pop(&search->queue, &key, &index); n++) {
    if (key >= search->gates[GOAL].paid[0])
      break;
    if (n % POPS_BETWEEN_CHECKS == 0 && g_cancellable_is_cancelled(cancellable))
      return FALSE;
    if (key == search->gates[index].key)
      expand(search, index);
  }
  return TRUE;
}

/* The reached point that is nearest to the goal, packed as an origin. */
static guint32
find_nearest(const Search *search)
{
  guint32 nearest = pack_origin(START, 0, 0);
  float least = search->gates[START].to_go[0];

  for (guint index = GOAL + 1; index < search->n_gates; index++) {
    for (guint lane = 0; lane < POL_N_LANES; lane++) {
      if (isfinite(search->gates[index].paid[lane]) && search->gates[index].to_go[lane] < least) {
        least = search->gates[index].to_go[lane];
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

static GArray *
trace_back(const Search *search, guint32 origin)
{
  GArray *corridor = pol_corridor_new();
  guint index;

  do {
    const Gate *gate = &search->gates[index = origin / (2 * POL_N_LANES)];
    guint lane = origin % POL_N_LANES;
    PolCrossing crossing = {pol_lanes_get_point(&gate->lanes, lane), gate->side,
                            index == GOAL ? search->goal.cell : search->start.cell};

    if (gate->side != POL_NONE) {
      const PolSide *side = pol_fairway_get_side(search->problem->fairway, gate->side);

      crossing.cell = side->cells[origin / POL_N_LANES % 2];
      crossing.point = pol_side_get_point(side, pol_side_get_place(side, crossing.point));
    }
    g_array_append_val(corridor, crossing);
    origin = gate->from[lane];
  } while (index != START);
  g_array_index(corridor, PolCrossing, 0).side = POL_NONE;
  pol_corridor_reverse(corridor);
  drop_touches(corridor);
  return corridor;
}

GArray *
pol_search(const PolProblem *problem, PolSpot start, PolSpot goal, gboolean *arrived,
           GCancellable *cancellable)
{
  const PolFairway *fairway = problem->fairway;
  /* Only the gates that are reached are touched, so most of this is never really allocated. */
  g_autofree Gate *gates = g_new(Gate, fairway->sides->n_sides + 2);
  g_autofree guint32 *gate_of = g_new0(guint32, fairway->sides->n_sides + 1);
  Search search = {
      .problem = problem,
      .start = start,
      .goal = goal,
      .goal_radius_m = (float)pol_mercator_parallel(goal.point.y).scale_m,
      .goal_height_m = get_height_m(goal.point.y),
      .least_per_m =
          (float)(ESTIMATE_SHARE * pol_cost_weigh(fairway->least_per_m, &problem->weights)),
      .gates = gates,
      .gate_of = gate_of,
  };
  gboolean finished;

  add_gate(&search, POL_NONE, &(PolLanes){.origin = start.point});
  add_gate(&search, POL_NONE, &(PolLanes){.origin = goal.point});
  finished = run(&search, cancellable);
  pol_heap_clear(&search.queue);
  if (!finished)
    return NULL;
  *arrived = isfinite(gates[GOAL].paid[0]);
  return trace_back(&search, *arrived ? pack_origin(GOAL, 0, 0) : find_nearest(&search));
}

/* As in the search of frozen water, the queue holds gates: sides with eight lanes. Here a side has
 * a gate for each span of time in which she could lie there, the safe intervals of Phillips and
 * Likhachev 2011. */
#include "route/timed/pol-timed-search.h"

#include "route/timed/pol-timed-seed.h"
#include "route/timed/pol-timed-state.h"
#include "route/timed/pol-waits.h"

/* Moving a waypoint by a mile is as bad as sailing this many in open water. */
#define MOVE_PENALTY 20

/* A saving smaller than this share is not worth the work that it would cause. */
#define WORTHWHILE 0.99998F

/* Of a price, as a share of it. */
#define PRECISION 2e-7

#define POPS_BETWEEN_CHECKS 512

/* There is room for so many at first. Only what is used takes memory. */
#define GATES_PER_SIDE 2
#define LABELS_PER_SIDE 20

/* Nearly all cells of a fairway this large are small ones, along some intricate coast. There a
 * search that starts from routes keeps within reach of them, since tolls decide the way whatever
 * the aim. */
#define MANY_CELLS 30000
#define SMALL_CELL_M 3000.0
#define REACH_M 1000.0

/* Lanes of one gate that enter a cell in one epoch. */
typedef struct {
  PolLanes lanes;
  guint32 labels[POL_N_LANES]; /* 0 for those that do not */
  guint32 cell;
  guint32 epoch;
  guint32 stint;
  float first_s;  /* when the earliest of them does */
  guint32 barred; /* the first epoch that stops any of them; or POL_NONE */
  PolDepartures priced;

  /* A leg's time follows from its price, if it ends by @sure_s: in the same epoch, and with leeway.
   */
  float paid[POL_N_LANES];
  float times_s[POL_N_LANES];
  float s_per_price;
  float sure_s;
} Sortie;

/* The vector's price only chooses the lane: this one is by the clock. FALSE if the way is barred.
 */
static inline gboolean
sail(PolTimedSearch *search, Sortie *sortie, guint lane, PolPoint to, float scale_m,
     PolLabel *label)
{
  const PolLanes *from = &sortie->lanes;
  double dx = pol_mercator_unwrap(to.x - from->origin.x, 0);
  double dy = to.y - from->origin.y;
  guint barred;

  *(from->northwards ? &dy : &dx) -= from->along[lane];
  *label = (PolLabel){pol_get_label(search, sortie->labels[lane])->tally, sortie->labels[lane],
                      .cell = sortie->cell};
  barred = pol_timed_queries_sail(&search->clock, sortie->cell, dx, dy,
                                  (from->scale_m[lane] + scale_m) / 2, &label->tally);
  sortie->barred = MIN(sortie->barred, barred);
  return barred == POL_NONE && label->tally.time_s <= search->until_s;
}

/* Sets @label to how she comes to a lane of @gate. FALSE if the way is barred. */
POL_INLINE gboolean
arrive(PolTimedSearch *search, Sortie *sortie, const PolArrivals *arrivals, const PolGate *gate,
       guint lane, PolLabel *label)
{
  guint via = arrivals->via[lane];
  float price = MAX(arrivals->price[lane], sortie->paid[via]);
  float time_s = sortie->times_s[via] + (price - sortie->paid[via]) * sortie->s_per_price;

  if (!(time_s < sortie->sure_s))
    return sail(search, sortie, via, pol_gate_get_point(gate, lane), gate->lanes.scale_m[lane],
                label);
  *label = (PolLabel){{price, time_s, sortie->epoch}, sortie->labels[via], .cell = sortie->cell};
  return TRUE;
}

/* As bits, the lanes of @gate where @arrivals are cheaper, and could still give a better finish. */
POL_INLINE guint
pick_lanes(const PolTimedSearch *search, const Sortie *sortie, const PolGate *gate,
           const PolArrivals *arrivals)
{
  /* Twice that of still water, since a label costs far more here. */
  float slight = 2 * pol_departures_get_slight(&sortie->priced, gate->lanes.scale_m[0],
                                               gate->lanes.along[POL_N_LANES - 1]);
  guint32 picked = 0;

#pragma omp simd reduction(| : picked)
  for (int i = 0; i < POL_N_LANES; i++)
    picked |=
        POL_LANE_BITS[i] &
        -(guint32)((arrivals->price[i] + slight < gate->paid[i] * WORTHWHILE) &
                   pol_gate_is_promising(search, gate, i, arrivals->price[i], sortie->first_s));
  return picked;
}

POL_INLINE void
reach_side(PolTimedSearch *search, Sortie *sortie, guint side)
{
  guint index = pol_gate_find(search, side, sortie->stint, sortie->epoch);
  PolGate *gate = pol_get_gate(search, index);
  guint beyond = gate->cells[1] != sortie->cell, taken = 0;
  float key = INFINITY;
  PolArrivals arrivals;

  if (sortie->priced.simple && !pol_departures_may_improve(&sortie->priced, gate->paid))
    return;
  pol_departures_price(&sortie->priced, &gate->lanes, &arrivals);
  for (guint i = 0; !sortie->priced.simple && i < POL_N_LANES; i++)
    sortie->barred = isinf(arrivals.price[i]) ? sortie->epoch : sortie->barred;
  for (guint left = pick_lanes(search, sortie, gate, &arrivals); left != 0; left &= left - 1) {
    guint i = __builtin_ctz(left);
    PolLabel label;

    if (!arrive(search, sortie, &arrivals, gate, i, &label) || label.tally.price >= gate->paid[i])
      continue;
    label.gate = index;
    label.lane = i;
    gate->paid[i] = label.tally.price;
    gate->labels[i] = pol_add_label(search, label);
    taken |= 1 << i;
    key = MIN(key, label.tally.price + pol_gate_get_to_go(gate, i));
  }
  gate->fresh[beyond] |= taken;
  gate->fresh[!beyond] &= ~taken;
  pol_gate_queue(search, index, key);
}

static guint
find_closure_in_stay(PolTimedSearch *search, guint cell, const PolLabel *label,
                     const PolTerminus *end)
{
  return pol_timed_queries_find_closure(
      &search->clock, (guint32[]){cell, cell}, label->tally.epoch,
      pol_stay_get_end(end->stay, search->depart + label->tally.time_s) - search->depart);
}

static gboolean
is_cheaper(const PolTimedSearch *search, const PolLabel *label, guint best)
{
  return best == 0 || label->tally.price < pol_get_label(search, best)->tally.price;
}

static void
reach_goal(PolTimedSearch *search, Sortie *sortie, guint goal)
{
  const PolTerminus *end = &search->goals[goal];
  gboolean moved = pol_terminus_was_moved(end);
  gboolean exact = sortie->cell == end->spot.cell && !moved;
  PolPoint point = end->spot.point;
  double moved_m = 0;

  if (!exact &&
      !pol_terminus_find_substitute(end, search->problem->fairway, sortie->cell, &point, &moved_m))
    return;
  for (guint lane = 0; lane < POL_N_LANES; lane++) {
    guint barred;
    PolLabel label;

    if (sortie->labels[lane] == 0 ||
        !sail(search, sortie, lane, point, (float)pol_mercator_scale(point.y), &label))
      continue;
    barred = find_closure_in_stay(search, sortie->cell, &label, end);
    sortie->barred = MIN(sortie->barred, barred);
    label.tally.price += search->move_price * (float)moved_m;
    if (barred != POL_NONE)
      continue;
    if (!exact && is_cheaper(search, &label, search->standbys[goal]))
      search->standbys[goal] = pol_gate_end(search, label, point);
    if (is_cheaper(search, &label, search->finishes[goal]) &&
        (exact || moved || find_closure_in_stay(search, end->spot.cell, &label, end) != POL_NONE))
      pol_gate_finish(search, goal, label, point);
  }
}

/* In a current, only a price that is not for distance tells the time. Nor does one in which a
 * second is lost to rounding. */
POL_INLINE void
set_clock(const PolTimedSearch *search, const PolRates *rates, Sortie *sortie)
{
  const PolWeights *weights = &search->problem->weights;
  double end_s = pol_timed_queries_get_end_s(&search->clock, sortie->epoch);
  double per_s = pol_rates_weigh(
      rates, (PolCost){rates->speed_mps, 1, rates->fuel_kgps, rates->risk}, weights);
  gboolean tells_time = sortie->priced.simple && per_s > PRECISION * sortie->priced.least_paid &&
                        (weights->per_m == 0 || !pol_rates_have_current(rates));

  if (isfinite(end_s))
    end_s -= pol_timed_get_leeway_s(search->problem, end_s);
  sortie->s_per_price = tells_time ? (float)(1 / per_s) : 0;
  sortie->sure_s = tells_time ? MIN((float)end_s, search->until_s) : 0;
}

POL_VECTORISED static void
cross_cell(PolTimedSearch *search, guint source, Sortie *sortie)
{
  const PolSides *sides = search->problem->fairway->sides;
  const PolRates *rates = pol_timed_queries_get_rates(&search->clock, sortie->cell, sortie->epoch);
  guint own_side = pol_get_gate(search, source)->side;

  sortie->barred = rates->closure == POL_OPEN ? POL_NONE : sortie->epoch;
  if (sortie->barred == POL_NONE) {
    sortie->lanes = pol_get_gate(search, source)->lanes;
    pol_departures_init(&sortie->priced, rates, &search->problem->weights, &sortie->lanes,
                        sortie->paid);
    set_clock(search, rates, sortie);
    for (guint i = sides->first[sortie->cell]; i < sides->first[sortie->cell + 1]; i++)
      if (sides->of_cell[i] != own_side)
        reach_side(search, sortie, sides->of_cell[i]);
    for (guint goal = 0; search->near_goal[sortie->cell] && goal < search->n_goals; goal++)
      reach_goal(search, sortie, goal);
  }
  if (sortie->barred != POL_NONE)
    pol_waits_await(search, source, sortie->cell, sortie->barred);
}

/* Carries @labels, which are used up, from a gate into @cell: those of one epoch together. */
static void
enter_cell(PolTimedSearch *search, guint source, guint cell, guint32 labels[POL_N_LANES])
{
  const PolSides *sides = search->problem->fairway->sides;

  if (search->shunned != NULL && search->shunned[cell])
    return;
  for (guint i = sides->first[cell]; i < sides->first[cell + 1]; i++) {
    const PolGate *gate = pol_get_gate(search, search->gate_of[sides->of_cell[i]]);

    for (gsize byte = 0; byte < sizeof *gate; byte += 64)
      __builtin_prefetch((const char *)gate + byte);
  }
  for (guint first = 0; first < POL_N_LANES; first++) {
    Sortie sortie;

    if (labels[first] == 0)
      continue;
    sortie.cell = cell;
    sortie.first_s = INFINITY;
    sortie.stint = pol_label_get_stint(search, labels[first]);
    sortie.epoch = pol_get_label(search, labels[first])->tally.epoch;
    for (guint i = 0; i < POL_N_LANES; i++) {
      const PolTally *tally = &pol_get_label(search, labels[i])->tally;
      gboolean joins = tally->epoch == sortie.epoch;

      sortie.paid[i] = joins ? tally->price : INFINITY;
      sortie.times_s[i] = joins ? tally->time_s : INFINITY;
      sortie.first_s = MIN(sortie.first_s, sortie.times_s[i]);
      sortie.labels[i] = joins ? labels[i] : 0;
      labels[i] = joins ? 0 : labels[i];
    }
    cross_cell(search, source, &sortie);
  }
}

static void
expand(PolTimedSearch *search, guint index)
{
  pol_get_gate(search, index)->key = INFINITY;
  if (search->lingers)
    pol_waits_linger(search, index);
  for (guint bank = 0; bank < 2; bank++) {
    PolGate *gate = pol_get_gate(search, index);
    guint32 labels[POL_N_LANES];

    if (gate->fresh[bank] == 0)
      continue;
    for (guint i = 0; i < POL_N_LANES; i++)
      labels[i] = gate->fresh[bank] >> i & 1 ? gate->labels[i] : 0;
    gate->fresh[bank] = 0;
    enter_cell(search, index, gate->cells[bank], labels);
  }
}

static void
resume(PolTimedSearch *search, guint retry)
{
  PolResumption resumption;

  if (pol_waits_resume(search, retry, &resumption))
    enter_cell(search, resumption.gate, resumption.cell, resumption.labels);
}

static void
set_out(PolTimedSearch *search, const PolTerminus *start)
{
  PolTimedQueries *clock = &search->clock;
  g_autoptr(GArray) cells = NULL;

  if (!pol_terminus_was_moved(start) &&
      pol_timed_queries_is_open(clock, start->spot.cell, clock->first)) {
    pol_gate_start(search, start->spot.point, start->spot.cell, 0);
    return;
  }
  cells = pol_terminus_list_cells(start, search->problem->fairway);
  for (guint i = 0; i < cells->len; i++) {
    guint cell = g_array_index(cells, guint, i);
    PolPoint point;
    double moved_m;

    if (pol_terminus_find_substitute(start, search->problem->fairway, cell, &point, &moved_m) &&
        pol_timed_queries_is_open(clock, cell, clock->first))
      pol_gate_start(search, point, cell, search->move_price * (float)moved_m);
  }
}

static void
mark_goals(PolTimedSearch *search)
{
  for (guint goal = 0; goal < search->n_goals; goal++) {
    g_autoptr(GArray) cells =
        pol_terminus_list_cells(&search->goals[goal], search->problem->fairway);

    for (guint i = 0; i < cells->len; i++)
      search->near_goal[g_array_index(cells, guint, i)] = TRUE;
    search->near_goal[search->goals[goal].spot.cell] = TRUE;
  }
}

/* Takes over @goals. */
static PolTimedSearch *
new_search(const PolProblem *problem, double depart, double until, PolTerminus *goals,
           guint n_goals)
{
  const PolFairway *fairway = problem->fairway;
  guint n_sides = fairway->sides->n_sides;
  PolTimedSearch *search = g_new(PolTimedSearch, 1);

  *search = (PolTimedSearch){
      problem,
      goals,
      n_goals,
      depart,
      (float)(until - depart),
      n_goals == 1 ? pol_bound_make(problem, goals->asked) : (PolBound){0},
      MOVE_PENALTY * (float)pol_cost_weigh(fairway->least_per_m, &problem->weights),
      .clock = pol_timed_queries_make(problem, depart),
      .n_gates = 1,
      .n_labels = 1,
      .gates_room = GATES_PER_SIDE * (n_sides + (gsize)2),
      .labels_room = LABELS_PER_SIDE * (n_sides + (gsize)2),
      .gate_of = g_new0(guint32, n_sides + 1),
      .near_goal = g_new0(guint8, pol_tiling_get_size(fairway->tiling)),
      .finishes = g_new0(guint32, n_goals + 1),
      .standbys = g_new0(guint32, n_goals + 1),
      .worst_finish = INFINITY,
  };
  search->gates = pol_alloc_large(search->gates_room, sizeof(PolGate));
  search->labels = pol_alloc_large(search->labels_room, sizeof(PolLabel));
  search->labels[0] = (PolLabel){{INFINITY, INFINITY, POL_NONE}};
  pol_waits_init(search);
  mark_goals(search);
  return search;
}

/* Returns @search, or frees it if cancelled. */
static PolTimedSearch *
run(PolTimedSearch *search, GCancellable *cancellable)
{
  guint32 index;
  float key;

  for (guint n = 0; pol_heap_pop(&search->queue, &key, &index) && key < search->worst_finish; n++) {
    if (n % POPS_BETWEEN_CHECKS == 0 && g_cancellable_is_cancelled(cancellable)) {
      pol_timed_search_free(search);
      return NULL;
    }
    if (index & POL_RETRY)
      resume(search, index & ~POL_RETRY);
    else if (key == pol_get_gate(search, index)->key)
      expand(search, index);
  }
  g_debug("Timed search: %u gates, %u labels, %u retries", search->n_gates, search->n_labels,
          search->retries->len);
  return search;
}

PolTimedSearch *
pol_timed_search_new(const PolProblem *problem, const PolTerminus *start, double depart,
                     double until, const PolTerminus *goals, guint n_goals,
                     GCancellable *cancellable)
{
  PolTimedSearch *search =
      new_search(problem, depart, until, g_memdup2(goals, n_goals * sizeof *goals), n_goals);

  set_out(search, start);
  return run(search, cancellable);
}

/* Exactly where @route ends, with its stay. */
static PolTerminus
get_goal(const PolTimedRoute *route)
{
  const PolCrossing *end = &g_array_index(route->corridor, PolCrossing, route->corridor->len - 1);

  return (PolTerminus){{end->point, end->cell}, end->point, .stay = route->stay};
}

/* When the last of the goals closes for good, if that is before the search's end. */
static float
find_last_call_s(PolTimedSearch *search)
{
  PolTimedQueries *clock = &search->clock;
  double last_s = 0, start_s = 0;

  for (guint epoch = clock->first; start_s < search->until_s; epoch++) {
    start_s = pol_timed_queries_get_end_s(clock, epoch);
    for (guint i = 0; i < search->n_goals; i++)
      last_s =
          pol_timed_queries_is_open(clock, search->goals[i].spot.cell, epoch) ? start_s : last_s;
  }
  return MIN((float)last_s, search->until_s);
}

static guint8 *
list_shunned(const PolFairway *fairway, const GPtrArray *routes)
{
  guint n_cells = pol_tiling_get_size(fairway->tiling);
  guint8 *shunned = g_new(guint8, n_cells);

  for (guint cell = 0; cell < n_cells; cell++)
    shunned[cell] =
        pol_rect_get_size_m(&fairway->rects[cell]) < SMALL_CELL_M && fairway->rates[cell].toll > 0;
  for (guint i = 0; i < routes->len; i++) {
    const GArray *corridor = ((const PolTimedRoute *)routes->pdata[i])->corridor;

    for (guint k = 0; k < corridor->len; k++) {
      g_autoptr(GArray) near =
          pol_fairway_find_within(fairway, g_array_index(corridor, PolCrossing, k).point, REACH_M);

      for (guint j = 0; j < near->len; j++)
        shunned[g_array_index(near, guint, j)] = FALSE;
    }
  }
  return shunned;
}

PolTimedSearch *
pol_timed_search_along(const PolProblem *problem, const GPtrArray *routes, double until,
                       GCancellable *cancellable)
{
  const PolTimedRoute *first = routes->pdata[0];
  PolTerminus *goals = g_new(PolTerminus, routes->len);
  PolCost metre = problem->fairway->least_per_m;
  PolTimedSearch *search;

  for (guint i = 0; i < routes->len; i++)
    goals[i] = get_goal(routes->pdata[i]);
  search = new_search(problem, g_array_index(first->passings, PolPassing, 0).arrive, until, goals,
                      routes->len);
  search->until_s = find_last_call_s(search);
  if (pol_tiling_get_size(problem->fairway->tiling) > MANY_CELLS)
    search->shunned = list_shunned(problem->fairway, routes);
  if (search->bound.least_per_m > 0)
    search->s_per_price = (float)(metre.time_s / pol_cost_weigh(metre, &problem->weights));
  for (guint i = 0; i < routes->len; i++)
    pol_timed_seed(search, routes->pdata[i], i);
  return run(search, cancellable);
}

static PolTimedSearch *
spread(const PolProblem *problem, const PolTerminus *start, double depart, double until,
       double max_price, GCancellable *cancellable)
{
  PolTimedSearch *search = new_search(problem, depart, until, NULL, 0);
  float penalty = 0;

  set_out(search, start);
  /* The penalty for moving the start does not count against the highest price. */
  for (guint i = 1; i < search->n_labels; i++)
    penalty = MAX(penalty, pol_get_label(search, i)->tally.price);
  search->worst_finish = penalty + (float)max_price;
  return run(search, cancellable);
}

GArray *
pol_timed_search_everywhere(const PolProblem *problem, const PolTerminus *start, double depart,
                            double until, double max_price, GCancellable *cancellable)
{
  g_autoptr(PolTimedSearch) search = spread(problem, start, depart, until, max_price, cancellable);
  g_autofree float *penalties = NULL;
  GArray *states;

  if (search == NULL)
    return NULL;
  penalties = g_new0(float, search->n_labels);
  states = g_array_new(FALSE, FALSE, sizeof(PolTimedState));
  for (guint i = 1; i < search->n_labels; i++) {
    const PolLabel *label = pol_get_label(search, i);
    const PolGate *gate = pol_get_gate(search, label->gate);

    penalties[i] = label->parent != 0 ? penalties[label->parent] : label->tally.price;
    if (label->cell == POL_NONE || gate->labels[label->lane] == i)
      g_array_append_vals(states,
                          &(PolTimedState){pol_gate_get_point(gate, label->lane),
                                           gate->lanes.scale_m[label->lane],
                                           penalties[i],
                                           label->tally,
                                           {gate->cells[0], gate->cells[1]}},
                          1);
  }
  return states;
}

void
pol_timed_search_free(PolTimedSearch *search)
{
  pol_timed_queries_clear(&search->clock);
  g_aligned_free(search->gates);
  g_aligned_free(search->labels);
  g_free(search->goals);
  g_free(search->gate_of);
  g_free(search->near_goal);
  g_free(search->shunned);
  g_free(search->finishes);
  g_free(search->standbys);
  pol_waits_clear(search);
  pol_heap_clear(&search->queue);
  g_free(search);
}

PolTimedRoute *
pol_timed_search(const PolProblem *problem, const PolTerminus ends[2], double depart, double until,
                 GCancellable *cancellable)
{
  g_autoptr(PolTimedSearch) search =
      pol_timed_search_new(problem, &ends[0], depart, until, &ends[1], 1, cancellable);

  return search != NULL ? pol_timed_search_get_route(search, 0) : NULL;
}

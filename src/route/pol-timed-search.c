/* As in the search of frozen water, the queue holds gates: sides with eight lanes. Here a side has
 * a gate for each span of time in which she could lie there, the safe intervals of Phillips and
 * Likhachev 2011. Waits are thought of only on demand: a gate that finds a cell closed tries again
 * in the next epoch, and if the ice would overtake her there, the gate before it does. */
#include "route/pol-timed-search.h"

#include "route/pol-foothold.h"
#include "route/pol-gates.h"
#include "route/pol-sail.h"

/* Moving a waypoint by a mile is as bad as sailing this many in open water, but at the risk of the
 * worst ice that any ship may enter. Otherwise a route would leap over the ice round it. */
#define MOVE_PENALTY 20
#define MOVE_RISK 40

/* A saving smaller than this share is not worth the work that it would cause. */
#define WORTHWHILE 0.99998F

#define POPS_BETWEEN_CHECKS 512

/* Marks a retry's number in the queue. */
#define RETRY (1U << 31)

/* A gate is to try one of its cells again, when an epoch is over. */
typedef struct {
  guint32 gate;
  guint32 cell;
  guint32 epoch;
} Retry;

static void
queue_gate(PolTimedSearch *search, guint index, float key)
{
  if (key < pol_get_gate(search, index)->key) {
    pol_get_gate(search, index)->key = key;
    pol_heap_push(&search->queue, key, index);
  }
}

static guint
hash_retry(gconstpointer data)
{
  const Retry *retry = data;

  return (retry->gate * 61 + retry->epoch) * 31 + retry->cell;
}

static gboolean
are_equal_retries(gconstpointer a, gconstpointer b)
{
  return memcmp(a, b, sizeof(Retry)) == 0;
}

static float
get_leave_s(const PolTimedSearch *search, const Retry *retry)
{
  return (float)(pol_clockwork_get_end_s(&search->clock, retry->epoch) + POL_PATIENCE_S);
}

/* The lane that promises most after a wait until @leave_s. Sets @key to that. */
static guint
find_best_lane(const PolTimedSearch *search, const PolGate *gate, float leave_s, float *key)
{
  guint best = 0;

  *key = INFINITY;
  for (guint i = 0; i < POL_N_LANES; i++) {
    float wait_s =
        gate->labels[i] != 0 ? leave_s - pol_get_label(search, gate->labels[i])->tally.time_s : 0;
    float own = gate->paid[i] + search->wait_price * MAX(wait_s, 0) + pol_gate_get_to_go(gate, i);

    best = own < *key ? i : best;
    *key = MIN(own, *key);
  }
  return best;
}

static void
queue_retry(PolTimedSearch *search, Retry retry)
{
  float key;

  if (!(get_leave_s(search, &retry) < search->until_s) ||
      g_hash_table_contains(search->retried, &retry))
    return;
  find_best_lane(search, pol_get_gate(search, retry.gate), get_leave_s(search, &retry), &key);
  pol_heap_push(&search->queue, key, RETRY | search->retries->len);
  g_ptr_array_add(search->retries, g_memdup2(&retry, sizeof retry));
  g_hash_table_add(search->retried, search->retries->pdata[search->retries->len - 1]);
}

/* Lanes of one gate that enter a cell in one epoch. */
typedef struct {
  PolLanes lanes;
  guint32 labels[POL_N_LANES]; /* 0 for those that do not */
  guint32 cell;
  guint32 epoch;
  guint32 barred; /* the first epoch that stops any of them; or POL_NONE */
  PolDepartures priced;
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
  barred = pol_clockwork_sail(&search->clock, sortie->cell, dx, dy,
                              (from->scale_m[lane] + scale_m) / 2, &label->tally);
  sortie->barred = MIN(sortie->barred, barred);
  return barred == POL_NONE && label->tally.time_s <= search->until_s;
}

POL_INLINE void
reach_side(PolTimedSearch *search, Sortie *sortie, guint side)
{
  guint index = pol_gate_find(search, side, sortie->epoch);
  PolGate *gate = pol_get_gate(search, index);
  guint beyond = gate->cells[1] != sortie->cell;
  float key = INFINITY;
  PolArrivals arrivals;

  pol_departures_price(&sortie->priced, &gate->lanes, &arrivals);
  for (guint i = 0; i < POL_N_LANES; i++) {
    PolLabel label;

    if (isinf(arrivals.price[i]))
      sortie->barred = sortie->epoch;
    if (!(arrivals.price[i] < gate->paid[i] * WORTHWHILE) ||
        arrivals.price[i] + pol_gate_get_to_go(gate, i) >= search->worst_finish ||
        !sail(search, sortie, arrivals.via[i], pol_gate_get_point(gate, i), gate->lanes.scale_m[i],
              &label) ||
        label.tally.price >= gate->paid[i])
      continue;
    label.gate = index;
    label.lane = i;
    gate->paid[i] = label.tally.price;
    gate->labels[i] = pol_add_label(search, label);
    gate->fresh[beyond] |= 1 << i;
    gate->fresh[!beyond] &= ~(1 << i);
    key = MIN(key, label.tally.price + pol_gate_get_to_go(gate, i));
  }
  queue_gate(search, index, key);
}

static void
note_finish(PolTimedSearch *search, guint goal, PolLabel label, PolPoint point)
{
  label.gate = pol_gate_add_end(search, point, label.cell, label.tally.epoch);
  search->finishes[goal] = pol_add_label(search, label);
  search->worst_finish = 0;
  for (guint i = 0; i < search->n_goals; i++) {
    float price = search->finishes[i] != 0 ? pol_get_label(search, search->finishes[i])->tally.price
                                           : INFINITY;

    search->worst_finish = MAX(search->worst_finish, price);
  }
}

static guint
find_closure_in_stay(PolTimedSearch *search, guint cell, const PolLabel *label,
                     const PolTerminus *end)
{
  return pol_clockwork_find_closure(&search->clock, (guint32[]){cell, cell}, label->tally.epoch,
                                    label->tally.time_s + end->stay_s);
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
    guint best = search->finishes[goal];
    guint barred;
    PolLabel label;

    if (sortie->labels[lane] == 0 ||
        !sail(search, sortie, lane, point, (float)pol_mercator_parallel(point.y).scale_m, &label))
      continue;
    barred = find_closure_in_stay(search, sortie->cell, &label, end);
    sortie->barred = MIN(sortie->barred, barred);
    label.tally.price += search->move_price * (float)moved_m;
    if (barred == POL_NONE &&
        (best == 0 || label.tally.price < pol_get_label(search, best)->tally.price) &&
        (exact || moved || find_closure_in_stay(search, end->spot.cell, &label, end) != POL_NONE))
      note_finish(search, goal, label, point);
  }
}

POL_VECTORISED static void
cross_cell(PolTimedSearch *search, guint source, Sortie *sortie)
{
  const PolSides *sides = search->problem->fairway->sides;
  const PolRates *rates = pol_clockwork_get_rates(&search->clock, sortie->cell, sortie->epoch);
  guint own_side = pol_get_gate(search, source)->side;
  float paid[POL_N_LANES];

  sortie->barred = rates->closure == POL_OPEN ? POL_NONE : sortie->epoch;
  if (sortie->barred == POL_NONE) {
    sortie->lanes = pol_get_gate(search, source)->lanes;
    for (guint i = 0; i < POL_N_LANES; i++)
      paid[i] =
          sortie->labels[i] != 0 ? pol_get_label(search, sortie->labels[i])->tally.price : INFINITY;
    pol_departures_init(&sortie->priced, rates, &search->problem->weights, &sortie->lanes, paid);
    for (guint i = sides->first[sortie->cell]; i < sides->first[sortie->cell + 1]; i++)
      if (sides->of_cell[i] != own_side)
        reach_side(search, sortie, sides->of_cell[i]);
    for (guint goal = 0; search->near_goal[sortie->cell] && goal < search->n_goals; goal++)
      reach_goal(search, sortie, goal);
  }
  if (sortie->barred != POL_NONE)
    queue_retry(search, (Retry){source, sortie->cell, sortie->barred});
}

/* Carries @labels, which are used up, from a gate into @cell: those of one epoch together. */
static void
enter_cell(PolTimedSearch *search, guint source, guint cell, guint32 labels[POL_N_LANES])
{
  for (guint first = 0; first < POL_N_LANES; first++) {
    Sortie sortie;

    if (labels[first] == 0)
      continue;
    sortie.cell = cell;
    sortie.epoch = pol_get_label(search, labels[first])->tally.epoch;
    for (guint i = 0; i < POL_N_LANES; i++) {
      gboolean joins =
          labels[i] != 0 && pol_get_label(search, labels[i])->tally.epoch == sortie.epoch;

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
  for (guint bank = 0; bank < 2; bank++) {
    PolGate *gate = pol_get_gate(search, index);
    guint32 labels[POL_N_LANES];

    for (guint i = 0; i < POL_N_LANES; i++)
      labels[i] = gate->fresh[bank] >> i & 1 ? gate->labels[i] : 0;
    gate->fresh[bank] = 0;
    enter_cell(search, index, gate->cells[bank], labels);
  }
}

/* She cannot wait at @gate, since it closes in @epoch. */
static void
fall_back(PolTimedSearch *search, const PolGate *gate, guint lane, guint epoch)
{
  const PolLabel *label = pol_get_label(search, gate->labels[lane]);

  if (label->parent != 0)
    queue_retry(search, (Retry){pol_get_label(search, label->parent)->gate, label->cell, epoch});
}

/* Of lying at @gate, in the safer of its cells, from when @lane has her there until @leave_s. */
static float
price_wait(PolTimedSearch *search, const PolGate *gate, guint lane, float leave_s)
{
  PolTally tally = pol_get_label(search, gate->labels[lane])->tally;
  double per_risk_s = search->problem->weights.per_risk_s;
  double price = search->wait_price * (leave_s - tally.time_s), from_s = tally.time_s;

  for (guint epoch = tally.epoch; per_risk_s > 0 && from_s < leave_s; epoch++) {
    double to_s = MIN(pol_clockwork_get_end_s(&search->clock, epoch), leave_s);
    float risk = INFINITY;

    for (guint bank = 0; bank < 2; bank++) {
      const PolRates *rates = pol_clockwork_get_rates(&search->clock, gate->cells[bank], epoch);

      risk = rates->closure == POL_OPEN ? MIN(risk, rates->risk) : risk;
    }
    price += isfinite(risk) ? per_risk_s * risk * (to_s - from_s) : 0;
    from_s = to_s;
  }
  return (float)price;
}

static void
try_again(PolTimedSearch *search, Retry retry)
{
  const PolGate *gate = pol_get_gate(search, retry.gate);
  float leave_s = get_leave_s(search, &retry);
  guint epoch = pol_clockwork_advance(&search->clock, retry.epoch, leave_s);
  guint overtaken =
      pol_clockwork_find_closure(&search->clock, gate->cells, gate->epochs[1], leave_s);
  guint32 labels[POL_N_LANES] = {0};
  float key;

  if (overtaken != POL_NONE) {
    fall_back(search, gate, find_best_lane(search, gate, leave_s, &key), overtaken);
    return;
  }
  if (!pol_clockwork_is_open(&search->clock, retry.cell, epoch)) {
    queue_retry(search, (Retry){retry.gate, retry.cell, epoch});
    return;
  }
  for (guint i = 0; i < POL_N_LANES; i++) {
    if (gate->labels[i] != 0 && leave_s > pol_get_label(search, gate->labels[i])->tally.time_s)
      labels[i] = pol_add_label(
          search, (PolLabel){{gate->paid[i] + price_wait(search, gate, i, leave_s), leave_s, epoch},
                             gate->labels[i],
                             retry.gate,
                             POL_NONE,
                             i});
  }
  enter_cell(search, retry.gate, retry.cell, labels);
}

static void
add_start(PolTimedSearch *search, PolPoint point, guint cell, double moved_m)
{
  guint index = pol_gate_add_end(search, point, cell, search->clock.first);
  PolGate *gate = pol_get_gate(search, index);

  gate->paid[0] = search->move_price * (float)moved_m;
  gate->labels[0] =
      pol_add_label(search, (PolLabel){{gate->paid[0], 0, search->clock.first}, 0, index, cell});
  gate->fresh[0] = 1;
  queue_gate(search, index, gate->paid[0] + pol_gate_get_to_go(gate, 0));
}

static void
set_out(PolTimedSearch *search, const PolTerminus *start)
{
  PolClockwork *clock = &search->clock;
  g_autoptr(GArray) cells = NULL;

  if (!pol_terminus_was_moved(start) &&
      pol_clockwork_is_open(clock, start->spot.cell, clock->first)) {
    add_start(search, start->spot.point, start->spot.cell, 0);
    return;
  }
  cells = pol_terminus_list_cells(start, search->problem->fairway);
  for (guint i = 0; i < cells->len; i++) {
    guint cell = g_array_index(cells, guint, i);
    PolPoint point;
    double moved_m;

    if (pol_terminus_find_substitute(start, search->problem->fairway, cell, &point, &moved_m) &&
        pol_clockwork_is_open(clock, cell, clock->first))
      add_start(search, point, cell, moved_m);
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

/* For each metre. */
static float
price_move(const PolProblem *problem)
{
  PolCost metre = problem->fairway->least_per_m;

  metre.risk_s = MOVE_RISK * metre.time_s;
  return MOVE_PENALTY * (float)pol_cost_weigh(metre, &problem->weights);
}

static PolTimedSearch *
run(const PolProblem *problem, const PolTerminus *start, double depart, double until,
    double max_price, const PolTerminus *goals, guint n_goals, GCancellable *cancellable)
{
  const PolFairway *fairway = problem->fairway;
  guint n_sides = fairway->sides->n_sides;
  g_autoptr(PolTimedSearch) search = g_new(PolTimedSearch, 1);
  guint32 index;
  float key;

  *search = (PolTimedSearch){
      problem,
      goals,
      n_goals,
      depart,
      (float)(until - depart),
      n_goals == 1 ? pol_bound_make(problem, goals->asked) : (PolBound){0},
      (float)pol_wait_price(problem, 1),
      price_move(problem),
      pol_clockwork_make(problem, depart),
      .gates = g_array_set_size(g_array_sized_new(FALSE, FALSE, sizeof(PolGate), n_sides), 1),
      .labels = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(PolLabel)), 1),
      .gate_of = g_new0(guint32, n_sides + 1),
      .near_goal = g_new0(guint8, pol_tiling_get_size(fairway->tiling)),
      .finishes = g_new0(guint32, n_goals + 1),
      .retries = g_ptr_array_new_with_free_func(g_free),
      .retried = g_hash_table_new(hash_retry, are_equal_retries),
  };
  mark_goals(search);
  set_out(search, start);
  /* The penalty for moving the start does not count against the highest price. */
  for (guint i = 1; i < search->labels->len; i++)
    search->worst_finish = MAX(search->worst_finish, pol_get_label(search, i)->tally.price);
  search->worst_finish += (float)max_price;
  for (guint n = 0; pol_heap_pop(&search->queue, &key, &index) && key < search->worst_finish; n++) {
    if (n % POPS_BETWEEN_CHECKS == 0 && g_cancellable_is_cancelled(cancellable))
      return NULL;
    if (index & RETRY)
      try_again(search, *(const Retry *)search->retries->pdata[index & ~RETRY]);
    else if (key == pol_get_gate(search, index)->key)
      expand(search, index);
  }
  g_debug("Timed search: %u gates, %u labels, %u retries", search->gates->len, search->labels->len,
          search->retries->len);
  return g_steal_pointer(&search);
}

PolTimedSearch *
pol_timed_search_new(const PolProblem *problem, const PolTerminus *start, double depart,
                     double until, const PolTerminus *goals, guint n_goals,
                     GCancellable *cancellable)
{
  return run(problem, start, depart, until, INFINITY, goals, n_goals, cancellable);
}

GArray *
pol_timed_search_everywhere(const PolProblem *problem, const PolTerminus *start, double depart,
                            double until, double max_price, GCancellable *cancellable)
{
  g_autoptr(PolTimedSearch) search =
      run(problem, start, depart, until, max_price, NULL, 0, cancellable);
  g_autofree float *penalties = NULL;
  GArray *footholds;

  if (search == NULL)
    return NULL;
  penalties = g_new0(float, search->labels->len);
  footholds = g_array_new(FALSE, FALSE, sizeof(PolFoothold));
  for (guint i = 1; i < search->labels->len; i++) {
    const PolLabel *label = pol_get_label(search, i);
    const PolGate *gate = pol_get_gate(search, label->gate);

    penalties[i] = label->parent != 0 ? penalties[label->parent] : label->tally.price;
    if (label->cell == POL_NONE || gate->labels[label->lane] == i)
      g_array_append_vals(footholds,
                          &(PolFoothold){pol_gate_get_point(gate, label->lane),
                                         gate->lanes.scale_m[label->lane],
                                         penalties[i],
                                         label->tally,
                                         {gate->cells[0], gate->cells[1]}},
                          1);
  }
  return footholds;
}

void
pol_timed_search_free(PolTimedSearch *search)
{
  pol_clockwork_clear(&search->clock);
  g_array_unref(search->gates);
  g_array_unref(search->labels);
  g_free(search->gate_of);
  g_free(search->near_goal);
  g_free(search->finishes);
  g_hash_table_unref(search->retried);
  g_ptr_array_unref(search->retries);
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

/* A point keeps its cheapest label for each span of time in which the water before it stays open,
 * as in the safe intervals of Phillips and Likhachev 2011. Waits are thought of only on demand: a
 * label that finds its cell closed tries again in the next epoch, and if the ice would overtake her
 * there, the label before it does. */
#include "route/pol-timed-search.h"

#include "route/pol-bound.h"
#include "route/pol-heap.h"
#include "route/pol-leg.h"
#include "route/pol-sail.h"

#define N_LANES 5

/* Moving a waypoint by a mile is as bad as sailing this many. */
#define MOVE_PENALTY 20

/* A saving smaller than this share is rounding, and would only cause work. */
#define WORTHWHILE 0.999998F

#define POPS_BETWEEN_CHECKS 512

typedef struct {
  PolPoint point;
  float scale_m;
  float to_go;
  guint32 labels[2]; /* those that are to enter each of the side's cells; 0 ends a list */
} Lane;

typedef struct {
  PolPoint point;
  float scale_m;
  float to_go;
  float price;
  float time_s; /* since the departure */
  guint32 epoch;
  guint32 side;   /* POL_NONE at an end */
  guint32 behind; /* the cell that she came through, and would wait in */
  guint32 ahead;
  guint32 parent;
  guint32 origin; /* itself, or if she has waited, the label of her arrival */
  guint32 next;   /* at the same lane */
  gboolean beaten;
} Label;

typedef struct {
  const PolRates *rates;
  guint32 epoch;
} Glimpse;

struct _PolTimedSearch {
  const PolProblem *problem;
  const PolTerminus *goals;
  guint n_goals;
  double depart;
  float until_s;
  PolBound bound;
  float wait_price; /* of a second */
  float move_price; /* of a metre */

  GArray *labels;      /* of Label; the first is unused */
  GArray *lanes;       /* of Lane, N_LANES for each side that has been reached */
  guint32 *lanes_of;   /* for each side; 0 until it is reached */
  Glimpse *glimpses;   /* for each cell, what was last seen of it */
  guint8 *near_goal;   /* for each cell */
  guint32 *finishes;   /* for each goal, its best label; 0 for none */
  float worst_finish;  /* the dearest of them; infinite while one is missing */
  GHashTable *retries; /* a label and an epoch in which it has been tried again */
  PolHeap queue;
};

static inline Label *
get_label(const PolTimedSearch *search, guint index)
{
  return &g_array_index(search->labels, Label, index);
}

static inline const PolRates *
get_rates(PolTimedSearch *search, guint cell, guint epoch)
{
  Glimpse *glimpse = &search->glimpses[cell];

  if (glimpse->rates == NULL || glimpse->epoch != epoch)
    *glimpse = (Glimpse){
        pol_forecast_look(search->problem->forecast, search->problem->fairway, cell, epoch).rates,
        epoch};
  return glimpse->rates;
}

static inline double
get_end_s(const PolTimedSearch *search, guint epoch)
{
  return pol_forecast_get_end(search->problem->forecast, epoch) - search->depart;
}

/* The first epoch from @epoch on, and up to @time_s, in which @cell is closed; or POL_NONE. */
static guint
find_closure(PolTimedSearch *search, guint cell, guint epoch, double time_s)
{
  for (; get_rates(search, cell, epoch)->closure == POL_OPEN; epoch++)
    if (time_s < get_end_s(search, epoch))
      return POL_NONE;
  return epoch;
}

static guint
add_label(PolTimedSearch *search, Label label)
{
  guint index = search->labels->len;

  label.origin = label.origin != 0 ? label.origin : index;
  g_array_append_val(search->labels, label);
  if (label.ahead != POL_NONE)
    pol_heap_push(&search->queue, label.price + label.to_go, index);
  return index;
}

static gboolean
is_first_retry(PolTimedSearch *search, guint label, guint epoch)
{
  gint64 key = (gint64)label << 32 | epoch;

  return !g_hash_table_contains(search->retries, &key) &&
         g_hash_table_add(search->retries, g_memdup2(&key, sizeof key));
}

/* The cell ahead of a label is closed in @epoch. Has her wait for the next, there or further back.
 */
static void
retry_after(PolTimedSearch *search, guint index, guint epoch)
{
  while (index != 0) {
    Label label = *get_label(search, get_label(search, index)->origin);
    double leave_s = get_end_s(search, epoch) + POL_PATIENCE_S;
    guint overtaken;

    if (!(leave_s < search->until_s) || !is_first_retry(search, label.origin, epoch))
      return;
    overtaken =
        find_closure(search, label.behind, label.epoch, leave_s + pol_timed_get_leeway_s(leave_s));
    if (overtaken == POL_NONE) {
      label.price += search->wait_price * (float)(leave_s - label.time_s);
      label.time_s = (float)leave_s;
      label.epoch = pol_forecast_find_epoch(search->problem->forecast, search->depart + leave_s);
      add_label(search, label);
      return;
    }
    index = label.parent;
    epoch = overtaken;
  }
}

/* Carries @label across the cell ahead of it, to @to. Returns POL_NONE, or the epoch in which the
 * way is barred. */
static inline guint
sail(PolTimedSearch *search, Label *label, PolPoint to, float scale_m)
{
  double dx = pol_mercator_unwrap(to.x - label->point.x, 0);
  double dy = to.y - label->point.y;
  double left = 1;

  for (;; label->epoch++) {
    const PolRates *rates = get_rates(search, label->ahead, label->epoch);
    double room_s = get_end_s(search, label->epoch) - label->time_s;
    PolCost cost;
    double share;

    if (rates->closure != POL_OPEN)
      return label->epoch;
    cost = pol_leg_cost_at_scale(rates, dx, dy, (label->scale_m + scale_m) / 2);
    if (isinf(cost.time_s))
      return label->epoch;
    share = left * cost.time_s <= room_s ? left : MAX(room_s, 0) / cost.time_s;
    label->price += (float)(share * pol_cost_weigh(cost, &search->problem->weights));
    label->time_s += (float)(share * cost.time_s);
    if (share == left)
      break;
    left -= share;
  }
  label->point = to;
  label->scale_m = scale_m;
  return find_closure(search, label->ahead, label->epoch,
                      label->time_s + pol_timed_get_leeway_s(label->time_s));
}

static Lane
make_lane(const PolTimedSearch *search, PolPoint point)
{
  PolParallel at = pol_mercator_parallel(point.y);
  float slope;
  float to_go = pol_bound_along(&search->bound, point, at, FALSE, 0, &slope);

  return (Lane){point, (float)at.scale_m, MAX(to_go, 0)};
}

static Lane *
get_lanes(PolTimedSearch *search, guint index)
{
  const PolSide *side = pol_fairway_get_side(search->problem->fairway, index);

  if (search->lanes_of[index] == 0) {
    search->lanes_of[index] = search->lanes->len;
    for (int i = 0; i < N_LANES; i++) {
      double place = side->ends[0] * POL_STEP_RAD + pol_side_get_length(side) * i / (N_LANES - 1);
      Lane lane = make_lane(search, pol_side_get_point(side, place));

      g_array_append_val(search->lanes, lane);
    }
  }
  return &g_array_index(search->lanes, Lane, search->lanes_of[index]);
}

/* Whether she could wait from the earlier of two labels at one lane until the later. */
static inline gboolean
are_rivals(PolTimedSearch *search, const Label *a, const Label *b)
{
  return a->epoch == b->epoch || find_closure(search, a->behind, MIN(a->epoch, b->epoch),
                                              MAX(a->time_s, b->time_s)) == POL_NONE;
}

static inline void
offer(PolTimedSearch *search, Label *label, guint32 *list)
{
  for (guint i = *list; i != 0; i = get_label(search, i)->next) {
    Label *other = get_label(search, i);

    if (!are_rivals(search, label, other))
      continue;
    if (label->price >= other->price * WORTHWHILE)
      return;
    other->beaten = TRUE;
    if (i == *list)
      *list = other->next;
  }
  label->next = *list;
  *list = add_label(search, *label);
}

/* The point of @cell that is to stand for @end; FALSE if it is out of reach. */
static gboolean
find_substitute(const PolTimedSearch *search, const PolTerminus *end, guint cell, PolPoint *point,
                float *penalty)
{
  PolRect rect = search->problem->fairway->rects[cell];

  rect = pol_rect_grow(&rect, -MIN(MIN(rect.east - rect.west, rect.north - rect.south) / 2, 256));
  *point = pol_rect_clamp(&rect, end->asked);
  *penalty = search->move_price * (float)pol_rect_distance_m(&rect, end->asked);
  return pol_rect_distance_m(&rect, end->asked) <= end->reach_m;
}

static gboolean
was_moved(const PolTerminus *end)
{
  return fabs(pol_mercator_unwrap(end->spot.point.x - end->asked.x, 0)) +
             fabs(end->spot.point.y - end->asked.y) >
         POL_NO_LENGTH;
}

static void
note_finish(PolTimedSearch *search, guint goal, Label label)
{
  guint32 *best = &search->finishes[goal];

  if (*best != 0 && get_label(search, *best)->price <= label.price)
    return;
  label.side = label.ahead = POL_NONE;
  *best = add_label(search, label);
  search->worst_finish = 0;
  for (guint i = 0; i < search->n_goals; i++)
    search->worst_finish =
        MAX(search->worst_finish,
            search->finishes[i] != 0 ? get_label(search, search->finishes[i])->price : INFINITY);
}

/* Returns the epoch in which the way is barred, or POL_NONE. */
static guint
try_finish(PolTimedSearch *search, Label label, guint goal)
{
  const PolTerminus *end = &search->goals[goal];
  gboolean exact = label.ahead == end->spot.cell && !was_moved(end);
  PolPoint point = end->spot.point;
  float penalty = 0;
  double stay_s;
  guint barred;

  if (!exact && !find_substitute(search, end, label.ahead, &point, &penalty))
    return POL_NONE;
  barred = sail(search, &label, point, (float)pol_mercator_parallel(point.y).scale_m);
  stay_s = label.time_s + end->stay_s + pol_timed_get_leeway_s(label.time_s);
  if (barred == POL_NONE)
    barred = find_closure(search, label.ahead, label.epoch, stay_s);
  label.price += penalty;
  if (barred == POL_NONE && label.time_s <= search->until_s &&
      (exact || was_moved(end) ||
       find_closure(search, end->spot.cell, label.epoch, stay_s) != POL_NONE))
    note_finish(search, goal, label);
  return barred;
}

static void
expand(PolTimedSearch *search, guint index)
{
  const PolSides *sides = search->problem->fairway->sides;
  Label from = *get_label(search, index);
  guint cell = from.ahead;
  guint barred = POL_NONE;

  if (get_rates(search, cell, from.epoch)->closure != POL_OPEN) {
    retry_after(search, index, from.epoch);
    return;
  }
  from.parent = index;
  from.origin = 0;
  from.behind = cell;
  for (guint i = sides->first[cell]; i < sides->first[cell + 1]; i++) {
    guint side = sides->of_cell[i];
    guint bank = sides->sides[side].cells[0] == cell;
    Lane *lanes = side != from.side ? get_lanes(search, side) : NULL;

    for (int k = 0; lanes != NULL && k < N_LANES; k++) {
      Label label = from;
      guint own = sail(search, &label, lanes[k].point, lanes[k].scale_m);

      barred = MIN(barred, own);
      label.side = side;
      label.ahead = sides->sides[side].cells[bank];
      label.to_go = lanes[k].to_go;
      if (own == POL_NONE && label.time_s <= search->until_s &&
          label.price + label.to_go < search->worst_finish)
        offer(search, &label, &lanes[k].labels[bank]);
    }
  }
  for (guint goal = 0; search->near_goal[cell] && goal < search->n_goals; goal++) {
    guint own = try_finish(search, from, goal);

    barred = MIN(barred, own);
  }
  if (barred != POL_NONE)
    retry_after(search, index, barred);
}

/* The open cells that may stand for @end, its own among them. */
static GArray *
list_near(const PolFairway *fairway, const PolTerminus *end)
{
  double share = end->reach_m / pol_mercator_parallel(end->asked.y).scale_m;
  PolRect area = pol_rect_around(end->asked, share < 1 ? -log1p(-share) : INFINITY);
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(guint));

  pol_tiling_find(fairway->tiling, &area, cells);
  for (guint i = cells->len; i-- > 0;)
    if (fairway->basin_of[g_array_index(cells, guint, i)] != fairway->basin_of[end->spot.cell])
      g_array_remove_index_fast(cells, i);
  return cells;
}

static void
add_start(PolTimedSearch *search, PolPoint point, guint cell, float price, guint epoch)
{
  Lane lane = make_lane(search, point);

  add_label(search,
            (Label){point, lane.scale_m, lane.to_go, price, 0, epoch, POL_NONE, cell, cell});
}

static void
set_out(PolTimedSearch *search, const PolTerminus *start)
{
  guint epoch = pol_forecast_find_epoch(search->problem->forecast, search->depart);
  g_autoptr(GArray) cells = NULL;

  if (!was_moved(start) && get_rates(search, start->spot.cell, epoch)->closure == POL_OPEN) {
    add_start(search, start->spot.point, start->spot.cell, 0, epoch);
    return;
  }
  cells = list_near(search->problem->fairway, start);
  for (guint i = 0; i < cells->len; i++) {
    guint cell = g_array_index(cells, guint, i);
    PolPoint point;
    float penalty;

    if (find_substitute(search, start, cell, &point, &penalty) &&
        get_rates(search, cell, epoch)->closure == POL_OPEN)
      add_start(search, point, cell, penalty, epoch);
  }
}

static void
mark_goals(PolTimedSearch *search)
{
  for (guint goal = 0; goal < search->n_goals; goal++) {
    g_autoptr(GArray) cells = list_near(search->problem->fairway, &search->goals[goal]);

    for (guint i = 0; i < cells->len; i++)
      search->near_goal[g_array_index(cells, guint, i)] = TRUE;
    search->near_goal[search->goals[goal].spot.cell] = TRUE;
  }
}

PolTimedSearch *
pol_timed_search_new(const PolProblem *problem, const PolTerminus *start, double depart,
                     double until, const PolTerminus *goals, guint n_goals,
                     GCancellable *cancellable)
{
  const PolFairway *fairway = problem->fairway;
  guint n_cells = pol_tiling_get_size(fairway->tiling);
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
      MOVE_PENALTY * (float)pol_cost_weigh(fairway->least_per_m, &problem->weights),
      .labels = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(Label)), 1),
      .lanes = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(Lane)), 1),
      .lanes_of = g_new0(guint32, fairway->sides->n_sides + 1),
      .glimpses = g_new0(Glimpse, n_cells),
      .near_goal = g_new0(guint8, n_cells),
      .finishes = g_new0(guint32, n_goals + 1),
      .worst_finish = INFINITY,
      .retries = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL),
  };
  mark_goals(search);
  set_out(search, start);
  for (guint n = 0; pol_heap_pop(&search->queue, &key, &index) && key < search->worst_finish; n++) {
    if (n % POPS_BETWEEN_CHECKS == 0 && g_cancellable_is_cancelled(cancellable))
      return NULL;
    if (!get_label(search, get_label(search, index)->origin)->beaten)
      expand(search, index);
  }
  return g_steal_pointer(&search);
}

void
pol_timed_search_free(PolTimedSearch *search)
{
  g_array_unref(search->labels);
  g_array_unref(search->lanes);
  g_free(search->lanes_of);
  g_free(search->glimpses);
  g_free(search->near_goal);
  g_free(search->finishes);
  g_hash_table_unref(search->retries);
  pol_heap_clear(&search->queue);
  g_free(search);
}

static guint
find_nearest(const PolTimedSearch *search, const PolTerminus *goal)
{
  double least = INFINITY;
  guint nearest = 0;

  for (guint i = 1; i < search->labels->len; i++) {
    const Label *label = get_label(search, i);
    double dx = pol_mercator_unwrap(label->point.x - goal->asked.x, 0);
    double dy = label->point.y - goal->asked.y;

    if (dx * dx + dy * dy < least) {
      least = dx * dx + dy * dy;
      nearest = i;
    }
  }
  return nearest;
}

PolTimedRoute *
pol_timed_search_get_route(const PolTimedSearch *search, guint goal)
{
  gboolean arrived = search->finishes[goal] != 0;
  guint last = arrived ? search->finishes[goal] : find_nearest(search, &search->goals[goal]);
  PolTimedRoute route = {.arrived = arrived};
  guint n = 0;

  if (last == 0)
    return NULL;
  for (guint i = last; i != 0; i = get_label(search, i)->parent)
    n++;
  route.corridor = g_array_set_size(pol_corridor_new(), n);
  route.passings = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(PolPassing)), n);
  route.price = get_label(search, last)->price;
  for (guint i = last; n-- > 0; i = get_label(search, i)->parent) {
    const Label *label = get_label(search, i);

    g_array_index(route.corridor, PolCrossing, n) =
        i == last ? (PolCrossing){label->point, POL_NONE, label->behind}
                  : (PolCrossing){label->point, label->side, label->ahead};
    g_array_index(route.passings, PolPassing, n) = (PolPassing){
        search->depart + get_label(search, label->origin)->time_s, search->depart + label->time_s};
  }
  if (arrived)
    g_array_index(route.passings, PolPassing, route.passings->len - 1).leave +=
        search->goals[goal].stay_s;
  return g_memdup2(&route, sizeof route);
}

PolTimedRoute *
pol_timed_search(const PolProblem *problem, const PolTerminus ends[2], double depart, double until,
                 GCancellable *cancellable)
{
  g_autoptr(PolTimedSearch) search =
      pol_timed_search_new(problem, &ends[0], depart, until, &ends[1], 1, cancellable);

  return search != NULL ? pol_timed_search_get_route(search, 0) : NULL;
}

void
pol_timed_route_free(PolTimedRoute *route)
{
  g_array_unref(route->corridor);
  g_array_unref(route->passings);
  g_free(route);
}

/* Reads the routes out of a finished timed search. */
#include "route/timed/pol-gates.h"

static guint
find_nearest(const PolTimedSearch *search, const PolTerminus *goal)
{
  double least = INFINITY;
  guint nearest = 0;

  for (guint i = 1; i < search->n_gates; i++) {
    const PolGate *gate = pol_get_gate(search, i);
    double dx = pol_mercator_unwrap(gate->lanes.origin.x - goal->asked.x, 0);
    double dy = gate->lanes.origin.y - goal->asked.y;

    for (guint lane = 0; dx * dx + dy * dy < least && lane < POL_N_LANES; lane++) {
      if (gate->labels[lane] != 0) {
        least = dx * dx + dy * dy;
        nearest = gate->labels[lane];
      }
    }
  }
  return nearest;
}

/* Puts a label at the front of @route, leaving by the cell @ahead. Returns the label before it. */
static guint
trace_back(const PolTimedSearch *search, guint index, PolTimedRoute *route, guint32 *ahead)
{
  const PolLabel *left = pol_get_label(search, index);
  const PolLabel *reached = left->cell == POL_NONE ? pol_get_label(search, left->parent) : left;
  const PolGate *gate = pol_get_gate(search, left->gate);
  gboolean is_last = route->corridor->len == 0;
  PolCrossing crossing = {pol_gate_get_point(gate, left->lane), is_last ? POL_NONE : gate->side,
                          is_last ? reached->cell : *ahead};

  if (crossing.side != POL_NONE) {
    const PolSide *side = pol_fairway_get_side(search->problem->fairway, crossing.side);

    crossing.point = pol_side_get_point(side, pol_side_get_place(side, crossing.point));
  }
  if (reached->parent != 0 && !is_last)
    route->regret =
        MAX(route->regret,
            reached->tally.price - pol_get_gate(search, reached->gate)->paid[reached->lane]);
  g_array_prepend_val(route->corridor, crossing);
  g_array_prepend_vals(
      route->passings,
      &(PolPassing){search->depart + reached->tally.time_s, search->depart + left->tally.time_s},
      1);
  *ahead = reached->cell;
  return reached->parent;
}

/* A goal that is open but cut off is waited for. If it has to be moved after all, that was in vain.
 */
static guint
choose_finish(const PolTimedSearch *search, guint goal)
{
  guint finish = search->finishes[goal];

  return pol_get_label(search, finish)->cell != search->goals[goal].spot.cell
             ? search->standbys[goal]
             : finish;
}

PolTimedRoute *
pol_timed_search_get_route(const PolTimedSearch *search, guint goal)
{
  gboolean arrived = search->finishes[goal] != 0;
  guint index = arrived ? choose_finish(search, goal) : find_nearest(search, &search->goals[goal]);
  PolTimedRoute *route;
  guint32 ahead = POL_NONE;

  if (index == 0)
    return NULL;
  route = g_new(PolTimedRoute, 1);
  *route = (PolTimedRoute){pol_corridor_new(), g_array_new(FALSE, FALSE, sizeof(PolPassing)),
                           pol_get_label(search, index)->tally.price, arrived};
  while (index != 0)
    index = trace_back(search, index, route, &ahead);
  if (arrived) {
    PolPassing *last = &g_array_index(route->passings, PolPassing, route->passings->len - 1);

    route->stay = search->goals[goal].stay;
    last->leave = pol_stay_get_end(route->stay, last->leave);
  }
  return route;
}

double
pol_timed_route_price_second(const PolTimedRoute *route, const PolProblem *problem)
{
  const PolCrossing *crossings = (const PolCrossing *)route->corridor->data;
  const PolPassing *passings = (const PolPassing *)route->passings->data;
  PolCost cost = {0};

  for (guint i = 0; i + 1 < route->corridor->len; i++) {
    guint epoch = pol_rate_cache_find_epoch(problem->rate_cache, passings[i].leave);
    PolCost leg = pol_leg_cost(
        pol_rate_cache_look(problem->rate_cache, problem->fairway, crossings[i].cell, epoch).rates,
        crossings[i].point, crossings[i + 1].point);

    if (isfinite(leg.time_s))
      pol_cost_add(&cost, leg);
  }
  return cost.time_s > 0 ? pol_cost_weigh(cost, &problem->weights) / cost.time_s : 0;
}

PolTimedRoute *
pol_timed_route_copy(const PolTimedRoute *route)
{
  g_array_ref(route->corridor);
  g_array_ref(route->passings);
  return g_memdup2(route, sizeof *route);
}

void
pol_timed_route_free(PolTimedRoute *route)
{
  g_array_unref(route->corridor);
  g_array_unref(route->passings);
  g_free(route);
}

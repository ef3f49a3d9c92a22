#include "route/static/pol-search.h"

#include "route/static/pol-frontier.h"

/* The reached point that is nearest to the goal, packed as an origin. */
static guint32
find_nearest(const PolFrontier *search)
{
  guint32 nearest = pol_frontier_pack_origin(POL_START_GATE, 0, 0);
  float least = search->gates[POL_START_GATE].to_go;

  for (guint index = POL_GOAL_GATE + 1; index < search->n_gates; index++) {
    const PolStillGate *gate = &search->gates[index];

    for (guint lane = 0; lane < POL_N_LANES; lane++) {
      float to_go = gate->to_go + gate->to_go_slope * gate->length * gate->shares[lane];

      if (isfinite(gate->paid[lane]) && to_go < least) {
        least = to_go;
        nearest = pol_frontier_pack_origin(index, 0, lane);
      }
    }
  }
  return nearest;
}

GArray *
pol_search(const PolProblem *problem, PolSpot start, PolSpot goal, gboolean *arrived, GArray *steps,
           GCancellable *cancellable)
{
  g_autoptr(PolFrontier) search =
      pol_frontier_new(problem, start, goal, pol_bound_make(problem, goal.point));

  search->steps = steps;
  if (!pol_frontier_run(search, cancellable))
    return NULL;
  *arrived = isfinite(search->gates[POL_GOAL_GATE].paid[0]);
  return pol_frontier_trace_back(search, pol_corridor_new(),
                                 *arrived ? pol_frontier_pack_origin(POL_GOAL_GATE, 0, 0)
                                          : find_nearest(search));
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

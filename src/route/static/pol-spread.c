#include "route/static/pol-spread.h"

#include "geo/pol-geodesic.h"
#include "route/static/pol-frontier.h"

static void
mark_band(const PolFrontier *search, guint8 *band)
{
  for (guint index = POL_GOAL_GATE + 1; index < search->n_gates; index++) {
    const PolStillGate *gate = &search->gates[index];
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
      pol_frontier_new(problem, goal, start, pol_bound_make(problem, start.point));

  back->goes_on = TRUE;
  pol_frontier_set_out(back);
  return pol_frontier_run_until(back, &back->gates[POL_GOAL_GATE].paid[0], cancellable)
             ? g_steal_pointer(&back)
             : NULL;
}

void
pol_spread_mark_band(PolSpread *back, double ceiling, guint8 *band, GCancellable *cancellable)
{
  g_autoptr(PolSpread) forth =
      pol_frontier_new(back->problem, back->goal, back->start, back->bound);

  forth->guide = back;
  forth->goes_on = TRUE;
  forth->limit = back->limit = (float)ceiling;
  pol_frontier_run_until(back, &back->limit, cancellable);
  pol_frontier_run(forth, cancellable);
  mark_band(forth, band);
  band[back->start.cell] = band[back->goal.cell] = TRUE;
}

/* Guides the search to a circle round one of the @n goals, which holds them all. */
static void
enclose_goals(PolFrontier *search, const PolSpot *goals, guint n)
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
      pol_frontier_new(problem, start, (PolSpot){start.point, POL_NONE}, (PolBound){0});

  spread->limit = (float)max_price;
  spread->awaited = n_goals > 0 ? goals : NULL;
  spread->n_awaited = n_goals;
  enclose_goals(spread, goals, n_goals);
  for (guint i = 0; i < n_goals; i++)
    pol_frontier_aim_at(spread, goals[i]);
  return pol_frontier_run(spread, cancellable) ? g_steal_pointer(&spread) : NULL;
}

double
pol_spread_get_price(const PolSpread *spread, PolSpot spot)
{
  guint32 origin;

  return pol_frontier_price_spot(spread, spot, &origin);
}

GArray *
pol_spread_trace(const PolSpread *spread, PolSpot spot)
{
  PolCrossing end = {spot.point, POL_NONE, spot.cell};
  guint32 origin;

  if (isinf(pol_frontier_price_spot(spread, spot, &origin)))
    return NULL;
  return pol_frontier_trace_back(spread, g_array_append_vals(pol_corridor_new(), &end, 1), origin);
}

void
pol_spread_free(PolSpread *spread)
{
  pol_frontier_free(spread);
}

#include "voyage/plan/pol-link-scout.h"

#include <string.h>

/* Contours are not drawn as finely as routes are, so their scout is less easily disappointed. */
#define DISAPPOINTING_IF_BOUNDED 1.01

typedef struct {
  PolScout *scout;
  PolProblem problem;
  gboolean rough;
  guint8 *at_border; /* for each basin; NULL until it is needed */
  GHashTable *added; /* the coarse cells that have become channels */
  gboolean grew;
} Round;

static gboolean
reaches_border(Round *round, const PolBerth *berth)
{
  const PolFairway *fairway = round->problem.fairway;

  if (round->at_border == NULL)
    round->at_border = pol_scout_find_borders(round->scout, fairway);
  return berth->spot.cell != POL_NONE && round->at_border[fairway->basin_of[berth->spot.cell]];
}

/* Other pairs may have made the region wider than this one's own reach. */
static gboolean
look_further(Round *round, guint link, const PolLinkRoute *route)
{
  if (route->n_connected != 1 || !reaches_border(round, &route->berths[0]) ||
      !reaches_border(round, &route->berths[1]))
    return FALSE;
  while (!round->grew && round->scout->reach_m[link] < POL_ROUND_THE_WORLD_M)
    round->grew = pol_scout_widen(round->scout, link);
  return round->grew;
}

/* Only a reach has a use for a route that stops short, and none for what lies beyond its price. */
static gboolean
add_channels(Round *round, PolTrial trial)
{
  const PolCrossing *crossings = (const PolCrossing *)trial.corridor->data;
  g_autoptr(GArray) start = NULL;
  PolProblem bare = trial.problem;
  double price = 0;
  guint n = 1;

  if (!round->scout->bounded)
    return trial.arrived && pol_scout_add_channels(round->scout, &trial, round->added);
  bare.weights.waives_tolls = TRUE;
  /* In changing conditions these are the best rates, so this errs on the long side. */
  for (; n < trial.corridor->len && price <= round->scout->max_price; n++)
    price += pol_corridor_price(&bare, &crossings[n - 1], 2);
  start = g_array_append_vals(pol_corridor_new(), crossings, n);
  trial.corridor = start;
  return pol_scout_add_channels(round->scout, &trial, round->added);
}

/* Adds what the route needs to the region and the channels, and returns its next stage. */
static PolScouting
review(Round *round, guint link, const PolLinkRoute *route)
{
  PolScout *scout = round->scout;
  double *enough = &g_array_index(scout->prices, double, link);
  double reach_m = scout->reach_m[link];
  double price = route->arrived ? route->price : INFINITY;
  PolTrial trial = {link,
                    round->problem,
                    route->corridor,
                    route->timed != NULL ? route->timed->passings : NULL,
                    route->arrived,
                    route->price};
  gboolean crosses;

  if (route->twin != POL_NONE)
    return POL_SCOUTING_DONE;
  if (route->corridor == NULL)
    return (scout->focused && isfinite(*enough)) ||
                   (!scout->focused && !scout->bounded && look_further(round, link, route))
               ? POL_SCOUTING_WIDE
               : POL_SCOUTING_DONE;
  crosses = !round->rough && add_channels(round, trial);
  if (scout->focused && crosses)
    return POL_SCOUTING_NEAR;
  if (scout->focused)
    return price <= *enough ? POL_SCOUTING_DONE : POL_SCOUTING_WIDE;
  if (scout->bounded)
    *enough = price > scout->max_price ? INFINITY : DISAPPOINTING_IF_BOUNDED * price;
  else
    *enough = POL_DISAPPOINTING * price;
  round->grew |= !scout->bounded && pol_scout_make_room(scout, &trial);
  if (round->grew && scout->reach_m[link] > reach_m)
    return POL_SCOUTING_WIDE;
  return crosses ? POL_SCOUTING_NEAR : POL_SCOUTING_DONE;
}

static gboolean
has_stage(const PolScout *scout, PolScouting stage)
{
  for (guint i = 0; i < scout->links->len; i++)
    if (scout->stages[i] == stage)
      return TRUE;
  return FALSE;
}

static int
compare_rects(gconstpointer a, gconstpointer b)
{
  return memcmp(a, b, sizeof(PolRect));
}

/* Routes share most of their way. Rounded outwards, the rectangles along them are the same. */
static void
drop_repeats(GArray *focus)
{
  PolRect *rects = (PolRect *)focus->data;
  guint n = 0;

  for (guint i = 0; i < focus->len; i++) {
    PolRect *rect = &rects[i];
    gint32 mask = -1;

    /* To between an eighth and a quarter of its height. */
    while (-mask <= (rect->north - rect->south) / 8)
      mask *= 2;
    *rect = (PolRect){rect->west & mask, rect->south & mask, -(-rect->east & mask),
                      -(-rect->north & mask)};
  }
  g_array_sort(focus, compare_rects);
  for (guint i = 0; i < focus->len; i++)
    if (n == 0 || compare_rects(&rects[i], &rects[n - 1]) != 0)
      rects[n++] = rects[i];
  g_array_set_size(focus, n);
}

gboolean
pol_link_scout_explore(PolScout *scout, const PolFairway *hopeful, gboolean rough,
                       GCancellable *cancellable)
{
  PolScouting due = scout->focused ? POL_SCOUTING_NEAR : POL_SCOUTING_WIDE;
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(PolLink));
  g_autoptr(GHashTable) added = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) routes = NULL;
  Round round = {scout,
                 {hopeful, pol_request_get_weights(scout->request, &scout->request->ship),
                  rough ? NULL : scout->rate_cache, scout->request->hints.prompt},
                 rough,
                 .added = added};

  for (guint i = 0; i < scout->links->len; i++)
    if (scout->stages[i] == due)
      g_array_append_val(links, g_array_index(scout->links, PolLink, i));
  g_debug("Searching %u pairs", links->len);
  /* Races are looked for closely only in the final search. */
  routes = pol_links_search(&round.problem, scout->request, links, scout->until, POL_RACE_UNLIKELY,
                            cancellable);
  if (routes == NULL)
    return FALSE;
  g_array_set_size(scout->focus, 0);
  for (guint i = 0, k = 0; i < scout->links->len; i++) {
    const PolLinkRoute *route;

    if (scout->stages[i] != due)
      continue;
    route = &g_array_index(routes, PolLinkRoute, k++);
    scout->stages[i] = review(&round, i, route);
    if (scout->stages[i] == POL_SCOUTING_NEAR)
      pol_scout_cover_route(scout, route->corridor, scout->focus);
    else if (scout->stages[i] == POL_SCOUTING_DONE && route->corridor != NULL && !rough)
      pol_scout_cover_route(scout, route->corridor, scout->settled);
  }
  g_free(round.at_border);
  drop_repeats(scout->focus);
  scout->n_rounds += !rough;
  scout->focused = has_stage(scout, POL_SCOUTING_NEAR);
  if (scout->focused || has_stage(scout, POL_SCOUTING_WIDE))
    return TRUE;
  /* After the sketch, all begin again on the true mesh. After that, the focus holds all routes. */
  g_array_append_vals(scout->focus, scout->settled->data, scout->settled->len);
  drop_repeats(scout->focus);
  scout->focused = scout->focus->len > 0;
  for (guint i = 0; i < scout->links->len; i++)
    scout->stages[i] = POL_SCOUTING_WIDE;
  return FALSE;
}

#include "voyage/pol-links.h"

#include "base/pol-parallel.h"
#include "route/pol-search.h"

/* Up to this many goals, searches that are guided to each cost less than one that is not. */
#define FEW_GOALS 3

typedef struct {
  const PolProblem *problem;
  const PolRequest *request;
  PolLinkRoute *routes;
  GPtrArray *fans; /* each a GPtrArray of the routes that share a start */
  GCancellable *cancellable;
} Searching;

static gboolean
is_reversible(const PolFairway *fairway)
{
  for (guint cell = 0; cell < pol_tiling_get_size(fairway->tiling); cell++) {
    const PolRates *rates = &fairway->rates[cell];

    if (rates->closure == POL_OPEN &&
        (rates->by_course != NULL || rates->current_east_mps != 0 || rates->current_north_mps != 0))
      return FALSE;
  }
  return TRUE;
}

PolRequest *
pol_link_new_request(PolLink link, const PolRequest *request)
{
  const PolWaypoint *all = (const PolWaypoint *)request->waypoints->data;
  g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(PolWaypoint));
  PolRequest pair = *request;

  g_array_append_val(ends, all[link.from]);
  g_array_append_val(ends, all[link.to]);
  pair.waypoints = ends;
  return pol_request_copy(&pair);
}

static void
find_berths(guint index, gpointer data)
{
  const Searching *searching = data;
  PolLinkRoute *route = &searching->routes[index];
  g_autoptr(PolRequest) pair = pol_link_new_request(route->link, searching->request);

  route->n_connected = pol_berths_find(searching->problem->fairway, pair, route->berths);
}

static gboolean
is_same_berth(const PolBerth *a, const PolBerth *b)
{
  return a->spot.point.x == b->spot.point.x && a->spot.point.y == b->spot.point.y;
}

static void
pair_twins(PolLinkRoute *routes, guint n_routes, guint n_places)
{
  /* For each pair of places, one more than its index. */
  g_autofree guint *seen = g_new0(guint, n_places * n_places);

  for (guint i = 0; i < n_routes; i++) {
    PolLinkRoute *route = &routes[i];
    guint back = seen[route->link.to * n_places + route->link.from];

    if (route->n_connected < 2)
      continue;
    if (back != 0 && is_same_berth(&routes[back - 1].berths[0], &route->berths[1]) &&
        is_same_berth(&routes[back - 1].berths[1], &route->berths[0]))
      route->twin = back - 1;
    else
      seen[route->link.from * n_places + route->link.to] = i + 1;
  }
}

/* A waypoint on a spit may be moved to either side, so one source may have several fans. */
static void
join_fan(GPtrArray *fans, PolLinkRoute *route)
{
  guint i = 0;

  while (i < fans->len &&
         !is_same_berth(((PolLinkRoute *)((GPtrArray *)fans->pdata[i])->pdata[0])->berths,
                        route->berths))
    i++;
  if (i == fans->len)
    g_ptr_array_add(fans, g_ptr_array_new());
  g_ptr_array_add(fans->pdata[i], route);
}

static void
search_fan(guint index, gpointer data)
{
  const Searching *searching = data;
  const GPtrArray *fan = searching->fans->pdata[index];
  PolLinkRoute **routes = (PolLinkRoute **)fan->pdata;
  PolSpot start = routes[0]->berths[0].spot;
  g_autofree PolSpot *goals = g_new(PolSpot, fan->len);
  g_autoptr(PolSpread) spread = NULL;

  for (guint i = 0; i < fan->len; i++)
    goals[i] = routes[i]->berths[1].spot;
  if (fan->len > FEW_GOALS)
    spread = pol_spread_new(searching->problem, start, goals, fan->len, INFINITY,
                            searching->cancellable);
  for (guint i = 0; i < fan->len && !g_cancellable_is_cancelled(searching->cancellable); i++) {
    PolLinkRoute *route = routes[i];

    route->corridor = spread != NULL ? pol_spread_trace(spread, goals[i]) : NULL;
    route->arrived = route->corridor != NULL;
    /* If a current stops her, this also shows where. */
    if (!route->arrived)
      route->corridor =
          pol_search(searching->problem, start, goals[i], &route->arrived, searching->cancellable);
  }
}

static void
clear_route(gpointer route)
{
  g_clear_pointer(&((PolLinkRoute *)route)->corridor, g_array_unref);
}

GArray *
pol_links_search(const PolProblem *problem, const PolRequest *request, const GArray *links,
                 GCancellable *cancellable)
{
  g_autoptr(GArray) routes = g_array_new(FALSE, FALSE, sizeof(PolLinkRoute));
  g_autoptr(GPtrArray) fans = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  Searching searching = {problem, request, NULL, fans, cancellable};

  g_array_set_clear_func(routes, clear_route);
  for (guint i = 0; i < links->len; i++) {
    PolLinkRoute route = {g_array_index(links, PolLink, i), .twin = POL_NONE};

    g_array_append_val(routes, route);
  }
  searching.routes = (PolLinkRoute *)routes->data;
  pol_parallel_for(routes->len, find_berths, &searching);
  if (is_reversible(problem->fairway))
    pair_twins(searching.routes, routes->len, request->waypoints->len);
  for (guint i = 0; i < routes->len; i++)
    if (searching.routes[i].n_connected == 2 && searching.routes[i].twin == POL_NONE)
      join_fan(fans, &searching.routes[i]);
  pol_parallel_for(fans->len, search_fan, &searching);
  return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&routes);
}

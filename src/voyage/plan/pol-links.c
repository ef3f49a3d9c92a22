#include "voyage/plan/pol-links.h"

#include "base/pol-parallel.h"
#include "geo/pol-geodesic.h"
#include "route/static/pol-search.h"
#include "route/static/pol-spread.h"
#include "route/timed/pol-time-price.h"

/* Up to this many goals, searches that are guided to each cost less than one that is not. */
#define FEW_GOALS 3

typedef struct {
  const PolProblem *problem;
  const PolRequest *request;
  PolLinkRoute *routes;
  GPtrArray *fans; /* each a GPtrArray of the routes that share a start */
  double until;
  PolRaceOdds odds;
  GCancellable *cancellable;
} Searching;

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

/* Numbers the waypoints from 1, each the furthest from those that are left. If a pair is searched
 * from the earlier of the two, only the first few searches must spread far. */
static guint *
rank_places(const PolRequest *request)
{
  guint n = request->waypoints->len;
  guint *ranks = g_new0(guint, n);
  g_autofree double *sums_m = g_new0(double, n);

  for (guint pair = 0; pair < n * n; pair++)
    sums_m[pair / n] += pol_geodesic_distance_m(pol_request_get_position(request, pair / n),
                                                pol_request_get_position(request, pair % n));
  for (guint rank = 1; rank <= n; rank++) {
    guint furthest = 0;

    for (guint i = 0; i < n; i++)
      furthest = sums_m[i] > sums_m[furthest] ? i : furthest;
    ranks[furthest] = rank;
    sums_m[furthest] = -INFINITY;
    for (guint i = 0; i < n; i++)
      sums_m[i] -= pol_geodesic_distance_m(pol_request_get_position(request, i),
                                           pol_request_get_position(request, furthest));
  }
  return ranks;
}

static void
pair_twins(PolLinkRoute *routes, guint n_routes, const PolRequest *request)
{
  guint n = request->waypoints->len;
  /* For each pair of places, one more than its index. */
  g_autofree guint *seen = g_new0(guint, n * n);
  g_autofree guint *ranks = NULL;

  for (guint i = 0; i < n_routes; i++) {
    PolLinkRoute *route = &routes[i];
    guint back = seen[route->link.to * n + route->link.from];

    if (route->n_connected < 2)
      continue;
    seen[route->link.from * n + route->link.to] = i + 1;
    if (back-- == 0 || !is_same_berth(&routes[back].berths[0], &route->berths[1]) ||
        !is_same_berth(&routes[back].berths[1], &route->berths[0]))
      continue;
    ranks = ranks != NULL ? ranks : rank_places(request);
    if (ranks[route->link.from] > ranks[route->link.to])
      route->twin = back;
    else
      routes[back].twin = i;
  }
}

/* A waypoint on a spit may be moved to either side, so one source may have several starts. */
static gboolean
share_start(const PolLinkRoute *a, const PolLinkRoute *b)
{
  return a->link.from == b->link.from && is_same_berth(&a->berths[0], &b->berths[0]);
}

static void
join_fan(GPtrArray *fans, PolLinkRoute *route)
{
  guint i = 0;

  while (i < fans->len && !share_start(g_ptr_array_index((GPtrArray *)fans->pdata[i], 0), route))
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
      route->corridor = pol_search(searching->problem, start, goals[i], &route->arrived, NULL,
                                   searching->cancellable);
    if (route->corridor != NULL)
      route->price = pol_corridor_price(
          searching->problem, (const PolCrossing *)route->corridor->data, route->corridor->len);
  }
}

static void
search_fan_by_clock(guint index, gpointer data)
{
  const Searching *searching = data;
  const PolRequest *request = searching->request;
  const GPtrArray *fan = searching->fans->pdata[index];
  PolLinkRoute **routes = (PolLinkRoute **)fan->pdata;
  PolTerminus start = pol_berth_get_terminus(&routes[0]->berths[0], request, routes[0]->link.from);
  g_autofree PolTerminus *goals = g_new(PolTerminus, fan->len);
  g_autofree PolTimedRoute **found = g_new0(PolTimedRoute *, fan->len);
  PolProblem fastest = pol_problem_get_fastest(searching->problem);
  guint n_together = fan->len > FEW_GOALS ? fan->len : 1;

  for (guint i = 0; i < fan->len; i++)
    goals[i] = pol_berth_get_terminus(&routes[i]->berths[1], request, routes[i]->link.to);
  for (guint first = 0; first < fan->len; first += n_together) {
    g_autoptr(PolTimedSearch) search =
        pol_timed_search_new(&fastest, &start, (double)pol_request_get_departure(request),
                             searching->until, &goals[first], n_together, searching->cancellable);

    for (guint i = 0; search != NULL && i < n_together; i++)
      found[first + i] = pol_timed_search_get_route(search, i);
    g_clear_pointer(&search, pol_timed_search_free);
    pol_time_price_search(searching->problem, &found[first], n_together, searching->until,
                          (PolRace){searching->odds}, searching->cancellable);
  }
  for (guint i = 0; i < fan->len; i++) {
    if (found[i] == NULL)
      continue;
    routes[i]->timed = found[i];
    routes[i]->corridor = g_array_ref(found[i]->corridor);
    routes[i]->arrived = found[i]->arrived;
    routes[i]->price = found[i]->price;
  }
}

static void
clear_route(gpointer data)
{
  PolLinkRoute *route = data;

  g_clear_pointer(&route->corridor, g_array_unref);
  g_clear_pointer(&route->timed, pol_timed_route_free);
}

GArray *
pol_links_search(const PolProblem *problem, const PolRequest *request, const GArray *links,
                 double until, PolRaceOdds odds, GCancellable *cancellable)
{
  g_autoptr(GArray) routes = g_array_new(FALSE, FALSE, sizeof(PolLinkRoute));
  g_autoptr(GPtrArray) fans = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  Searching searching = {problem, request, NULL, fans, until, odds, cancellable};

  g_array_set_clear_func(routes, clear_route);
  for (guint i = 0; i < links->len; i++) {
    PolLinkRoute route = {g_array_index(links, PolLink, i), .twin = POL_NONE};

    g_array_append_val(routes, route);
  }
  searching.routes = (PolLinkRoute *)routes->data;
  pol_parallel_for(routes->len, find_berths, &searching);
  if (problem->rate_cache == NULL && pol_fairway_is_reversible(problem->fairway))
    pair_twins(searching.routes, routes->len, request);
  for (guint i = 0; i < routes->len; i++)
    if (searching.routes[i].n_connected == 2 && searching.routes[i].twin == POL_NONE)
      join_fan(fans, &searching.routes[i]);
  pol_parallel_for(fans->len, problem->rate_cache != NULL ? search_fan_by_clock : search_fan,
                   &searching);
  return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&routes);
}

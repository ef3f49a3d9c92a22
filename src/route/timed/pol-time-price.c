#include "route/timed/pol-time-price.h"

#include "route/timed/pol-sail.h"

/* Haste adds so many times the mean price of a second to every second. The first stands for the
 * fastest route, and the last for none. */
static const double HASTES[] = {32, 8, 2, 0.5, 0.125, 0.008};

/* A search has lost a race if its route passes up this share of its price in order to be early. */
#define REGRET 0.005

#define N_BISECTIONS 3

static const PolWeights BY_TIME = {.per_s = 1};

PolProblem
pol_problem_get_fastest(const PolProblem *problem)
{
  PolProblem fastest = *problem;

  fastest.weights = BY_TIME;
  return fastest;
}

typedef struct {
  const PolProblem *problem;
  GPtrArray *routes;  /* that have arrived */
  GPtrArray *fastest; /* copies of what those were at first */
  double until;
  GCancellable *cancellable;
  double second; /* its mean price on them */
} Pricing;

static void
swap_routes(PolTimedRoute *a, PolTimedRoute *b)
{
  PolTimedRoute kept = *a;

  *a = *b;
  *b = kept;
}

/* Returns whether the search would have lost a race without the routes before. */
static gboolean
search_along(const Pricing *pricing, const PolProblem *problem)
{
  g_autoptr(PolTimedSearch) search =
      pol_timed_search_along(problem, pricing->routes, pricing->until, pricing->cancellable);
  gboolean lost = FALSE;

  for (guint i = 0; search != NULL && i < pricing->routes->len; i++) {
    g_autoptr(PolTimedRoute) found = pol_timed_search_get_route(search, i);
    PolTimedRoute *route = pricing->routes->pdata[i];

    if (found != NULL && found->arrived) {
      swap_routes(route, found);
      lost |= route->regret > REGRET * route->price;
    }
  }
  return lost;
}

static gboolean
search_in_haste(const Pricing *pricing, double haste)
{
  PolProblem hasty = *pricing->problem;

  hasty.weights.per_s += haste * pricing->second;
  hasty.prompt = TRUE;
  return search_along(pricing, &hasty);
}

/* The cheapest way to win a race is with the least haste that does. Returns that. */
static double
bisect(const Pricing *pricing, double winning, double losing)
{
  for (int i = 0; i < N_BISECTIONS; i++) {
    double haste = sqrt(winning * losing);

    *(search_in_haste(pricing, haste) ? &losing : &winning) = haste;
  }
  return winning;
}

/* Only by risk is one second ever worth many of another. */
static gsize
get_first_haste(const Pricing *pricing)
{
  return pricing->problem->weights.per_risk_s > 0 ? 1 : 2;
}

/* Less haste than is in the price of a wait changes little. */
static gboolean
is_no_haste(const Pricing *pricing, gsize index)
{
  return index + 1 >= G_N_ELEMENTS(HASTES) ||
         HASTES[index] < pol_wait_price(pricing->problem, 1) / pricing->second;
}

static void
start_again(const Pricing *pricing)
{
  for (guint i = 0; i < pricing->routes->len; i++) {
    g_autoptr(PolTimedRoute) fastest = pol_timed_route_copy(pricing->fastest->pdata[i]);

    swap_routes(fastest, pricing->routes->pdata[i]);
  }
}

/* Takes all the hastes in turn. Returns the least that wins the first race; 0 if there is none. */
static double
step_down(const Pricing *pricing)
{
  double winning = 0;

  for (gsize i = get_first_haste(pricing); TRUE; i++) {
    gboolean is_last = is_no_haste(pricing, i);
    gboolean lost =
        is_last ? search_along(pricing, pricing->problem) : search_in_haste(pricing, HASTES[i]);

    if (lost && winning == 0) {
      winning = bisect(pricing, HASTES[i - 1], HASTES[i]);
      if (is_last)
        search_along(pricing, pricing->problem);
    }
    if (is_last)
      return winning;
  }
}

/* There is seldom a race, which long steps show as well as short ones. Returns whether there is one
 * that is worth winning. */
static gboolean
look_for_race(const Pricing *pricing, PolRace *race)
{
  gboolean lost = FALSE;

  for (gsize i = get_first_haste(pricing) + 1;
       race->odds == POL_RACE_UNKNOWN && !lost && !is_no_haste(pricing, i); i += 2)
    lost = search_in_haste(pricing, HASTES[i]);
  if (!lost || race->limit > 0)
    lost |= search_along(pricing, pricing->problem);
  race->odds = lost ? POL_RACE_LIKELY : race->odds;
  return lost && !(race->limit > 0 &&
                   ((const PolTimedRoute *)pricing->routes->pdata[0])->price > race->limit);
}

/* Returns whether @haste still wins. */
static gboolean
race_as_before(const Pricing *pricing, double haste)
{
  if (search_in_haste(pricing, haste) && haste < HASTES[get_first_haste(pricing) - 1])
    return FALSE;
  search_along(pricing, pricing->problem);
  return TRUE;
}

static void
price_routes(const Pricing *pricing, PolRace *race)
{
  if (race->haste > 0 ? race_as_before(pricing, race->haste)
                      : race->odds != POL_RACE_LIKELY && !look_for_race(pricing, race))
    return;
  start_again(pricing);
  race->haste = step_down(pricing);
  race->odds = race->haste > 0 ? POL_RACE_LIKELY : POL_RACE_UNKNOWN;
}

PolRace
pol_time_price_search(const PolProblem *problem, PolTimedRoute **routes, guint n, double until,
                      PolRace race, GCancellable *cancellable)
{
  g_autoptr(GPtrArray) arrived = g_ptr_array_new();
  g_autoptr(GPtrArray) fastest =
      g_ptr_array_new_with_free_func((GDestroyNotify)pol_timed_route_free);
  Pricing pricing = {problem, arrived, fastest, until, cancellable};

  if (pol_weights_equal(&problem->weights, &BY_TIME))
    return race;
  for (guint i = 0; i < n; i++) {
    if (routes[i] != NULL && routes[i]->arrived) {
      g_ptr_array_add(arrived, routes[i]);
      g_ptr_array_add(fastest, pol_timed_route_copy(routes[i]));
    }
  }
  for (guint i = 0; i < arrived->len; i++)
    pricing.second += pol_timed_route_price_second(arrived->pdata[i], problem) / arrived->len;
  /* Otherwise there is no route, or none with any length. */
  if (pricing.second > 0)
    price_routes(&pricing, &race);
  return race;
}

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
  GPtrArray *routes; /* that have arrived */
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

/* The cheapest way to win a race is with the least haste that does. */
static void
bisect(const Pricing *pricing, double winning, double losing)
{
  for (int i = 0; i < N_BISECTIONS; i++) {
    double haste = sqrt(winning * losing);

    *(search_in_haste(pricing, haste) ? &losing : &winning) = haste;
  }
}

/* Takes every @stride-th of the hastes. If that is all of them, it finds the least that wins a
 * race; otherwise it stops at one. Returns whether there is one. */
static gboolean
step_down(const Pricing *pricing, gsize stride)
{
  /* Less haste than is in the price of a wait changes little. */
  double least = pol_wait_price(pricing->problem, 1) / pricing->second;
  /* Only by risk is one second ever worth many of another. */
  gsize first = pricing->problem->weights.per_risk_s > 0 ? 1 : 2;
  gboolean has_raced = FALSE;

  for (gsize i = first + stride - 1; TRUE; i += stride) {
    gboolean is_last = i + 1 >= G_N_ELEMENTS(HASTES) || HASTES[i] < least;
    gboolean lost =
        is_last ? search_along(pricing, pricing->problem) : search_in_haste(pricing, HASTES[i]);

    if (lost && stride > 1)
      return TRUE;
    if (lost && !has_raced) {
      has_raced = TRUE;
      bisect(pricing, HASTES[i - 1], HASTES[i]);
      if (is_last)
        search_along(pricing, pricing->problem);
    }
    if (is_last)
      return has_raced;
  }
}

/* There is seldom a race, which long steps show as well as short ones. */
static gboolean
price_routes(const Pricing *pricing, PolRace race)
{
  guint n = pricing->routes->len;
  g_autofree PolTimedRoute **fastest = g_new(PolTimedRoute *, n);
  gboolean has_race = race == POL_RACE_LIKELY;

  for (guint i = 0; i < n; i++)
    fastest[i] = pol_timed_route_copy(pricing->routes->pdata[i]);
  if (!has_race)
    has_race = step_down(pricing, race == POL_RACE_UNLIKELY ? G_N_ELEMENTS(HASTES) : 2);
  for (guint i = 0; i < n; i++) {
    if (has_race)
      swap_routes(fastest[i], pricing->routes->pdata[i]);
    pol_timed_route_free(fastest[i]);
  }
  return has_race && step_down(pricing, 1);
}

gboolean
pol_time_price_search(const PolProblem *problem, PolTimedRoute **routes, guint n, double until,
                      PolRace race, GCancellable *cancellable)
{
  g_autoptr(GPtrArray) arrived = g_ptr_array_new();
  Pricing pricing = {problem, arrived, until, cancellable};

  for (guint i = 0; i < n; i++)
    if (routes[i] != NULL && routes[i]->arrived)
      g_ptr_array_add(arrived, routes[i]);
  if (pol_weights_equal(&problem->weights, &BY_TIME))
    return FALSE;
  for (guint i = 0; i < arrived->len; i++)
    pricing.second += pol_timed_route_price_second(arrived->pdata[i], problem) / arrived->len;
  /* Otherwise there is no route, or none with any length. */
  return pricing.second > 0 && price_routes(&pricing, race);
}

/* The search through changing conditions: A* over points on the sides, each reached at a time.
 * She may wait for closed water to open, or for easier conditions. The problem must have a
 * rate cache. */
#pragma once

#include <gio/gio.h>

#include "route/pol-corridor.h"
#include "route/timed/pol-terminus.h"

/* When she is at a crossing. The two differ if she waits there, or stays at the end. */
typedef struct {
  double arrive;
  double leave;
} PolPassing;

typedef struct {
  GArray *corridor;
  GArray *passings; /* of PolPassing, one for each crossing */
  double price;
  gboolean arrived; /* if not, it ends as near to the goal as she can get */
  double regret;    /* the most that a cheaper way to any of its points would have saved there */
  PolStay stay;     /* at its goal */
} PolTimedRoute;

/* The copy shares its arrays, which must not be changed. */
PolTimedRoute *pol_timed_route_copy(const PolTimedRoute *route);
void pol_timed_route_free(PolTimedRoute *route);

/* The mean price of a second under way, by @problem's weights. */
double pol_timed_route_price_second(const PolTimedRoute *route, const PolProblem *problem);

/* A route is clear although she be this much later than the search reckons, after @elapsed_s. */
static inline double
pol_timed_get_leeway_s(const PolProblem *problem, double elapsed_s)
{
  return 600 + (0.003 + problem->doubt) * elapsed_s;
}

typedef struct _PolTimedSearch PolTimedSearch;

/* Searches from @start at the time @depart, until all @goals are reached or there is nowhere left
 * to go before @until, which may be infinite. NULL if cancelled. Borrows @problem.
 * Ends are moved soundly only by time or fuel; for other weights see pol_time_price_search(). */
PolTimedSearch *pol_timed_search_new(const PolProblem *problem, const PolTerminus *start,
                                     double depart, double until, const PolTerminus *goals,
                                     guint n_goals, GCancellable *cancellable);

/* The same between exactly the ends of @routes (of PolTimedRoute), and from all points along them.
 * They have arrived, in the same fairway and from one departure. */
PolTimedSearch *pol_timed_search_along(const PolProblem *problem, const GPtrArray *routes,
                                       double until, GCancellable *cancellable);
void pol_timed_search_free(PolTimedSearch *search);

/* NULL if she cannot even set out. */
PolTimedRoute *pol_timed_search_get_route(const PolTimedSearch *search, guint goal);

/* Both, for one goal. */
PolTimedRoute *pol_timed_search(const PolProblem *problem, const PolTerminus ends[2], double depart,
                                double until, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolTimedRoute, pol_timed_route_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolTimedSearch, pol_timed_search_free)

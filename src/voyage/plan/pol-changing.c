#include "voyage/plan/pol-changing.h"

#include "geo/pol-geodesic.h"
#include "voyage/plan/pol-berth.h"
#include "voyage/plan/pol-passage-work.h"
#include "voyage/plan/pol-solver.h"
#include "voyage/report/pol-refusal.h"
#include "voyage/report/pol-report.h"

/* If the data's own pixels make her too late for a race that the search has won by its cells'
 * means, the passage is planned again as if she might be so much slower. */
static const double DOUBTS[] = {0.02, 0.06, 0.2};

/* How far she gets. */
typedef struct {
  gboolean sets_out; /* as far as is known */
  PolPosition position;
  PolTime time;
} Furthest;

/* Moves @solver to a fairway of @kind. NULL unless she arrives. */
static PolSection *
search(PolPassage *passage, PolSolver *solver, PolFairwayKind kind, Furthest *furthest)
{
  g_autoptr(PolSection) section = NULL;
  const PolTimedRoute *route;
  PolBerth berths[2];

  solver->problem.fairway = pol_plan_cache_get_fairway(solver->cache, kind, &passage->timings);
  passage->waters = solver->problem.fairway->waters;
  *furthest = (Furthest){TRUE, pol_request_get_position(passage->request, 0), passage->depart};
  if (pol_berths_find(solver->problem.fairway, passage->request, berths) < 2)
    return NULL;
  section = pol_section_new(berths[0], berths[1]);
  pol_solver_search(solver, section, NULL);
  route = section->timed;
  furthest->sets_out = route != NULL;
  if (route == NULL)
    return NULL;
  furthest->position = pol_mercator_to_position(
      g_array_index(route->corridor, PolCrossing, route->corridor->len - 1).point);
  furthest->time =
      (PolTime)g_array_index(route->passings, PolPassing, route->passings->len - 1).arrive;
  return section->arrived ? g_steal_pointer(&section) : NULL;
}

/* Returns a passage that has no legs if there is no route within @horizon. Uses @known, if it is
 * not NULL, in place of new plan cache. If its route fails the check, sets @faulty to that. */
static PolPassage *
plan_within(const PolRequest *request, const PolHorizon *horizon, PolPlanCache *known,
            const PolPlanOptions *options, Furthest *furthest, PolPassage **faulty, GError **error)
{
  gint64 began_us = g_get_monotonic_time();
  g_autoptr(PolPassage) passage = pol_passage_new(request);
  g_autoptr(PolSection) section = NULL;
  GCancellable *cancellable = options->cancellable;
  GError *failure = NULL;
  PolSolver solver;

  passage->timeline = pol_timeline_ref(horizon->timeline);
  passage->work->cache =
      known != NULL
          ? pol_plan_cache_ref(known)
          : pol_plan_cache_new(request, NULL, horizon, pol_passage_get_cache(options->forerunner),
                               &passage->timings, cancellable, &failure);
  *furthest = (Furthest){TRUE};
  if (failure != NULL) {
    g_propagate_error(error, failure);
    return NULL;
  }
  if (passage->work->cache == NULL)
    return g_steal_pointer(&passage);
  solver = pol_solver_make(passage->work->cache, NULL, passage->request, cancellable);
  solver.until = horizon->until;
  if (pol_plan_cache_is_near(passage->work->cache, request))
    section = search(passage, &solver, POL_FAIRWAY_NEAR, furthest);
  if (section == NULL)
    section = search(passage, &solver, POL_FAIRWAY_WHOLE, furthest);
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  passage->timings.search_ms = pol_elapsed_ms(began_us) - passage->timings.mesh_ms;
  began_us = g_get_monotonic_time();
  if (section != NULL) {
    pol_solver_finish(&solver, section, NULL);
    g_ptr_array_add(passage->work->sections, g_steal_pointer(&section));
  }
  if (!pol_report_sections(passage, &solver.problem, error)) {
    *faulty = g_steal_pointer(&passage);
    return NULL;
  }
  passage->timings.smooth_ms = pol_elapsed_ms(began_us);
  return g_steal_pointer(&passage);
}

/* The obstacle on the day that she leaves, or on the last, or on the one after she has got
 * furthest. Returns @passage, refused, if there is none on any. */
static PolPassage *
explain(PolPassage *passage, Furthest furthest, const PolPlanOptions *options, PolPlanFunc frozen,
        GError **error)
{
  PolTimeline *timeline = options->timeline;
  guint final = pol_timeline_find_last_in_sight(timeline, passage->depart);
  PolTime last = pol_timeline_get_start(timeline, final);
  PolTime times[] = {
      passage->depart, last,
      pol_timeline_get_start(timeline, MIN(pol_timeline_find(timeline, furthest.time) + 1, final))};
  g_autoptr(PolRequest) request = pol_request_copy(passage->request);

  for (guint i = 0; i < G_N_ELEMENTS(times); i++) {
    g_autoptr(PolPassage) still = NULL;

    request->settings.depart = times[i];
    still = frozen(request, &(PolPlanOptions){.cancellable = options->cancellable}, error);
    if (still != NULL && still->refusal != NULL && furthest.sets_out)
      pol_refusal_add_dates(still, request->settings.depart, last);
    if (still == NULL || still->refusal != NULL)
      return g_steal_pointer(&still);
  }
  pol_refuse_overtaken(passage, 1, furthest.position);
  return pol_passage_ref(passage);
}

/* NULL if a new one has to be made. */
static PolPlanCache *
find_known(const PolRequest *request, const PolPlanOptions *options)
{
  PolPlanCache *known = options->earlier != NULL ? options->earlier->work->cache : NULL;

  if (known == NULL || known->horizon.timeline != options->timeline ||
      pol_request_get_waypoint(known->basis, 1)->stay_s !=
          pol_request_get_waypoint(request, 1)->stay_s ||
      pol_request_get_waypoint(known->basis, 1)->earliest !=
          pol_request_get_waypoint(request, 1)->earliest)
    return NULL;
  if (options->quick)
    return pol_plan_cache_follow(known, request, &(PolTimings){0}, options->cancellable, NULL);
  return pol_plan_cache_serves(known, request) ? pol_plan_cache_ref(known) : NULL;
}

static PolPassage *
plan_ever_further(const PolRequest *request, const PolPlanOptions *options, PolPlanFunc frozen,
                  PolPassage **faulty, GError **error)
{
  PolTime depart = pol_request_get_departure(request);
  g_autoptr(PolPlanCache) kept = find_known(request, options);
  PolPlanCache *known = kept;
  PolHorizon horizon =
      pol_horizon_guess(options->timeline, depart, &request->ship,
                        pol_geodesic_distance_m(pol_request_get_position(request, 0),
                                                pol_request_get_position(request, 1)));

  if (known != NULL)
    horizon.until = MAX(horizon.until, known->horizon.until);
  if (pol_passage_get_cache(options->forerunner) != NULL)
    horizon.until = MAX(horizon.until, options->forerunner->work->cache->horizon.until);
  for (;; known = NULL) {
    Furthest furthest;
    g_autoptr(PolPassage) passage =
        plan_within(request, &horizon, known, options, &furthest, faulty, error);

    if (passage == NULL || passage->legs->len > 0)
      return g_steal_pointer(&passage);
    /* A dragged waypoint's mesh was made for another place, so one of its own is tried first. */
    if (known != NULL && options->quick)
      continue;
    if (pol_request_is_bounded(request) &&
        (horizon.until >= (double)request->hints.due || !furthest.sets_out)) {
      pol_refuse_overtaken(passage, 1, furthest.position);
      return g_steal_pointer(&passage);
    }
    if (isinf(horizon.until) || !furthest.sets_out)
      return explain(passage, furthest, options, frozen, error);
    horizon = pol_horizon_widen(horizon, depart);
  }
}

PolPassage *
pol_changing_plan(const PolRequest *request, const PolPlanOptions *options, PolPlanFunc frozen,
                  GError **error)
{
  g_autoptr(PolRequest) own = pol_request_copy(request);
  g_autoptr(PolPassage) last = NULL;
  PolPlanOptions next = *options;

  for (gsize i = 0;; i++) {
    g_autoptr(GError) failure = NULL;
    g_autoptr(PolPassage) faulty = NULL;
    PolPassage *passage = plan_ever_further(own, &next, frozen, &faulty, &failure);

    if (passage != NULL)
      return passage;
    if (faulty == NULL || i == G_N_ELEMENTS(DOUBTS)) {
      g_propagate_error(error, g_steal_pointer(&failure));
      return NULL;
    }
    own->hints.doubt = DOUBTS[i];
    g_clear_pointer(&last, pol_passage_unref);
    next.forerunner = last = g_steal_pointer(&faulty);
    next.earlier = NULL;
  }
}

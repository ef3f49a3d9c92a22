#include "voyage/plan/pol-solver.h"

#include "route/pol-trace.h"
#include "route/static/pol-mesh-optimal.h"
#include "route/static/pol-polish.h"
#include "route/static/pol-search.h"
#include "route/static/pol-splice.h"
#include "route/timed/pol-time-price.h"
#include "route/timed/pol-timed-search.h"
#include "route/timed/pol-timed-smooth.h"
#include "voyage/plan/pol-rivals.h"
#include "voyage/pol-sailing.h"

/* Points nearer together than this on the plane are one. */
#define SAME_POINT 1e-9

/* Up to the first of these times the price of its strip's line, a route would gain less by
 * polishing than it loses by thinning. Over the second, other water may hold a better one. */
#define POLISHED 1.003
#define DOUBTFUL 1.0075

/* In a strip only the open water needs smoothing, and after so many iterations it is within the
 * thinning. */
#define STRIP_ITERATIONS 4

struct PolSolverMethods {
  void (*search)(const PolSolver *solver, PolSection *section, const PolWatcher *watcher);
  void (*finish)(const PolSolver *solver, PolSection *section, const PolWatcher *watcher);
};

PolSection *
pol_section_new(PolBerth start, PolBerth goal)
{
  return g_memdup2(&(PolSection){start, goal}, sizeof(PolSection));
}

void
pol_section_free(PolSection *section)
{
  g_clear_pointer(&section->corridor, g_array_unref);
  g_clear_pointer(&section->timed, pol_timed_route_free);
  g_clear_pointer(&section->fastest, pol_timed_route_free);
  g_clear_pointer(&section->points, g_array_unref);
  g_clear_pointer(&section->holds, g_array_unref);
  g_clear_pointer(&section->mesh_optimal, g_array_unref);
  g_free(section);
}

static gboolean
is_same_place(PolBerth a, PolBerth b)
{
  return a.spot.point.x == b.spot.point.x && a.spot.point.y == b.spot.point.y;
}

void
pol_section_reuse(PolSection *section, const GPtrArray *earlier)
{
  for (guint i = 0; i < earlier->len; i++) {
    const PolSection *other = earlier->pdata[i];

    if (!other->defeats_rival && is_same_place(other->start, section->start) &&
        is_same_place(other->goal, section->goal)) {
      *section = *other;
      g_array_ref(section->points);
      if (section->mesh_optimal != NULL)
        g_array_ref(section->mesh_optimal);
      return;
    }
  }
}

void
pol_track_append(GArray *track, const GArray *points)
{
  for (guint i = track->len > 0; i < points->len; i++) {
    PolPosition position = pol_mercator_to_position(g_array_index(points, PolPoint, i));

    g_array_append_val(track, position);
  }
}

static GArray *
find_mesh_optimal(const PolSolver *solver, const PolSection *section)
{
  const PolFairway *fairway =
      pol_plan_cache_get_fairway(solver->cache, POL_FAIRWAY_UNDIVIDED, &(PolTimings){0});

  return pol_mesh_optimal_find(&(PolProblem){fairway, solver->problem.weights},
                               pol_fairway_find_spot(fairway, section->start.spot.point),
                               pol_fairway_find_spot(fairway, section->goal.spot.point),
                               solver->cancellable);
}

static void
follow_centres(PolSection *section)
{
  section->arrived = section->mesh_optimal != NULL;
  if (section->arrived) {
    section->points = g_array_copy(section->mesh_optimal);
    pol_thin_straights(section->points);
  } else {
    section->points = g_array_new(FALSE, FALSE, sizeof(PolPoint));
    g_array_append_val(section->points, section->start.spot.point);
  }
}

/* The scout's corridor for @section, in the solver's fairway; NULL if it has to be searched for. */
static GArray *
recall(const PolSolver *solver, const PolSection *section, const PolWeights *weights,
       const PolTrial **trial)
{
  const PolMesher *mesher = &solver->cache->mesher;

  *trial =
      pol_mesher_find_trial(mesher, weights, section->start.spot.point, section->goal.spot.point);
  return *trial != NULL
             ? pol_corridor_carry((*trial)->corridor, mesher->tried, solver->problem.fairway)
             : NULL;
}

static void
find_corridor(const PolSolver *solver, PolSection *section, GArray *steps)
{
  const PolTrial *trial;
  g_autoptr(GArray) known = recall(solver, section, &solver->problem.weights, &trial);
  g_autoptr(GArray) found = NULL;

  section->arrived = TRUE;
  if (known == NULL || steps != NULL)
    found = pol_search(&solver->problem, section->start.spot, section->goal.spot, &section->arrived,
                       steps, solver->cancellable);
  section->corridor = known != NULL ? g_steal_pointer(&known) : g_steal_pointer(&found);
  section->arrived &= section->corridor != NULL;
}

/* Only the full search can tell a current that stops her from a gap that the rival misses. */
static void
ask_rival(const PolSolver *solver, PolSection *section)
{
  section->points = pol_rival_find(solver->request->settings.method, &solver->problem,
                                   section->corridor, &section->grid_spacing, solver->cancellable);
  section->defeats_rival = section->points == NULL;
  if (section->points != NULL)
    g_clear_pointer(&section->corridor, g_array_unref);
}

static void
search_still(const PolSolver *solver, PolSection *section, const PolWatcher *watcher)
{
  PolMethod method = solver->request->settings.method;

  if (method == POL_METHOD_MESH_OPTIMAL || solver->request->settings.with_mesh_optimal)
    section->mesh_optimal = find_mesh_optimal(solver, section);
  if (method == POL_METHOD_MESH_OPTIMAL) {
    follow_centres(section);
  } else {
    find_corridor(solver, section, watcher->search_steps);
    if (method != POL_METHOD_BEST && section->arrived)
      ask_rival(solver, section);
  }
}

/* The one between the waypoints of @section, or NULL. */
static const PolStrip *
find_strip(const PolSolver *solver, const PolSection *section)
{
  const PolBand *band = solver->cache->mesher.band;

  for (guint i = 0; band != NULL && i + 1 < band->request->waypoints->len; i++) {
    const PolStrip *strip = pol_band_get_strip(band, i, &solver->problem.weights);

    if (strip != NULL &&
        pol_strip_joins(strip, section->start.spot.point, section->goal.spot.point,
                        1 + 1.01 * MAX(section->start.moved_m, section->goal.moved_m)))
      return strip;
  }
  return NULL;
}

/* A strip's line is the best by the pixels already. The smoothed route is truer in open water, and
 * clear where the line is not. */
static void
polish_still(const PolSolver *solver, const PolStrip *strip, PolSection *section)
{
  const PolProblem *problem = &solver->problem;
  double price = strip != NULL ? pol_splice(problem, section->points, strip->points) : INFINITY;

  if (strip != NULL && price <= POLISHED * strip->price && solver->request->settings.thin_pct > 0)
    return;
  pol_polish(problem, section->points);
  /* The line zigzags from lane to lane, and thinning is what would straighten it. */
  if (strip != NULL && solver->request->settings.thin_pct == 0)
    pol_thin_kinks(problem, section->points);
  section->doubts_strip = strip != NULL && strip->is_enough &&
                          pol_trace_price_line(problem, section->points) > DOUBTFUL * strip->price;
}

static void
finish_still(const PolSolver *solver, PolSection *section, const PolWatcher *watcher)
{
  const PolProblem *problem = &solver->problem;
  const PolSettings *settings = &solver->request->settings;
  g_autoptr(GArray) corridor = g_steal_pointer(&section->corridor);
  const PolStrip *strip = section->arrived ? find_strip(solver, section) : NULL;
  guint max_iterations = strip != NULL && strip->is_enough && settings->thin_pct > 0
                             ? MIN(settings->max_iterations, STRIP_ITERATIONS)
                             : settings->max_iterations;

  section->n_iterations =
      pol_smooth(problem, corridor, max_iterations, watcher->smoothed, watcher->data);
  section->points = pol_corridor_to_points(corridor);
  if (settings->max_iterations > 0 && solver->cache->sea != NULL)
    polish_still(solver, strip, section);
  pol_thin_straights(section->points);
  if (watcher->thinned != NULL)
    watcher->thinned(section->points, NAN, watcher->data);
  if (settings->thin_pct > 0 || settings->turn_penalty_s > 0)
    pol_thin(problem, section->points, settings->thin_pct / 100,
             pol_price_open_water(problem, settings->turn_penalty_s), watcher->thinned,
             watcher->data);
}

static PolTimedRoute *
recall_timed(const PolSolver *solver, const PolSection *section, const PolWeights *weights)
{
  const PolTrial *trial = NULL;
  GArray *corridor = solver->until == solver->cache->horizon.until &&
                             pol_plan_cache_serves(solver->cache, solver->request)
                         ? recall(solver, section, weights, &trial)
                         : NULL;

  return corridor != NULL
             ? g_memdup2(
                   &(PolTimedRoute){
                       corridor, g_array_ref(trial->passings), trial->price, TRUE,
                       .stay = pol_waypoint_get_stay(pol_request_get_waypoint(solver->request, 1))},
                   sizeof(PolTimedRoute))
             : NULL;
}

static PolRace
recall_race(const PolSolver *solver)
{
  const PolBand *band = solver->cache->mesher.band;
  const PolBandRoute *route = band != NULL && pol_plan_cache_serves(solver->cache, solver->request)
                                  ? pol_band_get_route(band, 0, &solver->problem.weights)
                                  : NULL;

  return (PolRace){.haste = route != NULL ? route->race.haste : 0};
}

static void
search_timed(const PolSolver *solver, PolSection *section, const PolWatcher *watcher)
{
  const PolRequest *request = solver->request;
  PolProblem hasty = pol_problem_get_fastest(&solver->problem);
  PolTerminus ends[] = {pol_berth_get_terminus(&section->start, request, 0),
                        pol_berth_get_terminus(&section->goal, request, 1)};
  g_autoptr(PolTimedRoute) fastest = recall_timed(solver, section, &hasty.weights);

  if (fastest == NULL)
    fastest = pol_timed_search(&hasty, ends, (double)pol_request_get_departure(request),
                               solver->until, solver->cancellable);
  if (fastest == NULL)
    return;
  section->timed = recall_timed(solver, section, &solver->problem.weights);
  if (section->timed == NULL) {
    section->timed = pol_timed_route_copy(fastest);
    pol_time_price_search(&solver->problem, &section->timed, 1,
                          pol_request_limit_time(request, solver->until), recall_race(solver),
                          solver->cancellable);
  }
  section->arrived = section->timed->arrived;
  if (fastest->arrived && !pol_weights_equal(&hasty.weights, &solver->problem.weights))
    section->fastest = g_steal_pointer(&fastest);
}

static void
finish_timed(const PolSolver *solver, PolSection *section, const PolWatcher *watcher)
{
  const PolSettings *settings = &solver->request->settings;
  PolFinishing finishing = {settings->max_iterations, settings->thin_pct / 100,
                            pol_price_open_water(&solver->problem, settings->turn_penalty_s),
                            pol_waypoint_get_stay(pol_request_get_waypoint(solver->request, 1))};
  g_autoptr(PolTimedRoute) route = g_steal_pointer(&section->timed);
  g_autoptr(PolTimedRoute) fastest = g_steal_pointer(&section->fastest);
  PolFinished finished = pol_timed_finish(&solver->problem, route, fastest, &finishing);
  g_autoptr(GArray) line = finished.line;
  const PolTurn *turns = (const PolTurn *)line->data;

  section->n_iterations = finished.n_iterations;
  section->points = g_array_new(FALSE, FALSE, sizeof(PolPoint));
  section->holds = g_array_new(FALSE, FALSE, sizeof(double));
  for (guint i = 0; i < line->len; i++) {
    double *hold;

    if (i == 0 || i + 1 == line->len ||
        hypot(turns[i].point.x - turns[i - 1].point.x, turns[i].point.y - turns[i - 1].point.y) >
            SAME_POINT) {
      g_array_append_vals(section->points, &turns[i].point, 1);
      g_array_append_vals(section->holds, &turns[i].hold, 1);
    }
    hold = &g_array_index(section->holds, double, section->holds->len - 1);
    *hold = MAX(*hold, turns[i].hold);
  }
}

PolSolver
pol_solver_make(PolPlanCache *cache, const PolFairway *fairway, const PolRequest *request,
                GCancellable *cancellable)
{
  static const struct PolSolverMethods still = {search_still, finish_still};
  static const struct PolSolverMethods timed = {search_timed, finish_timed};

  return (PolSolver){
      cache->rate_cache != NULL ? &timed : &still,
      {fairway,
       pol_request_get_weights(request, request->mesh != NULL ? pol_waters_get_ship(cache->whole)
                                                              : &cache->basis->ship),
       cache->rate_cache, request->hints.prompt, .doubt = request->hints.doubt},
      cache,
      request,
      cache->horizon.until,
      cancellable};
}

void
pol_solver_search(const PolSolver *solver, PolSection *section, const PolWatcher *watcher)
{
  if (section->points == NULL)
    solver->methods->search(solver, section, watcher != NULL ? watcher : &(PolWatcher){0});
}

void
pol_solver_finish(const PolSolver *solver, PolSection *section, const PolWatcher *watcher)
{
  g_autofree PolRateMemo *memo = solver->cache->sea != NULL ? pol_rate_memo_new() : NULL;
  PolSolver own = *solver;

  own.problem.memo = memo;
  own.problem.last_start = &(guint){POL_NONE};
  if (section->corridor != NULL || section->timed != NULL)
    solver->methods->finish(&own, section, watcher != NULL ? watcher : &(PolWatcher){0});
}

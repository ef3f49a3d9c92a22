#include "route/timed/pol-timed-smooth.h"

#include "route/static/pol-polish.h"
#include "route/static/pol-smooth.h"
#include "route/static/pol-thin.h"
#include "route/timed/pol-freeze.h"
#include "route/timed/pol-shelter.h"
#include "route/timed/pol-timed-thin.h"

/* A frozen cell is taken at one time, so a smoothed route may be this much dearer by the clock. */
#define TOLERANCE 0.001

/* Long legs inshore may add this share to the tolls. */
#define PILOTAGE_SHARE 0.5

/* Where polishing saves this share, the search's cells were a poor guide to when she is where, and
 * may have hidden a race with the next day's ice. The fastest route is then polished too, in ever
 * less haste. */
#define MISLED 0.01
static const double HASTES[] = {8, 2, 0.5, 0.125, 0};

/* Polishing leaves her this long to be clear of closing water, and so does thinning, besides the
 * time that it may itself cost her. */
#define SPARE_S (2 * POL_PATIENCE_S)

typedef struct {
  double slack_h;
  double haste; /* time is added to what is minimised, at this share of a second's mean price */
  gboolean smooth;
} Attempt;

static const Attempt AS_FOUND = {24};

/* Ever more cautious, for when the one before has met closed water or proved dearer. The last are
 * for a race, which frozen water does not show. */
static const Attempt ATTEMPTS[] = {{0, 0, TRUE},     {0.5, 0, TRUE}, {0, 0.1, TRUE},
                                   {0.5, 0.5, TRUE}, {2, 2, TRUE},   {4, 8, TRUE}};

typedef struct {
  const PolProblem *problem;
  const PolTimedRoute *route;
  const PolFinishing *finishing;
  GHashTable *barred; /* the cells in which attempts have come to grief */
  double second;      /* its mean price */
} Work;

static const PolPassing *
get_passing(const Work *work, guint index)
{
  return &g_array_index(work->route->passings, PolPassing, index);
}

/* Its first point replaces the last of @line, and is held until @hold. */
static void
append_piece(GArray *line, const GArray *points, double hold)
{
  g_array_set_size(line, MAX(line->len, 1) - 1);
  for (guint i = 0; i < points->len; i++) {
    PolTurn turn = {g_array_index(points, PolPoint, i), i == 0 ? hold : -INFINITY};

    if (line->len > 0)
      turn.point.x =
          pol_mercator_unwrap(turn.point.x, g_array_index(line, PolTurn, line->len - 1).point.x);
    g_array_append_val(line, turn);
  }
}

/* Adds the crossings @first to @last to @result. */
static void
add_piece(const Work *work, const Attempt *attempt, guint first, guint last, PolFinished *result)
{
  const PolFinishing *finishing = work->finishing;
  const PolPassing *start = get_passing(work, first);
  g_auto(PolFrozen) frozen = pol_freeze(work->problem, work->route, first, last,
                                        attempt->slack_h * POL_HOUR_S, work->barred);
  PolProblem still = {frozen.fairway, work->problem->weights};
  g_autoptr(GArray) points = NULL;

  still.weights.per_s += attempt->haste * work->second;
  if (attempt->smooth) {
    guint n = pol_smooth(&still, frozen.corridor, finishing->max_iterations, NULL, NULL);

    result->n_iterations = MAX(result->n_iterations, n);
  }
  points = pol_corridor_to_points(frozen.corridor);
  append_piece(result->line, points, start->leave > start->arrive ? start->leave : -INFINITY);
}

/* The places where she waits stay put. */
static PolFinished
try_attempt(const Work *work, const Attempt *attempt)
{
  PolFinished result = {g_array_new(FALSE, FALSE, sizeof(PolTurn))};
  guint n = work->route->corridor->len;

  for (guint first = 0, last = 1; last < n; last++) {
    if (last + 1 == n || get_passing(work, last)->leave > get_passing(work, last)->arrive) {
      add_piece(work, attempt, first, last, &result);
      first = last;
    }
  }
  result.sailed =
      pol_sail(work->problem, result.line, get_passing(work, 0)->arrive, work->finishing->stay);
  if (result.sailed.fault != POL_NONE)
    g_hash_table_add(work->barred, GUINT_TO_POINTER(result.sailed.fault));
  return result;
}

/* Has @other replace @result if its price is under @enough. Takes over its line. */
static gboolean
adopt(PolFinished other, double enough, PolFinished *result)
{
  gboolean better = other.sailed.price < enough;

  g_debug("Finishing by the clock: %g against %g", other.sailed.price, result->sailed.price);
  g_array_unref(better ? result->line : other.line);
  if (better)
    *result = other;
  return better;
}

typedef void (*Rework)(const PolProblem *problem, const PolFinishing *finishing, GArray *points);

static void
polish(const PolProblem *problem, const PolFinishing *finishing, GArray *points)
{
  if (finishing->max_iterations > 0)
    pol_polish(problem, points);
  pol_thin_straights(points);
}

static void
thin(const PolProblem *problem, const PolFinishing *finishing, GArray *points)
{
  pol_thin(problem, points, finishing->thin_share, finishing->turn_penalty, NULL, NULL);
}

/* Applies @func to each piece of @finished's line between the places where she waits. */
static PolFinished
rework(const Work *work, const PolFinished *finished, Rework func, double spare_s, double haste)
{
  const PolTurn *turns = (const PolTurn *)finished->line->data;
  PolFinished result = {g_array_new(FALSE, FALSE, sizeof(PolTurn)),
                        .n_iterations = finished->n_iterations};
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(PolPoint));
  PolProblem problem = *work->problem;
  double depart = get_passing(work, 0)->arrive;

  problem.spare_s = spare_s;
  problem.weights.per_s += haste * work->second;
  for (guint first = 0, last = 0; last < finished->line->len; last++) {
    g_array_append_val(points, turns[last].point);
    if (last == 0 || (last + 1 < finished->line->len && isinf(turns[last].hold)))
      continue;
    problem.time = MAX(turns[first].arrive, turns[first].hold);
    func(&problem, work->finishing, points);
    append_piece(result.line, points, turns[first].hold);
    g_array_append_val(g_array_set_size(points, 0), turns[last].point);
    first = last;
  }
  result.sailed = pol_sail(work->problem, result.line, depart, work->finishing->stay);
  return result;
}

static void
thin_by_the_clock(const Work *work, PolFinished *result)
{
  const PolFinishing *finishing = work->finishing;
  double enough = result->sailed.price * (1 + finishing->thin_share + TOLERANCE) +
                  PILOTAGE_SHARE * result->sailed.toll +
                  finishing->turn_penalty * result->line->len;
  double drift_s = finishing->thin_share * result->sailed.cost.time_s;

  if (!adopt(rework(work, result, thin, SPARE_S, 0), enough, result) &&
      !adopt(rework(work, result, thin, SPARE_S + 2 * drift_s, 0), enough, result))
    pol_timed_thin(work->problem, result, finishing);
}

static PolFinished
smooth(const Work *work)
{
  PolFinished result = try_attempt(work, &AS_FOUND);

  for (gsize i = 0; i < G_N_ELEMENTS(ATTEMPTS); i++)
    if (adopt(try_attempt(work, &ATTEMPTS[i]), result.sailed.price * (1 + TOLERANCE), &result))
      break;
  return result;
}

/* Polishes @line with the hastes from @first on, and has the best of that replace @result. */
static void
race(const Work *work, PolFinished line, gsize first, PolFinished *result)
{
  for (gsize i = first; i < G_N_ELEMENTS(HASTES); i++) {
    adopt(rework(work, &line, polish, SPARE_S, HASTES[i]), INFINITY, &line);
    adopt((PolFinished){g_array_copy(line.line), line.sailed, result->n_iterations},
          result->sailed.price, result);
  }
  g_array_unref(line.line);
}

static gboolean
meets_a_change(const Work *work)
{
  PolRateCache *rate_cache = work->problem->rate_cache;

  return pol_rate_cache_find_epoch(rate_cache, get_passing(work, 0)->arrive) !=
         pol_rate_cache_find_epoch(rate_cache,
                                   get_passing(work, work->route->passings->len - 1)->arrive);
}

PolFinished
pol_timed_finish(const PolProblem *problem, const PolTimedRoute *route,
                 const PolTimedRoute *fastest, const PolFinishing *finishing)
{
  g_autoptr(GHashTable) barred = g_hash_table_new(NULL, NULL);
  Work work = {problem, route, finishing, barred, pol_timed_route_price_second(route, problem)};
  PolFinished result = smooth(&work);
  double unpolished = result.sailed.price;

  adopt(rework(&work, &result, polish, SPARE_S, 0), unpolished * (1 + 1e-6), &result);
  if (fastest != NULL && !(result.sailed.price > (1 - MISLED) * unpolished) &&
      meets_a_change(&work)) {
    Work hasty = {problem, fastest, finishing, barred, work.second};

    race(&work, (PolFinished){g_array_copy(result.line), result.sailed}, 2, &result);
    race(&work, try_attempt(&hasty, &AS_FOUND), 0, &result);
  }
  if (isinf(result.sailed.price))
    return result;
  if (finishing->thin_share > 0 || finishing->turn_penalty > 0)
    thin_by_the_clock(&work, &result);
  result.sailed = pol_shelter(problem, result.line, result.sailed, finishing->stay);
  return result;
}

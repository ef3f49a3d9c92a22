#include "route/pol-timed-smooth.h"

#include "route/pol-freeze.h"
#include "route/pol-shelter.h"
#include "route/pol-smooth.h"
#include "route/pol-thin.h"

/* A frozen cell is taken at one time, so a smoothed route may be this much dearer by the clock. */
#define TOLERANCE 0.001

/* Ever more cautious, for when the one before has met closed water or proved dearer. */
typedef struct {
  double slack_h;
  double thin_share; /* of what is allowed */
  double haste;      /* time is added to what is minimised, at this many times its worth */
  gboolean smooth;
} Attempt;

static const Attempt ATTEMPTS[] = {
    {0, 1, 0, TRUE}, {0.5, 1, 0, TRUE},   {2, 1, 0, TRUE},   {4, 0.5, 1, TRUE},
    {8, 0, 8, TRUE}, {24, 0.1, 0, FALSE}, {24, 0, 0, FALSE},
};

typedef struct {
  const PolProblem *problem;
  const PolTimedRoute *route;
  const PolFinishing *finishing;
  GHashTable *barred; /* the cells in which attempts have come to grief */
} Work;

static const PolPassing *
get_passing(const Work *work, guint index)
{
  return &g_array_index(work->route->passings, PolPassing, index);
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
  GArray *line = result->line;
  g_autoptr(GArray) points = NULL;

  still.weights.per_s += attempt->haste * pol_wait_price(work->problem, 1);
  if (attempt->smooth) {
    guint n = pol_smooth(&still, frozen.corridor, finishing->max_iterations, NULL, NULL);

    result->n_iterations = MAX(result->n_iterations, n);
  }
  points = pol_corridor_to_points(frozen.corridor);
  pol_thin_straights(points);
  if (attempt->thin_share > 0 && (finishing->thin_share > 0 || finishing->turn_penalty > 0))
    pol_thin(&still, points, attempt->thin_share * finishing->thin_share,
             attempt->thin_share * finishing->turn_penalty);
  g_array_set_size(line, MAX(line->len, 1) - 1);
  for (guint i = 0; i < points->len; i++) {
    PolTurn turn = {g_array_index(points, PolPoint, i),
                    i == 0 && start->leave > start->arrive ? start->leave : -INFINITY};

    if (line->len > 0)
      turn.point.x =
          pol_mercator_unwrap(turn.point.x, g_array_index(line, PolTurn, line->len - 1).point.x);
    g_array_append_val(line, turn);
  }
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
      pol_sail(work->problem, result.line, get_passing(work, 0)->arrive, work->finishing->stay_s);
  if (result.sailed.fault != POL_NONE)
    g_hash_table_add(work->barred, GUINT_TO_POINTER(result.sailed.fault));
  return result;
}

static double
get_merit(const Work *work, const PolFinished *result)
{
  return result->sailed.price + work->finishing->turn_penalty * result->line->len;
}

PolFinished
pol_timed_finish(const PolProblem *problem, const PolTimedRoute *route,
                 const PolFinishing *finishing)
{
  g_autoptr(GHashTable) barred = g_hash_table_new(NULL, NULL);
  Work work = {problem, route, finishing, barred};
  guint last = G_N_ELEMENTS(ATTEMPTS) - 1;
  PolFinished result = try_attempt(&work, &ATTEMPTS[last]);
  double enough = get_merit(&work, &result) * (1 + finishing->thin_share + TOLERANCE);

  for (guint i = 0; i < last; i++) {
    PolFinished other = try_attempt(&work, &ATTEMPTS[i]);

    if (get_merit(&work, &other) < enough) {
      g_array_unref(result.line);
      result = other;
      break;
    }
    g_debug("Attempt %u at smoothing by the clock: %g against %g", i, other.sailed.price,
            result.sailed.price);
    g_array_unref(other.line);
  }
  if (isfinite(result.sailed.price))
    result.sailed = pol_shelter(problem, result.line, result.sailed, finishing->stay_s);
  return result;
}

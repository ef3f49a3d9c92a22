#include "route/timed/pol-timed-thin.h"
#include "route/static/pol-pilot.h"

/* In each sweep a turn may cost this share of the whole allowance, so that those that matter least
 * go first. */
static const double CAPS[] = {1e-4, 2e-3, 0.02, 0.1, 0.5};

typedef struct {
  const PolProblem *problem;
  const PolFinishing *finishing;
  PolFinished *finished;
  double allowance; /* what is left of it */
  double cap;
} Thinning;

static gboolean
can_drop(const GArray *line, guint first, guint n)
{
  const PolTurn *turns = (const PolTurn *)line->data;

  if (first + n >= line->len || fabs(turns[first + n].point.x - turns[first - 1].point.x) > G_PI_2)
    return FALSE;
  for (guint i = first; i < first + n; i++)
    if (turns[i].hold > turns[i].arrive)
      return FALSE;
  return TRUE;
}

static gboolean
try_dropping(Thinning *thinning, guint first, guint n)
{
  PolFinished *finished = thinning->finished;
  guint n_left = finished->line->len - n;
  g_autoptr(GArray) line = NULL;
  PolSailed sailed;
  double extra, inshore = 0;

  if (!can_drop(finished->line, first, n))
    return FALSE;
  PolPoint turn = g_array_index(finished->line, PolTurn, first).point;

  if (pol_fairway_has_toll_at(thinning->problem->fairway, turn))
    inshore = pol_pilot_get_turn_worth(thinning->problem, turn);
  line = g_array_remove_range(g_array_copy(finished->line), first, n);
  sailed = pol_sail(thinning->problem, line, g_array_index(line, PolTurn, 0).arrive,
                    thinning->finishing->stay);
  extra = sailed.price - finished->sailed.price - n * thinning->finishing->turn_penalty;
  if (line->len > n_left || extra > MAX(MIN(n * thinning->cap, thinning->allowance), inshore) ||
      (sailed.toll > finished->sailed.toll + inshore && extra > inshore))
    return FALSE;
  thinning->allowance -= MAX(extra - inshore, 0);
  g_array_unref(finished->line);
  finished->line = g_steal_pointer(&line);
  finished->sailed = sailed;
  return TRUE;
}

/* Ever more turns are dropped at once while that works, and fewer when it does not. */
static void
sweep(Thinning *thinning)
{
  for (guint first = 1, n = 1; first + 1 < thinning->finished->line->len;) {
    if (try_dropping(thinning, first, n))
      n *= 2;
    else if (n > 1)
      n /= 2;
    else
      first++;
  }
}

void
pol_timed_thin(const PolProblem *problem, PolFinished *finished, const PolFinishing *finishing)
{
  double allowance = finishing->thin_share * finished->sailed.price;
  Thinning thinning = {problem, finishing, finished, allowance};

  for (gsize i = 0; i < G_N_ELEMENTS(CAPS); i++) {
    thinning.cap = CAPS[i] * allowance;
    sweep(&thinning);
  }
}

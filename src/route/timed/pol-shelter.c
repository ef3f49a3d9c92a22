#include "route/timed/pol-shelter.h"

#include "route/pol-trace.h"

/* Shelter is worth this share of the price. */
#define WORTH 0.01

#define MAX_TRIES 6

/* She aims to reach the edge up to this long after she may pass it. */
#define LATE_S 300.0

static PolTurn *
get_turn(const GArray *line, guint index)
{
  return &g_array_index(line, PolTurn, index);
}

static gboolean
is_sheltered(const PolProblem *problem, PolPoint point, double from, double to)
{
  PolCost cost;
  double ice_pct;

  return pol_lie(problem, point, from, to, &cost, &ice_pct) && ice_pct <= POL_SHELTER_ICE_PCT;
}

/* The last place on a leg where she could lie for @wait_s, held for so long. */
static gboolean
find_shelter(const PolProblem *problem, const PolTurn *ends, double wait_s, PolTurn *shelter)
{
  gboolean found = FALSE;
  PolStretch stretch;
  PolTrace trace;
  double time;

  pol_trace_init(&trace, problem, ends[0].point, ends[1].point);
  trace.time = MAX(ends[0].arrive, ends[0].hold);
  time = trace.time;
  while (pol_trace_next(&trace, &stretch)) {
    if (is_sheltered(problem, stretch.from, time, time + wait_s)) {
      *shelter = (PolTurn){stretch.from, time + wait_s, time};
      found = TRUE;
    }
    time = trace.time;
  }
  return found;
}

/* Sails @line with @shelter on the leg @leg, and corrects its hold by when she then reaches the
 * turn @edge. NULL unless she need not wait there any more. */
static GArray *
time_shelter(const PolProblem *problem, const GArray *line, guint leg, PolTurn shelter, guint edge,
             PolStay stay, PolSailed *sailed)
{
  gboolean at_turn = shelter.point.x == get_turn(line, leg)->point.x &&
                     shelter.point.y == get_turn(line, leg)->point.y;

  for (int i = 0; i < MAX_TRIES; i++) {
    g_autoptr(GArray) trial = g_array_copy((GArray *)line);
    guint n_turns = line->len + !at_turn;
    double late_s;

    if (at_turn)
      get_turn(trial, leg)->hold = shelter.hold;
    else
      g_array_insert_val(trial, leg + 1, shelter);
    *sailed = pol_sail(problem, trial, get_turn(line, 0)->arrive, stay);
    if (trial->len > n_turns || isinf(sailed->price))
      return NULL;
    late_s = get_turn(trial, edge + !at_turn)->arrive - get_turn(line, edge)->hold;
    if (late_s >= 0 && late_s <= LATE_S)
      return g_steal_pointer(&trial);
    shelter.hold -= late_s - LATE_S / 2;
  }
  return NULL;
}

/* Returns the line with the wait at @edge moved, or NULL. */
static GArray *
move_wait(const PolProblem *problem, const GArray *line, guint edge, PolStay stay,
          PolSailed *sailed)
{
  const PolTurn *turn = get_turn(line, edge);
  PolTurn shelter;

  if (!(turn->hold > turn->arrive) || is_sheltered(problem, turn->point, turn->arrive, turn->hold))
    return NULL;
  for (guint leg = edge; leg-- > 0;)
    if (find_shelter(problem, get_turn(line, leg), turn->hold - turn->arrive, &shelter))
      return time_shelter(problem, line, leg, shelter, edge, stay, sailed);
  return NULL;
}

PolSailed
pol_shelter(const PolProblem *problem, GArray *line, PolSailed sailed, PolStay stay)
{
  double most = sailed.price * (1 + WORTH);

  for (guint edge = 1; edge < line->len; edge++) {
    PolSailed other;
    g_autoptr(GArray) moved = move_wait(problem, line, edge, stay, &other);

    if (moved != NULL && other.price <= most) {
      g_array_set_size(line, 0);
      g_array_append_vals(line, moved->data, moved->len);
      sailed = other;
    }
  }
  return sailed;
}

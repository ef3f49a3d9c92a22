#include "study/cruise/pol-tour-walk.h"

#include <math.h>
#include <string.h>

void
pol_walk_init(PolWalk *walk, const PolTour *tour)
{
  guint n = tour->n_places;

  *walk = (PolWalk){tour, g_array_sized_new(FALSE, FALSE, sizeof(guint), n), g_new0(guint, n),
                    g_new0(PolTourState, n + 2), g_new0(PolSlack, n + 1)};
  walk->states[0] = pol_tour_begin(tour);
}

void
pol_walk_clear(PolWalk *walk)
{
  g_clear_pointer(&walk->order, g_array_unref);
  g_free(walk->positions);
  g_free(walk->states);
  g_free(walk->slacks);
}

void
pol_walk_assign(PolWalk *walk, const PolWalk *other)
{
  guint n = other->order->len;

  g_array_append_vals(g_array_set_size(walk->order, 0), other->order->data, n);
  memcpy(walk->positions, other->positions, walk->tour->n_places * sizeof(guint));
  memcpy(walk->states, other->states, (n + 2) * sizeof(PolTourState));
  memcpy(walk->slacks, other->slacks, (n + 1) * sizeof(PolSlack));
}

static inline guint
get_before(const PolWalk *walk, guint gap)
{
  return gap > 0 ? g_array_index(walk->order, guint, gap - 1) : walk->tour->start;
}

static inline guint
get_after(const PolWalk *walk, guint gap)
{
  return gap < walk->order->len ? g_array_index(walk->order, guint, gap) : walk->tour->end;
}

/* The forward time slack of Savelsbergh 1992. */
static void
index_calls(PolWalk *walk)
{
  const PolTour *tour = walk->tour;
  PolSlack slack = {tour->limit_s - pol_walk_get_end(walk)->time_s, 0};

  memset(walk->positions, 0xff, tour->n_places * sizeof(guint));
  for (guint i = walk->order->len + 1; i-- > 0;) {
    const PolTourState *state = &walk->states[i + 1];
    guint place = get_after(walk, i);
    /* For the way to open, and then for the earliest time. */
    double wait_s = state->time_s - state[-1].time_s - (state->busy_s - state[-1].busy_s);

    slack.most_s += state->start_s - state->arrive_s;
    if (place != POL_TOUR_ANYWHERE)
      slack.most_s = MIN(slack.most_s, tour->places[place].latest_s - state->arrive_s);
    walk->slacks[i] = slack;
    slack.most_s += wait_s - (state->start_s - state->arrive_s);
    slack.free_s += wait_s;
    if (i < walk->order->len)
      walk->positions[place] = i;
  }
}

/* Sets the states from the call @first on. Returns the first that fails, or G_MAXUINT. */
static guint
sail_from(PolWalk *walk, guint first)
{
  for (guint i = first; i <= walk->order->len; i++) {
    walk->states[i + 1] = walk->states[i];
    if (!pol_tour_advance(walk->tour, &walk->states[i + 1], get_before(walk, i),
                          get_after(walk, i)))
      return i;
  }
  return G_MAXUINT;
}

gboolean
pol_walk_settle(PolWalk *walk, GArray *dropped)
{
  for (guint i = 0; (i = sail_from(walk, i)) != G_MAXUINT;) {
    if (walk->order->len == 0)
      return FALSE;
    i = MIN(i, walk->order->len - 1);
    g_array_append_val(dropped, g_array_index(walk->order, guint, i));
    g_array_remove_index(walk->order, i);
  }
  index_calls(walk);
  return TRUE;
}

gboolean
pol_walk_is_in_section(const PolWalk *walk, guint gap)
{
  const PolTourPlace *places = walk->tour->places;

  return gap > 0 && gap < walk->order->len && places[get_after(walk, gap)].section != 0 &&
         places[get_after(walk, gap)].section == places[get_before(walk, gap)].section;
}

typedef struct {
  const PolWalk *walk;
  guint place;
  const PolStrain *strain;
  guint gap;
  double added;
} Insertion;

static void
try_gap(Insertion *best, guint gap)
{
  const PolWalk *walk = best->walk;
  const PolTour *tour = walk->tour;
  const PolStrain *strain = best->strain;
  const PolTourState *before = &walk->states[gap + 1];
  PolTourState state = walk->states[gap];

  if (!pol_tour_advance(tour, &state, get_before(walk, gap), best->place) ||
      !pol_tour_advance(tour, &state, best->place, get_after(walk, gap)) ||
      state.arrive_s - before->arrive_s > walk->slacks[gap].most_s)
    return;

  double free_s = CLAMP(state.time_s - before->time_s, 0, walk->slacks[gap].free_s);
  PolTourState spared = {.time_s = free_s,
                         .burnt_kg = free_s * tour->wait_kgps,
                         .price = free_s * (tour->per_s + tour->per_kg * tour->wait_kgps)};
  double added = pol_strain_weigh(strain, &state) - pol_strain_weigh(strain, before) -
                 pol_strain_weigh(strain, &spared);

  if (added < best->added) {
    best->added = added;
    best->gap = gap;
  }
}

/* Tries only the gaps that its section allows, if some of that is there. Returns whether it is. */
static gboolean
try_in_section(Insertion *best)
{
  const PolWalk *walk = best->walk;
  const PolTourPlace *places = walk->tour->places;
  guint section = places[best->place].section, n = walk->order->len, first = 0, end;

  while (section != 0 && first < n && places[get_after(walk, first)].section != section)
    first++;
  if (section == 0 || first == n)
    return FALSE;
  for (end = first + 1; pol_walk_is_in_section(walk, end);)
    end++;
  if (end == first + 1) {
    try_gap(best, first);
    try_gap(best, end);
    return TRUE;
  }

  gboolean rises = get_after(walk, first) < get_before(walk, end);

  while (first < end && (get_after(walk, first) < best->place) == rises)
    first++;
  try_gap(best, first);
  return TRUE;
}

static void
try_between_sections(Insertion *best, guint gap)
{
  if (!pol_walk_is_in_section(best->walk, gap))
    try_gap(best, gap);
}

guint
pol_walk_find_gap(const PolWalk *walk, guint place, const PolStrain *strain,
                  const guint *neighbours, guint n, double *added)
{
  Insertion best = {walk, place, strain, G_MAXUINT, INFINITY};
  guint n_calls = walk->order->len;

  if (!try_in_section(&best)) {
    for (guint gap = 0; gap <= n_calls; gap += neighbours != NULL ? MAX(n_calls, 1) : 1)
      try_between_sections(&best, gap);
    for (guint i = 0; neighbours != NULL && i < n; i++) {
      guint position = walk->positions[neighbours[i]];

      if (position != G_MAXUINT) {
        try_between_sections(&best, position);
        try_between_sections(&best, position + 1);
      }
    }
  }
  *added = best.added;
  return best.gap;
}

gboolean
pol_walk_insert(PolWalk *walk, guint place, guint gap)
{
  g_array_insert_val(walk->order, gap, place);
  if (sail_from(walk, gap) == G_MAXUINT) {
    index_calls(walk);
    return TRUE;
  }
  g_array_remove_index(walk->order, gap);
  sail_from(walk, gap);
  return FALSE;
}

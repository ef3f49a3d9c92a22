#include "study/cruise/pol-tour.h"

#include <math.h>

/* She waits for an opening at the edge of what is closed, with up to this much of the way left. */
#define LAST_STRETCH_S 7200.0

/* Of two tours that end together, the one that sails less is the better. */
#define TIE_BREAK 1e-4

PolTourState
pol_tour_begin(const PolTour *tour)
{
  return (PolTourState){.drawn_kg = isfinite(tour->full_kg) ? tour->full_kg - tour->aboard_kg : 0};
}

guint
pol_tour_find_table(const PolTour *tour, double time_s)
{
  guint table = 0;

  while (table + 1 < tour->n_tables && tour->tables[table + 1].from_s <= time_s)
    table++;
  return table;
}

static inline const PolFare *
get_fare(const PolTour *tour, guint table, guint from, guint to)
{
  return &tour->tables[table].fares[from * tour->n_places + to];
}

/* The highest price of a call from one time to another; infinite if @place is closed in between. */
static inline double
price_call(const PolTour *tour, guint place, double from_s, double until_s)
{
  guint table = pol_tour_find_table(tour, from_s);
  double price = 0;

  do {
    const PolFare *own = get_fare(tour, table, place, place);

    price = isinf(own->time_s) ? INFINITY : MAX(price, own->price);
  } while (++table < tour->n_tables && tour->tables[table].from_s < until_s);
  return price;
}

static inline gboolean
call(const PolTour *tour, PolTourState *state, const PolFare *fare, guint to, double arrive_s)
{
  const PolTourPlace *place = &tour->places[to];
  gboolean stays = to != tour->end;
  double start_s = stays ? MAX(arrive_s, place->earliest_s) : arrive_s;
  double stay_s = stays ? place->stay_s : 0;
  double wait_s = start_s - state->time_s - fare->time_s;
  double idle_kg = wait_s * tour->wait_kgps + (stays ? place->stay_kg : 0);
  double price = price_call(tour, to, start_s, start_s + stay_s);

  if (isinf(price))
    return FALSE;
  *state = (PolTourState){arrive_s,
                          start_s,
                          start_s + stay_s,
                          state->busy_s + fare->time_s + stay_s,
                          state->burnt_kg + fare->fuel_kg + idle_kg,
                          state->drawn_kg + fare->fuel_kg + idle_kg,
                          state->price + price + (1 + TIE_BREAK) * fare->price +
                              tour->per_s * (wait_s + stay_s) + tour->per_kg * idle_kg,
                          state->distance_m + fare->distance_m};
  return TRUE;
}

static inline gboolean
reach(const PolTour *tour, PolTourState *state, guint from, guint to)
{
  guint first = pol_tour_find_table(tour, state->time_s);

  for (guint table = first; table < tour->n_tables; table++) {
    const PolFare *fare = get_fare(tour, table, from, to);
    double open_s = tour->tables[table].from_s + MIN(fare->time_s, LAST_STRETCH_S);

    if (isfinite(fare->time_s) &&
        call(tour, state, fare, to, MAX(state->time_s + fare->time_s, open_s)))
      return TRUE;
  }
  return FALSE;
}

gboolean
pol_tour_advance(const PolTour *tour, PolTourState *state, guint from, guint to)
{
  if (to == POL_TOUR_ANYWHERE || to == from) {
    state->arrive_s = state->start_s = state->time_s;
    return TRUE;
  }
  if (!reach(tour, state, from, to) || state->arrive_s > tour->places[to].latest_s ||
      state->time_s > tour->limit_s || state->drawn_kg > tour->full_kg)
    return FALSE;
  if (tour->places[to].refuels && to != tour->end)
    state->drawn_kg = 0;
  return TRUE;
}

PolTourState
pol_tour_follow(const PolTour *tour, const guint *order, guint n, PolTourState *states)
{
  PolTourState state = pol_tour_begin(tour);

  for (guint i = 0; i <= n; i++) {
    if (!pol_tour_advance(tour, &state, i > 0 ? order[i - 1] : tour->start,
                          i < n ? order[i] : tour->end))
      return (PolTourState){.price = INFINITY};
    if (states != NULL)
      states[i] = state;
  }
  return state;
}

guint64
pol_tour_tally(const PolTour *tour, const GArray *order)
{
  guint64 tally = 0;

  for (guint i = 0; i < order->len; i++)
    tally += pol_priority_get_worth(tour->places[g_array_index(order, guint, i)].priority);
  return tally;
}

gboolean
pol_tour_admits(const PolTour *tour, const GArray *list, guint place, guint gap)
{
  const guint *order = (const guint *)list->data;
  guint section = tour->places[place].section;
  guint before = gap > 0 ? tour->places[order[gap - 1]].section : 0;
  guint after = gap < list->len ? tour->places[order[gap]].section : 0;
  guint first = list->len, last = 0;

  for (guint i = 0; section != 0 && i < list->len; i++) {
    if (tour->places[order[i]].section == section) {
      first = MIN(first, i);
      last = i;
    }
  }
  if (first == list->len)
    return before == 0 || before != after;
  if (first == last || (before != section && after != section))
    return before == section || after == section;

  gboolean rises = order[first] < order[last];

  return (before != section || (order[gap - 1] < place) == rises) &&
         (after != section || (place < order[gap]) == rises);
}

GArray *
pol_tour_list_choices(const PolTour *tour)
{
  GArray *choices = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint place = 0; place < tour->n_places; place++)
    if (tour->places[place].priority != POL_PRIORITY_NEVER)
      g_array_append_val(choices, place);
  return choices;
}

GArray *
pol_tour_solve(const PolTour *tour, const GArray *guess, double effort, guint32 seed,
               GCancellable *cancellable)
{
  g_autoptr(GArray) choices = pol_tour_list_choices(tour);

  return choices->len <= POL_TOUR_MAX_EXACT
             ? pol_tour_solve_exactly(tour, (const guint *)choices->data, choices->len)
             : pol_tour_search(tour, guess, effort, seed, cancellable);
}

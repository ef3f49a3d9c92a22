#include "study/cruise/pol-drops.h"

#include <math.h>

/* A date is harder to move than a cruise is to lengthen. */
#define LATENESS_WEIGHT 4

/* @free is @tour without its limits. Sets the whole time and fuel in place of what is added. */
static PolDrop
measure(const PolTour *tour, const PolTour *free, const GArray *order)
{
  PolTourState state = pol_tour_begin(free);
  double drawn_kg = pol_tour_begin(tour).drawn_kg;
  PolDrop drop = {0};

  for (guint i = 0, from = tour->start; i <= order->len; i++) {
    guint to = i < order->len ? g_array_index(order, guint, i) : tour->end;
    double burnt_kg = state.burnt_kg;

    if (!pol_tour_advance(free, &state, from, to))
      return (PolDrop){.is_closed = TRUE};
    if (to == POL_TOUR_ANYWHERE)
      break;
    drawn_kg += state.burnt_kg - burnt_kg;
    drop.lack_kg = fmax(drop.lack_kg, drawn_kg - tour->full_kg);
    drawn_kg = tour->places[to].refuels ? 0 : drawn_kg;
    if (state.arrive_s - tour->places[to].latest_s > drop.late_s) {
      drop.late_s = state.arrive_s - tour->places[to].latest_s;
      drop.late_place = to;
    }
    from = to;
  }
  drop.added_s = state.time_s;
  drop.added_kg = state.burnt_kg;
  drop.lack_s = fmax(0, state.time_s - tour->limit_s);
  return drop;
}

/* As a share of the whole. */
static double
weigh(const PolDrop *drop)
{
  return drop->is_closed ? INFINITY
                         : (drop->lack_s + LATENESS_WEIGHT * drop->late_s) / (drop->added_s + 1) +
                               drop->lack_kg / (drop->added_kg + 1) + 1e-12 * drop->added_s;
}

PolDrop
pol_drop_find(const PolTour *tour, const GArray *order, guint place)
{
  g_autofree PolTourPlace *places = g_memdup2(tour->places, tour->n_places * sizeof *places);
  g_autoptr(GArray) trial = g_array_new(FALSE, FALSE, sizeof(guint));
  PolDrop best = {.is_closed = TRUE}, without;
  PolTour free = *tour;

  free.places = places;
  free.limit_s = free.aboard_kg = free.full_kg = INFINITY;
  for (guint i = 0; i < tour->n_places; i++)
    places[i].latest_s = INFINITY;
  g_array_append_vals(trial, order->data, order->len);
  without = measure(tour, &free, order);
  for (guint gap = 0; gap <= order->len; gap++) {
    PolDrop drop;

    if (!pol_tour_admits(tour, order, place, gap))
      continue;
    drop = measure(tour, &free, g_array_insert_val(trial, gap, place));
    g_array_remove_index(trial, gap);
    best = weigh(&drop) < weigh(&best) ? drop : best;
  }
  best.added_s -= without.added_s;
  best.added_kg -= without.added_kg;
  return best;
}

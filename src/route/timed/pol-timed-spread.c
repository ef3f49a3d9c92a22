#include "route/timed/pol-timed-spread.h"

#include "route/timed/pol-timed-state.h"

struct _PolTimedSpread {
  GArray *states; /* of PolTimedState */
  guint32 *first; /* for each cell, one more than the first entry of its list; or 0 */
  guint32 *next;  /* likewise for each entry. A foothold has two, one for each of its cells */
  PolPoint start;
  GMutex lock; /* over the clock, which remembers what it has seen */
  PolTimedQueries clock;
};

PolTimedSpread *
pol_timed_spread_new(const PolProblem *problem, const PolTerminus *start, double depart,
                     double until, double max_price, GCancellable *cancellable)
{
  g_autoptr(GArray) states =
      pol_timed_search_everywhere(problem, start, depart, until, max_price, cancellable);
  const PolTimedState *all;
  PolTimedSpread *spread;
  guint cheapest = 0;

  if (states == NULL || states->len == 0)
    return NULL;
  all = (const PolTimedState *)states->data;
  spread = g_new0(PolTimedSpread, 1);
  spread->states = g_array_ref(states);
  spread->first = g_new0(guint32, pol_tiling_get_size(problem->fairway->tiling));
  spread->next = g_new(guint32, 2 * states->len);
  spread->clock = pol_timed_queries_make(problem, depart);
  g_mutex_init(&spread->lock);
  for (guint entry = 0; entry < 2 * states->len; entry++) {
    guint32 *first = &spread->first[all[entry / 2].cells[entry % 2]];

    spread->next[entry] = *first;
    *first = entry + 1;
    cheapest = all[entry / 2].tally.price < all[cheapest].tally.price ? entry / 2 : cheapest;
  }
  spread->start = all[cheapest].point;
  return spread;
}

void
pol_timed_spread_free(PolTimedSpread *spread)
{
  pol_timed_queries_clear(&spread->clock);
  g_mutex_clear(&spread->lock);
  g_array_unref(spread->states);
  g_free(spread->first);
  g_free(spread->next);
  g_free(spread);
}

PolPoint
pol_timed_spread_get_start(const PolTimedSpread *spread)
{
  return spread->start;
}

double
pol_timed_spread_get_price(PolTimedSpread *spread, PolSpot spot)
{
  float scale_m = (float)pol_mercator_scale(spot.point.y);
  double least = INFINITY;
  double penalty = 0;

  g_mutex_lock(&spread->lock);
  for (guint entry = spread->first[spot.cell]; entry != 0; entry = spread->next[entry - 1]) {
    const PolTimedState *from = &g_array_index(spread->states, PolTimedState, (entry - 1) / 2);
    PolTally tally = from->tally;

    if (tally.price < least &&
        pol_timed_queries_sail(
            &spread->clock, spot.cell, pol_mercator_unwrap(spot.point.x - from->point.x, 0),
            spot.point.y - from->point.y, (from->scale_m + scale_m) / 2, &tally) == POL_NONE &&
        tally.price < least) {
      least = tally.price;
      penalty = from->penalty;
    }
  }
  g_mutex_unlock(&spread->lock);
  return least - penalty;
}

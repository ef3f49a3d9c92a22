#include "route/timed/pol-timed-queries.h"

PolTimedQueries
pol_timed_queries_make(const PolProblem *problem, double depart)
{
  guint first = pol_rate_cache_find_epoch(problem->rate_cache, depart);
  GArray *ends_s = g_array_new(FALSE, FALSE, sizeof(double));

  for (double end_s = 0; isfinite(end_s);) {
    end_s = pol_rate_cache_get_end(problem->rate_cache, first + ends_s->len) - depart;
    g_array_append_val(ends_s, end_s);
  }
  return (PolTimedQueries){
      problem, first, (double *)g_array_free(ends_s, FALSE),
      g_new0(PolGlimpse, 2 * (gsize)pol_tiling_get_size(problem->fairway->tiling))};
}

void
pol_timed_queries_clear(PolTimedQueries *clock)
{
  g_free(clock->ends_s);
  g_free(clock->glimpses);
}

guint
pol_timed_queries_find_closure(PolTimedQueries *clock, const guint32 cells[2], guint epoch,
                               double time_s)
{
  time_s += pol_timed_get_leeway_s(clock->problem, time_s);
  for (; pol_timed_queries_is_open(clock, cells[0], epoch) ||
         pol_timed_queries_is_open(clock, cells[1], epoch);
       epoch++)
    if (time_s < pol_timed_queries_get_end_s(clock, epoch))
      return POL_NONE;
  return epoch;
}

guint
pol_timed_queries_sail(PolTimedQueries *clock, guint cell, double dx, double dy, double scale_m,
                       PolTally *tally)
{
  for (double left = 1;; tally->epoch++) {
    const PolRates *rates = pol_timed_queries_get_rates(clock, cell, tally->epoch);
    double room_s = pol_timed_queries_get_end_s(clock, tally->epoch) - tally->time_s;
    PolCost cost = {0, INFINITY};
    double share;

    if (rates->closure == POL_OPEN)
      cost = pol_leg_cost_at_scale(rates, dx, dy, scale_m);
    if (isinf(cost.time_s))
      return tally->epoch;
    share = left * cost.time_s <= MAX(room_s, 0) ? left : MAX(room_s, 0) / cost.time_s;
    tally->price += (float)(share * pol_rates_weigh(rates, cost, &clock->problem->weights) *
                            pol_rates_get_lane_factor(rates, &clock->problem->weights, dx, dy));
    tally->time_s += (float)(share * cost.time_s);
    if (share == left)
      return pol_timed_queries_find_closure(clock, (guint32[]){cell, cell}, tally->epoch,
                                            tally->time_s);
    left -= share;
  }
}

#include "voyage/plan/pol-horizon.h"

#include <math.h>

/* She is first given this many times as long as the geodesic would take, and two days. */
#define FIRST_SPAN 1.75
#define FIRST_SPARE_S (2.0 * POL_DAY_S)
#define SPAN_GROWTH 3

PolHorizon
pol_horizon_make(PolTimeline *timeline, PolTime depart, double span_s)
{
  guint last = pol_timeline_find(timeline, depart + (PolTime)MIN(span_s, 1e10));

  return (PolHorizon){timeline, last < pol_timeline_find_last_in_sight(timeline, depart) &&
                                        pol_timeline_changes_after(timeline, last)
                                    ? (double)pol_timeline_get_start(timeline, last + 1)
                                    : INFINITY};
}

PolHorizon
pol_horizon_guess(PolTimeline *timeline, PolTime depart, const PolShip *ship, double distance_m)
{
  double speed_mps = ship->eased_mps > 0 ? ship->eased_mps : ship->speed_mps;

  return pol_horizon_make(timeline, depart, FIRST_SPARE_S + FIRST_SPAN * distance_m / speed_mps);
}

PolHorizon
pol_horizon_widen(PolHorizon horizon, PolTime depart)
{
  return pol_horizon_make(horizon.timeline, depart, SPAN_GROWTH * (horizon.until - (double)depart));
}

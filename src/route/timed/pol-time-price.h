/* Turns the fastest routes through changing conditions into the cheapest.
 *
 * A search keeps the cheapest way to each point, which may be too slow for a lead that is closing,
 * or for a day of lighter ice. So she is first in great haste, and then in ever less. Each search
 * starts from every point of the routes before, and can leave them once the race is won. */
#pragma once

#include "route/timed/pol-timed-search.h"

/* @problem, but by time alone. */
PolProblem pol_problem_get_fastest(const PolProblem *problem);

typedef enum {
  POL_RACE_UNKNOWN,
  POL_RACE_UNLIKELY,
  POL_RACE_LIKELY,
} PolRaceOdds;

/* What earlier searches of much the same water have shown. It only spares work. */
typedef struct {
  PolRaceOdds odds;
  double haste; /* the least that has won it; 0 if that has not been looked for */
  double limit; /* unless it is 0, that is not looked for if a first route has a higher price */
} PolRace;

/* Replaces those of the @n @routes that have arrived; others may be NULL. They are the fastest from
 * one departure in @problem's fairway, and have settled where a closed end is moved to. Returns
 * @race, with what it has learnt. */
PolRace pol_time_price_search(const PolProblem *problem, PolTimedRoute **routes, guint n,
                              double until, PolRace race, GCancellable *cancellable);

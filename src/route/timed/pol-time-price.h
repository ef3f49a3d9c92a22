/* Turns the fastest routes through changing conditions into the cheapest.
 *
 * A search keeps the cheapest way to each point, which may be too slow for a lead that is closing,
 * or for a day of lighter ice. So she is first in great haste, and then in ever less. Each search
 * starts from every point of the routes before, and can leave them once the race is won. */
#pragma once

#include "route/timed/pol-timed-search.h"

/* @problem, but by time alone. */
PolProblem pol_problem_get_fastest(const PolProblem *problem);

/* What an earlier search of much the same water has shown. It only spares work. */
typedef enum {
  POL_RACE_UNKNOWN,
  POL_RACE_UNLIKELY,
  POL_RACE_LIKELY,
} PolRace;

/* Replaces those of the @n @routes that have arrived; others may be NULL. They are the fastest from
 * one departure in @problem's fairway, and have settled where a closed end is moved to. Returns
 * whether there was a race. */
gboolean pol_time_price_search(const PolProblem *problem, PolTimedRoute **routes, guint n,
                               double until, PolRace race, GCancellable *cancellable);

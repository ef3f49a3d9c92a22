/* Where best to cross one side, by Newton's method (Smith et al. 2022, section 5.1.1). */
#pragma once

#include "route/pol-corridor.h"

/* Sets @crossing to the point of @side that is cheapest between @from, in one of its cells, and
 * @to, in the other. Returns the price of the two legs, which is infinite if there is no way. */
double pol_crossing_find(const PolProblem *problem, guint side, PolSpot from, PolPoint to,
                         PolPoint *crossing);

/* The same, and appends to @places (of double), unless that is NULL, the first guess and each step
 * that was kept, as from pol_side_get_place(). */
double pol_crossing_find_recorded(const PolProblem *problem, guint side, PolSpot from, PolPoint to,
                                  PolPoint *crossing, GArray *places);

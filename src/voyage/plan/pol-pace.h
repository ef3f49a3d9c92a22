/* Chooses the route and the speeds together, for the least fuel that is on time. A second is given
 * a worth in fuel. The route that is best at that worth is found, and its legs' speeds are chosen;
 * that shows the true worth, and so on until it settles. In changing ice the worths are fixed ones.
 */
#pragma once

#include "voyage/plan/pol-parts.h"

/* As pol_parts_plan(). */
PolPassage *pol_pace_plan(const PolRequest *request, const PolPlanOptions *options,
                          PolPlanFunc plan, GError **error);

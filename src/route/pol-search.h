/* The default search: A* over several points on every side that open cells share. */
#pragma once

#include <gio/gio.h>

#include "route/pol-corridor.h"

/* The cheapest corridor from @start to @goal, or NULL if cancelled. If the goal cannot be reached,
 * @arrived is set to FALSE and the corridor ends as near to it as the ship can get. */
GArray *pol_search(const PolProblem *problem, PolSpot start, PolSpot goal, gboolean *arrived,
                   GCancellable *cancellable);

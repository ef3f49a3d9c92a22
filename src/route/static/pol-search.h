/* The default search: A* over several points on every side that open cells share. */
#pragma once

#include <gio/gio.h>

#include "route/pol-corridor.h"

/* A search's step into a cell. */
typedef struct {
  guint32 cell;
  float key; /* by which the step was queued */
} PolSearchStep;

/* The cheapest corridor from @start to @goal, or NULL if cancelled. If the goal cannot be reached,
 * @arrived is set to FALSE and the corridor ends as near to it as the ship can get.
 * Appends each step to @steps (of PolSearchStep) unless that is NULL. A key is the
 * price so far and a lower bound on the rest. A cell may be entered many times. */
GArray *pol_search(const PolProblem *problem, PolSpot start, PolSpot goal, gboolean *arrived,
                   GArray *steps, GCancellable *cancellable);

/* The same, from whichever end is likely to be quicker. */
GArray *pol_search_either_way(const PolProblem *problem, PolSpot start, PolSpot goal,
                              gboolean *arrived, GCancellable *cancellable);

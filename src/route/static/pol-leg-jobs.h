/* Pricing the legs of a line side by side, in still water. */
#pragma once

#include "route/pol-trace.h"

typedef void (*PolLegJobFunc)(const PolProblem *problem, guint leg, gpointer data);

/* Calls @func for each of @n_legs, with a copy of @problem that no other thread uses. The legs are
 * shared out in the same runs whatever the number of threads. */
void pol_leg_jobs_run(const PolProblem *problem, guint n_legs, PolLegJobFunc func, gpointer data);

/* Independent jobs shared among the processor's cores. */
#pragma once

#include <glib.h>

typedef void (*PolJobFunc)(guint index, gpointer data);

/* Calls @job for every index below @n_jobs, in no set order, and returns when all are done. A job
 * must write only to its own index's results, so that they cannot depend on the number of
 * threads. That is the number of cores, or POLYNYA_THREADS from the environment. All
 * calls share one pool, also those that a job makes. */
void pol_parallel_for(guint n_jobs, PolJobFunc job, gpointer data);

/* Starts the threads ahead of need. A new thread may wait longer for its first turn on a core than
 * a whole plan takes. */
void pol_parallel_start(void);

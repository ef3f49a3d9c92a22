/* Smooths and thins a timed route. It is smoothed in frozen water, then polished and thinned by the
 * clock, and each step is kept only if it can then be sailed. */
#pragma once

#include "route/timed/pol-sail.h"
#include "route/timed/pol-timed-search.h"

typedef struct {
  guint max_iterations;
  double thin_share; /* these two are as for pol_thin() */
  double turn_penalty;
  PolStay stay; /* at the end */
} PolFinishing;

typedef struct {
  GArray *line;     /* of PolTurn */
  PolSailed sailed; /* its price is infinite if not even the route as it was found is clear */
  guint n_iterations;
} PolFinished;

/* @fastest, which may be NULL, is the route of least time between the same ends. */
PolFinished pol_timed_finish(const PolProblem *problem, const PolTimedRoute *route,
                             const PolTimedRoute *fastest, const PolFinishing *finishing);

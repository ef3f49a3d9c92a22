/* What stands between two places that no open water joins. */
#pragma once

#include "route/pol-fairway.h"

typedef struct {
  PolClosure reason; /* the least that would have to give way */
  PolPoint place;    /* where the way first meets that */
  double worst_ice_pct;
  double least_rio;
  double ice_m; /* about how far the way runs through closed ice */
  PolSpot edge; /* the last open water on the way */
} PolBarrier;

/* Finds the way from @start to @goal that crosses least closed water. */
PolBarrier pol_barrier_find(const PolFairway *fairway, PolSpot start, PolPoint goal);

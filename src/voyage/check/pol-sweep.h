/* Finds the closed water along a rhumb line in the data itself. The line is halved wherever the
 * data's bounds leave doubt, so no islet or pixel is stepped over. */
#pragma once

#include "voyage/pol-request.h"

/* A hit is true to about this. */
#define POL_SWEEP_STEP_M 30.0

typedef struct {
  const PolSea *sea;
  const PolCoast *coast; /* may be NULL */
  const PolShip *ship;
  const GPtrArray *ways; /* of PolWay */
} PolSweep;

typedef struct {
  PolClosure reason;
  PolPoint from;
  PolPoint to;
} PolHit;

/* A GArray of PolHit, by where they begin: the stretches that have closed water within @reach_m to
 * either side. Land hides the other reasons. */
GArray *pol_sweep_line(const PolSweep *sweep, PolPosition from, PolPosition to, double reach_m);

/* The same with a reach for each side. */
GArray *pol_sweep_strip(const PolSweep *sweep, PolPosition from, PolPosition to, double port_m,
                        double starboard_m);

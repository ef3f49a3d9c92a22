/* The great canals, as fixed tracks. They are schematic: a few points each, true to a mile or so.
 */
#pragma once

#include "mesh/pol-way.h"
#include "ship/pol-ship.h"

typedef enum {
  POL_CANAL_SUEZ,
  POL_CANAL_PANAMA,
  POL_CANAL_KIEL,
} PolCanal;

#define POL_N_CANALS (POL_CANAL_KIEL + 1)

const char *pol_canal_get_id(PolCanal canal);    /* never translated: "suez", "panama" or "kiel" */
const char *pol_canal_get_label(PolCanal canal); /* translated */

/* With its approaches, from open sea to open sea. */
PolWay *pol_canal_new_way(PolCanal canal);

/* By her length, beam and draught. */
gboolean pol_canal_admits(PolCanal canal, const PolShip *ship);

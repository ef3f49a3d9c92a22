/* Figures of a whole passage that follow from its legs. They hold for a saved route too. */
#pragma once

#include "voyage/pol-passage.h"

/* A vessel mesh's own ship, or else the request's. */
const PolShip *pol_request_get_ship(const PolRequest *request);

/* Whether its mesh or its grids give any ice concentration. */
gboolean pol_request_has_ice(const PolRequest *request);

/* The CO₂ from @fuel_kg of the fuel of that ship. */
double pol_request_weigh_co2_kg(const PolRequest *request, double fuel_kg);

/* The same from all that @passage burns, with its stays and its allowance. */
double pol_passage_weigh_co2_kg(const PolPassage *passage);

/* The leg with the lowest RIO; of equals, one that rests on an assumed thickness. NULL if none has
 * a RIO, or if the lowest is normal but part of the way is unknown, and so may be worse. */
const PolLeg *pol_passage_find_riskiest_leg(const PolPassage *passage);

/* Whether the planner chose the speed of any leg. */
gboolean pol_passage_is_eased(const PolPassage *passage);

/* Whether any waypoint but the first has a latest arrival. */
gboolean pol_request_has_deadline(const PolRequest *request);

/* Whether weights take the place of the objective. */
gboolean pol_settings_are_weighted(const PolSettings *settings);

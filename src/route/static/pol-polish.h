/* Polishing: the last part of smoothing, against the data's own pixels. A cell's mean hides the
 * lanes of lighter ice in it, so a route that is best in the mesh may be some per cent too dear in
 * truth. */
#pragma once

#include "route/pol-corridor.h"

/* Moves and adds to @points (of PolPoint) where the pixels under them differ. The ends stay, and
 * the price never rises. */
void pol_polish(const PolProblem *problem, GArray *points);

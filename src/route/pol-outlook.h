/* A tighter lower bound on the price of reaching a goal, which knows of land and ice: the price
 * across a coarse grid whose every block is as good as the best cell in it. It takes a pass over
 * the whole fairway, so it is for large searches. */
#pragma once

#include "route/pol-corridor.h"

typedef struct _PolOutlook PolOutlook;

PolOutlook *pol_outlook_new(const PolProblem *problem, PolPoint goal);
void pol_outlook_free(PolOutlook *outlook);

/* From @vertex, which must lie on an open cell that connects with the goal. */
float pol_outlook_get_price(const PolOutlook *outlook, PolVertex vertex);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolOutlook, pol_outlook_free)

/* Thinning: fewer course changes for a little more cost. */
#pragma once

#include "route/pol-corridor.h"

/* Drops the points of @points (of PolPoint) at which the course does not change. */
void pol_thin_straights(GArray *points);

/* Drops those without which the line is cheaper. The conditions must be still. */
void pol_thin_kinks(const PolProblem *problem, GArray *points);

/* Called after each turn has gone, with the points that are left and their price. */
typedef void (*PolThinFunc)(const GArray *points, double price, gpointer data);

/* Drops or merges turning points, the cheapest first, while the price stays within @share of what
 * it was and every leg stays clear. Besides that, each turn is worth a price of @penalty to be rid
 * of. The ends stay, and so does the sea room. Inshore, pol_pilot() then lays out the legs.
 * Calls @func unless that is NULL. */
void pol_thin(const PolProblem *problem, GArray *points, double share, double penalty,
              PolThinFunc func, gpointer data);

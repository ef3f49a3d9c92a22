/* Quick estimates of the cost between all of a request's waypoints. They come from one mesh on
 * which coarse shore is taken as open, so they err on the hopeful side, and no route of theirs is
 * shown. */
#pragma once

#include "study/cruise/pol-tour.h"
#include "voyage/pol-request.h"

/* Stopping a mile short of a place is thought as bad as sailing this many more. */
#define POL_SHORTFALL_WEIGHT 20

/* A table of fares in the conditions of @sea, which is NULL on a given mesh. */
PolFare *pol_fares_estimate(const PolRequest *request, const PolSea *sea, GCancellable *cancellable,
                            GError **error);

/* The price of sailing @distance_m in calm open water. */
double pol_fares_price_distance(const PolRequest *request, double distance_m);

PolFare pol_fare_from_cost(PolCost cost, const PolWeights *weights);

#define POL_NO_FARE ((PolFare){INFINITY, INFINITY, INFINITY, INFINITY})

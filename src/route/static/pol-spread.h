/* The search of still water with no one goal: the cheapest ways from a start to everywhere round
 * it. */
#pragma once

#include <gio/gio.h>

#include "route/pol-corridor.h"

typedef struct _PolFrontier PolSpread;

/* Spreads until it has settled all @goals, if there are any, or until the price reaches
 * @max_price, which may be infinite. Borrows @problem. NULL if cancelled. */
PolSpread *pol_spread_new(const PolProblem *problem, PolSpot start, const PolSpot *goals,
                          guint n_goals, double max_price, GCancellable *cancellable);
void pol_spread_free(PolSpread *spread);

/* The price of a way to @spot, or infinity if none was found. It is the least at a goal; or, with
 * no goals, wherever it is below the highest price. Thread-safe. */
double pol_spread_get_price(const PolSpread *spread, PolSpot spot);

/* The corridor of that way, or NULL. Thread-safe. */
GArray *pol_spread_trace(const PolSpread *spread, PolSpot spot);

/* Where a way costs the same in both directions: a spread from @goal, as far as @start. */
PolSpread *pol_spread_new_back(const PolProblem *problem, PolSpot start, PolSpot goal,
                               GCancellable *cancellable);

/* Spreads @back further, and sets to TRUE the element of @band for each cell that a route could
 * pass without costing more than @ceiling. */
void pol_spread_mark_band(PolSpread *back, double ceiling, guint8 *band, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolSpread, pol_spread_free)

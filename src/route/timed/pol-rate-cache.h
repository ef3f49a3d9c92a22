/* How one ship fares in the cells of a mesh, epoch by epoch. The mesh was made from an envelope,
 * and knows only the best that each cell may be. A cell is rated for an epoch when that is first
 * asked for, which is seldom: she is near few cells at any one time. Thread-safe. */
#pragma once

#include "field/pol-timeline.h"
#include "mesh/pol-split.h"
#include "route/pol-fairway.h"

/* Times here are PolTimes, in doubles. One that is this near an epoch's end is in the next. */
#define POL_MOMENT_S 0.5

typedef struct _PolRateCache PolRateCache;

/* For any mesh that is made by @rules, whose sea is the envelope of the epochs from that of @depart
 * to @last. Other epochs are rated truly too, but the cells do not follow their edges. Borrows
 * @timeline and what @rules points to. */
PolRateCache *pol_rate_cache_new(PolTimeline *timeline, PolTime depart, guint last,
                                 const PolSplitRules *rules, const PolShip *ship);
void pol_rate_cache_free(PolRateCache *rate_cache);

guint pol_rate_cache_find_epoch(const PolRateCache *rate_cache, double time);

/* Infinite for the last. */
double pol_rate_cache_get_end(const PolRateCache *rate_cache, guint epoch);

/* Of the cell @index of @waters' mesh. It is closed if closed water lies within the margin. An
 * outlook lasts as long as the rate cache and the waters. */
PolOutlook pol_rate_cache_look_at_mesh(PolRateCache *rate_cache, const PolWaters *waters,
                                       guint index, guint epoch);

/* Of a cell of @fairway. With no @rate_cache it is the fairway's own. */
static inline PolOutlook
pol_rate_cache_look(PolRateCache *rate_cache, const PolFairway *fairway, guint cell, guint epoch)
{
  if (rate_cache != NULL && fairway->rates[cell].closure == POL_OPEN)
    return pol_rate_cache_look_at_mesh(rate_cache, fairway->waters, fairway->mesh_cells[cell],
                                       epoch);
  return pol_fairway_look(fairway, cell);
}

/* The first epoch between two times in which @cell is closed, or POL_NONE. */
guint pol_rate_cache_find_closure(PolRateCache *rate_cache, const PolFairway *fairway, guint cell,
                                  double from, double to);

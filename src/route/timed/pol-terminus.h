/* Where a route through changing conditions is to begin or end. */
#pragma once

#include "route/pol-fairway.h"
#include "route/timed/pol-stay.h"

typedef struct {
  PolSpot spot;
  PolPoint asked;
  /* If the spot is closed when she would be there, or is not what was asked, other water up to this
   * far from what was asked will do. */
  double reach_m;
  PolStay stay; /* an end must stay open throughout */
} PolTerminus;

gboolean pol_terminus_was_moved(const PolTerminus *end);

/* A GArray of guint: the cells that may be beside it within its reach, and connect with its spot.
 */
GArray *pol_terminus_list_cells(const PolTerminus *end, const PolFairway *fairway);

/* The point of @cell that would stand for it, and how far that is from what was asked. FALSE if it
 * is out of reach. */
gboolean pol_terminus_find_substitute(const PolTerminus *end, const PolFairway *fairway, guint cell,
                                      PolPoint *point, double *moved_m);

/* Where the ship is against her route, and the passage that is left to her. */
#pragma once

#include "nmea/pol-nmea.h"
#include "voyage/pol-passage.h"

typedef struct {
  guint leg;             /* from 0 */
  double fraction;       /* of the way along it, at the nearest point */
  double distance_m;     /* from that point, by the shortest line */
  gboolean is_starboard; /* of the leg, looking along it */
  gboolean is_off_track; /* the leg has a limit, and she is beyond it */
} PolCrossTrack;

/* Against the nearest of @legs (of PolLeg), or where the route doubles back, the one that runs her
 * way. @last_leg, the answer before or POL_NONE, settles ties. FALSE if no leg has any length. */
gboolean pol_cross_track_find(const GArray *legs, const PolFix *fix, guint last_leg,
                              PolCrossTrack *found);

/* @request, whose route has @legs, from the place and time of @fix and without the waypoints that
 * she has passed. The section that she is on keeps its sailing, speed and limit. */
PolRequest *pol_cross_track_replan(const PolCrossTrack *place, const GArray *legs,
                                   const PolFix *fix, const PolRequest *request);

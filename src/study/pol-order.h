/* The best order in which to visit stations, and what each optional one adds, as in Smith et al.
 * 2022, section 6.2.2. */
#pragma once

#include "study/pol-study.h"

#define POL_MAX_STATIONS 100

/* The cruise starts at the request's first waypoint. All others but a fixed end are stations. */
typedef enum {
  POL_CRUISE_END_LAST,   /* at the last waypoint */
  POL_CRUISE_END_FREE,   /* at whichever station is best */
  POL_CRUISE_END_RETURN, /* back at the start */
} PolCruiseEnd;

/* For scripts, never translated: "last", "free" or "return". */
const char *pol_cruise_end_get_id(PolCruiseEnd end);

typedef struct {
  PolCruiseEnd end;
  const GArray
      *optional; /* of guint: stations that could be dropped, as waypoints from 0; or NULL */
} PolCruise;

/* A row for each call in the best order for the request's objective, from the start to the end;
 * then one for each station that cannot be reached, which says why and is left out. The columns:
 *
 *   "call" (from 1), "name", "index" (the waypoint, from 1), "optional", "arrive", "stay";
 *   the cost columns, for the way from the call before;
 *   "total_time" (with stays), "total_fuel", "total_distance" and with prices "total_money": from
 *     the start until she leaves this call, so that the end's row has those of the cruise;
 *   "added_time" (with its stay), "added_fuel", "added_distance" and with prices "added_money": for
 *     an optional station, the best cruise with all stations less the best without this one;
 *   "alone_time", "alone_fuel", "alone_distance" and "alone_money": likewise, the best with only
 *     this one of the optional stations less the best with none.
 *
 * Every call's row has the track and the request of the whole cruise, which was planned in full in
 * that order, and its passage whatever the options say. No rows come before the end. @cruise may be
 * NULL for a fixed end and no optional stations. */
PolStudy *pol_study_order(const PolRequest *request, const PolCruise *cruise,
                          const PolStudyOptions *options, GError **error);

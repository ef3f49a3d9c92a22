/* The best order in which to visit stations, and what each optional one adds, as in Smith et al.
 * 2022, section 6.2.2. */
#pragma once

#include "study/cruise/pol-campaign.h"

#define POL_MAX_STATIONS 100

typedef struct {
  PolCruiseEnd end;
  const GArray
      *optional; /* of guint: stations that could be dropped, as waypoints from 0; or NULL */
} PolOrderSpec;

/* A row for each call in the best order for the request's objective, from the start to the end;
 * then one for each station that cannot be reached, which says why and is left out. The columns:
 *
 *   "call" (from 1), "name", "index" (the waypoint, from 1), "optional", "arrive", "stay";
 *   the cost columns, for the way from the call before;
 *   "total_time" and "total_fuel" (with stays), "total_distance" and with prices "total_money":
 * from the start until she leaves this call, so that the end's row has those of the cruise;
 *   "added_time" (with its stay), "added_fuel", "added_distance" and with prices "added_money": for
 *     an optional station, the best cruise with all stations less the best without this one;
 *   "alone_time", "alone_fuel", "alone_distance" and "alone_money": likewise, the best with only
 *     this one of the optional stations less the best with none.
 *
 * Every call's row has the track and the request of the whole cruise, which was planned in full in
 * that order, and its passage whatever the options say. @spec may be
 * NULL for a fixed end and no optional stations. */
PolStudy *pol_study_order(const PolRequest *request, const PolOrderSpec *spec,
                          const PolStudyOptions *options, GError **error);

/* A passage as a schedule: day by day, or leg by leg. */
#pragma once

#include "study/pol-study.h"

/* A row for each day in UTC that @passage touches, or else one with its refusal. The columns:
 *
 *   "day" (from 1), "date", "work" (the stations, or where she is bound);
 *   "distance", "time" (under way or waiting), "stay" and "fuel", within the day;
 *   "latitude", "longitude", "total_fuel" and "fuel_left", at its end.
 *
 * The fuel has the weather allowance. */
PolStudy *pol_study_days(const PolPassage *passage);

/* A row for each leg, with its line: "leg" (from 1), "from" and "to" (the waypoints of its
 * section), "depart", "arrive", "wait", "worst_ice" and the cost columns. */
PolStudy *pol_study_legs(const PolPassage *passage);

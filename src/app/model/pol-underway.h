/* What lies ahead of a ship that follows her route, in plain, translated text. */
#pragma once

#include "geo/pol-notation.h"
#include "nmea/pol-cross-track.h"

/* The time after the departure at which she is to be at @place, which is on @leg. */
double pol_leg_find_time_s(const PolLeg *leg, PolPosition place);

/* The next waypoint, the distance to go, the arrival, and the next ice and danger. */
char *pol_underway_describe(const PolPassage *passage, const GArray *findings /* or NULL */,
                            const PolFix *fix, const PolCrossTrack *place, PolNotation notation);

/* NULL unless the date of @fix is far from @now. */
char *pol_underway_question_date(const PolFix *fix, PolTime now);

/* Such as "047° · 12.3 NM", along the rhumb line. */
char *pol_describe_range(PolPosition from, PolPosition to, PolNotation notation);

/* Lines of constant course on WGS 84, always the short way round. */
#pragma once

#include "geo/pol-mercator.h"

/* The line's ends on the Mercator plane, with @end within half a turn of @start. */
void pol_rhumb_to_plane(PolPosition from, PolPosition to, PolPoint *start, PolPoint *end);

double pol_rhumb_distance_m(PolPosition from, PolPosition to);

/* True course, from 0 up to 360; 0 for a line of no length. */
double pol_rhumb_course_deg(PolPosition from, PolPosition to);

/* The position after @fraction (0 to 1) of the line's length. */
PolPosition pol_rhumb_interpolate(PolPosition from, PolPosition to, double fraction);

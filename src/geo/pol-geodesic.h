/* Shortest lines on WGS 84, by PROJ's implementation of Karney 2013. */
#pragma once

#include "geo/pol-position.h"

double pol_geodesic_distance_m(PolPosition from, PolPosition to);

/* The position after @fraction (0 to 1) of the line's length. */
PolPosition pol_geodesic_interpolate(PolPosition from, PolPosition to, double fraction);

/* Where the line that leaves @from on @course_deg is after @distance_m. */
PolPosition pol_geodesic_travel(PolPosition from, double course_deg, double distance_m);

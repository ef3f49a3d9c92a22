/* Times as the CF conventions write them: a count of units since a date, in some calendar. */
#pragma once

#include "base/pol-time.h"

/* @units is like "hours since 1900-1-1 0:0:0", and @calendar may be empty. POL_TIME_NONE if they
 * are not understood, or the year is not from 1800 to 2500. */
PolTime pol_cf_time(double count, const char *units, const char *calendar);

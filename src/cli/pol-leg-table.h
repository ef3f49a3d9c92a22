/* A passage as plain text, for people. */
#pragma once

#include "study/pol-prices.h"
#include "study/pol-replay.h"

/* What @passage was planned from, its legs and its totals. It must have a route. @replay may be
 * NULL. */
char *pol_leg_table_format(const PolPassage *passage, const PolPrices *prices,
                           const PolReplay *replay);

/* The same under @heading, for a route that was checked and not planned. Unless it @is_whole, with
 * a time for every mile, its speeds and times of arrival would be false and are left out. */
char *pol_leg_table_format_given(const PolPassage *passage, const PolPrices *prices,
                                 const PolReplay *replay, const char *heading, gboolean is_whole);

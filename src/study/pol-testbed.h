/* Sails bred routes in the water that a seed was planned in. That takes a thousandth of a plan's
 * time, and keeps the margin, which a fixed section need not. Thread-safe. */
#pragma once

#include "study/pol-breed.h"

typedef struct _PolTestbed PolTestbed;

/* Takes a reference to @seed, which must have a route. */
PolTestbed *pol_testbed_new(PolPassage *seed);
void pol_testbed_free(PolTestbed *testbed);

/* The cost of @genome, without waits. FALSE if it meets closed water or the margin. @testbeds has a
 * PolTestbed for each home of a gene. A section that the user fixed costs what it cost the seed. */
gboolean pol_testbeds_sail(const GPtrArray *testbeds, const GPtrArray *genome, PolCost *cost);

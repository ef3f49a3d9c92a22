/* Ice that changes from day to day, for the studies. */
#pragma once

#include "planner/pol-test-passage.h"

/* Gives @request one layer of ice over @box, with a grid for each of @days, which are counted from
 * its departure. A grid is 0 outside its list of @patches. */
void pol_test_set_series(PolRequest *request, PolBox box, double step_deg, const int *days,
                         const PolTestPatch *const *patches, guint n_grids);

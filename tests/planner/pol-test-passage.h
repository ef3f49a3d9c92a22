/* Short ways to ask the planner for a passage through made-up seas. */
#pragma once

#include "geo/pol-units.h"
#include "support/pol-test.h"
#include "voyage/pol-planner.h"

/* A rectangle of one value. A list of them ends with an empty one, and later ones lie on top. */
typedef struct {
  PolBox box;
  double value;
} PolTestPatch;

/* Departs on 1 January 2020, with no land and no data. */
PolRequest *pol_test_request(PolPosition from, PolPosition to);

/* Adds a layer over @box that is 0 outside @patches. */
void pol_test_add_patches(PolRequest *request, PolQuantity quantity, PolBox box, double step_deg,
                          const PolTestPatch *patches);
void pol_test_add_field(PolRequest *request, PolQuantity quantity, PolBox box, double step_deg,
                        PolFieldFunc func, gpointer data);

void pol_test_set_islands(PolRequest *request, const PolBox *islands, guint n_islands);

/* There must be a route, and it must be whole and clear of closed cells. */
PolPassage *pol_test_plan(const PolRequest *request);

/* There must be none, for @reason. */
PolPassage *pol_test_refuse(const PolRequest *request, PolClosure reason);

/* All its warnings of @kind as one text. */
char *pol_test_get_warnings(const PolPassage *passage, PolWarningKind kind);

/* Where the track first crosses a meridian. */
double pol_test_get_lat_at(const PolPassage *passage, double lon_deg);

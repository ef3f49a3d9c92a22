/* A route that is to stay as it is. */
#pragma once

#include "voyage/pol-passage.h"

/* Whether no section of @request is optimised. */
gboolean pol_request_is_all_fixed(const PolRequest *request);

/* Makes each turning point of @passage, which has a route, a waypoint of @request, joined by rhumb
 * lines. Its departure, waits and speeds are kept, so that new data moves none of them. */
void pol_request_fix(PolRequest *request, PolPassage *passage);

/* Turns planned sections into a passage's track, legs and totals. */
#pragma once

#include "route/pol-corridor.h"
#include "voyage/pol-passage.h"

/* The legs are costed afresh from their geometry alone, which checks the planner: if one is not
 * clear this fails, rather than pass on a route that looks right. */
gboolean pol_report_sections(PolPassage *passage, const PolProblem *problem, GError **error);

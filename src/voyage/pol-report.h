/* Turns planned sections into a passage's track, legs and totals. */
#pragma once

#include "route/pol-corridor.h"
#include "voyage/pol-passage.h"

/* Adds the next leg of the passage's track, costed from its two ends alone. Appends to @faults (of
 * PolStretch) its stretches that are closed or end at a pinch. */
void pol_report_leg(PolPassage *passage, const PolProblem *problem, guint section, GArray *faults);

/* Costing the legs afresh checks the planner: if one is not clear this fails, rather than pass on a
 * route that looks right. */
gboolean pol_report_sections(PolPassage *passage, const PolProblem *problem, GError **error);

/* Adds what needs the whole route: times with the stays, off-track limits, depths and warnings. */
void pol_report_finish(PolPassage *passage);

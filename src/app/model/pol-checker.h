/* Checks and replays each settled passage on workers and, if a section is fixed, plans the
 * optimised route to compare it with. Emits "changed". It holds results only for the current
 * passage. */
#pragma once

#include "app/model/pol-scheduler.h"
#include "study/pol-replay.h"
#include "voyage/check/pol-findings.h"

#define POL_TYPE_CHECKER (pol_checker_get_type())
G_DECLARE_FINAL_TYPE(PolChecker, pol_checker, POL, CHECKER, GObject)

/* A running worker keeps it alive, so an owner that leaves calls g_object_run_dispose(). */
PolChecker *pol_checker_new(PolScheduler *scheduler);

/* Each is borrowed until the next signal, and may be NULL. */
PolPassage *pol_checker_get_passage(PolChecker *self);   /* current, and with a route */
GArray *pol_checker_get_findings(PolChecker *self);      /* of PolFinding */
PolPassage *pol_checker_get_optimised(PolChecker *self); /* may have a refusal */
const GError *pol_checker_get_error(PolChecker *self);   /* why that could not be planned */
const PolReplay *pol_checker_get_replay(PolChecker *self);
const PolCost *pol_checker_get_economy(PolChecker *self); /* its cost at the economic speed */

gboolean pol_checker_is_optimising(PolChecker *self);
gboolean pol_checker_is_estimating(PolChecker *self);

/* Of PolChange: what new data has done to a fixed route. NULL if none has been opened since the
 * route was fixed or the changes were accepted. */
GArray *pol_checker_get_changes(PolChecker *self);
void pol_checker_accept_changes(PolChecker *self);

/* Runs a study with its progress on standard error, until it is done or interrupted. */
#pragma once

#include "cli/options/pol-study-options.h"

/* On Ctrl-C or SIGTERM it prints the rows so far on standard error, and the program ends by that
 * signal. @other_ships, of PolShip, are studied too. */
PolStudy *pol_study_job_run(const PolStudyKind *kind, const PolStudyInput *input,
                            const GArray *other_ships, const PolPrices *prices, GError **error);

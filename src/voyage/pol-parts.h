/* A passage whose sections differ in speed or off-track limit, or are fixed by hand. Each run of
 * like sections is planned or checked as a passage of its own, and those are joined. */
#pragma once

#include "voyage/pol-planner.h"

/* The section's own limit, or else the margin. */
double pol_request_get_off_track_m(const PolRequest *request, guint section);

/* Whether every section is optimised at the ship's own speed and within the common margin. */
gboolean pol_request_is_uniform(const PolRequest *request);

/* @request with every section optimised, through only its ends, its stays and its changes of speed,
 * so that only the way between differs. Sections that are joined keep their widest off-track limit.
 */
PolRequest *pol_request_new_optimised(const PolRequest *request);

typedef PolPassage *(*PolPlanFunc)(const PolRequest *request, const PolPlanOptions *options,
                                   GError **error);

/* @plan is given only uniform requests. The result has no warnings yet. */
PolPassage *pol_parts_plan(const PolRequest *request, const PolPlanOptions *options,
                           PolPlanFunc plan, GError **error);

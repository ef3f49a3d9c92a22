/* A passage whose sections differ in speed or off-track limit, or are fixed by hand. Each run of
 * like sections is planned or checked as a passage of its own, and those are joined. Where the
 * conditions change, each section is one, and begins when the one before has ended. */
#pragma once

#include "voyage/pol-planner.h"

/* The section's own limit, or else the margin. */
double pol_request_get_off_track_m(const PolRequest *request, guint section);

/* Whether every section is optimised at the ship's own speed and within the common margin. */
gboolean pol_request_is_uniform(const PolRequest *request);

/* @request with every section optimised, through only its ends, stays, deadlines and changes of
 * speed, so that only the way between differs. Sections that are joined keep their widest off-track
 * limit.
 */
PolRequest *pol_request_new_optimised(const PolRequest *request);

typedef PolPassage *(*PolPlanFunc)(const PolRequest *request, const PolPlanOptions *options,
                                   GError **error);

/* How a section is to be planned when her speeds are being chosen. */
typedef struct {
  double eased_mps; /* 0 for her planned speed */
  PolWeights weights;
} PolPace;

/* Whether the conditions in @timeline, which may be NULL, change after @time. */
gboolean pol_changes_after(PolTimeline *timeline, PolTime time);

/* @plan is given only uniform requests, in frozen conditions. @paces (of PolPace, one for each
 * section) may be NULL. The options' timeline must be the request's, or NULL if it has none. The
 * result has no warnings yet. */
PolPassage *pol_parts_plan(const PolRequest *request, GArray *paces, const PolPlanOptions *options,
                           PolPlanFunc plan, GError **error);

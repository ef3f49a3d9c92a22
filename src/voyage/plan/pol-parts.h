/* A passage whose sections differ in speed or off-track limit, or are fixed by hand. Each run of
 * like sections is planned or checked as a passage of its own, and those are joined. Where the
 * conditions change, each section is one, and begins when the one before has ended. */
#pragma once

#include "voyage/pol-planner.h"
#include "voyage/pol-sailing.h"

typedef PolPassage *(*PolPlanFunc)(const PolRequest *request, const PolPlanOptions *options,
                                   GError **error);

/* How a section is to be planned when her speeds are being chosen. */
typedef struct {
  double eased_mps; /* 0 for her planned speed */
  PolWeights weights;
  gboolean patient; /* she may wait for cheaper conditions */
} PolPace;

/* Both are of PolPace, and equally long. */
gboolean pol_paces_equal(const GArray *a, const GArray *b);

/* Whether the conditions in @timeline, which may be NULL, change after @time. */
gboolean pol_changes_after(PolTimeline *timeline, PolTime time);

/* @plan is given only uniform requests, in frozen conditions. @paces (of PolPace, one for each
 * section) may be NULL. The options' timeline must be the request's, or NULL if it has none. The
 * result has no warnings yet. */
PolPassage *pol_parts_plan(const PolRequest *request, GArray *paces, const PolPlanOptions *options,
                           PolPlanFunc plan, GError **error);

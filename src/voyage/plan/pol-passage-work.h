/* What the planner keeps behind a passage: the memory that the result points into, and work that
 * the next plan may reuse. Only planning, studies and lessons look at it. */
#pragma once

#include "voyage/plan/pol-plan-cache.h"

struct _PolPassageWork {
  PolPlanCache *cache; /* NULL if the passage was joined from parts */
  GPtrArray *sections; /* of PolSection */
  GPtrArray *parts;    /* of PolPassage */
  GArray *paces;       /* of PolPace, if it was planned at any */
  GPtrArray *steps;    /* what the legs' point to */
  GPtrArray *cells;    /* of PolCell: what those point to */
  PolWaters *chart;    /* these are made when first asked for */
  PolHeldSeas *seas;
};

/* Gives @passage the chart of @earlier, if that has one and it is the same, or @roughly so. */
void pol_passage_share_chart(PolPassage *passage, const PolPassage *earlier, gboolean roughly);

/* NULL for no @passage, too. */
static inline PolPlanCache *
pol_passage_get_cache(const PolPassage *passage)
{
  return passage != NULL ? passage->work->cache : NULL;
}

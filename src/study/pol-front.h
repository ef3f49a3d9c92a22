/* The rows of a trade-off: of all the routes that were planned, those worth showing. */
#pragma once

#include "study/pol-evolution.h"
#include "study/pol-study.h"

/* A route that pol_plan() gave, in order of precedence: the ends, other seeds, then the bred. */
typedef struct {
  PolStudyRow *row; /* without its number, or what it is best for */
  PolCost cost;
  PolCost alike; /* on the seeds' meshes */
  double wait_s;
  gboolean is_end;
  PolStudy *notes;     /* only its notes are used */
  PolPassage *passage; /* a seed's, until breeding is over */
} PolCandidate;

/* An empty GArray of PolCandidate, which frees what they hold. */
GArray *pol_candidates_new(void);

/* A GArray of guint, rising: at most @most of @candidates, each better than every other in some
 * objective by more than a trifle. Of two that are alike the first stays. */
GArray *pol_front_choose(const GArray *candidates, const PolEnds *ends, guint most, guint32 seed);

/* Makes the @chosen the rows of @study, the fastest first, and adds their notes. With @final they
 * are copies, numbered and marked with what they are best for. */
void pol_front_list(PolStudy *study, const GArray *candidates, const GArray *chosen,
                    gboolean final);

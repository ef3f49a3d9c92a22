/* The studies and pins that are saved with a plan. Immutable once shared, and reference-counted. */
#pragma once

#include "study/pol-pins.h"

typedef struct {
  PolStudy *study;
  PolRequest *request; /* that was studied */
  char *stamp;         /* stands for what else it rests on; may be NULL */
} PolResult;

typedef struct {
  GArray *studies; /* of PolResult, which it frees */
  GArray *pins;    /* of PolPin */
  /* In those that were read: the requests whose data was the plan's own, and is still to be given.
   */
  GPtrArray *waiting;
} PolResults;

PolResults *pol_results_new(void);
PolResults *pol_results_ref(PolResults *results);
void pol_results_unref(PolResults *results);

/* Copies or refers to all that it is given. */
void pol_results_add(PolResults *results, PolStudy *study, const PolRequest *request,
                     const char *stamp);

/* Gives the waiting requests the data of @plan. With NULL, that data has changed: they stay
 * without any, and rows lose their requests, so that none is planned again in an empty sea. */
void pol_results_settle(PolResults *results, const PolRequest *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolResults, pol_results_unref)

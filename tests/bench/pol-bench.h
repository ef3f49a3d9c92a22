/* What all benchmarks share. Each prints its figures beside their targets, and exits with 1 if one
 * is missed. */
#pragma once

#include "voyage/pol-planner.h"

/* There must be a route. */
PolPassage *pol_bench_plan(const PolRequest *request, const PolPlanOptions *options);

/* The path of a real file under POLYNYA_TEST_DATA. If it is absent, exits as skipped. */
char *pol_bench_real_file(const char *relative_path);

/* The value below which @share of @values (of double) lie. Sorts them. */
double pol_bench_quantile(GArray *values, double share);

/* Prints a figure, and returns whether it is at most @target. INFINITY is for no target. */
gboolean pol_bench_report(const char *what, double value, const char *unit, double target);

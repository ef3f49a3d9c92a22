/* What all benchmarks share. Each prints its figures beside their targets, and exits with 1 if one
 * is missed. */
#pragma once

#include "voyage/pol-planner.h"

/* There must be a route. */
PolPassage *pol_bench_plan(const PolRequest *request, const PolPlanOptions *options);

/* The path of a real file under POLYNYA_TEST_DATA. If it is absent, exits as skipped. */
char *pol_bench_real_file(const char *relative_path);

/* A request with no waypoints, on the real PolarRoute mesh called @name. */
PolRequest *pol_bench_request_on(const char *name);

/* A request with no waypoints, on the built-in coast and the real series of ice in @folder. */
PolRequest *pol_bench_request_in(const char *folder);

/* Appends to @values (of double). */
void pol_bench_note(GArray *values, double value);

double pol_bench_mean(const GArray *values);

/* The value below which @share of @values (of double) lie. Sorts them. */
double pol_bench_quantile(GArray *values, double share);

/* Prints a figure, and returns whether it is at most @target. INFINITY is for no target. */
gboolean pol_bench_report(const char *what, double value, const char *unit, double target);

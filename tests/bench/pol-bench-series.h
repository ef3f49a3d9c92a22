/* Random passages into the two real series of ice. */
#pragma once

#include "bench/pol-bench.h"

typedef struct {
  const char *folder;
  PolBox box;
  int n_days; /* on which she may leave */
} PolBenchSeries;

extern const PolBenchSeries POL_BENCH_PENINSULA;
extern const PolBenchSeries POL_BENCH_ARCTIC;

/* @basis, which has the series' data, with a departure and two waypoints. The goal is in ice, since
 * in open water all ways of planning agree. */
PolRequest *pol_bench_pick_passage(const PolBenchSeries *series, const PolRequest *basis,
                                   guint seed);

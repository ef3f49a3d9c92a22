/* The experiment of the second Smith paper: routes in open water against the geodesic, which PROJ
 * gives. */
#include <math.h>

#include "bench/pol-bench.h"
#include "geo/pol-geodesic.h"
#include "voyage/pol-planner.h"

#define N_PAIRS 522
#define LEAST_APART_M 2.5e6

static PolPosition
pick(GRand *rand)
{
  double lat_deg = g_rand_double_range(rand, -75, -45);

  return (PolPosition){lat_deg, g_rand_double_range(rand, -140, 0)};
}

int
main(void)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  g_autoptr(GArray) excesses = g_array_new(FALSE, FALSE, sizeof(double));

  while (excesses->len < N_PAIRS) {
    PolPosition from = pick(rand);
    PolPosition to = pick(rand);
    double geodesic_m = pol_geodesic_distance_m(from, to);
    g_autoptr(PolRequest) request = pol_request_new();
    g_autoptr(PolPassage) passage = NULL;
    double excess_pct;

    if (geodesic_m < LEAST_APART_M)
      continue;
    request->settings.thin_pct = 0;
    pol_request_add_waypoint(request, NULL, from);
    pol_request_add_waypoint(request, NULL, to);
    passage = pol_bench_plan(request, NULL);
    excess_pct = 100 * fabs(passage->total.distance_m / geodesic_m - 1);
    g_array_append_val(excesses, excess_pct);
  }
  pol_bench_report("Over the geodesic, median", pol_bench_quantile(excesses, 0.5), "%", INFINITY);
  pol_bench_report("95th percentile", pol_bench_quantile(excesses, 0.95), "%", INFINITY);
  return !pol_bench_report("Worst", pol_bench_quantile(excesses, 1), "%", 0.02);
}

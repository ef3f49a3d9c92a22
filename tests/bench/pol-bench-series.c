#include "bench/pol-bench-series.h"

#include "geo/pol-geodesic.h"

#define SHORTEST_M 500e3
#define LONGEST_M 1800e3
#define EDGE_PCT 15 /* the usual edge of the ice */

const PolBenchSeries POL_BENCH_PENINSULA = {"ice/peninsula-2013", {-71, -78, -60, -45}, 40};
const PolBenchSeries POL_BENCH_ARCTIC = {"ice/arctic-feb-2025", {55, -65, 82, 60}, 7};

/* She could lie there on the day that she leaves, in ice of at least @least_pct. */
static PolPosition
pick_end(const PolBox *box, const PolRequest *request, double least_pct, GRand *rand)
{
  for (;;) {
    double lat_deg = g_rand_double_range(rand, box->south_deg, box->north_deg);
    PolPosition end = {lat_deg, g_rand_double_range(rand, box->west_deg, box->east_deg)};
    PolBox near = {lat_deg - 0.05, end.lon_deg - 0.1, lat_deg + 0.05, end.lon_deg + 0.1};
    double ice_pct =
        pol_dataset_sample(request->data, POL_QUANTITY_ICE, end, request->settings.depart);

    if (ice_pct >= least_pct && ice_pct <= request->ship.max_ice_pct &&
        pol_coast_classify(request->coast, &near) == POL_GROUND_WATER)
      return end;
  }
}

PolRequest *
pol_bench_pick_passage(const PolBenchSeries *series, const PolRequest *basis, guint seed)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
  PolRequest *request = pol_request_copy(basis);
  PolPosition start, goal;
  double apart_m;

  request->settings.depart = pol_dataset_get_first_time(request->data) +
                             (PolTime)g_rand_int_range(rand, 0, series->n_days) * POL_DAY_S;
  do {
    start = pick_end(&series->box, request, 0, rand);
    goal = pick_end(&series->box, request, EDGE_PCT, rand);
    apart_m = pol_geodesic_distance_m(start, goal);
  } while (apart_m < SHORTEST_M || apart_m > LONGEST_M);
  pol_request_add_waypoint(request, NULL, start);
  pol_request_add_waypoint(request, NULL, goal);
  return request;
}

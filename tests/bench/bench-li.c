/* Rotterdam to Shanghai both ways, as in Li et al. 2020, on the ice of 23 September 2020. */
#include <stdio.h>

#include "bench/pol-bench.h"
#include "geo/pol-units.h"
#include "io/pol-builtin.h"
#include "support/pol-test-ice.h"
#include "voyage/pol-exercise.h"

#define N_RUNS 3

static gboolean
sail(PolRequest *request, const char *exercise, double paper_nm)
{
  g_autoptr(GArray) seconds = g_array_new(FALSE, FALSE, sizeof(double));
  PolCost total = {0};
  gboolean held;

  pol_exercise_set_course(exercise, request);
  for (int run = 0; run < N_RUNS; run++) {
    gint64 began_us = g_get_monotonic_time();
    g_autoptr(PolPassage) passage = pol_bench_plan(request, NULL);

    pol_bench_note(seconds, pol_elapsed_ms(began_us) / 1000);
    total = passage->total;
  }
  puts(pol_exercise_get_title(exercise));
  pol_bench_report("Distance", total.distance_m / POL_NM_M, "NM", INFINITY);
  pol_bench_report("Time at sea", total.time_s / POL_DAY_S, "days", INFINITY);
  pol_bench_report("Fuel", total.fuel_kg / 1000, "t", INFINITY);
  held = pol_bench_report("Difference from the paper's distance",
                          100 * fabs(total.distance_m / POL_NM_M / paper_nm - 1), "%", 10);
  return pol_bench_report("Planning, median", pol_bench_quantile(seconds, 0.5), "s", 5) && held;
}

int
main(void)
{
  g_autofree char *path = pol_bench_real_file("ice/asi-AMSR2-n6250-20200923-v5.4.nc");
  g_autoptr(PolDataset) ice = pol_test_read_ice((const char *[]){path, NULL}, NULL, NULL);
  g_autoptr(PolRequest) request = pol_request_new();
  gboolean held;

  g_assert_nonnull(ice);
  g_assert_true(pol_builtin_load_world(request, NULL));
  g_assert_true(pol_ship_find_preset("cargo", &request->ship, NULL));
  pol_request_set_data(request, ice);
  held = sail(request, "northern-sea-route", 7752);
  held &= sail(request, "suez", 10054);
  return !held;
}

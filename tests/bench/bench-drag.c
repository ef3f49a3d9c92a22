/* Re-planning as a waypoint is dragged about PolarRoute's Weddell mesh, with the default margin and
 * thinning. It passes over closed water too, where the answer is a refusal. */
#include <math.h>

#include "bench/pol-bench.h"

#define N_MOVES 600

static gboolean
drag(const char *title, gboolean in_the_middle)
{
  g_autoptr(PolRequest) request = pol_bench_request_on("weddell-2024-02.vessel.json.gz");
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(PolPassage) passage = NULL;
  guint n_routes = 0;
  gboolean held;

  pol_request_add_waypoint(request, NULL, (PolPosition){-52.3, -58.65});
  pol_request_add_waypoint(request, NULL, (PolPosition){-76.3, -29.8});
  if (in_the_middle)
    pol_request_add_waypoint(request, NULL, (PolPosition){-66.68, -68.7});
  passage = pol_bench_plan(request, NULL);
  for (guint move = 0; move < N_MOVES; move++) {
    double turn = 2 * G_PI * move / N_MOVES;
    g_autoptr(PolPassage) earlier = passage;
    gint64 began_us = g_get_monotonic_time();

    g_array_index(request->waypoints, PolWaypoint, 1).position =
        (PolPosition){-67 - 9 * cos(3 * turn), -30 + 25 * sin(2 * turn)};
    passage = pol_plan(request, &(PolPlanOptions){.earlier = earlier, .quick = TRUE}, NULL);
    pol_bench_note(times, pol_elapsed_ms(began_us));
    g_assert_nonnull(passage);
    n_routes += passage->refusal == NULL;
  }
  g_print("%s: %u moves, %u with a route\n", title, N_MOVES, n_routes);
  held = pol_bench_report("  Median", pol_bench_quantile(times, 0.5), "ms", 16);
  return pol_bench_report("  95th percentile", pol_bench_quantile(times, 0.95), "ms", 50) && held;
}

int
main(void)
{
  gboolean held = drag("The last of two waypoints", FALSE);

  return !(drag("The middle of three", TRUE) && held);
}

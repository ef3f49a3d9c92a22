/* Re-planning as a waypoint is dragged, with the default margin and thinning: about PolarRoute's
 * Weddell mesh, along real ice that has not been meshed, and through a real series. It passes over
 * closed water too, where the answer is a refusal. */
#include <math.h>

#include "bench/pol-bench.h"

#define N_MOVES 600

typedef struct {
  const char *title;
  PolPosition (*place)(double share); /* of the second waypoint, as the moves go from 0 to 1 */
  double median_ms;
  double most_ms; /* at the 95th percentile */
} Drag;

static PolPosition
about_the_weddell_sea(double share)
{
  return (PolPosition){-67 - 9 * cos(6 * G_PI * share), -30 + 25 * sin(4 * G_PI * share)};
}

/* Always eastwards, from open water into the pack and out again. */
static PolPosition
along_the_pack(double share)
{
  return (PolPosition){-65.5 - 2 * sin(6 * G_PI * share), -5 + 45 * share};
}

static PolPosition
about_the_barents_sea(double share)
{
  return (PolPosition){76 + 2.5 * sin(6 * G_PI * share), 50 * share};
}

static gboolean
run(const Drag *drag, PolRequest *request)
{
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(PolPassage) passage = NULL;
  guint n_routes = 0;
  gboolean held;

  pol_request_insert_waypoint(request, 1, NULL, drag->place(0));
  passage = pol_plan(request, NULL, NULL);
  for (guint move = 0; move < N_MOVES; move++) {
    g_autoptr(PolPassage) earlier = passage;
    gint64 began_us = g_get_monotonic_time();

    g_array_index(request->waypoints, PolWaypoint, 1).position =
        drag->place((double)move / N_MOVES);
    passage = pol_plan(request, &(PolPlanOptions){.earlier = earlier, .quick = TRUE}, NULL);
    pol_bench_note(times, pol_elapsed_ms(began_us));
    g_assert_nonnull(passage);
    n_routes += passage->refusal == NULL;
  }
  g_array_remove_index(request->waypoints, 1);
  g_print("%s: %u moves, %u with a route\n", drag->title, N_MOVES, n_routes);
  held = pol_bench_report("  Median", pol_bench_quantile(times, 0.5), "ms", drag->median_ms);
  return pol_bench_report("  95th percentile", pol_bench_quantile(times, 0.95), "ms",
                          drag->most_ms) &&
         held;
}

int
main(void)
{
  g_autoptr(PolRequest) mesh = pol_bench_request_on("weddell-2024-02.vessel.json.gz");
  g_autoptr(PolRequest) grid = pol_bench_request_in("ice/asi-AMSR2-s6250-20171211-v5.hdf");
  g_autoptr(PolRequest) series = pol_bench_request_in("ice/arctic-feb-2025");
  gboolean held;

  pol_request_add_waypoint(mesh, NULL, (PolPosition){-52.3, -58.65});
  held = run(&(Drag){"On a mesh, the last of two waypoints", about_the_weddell_sea, 16, 50}, mesh);
  pol_request_add_waypoint(mesh, NULL, (PolPosition){-66.68, -68.7});
  held &= run(&(Drag){"On a mesh, the middle of three", about_the_weddell_sea, 16, 50}, mesh);
  pol_request_add_waypoint(grid, NULL, (PolPosition){-57, 15});
  grid->settings.thickness_m = 1;
  held &= run(&(Drag){"On 6.25 km ice, into new water", along_the_pack, 16, 50}, grid);
  pol_request_add_waypoint(series, NULL, (PolPosition){70.3, 15});
  held &= run(&(Drag){"Through 14 daily grids", about_the_barents_sea, 50, INFINITY}, series);
  return !held;
}

/* Passages that nothing was tuned on, against Dijkstra's algorithm over 33 points on every side. An
 * argument gives their number on each mesh. */
#include <math.h>

#include "base/pol-parallel.h"
#include "bench/pol-bench.h"
#include "planner/pol-test-world.h"

#define N_POINTS 33

typedef struct {
  const PolRequest *request;
  const PolFairway *fairway;
  double *excesses_pct;
} Trials;

static void
run_trial(guint index, gpointer data)
{
  const Trials *trials = data;
  g_autoptr(GRand) rand = g_rand_new_with_seed(index);
  g_autoptr(PolRequest) request = pol_request_copy(trials->request);
  g_autoptr(PolPassage) passage = NULL;
  PolProblem problem = {trials->fairway, pol_objective_get_weights(index % 2, &request->ship)};
  PolSpot start, goal;

  pol_test_pick_ends(trials->fairway, rand, &start, &goal);
  pol_request_add_waypoint(request, NULL, pol_mercator_to_position(start.point));
  pol_request_add_waypoint(request, NULL, pol_mercator_to_position(goal.point));
  request->settings.objective = index % 2;
  request->settings.margin_m = request->settings.thin_pct = 0;
  passage = pol_bench_plan(request, NULL);
  trials->excesses_pct[index] = 100 * (pol_cost_weigh(passage->total, &problem.weights) /
                                           pol_test_brute_force(&problem, start, goal, N_POINTS) -
                                       1);
}

static gboolean
run_mesh(const char *name, guint n_trials)
{
  g_autoptr(PolRequest) request = pol_bench_request_on(name);
  g_autoptr(PolFairway) fairway =
      pol_fairway_new(request->mesh->waters, &(PolMargin){0}, POL_TURN / 4);
  g_autoptr(GArray) excesses = g_array_new(FALSE, TRUE, sizeof(double));
  gboolean held;

  g_array_set_size(excesses, n_trials);
  pol_parallel_for(n_trials, run_trial, &(Trials){request, fairway, (double *)excesses->data});
  g_print("%u passages on %s\n", n_trials, name);
  held = pol_bench_report("  Over brute force, mean", pol_bench_mean(excesses), "%", 0.05);
  return pol_bench_report("  Over brute force, worst", pol_bench_quantile(excesses, 1), "%", 0.2) &&
         held;
}

int
main(int argc, char **argv)
{
  guint n_trials = argc > 1 ? MAX(g_ascii_strtoull(argv[1], NULL, 10), 1) : 50;
  gboolean held = run_mesh("weddell-2024-02.vessel.json.gz", n_trials);

  return !(run_mesh("peninsula-2023-11.vessel.json.gz", n_trials) && held);
}

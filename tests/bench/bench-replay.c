/* Smith et al. 2022, section 6.1.2, on two real series: random passages are planned in three ways,
 * and replayed through the dated ice. An argument gives their number on each series. */
#include "base/pol-parallel.h"
#include "bench/pol-bench-series.h"
#include "geo/pol-units.h"
#include "study/pol-replay.h"

#define LOOK_S 300

enum {
  CHANGING,
  FIRST_DAY,
  MEAN,
  N_METHODS
};

static const char *const METHODS[] = {"Changing ice", "The first day's ice", "The 14-day mean"};

typedef struct {
  gboolean has_route;
  guint n_points;
  guint n_over;
  guint n_touching;
  guint n_unknown;
  guint n_closed;
  double time_s;
  double wait_s;
} Tally;

typedef struct {
  const PolBenchSeries *series;
  const PolRequest *request;
  PolTimeline *timeline;
  guint first;
  Tally (*tallies)[N_METHODS];
} Trials;

/* Steps in closed cells, and moments, waits included, when the sea of that time is too heavy. */
static guint
count_closed(const PolPassage *passage)
{
  double limit_pct = passage->request->ship.max_ice_pct;
  guint n = passage->dangers->len;

  for (guint i = 0; i < passage->legs->len; i++) {
    const GArray *steps = g_array_index(passage->legs, PolLeg, i).steps;

    for (guint k = 0; k < steps->len; k++)
      n += g_array_index(steps, PolStep, k).cell == NULL;
  }
  for (PolTime time_s = 0; passage->depart + time_s < pol_passage_get_arrival(passage);
       time_s += LOOK_S)
    n += pol_sea_at(pol_passage_get_sea_at(passage, (double)time_s),
                    pol_passage_locate(passage, (double)time_s).position)
             .ice_pct > limit_pct;
  return n;
}

static void
run_trial(guint index, gpointer data)
{
  const Trials *trials = data;
  g_autoptr(PolRequest) request =
      pol_bench_pick_passage(trials->series, trials->request, trials->first + index);

  for (int method = 0; method < N_METHODS; method++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PolPassage) passage = NULL;
    g_autoptr(PolReplay) replay = NULL;

    request->settings.averaged = method != CHANGING;
    request->settings.average_days = method == MEAN ? 14 : 1;
    passage = pol_plan(request, &(PolPlanOptions){.timeline = trials->timeline}, &error);
    g_assert_no_error(error);
    trials->tallies[index][method] = (Tally){0};
    if (passage->refusal != NULL)
      continue;
    replay = pol_replay_new(passage, NULL, NULL);
    trials->tallies[index][method] = (Tally){TRUE,
                                             replay->points->len,
                                             replay->n_over,
                                             replay->n_touching,
                                             replay->n_unknown,
                                             method == CHANGING ? count_closed(passage) : 0,
                                             passage->total.time_s,
                                             pol_passage_get_wait_s(passage)};
  }
}

static void
add_tally(Tally *sum, const Tally *tally)
{
  sum->n_points += tally->n_points;
  sum->n_over += tally->n_over;
  sum->n_touching += tally->n_touching;
  sum->n_unknown += tally->n_unknown;
  sum->time_s += tally->time_s;
  sum->wait_s += tally->wait_s;
}

static double
get_pct(const Tally *sum, guint count)
{
  return 100.0 * count / sum->n_points;
}

static gboolean
report(const Tally *sums, const guint *n_refused)
{
  for (int method = 0; method < N_METHODS; method++) {
    const Tally *sum = &sums[method];

    g_print("  %-20s %5u points: %4u over (%.2f %%), %4u touching (%.2f %%), %u unknown; "
            "%.0f h, %.0f h waiting; %u refused\n",
            METHODS[method], sum->n_points, sum->n_over, get_pct(sum, sum->n_over), sum->n_touching,
            get_pct(sum, sum->n_touching), sum->n_unknown, sum->time_s / POL_HOUR_S,
            sum->wait_s / POL_HOUR_S, n_refused[method]);
  }
  return pol_bench_report("  Violations in changing ice", sums[CHANGING].n_over, "points",
                          MIN(sums[FIRST_DAY].n_over, sums[MEAN].n_over)) &
         pol_bench_report("  In the planner's own closed water", sums[CHANGING].n_closed, "places",
                          0);
}

/* Only passages for which all three ways find a route are compared. */
static gboolean
run_series(const PolBenchSeries *series, guint n_wanted)
{
  g_autoptr(PolRequest) request = pol_bench_request_in(series->folder);
  g_autoptr(PolTimeline) timeline = pol_request_get_timeline(request, NULL);
  g_autofree Tally(*tallies)[N_METHODS] = g_malloc_n(n_wanted, sizeof *tallies);
  Trials trials = {series, request, timeline, 0, tallies};
  Tally sums[N_METHODS] = {{0}};
  guint n_refused[N_METHODS] = {0};

  for (guint n_kept = 0; n_kept < n_wanted;) {
    guint n = n_wanted - n_kept;

    pol_parallel_for(n, run_trial, &trials);
    trials.first += n;
    for (guint i = 0; i < n; i++) {
      gboolean kept = tallies[i][CHANGING].has_route && tallies[i][FIRST_DAY].has_route &&
                      tallies[i][MEAN].has_route;

      n_kept += kept;
      sums[CHANGING].n_closed += tallies[i][CHANGING].n_closed;
      for (int method = 0; method < N_METHODS; method++) {
        n_refused[method] += !tallies[i][method].has_route;
        if (kept)
          add_tally(&sums[method], &tallies[i][method]);
      }
    }
  }
  g_print("%u of %u passages on %s\n", n_wanted, trials.first, series->folder);
  return report(sums, n_refused);
}

int
main(int argc, char **argv)
{
  guint n_wanted = argc > 1 ? MAX(g_ascii_strtoull(argv[1], NULL, 10), 1) : 24;
  gboolean held = run_series(&POL_BENCH_PENINSULA, n_wanted);

  return !(run_series(&POL_BENCH_ARCTIC, n_wanted) && held);
}

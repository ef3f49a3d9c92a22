/* Trade-offs of random passages on two real series, against a plain plan for each objective.
 * Arguments give the number of passages on each series, and the first seed. */
#include "bench/pol-bench-series.h"
#include "study/pol-evolution.h"
#include "study/pol-tradeoff.h"

/* Less risk than this, such as a minute at an RIO of 27, is as good as none. */
#define LEAST_RISK_S 180.0

static const char *const IDS[POL_N_SCORES] = {"time", "fuel", "distance", "risk"};

typedef struct {
  guint n_dominated;
  guint n_passed;
  double worst_pct;
  GArray *plan_s;
  GArray *study_s;
} Tally;

static PolScores
get_scores(const PolStudy *study, guint row)
{
  PolScores scores;

  for (int k = 0; k < POL_N_SCORES; k++)
    scores.of[k] = pol_study_get_number(study, row, IDS[k]);
  return scores;
}

static guint
count_dominated(const PolStudy *study)
{
  guint n = study->rows->len, count = 0;

  for (guint pair = 0; pair < n * n; pair++) {
    PolScores a = get_scores(study, pair / n), b = get_scores(study, pair % n);

    count += pol_scores_dominate(&a, &b);
  }
  return count;
}

/* FALSE if there is no route. */
static gboolean
plan_optima(PolRequest *request, PolScores *optima, Tally *tally)
{
  for (int k = 0; k < POL_N_SCORES; k++) {
    gint64 began_us = g_get_monotonic_time();
    g_autoptr(GError) error = NULL;
    g_autoptr(PolPassage) passage = NULL;

    request->settings.objective = k;
    passage = pol_plan(request, NULL, &error);
    g_assert_no_error(error);
    if (passage->refusal != NULL && k == POL_OBJECTIVE_TIME)
      return FALSE;
    g_assert_null(passage->refusal);
    pol_bench_note(tally->plan_s, pol_elapsed_ms(began_us) / 1000);
    optima->of[k] = pol_cost_get_scores(passage->total).of[k];
  }
  return TRUE;
}

/* By how much the study's end in @objective differs from @optimum. */
static double
measure_gap_pct(const PolStudy *study, PolObjective objective, double optimum)
{
  double floor = objective == POL_OBJECTIVE_RISK ? LEAST_RISK_S : 0, least = INFINITY;

  for (guint i = 0; i < study->rows->len; i++)
    least = fmin(least, get_scores(study, i).of[objective]);
  return 100 * (fmax(least, floor) / fmax(optimum, floor) - 1);
}

static void
try_passage(PolRequest *request, guint seed, Tally *tally)
{
  double slack_pct = 100 * pol_tradeoff_get_slack(request);
  g_autoptr(GError) error = NULL;
  g_autoptr(PolStudy) study = NULL;
  gboolean passed = FALSE;
  PolScores optima;
  gint64 began_us;

  if (!plan_optima(request, &optima, tally))
    return;
  began_us = g_get_monotonic_time();
  study = pol_study_tradeoff(request, NULL, NULL, &error);
  g_assert_no_error(error);
  pol_bench_note(tally->study_s, pol_elapsed_ms(began_us) / 1000);
  tally->n_dominated += count_dominated(study);
  for (int k = 0; k < POL_N_SCORES; k++) {
    double gap_pct = measure_gap_pct(study, k, optima.of[k]);
    PolPosition from = pol_request_get_position(request, 0);
    PolPosition to = pol_request_get_position(request, 1);
    g_autofree char *depart = pol_time_format_minute(request->settings.depart);

    tally->worst_pct = fmax(tally->worst_pct, fabs(gap_pct));
    if (fabs(gap_pct) <= slack_pct)
      continue;
    passed = TRUE;
    g_print("  Seed %u, from %.6f,%.6f to %.6f,%.6f at %s: %s %+.2f %%\n", seed, from.lat_deg,
            from.lon_deg, to.lat_deg, to.lon_deg, depart, IDS[k], gap_pct);
  }
  tally->n_passed += passed;
}

static gboolean
run_series(const PolBenchSeries *series, guint n_wanted, guint seed)
{
  g_autoptr(PolRequest) basis = pol_bench_request_in(series->folder);
  g_autoptr(GArray) plan_s = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) study_s = g_array_new(FALSE, FALSE, sizeof(double));
  Tally tally = {.plan_s = plan_s, .study_s = study_s};
  gboolean held;

  g_print("%u passages on %s\n", n_wanted, series->folder);
  for (; study_s->len < n_wanted; seed++) {
    g_autoptr(PolRequest) request = pol_bench_pick_passage(series, basis, seed);

    try_passage(request, seed, &tally);
  }
  pol_bench_report("  One plan, median", pol_bench_quantile(plan_s, 0.5), "s", INFINITY);
  held = pol_bench_report("  One plan, slowest", pol_bench_quantile(plan_s, 1), "s", 2);
  pol_bench_report("  The trade-off, median", pol_bench_quantile(study_s, 0.5), "s", INFINITY);
  held &= pol_bench_report("  The trade-off, slowest", pol_bench_quantile(study_s, 1), "s", 20);
  pol_bench_report("  An end against its plain plan, worst", tally.worst_pct, "%", INFINITY);
  return held & pol_bench_report("  Members that another dominates", tally.n_dominated, "", 0) &
         pol_bench_report("  Passages where an end differs", tally.n_passed, "", 0);
}

int
main(int argc, char **argv)
{
  guint n_wanted = argc > 1 ? MAX(g_ascii_strtoull(argv[1], NULL, 10), 1) : 24;
  guint seed = argc > 2 ? g_ascii_strtoull(argv[2], NULL, 10) : 0;
  gboolean held = run_series(&POL_BENCH_PENINSULA, n_wanted, seed);

  return !(run_series(&POL_BENCH_ARCTIC, n_wanted, seed) && held);
}

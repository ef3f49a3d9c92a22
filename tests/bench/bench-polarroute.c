/* Passages on PolarRoute's own meshes, against the best known costs and its recorded results. */
#include <math.h>

#include "bench/pol-bench.h"
#include "geo/pol-position-text.h"
#include "geo/pol-units.h"

#define N_RUNS 9

enum {
  NAME,
  MESH,
  FROM,
  TO,
  OBJECTIVE,
  BEST_KNOWN,
  PEER_ROUTE,
  PEER_COST,
  PEER_CPU_S = 10,
  N_COLUMNS
};

typedef struct {
  GArray *excesses; /* per cent over the best known */
  GArray *savings;  /* per cent under PolarRoute's */
  GArray *times;    /* ms */
  GArray *ratios;   /* its time over ours */
} Results;

static PolRequest *
read_request(char **row)
{
  PolRequest *request = pol_bench_request_on(row[MESH]);

  for (int end = FROM; end <= TO; end++) {
    PolPosition position;

    g_assert_true(pol_position_parse(row[end], &position, NULL));
    pol_request_add_waypoint(request, NULL, position);
  }
  request->settings.objective =
      g_str_equal(row[OBJECTIVE], "fuel") ? POL_OBJECTIVE_FUEL : POL_OBJECTIVE_TIME;
  request->settings.margin_m = 0;
  request->settings.thin_pct = 0;
  return request;
}

static void
run_row(char **row, Results *results)
{
  g_autoptr(PolRequest) request = read_request(row);
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  double cost = 0;
  double time_ms;

  for (int run = 0; run < N_RUNS; run++) {
    g_autoptr(PolPassage) passage = pol_bench_plan(request, NULL);

    pol_bench_note(times, passage->timings.search_ms + passage->timings.smooth_ms);
    cost = request->settings.objective == POL_OBJECTIVE_FUEL ? passage->total.fuel_kg / POL_TONNE_KG
                                                             : passage->total.time_s / POL_HOUR_S;
  }
  time_ms = pol_bench_quantile(times, 0.5);
  pol_bench_note(results->times, time_ms);
  pol_bench_note(results->excesses, 100 * (cost / g_ascii_strtod(row[BEST_KNOWN], NULL) - 1));
  if (g_str_equal(row[PEER_ROUTE], "valid"))
    pol_bench_note(results->savings, 100 * (1 - cost / g_ascii_strtod(row[PEER_COST], NULL)));
  if (*row[PEER_CPU_S] != '\0')
    pol_bench_note(results->ratios, 1000 * g_ascii_strtod(row[PEER_CPU_S], NULL) / time_ms);
}

static gboolean
report(const Results *results)
{
  gboolean held;

  g_print("%u passages\n", results->times->len);
  held =
      pol_bench_report("Over the best known, mean", pol_bench_mean(results->excesses), "%", 0.05);
  held &= pol_bench_report("Over the best known, worst", pol_bench_quantile(results->excesses, 1),
                           "%", 0.2);
  pol_bench_report("Under PolarRoute, mean", pol_bench_mean(results->savings), "%", INFINITY);
  held &= pol_bench_report("Over PolarRoute, worst", -pol_bench_quantile(results->savings, 0), "%",
                           0.01);
  pol_bench_report("Search and smoothing, median", pol_bench_quantile(results->times, 0.5), "ms",
                   INFINITY);
  pol_bench_report("Search and smoothing, slowest", pol_bench_quantile(results->times, 1), "ms",
                   INFINITY);
  g_print("Times as fast as PolarRoute: median %.0f (at least 10000), least %.0f (at least 300)\n",
          pol_bench_quantile(results->ratios, 0.5), pol_bench_quantile(results->ratios, 0));
  return held && pol_bench_quantile(results->ratios, 0.5) >= 10000 &&
         pol_bench_quantile(results->ratios, 0) >= 300;
}

int
main(void)
{
  g_autofree char *path = pol_bench_real_file("../bench/routes.tsv");
  g_autoptr(GArray) excesses = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) savings = g_array_copy(excesses);
  g_autoptr(GArray) times = g_array_copy(excesses);
  g_autoptr(GArray) ratios = g_array_copy(excesses);
  Results results = {excesses, savings, times, ratios};
  g_autofree char *text = NULL;
  g_auto(GStrv) lines = NULL;

  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  lines = g_strsplit_set(text, "\r\n", -1);
  for (char **line = lines + 1; *line != NULL; line++) {
    g_auto(GStrv) row = g_strsplit(*line, "\t", -1);

    if (g_strv_length(row) >= N_COLUMNS)
      run_row(row, &results);
  }
  return !report(&results);
}

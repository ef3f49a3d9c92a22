/* All pairs of the 33 waypoints in table 2 of Smith et al. 2022, smoothed; then the best order of
 * those that can be reached, and ten days' reach. The table is read from the paper's text. */
#include <time.h>

#include "base/pol-time.h"
#include "bench/pol-bench.h"
#include "io/pol-builtin.h"
#include "io/pol-data-reader.h"
#include "study/cruise/pol-order.h"
#include "study/pol-matrix.h"
#include "study/pol-reach.h"

#define N_WAYPOINTS 33

/* One row in this many is planned again by itself. */
#define STRIDE 37

typedef struct {
  const char *id;
  const char *title;
  const char *ice;
  const char *current;
  double target_s;
} Case;

static const Case CASES[] = {
    {"25km", "25 km ice of March 2014", "ice/nt_20140320_f17_v01_s.bin", NULL, 15},
    {"6km", "6.25 km ice of December 2017", "ice/asi-AMSR2-s6250-20171211-v5.hdf", NULL, 15},
    {"current", "25 km ice, with currents", "ice/nt_20140320_f17_v01_s.bin",
     "current/nrt_global_allsat_phy_l4_20190223_20190226.nc", INFINITY},
};

static void
add_waypoints(PolRequest *request)
{
  g_autofree char *path = pol_bench_real_file("../papers/smith-2022-passage-planning.txt");
  g_autoptr(GRegex) row =
      g_regex_new("^(\\w+)\\t(-[0-9.]+)\\t(-[0-9.]+)$", G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  g_autofree char *text = NULL;

  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  for (g_regex_match(row, strstr(text, "Waypoint Name\t"), 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    g_auto(GStrv) fields = g_match_info_fetch_all(match);

    pol_request_add_waypoint(
        request, fields[1],
        (PolPosition){g_ascii_strtod(fields[2], NULL), g_ascii_strtod(fields[3], NULL)});
  }
  g_assert_cmpuint(request->waypoints->len, ==, N_WAYPOINTS);
}

static void
add_source(GPtrArray *sources, const char *file, PolDataKind kind)
{
  g_autofree char *path = pol_bench_real_file(file);

  g_ptr_array_add(sources, pol_data_source_new(path, kind));
}

static PolRequest *
new_request(const Case *each)
{
  g_autoptr(GPtrArray) sources =
      g_ptr_array_new_with_free_func((GDestroyNotify)pol_data_source_free);
  g_autoptr(GError) error = NULL;
  g_autoptr(PolDataset) data = NULL;
  PolRequest *request = pol_request_new();

  add_source(sources, each->ice, POL_DATA_ICE);
  if (each->current != NULL)
    add_source(sources, each->current, POL_DATA_CURRENT);
  data = pol_read_data(sources, NULL, NULL, NULL, &error);
  g_assert_no_error(error);
  pol_request_set_data(request, data);
  g_assert_true(pol_builtin_load_world(request, NULL));
  add_waypoints(request);
  return request;
}

static gboolean
compare_with_plans(const PolStudy *study)
{
  g_autoptr(GArray) excesses_pct = g_array_new(FALSE, FALSE, sizeof(double));
  guint n_differing = 0;

  for (guint i = 0; i < study->rows->len; i += STRIDE) {
    const PolStudyRow *row = study->rows->pdata[i];
    g_autoptr(PolPassage) alone = pol_plan(row->request, NULL, NULL);

    n_differing += (alone->refusal != NULL) != (row->reason != NULL);
    if (alone->refusal == NULL && row->reason == NULL)
      pol_bench_note(excesses_pct,
                     100 * (pol_study_get_number(study, i, "time") / alone->total.time_s - 1));
  }
  pol_bench_report("  Slower than a single plan, mean", pol_bench_mean(excesses_pct), "%",
                   INFINITY);
  pol_bench_report("  The same, at most", pol_bench_quantile(excesses_pct, 1), "%", INFINITY);
  return pol_bench_report("  Refused by only one of the two", n_differing, "pairs", 0);
}

static gboolean
run_matrix(const PolRequest *request, double target_s)
{
  g_autoptr(GError) error = NULL;
  gint64 began_us = g_get_monotonic_time();
  clock_t began = clock();
  g_autoptr(PolStudy) study = pol_study_matrix(request, NULL, NULL, &error);
  gboolean held = pol_bench_report("  All pairs", pol_elapsed_ms(began_us) / 1000, "s", target_s);
  guint n_routes = 0;

  g_assert_no_error(error);
  pol_bench_report("  Processor time", (double)(clock() - began) / CLOCKS_PER_SEC, "s", INFINITY);
  for (guint i = 0; i < study->rows->len; i++)
    n_routes += ((PolStudyRow *)study->rows->pdata[i])->reason == NULL;
  g_print("  %u pairs, %u with a route\n", study->rows->len, n_routes);
  return compare_with_plans(study) && held;
}

static void
run_others(const PolRequest *request)
{
  g_autoptr(GError) error = NULL;
  gint64 began_us = g_get_monotonic_time();
  g_autoptr(PolStudy) order =
      pol_study_order(request, &(PolOrderSpec){POL_CRUISE_END_RETURN}, NULL, &error);
  g_autoptr(PolReach) reach = NULL;

  g_assert_no_error(error);
  pol_bench_report("  The best round of them", pol_elapsed_ms(began_us) / 1000, "s", INFINITY);
  began_us = g_get_monotonic_time();
  reach = pol_reach_new(request, &(PolReachSpec){0, POL_MEASURE_TIME, POL_DAY_S, 10}, NULL, &error);
  g_assert_no_error(error);
  pol_bench_report("  Ten days' reach from the first", pol_elapsed_ms(began_us) / 1000, "s",
                   INFINITY);
  g_print("  %u lines\n", reach->contours->len);
}

/* With an argument, only the case of that id. */
int
main(int argc, char **argv)
{
  gboolean held = TRUE;

  for (guint i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autoptr(PolRequest) request = NULL;

    if (argc > 1 && !g_str_equal(argv[1], CASES[i].id))
      continue;
    request = new_request(&CASES[i]);
    g_print("%s\n", CASES[i].title);
    held &= run_matrix(request, CASES[i].target_s);
    if (i == 0)
      run_others(request);
  }
  return !held;
}

/* Planning through daily grids of real ice, once they are read. */
#include "bench/pol-bench.h"
#include "geo/pol-units.h"
#include "study/cruise/pol-order.h"
#include "study/pol-departures.h"
#include "study/pol-tradeoff.h"

#define N_RUNS 5
#define N_DEPARTURES 30

typedef struct {
  const char *name;
  PolPosition from;
  PolPosition to;
  double speed_kn; /* 0 for her own */
} Case;

static const Case CASES[] = {
    {"North Norway to the Fram Strait", {70.3, 18.5}, {79, 2}},
    {"The Labrador Sea to the Barents Sea", {56, -56}, {76, 45}},
    {"The same at 7 kn, through all 14 grids", {56, -56}, {76, 45}, 7},
};

static PolRequest *
new_request(const PolRequest *basis, const Case *passage)
{
  PolRequest *request = pol_request_copy(basis);

  pol_request_add_waypoint(request, NULL, passage->from);
  pol_request_add_waypoint(request, NULL, passage->to);
  g_array_index(request->waypoints, PolWaypoint, 0).speed_mps = passage->speed_kn * POL_KNOT_MPS;
  return request;
}

/* Each run starts from the bare grids. */
static gboolean
time_plan(const PolRequest *basis, const Case *passage)
{
  g_autoptr(PolRequest) request = new_request(basis, passage);
  g_autoptr(GArray) seconds = g_array_new(FALSE, FALSE, sizeof(double));

  for (int run = 0; run < N_RUNS; run++) {
    gint64 began_us = g_get_monotonic_time();
    g_autoptr(PolPassage) planned = pol_bench_plan(request, NULL);

    pol_bench_note(seconds, pol_elapsed_ms(began_us) / 1000);
    if (run == 0)
      g_print("%s: %.0f NM in %.1f days\n", passage->name, planned->total.distance_m / POL_NM_M,
              planned->total.time_s / POL_DAY_S);
  }
  return pol_bench_report("  One plan, median", pol_bench_quantile(seconds, 0.5), "s", 1);
}

static gboolean
time_studies(const PolRequest *basis, const Case *passage)
{
  g_autoptr(PolRequest) request = new_request(basis, passage);
  PolTime first = pol_request_get_departure(request);
  const PolTime step_s = 6 * POL_HOUR_S;
  g_autoptr(GArray) times =
      pol_departures_list_range(first, first + (N_DEPARTURES - 1) * step_s, step_s, NULL);
  gint64 began_us = g_get_monotonic_time();
  g_autoptr(GError) error = NULL;
  g_autoptr(PolStudy) departures = pol_study_departures(request, times, NULL, &error);
  g_autoptr(PolStudy) tradeoff = NULL;
  gboolean held;

  g_assert_no_error(error);
  held = pol_bench_report("  30 departures, 6 h apart", pol_elapsed_ms(began_us) / 1000, "s", 10);
  for (guint i = 0; i < N_DEPARTURES; i++)
    g_assert_nonnull(((const PolStudyRow *)departures->rows->pdata[i])->track);
  began_us = g_get_monotonic_time();
  tradeoff = pol_study_tradeoff(request, NULL, NULL, &error);
  g_assert_no_error(error);
  pol_bench_report("  The trade-off", pol_elapsed_ms(began_us) / 1000, "s", INFINITY);
  pol_bench_report("  Its members", tradeoff->rows->len, "", INFINITY);
  return held;
}

static double
time_once_s(const PolRequest *request)
{
  gint64 began_us = g_get_monotonic_time();

  pol_passage_unref(pol_bench_plan(request, NULL));
  return pol_elapsed_ms(began_us) / 1000;
}

/* She has to wait for the Weddell Sea to open. */
static gboolean
time_deadline(const PolRequest *basis)
{
  g_autoptr(PolRequest) request =
      new_request(basis, &(Case){NULL, {-62.6, -69.58}, {-62.199, -43.069}});
  double frozen_s, due_s;

  g_assert_true(pol_ship_find_preset("cargo", &request->ship, NULL));
  request->settings.thickness_m = 1;
  request->settings.averaged = TRUE;
  request->settings.average_days = 14;
  frozen_s = time_once_s(request);
  request->settings.averaged = FALSE;
  g_array_index(request->waypoints, PolWaypoint, 1).latest = 1357837620; /* 2013-01-10 17:07 */
  due_s = time_once_s(request);
  g_print("Round the Peninsula to a deadline\n");
  return pol_bench_report("  One plan", due_s, "s", 1) &
         pol_bench_report("  Times as long as in the mean ice, with none", due_s / frozen_s, "",
                          10);
}

static gboolean
time_order(const PolRequest *basis)
{
  static const PolPosition places[] = {{-60, -62}, {-64, -68}, {-61.5, -52}, {-66.5, -72},
                                       {-60, -48}, {-63, -64}, {-65, -75},   {-61, -58}};
  g_autoptr(PolRequest) request = pol_request_copy(basis);
  gint64 began_us = g_get_monotonic_time();
  g_autoptr(PolStudy) order = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS(places); i++)
    pol_request_add_waypoint(request, NULL, places[i]);
  request->settings.objective = POL_OBJECTIVE_FUEL;
  order = pol_study_order(request, &(PolOrderSpec){POL_CRUISE_END_LAST}, NULL, NULL);
  g_assert_nonnull(order);
  g_assert_cmpuint(order->rows->len, ==, G_N_ELEMENTS(places));
  for (guint i = 0; i < order->rows->len; i++)
    g_assert_null(((const PolStudyRow *)order->rows->pdata[i])->reason);
  return pol_bench_report("The order of 8 waypoints there, for fuel",
                          pol_elapsed_ms(began_us) / 1000, "s", 5);
}

int
main(void)
{
  g_autoptr(PolRequest) basis = pol_bench_request_in("ice/arctic-feb-2025");
  g_autoptr(PolRequest) peninsula = pol_bench_request_in("ice/peninsula-2013");
  gboolean held = TRUE;

  for (guint i = 0; i < G_N_ELEMENTS(CASES); i++) {
    held &= time_plan(basis, &CASES[i]);
    if (CASES[i].speed_kn == 0)
      held &= time_studies(basis, &CASES[i]);
  }
  held &= time_deadline(peninsula);
  return !(time_order(peninsula) && held);
}

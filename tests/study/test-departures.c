/* Departures, prices and replay. */
#include "base/pol-error.h"
#include "geo/pol-rhumb.h"
#include "study/pol-departures.h"
#include "study/pol-replay.h"
#include "study/pol-test-series.h"

static const PolTestPatch CLEAR[] = {{{0}}};
static const PolBox ROSS = {-64, 172, -58, 188};
static const PolTestPatch ROSS_BELT[] = {{{-64, 179, -58, 181}, 60}, {{0}}};

static PolRequest *
new_ross_request(void)
{
  PolRequest *request = pol_test_request((PolPosition){-61, 177}, (PolPosition){-61, -177});

  pol_test_set_series(request, ROSS, 0.5, (int[]){0, 2, 366},
                      (const PolTestPatch *[]){ROSS_BELT, CLEAR, ROSS_BELT}, 3);
  return request;
}

static void
assert_invalid(gconstpointer result, GError **error, const char *words)
{
  g_assert_null(result);
  g_assert_error(*error, POL_ERROR, POL_ERROR_INVALID);
  pol_assert_contains((*error)->message, words);
  g_clear_error(error);
}

static void
test_lists(void)
{
  PolTime leap = pol_time_from_date(2020, 2, 29) + 6 * POL_HOUR_S;
  g_autoptr(GArray) range = pol_departures_list_range(100, 100 + 2 * POL_DAY_S, 43200, NULL);
  g_autoptr(GArray) years = pol_departures_list_years(leap, (int[]){2024, 2019, 2024}, 3, NULL);
  g_autoptr(PolRequest) request = new_ross_request();
  g_autoptr(GArray) found =
      pol_departures_find_years(request->data, pol_time_from_date(1999, 12, 30));
  g_autoptr(GError) error = NULL;

  g_assert_cmpuint(range->len, ==, 5);
  g_assert_cmpint(g_array_index(range, PolTime, 4), ==, 100 + 2 * POL_DAY_S);
  g_assert_cmpuint(years->len, ==, 2);
  g_assert_cmpint(g_array_index(years, PolTime, 0), ==, pol_time_from_date(2019, 2, 28) + 21600);
  g_assert_cmpint(g_array_index(years, PolTime, 1), ==, pol_time_from_date(2024, 2, 29) + 21600);
  g_assert_cmpmem(found->data, found->len * sizeof(int), ((int[]){2019, 2020}), 2 * sizeof(int));
  assert_invalid(pol_departures_list_range(10, 0, 3600, &error), &error, "range");
  assert_invalid(pol_departures_list_range(0, 10, NAN, &error), &error, "step");
  assert_invalid(pol_departures_list_range(0, 60000, 60, &error), &error, "1001");
  assert_invalid(pol_departures_list_years(leap, (int[]){0}, 1, &error), &error, "year");
  assert_invalid(pol_departures_list_years(leap, NULL, 0, &error), &error, "number");
  assert_invalid(pol_departures_list_years(POL_TIME_NONE, (int[]){2020}, 1, &error), &error,
                 "date");
}

static void
count_rows(PolStudy *so_far, guint done, guint total, gpointer data)
{
  guint *n_calls = data;

  g_assert_cmpuint(so_far->rows->len, ==, done);
  g_assert_cmpuint(done, ==, (*n_calls)++);
  for (guint i = 1; i < done; i++)
    g_assert_cmpfloat(pol_study_get_number(so_far, i - 1, "depart"), <,
                      pol_study_get_number(so_far, i, "depart"));
}

static void
test_range(void)
{
  g_autoptr(PolRequest) request = new_ross_request();
  PolTime first = request->settings.depart;
  g_autoptr(GArray) times =
      pol_departures_list_range(first, first + 9 * POL_DAY_S, 3 * POL_DAY_S, NULL);
  guint n_calls = 0;
  PolStudyOptions options = {{.per_day = 24}, .progress = count_rows, .progress_data = &n_calls};
  g_autoptr(PolStudy) study = pol_study_departures(request, times, &options, NULL);

  g_assert_cmpuint(n_calls, ==, 5);
  for (guint i = 0; i < times->len; i++) {
    const PolStudyRow *row = study->rows->pdata[i];
    g_autoptr(PolPassage) again = pol_study_row_get_passage(row, NULL, NULL, NULL);
    double time_s = pol_study_get_number(study, i, "time");

    g_assert_cmpint(again->depart, ==, first + 3 * POL_DAY_S * i);
    g_assert_cmpfloat(time_s, ==, again->total.time_s);
    pol_assert_near(pol_study_get_number(study, i, "money"), time_s / 3600, 1e-4);
    g_assert_cmpfloat(pol_study_get_number(study, i, "worst_ice"), ==, i == 0 ? 60 : 0);
    /* The second grid is of day 2, so on days 6 and 9 it is too old. */
    g_assert_cmpfloat(pol_study_get_number(study, i, "covered"), ==, i < 2);
    g_assert_true((row->caution == NULL) == (i < 2));
    if (i > 0)
      pol_assert_near(pol_study_get_number(study, i, "data_age"),
                      (3.0 * i - 2) * POL_DAY_S + time_s, 1e-4);
  }
  g_assert_cmpfloat(pol_study_get_number(study, 0, "risk"), >,
                    pol_study_get_number(study, 1, "risk"));
}

static void
test_years(void)
{
  g_autoptr(PolRequest) request = new_ross_request();
  g_autoptr(GArray) times =
      pol_departures_list_years(request->settings.depart, (int[]){2019, 2020, 2021, 2022}, 4, NULL);

  for (int averaged = 0; averaged < 2; averaged++) {
    g_autoptr(PolStudy) study = NULL;

    request->settings.averaged = averaged;
    g_array_index(request->waypoints, PolWaypoint, 1).latest =
        averaged ? request->settings.depart + 3 * POL_DAY_S : 0;
    study = pol_study_departures(request, times, NULL, NULL);
    for (guint i = 0; i < times->len; i++) {
      const PolStudyRow *row = study->rows->pdata[i];

      g_assert_null(row->reason);
      g_assert_cmpfloat(pol_study_get_number(study, i, "covered"), ==, i == 1 || i == 2);
      if (i == 0 || i == 3)
        pol_assert_contains(row->caution, i == 0 ? "365 days off" : "does not cover");
    }
  }
}

static void
test_no_route(void)
{
  static const PolTestPatch shut[] = {{{-64, 181, -58, 188}, 100}, {{0}}};
  g_autoptr(PolRequest) request = new_ross_request();
  PolTime first = request->settings.depart;
  g_autoptr(GArray) times =
      pol_departures_list_range(first, first + 20 * POL_DAY_S, 10 * POL_DAY_S, NULL);
  g_autoptr(PolStudy) study = NULL;
  PolStudyRow **rows;

  pol_test_set_series(request, ROSS, 0.5, (int[]){0, 5}, (const PolTestPatch *[]){CLEAR, shut}, 2);
  g_array_index(request->waypoints, PolWaypoint, 1).latest = first + 15 * POL_DAY_S;
  study = pol_study_departures(request, times, NULL, NULL);
  rows = (PolStudyRow **)study->rows->pdata;
  g_assert_nonnull(rows[0]->track);
  g_assert_cmpint(rows[1]->closure, ==, POL_CLOSED_ICE);
  pol_assert_contains(rows[1]->caution, "does not cover");
  g_assert_true(isnan(pol_study_get_number(study, 1, "time")));
  g_assert_cmpint(rows[2]->closure, ==, POL_CLOSED_LATE);
}

static void
cancel(PolStudy *so_far, guint done, guint total, gpointer data)
{
  if (done == 1)
    g_cancellable_cancel(data);
  g_assert_cmpuint(done, <, total);
}

static void
test_cancel(void)
{
  g_autoptr(PolRequest) request = pol_test_request((PolPosition){-1, 0}, (PolPosition){1, 1});
  g_autoptr(GArray) times = pol_departures_list_range(0, 99 * POL_DAY_S, POL_DAY_S, NULL);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;

  g_assert_null(pol_study_departures(
      request, times,
      &(PolStudyOptions){.cancellable = cancellable, .progress = cancel, cancellable}, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* As a saved route is: legs at 5 m/s with an hour's stay between, and no data behind them. */
static PolPassage *
new_saved(const PolRequest *request)
{
  PolPassage *passage = pol_passage_new(request);

  for (guint i = 0; i + 1 < request->waypoints->len; i++) {
    PolLeg leg = {pol_request_get_position(request, i), pol_request_get_position(request, i + 1),
                  .start_s = passage->total.time_s + i * 3600.0, .worst_ice_pct = 50, .section = i};
    double length_m = pol_rhumb_distance_m(leg.from, leg.to);

    leg.cost = (PolCost){length_m, length_m / 5, length_m / 100};
    pol_cost_add(&passage->total, leg.cost);
    g_array_append_val(passage->legs, leg);
  }
  return passage;
}

static void
test_bill(void)
{
  const double degree_m = 111319.49;
  const PolPrices prices = {800, 24000, 1000, 10, 5000};
  g_autoptr(PolRequest) request = pol_test_request((PolPosition){0, 179}, (PolPosition){0, 180});
  g_autoptr(PolPassage) passage = NULL;
  g_autoptr(GError) error = NULL;
  PolBill bill;

  pol_request_add_waypoint(request, NULL, (PolPosition){0, -179});
  g_ptr_array_add(
      request->ways,
      pol_way_new(POL_WAY_TRACK, "", (PolPosition[]){{0, 179.5}, {0, -179.5}}, 2, 2000, 0, NULL));
  g_array_index(request->waypoints, PolWaypoint, 1).stay_s = POL_HOUR_S;
  passage = new_saved(request);
  bill = pol_prices_bill(&prices, passage);
  pol_assert_near(bill.fuel, 800 * (2 * degree_m / 1e5 + 6.0 / 24), 1e-6);
  pol_assert_near(bill.days, 1000 * (1 + 2 * degree_m / 5 / 3600), 1e-4);
  pol_assert_near(bill.escort_m, degree_m + 4000, 0.003);
  pol_assert_near(bill.escort, 5000 + (degree_m + 4000) * (1000.0 / 5 / 3600 + 10 / 1852.0), 0.003);
  pol_assert_near(bill.total, bill.fuel + bill.days + bill.escort, 1e-12);

  passage->request->ship.risk.escorted = TRUE;
  g_array_index(passage->legs, PolLeg, 0).worst_ice_pct = 0;
  bill = pol_prices_bill(&prices, passage);
  pol_assert_near(bill.escort_m, degree_m, 1e-6);
  g_assert_cmpuint(bill.n_calls, ==, 1);

  g_assert_false(pol_prices_validate(&(PolPrices){.per_day = -1}, &error));
  pol_assert_contains(error->message, "day");
}

/* The share of a disc of radius 1 that lies beyond a line at @distance from its centre. */
static double
get_segment(double distance)
{
  double d = CLAMP(distance, -1, 1);

  return (acos(d) - d * sqrt(1 - d * d)) / G_PI;
}

/* She steers north into a field of 100 %, whose edge is at @data[0]. */
static void
test_replay_edge(gconstpointer data)
{
  PolPosition edge = *(const PolPosition *)data;
  double top_deg = MIN(edge.lat_deg + 1, 90);
  PolBox box = {MAX(edge.lat_deg - 1, -90), -180, top_deg, 180};
  PolTestPatch pack[] = {{{edge.lat_deg, -180, top_deg, 180}, 100}, {{0}}};
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){edge.lat_deg - 0.48, edge.lon_deg},
                       (PolPosition){edge.lat_deg + 0.48, edge.lon_deg});
  g_autoptr(PolPassage) passage = NULL;
  g_autoptr(PolReplay) replay = NULL;
  double edge_m = pol_rhumb_distance_m(pol_request_get_position(request, 0), edge);

  pol_test_set_series(request, box, 0.25, (int[]){0}, (const PolTestPatch *[]){pack}, 1);
  passage = new_saved(request);
  replay = pol_replay_new(passage, NULL, NULL);
  g_assert_cmpuint(replay->points->len, ==, 12);
  for (guint i = 0; i < replay->points->len; i++) {
    const PolReplayPoint *point = &g_array_index(replay->points, PolReplayPoint, i);

    pol_assert_near(point->distance_m, fmin(i * 1e4, passage->total.distance_m), 1e-9);
    g_assert_cmpfloat_with_epsilon(point->mean_pct,
                                   100 * get_segment((edge_m - point->distance_m) / 15e3), 6);
  }
  /* The edge is 53 km on: the disc touches it from 40 km, and is 77 % in it at 60 km. */
  g_assert_cmpuint(replay->n_touching, ==, 8);
  g_assert_cmpuint(replay->n_over, ==, 5);
  g_assert_cmpuint(replay->n_unknown + replay->n_stale, ==, 0);
}

static void
test_replay_dates(void)
{
  static const PolTestPatch solid[] = {{{-64, 172, -58, 188}, 100}, {{0}}};
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){-61, 173}, (PolPosition){-61, -168});
  g_autoptr(PolPassage) passage = new_saved(request);
  g_autoptr(PolReplay) replay = NULL;
  g_autoptr(PolReplay) later = NULL;
  g_autoptr(GError) error = NULL;
  g_autofree char *text = NULL;

  assert_invalid(pol_replay_new(passage, NULL, &error), &error, "ice data");
  pol_test_set_series(request, ROSS, 0.5, (int[]){0, 1}, (const PolTestPatch *[]){CLEAR, solid}, 2);
  replay = pol_replay_new(passage, request->data, NULL);
  /* She makes 432 km a day. The data ends after 812 km, and the route after 1,028. */
  g_assert_cmpuint(replay->points->len, ==, 104);
  g_assert_cmpuint(replay->n_over, ==, 82 - 43);
  g_assert_cmpuint(replay->n_unknown, ==, 104 - 83);
  text = pol_replay_describe(replay);
  pol_assert_contains(text, "39 of 104 (37.5 %)");
  pol_assert_contains(text, "not judged: 21");

  passage->depart += 4 * POL_DAY_S;
  g_ptr_array_add(
      passage->request->ways,
      pol_way_new(POL_WAY_TRACK, "", (PolPosition[]){{-61, 173}, {-61, 175}}, 2, 500, 0, NULL));
  later = pol_replay_new(passage, request->data, NULL);
  g_assert_cmpuint(later->n_over, ==, 83 - 11);
  g_assert_cmpuint(later->n_stale, ==, 82 - 43);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/departures/lists", test_lists);
  g_test_add_func("/departures/range", test_range);
  g_test_add_func("/departures/years", test_years);
  g_test_add_func("/departures/no-route", test_no_route);
  g_test_add_func("/departures/cancel", test_cancel);
  g_test_add_func("/prices/bill", test_bill);
  g_test_add_data_func("/replay/equator", &(PolPosition){0, 180}, test_replay_edge);
  g_test_add_data_func("/replay/north-pole", &(PolPosition){89.5, 10}, test_replay_edge);
  g_test_add_data_func("/replay/south-pole", &(PolPosition){-89.5, -170}, test_replay_edge);
  g_test_add_func("/replay/dates", test_replay_dates);
  return g_test_run();
}

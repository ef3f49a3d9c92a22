/* Orders of stations, against brute force and against geometry. */
#include "geo/pol-geodesic.h"
#include "study/cruise/pol-order.h"
#include "study/pol-test-series.h"

typedef double (*PriceFunc)(const guint *order, guint n, gconstpointer data);

/* The least price over every order of what follows the first @n_fixed. */
static double
try_all(guint *order, guint n_fixed, guint n, PriceFunc price, gconstpointer data)
{
  double least = n_fixed == n ? price(order, n, data) : INFINITY;

  for (guint i = n_fixed; i < n; i++) {
    guint kept = order[i];

    order[i] = order[n_fixed];
    order[n_fixed] = kept;
    least = fmin(least, try_all(order, n_fixed + 1, n, price, data));
    order[n_fixed] = order[i];
    order[i] = kept;
  }
  return least;
}

static void
count_up(guint *order, guint n)
{
  for (guint i = 0; i < n; i++)
    order[i] = i + 1;
}

/* Astride the equator and 180°. */
static const PolPosition PLACES[] = {{0.1, 179},   {0.9, -179.2}, {-0.8, 179.3}, {0.2, 179.9},
                                     {-1, -179.4}, {1.1, 179.4},  {0.1, -178.6}, {-0.4, -179.9},
                                     {0.6, 178.8}, {0.5, -178.2}};

static PolRequest *
new_request(guint n)
{
  PolRequest *request = pol_test_request(PLACES[0], PLACES[1]);

  for (guint i = 2; i < n; i++)
    pol_request_add_waypoint(request, NULL, PLACES[i]);
  request->settings.thin_pct = 0;
  return request;
}

static PolStudy *
study_order(const PolRequest *request, const PolOrderSpec *cruise, const PolStudyOptions *options)
{
  g_autoptr(GError) error = NULL;
  PolStudy *study = pol_study_order(request, cruise, options, &error);

  g_assert_no_error(error);
  return study;
}

static double
price_by_table(const guint *order, guint n, gconstpointer data)
{
  const double(*distances_m)[11] = data;
  double sum_m = distances_m[0][order[0]] + distances_m[order[n - 1]][10];

  for (guint i = 1; i < n; i++)
    sum_m += distances_m[order[i - 1]][order[i]];
  return sum_m;
}

/* Through the @n stations in @order, by geodesics, to the place @end or POL_NONE. */
static double
find_shortest_m(guint *order, guint n, guint end)
{
  double distances_m[10][11];

  for (guint from = 0; from < 10; from++) {
    for (guint to = 0; to < 10; to++)
      distances_m[from][to] = pol_geodesic_distance_m(PLACES[from], PLACES[to]);
    distances_m[from][10] = end != POL_NONE ? distances_m[from][end] : 0;
  }
  return try_all(order, 0, n, price_by_table, distances_m);
}

static guint
find_row(const PolStudy *study, guint waypoint)
{
  guint row = 0;

  while (pol_study_get_number(study, row, "index") != waypoint + 1)
    row++;
  return row;
}

static void
test_brute_force(void)
{
  static const guint ends[] = {9, POL_NONE, 0};

  for (PolCruiseEnd end = 0; end <= POL_CRUISE_END_RETURN; end++) {
    g_autoptr(PolRequest) request = new_request(end == POL_CRUISE_END_LAST ? 10 : 9);
    g_autoptr(PolStudy) study = study_order(request, &(PolOrderSpec){end}, NULL);
    guint order[8];

    count_up(order, 8);
    g_assert_cmpuint(study->rows->len, ==, end == POL_CRUISE_END_FREE ? 9 : 10);
    pol_assert_near(pol_study_get_number(study, study->rows->len - 1, "total_distance"),
                    find_shortest_m(order, 8, ends[end]), 1e-4);
  }
}

static void
test_optional(void)
{
  g_autoptr(PolRequest) request = new_request(5);
  g_autoptr(GArray) optional = g_array_new(FALSE, FALSE, sizeof(guint));
  PolOrderSpec cruise = {POL_CRUISE_END_RETURN, optional};
  g_autoptr(PolStudy) study = NULL;
  g_autoptr(GError) error = NULL;
  double all_m = find_shortest_m((guint[]){1, 2, 3, 4}, 4, 0);
  double added_m = all_m - find_shortest_m((guint[]){2, 3, 4}, 3, 0);
  double alone_m =
      find_shortest_m((guint[]){1, 2, 3}, 3, 0) - find_shortest_m((guint[]){2, 3}, 2, 0);
  double total_s = all_m / request->ship.speed_mps + 7200;
  guint row;

  g_array_append_vals(optional, (guint[]){1, 4}, 2);
  g_array_index(request->waypoints, PolWaypoint, 1).stay_s = 7200;
  study = study_order(request, &cruise, &(PolStudyOptions){.prices.per_day = POL_DAY_S});
  row = find_row(study, 1);
  pol_assert_near(pol_study_get_number(study, row, "added_distance"), added_m, 1e-3);
  pol_assert_near(pol_study_get_number(study, row, "alone_distance"), alone_m, 1e-3);
  pol_assert_near(pol_study_get_number(study, row, "added_time"),
                  added_m / request->ship.speed_mps + 7200, 1e-3);
  g_assert_true(isnan(pol_study_get_number(study, find_row(study, 2), "added_time")));
  pol_assert_near(pol_study_get_number(study, 5, "total_time"), total_s, 1e-4);
  pol_assert_near(pol_study_get_number(study, 5, "total_money"), total_s, 1e-4);
  pol_assert_near(pol_study_get_number(study, 5, "arrive") - request->settings.depart, total_s,
                  1e-4);

  g_array_index(optional, guint, 0) = 0;
  g_assert_null(pol_study_order(request, &cruise, NULL, &error));
  pol_assert_contains(error->message, "Waypoint 1 is not a station");
}

static void
test_unreachable(void)
{
  static const PolBox island = {0.5, -179.7, 1.5, -178.7};
  g_autoptr(PolRequest) request = new_request(5);
  g_autoptr(PolStudy) study = NULL;
  g_autoptr(PolStudy) no_end = NULL;
  g_autoptr(PolStudy) nothing = NULL;

  pol_test_set_islands(request, &island, 1);
  study = study_order(request, NULL, NULL);
  g_assert_cmpuint(find_row(study, 1), ==, 4);
  g_assert_cmpint(((PolStudyRow *)study->rows->pdata[4])->closure, ==, POL_CLOSED_LAND);
  pol_assert_near(pol_study_get_number(study, 3, "total_distance"),
                  find_shortest_m((guint[]){2, 3}, 2, 4), 1e-4);
  pol_assert_contains((char *)study->notes->pdata[0], "1 station cannot be reached");

  g_array_set_size(request->waypoints, 2);
  no_end = study_order(request, NULL, NULL);
  g_assert_cmpint(((PolStudyRow *)no_end->rows->pdata[1])->closure, ==, POL_CLOSED_LAND);
  g_assert_true(isnan(pol_study_get_number(no_end, 1, "total_time")));
  nothing = study_order(request, &(PolOrderSpec){POL_CRUISE_END_RETURN}, NULL);
  g_assert_cmpuint(nothing->rows->len, ==, 1);
}

/* The long way round is the better: it spares a wait for the thaw, or keeps a deadline. */
static void
test_clock(void)
{
  static const PolTestPatch floe[] = {{{0.4, -179.7, 1.4, -178.7}, 95}, {{0}}};
  static const PolTestPatch none[] = {{{0}}};
  g_autoptr(PolRequest) request = new_request(2);
  PolOrderSpec cruise = {POL_CRUISE_END_FREE};
  PolWaypoint *far;
  g_autoptr(PolStudy) plain = NULL;
  g_autoptr(PolStudy) urgent = NULL;
  g_autoptr(PolStudy) thawing = NULL;

  pol_request_add_waypoint(request, NULL, (PolPosition){-2, 179});
  far = &g_array_index(request->waypoints, PolWaypoint, 2);
  plain = study_order(request, &cruise, NULL);
  g_assert_cmpuint(find_row(plain, 1), ==, 1);

  far->latest = request->settings.depart + POL_DAY_S / 2;
  urgent = study_order(request, &cruise, NULL);
  g_assert_cmpuint(find_row(urgent, 2), ==, 1);
  g_assert_cmpfloat(pol_study_get_number(urgent, 1, "arrive"), <=, far->latest);

  far->latest = 0;
  pol_test_set_series(request, (PolBox){-4, 177, 3, 183}, 0.25, (const int[]){0, 1},
                      (const PolTestPatch *const[]){floe, none}, 2);
  thawing = study_order(request, &cruise, NULL);
  g_assert_cmpuint(find_row(thawing, 2), ==, 1);
  g_assert_null(((PolStudyRow *)thawing->rows->pdata[2])->reason);
}

static void
keep_draft(PolStudy *so_far, guint done, guint total, gpointer data)
{
  PolStudy **draft = data;

  if (*draft == NULL && so_far->rows->len > 0 && done < total)
    *draft = pol_study_ref(so_far);
}

static void
test_draft(void)
{
  g_autoptr(PolRequest) request = new_request(5);
  g_autoptr(PolStudy) draft = NULL;
  g_autoptr(PolStudy) study =
      study_order(request, &(PolOrderSpec){POL_CRUISE_END_RETURN},
                  &(PolStudyOptions){.progress = keep_draft, .progress_data = &draft});

  g_assert_nonnull(draft);
  g_assert_cmpuint(draft->rows->len, ==, study->rows->len);
  for (guint i = 0; i < study->rows->len; i++) {
    g_assert_cmpfloat(pol_study_get_number(draft, i, "index"), ==,
                      pol_study_get_number(study, i, "index"));
    pol_assert_contains(((PolStudyRow *)draft->rows->pdata[i])->caution, "provisional");
    g_assert_null(((PolStudyRow *)study->rows->pdata[i])->caution);
  }
}

/* She waits in ice for the thaw, and that counts. */
static void
test_risk_of_a_wait(void)
{
  static const PolTestPatch shut[] = {
      {{-4, 177, 3, 183}, 40}, {{-4, 179.75, 3, 180.25}, 95}, {{0}}};
  static const PolTestPatch open[] = {{{-4, 177, 3, 183}, 40}, {{0}}};
  g_autoptr(PolRequest) request = new_request(2);
  g_autoptr(PolStudy) study = NULL;
  const PolPassage *cruise;

  request->settings.thickness_m = 1;
  pol_test_set_series(request, (PolBox){-4, 177, 3, 183}, 0.25, (const int[]){0, 1},
                      (const PolTestPatch *const[]){shut, open}, 2);
  study = study_order(request, NULL, NULL);
  cruise = ((PolStudyRow *)study->rows->pdata[1])->passage;
  g_assert_cmpfloat(pol_passage_get_wait_s(cruise), >, POL_HOUR_S);
  pol_assert_near(pol_study_get_number(study, 1, "risk"), cruise->total.risk_s, 1e-9);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/order/brute-force", test_brute_force);
  g_test_add_func("/order/optional", test_optional);
  g_test_add_func("/order/unreachable", test_unreachable);
  g_test_add_func("/order/clock", test_clock);
  g_test_add_func("/order/draft", test_draft);
  g_test_add_func("/order/risk-of-a-wait", test_risk_of_a_wait);
  return g_test_run();
}

/* Matrices and reach, against single plans and against geodesics. */
#include "geo/pol-geodesic.h"
#include "planner/pol-test-world.h"
#include "route/static/pol-search.h"
#include "route/static/pol-spread.h"
#include "ship/pol-performance.h"
#include "study/pol-matrix.h"
#include "study/pol-reach.h"
#include "study/pol-test-series.h"

static PolRequest *
new_request(const PolPosition *places, guint n)
{
  PolRequest *request = pol_test_request(places[0], places[1]);

  for (guint i = 2; i < n; i++)
    pol_request_add_waypoint(request, NULL, places[i]);
  return request;
}

static PolStudy *
study_matrix(const PolRequest *request, const PolMatrixPlaces *places,
             const PolStudyOptions *options)
{
  g_autoptr(GError) error = NULL;
  PolStudy *study = pol_study_matrix(request, places, options, &error);

  g_assert_no_error(error);
  return study;
}

/* Every @stride rows, planned again by themselves. Returns how many of all have no route. */
static guint
compare_with_plans(const PolStudy *study, guint stride, double tolerance)
{
  guint n_refused = 0;

  for (guint i = 0; i < study->rows->len; i++) {
    const PolStudyRow *row = study->rows->pdata[i];
    g_autoptr(PolPassage) alone = i % stride == 0 ? pol_plan(row->request, NULL, NULL) : NULL;

    n_refused += row->reason != NULL;
    if (alone == NULL)
      continue;
    g_assert_cmpint(row->closure, ==, alone->refusal != NULL ? alone->refusal->reason : POL_OPEN);
    if (alone->refusal == NULL)
      pol_assert_near(pol_study_get_number(study, i, "time"), alone->total.time_s, tolerance);
    else
      g_assert_true(isnan(pol_study_get_number(study, i, "time")));
  }
  return n_refused;
}

static void
test_spread(void)
{
  for (guint32 seed = 0; seed < 4; seed++) {
    g_autoptr(PolMesh) mesh = pol_test_mesh_random(seed);
    g_autoptr(PolFairway) fairway = pol_test_fairway(mesh, 0);
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    PolProblem problem = {fairway, {.per_s = 1}};
    g_autoptr(PolSpread) spread = NULL;
    PolSpot start, other, goals[6];

    pol_test_pick_ends(fairway, rand, &start, &goals[0]);
    for (guint i = 1; i < G_N_ELEMENTS(goals); i++)
      pol_test_pick_ends(fairway, rand, &other, &goals[i]);
    spread = pol_spread_new(&problem, start, goals, G_N_ELEMENTS(goals), INFINITY, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(goals); i++) {
      gboolean arrived;
      g_autoptr(GArray) alone = pol_search(&problem, start, goals[i], &arrived, NULL, NULL);
      g_autoptr(GArray) shared = pol_spread_trace(spread, goals[i]);

      g_assert_cmpint(shared != NULL, ==, arrived);
      if (shared == NULL)
        continue;
      pol_assert_near(pol_test_price(&problem, shared), pol_test_price(&problem, alone), 2e-3);
      pol_assert_near(pol_spread_get_price(spread, goals[i]), pol_test_price(&problem, shared),
                      1e-3);
    }
  }
}

static void
test_open_water(void)
{
  static const PolPosition places[][5] = {
      {{2, 178}, {-2, -177}, {0, 180}, {3, -179}, {-1, 176}},
      {{87, 0}, {88, 100}, {86.5, -170}, {88, -60}, {87, 150}},
      {{-87, 0}, {-88, 100}, {-86.5, -170}, {-88, -60}, {-87, 150}},
  };

  for (guint k = 0; k < G_N_ELEMENTS(places); k++) {
    g_autoptr(PolRequest) request = new_request(places[k], 5);
    g_autoptr(PolStudy) study = NULL;

    request->settings.thin_pct = 0;
    study = study_matrix(request, NULL, NULL);
    g_assert_cmpuint(study->rows->len, ==, 20);
    for (guint i = 0; i < 20; i++) {
      const GArray *track = ((PolStudyRow *)study->rows->pdata[i])->track;
      guint from = i / 4;
      guint to = i % 4 + (i % 4 >= from);

      g_assert_cmpfloat(pol_study_get_number(study, i, "from_index"), ==, from + 1);
      g_assert_cmpfloat(pol_study_get_number(study, i, "to_index"), ==, to + 1);
      g_assert_cmpfloat(g_array_index(track, PolPosition, 0).lat_deg, ==, places[k][from].lat_deg);
      pol_assert_near(pol_study_get_number(study, i, "distance"),
                      pol_geodesic_distance_m(places[k][from], places[k][to]), 3e-4);
    }
  }
}

/* A wall with a strait that only a fine mesh shows, a place inland, and one in a polynya. */
static PolRequest *
new_hard_request(void)
{
  static const PolPosition places[] = {{-60, 0},     {-60, 3},  {-60.6, 0.4}, {-59.5, 2.6},
                                       {-60.3, 2.4}, {-57, -3}, {-63, 5}};
  static const PolBox islands[] = {
      {-62, 1.4, -60.13, 1.6}, {-60.07, 1.4, -58, 1.6}, {-58, -5, -56, -1}};
  static const PolTestPatch ice[] = {{{-64, 3, -62, 7}, 95}, {{-63.4, 4, -62.6, 6}, 0}, {{0}}};
  PolRequest *request = new_request(places, G_N_ELEMENTS(places));

  pol_test_set_islands(request, islands, G_N_ELEMENTS(islands));
  pol_test_add_patches(request, POL_QUANTITY_ICE, (PolBox){-66, -8, -54, 10}, 0.25, ice);
  return request;
}

static void
watch(PolStudy *so_far, guint done, guint total, gpointer data)
{
  guint *n_rows = data;

  g_assert_cmpuint(so_far->rows->len, ==, done);
  g_assert_cmpuint(done, >=, *n_rows);
  g_assert_cmpuint(total, ==, 42);
  *n_rows = done;
}

static void
test_obstacles(void)
{
  g_autoptr(PolRequest) request = new_hard_request();
  guint n_rows = 0;
  g_autoptr(PolStudy) study =
      study_matrix(request, NULL, &(PolStudyOptions){.progress = watch, .progress_data = &n_rows});
  const PolStudyRow *shut_in = study->rows->pdata[5];

  g_assert_cmpuint(n_rows, ==, 42);
  g_assert_cmpuint(compare_with_plans(study, 5, 3e-3), ==, 42 - 20);
  /* Through the strait, and not round the wall. */
  g_assert_cmpfloat(pol_study_get_number(study, 0, "distance"), <, 180e3);
  g_assert_cmpstr(pol_study_get_text(study, 5, "to"), ==, "Waypoint 7");
  pol_assert_contains(shut_in->reason, "Waypoint 7 is cut off from Start by ice");
}

static void
test_current(void)
{
  static const PolPosition places[] = {{0, 0}, {0, 2}, {1, 1}, {-1, 0.5}, {0.4, 1.6}};
  static const PolTestPatch stream[] = {{{-9, -9, 9, 9}, 2}, {{0}}};
  static const PolTestPatch slack[] = {{{0}}};
  g_autoptr(PolRequest) request = new_request(places, G_N_ELEMENTS(places));
  g_autoptr(PolStudy) study = NULL;
  double distance_m = pol_geodesic_distance_m(places[0], places[1]);

  pol_test_add_patches(request, POL_QUANTITY_CURRENT_EAST, (PolBox){-9, -9, 9, 9}, 1, stream);
  pol_test_add_patches(request, POL_QUANTITY_CURRENT_NORTH, (PolBox){-9, -9, 9, 9}, 1, slack);
  study = study_matrix(request, NULL, NULL);
  pol_assert_near(pol_study_get_number(study, 0, "time"),
                  distance_m / (request->ship.speed_mps + 2), 1e-3);
  pol_assert_near(pol_study_get_number(study, 4, "time"),
                  distance_m / (request->ship.speed_mps - 2), 1e-3);
}

static void
test_choices(void)
{
  static const PolPosition places[] = {{0, 0}, {0, 1}, {1, 1}};
  g_autoptr(PolRequest) request = new_request(places, G_N_ELEMENTS(places));
  g_autoptr(GArray) second = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(PolStudy) study = NULL;
  g_autoptr(GError) error = NULL;

  g_array_append_vals(second, &(guint){1}, 1);
  study = study_matrix(request, &(PolMatrixPlaces){second}, NULL);
  g_assert_cmpuint(study->rows->len, ==, 2);
  g_assert_cmpstr(pol_study_get_text(study, 1, "from"), ==, "Waypoint 2");
  g_assert_cmpstr(pol_study_get_text(study, 1, "to"), ==, "Waypoint 3");

  g_assert_null(pol_study_matrix(request, &(PolMatrixPlaces){second, second}, NULL, &error));
  pol_assert_contains(error->message, "a destination other than that");
  g_clear_error(&error);
  g_array_index(second, guint, 0) = 3;
  g_assert_null(pol_study_matrix(request, &(PolMatrixPlaces){second}, NULL, &error));
  pol_assert_contains(error->message, "no waypoint 4");
  g_clear_error(&error);
  g_cancellable_cancel(cancellable);
  g_assert_null(
      pol_study_matrix(request, NULL, &(PolStudyOptions){.cancellable = cancellable}, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static PolReach *
new_reach(const PolRequest *request, PolReachSpec spec)
{
  g_autoptr(GError) error = NULL;
  PolReach *reach = pol_reach_new(request, &spec, NULL, &error);

  g_assert_no_error(error);
  return reach;
}

/* In open water the contours are circles: astride 180° and the equator, far north, and round a
 * pole. */
static void
test_reach_circles(void)
{
  static const PolPosition centres[] = {{1, 179}, {-86, -100}};

  for (guint k = 0; k < G_N_ELEMENTS(centres); k++) {
    g_autoptr(PolRequest) request = pol_test_request(centres[k], centres[k]);
    PolPerformance open = pol_ship_perform(&request->ship, 0, 0, 0);
    double per_s = k == 0 ? open.fuel_kgps : 1;
    g_autoptr(PolReach) reach = new_reach(
        request, (PolReachSpec){1, k == 0 ? POL_MEASURE_FUEL : POL_MEASURE_TIME, 45e3 * per_s, 2});

    g_assert_cmpuint(reach->contours->len, ==, 2);
    for (guint i = 0; i < 2; i++) {
      const PolContour *contour = &g_array_index(reach->contours, PolContour, i);
      const PolPosition *line = (const PolPosition *)contour->line->data;

      g_assert_cmpfloat(contour->level, ==, 45e3 * per_s * (i + 1));
      g_assert_cmpfloat(line[0].lon_deg, ==, line[contour->line->len - 1].lon_deg);
      for (guint j = 0; j < contour->line->len; j++)
        pol_assert_near(pol_geodesic_distance_m(centres[k], line[j]),
                        contour->level / per_s * open.speed_mps, 0.01);
    }
  }
}

/* A passage to any point of a contour takes as long as it says, behind the wall too. */
static void
test_reach_obstacles(void)
{
  g_autoptr(PolRequest) request = new_hard_request();
  g_autoptr(PolReach) reach = new_reach(request, (PolReachSpec){0, POL_MEASURE_TIME, 25e3, 1});
  g_autoptr(GError) error = NULL;
  guint n_behind = 0;

  for (guint i = 0; i < reach->contours->len; i++) {
    const GArray *line = g_array_index(reach->contours, PolContour, i).line;
    PolPosition at = g_array_index(line, PolPosition, line->len / 2);
    g_autoptr(PolRequest) there = pol_request_copy(request);
    g_autoptr(PolPassage) passage = NULL;

    g_array_set_size(there->waypoints, 1);
    pol_request_add_waypoint(there, NULL, at);
    passage = pol_plan(there, NULL, NULL);
    pol_assert_near(passage->total.time_s, 25e3, 0.02);
    n_behind += at.lon_deg > 1.6;
  }
  g_assert_cmpuint(n_behind, >, 0);

  g_assert_null(pol_reach_new(request, &(PolReachSpec){5, POL_MEASURE_TIME, 1e3, 1}, NULL, &error));
  pol_assert_contains(error->message, "is on land");
  g_clear_error(&error);
  g_assert_null(pol_reach_new(request, &(PolReachSpec){0, POL_MEASURE_TIME, NAN, 1}, NULL, &error));
  pol_assert_contains(error->message, "step");
}

/* A belt of ice across the world that opens after a day, and a floe that never does. */
static PolRequest *
new_thawing_request(void)
{
  static const PolPosition places[] = {{-60, 0},   {-62, 0},      {-60.2, 1},
                                       {-62.2, 1}, {-59.8, -0.7}, {-58.5, 4}};
  static const PolTestPatch shut[] = {
      {{-59.25, 2.5, -57.75, 5.5}, 95}, {{-61.25, -180, -60.75, 180}, 95}, {{0}}};
  static const PolTestPatch open[] = {{{-59.25, 2.5, -57.75, 5.5}, 95}, {{0}}};
  PolRequest *request = new_request(places, G_N_ELEMENTS(places));

  pol_test_set_series(request, (PolBox){-63, -3, -56, 7}, 0.25, (const int[]){0, 1},
                      (const PolTestPatch *const[]){shut, open}, 2);
  return request;
}

static void
test_changing(void)
{
  g_autoptr(PolRequest) request = new_thawing_request();
  g_autoptr(PolStudy) study = study_matrix(request, NULL, NULL);

  g_assert_cmpuint(compare_with_plans(study, 11, 5e-3), ==, 10);
  g_assert_cmpfloat(pol_study_get_number(study, 0, "wait"), >, POL_DAY_S / 2.0);
  g_assert_cmpfloat(pol_study_get_number(study, 1, "wait"), ==, 0);
  pol_assert_contains(((PolStudyRow *)study->rows->pdata[4])->reason, "by waiting either");
}

static void
test_changing_by_fuel(void)
{
  g_autoptr(PolRequest) request = new_thawing_request();
  g_autoptr(PolStudy) study = NULL;

  request->settings.objective = POL_OBJECTIVE_FUEL;
  study = study_matrix(request, NULL, NULL);
  g_assert_cmpuint(compare_with_plans(study, 11, 5e-3), ==, 10);
}

/* She is beyond the belt only after the thaw, and then as far as the rest of her time takes her. */
static void
test_reach_changing(void)
{
  g_autoptr(PolRequest) request = new_thawing_request();
  g_autoptr(PolReach) reach = new_reach(request, (PolReachSpec){0, POL_MEASURE_TIME, 54e3, 2});
  double south_deg[] = {0, 0};

  for (guint i = 0; i < reach->contours->len; i++) {
    const PolContour *contour = &g_array_index(reach->contours, PolContour, i);
    double *least = &south_deg[contour->level > 54e3];

    for (guint j = 0; j < contour->line->len; j++)
      *least = fmin(*least, g_array_index(contour->line, PolPosition, j).lat_deg);
  }
  g_assert_cmpfloat(south_deg[0], >, -60.75);
  g_assert_cmpfloat_with_epsilon(
      south_deg[1], -60.75 - (108e3 - POL_DAY_S) * request->ship.speed_mps / 111.4e3, 0.1);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/matrix/spread", test_spread);
  g_test_add_func("/matrix/open-water", test_open_water);
  g_test_add_func("/matrix/obstacles", test_obstacles);
  g_test_add_func("/matrix/current", test_current);
  g_test_add_func("/matrix/choices", test_choices);
  g_test_add_func("/matrix/reach/circles", test_reach_circles);
  g_test_add_func("/matrix/reach/obstacles", test_reach_obstacles);
  g_test_add_func("/matrix/changing", test_changing);
  g_test_add_func("/matrix/changing-by-fuel", test_changing_by_fuel);
  g_test_add_func("/matrix/reach/changing", test_reach_changing);
  return g_test_run();
}

/* Whole passages through made-up seas, among them faults reported in other planners. */
#include "geo/pol-geodesic.h"
#include "mesh/pol-region.h"
#include "planner/pol-test-passage.h"

static const PolBox SOUTH = {-75, -90, -45, -10};

static double
get_excess(const PolPassage *passage)
{
  return passage->total.distance_m /
             pol_geodesic_distance_m(pol_request_get_position(passage->request, 0),
                                     pol_request_get_position(passage->request, 1)) -
         1;
}

static void
test_geodesics(void)
{
  static const PolPosition ends[][2] = {
      {{-70, 175}, {-70, -175}}, {{-70, -175}, {-70, 175}},    {{-30, -20}, {25, -40}},
      {{0, 170}, {0, -150}},     {{80, 0}, {82, 150}},         {{-85, 100}, {-84, -110}},
      {{-50, -100}, {-50, 100}}, {{10, 20}, {10.001, 20.001}}, {{0.6, 178.8}, {0, 179}},
  };

  for (guint i = 0; i < G_N_ELEMENTS(ends); i++) {
    g_autoptr(PolRequest) request = pol_test_request(ends[i][0], ends[i][1]);
    g_autoptr(PolPassage) exact = NULL;
    g_autoptr(PolPassage) thinned = pol_test_plan(request);
    g_autofree char *warning = pol_test_get_warnings(thinned, POL_WARNING_NO_ICE_DATA);

    request->settings.thin_pct = 0;
    exact = pol_test_plan(request);
    g_assert_cmpfloat(get_excess(exact), >, -1e-7);
    g_assert_cmpfloat(get_excess(exact), <, 2e-4);
    g_assert_cmpfloat(thinned->total.time_s, <=, exact->total.time_s * 1.002001);
    g_assert_cmpuint(thinned->legs->len, <=, MIN(exact->legs->len, 16));
    pol_assert_contains(warning, "no ice data");
  }
}

static void
test_waypoint_on_a_corner(void)
{
  PolRect root = pol_root_get_rect(pol_root_find(-20 * POL_ROOT_STEPS, -26 * POL_ROOT_STEPS));
  PolBox box = pol_rect_to_box(&root);
  double least_s = INFINITY;
  double most_s = 0;

  for (int i = 0; i < 9; i++) {
    int row = i / 3;
    g_autoptr(PolRequest) request = pol_test_request(
        (PolPosition){box.south_deg + 1e-6 * (row - 1), box.west_deg + 1e-6 * (i % 3 - 1)},
        (PolPosition){-55, -40});
    g_autoptr(PolPassage) passage = NULL;

    request->settings.thin_pct = 0;
    passage = pol_test_plan(request);
    least_s = MIN(least_s, passage->total.time_s);
    most_s = MAX(most_s, passage->total.time_s);
  }
  pol_assert_near(most_s, least_s, 1e-5);
}

static void
test_same_waypoint_twice(void)
{
  for (PolMethod method = POL_METHOD_BEST; method <= POL_METHOD_MESH_OPTIMAL; method++) {
    g_autoptr(PolRequest) request =
        pol_test_request((PolPosition){-60, 180}, (PolPosition){-60, -180});
    g_autoptr(PolPassage) passage = NULL;

    request->settings.method = method;
    passage = pol_test_plan(request);
    g_assert_cmpuint(passage->legs->len, ==, 1);
    g_assert_cmpfloat(passage->total.distance_m + passage->total.time_s + passage->total.fuel_kg,
                      ==, 0);
    g_assert_true(isfinite(g_array_index(passage->legs, PolLeg, 0).course_deg));
  }
}

static double
light_ice(PolPosition position, gpointer data)
{
  return 2.5 + 2.5 * sin(1234.5 * position.lat_deg * position.lon_deg);
}

static void
test_light_ice_changes_nothing(void)
{
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){-58, -70}, (PolPosition){-63, -30});
  g_autoptr(PolPassage) passage = NULL;

  pol_test_add_field(request, POL_QUANTITY_ICE, SOUTH, 0.25, light_ice, NULL);
  request->settings.thin_pct = 0;
  passage = pol_test_plan(request);
  g_assert_cmpfloat(get_excess(passage), <, 2e-4);
}

/* In 30 % ice she keeps her speed but burns half as much again. */
static PolRequest *
request_across_drift(void)
{
  static const PolTestPatch drift[] = {{{-61, -55, -59.5, -45}, 30}, {}};
  PolRequest *request = pol_test_request((PolPosition){-60, -58}, (PolPosition){-60, -42});

  pol_test_add_patches(request, POL_QUANTITY_ICE, SOUTH, 0.25, drift);
  return request;
}

static void
test_each_objective_wins_its_own(void)
{
  g_autoptr(PolRequest) request = request_across_drift();
  g_autoptr(PolPassage) fastest = pol_test_plan(request);
  g_autoptr(PolPassage) thriftiest = NULL;
  g_autofree char *thickness = pol_test_get_warnings(fastest, POL_WARNING_THICKNESS);
  g_autofree char *synthetic = pol_test_get_warnings(fastest, POL_WARNING_SYNTHETIC);

  request->settings.objective = POL_OBJECTIVE_FUEL;
  thriftiest = pol_test_plan(request);
  g_assert_cmpfloat(fastest->total.time_s, <, thriftiest->total.time_s);
  g_assert_cmpfloat(thriftiest->total.fuel_kg, <, 0.9 * fastest->total.fuel_kg);
  pol_assert_contains(thickness, "1.20 m");
  pol_assert_contains(synthetic, "synthetic");
}

static void
test_iteration_limit(void)
{
  g_autoptr(PolRequest) request = request_across_drift();
  double last_kg = INFINITY;

  request->settings.objective = POL_OBJECTIVE_FUEL;
  request->settings.thin_pct = 0;
  for (guint limit = 0; limit < 3; limit++) {
    g_autoptr(PolPassage) passage = NULL;

    request->settings.max_iterations = limit;
    passage = pol_test_plan(request);
    g_assert_cmpuint(passage->n_iterations, ==, limit);
    g_assert_cmpfloat(passage->total.fuel_kg, <=, last_kg * (1 + 1e-4));
    last_kg = passage->total.fuel_kg;
  }
}

static void
test_way_round_a_current(void)
{
  static const PolTestPatch race[] = {{{-0.5, 10, 0.5, 11}, -3 * POL_KNOT_MPS}, {}};
  g_autoptr(PolRequest) request = pol_test_request((PolPosition){0, 9}, (PolPosition){0, 12});
  g_autoptr(PolPassage) passage = NULL;

  pol_test_add_patches(request, POL_QUANTITY_CURRENT_EAST, (PolBox){-10, 0, 10, 20}, 0.1, race);
  request->ship.speed_mps = POL_KNOT_MPS;
  passage = pol_test_plan(request);
  g_assert_cmpfloat(fabs(pol_test_get_lat_at(passage, 10.5)), >, 0.45);
  g_assert_cmpfloat(get_excess(passage), <, 0.15);
}

static void
test_islet_on_a_long_leg(void)
{
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){0.01, 170}, (PolPosition){0.01, -170});
  g_autoptr(PolPassage) passage = NULL;

  pol_test_set_islands(request, &(PolBox){0.009, 179.999, 0.011, 180.001}, 1);
  request->settings.thin_pct = 5;
  passage = pol_test_plan(request);
  g_assert_cmpfloat(fabs(pol_test_get_lat_at(passage, 180) - 0.01), >, 0.5 / 60);
  g_assert_cmpuint(passage->legs->len, <=, 3);
}

static void
test_region_grows_round_a_wall(void)
{
  g_autoptr(PolRequest) request = pol_test_request((PolPosition){5, 9}, (PolPosition){5, 12});
  g_autoptr(PolPassage) passage = NULL;

  pol_test_set_islands(request, &(PolBox){-12, 10, 30, 11}, 1);
  passage = pol_test_plan(request);
  g_assert_cmpfloat_with_epsilon(pol_test_get_lat_at(passage, 10.5), -12.05, 0.05);
}

/* The way through the ice fits in the first region, and the better way round does not. */
static void
test_region_grows_for_a_better_way(void)
{
  static const PolTestPatch belt[] = {{{-6, 10, 20, 13}, 79}, {}};
  g_autoptr(PolRequest) request = pol_test_request((PolPosition){1, 6}, (PolPosition){1, 17});
  g_autoptr(PolPassage) passage = NULL;

  pol_test_add_patches(request, POL_QUANTITY_ICE, (PolBox){-20, 0, 30, 30}, 0.25, belt);
  request->settings.thickness_m = 2;
  passage = pol_test_plan(request);
  g_assert_cmpfloat(pol_test_get_lat_at(passage, 11.5), <, -5.9);
}

static void
test_whole_and_in_sections(void)
{
  static const PolPosition calls[] = {{-60, -58}, {-60.2, -50}, {-62, -44}, {-58, -47}, {-63, -60}};
  g_autoptr(PolRequest) request = request_across_drift();
  g_autoptr(PolPassage) whole = NULL;
  double elapsed_s = 0;

  g_array_set_size(request->waypoints, 0);
  for (guint i = 0; i < G_N_ELEMENTS(calls); i++)
    pol_request_add_waypoint(request, NULL, calls[i]);
  request->settings.objective = POL_OBJECTIVE_FUEL;
  whole = pol_test_plan(request);
  for (guint i = 0; i + 1 < G_N_ELEMENTS(calls); i++) {
    guint turn = g_array_index(whole->stops, PolStop, i).turn;
    g_autoptr(PolPassage) part = NULL;

    g_array_set_size(request->waypoints, 0);
    pol_request_add_waypoint(request, NULL, calls[i]);
    pol_request_add_waypoint(request, NULL, calls[i + 1]);
    part = pol_test_plan(request);
    g_assert_cmpfloat(g_array_index(whole->track, PolPosition, turn).lat_deg, ==, calls[i].lat_deg);
    pol_assert_near(g_array_index(whole->legs, PolLeg, turn).start_s, elapsed_s, 1e-5);
    g_assert_cmpuint(g_array_index(whole->stops, PolStop, i + 1).turn - turn, ==, part->legs->len);
    elapsed_s += part->total.time_s;
  }
  pol_assert_near(whole->total.time_s, elapsed_s, 1e-5);
}

static void
test_gaps_are_listed(void)
{
  static const PolTestPatch gaps[] = {{{-61, -50.25, -59, -49.75}, NAN}, {}};
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){-60, -52}, (PolPosition){-60, -48});
  g_autoptr(PolPassage) passage = NULL;
  g_autofree char *warning = NULL;

  pol_test_add_patches(request, POL_QUANTITY_ICE, SOUTH, 0.25, gaps);
  passage = pol_test_plan(request);
  warning = pol_test_get_warnings(passage, POL_WARNING_ASSUMED_ICE);
  pol_assert_contains(warning, "15 NM from 60°00.0'S 050°1");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/passage/geodesics", test_geodesics);
  g_test_add_func("/passage/waypoint-on-a-corner", test_waypoint_on_a_corner);
  g_test_add_func("/passage/same-waypoint-twice", test_same_waypoint_twice);
  g_test_add_func("/passage/light-ice-changes-nothing", test_light_ice_changes_nothing);
  g_test_add_func("/passage/each-objective-wins-its-own", test_each_objective_wins_its_own);
  g_test_add_func("/passage/iteration-limit", test_iteration_limit);
  g_test_add_func("/passage/way-round-a-current", test_way_round_a_current);
  g_test_add_func("/passage/islet-on-a-long-leg", test_islet_on_a_long_leg);
  g_test_add_func("/passage/region-grows-round-a-wall", test_region_grows_round_a_wall);
  g_test_add_func("/passage/region-grows-for-a-better-way", test_region_grows_for_a_better_way);
  g_test_add_func("/passage/whole-and-in-sections", test_whole_and_in_sections);
  g_test_add_func("/passage/gaps-are-listed", test_gaps_are_listed);
  return g_test_run();
}

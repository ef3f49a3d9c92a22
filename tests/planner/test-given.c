/* Meshes and routes that were made elsewhere. */
#include "base/pol-error.h"
#include "geo/pol-geodesic.h"
#include "geo/pol-rhumb.h"
#include "mesh/pol-sides.h"
#include "planner/pol-test-passage.h"
#include "planner/pol-test-world.h"
#include "voyage/check/pol-check.h"
#include "voyage/pol-area.h"

static PolMesh *
from_boxes(const PolBox *boxes, guint n, GError **error)
{
  g_autofree PolCell *cells = g_new0(PolCell, n);
  g_autofree guint32 *origins = NULL;

  for (guint i = 0; i < n; i++)
    cells[i].conditions.ice_pct = (float)i;
  return pol_mesh_new_from_boxes(boxes, cells, n, &origins, error);
}

static void
test_boxes_join_up(void)
{
  static const PolBox boxes[] = {
      {-61, 177.5, -60, 182.5},               /* astride 180° */
      {-61, -177.5 + 1e-9, -60 + 1e-9, -175}, /* a little out */
      {-60, 537.5, -59, 540},                 /* a turn on */
      {-90, 0, -61, 360},                     /* all the way round */
  };
  g_autoptr(PolMesh) mesh = from_boxes(boxes, G_N_ELEMENTS(boxes), NULL);
  g_autoptr(PolSides) sides = pol_sides_new(pol_mesh_get_tiling(mesh), NULL);

  g_assert_cmpuint(pol_mesh_get_n_cells(mesh), ==, 6);
  g_assert_cmpuint(sides->n_sides, ==, 8);
  for (guint i = 0; i < G_N_ELEMENTS(boxes); i++)
    g_assert_cmpfloat(pol_mesh_get_cell(mesh, pol_mesh_locate(mesh, pol_box_get_centre(&boxes[i])))
                          ->conditions.ice_pct,
                      ==, i);
}

static void
test_bad_boxes(void)
{
  static const PolBox seconds[] = {{0.5, 0.5, 2, 2}, {3, 3, 3, 4}, {3, 3, 91, 4}, {NAN, 3, 4, 4}};

  for (guint i = 0; i < G_N_ELEMENTS(seconds); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(from_boxes((PolBox[]){{0, 0, 1, 1}, seconds[i]}, 2, &error));
    g_assert_error(error, POL_ERROR, POL_ERROR_INVALID);
    pol_assert_contains(error->message, "2");
  }
}

static PolRequest *
request_on(PolMesh *mesh, PolPosition from, PolPosition to)
{
  g_autoptr(PolGivenMesh) given = pol_given_mesh_new("test", mesh);
  PolRequest *request = pol_test_request(from, to);

  given->has_ice = TRUE;
  pol_request_set_mesh(request, given);
  request->settings.margin_m = 0;
  request->settings.thin_pct = 0;
  return request;
}

static void
test_route_curves_in_one_cell(void)
{
  g_autoptr(PolMesh) mesh = pol_test_mesh_grid(&(PolBox){-70, -80, -50, -40}, 1, 1, NULL, NULL);
  g_autoptr(PolRequest) request =
      request_on(mesh, (PolPosition){-58, -79}, (PolPosition){-61, -41});
  g_autoptr(PolPassage) best = pol_test_plan(request);
  g_autoptr(PolPassage) by_centres = NULL;

  pol_assert_near(best->total.distance_m,
                  pol_geodesic_distance_m((PolPosition){-58, -79}, (PolPosition){-61, -41}), 1e-4);
  request->settings.method = POL_METHOD_MESH_OPTIMAL;
  by_centres = pol_test_plan(request);
  g_assert_cmpuint(by_centres->legs->len, ==, 1);
}

static void
unknown_band(PolPosition centre, PolCell *cell, gpointer data)
{
  cell->conditions.ice_pct = fabs(centre.lon_deg - 5) < 1 ? NAN : 20;
  cell->conditions.thickness_m = NAN;
}

static void
test_gaps_follow_the_usual_rules(void)
{
  g_autoptr(PolMesh) polar =
      pol_test_mesh_grid(&(PolBox){-66, 0, -60, 10}, 5, 3, unknown_band, NULL);
  g_autoptr(PolMesh) temperate =
      pol_test_mesh_grid(&(PolBox){-46, 0, -40, 10}, 5, 3, unknown_band, NULL);
  g_autoptr(PolRequest) south = request_on(polar, (PolPosition){-63, 1}, (PolPosition){-63, 9});
  g_autoptr(PolRequest) north = request_on(temperate, (PolPosition){-43, 1}, (PolPosition){-43, 9});
  g_autoptr(PolPassage) refused = pol_test_refuse(south, POL_CLOSED_NO_DATA);
  g_autoptr(PolPassage) passage = pol_test_plan(north);
  g_autofree char *gap = pol_test_get_warnings(passage, POL_WARNING_ASSUMED_ICE);
  g_autofree char *thickness = pol_test_get_warnings(passage, POL_WARNING_THICKNESS);

  g_assert_cmpfloat_with_epsilon(refused->refusal->place.lon_deg, 4, 1e-6);
  pol_assert_contains(gap, "88 NM");
  pol_assert_contains(thickness, "0.87 m");
}

/* A wind that veers from cell to cell. */
static PolWaters *
new_windy_waters(PolMesh *mesh)
{
  PolShip ship = pol_ship_sda();
  g_autoptr(PolWaters) calm = pol_waters_new(mesh, &ship);
  guint n = pol_mesh_get_n_cells(mesh);
  g_autofree PolClosure *closures = g_new(PolClosure, n);
  g_autofree PolCourseRates *rates = g_new0(PolCourseRates, n);

  for (guint cell = 0; cell < n; cell++) {
    const PolRates *own = pol_waters_get_rates(calm, cell);
    double from_rad = pol_mesh_get_box(mesh, cell).south_deg / 3;

    closures[cell] = own->closure;
    for (int i = 0; i < POL_N_COURSES; i++) {
      rates[cell].speed_mps[i] = (float)(own->speed_mps * (1 - 0.2 * cos(from_rad + i * G_PI / 4)));
      rates[cell].fuel_kgps[i] = (float)(own->fuel_kgps * (1 + 0.3 * cos(from_rad + i * G_PI / 4)));
    }
  }
  return pol_waters_new_given(mesh, &ship, closures, rates);
}

static void
test_rates_by_course_against_brute_force(void)
{
  for (guint32 seed = 0; seed < (g_test_thorough() ? 200 : 4); seed++) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(PolMesh) mesh = pol_test_mesh_random(seed / 2 * 4 + seed % 2);
    g_autoptr(PolWaters) waters = new_windy_waters(mesh);
    g_autoptr(PolFairway) fairway = pol_fairway_new(waters, &(PolMargin){0}, POL_TURN / 4);
    PolProblem problem = {fairway, {.per_s = seed % 3 == 0, .per_kg = seed % 3 != 0}};
    g_autoptr(GArray) corridor = NULL;
    PolSpot start, goal;

    pol_test_pick_ends(fairway, rand, &start, &goal);
    corridor = pol_test_solve(&problem, start, goal);
    g_assert_cmpfloat(pol_test_price(&problem, corridor), <=,
                      1.002 * pol_test_brute_force(&problem, start, goal, 17));
  }
}

static PolPassage *
check(const PolRequest *request, guint n_dangers)
{
  g_autoptr(GError) error = NULL;
  PolPassage *result = pol_check_line(request, NULL, NULL, NULL, &error);

  g_assert_no_error(error);
  g_assert_cmpuint(result->dangers->len, ==, n_dangers);
  return result;
}

static void
test_check_finds_an_islet(void)
{
  g_autoptr(PolRequest) request = pol_test_request((PolPosition){5, 170}, (PolPosition){0.01, 170});
  g_autoptr(PolPassage) result = NULL;
  const PolDanger *danger;

  pol_request_add_waypoint(request, NULL, (PolPosition){0.01, -170});
  pol_test_set_islands(request, &(PolBox){0.009, 179.999, 0.011, 180.001}, 1);
  result = check(request, 1);
  danger = &g_array_index(result->dangers, PolDanger, 0);
  g_assert_cmpint(danger->reason, ==, POL_CLOSED_LAND);
  g_assert_cmpfloat_with_epsilon(danger->distance_m, 350, 170);
  pol_assert_contains(danger->text, "Leg 2 ");
  pol_assert_contains(danger->text, "00°00.6'N 179°59.9'E");
}

static void
test_check_agrees_with_the_planner(void)
{
  static const PolTestPatch ice[] = {{{-63, -53, -59, -47}, 45}, {{-62, -51, -59.5, -49}, 95}, {}};
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){-60.5, -56}, (PolPosition){-61, -44});
  g_autoptr(PolPassage) passage = NULL;
  g_autoptr(PolPassage) direct = NULL;
  g_autoptr(PolPassage) planned = NULL;

  pol_test_add_patches(request, POL_QUANTITY_ICE, (PolBox){-70, -70, -50, -30}, 0.25, ice);
  direct = check(request, 1);
  g_assert_cmpint(g_array_index(direct->dangers, PolDanger, 0).reason, ==, POL_CLOSED_ICE);
  pol_assert_near(direct->total.distance_m,
                  pol_rhumb_distance_m((PolPosition){-60.5, -56}, (PolPosition){-61, -44}), 1e-7);
  passage = pol_test_plan(request);
  g_array_set_size(request->waypoints, 0);
  for (guint i = 0; i < passage->track->len; i++)
    pol_request_add_waypoint(request, NULL, g_array_index(passage->track, PolPosition, i));
  planned = check(request, 0);
  pol_assert_near(planned->total.time_s, passage->total.time_s, 2e-3);
  pol_assert_near(planned->total.fuel_kg, passage->total.fuel_kg, 5e-3);
}

static void
chequers(PolPosition centre, PolCell *cell, gpointer data)
{
  cell->ground = centre.lat_deg * centre.lon_deg < 0 ? POL_GROUND_LAND : POL_GROUND_WATER;
}

static void
test_check_finds_corners_and_the_edge(void)
{
  g_autoptr(PolMesh) mesh = pol_test_mesh_grid(&(PolBox){-1, -1, 1, 1}, 2, 2, chequers, NULL);
  g_autoptr(PolRequest) request = request_on(mesh, (PolPosition){-0.5, -0.7}, (PolPosition){0, 0});
  g_autoptr(PolPassage) result = NULL;

  pol_request_add_waypoint(request, NULL, (PolPosition){0.5, 0.2});
  pol_request_add_waypoint(request, NULL, (PolPosition){0.5, 9});
  result = check(request, 2);
  g_assert_true(g_array_index(result->dangers, PolDanger, 0).corner);
  g_assert_cmpint(g_array_index(result->dangers, PolDanger, 1).reason, ==, POL_CLOSED_NO_DATA);
  g_assert_cmpfloat_with_epsilon(g_array_index(result->dangers, PolDanger, 1).from.lon_deg, 1,
                                 1e-5);
  g_assert_cmpfloat_with_epsilon(g_array_index(result->dangers, PolDanger, 1).to.lon_deg, 9, 1e-5);
}

static void
test_area_is_cut_to_size(void)
{
  static const PolBox areas[] = {
      {-70, 100, -61, 300}, {60, -180, 75, 180}, {-1, 10.1, 1, 10.2}, {-80, 20, -70, 380}};
  g_autoptr(PolRequest) request = pol_request_new();

  for (guint i = 0; i < G_N_ELEMENTS(areas); i++) {
    g_autoptr(PolWaters) waters = pol_area_new_waters(request, &areas[i], NULL, NULL);
    const PolMesh *mesh = pol_waters_get_mesh(waters);
    double square_deg = 0;

    for (guint cell = 0; cell < pol_mesh_get_n_cells(mesh); cell++) {
      PolBox box = pol_mesh_get_box(mesh, cell);

      g_assert_true(pol_box_contains(&areas[i], pol_box_get_centre(&box)));
      square_deg += (box.north_deg - box.south_deg) * (box.east_deg - box.west_deg);
    }
    pol_assert_near(
        square_deg,
        (areas[i].north_deg - areas[i].south_deg) * (areas[i].east_deg - areas[i].west_deg), 2e-5);
  }
}

static double
stripes(PolPosition position, gpointer data)
{
  return sin(position.lat_deg * 300) * sin(position.lon_deg * 300) > 0 ? 100 : 0;
}

static void
test_too_large_names_the_setting(void)
{
  PolBox area = {-10, 0, 10, 30};
  g_autoptr(PolRequest) request = pol_request_new();
  g_autoptr(PolWaters) coarser = NULL;
  g_autoptr(GError) error = NULL;

  pol_test_add_field(request, POL_QUANTITY_ICE, area, 0.015, stripes, NULL);
  g_assert_null(pol_area_new_waters(request, &area, NULL, &error));
  g_assert_error(error, POL_ERROR, POL_ERROR_TOO_LARGE);
  pol_assert_contains(error->message, "smallest cell");
  request->settings.min_cell_m = 10 * POL_NM_M;
  coarser = pol_area_new_waters(request, &area, NULL, NULL);
  g_assert_cmpuint(pol_mesh_get_n_cells(pol_waters_get_mesh(coarser)), <, 21600);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/given/boxes-join-up", test_boxes_join_up);
  g_test_add_func("/given/bad-boxes", test_bad_boxes);
  g_test_add_func("/given/route-curves-in-one-cell", test_route_curves_in_one_cell);
  g_test_add_func("/given/gaps-follow-the-usual-rules", test_gaps_follow_the_usual_rules);
  g_test_add_func("/given/rates-by-course-against-brute-force",
                  test_rates_by_course_against_brute_force);
  g_test_add_func("/given/check-finds-an-islet", test_check_finds_an_islet);
  g_test_add_func("/given/check-agrees-with-the-planner", test_check_agrees_with_the_planner);
  g_test_add_func("/given/check-finds-corners-and-the-edge", test_check_finds_corners_and_the_edge);
  g_test_add_func("/given/area-is-cut-to-size", test_area_is_cut_to_size);
  g_test_add_func("/given/too-large-names-the-setting", test_too_large_names_the_setting);
  return g_test_run();
}

/* The Mercator plane, rhumb lines and geodesics, against PROJ, closed forms and integration. */
#include <proj.h>

#include "geo/pol-geodesic.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"
#include "support/pol-test.h"

#define ECCENTRICITY_2 (POL_WGS84_FLATTENING * (2 - POL_WGS84_FLATTENING))
#define QUARTER_MERIDIAN_M 10001965.7293

/* The radii of curvature along the meridian, and of the parallel. */
static double
meridian_radius_m(double lat)
{
  return POL_WGS84_RADIUS_M * (1 - ECCENTRICITY_2) /
         pow(1 - ECCENTRICITY_2 * sin(lat) * sin(lat), 1.5);
}

static double
parallel_radius_m(double lat)
{
  return POL_WGS84_RADIUS_M * cos(lat) / sqrt(1 - ECCENTRICITY_2 * sin(lat) * sin(lat));
}

/* Holds a course for a distance, by the midpoint rule. */
static PolPosition
steer(PolPosition from, double course_deg, double distance_m)
{
  const int n_steps = 20000;
  double north_m = distance_m / n_steps * cos(course_deg * POL_DEGREE_RAD);
  double east_m = distance_m / n_steps * sin(course_deg * POL_DEGREE_RAD);
  double lat = from.lat_deg * POL_DEGREE_RAD;
  double lon = from.lon_deg * POL_DEGREE_RAD;

  for (int i = 0; i < n_steps; i++) {
    double middle = lat + north_m / 2 / meridian_radius_m(lat);

    lat += north_m / meridian_radius_m(middle);
    lon += east_m / parallel_radius_m(middle);
  }
  return (PolPosition){lat / POL_DEGREE_RAD, lon / POL_DEGREE_RAD};
}

static void
test_wrap(void)
{
  static const double cases[][2] = {{0, 0},      {180, -180}, {-180, -180}, {203, -157},
                                    {-181, 179}, {540, -180}, {-540, -180}, {719.5, -0.5}};

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpfloat(pol_wrap_lon(cases[i][0]), ==, cases[i][1]);
}

static void
test_box(void)
{
  const PolBox across = {-75, 170, -65, 200};
  const PolBox cap = {80, -180, 90, 180};

  g_assert_true(pol_box_contains(&across, (PolPosition){-70, -160}));
  g_assert_true(pol_box_contains(&across, (PolPosition){-65, 180}));
  g_assert_false(pol_box_contains(&across, (PolPosition){-70, -159.9}));
  g_assert_false(pol_box_contains(&across, (PolPosition){-70, 0}));
  g_assert_false(pol_box_contains(&across, (PolPosition){-64.9, 180}));
  g_assert_true(pol_box_contains(&cap, (PolPosition){90, 180}));
  g_assert_cmpfloat(pol_box_get_centre(&across).lon_deg, ==, -175);
  g_assert_cmpfloat(pol_box_get_centre(&across).lat_deg, ==, -70);
}

static void
test_mercator(void)
{
  PJ *mercator = proj_create(NULL, "+proj=merc +ellps=WGS84");

  for (int i = -8999; i <= 8999; i++) {
    double lat_deg = i / 100.0;
    double y = proj_trans(mercator, PJ_FWD, proj_coord(0, proj_torad(lat_deg), 0, 0)).xy.y /
               POL_WGS84_RADIUS_M;

    g_assert_cmpfloat_with_epsilon(pol_mercator_y(lat_deg), y, 1e-11);
    g_assert_cmpfloat_with_epsilon(pol_mercator_lat(y), lat_deg, 1e-11);
  }
  proj_destroy(mercator);
}

static void
test_parallels(void)
{
  for (int i = -9000; i <= 9000; i++) {
    double lat_deg = i / 100.0;
    PolParallel parallel = pol_mercator_parallel(pol_mercator_y(lat_deg));
    double arc_m = pol_geodesic_distance_m((PolPosition){0, 0}, (PolPosition){lat_deg, 0});
    double tolerance_m = abs(i) == 9000 ? 0.12 : 1e-4;

    g_assert_cmpfloat_with_epsilon(parallel.arc_m, copysign(arc_m, lat_deg), tolerance_m);
    g_assert_cmpfloat_with_epsilon(parallel.scale_m, parallel_radius_m(lat_deg * POL_DEGREE_RAD),
                                   tolerance_m);
    g_assert_cmpfloat_with_epsilon(parallel.sin_lat, sin(lat_deg * POL_DEGREE_RAD), 1e-5);
  }
}

static void
assert_rhumb(PolPosition from, PolPosition to, double course_deg, double distance_m,
             double tolerance_m)
{
  g_assert_cmpfloat_with_epsilon(pol_rhumb_course_deg(from, to), course_deg, 1e-9);
  g_assert_cmpfloat_with_epsilon(pol_rhumb_distance_m(from, to), distance_m, tolerance_m);
  g_assert_cmpfloat_with_epsilon(pol_rhumb_distance_m(to, from), distance_m, tolerance_m);
}

static void
test_rhumb_closed_forms(void)
{
  static const double lats_deg[] = {0, -70, 89.9, -89.99};

  for (guint i = 0; i < G_N_ELEMENTS(lats_deg); i++) {
    PolPosition west = {lats_deg[i], 175};
    PolPosition east = {lats_deg[i], -175};
    double distance_m = 10 * POL_DEGREE_RAD * parallel_radius_m(lats_deg[i] * POL_DEGREE_RAD);

    assert_rhumb(west, east, 90, distance_m, 1e-3);
    assert_rhumb(east, west, 270, distance_m, 1e-3);
    assert_rhumb(west, west, 0, 0, 1e-9);
  }
  assert_rhumb((PolPosition){0, 180}, (PolPosition){90, -180}, 0, QUARTER_MERIDIAN_M, 0.12);
  assert_rhumb((PolPosition){90, 20}, (PolPosition){-90, 20}, 180, 2 * QUARTER_MERIDIAN_M, 0.24);
}

/* A pole has no longitude, so the way to it is the meridian. */
static void
test_rhumb_to_pole(void)
{
  for (int sign = -1; sign <= 1; sign += 2) {
    PolPosition start = {80 * sign, 100};
    PolPosition pole = {90 * sign, 0};

    assert_rhumb(start, pole, sign > 0 ? 0 : 180, pol_geodesic_distance_m(start, pole), 0.12);
    g_assert_cmpfloat_with_epsilon(pol_rhumb_interpolate(pole, start, 0.5).lon_deg, 100, 1e-9);
  }
}

static void
test_rhumb_integrated(void)
{
  static const PolPosition lines[][2] = {
      {{-52.6, -59.9}, {-74, -28.3}}, {{-60, 175}, {-57, -150}},    {{68, -170}, {72, 140}},
      {{-30, -20}, {25, -40}},        {{-1e-3, 179}, {1e-3, -179}}, {{85, 0}, {89.9, 170}},
      {{-89.95, 10}, {-88, -120}},    {{60, 0}, {60.00001, 90}},    {{60, 0}, {60.003, 90}},
  };

  for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
    PolPosition from = lines[i][0];
    PolPosition to = lines[i][1];
    double course_deg = pol_rhumb_course_deg(from, to);
    double distance_m = pol_rhumb_distance_m(from, to);

    g_assert_cmpfloat(pol_geodesic_distance_m(steer(from, course_deg, distance_m), to), <, 0.05);
    for (int third = 0; third <= 3; third++) {
      PolPosition place = pol_rhumb_interpolate(from, to, third / 3.0);
      PolPosition steered = steer(from, course_deg, distance_m * third / 3);

      g_assert_cmpfloat(pol_geodesic_distance_m(place, steered), <, 1);
      g_assert_true(place.lon_deg >= -180 && place.lon_deg < 180);
    }
  }
}

static void
test_geodesic(void)
{
  PolPosition beyond =
      pol_geodesic_travel((PolPosition){0, 179}, 90, 2 * POL_DEGREE_RAD * POL_WGS84_RADIUS_M);

  g_assert_cmpfloat_with_epsilon(beyond.lat_deg, 0, 1e-9);
  g_assert_cmpfloat_with_epsilon(beyond.lon_deg, -179, 1e-9);
  for (int sign = -1; sign <= 1; sign += 2) {
    PolPosition middle =
        pol_geodesic_interpolate((PolPosition){80 * sign, 30}, (PolPosition){80 * sign, -150}, 0.5);

    g_assert_cmpfloat_with_epsilon(middle.lat_deg, 90 * sign, 1e-9);
    g_assert_cmpfloat_with_epsilon(pol_geodesic_distance_m((PolPosition){0, 0}, middle),
                                   QUARTER_MERIDIAN_M, 1e-3);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/position/wrap", test_wrap);
  g_test_add_func("/position/box", test_box);
  g_test_add_func("/mercator/against-proj", test_mercator);
  g_test_add_func("/mercator/parallels", test_parallels);
  g_test_add_func("/rhumb/closed-forms", test_rhumb_closed_forms);
  g_test_add_func("/rhumb/to-pole", test_rhumb_to_pole);
  g_test_add_func("/rhumb/integrated", test_rhumb_integrated);
  g_test_add_func("/geodesic/closed-forms", test_geodesic);
  return g_test_run();
}

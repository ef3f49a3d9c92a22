/* The ship against her route. */
#include "geo/pol-rhumb.h"
#include "nmea/pol-cross-track.h"
#include "support/pol-test.h"

/* A degree on WGS 84, from the tables. */
#define EQUATOR_LAT_M 110574.0
#define EQUATOR_LON_M 111319.5
#define POLE_LAT_M 111694.0

/* Each a section of its own, with a limit of 2 km. */
static GArray *
join(const PolPosition *points, guint n)
{
  GArray *legs = g_array_new(FALSE, FALSE, sizeof(PolLeg));

  for (guint i = 0; i + 1 < n; i++) {
    PolLeg leg = {points[i], points[i + 1], pol_rhumb_course_deg(points[i], points[i + 1]),
                  .section = i, .off_track_m = 2000};

    g_array_append_val(legs, leg);
  }
  return legs;
}

static PolCrossTrack
find(const GArray *legs, PolFix fix, guint last_leg)
{
  PolCrossTrack place;

  g_assert_true(pol_cross_track_find(legs, &fix, last_leg, &place));
  return place;
}

static void
test_distance_and_side(void)
{
  static const struct {
    PolPosition ends[2], ship;
    double distance_m;
    gboolean is_starboard;
  } cases[] = {
      {{{0, 179}, {0, -178}}, {0.01, -180}, 0.01 * EQUATOR_LAT_M, FALSE},
      {{{0, -178}, {0, 179}}, {0.1, 179.7}, 0.1 * EQUATOR_LAT_M, TRUE},
      {{{-3, 180}, {5, 180}}, {0, -179.99}, 0.01 * EQUATOR_LON_M, TRUE},
      {{{89.9, 100}, {89.9, -90}}, {89.95, 180}, 0.05 * POLE_LAT_M, FALSE},
      {{{-89.9, 100}, {-89.9, -90}}, {-90, 0}, 0.1 * POLE_LAT_M, TRUE},
      {{{89, 0}, {90, 0}}, {89.9, 30}, 0.05 * POLE_LAT_M, TRUE},
      {{{-90, 0}, {-89, 0}}, {-89.9, -30}, 0.05 * POLE_LAT_M, FALSE},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GArray) legs = join(cases[i].ends, 2);
    PolCrossTrack place = find(legs, (PolFix){cases[i].ship, 0, NAN, NAN, NAN}, POL_NONE);

    pol_assert_near(place.distance_m, cases[i].distance_m, 1e-4);
    g_assert_cmpint(place.is_starboard, ==, cases[i].is_starboard);
    g_assert_cmpint(place.is_off_track, ==, cases[i].distance_m > 2000);
  }
}

static void
test_doubling_back(void)
{
  g_autoptr(GArray) legs = join((PolPosition[]){{0, 0}, {0, 1}, {0, 0}}, 3);
  g_autoptr(GArray) corner = join((PolPosition[]){{0, 0}, {0, 1}, {1, 1}}, 3);
  PolPosition north = {0.01, 0.5};
  PolCrossTrack out = find(legs, (PolFix){north, 0, 90, 5, NAN}, 1);
  PolCrossTrack home = find(legs, (PolFix){north, 0, 270, 5, NAN}, 0);

  g_assert_true(out.leg == 0 && !out.is_starboard);
  g_assert_true(home.leg == 1 && home.is_starboard);
  /* Backing, and adrift. */
  g_assert_cmpuint(find(legs, (PolFix){north, 0, 270, 2, 90}, 0).leg, ==, 0);
  g_assert_cmpuint(find(legs, (PolFix){north, 0, 90, 0.1, NAN}, 1).leg, ==, 1);
  g_assert_cmpuint(find(legs, (PolFix){north, 0, NAN, NAN, NAN}, POL_NONE).leg, ==, 0);
  /* Turning in the ice short of a corner does not pass it. */
  g_assert_cmpuint(find(corner, (PolFix){{0, 0.99}, 0, 350, 5, 350}, 0).leg, ==, 0);
}

static void
test_replan(void)
{
  static const PolPosition points[] = {{0, 178}, {0, 179}, {0, -179}, {1, -179}};
  g_autoptr(GArray) legs = join(points, G_N_ELEMENTS(points));
  g_autoptr(PolRequest) request = pol_request_new();
  PolFix fix = {{0.1, -180}, 1234567, 90, 5, NAN}, early = {{0, 177}, 0, 90, 5, NAN};

  for (gsize i = 0; i < G_N_ELEMENTS(points); i++)
    pol_request_add_waypoint(request, "Station", points[i]);
  g_array_index(request->waypoints, PolWaypoint, 1).speed_mps = 3;

  PolCrossTrack place = find(legs, fix, POL_NONE), before = find(legs, early, POL_NONE);
  g_autoptr(PolRequest) rest = pol_cross_track_replan(&place, legs, &fix, request);
  g_autoptr(PolRequest) whole = pol_cross_track_replan(&before, legs, &early, request);

  g_assert_cmpuint(rest->waypoints->len, ==, 3);
  g_assert_cmpfloat(pol_request_get_position(rest, 0).lat_deg, ==, 0.1);
  g_assert_cmpfloat(pol_request_get_position(rest, 1).lon_deg, ==, -179);
  g_assert_cmpfloat(g_array_index(rest->waypoints, PolWaypoint, 0).speed_mps, ==, 3);
  g_assert_cmpint(rest->settings.depart, ==, 1234567);
  g_assert_cmpuint(whole->waypoints->len, ==, 5);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/cross-track/distance-and-side", test_distance_and_side);
  g_test_add_func("/cross-track/doubling-back", test_doubling_back);
  g_test_add_func("/cross-track/replan", test_replan);
  return g_test_run();
}

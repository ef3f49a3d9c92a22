#include <archive.h>
#include <archive_entry.h>

#include "base/pol-error.h"
#include "geo/pol-geodesic.h"
#include "geo/pol-units.h"
#include "io/pol-builtin.h"
#include "io/pol-gazetteer.h"
#include "io/route/pol-route-formats.h"
#include "support/pol-test.h"

#define TWO_POINTS "<gpx><rte><rtept lat='1' lon='2'/><rtept lat='3' lon='4'/></rte></gpx>"

static GPtrArray *
parse(const char *text, GError **error)
{
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));

  return pol_route_file_parse(bytes, NULL, error);
}

/* Across 180° both ways and along it, over the equator, and near both poles. */
static PolRouteFile *
new_awkward_route(void)
{
  static const struct {
    const char *name;
    PolPosition position;
    const char *notes;
    double stay_s;
    PolSailing sailing;
    double speed_mps;
    double off_track_m;
  } waypoints[] = {
      {"=cmd|' /C calc'!A0", {-60, 179}, "Two\nlines, \"quoted\"", 0, POL_SAILING_RHUMB, 5, 926},
      {"<b>&\"", {-60, -180}, NULL, 5400, POL_SAILING_RHUMB},
      {"'-1", {-60, -170}, "@home", 100000, POL_SAILING_GREAT_CIRCLE, 6.5},
      {"Ny-Ålesund", {40, 150}, NULL, 0, POL_SAILING_RHUMB},
      {"北", {89.5, 100}, NULL, 0, POL_SAILING_GREAT_CIRCLE},
      {"a;b,c", {-89.5, 90}, NULL, 0, POL_SAILING_RHUMB},
  };
  PolRouteFile *route = pol_route_file_new("Trial");

  route->depart = pol_time_from_date(2026, 1, 5) + 600;
  for (guint i = 0; i < G_N_ELEMENTS(waypoints); i++) {
    PolWaypoint *added = pol_route_file_add(route, waypoints[i].name, waypoints[i].position);

    added->notes = g_strdup(waypoints[i].notes);
    added->stay_s = waypoints[i].stay_s;
    added->sailing = waypoints[i].sailing;
    added->speed_mps = waypoints[i].speed_mps;
    added->off_track_m = waypoints[i].off_track_m;
  }
  return route;
}

static void
test_round_trips(void)
{
  g_autoptr(PolRouteFile) route = new_awkward_route();

  for (const PolRouteFormat *format = pol_route_formats; format->id != NULL; format++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = pol_route_file_format(route, format, NULL, NULL, NULL);
    g_autoptr(GPtrArray) routes = pol_route_file_parse(bytes, NULL, &error);
    const PolRouteFile *back;

    g_test_message("Format %s", format->id);
    g_assert_no_error(error);
    g_assert_cmpuint(routes->len, ==, 1);
    back = routes->pdata[0];
    g_assert_cmpint(back->depart, ==, route->depart);
    g_assert_cmpuint(back->notes->len, ==, 0);
    g_assert_cmpuint(back->waypoints->len, ==, route->waypoints->len);
    for (guint i = 0; i < back->waypoints->len; i++) {
      const PolWaypoint *got = pol_route_file_get(back, i), *wanted = pol_route_file_get(route, i);

      g_assert_cmpstr(got->name, ==, wanted->name);
      g_assert_cmpstr(got->notes, ==, wanted->notes);
      g_assert_cmpint(got->sailing, ==, wanted->sailing);
      g_assert_cmpfloat(pol_geodesic_distance_m(got->position, wanted->position), <, 0.01);
      pol_assert_near(got->stay_s, wanted->stay_s, 1e-6);
      pol_assert_near(got->speed_mps, wanted->speed_mps, 1e-6);
      pol_assert_near(got->off_track_m, wanted->off_track_m, 1e-6);
    }
  }
}

static void
test_lists(void)
{
  /* Each holds one waypoint, at 52.5°S 59.25°W. */
  static const char *const cases[][2] = {
      {"Cruise 12\r\n\r\nLONG;NAME;LAT\r\n-59,25;A b;-52,5\r\n", "A b"},
      {"Station,Lat,N/S,Lon,E/W\nA,52.5,S,59.25,W", "A"},
      {"Name\tLat deg\tLat min\t\tLon deg\tLon min\tE/W\nA\t52\t30\tS\t59\t15\tW", "A"},
      {"Name,Latitude (°S),Longitude (°W)\nA,52.5,59.25", "A"},
      {"Name|Position\nA|52°30'00\"S 059°15'00\"W", "A"},
      {"Title\nWP_1\t52 30.0S\t059 15.0W\t10.0\t1", "WP_1"},
      {"1 52 30.0 S 059 15.0 W", "1"},
      {"Cape Two: S52 30.0 W059 15.0", "Cape Two"},
      {"59°15'W 52°30'S Buoy", "Buoy"},
      {"A,52 30.0 S,59 15.0 W", "A"},
      {"A 5230S 05915W", "A"},
      {"A 52-30,0S 059-15,0W", "A"},
      {"Tor\xe5, -52.5, -59.25", "Torå"},
      {"name lon lat\nA -59.25 -52.5", "A"},
      {"-52,5 -59,25", ""},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) routes = parse(cases[i][0], &error);
    const PolWaypoint *waypoint;

    g_test_message("Case %u", i);
    g_assert_no_error(error);
    waypoint = pol_route_file_get(routes->pdata[0], 0);
    g_assert_cmpstr(waypoint->name, ==, cases[i][1]);
    pol_assert_near(waypoint->position.lat_deg, -52.5, 1e-12);
    pol_assert_near(waypoint->position.lon_deg, -59.25, 1e-12);
  }
}

static void
test_bare_numbers(void)
{
  g_autoptr(GPtrArray) routes = parse("10.5,20.5\n11.5,21.5", NULL);
  const PolRouteFile *route = routes->pdata[0];

  g_assert_cmpuint(route->notes->len, ==, 1);
  pol_assert_contains((const char *)route->notes->pdata[0], "latitude");
}

static void
test_refusals(void)
{
  static const char *const cases[][2] = {
      {"", "no route"},
      {"A 52 38 S 59 W", "Line 1"},
      {"A 52 38.1 S 059 52.8\nB 53 00.0 S 060 00.0 W", "Line 1"},
      {"52.5 59.25 W", "Line 1"},
      {"120.5,20.5", "Line 1"},
      {"Lat,Lon (W)\n52,-59", "Line 2"},
      {"Lat,Lon,Lat\n52,59,30", "two columns"},
      {"<!DOCTYPE gpx [<!ENTITY a 'b'>]>" TWO_POINTS, "DOCTYPE"},
      {"<gpx><rte><rtept lat='1'/></rte></gpx>", "point 1"},
      {"<gpx><rte>", "damaged"},
      {"<html/>", "format that is not read"},
      {"<kml><Point><coordinates>10,5,20,5</coordinates></Point></kml>", "point 1"},
      {"PK\3\4 and no more", "damaged"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;

    g_test_message("Case %u", i);
    g_assert_null(parse(cases[i][0], &error));
    pol_assert_contains(error->message, cases[i][1]);
  }
}

/* Two routes, each followed by @n_spaces, and an attachment. */
static GPtrArray *
parse_zip(gsize n_spaces, GError **error)
{
  static const char *const names[] = {"a.gpx", "notes.txt", "in/B.GPX"};
  const gsize room = 1 << 20;
  g_autofree char *spaces = g_strnfill(n_spaces, ' ');
  g_autofree char *text = g_strconcat(TWO_POINTS, spaces, NULL);
  g_autofree char *buffer = g_malloc(room);
  g_autoptr(GBytes) bytes = NULL;
  struct archive *zip = archive_write_new();
  gsize size;

  archive_write_set_format_zip(zip);
  archive_write_open_memory(zip, buffer, room, &size);
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    struct archive_entry *entry = archive_entry_new();

    archive_entry_set_pathname(entry, names[i]);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_write_header(zip, entry);
    archive_write_data(zip, text, strlen(text));
    archive_entry_free(entry);
  }
  archive_write_free(zip);
  bytes = g_bytes_new(buffer, size);
  return pol_route_file_parse(bytes, NULL, error);
}

static void
test_zip(void)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) routes = parse_zip(0, &error);

  g_assert_no_error(error);
  g_assert_cmpuint(routes->len, ==, 2);
  g_assert_null(parse_zip(9 << 20, &error));
  g_assert_error(error, POL_ERROR, POL_ERROR_TOO_LARGE);
}

static void
test_limits(void)
{
  g_autoptr(GString) deep = g_string_new("<kml>");
  g_autoptr(GString) long_list = g_string_new("<gpx>");
  g_autoptr(PolRouteFile) route = pol_route_file_new(NULL);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;

  for (guint i = 0; i < 600; i++)
    g_string_append(deep, i < 300 ? "<Folder>" : "</Folder>");
  g_assert_null(parse(g_string_append(deep, "</kml>")->str, &error));
  pol_assert_contains(error->message, "XML");
  g_clear_error(&error);
  for (guint i = 0; i <= POL_ROUTE_MAX_WAYPOINTS; i++)
    g_string_append(long_list, "<wpt lat='1' lon='2'/>");
  g_assert_null(parse(g_string_append(long_list, "</gpx>")->str, &error));
  g_assert_error(error, POL_ERROR, POL_ERROR_TOO_LARGE);
  for (guint i = 1; i <= 201; i++) {
    pol_route_file_add(route, NULL, (PolPosition){0, i / 10.0});
    if (i >= 200)
      g_bytes_unref(
          pol_route_file_format(route, pol_route_format_find("rtz-1.0"), NULL, warnings, NULL));
  }
  g_assert_cmpuint(warnings->len, ==, 1);
}

static void
test_real_schedule(void)
{
  g_autofree char *path = pol_test_real_file("route/HAN-VIS.rtz");
  g_autoptr(GPtrArray) routes = path != NULL ? pol_route_file_read(path, NULL, NULL) : NULL;
  const PolRouteFile *route;

  if (path == NULL)
    return;
  g_assert_true(pol_route_file_recognises(path));
  route = routes->pdata[0];
  g_assert_cmpint(route->depart, ==, pol_time_from_date(2017, 2, 15) + (PolTime)10 * POL_HOUR_S);
  pol_assert_near(pol_route_file_get(route, 1)->speed_mps, 7 * POL_KNOT_MPS, 1e-9);
  pol_assert_near(pol_route_file_get(route, 2)->speed_mps, 8.1 * POL_KNOT_MPS, 1e-9);
}

static void
test_place_names(void)
{
  static const char *const cases[][2] = {
      {"ny alesund", "Ny-Ålesund"},         {"TROMSO", "Tromsø"},
      {"MargueriteBay", "Marguerite Bay"},  {"barrow", "Utqiaġvik (Barrow)"},
      {"Amundsen Sea", "Amundsen Sea"},     {"Palmer, Smith et al. 2022", "Palmer"},
      {"palmer station", "Palmer Station"}, {"st johns", "St John's"},
  };
  g_autoptr(GError) error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(pol_gazetteer_find(cases[i][0], NULL)->name, ==, cases[i][1]);
  g_assert_null(pol_gazetteer_find("Atlantis", &error));
  g_assert_no_error(error);
  g_assert_null(pol_gazetteer_find("Palmer", &error));
  pol_assert_contains(error->message, "Palmer Station");
}

/* Stations and ports are near both sea and land, and research sites are afloat. */
static void
test_place_positions(void)
{
  g_autoptr(PolCoast) coast = pol_builtin_load_coast(NULL);
  g_autoptr(GPtrArray) places = pol_gazetteer_search("");

  g_assert_cmpuint(places->len, >, 100);
  for (guint i = 0; i < places->len; i++) {
    const PolKnownPlace *place = places->pdata[i];
    PolPosition at = place->position;
    double lat_deg = 5 / 60.0, lon_deg = lat_deg / cos(at.lat_deg * POL_DEGREE_RAD);
    PolGround ground =
        pol_coast_classify(coast, &(PolBox){at.lat_deg - lat_deg, at.lon_deg - lon_deg,
                                            at.lat_deg + lat_deg, at.lon_deg + lon_deg});

    if (g_str_has_prefix(place->region, "Smith") ? ground == POL_GROUND_LAND
                                                 : ground != POL_GROUND_SHORE) {
      g_test_message("%s is misplaced (%d)", place->name, ground);
      g_test_fail();
    }
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/route-files/round-trips", test_round_trips);
  g_test_add_func("/route-files/lists", test_lists);
  g_test_add_func("/route-files/bare-numbers", test_bare_numbers);
  g_test_add_func("/route-files/refusals", test_refusals);
  g_test_add_func("/route-files/zip", test_zip);
  g_test_add_func("/route-files/limits", test_limits);
  g_test_add_func("/route-files/real-schedule", test_real_schedule);
  g_test_add_func("/places/names", test_place_names);
  g_test_add_func("/places/positions", test_place_positions);
  return g_test_run();
}

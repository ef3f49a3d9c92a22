/* Tables of stations, as people type them. */
#include "geo/pol-geodesic.h"
#include "io/cruise/pol-station-editing.h"
#include "io/cruise/pol-station-reader.h"
#include "support/pol-test.h"

static PolStations *
parse(const char *text, GError **error)
{
  g_autoptr(PolStationSheet) sheet = pol_station_sheet_parse(text, error);

  return sheet != NULL ? pol_stations_parse(sheet, NULL, error) : NULL;
}

static void
test_cells(void)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(PolStations) stations = parse("Cruise 12\n\nStn;Lat (°S);Lon (°W);Duration "
                                          "(days);Prio;Transect;Fixed date (UTC-3);Gear;Refuel\n"
                                          "Port;53,1;70,9;;;;05/01/2013 06:00;;\n"
                                          "A;64;66;0,5;high;L1;22/01/2013 8:00;\"CTD; net\";\n"
                                          "B;65;67;2:30;P3;L1;;;\n"
                                          "Depot;66;68;1 d 6 h;;;3 Feb 2013;;x\n",
                                          &error);
  const PolStation *rows;

  g_assert_no_error(error);
  rows = pol_stations_get(stations, 0);
  g_assert_cmpint(stations->depart, ==, pol_time_from_date(2013, 1, 5) + (PolTime)9 * POL_HOUR_S);
  g_assert_cmpfloat(rows[1].waypoint.position.lon_deg, ==, -66);
  g_assert_cmpfloat(rows[1].waypoint.stay_s, ==, 12 * POL_HOUR_S);
  g_assert_cmpint(rows[1].waypoint.earliest, ==,
                  pol_time_from_date(2013, 1, 22) + (PolTime)11 * POL_HOUR_S);
  g_assert_cmpint(rows[1].waypoint.latest, ==, rows[1].waypoint.earliest);
  g_assert_cmpstr(rows[1].section, ==, "L1");
  g_assert_cmpstr(rows[1].own[0], ==, "CTD; net");
  g_assert_cmpfloat(rows[2].waypoint.stay_s, ==, 2.5 * POL_HOUR_S);
  g_assert_cmpuint(rows[2].priority, ==, 3);
  g_assert_cmpfloat(rows[3].waypoint.stay_s, ==, 30 * POL_HOUR_S);
  g_assert_cmpuint(rows[3].priority, ==, POL_PRIORITY_SPARE);
}

static void
test_faults(void)
{
  static const char *const cases[][2] = {
      {"B,95,3,1,1,,", "Line 4, column “Lat”"},
      {"B,5,east,1,1,,", "Line 4, column “Lon”"},
      {"B,5,3,long,1,,", "Line 4, column “Hours”: “long”"},
      {"B,5,3,-2,1,,", "Line 4, column “Hours”"},
      {"B,5,3,1,9,,", "Line 4, column “Priority”"},
      {"B,5,3,1,1,04/05/2013,", "column “Earliest”: In “04/05/2013” the day cannot be told"},
      {"B,5,3,1,1,2013-02-01,2013-01-01", "column “Latest”: The latest time is before"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat(
        "Name,Lat,Lon,Hours,Priority,Earliest,Latest\nA,1,2,,,,\n\n", cases[i][0], "\n", NULL);
    g_autoptr(GError) error = NULL;

    g_assert_null(parse(text, &error));
    pol_assert_contains(error->message, cases[i][1]);
  }
}

static void
test_editing(void)
{
  g_autoptr(PolStationSheet) sheet =
      pol_station_sheet_parse("Name,Lat (°S),Lon,Days on station\nPort,1,0,\nHome,1,0,\n", NULL);
  g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(PolPosition));
  g_autoptr(PolStations) stations = NULL;
  g_autofree char *text = NULL;
  const PolStation *rows;

  g_assert_true(pol_station_sheet_paste(sheet, 1, "\"Say \"\"tab\"\"\t!\"\t2\t3\t1\r\n", NULL));
  g_assert_true(
      pol_station_sheet_paste(sheet, 2, "Hours\tLongitude\tLatitude\tGear\n6\t4\t5\tNet", NULL));
  g_array_append_vals(line, (PolPosition[]){{0, 179.5}, {0, -179.5}}, 2);
  g_assert_true(pol_station_sheet_add_section(sheet, line, 20 * POL_NM_M, POL_HOUR_S, 2, NULL));
  text = pol_station_sheet_format(sheet);
  stations = pol_stations_parse_text(text, NULL);
  g_assert_cmpuint(stations->list->len, ==, 8);
  rows = pol_stations_get(stations, 0);
  g_assert_cmpstr(rows[1].waypoint.name, ==, "Say \"tab\"\t!");
  g_assert_cmpfloat(rows[1].waypoint.stay_s, ==, POL_DAY_S);
  g_assert_cmpfloat(rows[2].waypoint.position.lat_deg, ==, 5);
  g_assert_cmpfloat(rows[2].waypoint.stay_s, ==, 6 * POL_HOUR_S);
  g_assert_cmpstr(rows[2].own[0], ==, "Net");
  pol_assert_near(pol_geodesic_distance_m(rows[4].waypoint.position, rows[5].waypoint.position),
                  20 * POL_NM_M, 1e-4);
  g_assert_cmpfloat(rows[6].waypoint.position.lon_deg, ==, -179.5);
  g_assert_cmpstr(rows[6].section, ==, "S1");
  g_assert_cmpstr(rows[7].waypoint.name, ==, "Home");
  g_assert_false(pol_station_sheet_add_section(sheet, line, 100, 0, 1, NULL));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/stations/cells", test_cells);
  g_test_add_func("/stations/faults", test_faults);
  g_test_add_func("/stations/editing", test_editing);
  return g_test_run();
}

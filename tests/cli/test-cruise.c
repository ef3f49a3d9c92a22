/* polynya-cli on a science cruise: its files, and reference layers. */
#include "cli/pol-cli-run.h"
#include "io/cruise/pol-station-reader.h"
#include "io/vector/pol-vector-file.h"

#define TABLE                                                                                      \
  "Station,Lat,Lon,Hours on station,Priority,Depth (m),=Gear\n"                                    \
  "Port,-40,-120,,,,\n=A <&>,-40,-119,10,1,3000,CTD\nB,-40,-110,10,2,2500,Net\n"
#define CRUISE "study cruise --waypoints stations.csv --end return --depart 2025-01-01 --days 2 "

static void
assert_starts(const char *path, const char *magic)
{
  g_autofree char *contents = pol_cli_read_file(path, NULL);

  g_assert_true(g_str_has_prefix(contents, magic));
}

static void
test_files(PolCli *cli)
{
  g_autoptr(PolStationSheet) sheet = NULL;
  g_autoptr(PolStations) stations = NULL;
  g_autoptr(PolVectorFile) package = NULL;
  g_autofree char *csv = NULL;

  pol_cli_write_file("stations.csv", TABLE);
  pol_cli_run(cli, 0,
              CRUISE
              "--bunkers 90 -o c.csv -o c.xlsx -o c.gpkg --map m.png --map m.svg --map m.pdf "
              "--map-title '<b>' --map-size 90x80 --save-row 1=c.polynya");
  csv = pol_cli_read_file("c.csv", NULL);
  pol_assert_contains(csv, ",\"Depth (m)\",\"'=Gear\",");
  pol_assert_contains(csv, "2,\"'=A <&>\",2,1,");
  assert_starts("m.png", "\x89PNG");
  assert_starts("m.svg", "<?xml");
  assert_starts("m.pdf", "%PDF");

  sheet = pol_station_sheet_read("c.xlsx", NULL);
  stations = pol_stations_parse(sheet, NULL, NULL);
  g_assert_cmpuint(stations->list->len, ==, 4);
  g_assert_cmpstr(pol_stations_get(stations, 1)->waypoint.name, ==, "=A <&>");
  g_assert_cmpint(stations->depart, ==, pol_time_from_date(2025, 1, 1));

  pol_cli_run(cli, 0, "study cruise c.polynya");
  pol_assert_contains(cli->err, "works 1 of 2 stations");
  pol_cli_run(cli, 0, "study days c.polynya --compare-ship cargo --json");
  pol_assert_contains(cli->out, "Leave Port; =A <&>; Arrive at Port");

  package = pol_vector_file_open("c.gpkg", NULL);
  g_assert_cmpstr(OGR_L_GetName(pol_vector_file_get_layer(package, 0)), ==, "stations");
  g_assert_cmpint(OGR_L_GetFeatureCount(pol_vector_file_get_layer(package, 0), TRUE), ==, 4);
  g_assert_cmpint(OGR_L_GetFeatureCount(pol_vector_file_get_layer(package, 1), TRUE), ==, 2);
}

static void
test_refusals(PolCli *cli)
{
  pol_cli_write_file("stations.csv", TABLE "C,-40,-119,soon,1,,\n");
  pol_cli_run(cli, 2, CRUISE);
  pol_assert_contains(cli->err, "Line 5, column “Hours on station”");
  pol_cli_write_file("stations.csv", TABLE);
  pol_cli_run(cli, 1, "study cruise --waypoints stations.csv --days 1 -o c.csv");
  pol_assert_contains(cli->out, "The cruise cannot be done.");
  g_assert_null(strstr(cli->err, "cannot be done"));
  g_assert_false(g_file_test("c.csv", G_FILE_TEST_EXISTS));
}

/* The polygon is 60 NM wide, and up to a kilometre is missed at each edge. */
static void
test_overlay(PolCli *cli)
{
  pol_cli_write_file(
      "areas.geojson",
      "{\"type\":\"FeatureCollection\",\"features\":["
      "{\"type\":\"Feature\",\"properties\":{\"name\":\"Reserve\"},\"geometry\":{\"type\":"
      "\"Polygon\","
      "\"coordinates\":[[[-120,-1],[-119,-1],[-119,1],[-120,1],[-120,-1]]]}},"
      "{\"type\":\"Feature\",\"properties\":{\"name\":\"Old track\"},\"geometry\":{\"type\":"
      "\"LineString\",\"coordinates\":[[-121,-1],[-120.5,1],[-120.2,-1]]}},"
      "{\"type\":\"Feature\",\"properties\":{\"name\":\"Buoy\"},\"geometry\":{\"type\":\"Point\","
      "\"coordinates\":[-118.5,0]}}]}");
  pol_cli_write_file("line.csv", "name,lat,lon\nA,0,-122\nB,0,-118\n");
  pol_cli_run(cli, 0, "check line.csv --overlay areas.geojson --overlay line.csv");
  pol_assert_contains(cli->out, "within “Reserve”, of a reference layer: 59 NM");
  g_assert_null(strstr(cli->out, "Old track"));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  pol_cli_add_test("/cli/cruise/files", test_files);
  pol_cli_add_test("/cli/cruise/refusals", test_refusals);
  pol_cli_add_test("/cli/cruise/overlay", test_overlay);
  return g_test_run();
}

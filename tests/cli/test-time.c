/* polynya-cli through changing ice: waits, deadlines, money, replay and the studies. */
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <signal.h>

#include "base/pol-time.h"
#include "cli/pol-cli-run.h"
#include "geo/pol-geodesic.h"
#include "geo/pol-units.h"

/* Either side of the wall of pol_cli_write_ice(), which she reaches after 9 hours. */
#define ACROSS "--via West=-61,-125 --via East=-61,-115 "
#define KNOTS 13

/* The wall stands on 1 January, and is gone on the 2nd. */
static void
write_thaw(void)
{
  g_assert_no_errno(g_mkdir("days", 0700));
  pol_cli_write_ice("days/ice_20250101.tif", 100, -56);
  pol_cli_write_ice("days/ice_20250102.tif", 0, -56);
}

static double
number(JsonObject *object, const char *key)
{
  return json_object_get_double_member(object, key);
}

static JsonObject *
element(JsonObject *object, const char *key, guint index)
{
  return json_array_get_object_element(json_object_get_array_member(object, key), index);
}

static guint
count(JsonObject *object, const char *key)
{
  return json_array_get_length(json_object_get_array_member(object, key));
}

/* The first feature's properties. */
static JsonObject *
read_feature(PolCli *cli, const char *path)
{
  g_autofree char *text = pol_cli_read_file(path, NULL);

  return json_object_get_object_member(element(pol_cli_parse(cli, text), "features", 0),
                                       "properties");
}

/* Hours from the start of 2025 to the end of the last leg. */
static double
get_arrival_h(JsonObject *route)
{
  JsonObject *last = element(route, "legs", count(route, "legs") - 1);
  PolTime time = 0;

  g_assert_true(pol_time_parse(json_object_get_string_member(last, "arrive"), &time, NULL));
  return (double)(time - pol_time_from_date(2025, 1, 1)) / POL_HOUR_S;
}

static double
hours_between(PolPosition from, PolPosition to)
{
  return pol_geodesic_distance_m(from, to) / POL_NM_M / KNOTS;
}

static void
test_wait_reaches_the_bridge(PolCli *cli)
{
  static const char *const endings[] = {"rtz", "geojson"};
  JsonObject *route;
  double arrival_h;

  write_thaw();
  pol_cli_run(cli, 0,
              "plan " ACROSS
              "--ice days --replay --fuel-price 500 --day-cost 24000 -o r.rtz -o r.geojson");
  pol_assert_contains(cli->out, " Wait ");
  route = read_feature(cli, "r.geojson");
  arrival_h = get_arrival_h(route);
  g_assert_cmpfloat(arrival_h, >,
                    24 + hours_between((PolPosition){-61, -120.8}, (PolPosition){-61, -115}));
  pol_assert_near(number(route, "time_h"), arrival_h, 1e-4);
  pol_assert_near(number(route, "wait_h"), arrival_h - number(route, "distance_nm") / KNOTS, 1e-3);
  pol_assert_near(number(route, "money"), 500 * number(route, "fuel_t") + 1000 * arrival_h, 1e-4);
  g_assert_cmpfloat(number(json_object_get_object_member(route, "replay"), "over"), ==, 0);
  for (guint i = 0; i < G_N_ELEMENTS(endings); i++) {
    pol_cli_run(cli, 0, "check r.%s --ice days --json", endings[i]);
    pol_assert_near(get_arrival_h(pol_cli_parse(cli, cli->out)), arrival_h, 1e-4);
  }
}

/* The wall lies from 216 to 325 km along the line. Of the 11 points in it, the outer two have a
 * third of their disc in open water. */
static void
test_replay_and_lateness(PolCli *cli)
{
  JsonObject *replay;

  write_thaw();
  pol_cli_write_file("line.csv",
                     "Name;Lat;Lon;Arrive by\nWest;-61;-125;\nEast;-61;-115;2025-01-01 20:00\n");
  pol_cli_run(cli, 0, "convert line.csv line.rtz");
  pol_cli_run(cli, 0, "check line.rtz --ice days --average 2 --thickness-m 0.1 --replay --json");
  pol_assert_contains(cli->err, "after its latest arrival");
  replay = json_object_get_object_member(pol_cli_parse(cli, cli->out), "replay");
  g_assert_cmpfloat(number(replay, "over"), ==, 9);
  g_assert_cmpfloat(count(replay, "violations"), ==, number(replay, "over"));
}

static void
test_deadline(PolCli *cli)
{
  JsonObject *route;

  pol_cli_run(
      cli, 0,
      "plan " ACROSS
      "--depart 2025-01-01 --arrive-by 2025-01-02T02:00Z --day-cost 2400 -o r.polynya -o r.csv");
  pol_assert_contains(cli->out, "Latest arrival at East: 2025-01-02 02:00");
  pol_cli_run(cli, 0, "plan r.polynya -o r.geojson");
  route = read_feature(cli, "r.geojson");
  pol_assert_near(number(route, "money"), 2600.0, 2e-3);
  pol_assert_near(number(element(route, "legs", 0), "chosen_speed_kn"),
                  number(route, "distance_nm") / 26, 5e-3);
  pol_cli_run(cli, 0, "check r.csv --json");
  pol_assert_near(get_arrival_h(pol_cli_parse(cli, cli->out)), 26.0, 2e-3);
  pol_cli_run(cli, 0, "plan r.polynya --arrive-by none");
  pol_assert_contains(cli->out, "--economic");
  pol_cli_run(cli, 1, "plan r.polynya --latest East=2025-01-01T10:00Z");
  pol_assert_contains(cli->err, "No route (late)");
  pol_assert_contains(cli->err, "2025-01-01 22:");
}

static void
test_departures(PolCli *cli)
{
  g_autofree char *csv = NULL;
  JsonObject *study;

  write_thaw();
  pol_cli_run(cli, 0,
              "study departures " ACROSS "--ice days --json -o d.csv --save-row 2=r.geojson");
  pol_assert_contains(cli->err, "Progress: 2 of 2");
  study = pol_cli_parse(cli, cli->out);
  g_assert_cmpuint(count(study, "rows"), ==, 2);
  g_assert_cmpfloat(number(element(study, "rows", 0), "wait_h"), >, 10);
  pol_assert_near(number(element(study, "rows", 1), "time_h"),
                  hours_between((PolPosition){-61, -125}, (PolPosition){-61, -115}), 3e-3);
  g_assert_cmpstr(json_object_get_string_member(read_feature(cli, "r.geojson"), "depart"), ==,
                  "2025-01-02T00:00:00Z");
  csv = pol_cli_read_file("d.csv", NULL);
  g_assert_true(g_str_has_prefix(csv, "\uFEFFdepart,arrive,time_h,fuel_t,distance_nm,risk_h,"));
}

static void
test_places(PolCli *cli)
{
  g_autofree char *csv = NULL;
  g_autofree char *lines = NULL;
  JsonObject *study;

  pol_cli_write_file("places.csv", "Name,Lat,Long,Source,Destination\n=A1,-60,179,X,\nFar,-60,-176,"
                                   ",X\nNear,-60,-179,,X\nInland,40,-100,,X\n");
  pol_cli_run(cli, 0, "study matrix --waypoints places.csv --json -o m.csv -o m.geojson");
  study = pol_cli_parse(cli, cli->out);
  g_assert_cmpuint(count(study, "rows"), ==, 3);
  pol_assert_near(number(element(study, "rows", 1), "time_h"),
                  hours_between((PolPosition){-60, 179}, (PolPosition){-60, -179}), 3e-3);
  g_assert_cmpstr(json_object_get_string_member(element(study, "rows", 2), "reason"), ==, "land");
  g_assert_true(json_object_get_null_member(element(study, "rows", 2), "time_h"));
  csv = pol_cli_read_file("m.csv", NULL);
  pol_assert_contains(csv, "\n\"'=A1\",\"Far\",");
  lines = pol_cli_read_file("m.geojson", NULL);
  pol_assert_contains(lines, "MultiLineString");

  pol_cli_run(cli, 0,
              "study order --via 0,179 --via Far=0,-177 --via Near=0,-179 --end free --optional "
              "Far --stay Near=5 --json");
  study = pol_cli_parse(cli, cli->out);
  g_assert_cmpstr(json_object_get_string_member(element(study, "rows", 1), "name"), ==, "Near");
  pol_assert_near(number(element(study, "rows", 2), "added_distance_nm"), 2 * 60.108, 3e-3);
  pol_assert_near(number(element(study, "rows", 2), "total_time_h"), 5 + 4 * 60.108 / KNOTS, 3e-3);
}

static void
test_reach_and_tradeoff(PolCli *cli)
{
  JsonObject *contour;
  JsonArray *point;

  pol_cli_run(cli, 1, "study reach --via 47,10");
  pol_cli_run(cli, 0, "study methods --via -55,-125 --via -55.5,-124");
  pol_cli_run(cli, 0, "plan --via -55,-125 --via -55.5,-124 --method grid -o grid.polynya");
  pol_cli_run(cli, 0, "plan grid.polynya");
  pol_assert_contains(cli->out, "Method: grid");
  pol_cli_run(cli, 0, "study reach --via -55,-125 --step-days 0.25 --contours 1 --json");
  contour = element(pol_cli_parse(cli, cli->out), "features", 0);
  g_assert_cmpfloat(number(json_object_get_object_member(contour, "properties"), "time_h"), ==, 6);
  point = json_array_get_array_element(
      json_object_get_array_member(json_object_get_object_member(contour, "geometry"),
                                   "coordinates"),
      0);
  pol_assert_near(hours_between((PolPosition){-55, -125},
                                (PolPosition){json_array_get_double_element(point, 1),
                                              json_array_get_double_element(point, 0)}),
                  6.0, 0.02);

  pol_cli_run(cli, 0, "study tradeoff " ACROSS "--population 4 --generations 1");
  pol_assert_contains(cli->out, "292.");
}

static void
test_wrong_usage(PolCli *cli)
{
  static const char *const cases[][2] = {
      {"study departures " ACROSS, "--until"},
      {"study matrix " ACROSS "--source North", "--source: “North”"},
      {"study matrix " ACROSS "-o m.csv --save-row 3=r.rtz", "no row 3"},
      {"plan " ACROSS "--latest 1=2025-01-01", "first waypoint"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    pol_cli_run(cli, 2, "%s", cases[i][0]);
    pol_assert_contains(cli->err, cases[i][1]);
  }
  g_assert_false(g_file_test("m.csv", G_FILE_TEST_EXISTS));
}

static void
test_interruption(PolCli *cli)
{
  g_autoptr(GSubprocess) child = NULL;
  g_autoptr(GDataInputStream) remarks = NULL;
  g_autofree char *first = NULL;
  g_autofree char *kept = NULL;

  pol_cli_write_file("d.csv", "old");
  child = g_subprocess_new(G_SUBPROCESS_FLAGS_STDERR_PIPE, NULL, g_getenv("POLYNYA_CLI"), "study",
                           "departures", "--exercise=weddell", "--years=2000-2900", "-o", "d.csv",
                           NULL);
  remarks = g_data_input_stream_new(g_subprocess_get_stderr_pipe(child));
  first = g_data_input_stream_read_line(remarks, NULL, NULL, NULL);
  pol_assert_contains(first, "901");
  g_subprocess_send_signal(child, SIGINT);
  while (g_input_stream_skip(G_INPUT_STREAM(remarks), 4096, NULL, NULL) > 0)
    continue;
  g_assert_true(g_subprocess_wait(child, NULL, NULL));
  g_assert_cmpint(g_subprocess_get_term_sig(child), ==, SIGINT);
  kept = pol_cli_read_file("d.csv", NULL);
  g_assert_cmpstr(kept, ==, "old");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  pol_cli_add_test("/time/wait-reaches-the-bridge", test_wait_reaches_the_bridge);
  pol_cli_add_test("/time/replay-and-lateness", test_replay_and_lateness);
  pol_cli_add_test("/time/deadline", test_deadline);
  pol_cli_add_test("/time/departures", test_departures);
  pol_cli_add_test("/time/places", test_places);
  pol_cli_add_test("/time/reach-and-tradeoff", test_reach_and_tradeoff);
  pol_cli_add_test("/time/wrong-usage", test_wrong_usage);
  pol_cli_add_test("/time/interruption", test_interruption);
  return g_test_run();
}

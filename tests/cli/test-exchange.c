#include "cli/pol-cli-run.h"

#include <sys/stat.h>
#include <unistd.h>

#define PASSAGE "plan --via A=-60,178 --via '=cmd|x=-60,-178' --via C=-60,-170 --depart 2026-01-05 "

static void
assert_valid(const char *file, const char *schema_name)
{
  g_autofree char *schema = pol_test_real_file(schema_name);
  const char *arguments[] = {"xmllint", "--nonet", "--noout", "--schema", schema, file, NULL};
  g_autofree char *complaint = NULL;
  int status;

  if (schema == NULL)
    return;
  g_assert_true(g_spawn_sync(NULL, (char **)arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                             &complaint, &status, NULL));
  pol_assert_contains(complaint, " validates");
}

static void
test_outputs(PolCli *cli)
{
  static const char *const versions[][2] = {
      {"1.0", "schema/rtz-1_0.xsd"}, {"1.1", "schema/rtz-1_1.xsd"}, {"1.2", "schema/rtz-1_2.xsd"}};
  g_autofree char *csv = NULL;

  for (guint i = 0; i < G_N_ELEMENTS(versions); i++) {
    JsonObject *check;

    pol_cli_run(cli, 0,
                PASSAGE "--sailing 1=rhumb --sailing 2=rhumb --stay 2=30 --section-speed A=10 "
                        "--note A=first --rtz-version %s -o p.rtz -o p.gpx -o p.csv",
                versions[i][0]);
    assert_valid("p.rtz", versions[i][1]);
    pol_cli_run(cli, 0, "check p.rtz --json");
    check = pol_cli_parse(cli, cli->out);
    /* Four degrees along 60°S are 120.518 NM: 12 h 3 min at 10 knots, and then the stay. */
    pol_assert_contains(
        json_object_get_string_member(
            json_array_get_object_element(json_object_get_array_member(check, "legs"), 1),
            "depart"),
        "2026-01-06T18:03");
  }
  assert_valid("p.gpx", "schema/gpx.xsd");
  csv = pol_cli_read_file("p.csv", NULL);
  pol_assert_contains(csv, "\n\"'=cmd|x\",-60,-178,");
  pol_assert_contains(csv, ",90,90,120.518,10,12.052,");
}

static void
test_dangers(PolCli *cli)
{
  JsonObject *finding;

  pol_cli_run(cli, 1, "plan --via -54.4,-39 --via -54.4,-35 --sailing 1=rhumb -o p.rtz");
  pol_assert_contains(cli->err, "Danger: ");
  g_assert_false(g_file_test("p.rtz", G_FILE_TEST_EXISTS));
  pol_cli_write_file("list.txt", "54 24 S 039 00 W\n54 24 S 035 00 W\n");
  pol_cli_run(cli, 1, "check list.txt --json");
  finding = json_array_get_object_element(
      json_object_get_array_member(pol_cli_parse(cli, cli->out), "findings"), 0);
  g_assert_cmpstr(json_object_get_string_member(finding, "kind"), ==, "closed");
  g_assert_cmpstr(json_object_get_string_member(finding, "reason"), ==, "land");
}

static void
test_compare(PolCli *cli)
{
  JsonObject *optimised;

  /* Two degrees north and back, to make good 30 NM. The legs are 121.3 NM each. */
  pol_cli_write_file("list.txt", "lat,lon\n-60,-120\n-58,-119.5\n-60,-119\n");
  pol_cli_run(cli, 0, "check list.txt --compare --json");
  optimised = json_object_get_object_member(pol_cli_parse(cli, cli->out), "optimised");
  pol_assert_near(json_object_get_double_member(optimised, "saved_nm"), 2 * 121.3 - 30.1, 0.002);
}

static void
test_choices(PolCli *cli)
{
  g_autofree char *csv = NULL;

  pol_cli_write_file("two.gpx", "<gpx><rte><name>Out</name><rtept lat='1' lon='2'/></rte>"
                                "<rte><name>Home</name><rtept lat='-60' lon='-120'/>"
                                "<rtept lat='-61' lon='-120'/></rte></gpx>");
  pol_cli_run(cli, 2, "convert two.gpx one.csv");
  pol_assert_contains(cli->err, "--route: 1 (Out), 2 (Home)");
  pol_cli_run(cli, 0, "convert two.gpx one.csv --route home");
  csv = pol_cli_read_file("one.csv", NULL);
  pol_assert_contains(csv, ",-61,-120,");
  pol_cli_run(cli, 0, "plan --waypoints two.gpx --route 2");
  pol_assert_contains(cli->out, "61°00.0'S");
  pol_cli_run(cli, 0, "plan --via 'long path end' --via -58,-128");
  pol_assert_contains(cli->out, "Long Path End");
  pol_cli_run(cli, 2, "plan --via Palmer --via Rothera");
  pol_assert_contains(cli->err, "Palmer Station");
  pol_cli_run(cli, 2, PASSAGE "--sailing C=rhumb");
  pol_assert_contains(cli->err, "last waypoint");
}

/* Through a saved plan, too. */
static void
test_rtz_is_kept(PolCli *cli)
{
  static const char *const parts[] = {"routeName=\"Drake\"", "radius=\"0.8",
                                      "portsideXTD=\"0.1",   "starboardXTD=\"2",
                                      "safetyContour=\"30",  "safetyDepth=\"12"};
  g_autofree char *text = NULL;

  pol_cli_write_file("in.rtz",
                     "<route xmlns='http://www.cirm.org/RTZ/1/0' version='1.0'><routeInfo "
                     "routeName='Drake' vesselIMO='9114256'/><waypoints>"
                     "<waypoint id='1'><position lat='-58' lon='-120'/></waypoint>"
                     "<waypoint id='2' radius='0.8'><position lat='-59' lon='-121'/>"
                     "<leg portsideXTD='0.1' starboardXTD='2' safetyContour='30' "
                     "safetyDepth='12'/></waypoint></waypoints></route>");
  pol_cli_run(cli, 0, "convert in.rtz out.rtz");
  pol_assert_contains(cli->err, "vesselIMO");
  pol_cli_run(cli, 0, "plan --waypoints in.rtz -o saved.polynya");
  pol_cli_run(cli, 0, "plan saved.polynya -o again.rtz");
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(parts); i++) {
    g_free(text);
    text = pol_cli_read_file(i % 2 == 0 ? "out.rtz" : "again.rtz", NULL);
    pol_assert_contains(text, parts[i / 2]);
  }
}

static void
test_inputs_are_spared(PolCli *cli)
{
  const char *list = "name,latitude,longitude\nA,-58,-125\nB,-59,-124\n";
  g_autofree char *after = NULL;

  pol_cli_write_file("list.csv", list);
  g_assert_no_errno(symlink("list.csv", "link.csv"));
  pol_cli_run(cli, 2, "plan --waypoints list.csv -o ./list.csv");
  pol_cli_run(cli, 2, "plan --waypoints list.csv -o link.csv");
  pol_cli_run(cli, 2, "convert list.csv list.csv");
  after = pol_cli_read_file("list.csv", NULL);
  g_assert_cmpstr(after, ==, list);

  g_assert_no_errno(mkdir("ice", 0700));
  pol_cli_write_ice("ice/ice_20250210.tif", 50, -60);
  pol_cli_run(cli, 0, "plan --ice ice --waypoints list.csv -o saved.polynya");
  pol_cli_write_file("ice/Thumbs.db", "pictures");
  pol_cli_run(cli, 0, "plan saved.polynya -o saved.polynya");
  pol_cli_write_ice("ice/ice_20250210.tif", 60, -60);
  pol_cli_run(cli, 2, "plan saved.polynya");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  pol_cli_add_test("/exchange/outputs", test_outputs);
  pol_cli_add_test("/exchange/dangers", test_dangers);
  pol_cli_add_test("/exchange/rtz-is-kept", test_rtz_is_kept);
  pol_cli_add_test("/exchange/inputs-are-spared", test_inputs_are_spared);
  pol_cli_add_test("/exchange/compare", test_compare);
  pol_cli_add_test("/exchange/choices", test_choices);
  return g_test_run();
}

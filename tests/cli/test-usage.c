/* polynya-cli: help, wrong usage, bad files and the sample command. */
#include <glib/gstdio.h>
#include <unistd.h>

#include "cli/pol-cli-run.h"
#include "pol-config.h"

#define PLAN "plan --via -61,-125 --via -61,-115 "

static void
test_help(PolCli *cli)
{
  pol_cli_run(cli, 0, "--version");
  g_assert_cmpstr(cli->out, ==, "polynya-cli " POL_VERSION "\n");
  pol_cli_run(cli, 0, "--help");
  pol_assert_contains(cli->out, "sample");
  pol_cli_run(cli, 0, "plan --help");
  pol_assert_contains(cli->out, "--via");
  pol_assert_contains(cli->out, "--ice");
  pol_assert_contains(cli->out, "--max-ice");
  pol_cli_run(cli, 0, "sample -h");
  pol_assert_contains(cli->out, "--at");
  g_assert_cmpstr(cli->err, ==, "");
}

static void
test_wrong_usage(PolCli *cli)
{
  static const char *const cases[][2] = {
      {"", "command is needed"},
      {"sail", "“sail” is not a command"},
      {"plan", "two waypoints"},
      {"plan --via -61,-125", "two waypoints"},
      {PLAN "--via", "--via"},
      {PLAN "--via 91,0", "latitude"},
      {PLAN "--via Atlantis", "--via: “Atlantis”"},
      {PLAN "--via 52 38.1 S", "“38.1” belongs to no option"},
      {PLAN "--colour red", "--colour"},
      {PLAN "--speed 12kn", "--speed: “12kn”"},
      {PLAN "--speed nan", "--speed: “nan”"},
      {PLAN "--speed 0x10", "--speed: “0x10”"},
      {PLAN "--speed ''", "--speed: “”"},
      {PLAN "--speed -3", "speed"},
      {PLAN "--max-ice 101", "Ice limit"},
      {PLAN "--margin 0,5", "--margin: “0,5”"},
      {PLAN "--margin -1", "margin"},
      {PLAN "--thin 1e999", "--thin"},
      {PLAN "--thickness-m -1", "thickness"},
      {PLAN "--max-iterations -1", "--max-iterations"},
      {PLAN "--objective comfort", "time, fuel, distance"},
      {PLAN "--method any", "best, mesh-optimal"},
      {PLAN "--depart 01/02/2026", "--depart"},
      {PLAN "--ship ark", "sda"},
      {PLAN "--exercise atlantis", "weddell"},
      {PLAN "--exercise weddell --ice ice.tif", "not both"},
      {PLAN "--ice missing.tif -o route.txt", "“route.txt”"},
      {"sample --exercise weddell", "--at"},
      {"sample --at 0,0", "--ice"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    pol_cli_run(cli, 2, "%s", cases[i][0]);
    pol_assert_contains(cli->err, cases[i][1]);
    g_assert_cmpstr(cli->out, ==, "");
  }
}

static void
test_bad_files(PolCli *cli)
{
  static const char *const names[] = {"missing.tif", "empty.tif", "letter.nc", "cut.tif", "folder"};

  pol_cli_write_file("empty.tif", "");
  pol_cli_write_file("letter.nc", "The ice is heavy this year.\n");
  pol_cli_write_ice("cut.tif", 90, -56);
  g_assert_no_errno(truncate("cut.tif", 12000));
  g_assert_no_errno(g_mkdir("folder", 0700));
  pol_cli_write_ice("good.tif", 30, -56);
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    pol_cli_run(cli, 2, PLAN "--ice good.tif --ice %s", names[i]);
    pol_assert_contains(cli->err, names[i]);
    g_assert_true(g_str_has_prefix(cli->err, "Error: "));
  }
}

static double
read_ice(PolCli *cli)
{
  JsonNode *value = json_object_get_member(pol_cli_parse(cli, cli->out), "ice_pct");

  return json_node_is_null(value) ? NAN : json_node_get_double(value);
}

static void
test_sample(PolCli *cli)
{
  pol_cli_write_ice("ice_20250101.tif", 62.5, -60);
  pol_cli_write_ice("ice_20250102.tif", 20, -60);
  pol_cli_write_ice("ice_20250103.tif", NAN, -60);
  pol_cli_run(cli, 0, "sample --ice . --at -61,-120 --json");
  g_assert_cmpfloat(read_ice(cli), ==, 62.5);
  pol_cli_run(cli, 0, "sample --ice . --at '61 00.0 S 120 00.0 W' --time 2025-01-02T12:00Z");
  g_assert_cmpstr(cli->out, ==, "Ice at 61°00.0'S 120°00.0'W: 20.0 %\n");
  g_assert_cmpstr(cli->err, ==, "");
  pol_cli_run(cli, 0, "sample --ice . --at -61,-120 --time 2026-01-01 --json");
  g_assert_true(isnan(read_ice(cli)));
  pol_assert_contains(cli->err, "nearest date is 2025-01-03");
  pol_cli_run(cli, 0, "sample --ice . --at 90,180 --json");
  g_assert_true(isnan(read_ice(cli)));

  pol_cli_run(cli, 0, "sample --exercise weddell --at -72,-45 --json");
  g_assert_true(json_object_get_boolean_member(pol_cli_parse(cli, cli->out), "synthetic"));
}

static void
test_sample_real(PolCli *cli)
{
  g_autofree char *ice = pol_cli_real_file("ice/S_20130101_concentration_v3.0.tif");
  g_autofree char *extent = pol_cli_real_file("ice/N_20250211_extent_v3.0.tif");

  if (ice == NULL || extent == NULL)
    return;
  pol_cli_run(cli, 0, "sample --ice %s --at=-71.0847,-44.9453 --json", ice);
  g_assert_cmpfloat(read_ice(cli), >, 80);
  g_assert_cmpfloat(read_ice(cli), <=, 100);
  pol_cli_run(cli, 0, "sample --ice %s --at=-80,0 --json", ice);
  g_assert_true(isnan(read_ice(cli)));
  pol_cli_run(cli, 2, "sample --ice %s --at=80,100 --json", extent);
  pol_assert_contains(cli->err, "N_20250211_extent_v3.0.tif");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  pol_cli_add_test("/usage/help", test_help);
  pol_cli_add_test("/usage/wrong", test_wrong_usage);
  pol_cli_add_test("/usage/bad-files", test_bad_files);
  pol_cli_add_test("/sample/synthetic", test_sample);
  pol_cli_add_test("/sample/real", test_sample_real);
  return g_test_run();
}

/* The DATA options, in each command that takes them. */
#include "cli/pol-cli-run.h"

#define ACROSS "--via -61,-125 --via -61,-115 "
#define BERGS "Iceberg,Length (NM),Latitude,Longitude,Last Update\nZ1,40,-61.1,-120,01/05/2026\n"
#define SQUARE(properties)                                                                         \
  "{\"type\": \"Feature\", \"properties\": {" properties                                           \
  "}, \"geometry\": {\"type\": \"Polygon\", "                                                      \
  "\"coordinates\": [[[-121,-62],[-119,-62],[-119,-60],[-121,-60],[-121,-62]]]}}"

/* Heights or depths from 66°S to 56°S and 130°W to 110°W, in squares of 5° by 4°. */
static void
write_grid(const char *row)
{
  g_autofree char *text = g_strdup_printf(
      "ncols 5\nnrows 2\nxllcorner -130\nyllcorner -66\ndx 4\ndy 5\n%s\n%s\n", row, row);

  pol_cli_write_file("grid.asc", text);
}

static JsonObject *
read_route(PolCli *cli, const char *path)
{
  g_autofree char *text = pol_cli_read_file(path, NULL);
  JsonArray *features = json_object_get_array_member(pol_cli_parse(cli, text), "features");

  return json_object_get_object_member(json_array_get_object_element(features, 0), "properties");
}

static void
test_closed_areas(PolCli *cli)
{
  JsonObject *source;

  pol_cli_write_file("bergs.csv", BERGS);
  pol_cli_write_file("park.geojson", SQUARE("\"name\": \"Park\""));
  pol_cli_run(cli, 0, "plan " ACROSS "-o straight.geojson");
  pol_cli_run(cli, 1, "check straight.geojson --icebergs bergs.csv");
  pol_cli_run(cli, 1, "check straight.geojson --avoid park.geojson");
  pol_cli_run(cli, 0, "plan --icebergs bergs.csv --stand-off 10 " ACROSS "-o round.geojson");
  source = json_array_get_object_element(
      json_object_get_array_member(read_route(cli, "round.geojson"), "sources"), 0);
  g_assert_cmpstr(json_object_get_string_member(source, "quantity"), ==, "icebergs");
  g_assert_cmpstr(json_object_get_string_member(source, "first_time"), ==, "2026-01-05T00:00:00Z");
  pol_cli_run(cli, 0, "check round.geojson --icebergs bergs.csv --stand-off 10");
  pol_cli_run(cli, 1, "check round.geojson --icebergs bergs.csv --stand-off 20");

  pol_cli_run(cli, 1, "plan --icebergs bergs.csv --via -61,-125 --via -61.1,-120");
  pol_assert_contains(cli->err, "No route (iceberg)");
  pol_assert_contains(cli->err, "--stand-off");
  pol_cli_run(cli, 1, "plan --avoid park.geojson --via -61,-125 --via -61,-120");
  pol_assert_contains(cli->err, "No route (avoid)");
}

static void
test_sample_chart(PolCli *cli)
{
  JsonObject *all, *egg;

  pol_cli_write_file("chart.geojson", SQUARE("\"CT\": \"79\", \"SA\": \"91\", \"FA\": \"05\""));
  pol_cli_run(cli, 0, "sample --chart chart.geojson --at -61,-120 --json");
  all = pol_cli_parse(cli, cli->out);
  egg = json_object_get_object_member(all, "egg");
  g_assert_cmpfloat(json_object_get_double_member(all, "ice_pct"), ==, 90);
  g_assert_cmpfloat(json_object_get_double_member(all, "thickness_m"), ==, 1.2);
  g_assert_false(json_object_has_member(all, "depth_m"));
  g_assert_cmpstr(json_object_get_string_member(egg, "FA"), ==, "05");
  g_assert_true(json_object_get_null_member(egg, "SB"));
  pol_cli_run(cli, 0, "sample --chart chart.geojson --at -61,-120");
  pol_assert_contains(cli->out, "7/10 to 9/10");
  pol_assert_contains(cli->out, "Big floe");
  pol_cli_run(cli, 0, "sample --chart chart.geojson --at -61,-122 --json");
  g_assert_true(json_object_get_null_member(pol_cli_parse(cli, cli->out), "ice_pct"));
}

static void
test_questions(PolCli *cli)
{
  write_grid("5 5 8 5 5");
  pol_cli_run(cli, 2, "sample --thickness grid.asc --at -60,-120");
  pol_assert_contains(cli->err, "--unit cm");
  pol_cli_run(cli, 2, "sample --thickness grid.asc --unit cm --at -60,-120");
  pol_assert_contains(cli->err, "--grid lat-lon");
  pol_cli_run(cli, 0,
              "sample --thickness grid.asc --grid lat-lon --unit cm --waves grid.asc --grid "
              "lat-lon --unit m --at -60,-120 --json");
  pol_assert_near(json_object_get_double_member(pol_cli_parse(cli, cli->out), "thickness_m"), 0.08,
                  1e-6);
  pol_assert_near(json_object_get_double_member(pol_cli_parse(cli, cli->out), "wave_height_m"), 8.0,
                  1e-6);
  pol_cli_run(cli, 2, "sample --unit cm --thickness grid.asc --at -60,-120");
  pol_assert_contains(cli->err, "Put --unit after");
  pol_cli_run(cli, 2, "sample --thickness grid.asc --stand-off 3 --at -60,-120");
  pol_assert_contains(cli->err, "after the --icebergs");
}

static void
test_depth(PolCli *cli)
{
  g_autofree char *mesh = NULL;

  write_grid("-321 -321 -4 -321 -321");
  pol_cli_run(
      cli, 1,
      "plan --depth grid.asc --grid lat-lon --sign up --unit m --via -61,-125 --via -61,-120");
  pol_assert_contains(cli->err, "No route (shoal)");
  pol_assert_contains(cli->err, "min_depth");
  pol_cli_run(cli, 0,
              "mesh --depth grid.asc --grid lat-lon --sign up --unit m --region -64,-128,-58,-112 "
              "-o mesh.geojson");
  mesh = pol_cli_read_file("mesh.geojson", NULL);
  pol_assert_contains(mesh, "\"depth_m\": 321.0");
  pol_assert_contains(mesh, "\"state\": \"shoal\"");
}

static double
plan_hours(PolCli *cli, const char *data, const char *from, const char *to, double least_nm,
           double most_nm)
{
  JsonObject *route;

  pol_cli_run(cli, 0, "plan %s --via=%s --via=%s -o route.geojson", data, from, to);
  route = read_route(cli, "route.geojson");
  g_assert_cmpfloat(json_object_get_double_member(route, "distance_nm"), >, least_nm);
  g_assert_cmpfloat(json_object_get_double_member(route, "distance_nm"), <, most_nm);
  return json_object_get_double_member(route, "time_h");
}

static void
test_real_passages(PolCli *cli)
{
  static const char falklands[] = "-52.6347,-59.88";
  static const struct {
    const char *ice, *end;
    double least_nm, most_nm;
    double least_gap_h; /* over ten times what the meshes alone make the two ways differ by */
  } passages[] = {
      {"ice/S_20130101_concentration_v3.0.tif", "-68.3892,-69.2436", 985, 1060, 0.05},
      {"ice/S_20130101_concentration_v3.0.tif", "-74.0417,-28.2847", 1800, 2200, 0.4},
      {"ice/asi-AMSR2-s6250-20171211-v5.hdf", "-66.0828,-2.8275", 1920, 2150, 0.8},
  };
  g_autofree char *depth = pol_cli_real_file("depth/SmallBathy.tif");
  g_autofree char *current =
      pol_cli_real_file("current/nrt_global_allsat_phy_l4_20190223_20190226.nc");

  for (guint i = 0; i < G_N_ELEMENTS(passages); i++) {
    g_autofree char *ice = pol_cli_real_file(passages[i].ice);
    g_autofree char *data = NULL;
    double out_h, back_h;

    if (ice == NULL || depth == NULL || current == NULL)
      return;
    data = g_strdup_printf("--ice %s --depth %s --current %s", ice, depth, current);
    out_h = plan_hours(cli, data, falklands, passages[i].end, passages[i].least_nm,
                       passages[i].most_nm);
    back_h = plan_hours(cli, data, passages[i].end, falklands, passages[i].least_nm,
                        passages[i].most_nm);
    g_test_message("To %s: %.2f h out, %.2f h back", passages[i].end, out_h, back_h);
    g_assert_cmpfloat(fabs(out_h - back_h), >, passages[i].least_gap_h);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  pol_cli_add_test("/data/closed-areas", test_closed_areas);
  pol_cli_add_test("/data/sample-chart", test_sample_chart);
  pol_cli_add_test("/data/questions", test_questions);
  pol_cli_add_test("/data/depth", test_depth);
  pol_cli_add_test("/data/real-passages", test_real_passages);
  return g_test_run();
}

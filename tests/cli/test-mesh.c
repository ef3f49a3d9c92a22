/* plan --mesh, mesh and check. */
#include "cli/pol-cli-run.h"

/* A degree of longitude on the equator. */
#define DEGREE_NM (6378137 * G_PI / 180 / 1852)

/* Four cells in a row along the equator and across 180°, of which the third is ice. The ship makes
 * 10 knots eastwards and 5 westwards, and burns a tonne an hour. */
static void
write_strip(void)
{
  g_autoptr(GString) text = g_string_new("{\"cellboxes\": [");

  for (int i = 0; i < 4; i++)
    g_string_append_printf(text,
                           "{\"cx\": %d, \"cy\": 0, \"dcx\": 1, \"dcy\": 1, \"fuel\": 24, "
                           "\"ext_ice\": %d, \"inaccessible\": %d, "
                           "\"speed\": [9, 18.52, 9, 9, 9, 9.26, 9, 9]}%s",
                           179 + 2 * i, i == 2, i == 2, i < 3 ? "," : "]}");
  pol_cli_write_file("strip.json", text->str);
}

static JsonObject *
parse_file(PolCli *cli, const char *path)
{
  g_autofree char *text = pol_cli_read_file(path, NULL);

  return pol_cli_parse(cli, text);
}

static double
get_number(JsonObject *object, const char *key)
{
  return json_object_get_double_member(object, key);
}

static JsonObject *
get_item(JsonObject *object, const char *key, guint index)
{
  return json_array_get_object_element(json_object_get_array_member(object, key), index);
}

static JsonObject *
read_route(PolCli *cli, const char *path, guint index)
{
  return json_object_get_object_member(get_item(parse_file(cli, path), "features", index),
                                       "properties");
}

static void
test_plan_and_check(PolCli *cli)
{
  JsonObject *result;

  write_strip();
  pol_cli_run(cli, 0, "plan --mesh strip.json --via 0,179 --via 0,-179 --speed 3 -o r.geojson");
  pol_assert_contains(cli->err, "These options are not applied");
  result = read_route(cli, "r.geojson", 0);
  pol_assert_near(get_number(result, "time_h"), 2 * DEGREE_NM / 10, 1e-4);
  g_assert_cmpstr(json_object_get_string_member(get_item(result, "sources", 0), "name"), ==,
                  "strip.json");
  pol_cli_run(cli, 0, "check r.geojson --mesh strip.json --json");
  pol_assert_near(get_number(pol_cli_parse(cli, cli->out), "fuel_t"), 2 * DEGREE_NM / 10, 1e-4);

  pol_cli_write_file("w.json",
                     "{\"type\": \"LineString\", \"coordinates\": [[-175, 0], [179, 0]]}");
  pol_cli_run(cli, 1, "check w.json --mesh strip.json --json");
  pol_assert_contains(cli->err, "counted as in open water");
  result = pol_cli_parse(cli, cli->out);
  pol_assert_near(get_number(result, "distance_nm"), 6 * DEGREE_NM, 1e-6);
  /* The two closed degrees take time too, and nowhere does she pass 10 knots. */
  g_assert_cmpfloat(get_number(result, "time_h"), >=, 4 * DEGREE_NM / 5 + 2 * DEGREE_NM / 10);
  pol_assert_near(get_number(get_item(result, "dangers", 0), "distance_nm"), 2 * DEGREE_NM, 1e-4);
  pol_cli_run(cli, 1, "check w.json --mesh strip.json");
  pol_assert_contains(cli->out, "Danger: Leg 1 enters closed water");
}

static void
test_destinations(PolCli *cli)
{
  write_strip();
  pol_cli_write_file("w.csv", "Name,Lat,Long,Source,Destination\nÅs,0,178.5,X,X\nB,0,179.5,,X\n"
                              "Far,0,-175,,X\nC,0,-179,,X\n");
  pol_cli_run(cli, 0, "plan --mesh strip.json --waypoints w.csv -o r.geojson");
  pol_assert_contains(cli->err, "From Ås to Far\nWarning");
  pol_assert_contains(cli->err, "No route (ice)");
  g_assert_cmpstr(json_object_get_string_member(read_route(cli, "r.geojson", 1), "to"), ==, "C");
  g_assert_cmpstr(
      json_object_get_string_member(get_item(parse_file(cli, "r.geojson"), "unreached", 0), "to"),
      ==, "Far");
  pol_cli_run(cli, 0, "check r.geojson --mesh strip.json");
  pol_assert_contains(cli->err, "1 (Ås to B), 2 (Ås to C)");
  pol_cli_run(cli, 0, "check r.geojson --mesh strip.json --route 'ås to c'");
  pol_assert_contains(cli->out, "route 2 of 2");
  pol_cli_run(cli, 2, "check r.geojson --mesh strip.json --route 3");
  pol_cli_run(cli, 1, "plan --mesh strip.json --waypoints w.csv --via ås --via far");
  pol_cli_run(cli, 2, "plan --mesh strip.json --waypoints w.csv --via ås --via near");
  pol_assert_contains(cli->err, "is called “near”");
}

static void
test_export(PolCli *cli)
{
  static const char *const ends = "--via -63,-125 --via -63,-115 --thin 0 -o r.geojson";
  g_autofree char *text = NULL;
  double time_h;

  pol_cli_write_ice("ice.tif", 95, -60);
  pol_cli_run(cli, 0, "plan --ice ice.tif --depart 2024-01-01 %s", ends);
  time_h = get_number(read_route(cli, "r.geojson", 0), "time_h");
  pol_cli_run(cli, 0,
              "mesh --ice ice.tif --depart 2024-01-01 --region -65,-130,-57,-110 -o m.json.gz -o "
              "m.geojson");
  pol_cli_run(cli, 0, "plan --mesh m.json.gz %s", ends);
  pol_assert_near(get_number(read_route(cli, "r.geojson", 0), "time_h"), time_h, 1e-3);
  g_assert_true(json_object_has_member(read_route(cli, "m.geojson", 0), "speed_kn"));

  write_strip();
  pol_cli_run(cli, 0, "mesh --mesh strip.json --region -1,179,1,-177 -o part.json");
  text = pol_cli_read_file("part.json", NULL);
  pol_assert_contains(text, "\"long_max\": -177.0");
  pol_assert_contains(
      text, "\"2\": {\"1\": [], \"2\": [0], \"3\": [], \"4\": [], \"-1\": [], \"-2\": []");
  pol_cli_run(cli, 0, "mesh --region -90,0,90,360 --min-cell 200 -o world.geojson");
}

/* Names a cell by a point near its centre, since ids differ. */
static GHashTable *
name_cells(JsonObject *mesh)
{
  GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);

  for (guint i = 0; i < json_array_get_length(json_object_get_array_member(mesh, "cellboxes"));
       i++) {
    JsonObject *cell = get_item(mesh, "cellboxes", i);

    g_hash_table_insert(names, (char *)json_object_get_string_member(cell, "id"),
                        g_strdup_printf("%.0f %.0f", get_number(cell, "cx") * 1024 + 0.1,
                                        get_number(cell, "cy") * 1024 + 0.1));
  }
  return names;
}

static GHashTable *
list_edges(JsonObject *mesh)
{
  static const char *const keys[] = {"1", "2", "3", "4", "-1", "-2", "-3", "-4"};
  GHashTable *edges = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  JsonObject *graph = json_object_get_object_member(mesh, "neighbour_graph");
  g_autoptr(GHashTable) names = name_cells(mesh);
  g_autoptr(GList) ids = json_object_get_members(graph);

  for (GList *id = ids; id != NULL; id = id->next) {
    for (guint key = 0; key < G_N_ELEMENTS(keys); key++) {
      JsonArray *list =
          json_object_get_array_member(json_object_get_object_member(graph, id->data), keys[key]);

      for (guint i = 0; i < json_array_get_length(list); i++) {
        g_autofree char *other = g_strdup_printf("%d", (int)json_array_get_int_element(list, i));

        g_hash_table_add(edges, g_strjoin("|", g_hash_table_lookup(names, id->data), keys[key],
                                          g_hash_table_lookup(names, other), NULL));
      }
    }
  }
  return edges;
}

static void
test_real_graph(PolCli *cli)
{
  g_autofree char *path = pol_test_real_file("polarroute/weddell-2024-02.vessel.json.gz");
  g_autofree char *quoted = path != NULL ? g_shell_quote(path) : NULL;
  g_autofree char *unpack = g_strconcat("gzip -dc ", quoted, NULL);
  g_autofree char *text = NULL;
  g_autoptr(GHashTable) theirs = NULL;
  g_autoptr(GHashTable) ours = NULL;
  g_autoptr(GList) edges = NULL;

  if (path == NULL)
    return;
  g_assert_true(g_spawn_command_line_sync(unpack, &text, NULL, NULL, NULL));
  theirs = list_edges(pol_cli_parse(cli, text));
  pol_cli_run(cli, 0, "mesh --mesh %s -o m.json", quoted);
  ours = list_edges(parse_file(cli, "m.json"));
  g_assert_cmpuint(g_hash_table_size(ours), ==, g_hash_table_size(theirs));
  edges = g_hash_table_get_keys(theirs);
  g_assert_nonnull(edges);
  for (GList *edge = edges; edge != NULL; edge = edge->next)
    g_assert_true(g_hash_table_contains(ours, edge->data));
}

static void
test_real_route_file(PolCli *cli)
{
  g_autofree char *file = pol_cli_real_file("polarroute/horizontal_0lat_antimeridian.json");

  if (file == NULL)
    return;
  pol_cli_run(cli, 0, "plan --mesh %s -o r.geojson", file);
  pol_assert_near(get_number(read_route(cli, "r.geojson", 0), "distance_nm"), 5 * DEGREE_NM, 1e-5);
  pol_cli_run(cli, 0, "check %s --json", file);
  pol_assert_near(get_number(pol_cli_parse(cli, cli->out), "time_h"), 5 * DEGREE_NM * 1.852 / 26.5,
                  1e-5);
}

static void
test_far_future(PolCli *cli)
{
  write_strip();
  pol_cli_run(
      cli, 0,
      "plan --mesh strip.json --via 0,179 --via 0,-179 --depart 9999-12-31T23:00Z -o r.geojson");
  g_assert_true(json_object_get_null_member(read_route(cli, "r.geojson", 0), "arrive"));
}

static void
test_usage(PolCli *cli)
{
  static const char *const cases[][2] = {
      {"plan --mesh strip.json --exercise weddell", "whole world"},
      {"plan --mesh strip.json", "two waypoints"},
      {"plan --mesh strip.json --waypoints strip.json", "no waypoints"},
      {"plan --ship strip.json", "not a vessel configuration"},
      {"mesh -o m.json", "--region"},
      {"mesh --region 0,0,1,1", "-o"},
      {"mesh --region 1,0,0,1 -o m.json", "not an area"},
      {"mesh --region 0,0,1,1 -o m.txt", "names no format"},
      {"mesh --mesh strip.json --region 5,5,6,6 -o m.json", "no part"},
      {"check", "one route file"},
      {"check strip.json", "no route"},
      {"check absent.json", "absent.json"},
  };

  write_strip();
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    pol_cli_run(cli, 2, "%s", cases[i][0]);
    pol_assert_contains(cli->err, cases[i][1]);
  }
  g_assert_false(g_file_test("m.json", G_FILE_TEST_EXISTS));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  pol_cli_add_test("/mesh/plan-and-check", test_plan_and_check);
  pol_cli_add_test("/mesh/destinations", test_destinations);
  pol_cli_add_test("/mesh/export", test_export);
  pol_cli_add_test("/mesh/far-future", test_far_future);
  pol_cli_add_test("/mesh/usage", test_usage);
  pol_cli_add_test("/mesh/real/graph", test_real_graph);
  pol_cli_add_test("/mesh/real/route-file", test_real_route_file);
  return g_test_run();
}

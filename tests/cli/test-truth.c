/* Plans through seeded, rough ice on a polar grid, held to that grid's own pixels. */
#include <gdal.h>
#include <glib/gstdio.h>
#include <ogr_srs_api.h>

#include "base/pol-time.h"
#include "cli/pol-cli-run.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"
#include "ship/pol-performance.h"
#include "voyage/pol-request.h"

/* The grid lies about 63°S 120°W, far from any land. */
#define SIDE 64
#define PIXEL_M 6250.0
#define LEFT_M (-2770e3)
#define TOP_M (-1280e3)

#define N_WORLDS 6
#define N_DAYS 3
#define DEPART 1735725600 /* 2025-01-01 10:00 */
#define MIDNIGHT 1735689600
#define DATA "--ice ice --thickness-m 1 "
#define THINNING 0.002

typedef struct {
  float ice_pct[N_DAYS][SIDE][SIDE];
  int n_days;
  OGRCoordinateTransformationH to_grid;
  char passage[256]; /* its options */
} World;

static OGRSpatialReferenceH
new_system(int code)
{
  OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);

  OSRImportFromEPSG(system, code);
  OSRSetAxisMappingStrategy(system, OAMS_TRADITIONAL_GIS_ORDER);
  return system;
}

/* Banks of ice that drift, with noise from pixel to pixel. Some of them are over her limit. */
static void
write_day(World *world, int day, const double phases[2], OGRSpatialReferenceH system, GRand *rand)
{
  g_autofree char *path = g_strdup_printf("ice/ice_2025010%d.tif", day + 1);
  GDALDatasetH file =
      GDALCreate(GDALGetDriverByName("GTiff"), path, SIDE, SIDE, 1, GDT_Float32, NULL);

  for (int row = 0; row < SIDE; row++) {
    for (int column = 0; column < SIDE; column++) {
      double bank = sin(row / 5.0 + phases[0] + day / 3.0) * sin(column / 6.0 + phases[1]);

      world->ice_pct[day][row][column] =
          (float)fmax(40 + 25 * bank + g_rand_double_range(rand, -22, 22), 0);
    }
  }
  GDALSetGeoTransform(file, (double[]){LEFT_M, PIXEL_M, 0, TOP_M, 0, -PIXEL_M});
  GDALSetSpatialRef(file, system);
  GDALSetRasterUnitType(GDALGetRasterBand(file, 1), "%");
  g_assert_cmpint(GDALRasterIO(GDALGetRasterBand(file, 1), GF_Write, 0, 0, SIDE, SIDE,
                               world->ice_pct[day], SIDE, SIDE, GDT_Float32, 0, 0),
                  ==, CE_None);
  GDALClose(file);
}

/* The ice stands still in the first half of the worlds. The later ones overwrite their files. */
static World *
new_world(int seed)
{
  World *world = g_new0(World, 1);
  g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
  OGRSpatialReferenceH plane = new_system(3031), globe = new_system(4326);
  OGRCoordinateTransformationH to_globe = OCTNewCoordinateTransformation(plane, globe);
  double phases[] = {g_rand_double_range(rand, 0, 6), g_rand_double_range(rand, 0, 6)};
  double x[] = {LEFT_M + 8 * PIXEL_M, LEFT_M + 56 * PIXEL_M};
  double y[] = {TOP_M - g_rand_double_range(rand, 16, 48) * PIXEL_M,
                TOP_M - g_rand_double_range(rand, 16, 48) * PIXEL_M};

  GDALAllRegister();
  g_mkdir("ice", 0700);
  world->n_days = seed < N_WORLDS / 2 ? 1 : N_DAYS;
  for (int day = 0; day < world->n_days; day++)
    write_day(world, day, phases, plane, rand);
  g_assert_true(OCTTransform(to_globe, 2, x, y, NULL));
  g_snprintf(world->passage, sizeof world->passage,
             DATA "--depart 2025-01-01T10:00Z --via=%.5f,%.5f --via=%.5f,%.5f", y[0], x[0], y[1],
             x[1]);
  world->to_grid = OCTNewCoordinateTransformation(globe, plane);
  OCTDestroyCoordinateTransformation(to_globe);
  OSRRelease(plane);
  OSRRelease(globe);
  return world;
}

static void
world_free(World *world)
{
  OCTDestroyCoordinateTransformation(world->to_grid);
  g_free(world);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(World, world_free)

static double
number(JsonObject *object, const char *name)
{
  return json_object_get_double_member(object, name);
}

static JsonObject *
read_route(PolCli *cli)
{
  g_autofree char *text = pol_cli_read_file("r.geojson", NULL);
  JsonArray *features = json_object_get_array_member(pol_cli_parse(cli, text), "features");

  return json_object_get_object_member(json_array_get_object_element(features, 0), "properties");
}

static PolPosition
get_end(JsonObject *leg, const char *name)
{
  JsonArray *pair = json_object_get_array_member(leg, name);

  return (PolPosition){json_array_get_double_element(pair, 1),
                       json_array_get_double_element(pair, 0)};
}

/* Adds the leg to @sum, in steps of about 20 m, and returns the worst ice that lasts for two of
 * them. */
static double
sail(const World *world, const PolShip *ship, JsonObject *leg, PolCost *sum)
{
  PolPosition from = get_end(leg, "from"), to = get_end(leg, "to");
  int n = 1 + (int)(pol_rhumb_distance_m(from, to) / 20);
  double step_m = pol_rhumb_distance_m(from, to) / n, worst_pct = 0, last_pct = 0;

  sum->time_s += number(leg, "wait_h") * POL_HOUR_S;
  sum->fuel_kg += number(leg, "wait_fuel_t") * POL_TONNE_KG;
  for (int i = 0; i < n; i++) {
    PolPosition at = pol_rhumb_interpolate(from, to, (i + 0.5) / n);
    int day = MIN((int)((DEPART - MIDNIGHT + sum->time_s) / POL_DAY_S), world->n_days - 1);

    g_assert_true(OCTTransform(world->to_grid, 1, &at.lon_deg, &at.lat_deg, NULL));

    double ice_pct = world->ice_pct[day][(int)((TOP_M - at.lat_deg) / PIXEL_M)]
                                   [(int)((at.lon_deg - LEFT_M) / PIXEL_M)];
    PolPerformance going = pol_ship_perform(ship, ice_pct, 1, 875);

    sum->time_s += step_m / going.speed_mps;
    sum->fuel_kg += step_m / going.speed_mps * going.fuel_kgps;
    worst_pct = fmax(worst_pct, fmin(ice_pct, last_pct));
    last_pct = ice_pct;
  }
  return worst_pct;
}

static void
test_figures_are_the_pixels(PolCli *cli)
{
  g_autoptr(PolRequest) usual = pol_request_new();

  for (int seed = 0; seed < N_WORLDS; seed++) {
    g_autoptr(World) world = new_world(seed);
    JsonObject *route;
    JsonArray *legs;
    PolCost sum = {0};
    double worst_pct = 0, stated_pct = 0;

    pol_cli_run(cli, 0, "plan %s --objective %s -o r.geojson", world->passage,
                seed % 2 ? "fuel" : "time");
    route = read_route(cli);
    legs = json_object_get_array_member(route, "legs");
    for (guint i = 0; i < json_array_get_length(legs); i++) {
      JsonObject *leg = json_array_get_object_element(legs, i);

      worst_pct = fmax(worst_pct, sail(world, &usual->ship, leg, &sum));
      stated_pct = fmax(stated_pct, number(leg, "worst_ice_pct"));
    }
    pol_assert_near(number(route, "time_h"), sum.time_s / POL_HOUR_S, 0.001);
    pol_assert_near(number(route, "fuel_t"), sum.fuel_kg / POL_TONNE_KG, 0.001);
    /* It may also count a corner that the line clips between two steps. */
    g_assert_cmpfloat(stated_pct, >=, worst_pct - 0.05);
    g_assert_cmpfloat(stated_pct, <=, usual->ship.max_ice_pct);
  }
}

static void
test_exports_cost_the_same(PolCli *cli)
{
  static const char *const files[] = {"r.rtz", "r.gpx", "r.kml", "r.csv", "r.geojson"};

  for (int seed = 0; seed < N_WORLDS; seed += 2) {
    g_autoptr(World) world = new_world(seed);

    pol_cli_run(cli, 0, "plan %s -o r.rtz -o r.gpx -o r.kml -o r.csv -o r.geojson", world->passage);

    JsonObject *route = read_route(cli);
    double time_h = number(route, "time_h"), fuel_t = number(route, "fuel_t");
    double rio = number(route, "lowest_rio");

    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
      pol_cli_run(cli, 0, "check %s " DATA "--depart 2025-01-01T10:00Z --json", files[i]);

      JsonObject *check = pol_cli_parse(cli, cli->out);

      g_assert_cmpuint(json_array_get_length(json_object_get_array_member(check, "dangers")), ==,
                       0);
      pol_assert_near(number(check, "time_h"), time_h, 2e-4);
      pol_assert_near(number(check, "fuel_t"), fuel_t, 2e-4);
      g_assert_cmpfloat_with_epsilon(number(check, "lowest_rio"), rio, 0.01);
    }
  }
}

static void
test_later_is_never_dearer(PolCli *cli)
{
  for (int seed = 0; seed < N_WORLDS; seed++) {
    g_autoptr(World) world = new_world(seed);
    double fastest_h, last_t;

    pol_cli_run(cli, 0, "plan %s -o r.geojson", world->passage);
    fastest_h = number(read_route(cli), "time_h");
    last_t = number(read_route(cli), "fuel_t");
    for (int step = 0; step < 6; step++) {
      PolTime allowed_s = (PolTime)(fastest_h * (1.02 + 0.15 * step) * POL_HOUR_S);
      g_autofree char *deadline = pol_time_format_iso(DEPART + allowed_s);

      pol_cli_run(cli, 0, "plan %s --arrive-by %s -o r.geojson", world->passage, deadline);

      JsonObject *route = read_route(cli);

      g_test_message("World %d, %.1f h: %.3f t", seed, number(route, "time_h"),
                     number(route, "fuel_t"));
      g_assert_cmpfloat(number(route, "time_h") * POL_HOUR_S, <=, (double)allowed_s + 0.5);
      g_assert_cmpfloat(number(route, "fuel_t"), <=, last_t * 1.000001);
      last_t = number(route, "fuel_t");
    }
  }
}

static void
test_no_row_beats_a_plan(PolCli *cli)
{
  static const char *const objectives[][2] = {
      {"time", "time_h"}, {"fuel", "fuel_t"}, {"distance", "distance_nm"}, {"risk", "risk_h"}};

  for (int seed = 1; seed < N_WORLDS; seed += 2) {
    g_autoptr(World) world = new_world(seed);
    double optima[G_N_ELEMENTS(objectives)];
    JsonArray *rows;

    for (gsize k = 0; k < G_N_ELEMENTS(objectives); k++) {
      pol_cli_run(cli, 0, "plan %s --objective %s -o r.geojson", world->passage, objectives[k][0]);
      optima[k] = number(read_route(cli), objectives[k][1]);
    }
    pol_cli_run(cli, 0, "study tradeoff %s --generations 10 --json", world->passage);
    rows = json_object_get_array_member(pol_cli_parse(cli, cli->out), "rows");
    g_assert_cmpuint(json_array_get_length(rows), >, 3);
    for (guint i = 0; i < json_array_get_length(rows); i++)
      for (gsize k = 0; k < G_N_ELEMENTS(objectives); k++)
        g_assert_cmpfloat(number(json_array_get_object_element(rows, i), objectives[k][1]), >=,
                          (1 - THINNING) * optima[k]);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  pol_cli_add_test("/truth/figures-are-the-pixels", test_figures_are_the_pixels);
  pol_cli_add_test("/truth/exports-cost-the-same", test_exports_cost_the_same);
  pol_cli_add_test("/truth/later-is-never-dearer", test_later_is_never_dearer);
  pol_cli_add_test("/truth/no-row-beats-a-plan", test_no_row_beats_a_plan);
  return g_test_run();
}

/* Routes as other makers and spreadsheets write them. The files are the fuzzer's seeds. */
#include <gdal.h>

#include "geo/pol-units.h"
#include "io/pol-gdal.h"
#include "io/route/pol-route-columns.h"
#include "io/route/pol-route-formats.h"
#include "io/scratch.h"

static const PolPosition DRAKE[] = {
    {-53.5, -58.25}, {-58.125, -60.5}, {-61.75, -63.0125}, {-63.5, -66.75}};
static const PolPosition STATIONS[] = {
    {-52.635, -59.88}, {-58.25, -50.94}, {-60.125, -44.5}, {-60.85, -45.6}};

static PolRouteFile *
read_route(const char *path)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) routes = pol_route_file_read(path, NULL, &error);

  g_assert_no_error(error);
  return g_ptr_array_steal_index(routes, pol_routes_find_default(routes));
}

static PolRouteFile *
read_seed(const char *name)
{
  return read_route(g_test_get_filename(G_TEST_DIST, "fuzz", "corpus", "routes", name, NULL));
}

static void
assert_through(const PolRouteFile *route, const PolPosition *places, guint n)
{
  g_assert_cmpuint(route->waypoints->len, ==, n);
  for (guint i = 0; i < n; i++) {
    g_assert_cmpfloat_with_epsilon(pol_route_file_get(route, i)->position.lat_deg,
                                   places[i].lat_deg, 1e-6);
    g_assert_cmpfloat_with_epsilon(pol_route_file_get(route, i)->position.lon_deg,
                                   places[i].lon_deg, 1e-6);
  }
}

static void
assert_sides_nm(const PolWaypoint *from, double port_nm, double starboard_nm)
{
  pol_assert_near(pol_get_side_limit_m(from->off_track_m, from->ecdis.sides_m, FALSE),
                  port_nm * POL_NM_M, 1e-6);
  pol_assert_near(pol_get_side_limit_m(from->off_track_m, from->ecdis.sides_m, TRUE),
                  starboard_nm * POL_NM_M, 1e-6);
}

static void
test_makers(void)
{
  static const struct {
    const char *name;
    const PolPosition *places;
    guint n;
    double sides_nm[2];
  } cases[] = {
      {"jrc", DRAKE, 4, {0.5, 0.5}}, {"ptlk", DRAKE, 4, {0.2, 0.2}},
      {"rou", DRAKE, 2, {0.1, 0.3}}, {"eglobe", DRAKE, 2, {0.1, 0.3}},
      {"visionmaster", DRAKE, 2},    {"gpx-shape-points", DRAKE, 4},
      {"gpx-split-track", DRAKE, 4}, {"xlsx", STATIONS, 4},
      {"hemispheres", STATIONS, 2},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PolRouteFile) route = read_seed(cases[i].name);

    assert_through(route, cases[i].places, cases[i].n);
    assert_sides_nm(pol_route_file_get(route, 0), cases[i].sides_nm[0], cases[i].sides_nm[1]);
  }
}

/* The ROU file gives its own length, which needs all fifteen. */
static void
test_real_counts(void)
{
  static const struct {
    const char *name;
    guint n;
  } cases[] = {{"route/Gdansk to Rostock.rou", 15},
               {"route/Sisimiut - Nuuk.route", 17},
               {"route/route.rte", 24}};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = pol_test_real_file(cases[i].name);
    g_autoptr(PolRouteFile) route = path != NULL ? read_route(path) : NULL;

    if (route != NULL)
      g_assert_cmpuint(route->waypoints->len, ==, cases[i].n);
  }
}

static void
test_headings(Scratch *scratch, gconstpointer unused)
{
  static const char *const tables[] = {
      "Name;X;Y\nA;-59,88;-52,635\nB;-50,94;-58,25\n",
      "STATION,LAT_DEGS,LON_DEGW\nA,52.635,59.88\nB,58.25,50.94\n",
      "lat_degs,lon_degs\n-52.635,-59.88\n-58.25,-50.94\n",
      "Station,Lat (°S),Long (°W)\nA,52.635,59.88\nB,58.25,50.94\n",
  };
  g_autoptr(PolRouteFile) zoned = read_route(scratch_write(
      scratch, "zone.csv", "lat,lon,latest (UTC-3)\n-52,-59,\n-58,-50,2013-01-04 06:00\n", -1));
  g_autoptr(PolRouteFile) named =
      read_route(scratch_write(scratch, "list.txt", "Stanley\n-58.25, -50.94\n", -1));

  for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
    g_autoptr(PolRouteFile) route = read_route(scratch_write(scratch, "table.csv", tables[i], -1));

    assert_through(route, STATIONS, 2);
  }
  g_assert_cmpint(pol_route_file_get(zoned, 1)->latest, ==,
                  pol_time_from_date(2013, 1, 4) + 9 * POL_HOUR_S);
  g_assert_cmpuint(named->waypoints->len, ==, 2);
  g_assert_cmpfloat_with_epsilon(pol_route_file_get(named, 0)->position.lat_deg, -51.7, 0.1);
}

static void
write_book(const char *path, const char *driver)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  static const char *const names[] = {"Latitude", "Longitude", "Latest"};
  GDALDatasetH book = GDALCreate(GDALGetDriverByName(driver), path, 0, 0, 0, GDT_Unknown, NULL);
  OGRLayerH sheet = GDALDatasetCreateLayer(book, "Stations", NULL, wkbNone, NULL);

  for (int i = 0; i < 3; i++) {
    OGRFieldDefnH field = OGR_Fld_Create(names[i], i < 2 ? OFTReal : OFTDateTime);

    g_assert_cmpint(OGR_L_CreateField(sheet, field, FALSE), ==, OGRERR_NONE);
    OGR_Fld_Destroy(field);
  }
  for (int i = 0; i < 2; i++) {
    OGRFeatureH row = OGR_F_Create(OGR_L_GetLayerDefn(sheet));

    OGR_F_SetFieldDouble(row, 0, STATIONS[i].lat_deg);
    OGR_F_SetFieldDouble(row, 1, STATIONS[i].lon_deg);
    OGR_F_SetFieldDateTime(row, 2, 2013, 1, 3 + i, 6, 30, 0, 0);
    g_assert_cmpint(OGR_L_CreateFeature(sheet, row), ==, OGRERR_NONE);
    OGR_F_Destroy(row);
  }
  GDALClose(book);
}

static void
test_spreadsheets(Scratch *scratch, gconstpointer unused)
{
  for (int i = 0; i < 2; i++) {
    const char *path = scratch_path(scratch, i == 0 ? "book.xlsx" : "book.ods");
    g_autoptr(PolRouteFile) route = NULL;

    write_book(path, i == 0 ? "XLSX" : "ODS");
    route = read_route(path);
    assert_through(route, STATIONS, 2);
    g_assert_cmpint(pol_route_file_get(route, 1)->latest, ==,
                    pol_time_from_date(2013, 1, 4) + 6 * POL_HOUR_S + 1800);
  }
}

static void
test_dates_from_1904(void)
{
  g_autoptr(PolRouteFile) usual = read_seed("xlsx");
  g_autoptr(PolRouteFile) mac = read_seed("xlsx-from-1904");

  g_assert_cmpint(pol_route_file_get(usual, 1)->latest, ==,
                  pol_time_from_date(2013, 1, 4) + 6 * POL_HOUR_S);
  g_assert_cmpint(pol_route_file_get(mac, 1)->latest, ==, pol_route_file_get(usual, 1)->latest);
}

static void
test_columns(Scratch *scratch, gconstpointer unused)
{
  const char *path =
      scratch_write(scratch, "table.csv",
                    "Nr;Ort;Ost;Nord;Tiefe\n1;A;-59,88;-52,635;200\n2;B;-50,94;-58,25;3000\n", -1);
  g_autoptr(GPtrArray) preview = pol_route_columns_preview(path);
  g_autoptr(GPtrArray) routes = pol_route_columns_read(path, "skip,name,lon,lat", NULL);

  g_assert_null(pol_route_file_read(path, NULL, NULL));
  g_assert_cmpuint(preview->len, ==, 3);
  assert_through(routes->pdata[0], STATIONS, 2);
  g_assert_cmpstr(pol_route_file_get(routes->pdata[0], 1)->name, ==, "B");
  /* A first row with a bad cell is no heading. */
  path = scratch_write(scratch, "bad.csv", "A,n/a,-52\nB,-50,-58\nC,-51,-59\n", -1);
  g_assert_null(pol_route_columns_read(path, "name,lon,lat", NULL));
  g_assert_false(pol_route_columns_check("name,lat", NULL));
}

static void
test_unknown_format(Scratch *scratch, gconstpointer unused)
{
  g_autoptr(GError) error = NULL;

  g_assert_null(pol_route_file_read(
      scratch_write(scratch, "other.xml", "<Voyage><Leg/></Voyage>", -1), NULL, &error));
  pol_assert_contains(error->message, "format that is not read");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/other-routes/makers", test_makers);
  g_test_add_func("/other-routes/real-counts", test_real_counts);
  scratch_add_test("/other-routes/headings", test_headings);
  scratch_add_test("/other-routes/spreadsheets", test_spreadsheets);
  g_test_add_func("/other-routes/dates-from-1904", test_dates_from_1904);
  scratch_add_test("/other-routes/columns", test_columns);
  scratch_add_test("/other-routes/unknown-format", test_unknown_format);
  return g_test_run();
}

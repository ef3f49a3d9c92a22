#include "io/vector/pol-areas-reader.h"
#include "scratch.h"

#define POLYGON(properties, rings)                                                                 \
  "{\"type\": \"Feature\", \"properties\": {" properties                                           \
  "}, \"geometry\": {\"type\": \"Polygon\", \"coordinates\": [" rings "]}}"
#define BOX(w, s, e, n)                                                                            \
  "[[" #w "," #s "],[" #e "," #s "],[" #e "," #n "],[" #w "," #n "],[" #w "," #s "]]"
#define COLLECTION(crs, features)                                                                  \
  "{\"type\": \"FeatureCollection\", " crs "\"features\": [" features "]}"
#define EPSG(code) "\"crs\": {\"type\": \"name\", \"properties\": {\"name\": \"EPSG:" #code "\"}}, "

static PolDataset *
read_areas(const char *path, PolDataKind kind)
{
  g_autoptr(GError) error = NULL;
  PolDataset *data = pol_areas_read(path, kind, NAN, NULL, &error);
  PolDataKind recognised;

  g_assert_no_error(error);
  g_assert_true(pol_areas_recognise(path, &recognised));
  g_assert_cmpint(recognised, ==, kind);
  return data;
}

static PolDataset *
read_text(Scratch *scratch, const char *text, PolDataKind kind)
{
  return read_areas(scratch_write(scratch, "areas.txt", text, -1), kind);
}

static void
assert_areas_refused(const char *path, PolDataKind kind, const char *cause)
{
  g_autoptr(GError) error = NULL;

  g_assert_null(pol_areas_read(path, kind, NAN, NULL, &error));
  pol_assert_contains(error->message, path);
  pol_assert_contains(error->message, cause);
}

static gboolean
is_closed(const PolDataset *data, double lat_deg, double lon_deg)
{
  return pol_coast_is_land(pol_areas_get_closed(pol_dataset_get_areas(data, 0)),
                           (PolPosition){lat_deg, lon_deg});
}

static void
test_avoid(Scratch *scratch, gconstpointer unused)
{
  static const struct {
    const char *text;
    PolPosition inside[2], outside[2];
  } cases[] = {
      {POLYGON("", BOX(170, -5, -170, 5) "," BOX(179, -1, -179, 1)),
       {{0, 175}, {3, -180}},
       {{0, 180}, {0, 0}}},
      {"\xEF\xBB\xBF" POLYGON("", BOX(170, -5, 190, 5)), {{0, 175}, {3, -175}}, {{0, 169}, {0, 0}}},
      {POLYGON("", BOX(-180, -90, 180, -60)), {{-61, 0}, {-89.9, 180}}, {{-59, 0}, {80, 0}}},
      {POLYGON("", BOX(-180, 60, 180, 90)), {{61, 0}, {89.9, 180}}, {{59, 0}, {-80, 0}}},
      {POLYGON("", BOX(-180, 60, 10, 70)), {{61, 0}, {69, -179}}, {{61, 11}, {61, 179}}},
      {POLYGON("", "[[-180,80],[-60,80],[60,80],[180,80],[-180,80]]"),
       {{81, 0}, {89, 180}},
       {{79, 0}, {0, 0}}},
      /* The middle of a side is at 80.8°, and a corner at 77.0°. */
      {COLLECTION(EPSG(3031), POLYGON("", BOX(-1e6, -1e6, 1e6, 1e6))),
       {{-81, 180}, {-77.3, 45}},
       {{-80.6, 90}, {85, 0}}},
      {"<?xml version=\"1.0\"?><kml "
       "xmlns=\"http://www.opengis.net/kml/2.2\"><Placemark><name>Baía</name>"
       "<Polygon><outerBoundaryIs><LinearRing><coordinates>-60,-63 -59,-63 -59,-62 -60,-62 -60,-63"
       "</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>",
       {{-62.5, -59.5}, {-62.99, -59.01}},
       {{-59.5, -62.5}, {-63.01, -59.5}}},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PolDataset) data = read_text(scratch, cases[i].text, POL_DATA_AVOID);

    for (guint j = 0; j < 2; j++) {
      g_assert_true(is_closed(data, cases[i].inside[j].lat_deg, cases[i].inside[j].lon_deg));
      g_assert_false(is_closed(data, cases[i].outside[j].lat_deg, cases[i].outside[j].lon_deg));
    }
  }
}

static void
test_refusals(Scratch *scratch, gconstpointer unused)
{
  static const struct {
    PolDataKind kind;
    const char *text, *cause;
  } cases[] = {
      {POL_DATA_AVOID, "<OGRVRTDataSource></OGRVRTDataSource>", "not KML"},
      {POL_DATA_AVOID, "{\"type\": \"Point\", \"coordinates\": [1, 2]}", "no polygons"},
      {POL_DATA_AVOID, POLYGON("", BOX(-60, 100, -50, 110)), "not on the Earth"},
      {POL_DATA_AVOID, COLLECTION(EPSG(3031), POLYGON("", BOX(0, 0, 1e15, 1e15))), "too long"},
      {POL_DATA_AVOID,
       "{\"type\": \"FeatureCollection\", \"features\": [" POLYGON("", BOX(0, 0, 1, 1)) ", {\"ty",
       "damaged"},
      {POL_DATA_CHART, POLYGON("", BOX(0, 0, 1, 1)), "CT"},
      {POL_DATA_ICEBERGS, "Lat,Lon,Length\n-60,0,5\n", "needs its unit"},
      {POL_DATA_ICEBERGS, "Lat,Lon,Length (NM)\n-60,0,\n", "Line 2"},
      {POL_DATA_ICEBERGS, "Lat,Lon,Length (NM),Date\n-60,0,5,soon\n", "not a date"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_areas_refused(scratch_write(scratch, "bad", cases[i].text, -1), cases[i].kind,
                         cases[i].cause);
  assert_areas_refused(scratch->folder, POL_DATA_CHART, "in this folder");
}

static void
test_links_are_not_followed(Scratch *scratch, gconstpointer unused)
{
  g_autoptr(GSocket) server = g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, 0, NULL);
  g_autoptr(GSocketAddress) any_port = g_inet_socket_address_new_from_string("127.0.0.1", 0);
  g_autoptr(GSocketAddress) address = NULL;
  g_autoptr(PolDataset) data = NULL;
  g_autofree char *text = NULL;

  g_assert_true(g_socket_bind(server, any_port, FALSE, NULL) && g_socket_listen(server, NULL));
  address = g_socket_get_local_address(server, NULL);
  text = g_strdup_printf(COLLECTION("\"crs\": {\"type\": \"link\", \"properties\": {\"href\": "
                                    "\"http://127.0.0.1:%u/crs\"}}, ",
                                    POLYGON("", BOX(0, 0, 1, 1))),
                         g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(address)));
  data = read_text(scratch, text, POL_DATA_AVOID);
  g_assert_true(is_closed(data, 0.5, 0.5));
  g_assert_cmpint(g_socket_condition_check(server, G_IO_IN), ==, 0);
}

static void
test_chart_across_180(Scratch *scratch, gconstpointer unused)
{
  g_autoptr(PolDataset) data = read_text(
      scratch,
      COLLECTION(
          "",
          POLYGON("\"CT\": \"92\", \"SA\": \"93\"", BOX(178.5, -70.5, 178.5001, -70.2)) "," POLYGON(
              "\"CT\": \"46\", \"SA\": \"84\"",
              BOX(178, -71, -179, -70) "," BOX(
                  -179.8, -70.6, -179.6,
                  -70.4)) "," POLYGON("\"CT\": \"00\", \"POLY_TYPE\": \"N\"",
                                      BOX(-179, -71, -178, -70)) "," POLYGON("\"POLY_TYPE\": \"W\"",
                                                                             BOX(178, -70, -178,
                                                                                 -69.5))),
      POL_DATA_CHART);

  g_assert_cmpfloat(ice_at(data, -70.5, 180), ==, 60);
  g_assert_cmpfloat(ice_at(data, -70.5, -179.3), ==, 60);
  g_assert_cmpfloat(ice_at(data, -69.7, -179), ==, 0);
  g_assert_true(isnan(ice_at(data, -70.5, -179.7)) && isnan(ice_at(data, -70.5, -178.5)) &&
                isnan(ice_at(data, -69, 180)));
  /* A strip 4 m wide is not lost. */
  g_assert_cmpfloat(ice_at(data, -70.3, 178.50005), ==, 100);
  g_assert_cmpfloat(pol_dataset_sample(data, POL_QUANTITY_THICKNESS,
                                       (PolPosition){-70.3, 178.50005}, POL_TIME_NONE),
                    ==, 2);
}

static void
test_series_round_the_pole(Scratch *scratch, gconstpointer unused)
{
  g_autoptr(PolDataset) data = NULL;

  scratch_write(scratch, "ARCTIC260108.geojson",
                COLLECTION(EPSG(3413), POLYGON("\"CT\": 92", BOX(-5e4, -5e4, 5e4, 5e4))), -1);
  scratch_write(scratch, "b_20260101.geojson", POLYGON("\"CT\": 70", BOX(-180, 89.4, 180, 90)), -1);
  data = read_areas(scratch->folder, POL_DATA_CHART);
  g_assert_cmpuint(pol_dataset_get_n_layers(data), ==, 2);
  for (int day = 1; day < 12; day += 5) {
    PolTime time = pol_time_from_date(2026, 1, day);
    PolPosition near_pole = {89.9, 33.0 * day};

    g_assert_cmpfloat(pol_dataset_sample(data, POL_QUANTITY_ICE, near_pole, time), ==,
                      day < 8 ? 70 : 100);
    g_assert_cmpint(pol_dataset_find_chart_polygon(data, near_pole, time, NULL)->egg.tenths, ==,
                    day < 8 ? 7 : 10);
  }
}

static void
test_icebergs(Scratch *scratch, gconstpointer unused)
{
  static const char *const texts[] = {
      "\xEF\xBB\xBFIceberg,Length (NM),Width (NM),Latitude,Longitude,Last "
      "Update\nZ1,4,10,-60.5,179.9,03/04/2026\n",
      "Eisberge f\xFCr heute\r\n\r\nICEBERG;LENGTH (KM);LATITUDE;LONGITUDE;LAST "
      "UPDATE\r\nZ1;18,52;-60,5;179,9;04.03.2026\r\n;;;;\r\n",
      "name\tlat\tlon\tlength [m]\tdate\nZ1\t60 30 S\t179 54 E\t18520\t2026-03-04\n",
  };

  for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(PolDataset) data = read_text(scratch, texts[i], POL_DATA_ICEBERGS);
    const PolAreas *areas = pol_dataset_get_areas(data, 0);

    g_assert_cmpstr(pol_areas_get_feature(areas, 0)->name, ==, "Z1");
    g_assert_cmpint(pol_areas_get_time(areas), ==, pol_time_from_date(2026, 3, 4));
    g_assert_true(is_closed(data, -60.5 + 9.9 / 60, 179.9));
    g_assert_false(is_closed(data, -60.5 + 10.1 / 60, 179.9));
  }
}

/* The grid, made by GDAL on the chart's plane, against our own look-up on the globe. */
static void
test_real_chart(gconstpointer name)
{
  g_autofree char *path = pol_test_real_file(name);
  g_autoptr(PolDataset) data = path != NULL ? read_areas(path, POL_DATA_CHART) : NULL;
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  guint n_known = 0, n_same = 0, n_lower = 0;
  PolBox box;

  if (data == NULL)
    return;
  box = pol_areas_get_coverage(pol_dataset_get_areas(data, 0));
  g_assert_cmpint(pol_dataset_get_first_time(data), >, 0);
  for (int i = 0; i < 3000; i++) {
    PolPosition at = {g_rand_double_range(rand, box.south_deg, box.north_deg),
                      g_rand_double_range(rand, box.west_deg, box.east_deg)};
    const PolFeature *polygon = pol_dataset_find_chart_polygon(data, at, POL_TIME_NONE, NULL);
    double ice_pct = ice_at(data, at.lat_deg, at.lon_deg);

    if (polygon != NULL && polygon->egg.tenths >= 0) {
      n_known++;
      n_same += ice_pct == 10 * polygon->egg.tenths;
      n_lower += !(ice_pct >= 10 * polygon->egg.tenths);
    }
  }
  g_test_message("%u known, %u the same, %u lower", n_known, n_same, n_lower);
  g_assert_cmpuint(n_known, >, 300);
  g_assert_cmpfloat(n_same, >, 0.97 * n_known);
  g_assert_cmpuint(n_lower, ==, 0);
}

/* It is built up part by part, and then cut. */
static void
test_damaged_shapefile(Scratch *scratch, gconstpointer unused)
{
  static const char *const parts[][2] = {
      {"shp", "incomplete"}, {"shx", "CT"}, {"dbf", ".prj"}, {"shp", "cut short"}};
  const char *main_path = scratch_path(scratch, "chart.shp");

  for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
    g_autofree char *real = g_strconcat("chart/201304100920_CapeFarewell_RIC.", parts[i][0], NULL);
    g_autofree char *name = g_strconcat("chart.", parts[i][0], NULL);
    g_autofree char *path = pol_test_real_file(real);
    g_autofree char *bytes = NULL;
    gsize size;

    if (path == NULL)
      return;
    g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
    scratch_write(scratch, name, bytes, i == 3 ? size - 100 : size);
    assert_areas_refused(main_path, POL_DATA_CHART, parts[i][1]);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  scratch_add_test("/area-files/avoid", test_avoid);
  scratch_add_test("/area-files/refusals", test_refusals);
  scratch_add_test("/area-files/links-are-not-followed", test_links_are_not_followed);
  scratch_add_test("/area-files/chart-across-180", test_chart_across_180);
  scratch_add_test("/area-files/series-round-the-pole", test_series_round_the_pole);
  scratch_add_test("/area-files/icebergs", test_icebergs);
  scratch_add_test("/area-files/damaged-shapefile", test_damaged_shapefile);
  g_test_add_data_func("/area-files/real/dmi", "chart/201304100920_CapeFarewell_RIC.shp",
                       test_real_chart);
  g_test_add_data_func("/area-files/real/aari", "chart/aari_arc_20211130_pl_a.zip",
                       test_real_chart);
  g_test_add_data_func("/area-files/real/cis", "chart/cis_SGRDREA_20201102T.gpkg", test_real_chart);
  return g_test_run();
}

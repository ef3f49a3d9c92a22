/* Reading every kind of grid from the products' own files. */
#include "field/pol-sea.h"
#include "io/grids.h"

#define ROMS "current/Arctic20_1to5Feb_2016.nc"
#define GFS "weather/gfs.t12z.pgrbf120.2p5deg.grib2"
#define SAILING_GRIB "weather/20130214_132805_.grb"

static const char *const columns[POL_N_QUANTITIES] = {
    [POL_QUANTITY_ICE] = "ice_pct",
    [POL_QUANTITY_CURRENT_EAST] = "current_east_mps",
    [POL_QUANTITY_CURRENT_NORTH] = "current_north_mps",
    [POL_QUANTITY_THICKNESS] = "thickness_m",
    [POL_QUANTITY_DEPTH] = "depth_m",
    [POL_QUANTITY_WIND_EAST] = "wind_east_mps",
    [POL_QUANTITY_WIND_NORTH] = "wind_north_mps",
    [POL_QUANTITY_WAVE_HEIGHT] = "wave_height_m",
};

/* A row is file, latitude, longitude, quantity, lowest and highest value. */
static void
check_sample(const PolDataset *data, char **row)
{
  PolQuantity quantity = 0;

  while (quantity + 1 < POL_N_QUANTITIES && !g_str_equal(columns[quantity], row[3]))
    quantity++;
  g_assert_cmpstr(columns[quantity], ==, row[3]);
  g_assert_true(pol_dataset_has(data, quantity));

  double value =
      value_at(data, quantity, g_ascii_strtod(row[1], NULL), g_ascii_strtod(row[2], NULL));

  if (g_str_equal(row[4], "null")) {
    g_assert_true(isnan(value));
  } else {
    g_assert_cmpfloat(value, >=, g_ascii_strtod(row[4], NULL));
    g_assert_cmpfloat(value, <=, g_ascii_strtod(row[5], NULL));
  }
}

/* Each file is left to say what it is. */
static void
test_samples(void)
{
  g_autofree char *table_path = pol_test_real_file("samples.tsv");
  g_autofree char *table = NULL;

  if (table_path == NULL)
    return;
  g_assert_true(g_file_get_contents(table_path, &table, NULL, NULL));

  g_auto(GStrv) lines = g_strsplit(g_strchomp(table), "\n", -1);
  g_autoptr(PolDataset) data = NULL;

  g_assert_cmpuint(g_strv_length(lines), >, 70);
  for (char **line = lines + 1; *line != NULL; line++) {
    g_auto(GStrv) row = g_strsplit(g_strchomp(*line), "\t", -1);

    if (!g_str_has_prefix(line[-1], row[0])) {
      g_autofree char *path = pol_test_real_file(row[0]);

      g_clear_pointer(&data, pol_dataset_unref);
      data = read_within(path, POL_DATA_ANY, NULL);
    }
    check_sample(data, row);
  }
}

/* Dates as the files' makers give them. */
static void
test_times(void)
{
  static const struct {
    const char *file;
    const char *first;
    guint n_grids;
  } cases[] = {
      {"ice/seaice_conc_daily_sh_20211231_f17_v04r00.nc", "2021-12-31 00:00", 1},
      {"ice/nt_20140320_f17_v01_s.bin", "2014-03-20 00:00", 1},
      {"weather/wam_ATL_2014121606.nc", "2014-12-16 06:00", 25},
      {"weather/gfswave.t18z.atlocn.0p16.f001.grib2", "2023-08-23 19:00", 1},
      {GFS, "2011-01-15 12:00", 1},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = pol_test_real_file(cases[i].file);

    if (path == NULL)
      return;

    g_autoptr(PolDataset) data = read_within(path, POL_DATA_ANY, NULL);
    g_autofree char *first = pol_time_format_minute(pol_dataset_get_first_time(data));

    g_assert_cmpstr(first, ==, cases[i].first);
    g_assert_cmpuint(pol_layer_get_n_grids(pol_dataset_get_layer(data, 0)), ==, cases[i].n_grids);
  }
}

/* Those that GDAL 3.6 misplaces or refuses. */
static void
test_awkward_grib(void)
{
  static const char *const waves[] = {"weather/aifs-single-wave.grib2",
                                      "weather/reduced_latlon_surface.grib2"};
  g_autofree char *path = pol_test_real_file(SAILING_GRIB);

  if (path == NULL)
    return;

  g_autoptr(PolDataset) wind = read_within(path, POL_DATA_WIND, NULL);
  PolBox box = pol_layer_get_coverage(pol_dataset_get_layer(wind, 0));

  pol_assert_near(box.south_deg, 24.75, 1e-6);
  pol_assert_near(box.north_deg, 48.25, 1e-6);
  pol_assert_near(pol_wrap_lon(box.west_deg), -30.25, 1e-6);
  for (guint i = 0; i < G_N_ELEMENTS(waves); i++) {
    g_autofree char *its_path = pol_test_real_file(waves[i]);
    g_autoptr(PolDataset) data = read_within(its_path, POL_DATA_WAVES, NULL);

    g_assert_cmpfloat(value_at(data, POL_QUANTITY_WAVE_HEIGHT, -55, 180), >, 1);
    g_assert_cmpfloat(value_at(data, POL_QUANTITY_WAVE_HEIGHT, 0, -0.01), >, 0.5);
    g_assert_cmpfloat(value_at(data, POL_QUANTITY_WAVE_HEIGHT, -20, 41), >, 0); /* Mozambique */
    g_assert_true(isnan(value_at(data, POL_QUANTITY_WAVE_HEIGHT, -20, 46)));    /* Madagascar */
  }
}

static void
test_unplaced(void)
{
  g_autofree char *path = pol_test_real_file("ice/20171002.nc");

  if (path == NULL)
    return;

  g_autoptr(PolDataset) data = read_answering(path, POL_DATA_ANY, POL_ANSWER_GRID, "nsidc-south");

  g_assert_cmpfloat(ice_at(data, -72, -45), >, 80); /* the Weddell Sea */
  g_assert_true(isnan(ice_at(data, -70, 130)));     /* Wilkes Land */
}

static void
test_pole_hole(void)
{
  g_autofree char *path = pol_test_real_file("ice/NSIDC0081_SEAICE_PS_N25km_20240820_v2.0.nc");

  if (path == NULL)
    return;

  g_autoptr(PolDataset) data = read_ice(path);
  g_autoptr(PolSea) sea = pol_sea_new(data, &(PolSeaOptions){POL_TIME_NONE, 14, FALSE, NAN});
  PolConditions pole = pol_sea_at(sea, (PolPosition){90, 0});

  g_assert_true(isnan(ice_at(data, 90, 0)));
  g_assert_cmpfloat(pole.ice_pct, >, 50);
  g_assert_true(pole.assumed & POL_ASSUMED_POLE_ICE);
}

/* The file has kilometres along its grid's axes in two days. It also gives the place to which the
 * ice came, from which these figures follow. The map's scale there adds 1.7 %. */
static void
test_drift(void)
{
  g_autofree char *path =
      pol_test_real_file("drift/ice_drift_sh_polstere-625_multi-oi_202109141200-202109161200.nc");
  PolPosition place = {-65.191315, -159.90477};

  if (path == NULL)
    return;

  g_autoptr(PolDataset) data = read_within(path, POL_DATA_ANY, NULL);

  g_assert_cmpfloat_with_epsilon(
      pol_dataset_sample(data, POL_QUANTITY_DRIFT_EAST, place, POL_TIME_NONE), -0.028, 0.003);
  g_assert_cmpfloat_with_epsilon(
      pol_dataset_sample(data, POL_QUANTITY_DRIFT_NORTH, place, POL_TIME_NONE), 0.184, 0.004);
  g_assert_false(pol_dataset_has(data, POL_QUANTITY_CURRENT_EAST));
}

static void
test_wrong_kinds(void)
{
  static const struct {
    const char *file;
    PolDataKind kind;
    const char *cause;
  } cases[] = {
      {"ice/is_20140601_test.nc", POL_DATA_CURRENT, "surface current"}, /* the ice's drift */
      {"ice/asi-AMSR2-n6250-20141201-v5.4.tif", POL_DATA_DEPTH, "ice concentration"},
      {"depth/SmallBathy.tif", POL_DATA_ICE, "marked as ice"},
      {"depth/etopo1_bedrock.nc", POL_DATA_ICE, "no known scale"},
      {ROMS, POL_DATA_WIND, "wind at 10 m"},
      {SAILING_GRIB, POL_DATA_WAVES, "wave height"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = pol_test_real_file(cases[i].file);

    if (path != NULL)
      assert_refused_as(path, cases[i].kind, cases[i].cause);
  }
}

static void
test_model_ice_is_optional(void)
{
  g_autofree char *path = pol_test_real_file(GFS);

  if (path == NULL)
    return;

  g_autoptr(PolDataset) dropped = read_within(path, POL_DATA_ANY, NULL);
  g_autoptr(PolDataset) wanted = read_ice(path);

  g_assert_false(pol_dataset_has(dropped, POL_QUANTITY_ICE));
  g_assert_cmpfloat(ice_at(wanted, 85, 180), >, 80);
}

static void
test_cut_short(Scratch *scratch, gconstpointer unused)
{
  static const char *const files[] = {ROMS, SAILING_GRIB, "weather/reduced_latlon_surface.grib2",
                                      "ice/nt_20140320_f17_v01_s.bin"};

  for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autofree char *path = pol_test_real_file(files[i]);

    if (path != NULL)
      assert_refused_when_cut(scratch, path);
  }
}

static void
test_overlong_section(Scratch *scratch, gconstpointer unused)
{
  g_autofree char *path = pol_test_real_file(SAILING_GRIB);
  g_autofree char *contents = NULL;
  gsize size;

  if (path == NULL)
    return;
  g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
  contents[36] = 127; /* in the length of the first grid section */
  assert_refused_as(scratch_write(scratch, "bad.grb", contents, size), POL_DATA_WIND, "damaged");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/real-grids/samples", test_samples);
  g_test_add_func("/real-grids/times", test_times);
  g_test_add_func("/real-grids/awkward-grib", test_awkward_grib);
  g_test_add_func("/real-grids/unplaced", test_unplaced);
  g_test_add_func("/real-grids/drift", test_drift);
  g_test_add_func("/real-grids/pole-hole", test_pole_hole);
  g_test_add_func("/real-grids/wrong-kinds", test_wrong_kinds);
  g_test_add_func("/real-grids/model-ice-is-optional", test_model_ice_is_optional);
  scratch_add_test("/real-grids/cut-short", test_cut_short);
  scratch_add_test("/real-grids/overlong-section", test_overlong_section);
  return g_test_run();
}

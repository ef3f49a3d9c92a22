/* Reading ice from files made for the purpose. */
#include <gdal.h>
#include <gdal_frmts.h>
#include <ogr_srs_api.h>

#include "io/pol-gdal.h"
#include "io/pol-name-date.h"
#include "io/scratch.h"

#define SIZE 40

#define HEADER "ncols 3\nnrows 2\nxllcorner 179\nyllcorner -71\ncellsize 1\nNODATA_value -9\n"
#define PRJ                                                                                        \
  "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137,298.257223563]],"    \
  "PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]]"

/* A grid whose columns take the four @values in turn. By default it is a Float32 GeoTIFF of
 * degree squares, east and south from 0°, 0°. */
typedef struct {
  double values[4];
  const char *unit;
  double scale;
  GDALDataType type;
  int epsg;
  const char *driver;
  double transform[6];
} Recipe;

static const char *
write_grid(Scratch *scratch, const char *name, Recipe recipe)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  const char *path = scratch_path(scratch, name);
  GDALDatasetH file = GDALCreate(GDALGetDriverByName(recipe.driver ? recipe.driver : "GTiff"), path,
                                 SIZE, SIZE, 1, recipe.type ? recipe.type : GDT_Float32, NULL);
  GDALRasterBandH band = GDALGetRasterBand(file, 1);
  OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
  double values[SIZE * SIZE];

  OSRImportFromEPSG(crs, recipe.epsg ? recipe.epsg : 4326);
  OSRSetAxisMappingStrategy(crs, OAMS_TRADITIONAL_GIS_ORDER);
  GDALSetGeoTransform(file,
                      recipe.transform[1] != 0 ? recipe.transform : (double[]){0, 1, 0, 0, 0, -1});
  GDALSetSpatialRef(file, crs);
  if (recipe.unit != NULL)
    GDALSetRasterUnitType(band, recipe.unit);
  if (recipe.scale != 0)
    GDALSetRasterScale(band, recipe.scale);
  for (guint i = 0; i < G_N_ELEMENTS(values); i++)
    values[i] = recipe.values[i % 4];
  g_assert_cmpint(
      GDALRasterIO(band, GF_Write, 0, 0, SIZE, SIZE, values, SIZE, SIZE, GDT_Float64, 0, 0), ==,
      CE_None);
  GDALClose(file);
  OSRRelease(crs);
  return path;
}

static void
test_scales(Scratch *scratch, gconstpointer unused)
{
  static const struct {
    Recipe recipe;
    double ice_pct[4];
  } cases[] = {
      {{{0, 35, 100, NAN}}, {0, 35, 100, NAN}},
      {{{0, 0.35, 1, NAN}}, {0, 35, 100, NAN}},
      {{{0, 0, 0, 0}}, {0, 0, 0, 0}},
      {{{3e-27, 50, 1000, 2540}}, {0, 5, 100, NAN}},
      {{{0, 40, 2510, 2550}, .type = GDT_UInt16}, {0, 4, NAN, NAN}},
      {{{0, 1, 99, 120}, .type = GDT_Byte}, {0, 1, 99, NAN}},
      {{{0, 0.5, 3, 0}, .unit = "%"}, {0, 0.5, 3, 0}},
      {{{0, 50, 250, 0}, .scale = 0.004, .type = GDT_Byte}, {0, 20, 100, 0}},
      {{{0, 35, 100, NAN}, .driver = "netCDF"}, {0, 35, 100, NAN}},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PolDataset) data = read_ice(write_grid(scratch, "ice", cases[i].recipe));

    for (int column = 0; column < 4; column++) {
      if (isnan(cases[i].ice_pct[column]))
        g_assert_true(isnan(ice_at(data, -0.5, column + 0.5)));
      else
        pol_assert_near(ice_at(data, -0.5, column + 0.5), cases[i].ice_pct[column], 1e-6);
    }
  }
}

static void
test_doubtful(Scratch *scratch, gconstpointer unused)
{
  static const struct {
    Recipe recipe;
    const char *cause;
  } cases[] = {
      {{{0, 0.5, 1, 0}, .unit = "%"}, "stop at about 1"},
      {{{0, 1, 254, 253}, .type = GDT_Byte}, "extent"},
      {{{0, 1, 1, 0}}, "extent"},
      {{{0, 3, 9, 10}}, "may not be per cent"},
      {{{0, 40, 80, 0}, .type = GDT_UInt16, .epsg = 3413, .transform = {0, 25e3, 0, 0, 0, -25e3}},
       "may not be per cent"},
      {{{0, 20, 50, 80}, .unit = "m"}, "“m”"},
      {{{-30, 0, 20, 50}}, "from -30 to 50"},
      {{{0, 20, 500, 900}}, "from 0 to 900"},
      {{{0, 20, 2540, 4000}}, "from 0 to 4000"},
      {{{0, 20, 50, INFINITY}}, "no known scale"},
      {{{NAN, NAN, NAN, NAN}}, "no values"},
      {{{0, 20, 50, 80}, .transform = {0, 25e3, 0, 1e6, 0, -25e3}}, "do not place it"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_refused(write_grid(scratch, "ice.tif", cases[i].recipe), cases[i].cause);
}

/* Every pixel's centre, as PROJ places it, must be found in that pixel. */
static void
check_placement(const PolPlacement *placement, const Recipe *recipe)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  OGRSpatialReferenceH plane = OSRNewSpatialReference(NULL);
  OGRSpatialReferenceH earth = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
  const double *t = recipe->transform;

  OSRImportFromEPSG(plane, recipe->epsg);
  OSRSetAxisMappingStrategy(plane, OAMS_TRADITIONAL_GIS_ORDER);
  OSRSetAxisMappingStrategy(earth, OAMS_TRADITIONAL_GIS_ORDER);

  OGRCoordinateTransformationH to_earth = OCTNewCoordinateTransformation(plane, earth);

  for (int row = 0; row < SIZE; row++) {
    for (int column = 0; column < SIZE; column++) {
      double x = t[0] + (column + 0.5) * t[1] + (row + 0.5) * t[2];
      double y = t[3] + (column + 0.5) * t[4] + (row + 0.5) * t[5];

      g_assert_true(OCTTransform(to_earth, 1, &x, &y, NULL));

      PolGridPoint point = pol_placement_project(placement, (PolPosition){y, x});

      int from_top = t[5] > 0 ? SIZE - 1 - row : row;

      g_assert_cmpfloat(hypot(point.column - column - 0.5, point.row - from_top - 0.5), <, 0.01);
    }
  }
  OCTDestroyCoordinateTransformation(to_earth);
  OSRRelease(plane);
  OSRRelease(earth);
}

static void
test_placements(Scratch *scratch, gconstpointer unused)
{
  static const Recipe recipes[] = {
      {.epsg = 3413, .transform = {-4e6, 2e5, 0, 4e6, 0, -2e5}},    /* round the North Pole */
      {.epsg = 6932, .transform = {-1e5, 25e3, 0, 3e5, 0, -25e3}},  /* the South Pole, off centre */
      {.epsg = 3413, .transform = {0, 25e3, 0, 0, 0, -25e3}},       /* the pole in a corner */
      {.epsg = 3413, .transform = {-5e5, 25e3, 0, -1e3, 0, -25e3}}, /* and just beyond a side */
      {.epsg = 3031, .transform = {-2e5, 1e4, 0, -2e6, 0, -1e4}},   /* across 180° */
      {.epsg = 32634, .transform = {4e5, 100, 30, 72e5, 30, -100}}, /* small and turned */
      {.epsg = 3395, .transform = {-2e6, 1e5, 0, 2e6, 0, -1e5}},    /* across the equator */
      {.epsg = 4326, .transform = {0, 9, 0, -90, 0, 4.5}},          /* the globe, from 0° */
  };

  for (guint i = 0; i < G_N_ELEMENTS(recipes); i++) {
    g_autoptr(PolDataset) data = read_ice(write_grid(scratch, "ice.tif", recipes[i]));

    check_placement(pol_layer_get_placement(pol_dataset_get_layer(data, 0)), &recipes[i]);
  }
}

static void
test_ascii(Scratch *scratch, gconstpointer unused)
{
  static const char *const spellings[] = {
      HEADER "10 20 -9\n40 50 60\n",
      HEADER "10 20 nan\r\n40\t50 60",
      "\xef\xbb\xbf" HEADER "10 20 -9\n40 50 60\n",
      HEADER "10,0 20,0 -9\n40,0 50,0 60,0\n\n",
  };

  assert_refused(scratch_write(scratch, "ice.asc", spellings[0], -1), ".prj");
  scratch_write(scratch, "ice.prj", PRJ, -1);
  for (guint i = 0; i < G_N_ELEMENTS(spellings); i++) {
    g_autoptr(PolDataset) data = read_ice(scratch_write(scratch, "ice.asc", spellings[i], -1));

    g_assert_cmpfloat(ice_at(data, -69.5, 179.5), ==, 10);
    g_assert_cmpfloat(ice_at(data, -70.5, -178.5), ==, 60);
    g_assert_true(isnan(ice_at(data, -69.5, -178.5)));
  }
  assert_refused(scratch_write(scratch, "ice.asc", HEADER "10 20 30\n40 NA 60\n", -1), "Line 8");
  assert_refused(scratch_write(scratch, "ice.asc", HEADER "10 20 30\n40 50\n", -1), "cut short");
  assert_refused(scratch_write(scratch, "ice.asc", HEADER "10 20 30 0\n40 50 60 0\n", -1),
                 "more numbers");
}

static void
test_unreadable(Scratch *scratch, gconstpointer unused)
{
  Recipe recipe = {{0, 20, 50, 80}};

  assert_refused(scratch->folder, "no files");
  assert_refused(scratch_path(scratch, "absent.tif"), "cannot be opened");
  assert_refused(scratch_write(scratch, "empty.tif", "", 0), "empty");
  assert_refused(scratch_write(scratch, "page.tif", "<html>Not Found</html>", -1), "not a GeoTIFF");
  assert_refused(scratch_write(scratch, "map.tif", "\x89PNG\r\n", -1), "picture");
  assert_refused(
      scratch_write(scratch, "virtual.tif",
                    "<VRTDataset rasterXSize='1' rasterYSize='1'><VRTRasterBand/></VRTDataset>",
                    -1),
      "not a GeoTIFF");
  assert_refused(
      scratch_write(scratch, "huge.asc",
                    "ncols 90000\nnrows 90000\nxllcorner 0\nyllcorner 0\ncellsize 1\n0\n", -1),
      "90000 × 90000");
  assert_refused_when_cut(scratch, write_grid(scratch, "ice.tif", recipe));
  recipe.driver = "netCDF";
  assert_refused_when_cut(scratch, write_grid(scratch, "ice.nc", recipe));
}

static void
test_folder(Scratch *scratch, gconstpointer unused)
{
  const char *again = write_grid(scratch, "a_20250102.tif", (Recipe){{20, 20, 20, 20}});

  write_grid(scratch, "b_2025-01-01.nc", (Recipe){{40, 40, 40, 40}, .driver = "netCDF"});
  write_grid(scratch, "c.tif", (Recipe){{60, 60, 60, 60}, .transform = {0.5, 1, 0, 0, 0, -1}});
  scratch_write(scratch, "notes.txt", "Downloaded on Monday.", -1);
  scratch_write(scratch, "._a_20250102.tif", "A resource fork.", -1);

  const char *paths[] = {scratch->folder, again, NULL};
  g_autoptr(PolDataset) data = pol_test_read_ice(paths, NULL, NULL);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  PolLayer *series = pol_dataset_get_layer(data, 0);

  g_assert_cmpuint(pol_dataset_get_n_layers(data), ==, 2);
  g_assert_cmpuint(pol_layer_get_n_grids(series), ==, 2);
  g_assert_cmpint(pol_layer_get_last_time(series), ==, pol_time_from_date(2025, 1, 2));
  g_assert_cmpfloat(ice_at(data, -1, 0.2), ==, 40);

  g_cancellable_cancel(cancellable);
  g_assert_null(pol_test_read_ice(paths, cancellable, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  scratch_write(scratch, "d_20250103.tif", "", 0);
  assert_refused(scratch->folder, "d_20250103.tif");
}

static void
test_dates(void)
{
  static const char *const dated[] = {"N_20240229_v3.0.tif", "ease2-250_202402291200.nc",
                                      "20241399_2024.02.29", "\xe9_2024_02_29"};
  static const char *const undated[] = {"N_202402_v3.0.tif", "20230229", "120240229", "2024-0229"};

  for (guint i = 0; i < G_N_ELEMENTS(dated); i++)
    g_assert_cmpint(pol_find_date(dated[i]), ==, pol_time_from_date(2024, 2, 29));
  for (guint i = 0; i < G_N_ELEMENTS(undated); i++)
    g_assert_cmpint(pol_find_date(undated[i]), ==, POL_TIME_NONE);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  GDALRegister_netCDF(); /* for making the files */
  scratch_add_test("/ice-files/scales", test_scales);
  scratch_add_test("/ice-files/doubtful", test_doubtful);
  scratch_add_test("/ice-files/placements", test_placements);
  scratch_add_test("/ice-files/ascii", test_ascii);
  scratch_add_test("/ice-files/unreadable", test_unreadable);
  scratch_add_test("/ice-files/folder", test_folder);
  g_test_add_func("/ice-files/dates", test_dates);
  return g_test_run();
}

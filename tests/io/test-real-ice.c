/* Reading ice from the products' own files. */
#include <gdal_frmts.h>
#include <gdal_utils.h>

#include "field/pol-sea.h"
#include "io/pol-gdal.h"
#include "io/scratch.h"

#define NSIDC "ice/arctic-feb-2025/N_20250211_concentration_v3.0.tif"
#define EXTENT "ice/N_20250211_extent_v3.0.tif"
#define BREMEN_TIFF "ice/asi-AMSR2-n6250-20141201-v5.4.tif"
#define BREMEN_NETCDF "ice/asi-AMSR2-n6250-20200923-v5.4.nc"
#define BREMEN_HDF "ice/asi-AMSR2-s6250-20171211-v5.hdf"

static const char *
copy_real_file(Scratch *scratch, const char *path, const char *name)
{
  g_autofree char *contents = NULL;
  gsize size;

  g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
  return scratch_write(scratch, name, contents, size);
}

static void
test_renamed_and_cut(Scratch *scratch, gconstpointer unused)
{
  static const struct {
    const char *file;
    int year, month, day;
  } cases[] = {{NSIDC, 2000, 1, 1},
               {BREMEN_TIFF, 2000, 1, 1},
               {BREMEN_NETCDF, 2020, 9, 23},
               {BREMEN_HDF, 2017, 12, 11}};

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = pol_test_real_file(cases[i].file);

    if (path == NULL)
      return;

    g_autoptr(PolDataset) data = read_ice(copy_real_file(scratch, path, "glaçe: 2000-01-01"));

    g_assert_cmpint(pol_dataset_get_first_time(data), ==,
                    pol_time_from_date(cases[i].year, cases[i].month, cases[i].day));
    assert_refused_when_cut(scratch, path);
  }
}

static const char *
crop(Scratch *scratch, const char *path, const char *arguments)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  g_auto(GStrv) words = g_strsplit(arguments, " ", -1);
  GDALTranslateOptions *options = GDALTranslateOptionsNew(words, NULL);
  GDALDatasetH whole = GDALOpen(path, GA_ReadOnly);
  const char *cropped = scratch_path(scratch, "crop.tif");

  GDALClose(GDALTranslate(cropped, whole, options, NULL));
  GDALClose(whole);
  GDALTranslateOptionsFree(options);
  return cropped;
}

static void
test_crops(Scratch *scratch, gconstpointer unused)
{
  /* Each crop holds open water and ice; the second has no land to give its scale away. */
  static const char *const cases[][2] = {
      {NSIDC, "-projwin 0 0 2000000 -2000000"},
      {NSIDC, "-projwin 700000 -1000000 1000000 -1400000"},
      {BREMEN_TIFF, "-projwin 0 0 2000000 -2000000"},
      {BREMEN_NETCDF, "-projwin 0 0 2000000 -2000000"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = pol_test_real_file(cases[i][0]);

    if (path == NULL)
      return;

    g_autoptr(PolDataset) whole = read_ice(path);
    g_autoptr(PolDataset) part = read_ice(crop(scratch, path, cases[i][1]));

    for (int step = 0; step < 6; step++) {
      double lat_deg = 75.03 + 0.55 * step;

      g_assert_cmpfloat(ice_at(part, lat_deg, -9.1), ==, ice_at(whole, lat_deg, -9.1));
    }
    g_assert_true(isnan(ice_at(part, 75, 180)));
  }
}

static void
test_wrong_kinds(Scratch *scratch, gconstpointer unused)
{
  g_autofree char *extent = pol_test_real_file(EXTENT);
  g_autofree char *concentration = pol_test_real_file(NSIDC);

  if (extent == NULL || concentration == NULL)
    return;
  assert_refused(copy_real_file(scratch, extent, "concentration.tif"), "extent");
  assert_refused(scratch->folder, "no files of ice concentration");
  copy_real_file(scratch, concentration, "extent.tif");

  g_autoptr(PolDataset) data = read_ice(scratch->folder);

  g_assert_cmpuint(pol_layer_get_n_grids(pol_dataset_get_layer(data, 0)), ==, 1);
  g_assert_cmpfloat(ice_at(data, 85, 180), >, 80);
}

/* Both hemispheres at once; Bremen's GeoTIFF and NetCDF differ only in their ellipsoids. */
static void
test_together(void)
{
  static const char *const files[] = {BREMEN_TIFF, BREMEN_NETCDF, "ice/peninsula-2013"};
  g_auto(GStrv) paths = g_new0(char *, G_N_ELEMENTS(files) + 1);

  for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
    paths[i] = pol_test_real_file(files[i]);
    if (paths[i] == NULL)
      return;
  }

  g_autoptr(PolDataset) data = pol_test_read_ice((const char *const *)paths, NULL, NULL);
  g_autoptr(PolSea) sea = pol_sea_new(data, &(PolSeaOptions){POL_TIME_NONE, 14, FALSE, NAN});
  PolConditions pole = pol_sea_at(sea, (PolPosition){90, 0});

  g_assert_cmpuint(pol_dataset_get_n_layers(data), ==, 2);
  g_assert_cmpuint(pol_sea_get_dates(sea).n_grids, ==, 1 + 4);
  g_assert_cmpfloat(pole.ice_pct, >, 95);
  g_assert_true(pole.assumed & POL_ASSUMED_POLE_ICE);
  g_assert_cmpfloat(pol_sea_at(sea, (PolPosition){-68, -55}).ice_pct, >, 80);
  g_assert_true(isnan(pol_sea_at(sea, (PolPosition){75, -40}).ice_pct));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  GDALRegister_netCDF(); /* for making the files */
  scratch_add_test("/real-ice/renamed-and-cut", test_renamed_and_cut);
  scratch_add_test("/real-ice/crops", test_crops);
  scratch_add_test("/real-ice/wrong-kinds", test_wrong_kinds);
  g_test_add_func("/real-ice/together", test_together);
  return g_test_run();
}

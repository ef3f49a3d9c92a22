/* Opening a large picture, and opening a nautical chart to plan on it. */
#include <gdal.h>
#include <ogr_srs_api.h>
#include <sys/resource.h>

#include "io/raster/pol-picture-reader.h"
#include "io/vector/pol-enc-reader.h"
#include "pol-bench.h"
#include "support/pol-test.h"

#define SIDE_PX 10000

static double
seconds_since(gint64 start_us)
{
  return (double)(g_get_monotonic_time() - start_us) / G_USEC_PER_SEC;
}

static void
write_picture(const char *path)
{
  GDALDatasetH file =
      GDALCreate(GDALGetDriverByName("GTiff"), path, SIDE_PX, SIDE_PX, 3, GDT_Byte, NULL);
  OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
  guint8 row[SIDE_PX * 3];

  OSRImportFromEPSG(system, 3413);
  GDALSetSpatialRef(file, system);
  GDALSetGeoTransform(file, (double[]){0, 40, 0, -1e6, 0, -40});
  for (int y = 0; y < SIDE_PX; y++) {
    for (int x = 0; x < SIDE_PX * 3; x++)
      row[x] = (guint8)(x ^ y);
    if (GDALDatasetRasterIO(file, GF_Write, 0, y, SIDE_PX, 1, row, SIDE_PX, 1, GDT_Byte, 3, NULL, 3,
                            0, 1) != CE_None)
      g_error("%s cannot be written", path);
    GDALFlushCache(file);
  }
  OSRDestroySpatialReference(system);
  GDALClose(file);
}

static gboolean
time_picture(void)
{
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, "picture.tif", NULL);
  struct rusage usage;

  GDALAllRegister();
  write_picture(path);

  gint64 start_us = g_get_monotonic_time();
  g_autoptr(PolAreas) picture = pol_picture_reader_read(path, NULL, NULL);
  gboolean is_quick =
      pol_bench_report("Opening 10,000 × 10,000 pixels", seconds_since(start_us), "s", 2);

  g_assert_nonnull(picture);
  getrusage(RUSAGE_SELF, &usage);
  pol_test_remove_tree(folder);
  return pol_bench_report("Peak memory", (double)usage.ru_maxrss / 1024, "MB", 300) && is_quick;
}

static gboolean
time_cell(void)
{
  g_autofree char *path = pol_bench_real_file("enc/US4MD81M/US4MD81M.000");
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func((GDestroyNotify)pol_areas_unref);
  gint64 start_us = g_get_monotonic_time();
  g_autoptr(PolRequest) request = pol_bench_request_in("ice/peninsula-2013");

  g_assert_true(pol_enc_reader_read(path, cells, NULL, NULL));

  g_autoptr(PolDataset) data = pol_dataset_new_with_areas(NULL, 0, (PolAreas **)cells->pdata, 1);

  pol_request_set_data(request, data);
  pol_request_add_waypoint(request, NULL, (PolPosition){38.35, -76.33});
  pol_request_add_waypoint(request, NULL, (PolPosition){38.95, -76.39});
  pol_passage_unref(pol_bench_plan(request, NULL));
  return pol_bench_report("Opening US4MD81M and planning through it", seconds_since(start_us), "s",
                          2);
}

int
main(void)
{
  gboolean is_met = time_picture();

  return time_cell() && is_met ? 0 : 1;
}

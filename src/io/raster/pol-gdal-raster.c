/* GeoTIFF, ESRI ASCII and HDF4 grids, through GDAL. */
#include <cpl_conv.h>
#include <gdal.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <ogr_srs_api.h>

#include "io/pol-gdal.h"
#include "io/raster/pol-raster-checks.h"
#include "io/raster/pol-raster-formats.h"

/* Each tile is read once, so a larger cache would only fill. */
#define CACHE_BYTES (32 << 20)

static const char *const drivers[] = {"GTiff", "AAIGrid", "HDF4", "HDF4Image", NULL};

typedef struct {
  GDALDatasetH dataset;
  char *memory_paths[2]; /* of a decoded text and its .prj, or NULL */
} Opened;

static void
opened_free(gpointer data)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  Opened *opened = data;

  if (opened->dataset != NULL)
    GDALClose(opened->dataset);
  for (guint i = 0; i < G_N_ELEMENTS(opened->memory_paths); i++) {
    if (opened->memory_paths[i] != NULL)
      VSIUnlink(opened->memory_paths[i]);
    g_free(opened->memory_paths[i]);
  }
  g_free(opened);
}

gboolean
pol_gdal_raster_identify(const char *path)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();

  return GDALIdentifyDriverEx(path, GDAL_OF_RASTER, drivers, NULL) != NULL;
}

static PolRasterFormat
get_format(GDALDatasetH dataset)
{
  const char *driver = GDALGetDriverShortName(GDALGetDatasetDriver(dataset));

  if (g_str_equal(driver, "GTiff"))
    return POL_RASTER_GEOTIFF;
  return g_str_equal(driver, "AAIGrid") ? POL_RASTER_ASCII : POL_RASTER_HDF4;
}

static gboolean
check_dataset(GDALDatasetH dataset, GBytes *file, GError **error)
{
  int width = GDALGetRasterXSize(dataset);
  int height = GDALGetRasterYSize(dataset);
  int n_bands = GDALGetRasterCount(dataset);
  int tile_width, tile_height;

  if (n_bands == 0)
    return pol_refuse(error, _("It holds several variables. Of HDF4 files, only those with one "
                               "grid can be read, such as the University of Bremen’s."));

  GDALRasterBandH band = GDALGetRasterBand(dataset, 1);

  if (GDALGetRasterColorInterpretation(band) == GCI_RedBand)
    return pol_refuse(error, _("It is a picture: it holds colours, not values."));
  if (n_bands > (GDALGetMaskFlags(band) & GMF_ALPHA ? 2 : 1))
    return pol_refuse(error, _("It holds several bands or times. Save each as a file of its own."));
  if (get_format(dataset) == POL_RASTER_ASCII)
    return pol_check_grid_size(width, height, POL_MAX_RASTER_PIXELS, error) &&
           pol_check_ascii_grid(file, (gsize)width * height, error);
  GDALGetBlockSize(band, &tile_width, &tile_height);
  return pol_check_grid_size(width, height, POL_MAX_FILE_PIXELS, error) &&
         pol_check_grid_size(tile_width, tile_height, POL_MAX_RASTER_PIXELS, error);
}

static gboolean
read_band(GDALRasterBandH band, PolBlock block, void *buffer, GDALDataType type)
{
  int width = (int)block.width;
  int height = (int)block.height;

  CPLErrorReset();
  return GDALRasterIO(band, GF_Read, (int)block.column, (int)block.row, width, height, buffer,
                      width, height, type, 0, 0) == CE_None &&
         CPLGetLastErrorType() < CE_Failure;
}

static gboolean
read_values(const PolRaster *raster, guint step, PolBlock block, float *values)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  GDALRasterBandH band = GDALGetRasterBand(((Opened *)raster->data)->dataset, 1);
  gsize n_pixels = (gsize)block.width * block.height;
  int has_no_data;
  double declared = GDALGetRasterNoDataValue(band, &has_no_data);
  float no_data = has_no_data ? (float)declared : NAN;
  double scale = GDALGetRasterScale(band, NULL);
  double offset = GDALGetRasterOffset(band, NULL);

  if (!read_band(band, block, values, GDT_Float32))
    return FALSE;
  for (gsize i = 0; i < n_pixels; i++)
    values[i] = values[i] == no_data ? NAN : (float)(values[i] * scale + offset);

  if (GDALGetMaskFlags(band) & GMF_PER_DATASET) {
    g_autofree guint8 *mask = g_new(guint8, n_pixels);

    if (!read_band(GDALGetMaskBand(band), block, mask, GDT_Byte))
      return FALSE;
    for (gsize i = 0; i < n_pixels; i++)
      values[i] = mask[i] ? values[i] : NAN;
  }
  return TRUE;
}

static char *
gather_metadata(GDALDatasetH dataset, GDALRasterBandH band)
{
  GString *text = g_string_new(GDALGetDescription(band));
  GDALMajorObjectH owners[] = {dataset, band};

  for (guint i = 0; i < G_N_ELEMENTS(owners); i++) {
    for (char **item = GDALGetMetadata(owners[i], NULL); item != NULL && *item != NULL; item++)
      g_string_append_printf(text, "\n%s", *item);
  }
  return g_string_free(text, FALSE);
}

static PolGeoreference
get_georeference(GDALDatasetH dataset)
{
  static const char *const wkt_options[] = {"FORMAT=WKT2_2019", NULL};
  PolGeoreference georeference = {GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset)};
  OGRSpatialReferenceH crs = GDALGetSpatialRef(dataset);
  char *wkt = NULL;

  if (GDALGetGeoTransform(dataset, georeference.transform) != CE_None)
    memset(georeference.transform, 0, sizeof georeference.transform);
  else if (crs != NULL && OSRExportToWktEx(crs, &wkt, wkt_options) == OGRERR_NONE)
    georeference.crs = g_strdup(wkt);
  CPLFree(wkt);
  return georeference;
}

static PolRaster *
describe(Opened *opened)
{
  GDALDatasetH dataset = opened->dataset;
  GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
  GDALColorTableH palette = GDALGetRasterColorTable(band);
  g_autofree char *metadata = gather_metadata(dataset, band);
  const char *long_name = GDALGetMetadataItem(band, "long_name", NULL);
  int tile_width, tile_height;

  GDALGetBlockSize(band, &tile_width, &tile_height);
  return pol_raster_new(&(PolRaster){
      .format = get_format(dataset),
      .variable = (char *)GDALGetMetadataItem(band, "NETCDF_VARNAME", NULL),
      .standard_name = (char *)GDALGetMetadataItem(band, "standard_name", NULL),
      .description = (char *)(long_name != NULL ? long_name : GDALGetDescription(band)),
      .unit = (char *)GDALGetRasterUnitType(band),
      .product = (char *)GDALGetMetadataItem(dataset, "TIFFTAG_IMAGEDESCRIPTION", NULL),
      .metadata = metadata,
      .n_colours = palette != NULL ? GDALGetColorEntryCount(palette) : 0,
      .is_uint16 = GDALGetRasterDataType(band) == GDT_UInt16,
      .hides_zero = GDALGetRasterDataType(band) == GDT_Byte &&
                    GDALGetMaskFlags(band) == GMF_NODATA &&
                    GDALGetRasterNoDataValue(band, NULL) == 0,
      .georeference = get_georeference(dataset),
      .tile_width = tile_width,
      .tile_height = tile_height,
      .read = read_values,
      .data = opened,
      .free_data = opened_free,
  });
}

static void
explain_unopened(const char *path, GBytes *file, GError **error)
{
  if (pol_bytes_start_with(file, "\x89PNG") || pol_bytes_start_with(file, "\xff\xd8\xff") ||
      pol_bytes_start_with(file, "GIF8"))
    pol_refuse(error, _("It is a picture: it holds colours, not values."));
  else if (pol_bytes_start_with(file, "PK\x03\x04") || pol_bytes_start_with(file, "\x1f\x8b") ||
           pol_bytes_start_with(file, "BZh"))
    pol_refuse(error, _("It is a compressed archive. Unpack it first."));
  else if (GDALIdentifyDriverEx(path, GDAL_OF_RASTER, drivers, NULL) != NULL)
    pol_refuse_as_damaged(error);
  else
    pol_refuse(error, _("It is not a GeoTIFF, NetCDF, GRIB, HDF4, NSIDC binary or ESRI ASCII "
                        "grid."));
}

/* Text that begins with a byte-order mark, as plain UTF-8. NULL for anything else. */
static GBytes *
decode_marked_text(GBytes *file)
{
  gsize size;
  const char *text = g_bytes_get_data(file, &size);

  if (pol_bytes_start_with(file, "\xef\xbb\xbf"))
    return g_bytes_new_from_bytes(file, 3, size - 3);
  if (!pol_bytes_start_with(file, "\xff\xfe") && !pol_bytes_start_with(file, "\xfe\xff"))
    return NULL;

  char *decoded = g_convert(text, (gssize)size, "UTF-8", "UTF-16", NULL, &size, NULL);

  return decoded != NULL ? g_bytes_new_take(decoded, size) : NULL;
}

/* Returns the path of the copy. */
static char *
copy_to_gdal(const Opened *opened, const char *suffix, const void *contents, gsize size)
{
  char *path = g_strdup_printf("/vsimem/polynya-%p.%s", (const void *)opened, suffix);
  VSILFILE *copy = VSIFOpenL(path, "wb");

  VSIFWriteL(contents, 1, size, copy);
  VSIFCloseL(copy);
  return path;
}

static PolRaster *
open_raster(Opened *opened, const char *path, GBytes *file, GError **error)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  g_autoptr(GBytes) text = decode_marked_text(file);

  if (text != NULL) {
    const char *prj_path = CPLResetExtension(path, "prj");
    g_autofree char *prj = NULL;
    gsize size;

    if (g_file_test(prj_path, G_FILE_TEST_IS_REGULAR) &&
        g_file_get_contents(prj_path, &prj, &size, NULL))
      opened->memory_paths[1] = copy_to_gdal(opened, "prj", prj, size);
    file = text;
    path = opened->memory_paths[0] =
        copy_to_gdal(opened, "asc", g_bytes_get_data(text, NULL), g_bytes_get_size(text));
  }
  GDALSetCacheMax64(CACHE_BYTES);
  opened->dataset = GDALOpenEx(path, GDAL_OF_RASTER, drivers, NULL, NULL);
  if (opened->dataset == NULL) {
    explain_unopened(path, file, error);
    return NULL;
  }
  return check_dataset(opened->dataset, file, error) ? describe(opened) : NULL;
}

GPtrArray *
pol_gdal_raster_open(const char *path, GBytes *file, GError **error)
{
  if (pol_bytes_start_with(file, POL_HDF4_SIGNATURE) && !pol_check_hdf4(file, error))
    return NULL;

  Opened *opened = g_new0(Opened, 1);
  PolRaster *raster = open_raster(opened, path, file, error);

  if (raster == NULL) {
    opened_free(opened);
    return NULL;
  }

  GPtrArray *rasters = pol_raster_array_new();

  g_ptr_array_add(rasters, raster);
  return rasters;
}

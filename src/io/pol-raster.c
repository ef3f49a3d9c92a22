#include "io/pol-raster.h"

#include <cpl_conv.h>
#include <errno.h>
#include <gdal.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <math.h>
#include <ogr_srs_api.h>

#include "base/pol-error.h"
#include "io/pol-gdal.h"
#include "io/pol-raster-checks.h"

/* One name is enough while GDAL is held. It takes NetCDF-4 for plain HDF5 without the suffix. */
#define MEMORY_PATH "/vsimem/polynya.nc"
#define MEMORY_PRJ_PATH "/vsimem/polynya.prj"

static const char *const drivers[] = {"GTiff", "AAIGrid", "netCDF", "HDF4", "HDF4Image", NULL};

static gboolean
refuse(GError **error, const char *cause)
{
  g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE, cause);
  return FALSE;
}

static gboolean
refuse_as_damaged(GError **error)
{
  return refuse(error, _("It is damaged or cut short. Download or copy it again."));
}

/* GDAL reads some names as addresses or commands, but not a real path that begins with / or ./ */
static char *
resolve(const char *path, GError **error)
{
  g_autofree char *real_path = realpath(path, NULL);
  GStatBuf status;

  if (real_path == NULL || g_stat(real_path, &status) != 0 || g_access(real_path, R_OK) != 0) {
    int code = errno;

    g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE, _("It cannot be opened: %s."),
                g_strerror(code));
  } else if (!S_ISREG(status.st_mode)) {
    refuse(error, _("It is not an ordinary file."));
  } else if (status.st_size == 0) {
    refuse(error, _("It is empty."));
  } else {
    return g_path_is_absolute(path) ? g_strdup(path) : g_build_filename(".", path, NULL);
  }
  return NULL;
}

gboolean
pol_raster_identify(const char *path)
{
  g_autofree char *safe_path = resolve(path, NULL);
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();

  return safe_path != NULL &&
         GDALIdentifyDriverEx(safe_path, GDAL_OF_RASTER, drivers, NULL) != NULL;
}

static PolRasterFormat
get_format(GDALDatasetH dataset)
{
  const char *driver = GDALGetDriverShortName(GDALGetDatasetDriver(dataset));

  if (g_str_equal(driver, "GTiff"))
    return POL_RASTER_GEOTIFF;
  if (g_str_equal(driver, "AAIGrid"))
    return POL_RASTER_ASCII;
  return g_str_equal(driver, "netCDF") ? POL_RASTER_NETCDF : POL_RASTER_HDF4;
}

static gboolean
check_shape(GDALDatasetH dataset, GError **error)
{
  int width = GDALGetRasterXSize(dataset);
  int height = GDALGetRasterYSize(dataset);
  int n_bands = GDALGetRasterCount(dataset);

  if (n_bands == 0)
    return refuse(error, _("It holds several variables. Of NetCDF and HDF files, only those with "
                           "one grid can be read, such as the University of Bremen’s."));
  if ((gint64)width * height > POL_MAX_RASTER_PIXELS) {
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
                _("It has %d × %d pixels, and the limit is %d million. Crop it to the voyage."),
                width, height, POL_MAX_RASTER_PIXELS / 1000000);
    return FALSE;
  }

  GDALRasterBandH band = GDALGetRasterBand(dataset, 1);

  if (GDALGetRasterColorInterpretation(band) == GCI_RedBand)
    return refuse(error, _("It is a picture: it holds colours, not values."));
  if (n_bands > (GDALGetMaskFlags(band) & GMF_ALPHA ? 2 : 1))
    return refuse(error, _("It holds several bands or times. Save each as a file of its own."));
  return TRUE;
}

static gboolean
read_band(GDALRasterBandH band, void *buffer, GDALDataType type)
{
  int width = GDALGetRasterBandXSize(band);
  int height = GDALGetRasterBandYSize(band);

  CPLErrorReset();
  return GDALRasterIO(band, GF_Read, 0, 0, width, height, buffer, width, height, type, 0, 0) ==
             CE_None &&
         CPLGetLastErrorType() < CE_Failure;
}

static gboolean
read_values(GDALRasterBandH band, float *values, gsize n_pixels)
{
  int has_no_data;
  double declared = GDALGetRasterNoDataValue(band, &has_no_data);
  float no_data = has_no_data ? (float)declared : NAN;
  double scale = GDALGetRasterScale(band, NULL);
  double offset = GDALGetRasterOffset(band, NULL);

  if (!read_band(band, values, GDT_Float32))
    return FALSE;
  for (gsize i = 0; i < n_pixels; i++)
    values[i] = values[i] == no_data ? NAN : (float)(values[i] * scale + offset);

  if (GDALGetMaskFlags(band) & GMF_PER_DATASET) {
    g_autofree guint8 *mask = g_new(guint8, n_pixels);

    if (!read_band(GDALGetMaskBand(band), mask, GDT_Byte))
      return FALSE;
    for (gsize i = 0; i < n_pixels; i++)
      values[i] = mask[i] ? values[i] : NAN;
  }
  return TRUE;
}

static char *
gather_metadata(GDALDatasetH dataset, GDALRasterBandH band)
{
  g_autoptr(GString) text = g_string_new(GDALGetDescription(band));
  GDALMajorObjectH owners[] = {dataset, band};

  for (guint i = 0; i < G_N_ELEMENTS(owners); i++) {
    for (char **item = GDALGetMetadata(owners[i], NULL); item != NULL && *item != NULL; item++)
      g_string_append_printf(text, "\n%s", *item);
  }
  return g_utf8_make_valid(text->str, -1);
}

static char *
copy_text(const char *text)
{
  return g_strstrip(g_utf8_make_valid(text != NULL ? text : "", -1));
}

static PolGeoreference
get_georeference(GDALDatasetH dataset)
{
  static const char *const wkt_options[] = {"FORMAT=WKT2_2019", NULL};
  PolGeoreference georeference = {GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset)};
  OGRSpatialReferenceH crs = GDALGetSpatialRef(dataset);
  char *wkt = NULL;

  if (crs != NULL && GDALGetGeoTransform(dataset, georeference.transform) == CE_None &&
      OSRExportToWktEx(crs, &wkt, wkt_options) == OGRERR_NONE)
    georeference.crs = g_strdup(wkt);
  CPLFree(wkt);
  return georeference;
}

static PolRaster *
read_dataset(GDALDatasetH dataset, GBytes *file, GError **error)
{
  gsize n_pixels = (gsize)GDALGetRasterXSize(dataset) * GDALGetRasterYSize(dataset);
  PolRasterFormat format = get_format(dataset);

  if (!check_shape(dataset, error) ||
      (format == POL_RASTER_ASCII && !pol_check_ascii_grid(file, n_pixels, error)))
    return NULL;

  GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
  GDALColorTableH palette = GDALGetRasterColorTable(band);
  g_autoptr(PolRaster) raster = g_new(PolRaster, 1);

  *raster = (PolRaster){
      .format = format,
      .georeference = get_georeference(dataset),
      .values = g_new(float, n_pixels),
      .unit = copy_text(GDALGetRasterUnitType(band)),
      .variable = copy_text(GDALGetMetadataItem(band, "NETCDF_VARNAME", NULL)),
      .metadata = gather_metadata(dataset, band),
      .n_colours = palette != NULL ? GDALGetColorEntryCount(palette) : 0,
      .is_uint16 = GDALGetRasterDataType(band) == GDT_UInt16,
      .hides_zero = GDALGetRasterDataType(band) == GDT_Byte &&
                    GDALGetMaskFlags(band) == GMF_NODATA &&
                    GDALGetRasterNoDataValue(band, NULL) == 0,
  };
  if (!read_values(band, raster->values, n_pixels)) {
    refuse_as_damaged(error);
    return NULL;
  }
  return g_steal_pointer(&raster);
}

static gboolean
starts_with(GBytes *file, const char *magic)
{
  return g_bytes_get_size(file) >= strlen(magic) &&
         memcmp(g_bytes_get_data(file, NULL), magic, strlen(magic)) == 0;
}

static void
explain_unopened(const char *path, GBytes *file, GError **error)
{
  if (starts_with(file, "\x89PNG") || starts_with(file, "\xff\xd8\xff") ||
      starts_with(file, "GIF8"))
    refuse(error, _("It is a picture: it holds colours, not values."));
  else if (starts_with(file, "PK\x03\x04") || starts_with(file, "\x1f\x8b"))
    refuse(error, _("It is a compressed archive. Unpack it first."));
  else if (starts_with(file, "\x89HDF") ||
           GDALIdentifyDriverEx(path, GDAL_OF_RASTER, drivers, NULL) != NULL)
    refuse_as_damaged(error);
  else
    refuse(error, _("It is not a GeoTIFF, NetCDF, HDF4 or ESRI ASCII grid."));
}

static PolRaster *
read_path(const char *path, GBytes *file, GError **error)
{
  GDALDatasetH dataset = GDALOpenEx(path, GDAL_OF_RASTER, drivers, NULL, NULL);

  if (dataset == NULL) {
    explain_unopened(path, file, error);
    return NULL;
  }

  PolRaster *raster = read_dataset(dataset, file, error);

  GDALClose(dataset);
  return raster;
}

static void
lend_to_gdal(const char *memory_path, GBytes *file)
{
  VSIFCloseL(VSIFileFromMemBuffer(memory_path, (GByte *)g_bytes_get_data(file, NULL),
                                  g_bytes_get_size(file), FALSE));
}

/* @prj may be NULL. */
static PolRaster *
read_memory(GBytes *file, GBytes *prj, GError **error)
{
  lend_to_gdal(MEMORY_PATH, file);
  if (prj != NULL)
    lend_to_gdal(MEMORY_PRJ_PATH, prj);

  PolRaster *raster = read_path(MEMORY_PATH, file, error);

  VSIUnlink(MEMORY_PATH);
  VSIUnlink(MEMORY_PRJ_PATH);
  return raster;
}

static GBytes *
map_file(const char *path, GError **error)
{
  g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, error);

  return file != NULL ? g_mapped_file_get_bytes(file) : NULL;
}

/* Text that begins with a byte-order mark, as plain UTF-8. NULL for anything else. */
static GBytes *
decode_marked_text(GBytes *file)
{
  gsize size;
  const char *text = g_bytes_get_data(file, &size);

  if (starts_with(file, "\xef\xbb\xbf"))
    return g_bytes_new_from_bytes(file, 3, size - 3);
  if (!starts_with(file, "\xff\xfe") && !starts_with(file, "\xfe\xff"))
    return NULL;

  char *decoded = g_convert(text, (gssize)size, "UTF-8", "UTF-16", NULL, &size, NULL);

  return decoded != NULL ? g_bytes_new_take(decoded, size) : NULL;
}

PolRaster *
pol_raster_read(const char *path, GError **error)
{
  g_autofree char *safe_path = resolve(path, error);
  g_autoptr(GBytes) file = safe_path != NULL ? map_file(safe_path, error) : NULL;

  if (file == NULL)
    return NULL;
  if (starts_with(file, POL_HDF4_SIGNATURE) && !pol_check_hdf4_is_whole(file)) {
    refuse_as_damaged(error);
    return NULL;
  }

  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  g_autoptr(GBytes) text = decode_marked_text(file);

  if (text != NULL) {
    g_autoptr(GBytes) prj = map_file(CPLResetExtension(safe_path, "prj"), NULL);

    return read_memory(text, prj, error);
  }

  /* From disk, the NetCDF library pads a classic file that is cut short with zeros, which would be
   * open water. From memory it reports the fault. */
  if (starts_with(file, "CDF") || starts_with(file, "\x89HDF"))
    return read_memory(file, NULL, error);
  return read_path(safe_path, file, error);
}

void
pol_raster_free(PolRaster *raster)
{
  g_free(raster->georeference.crs);
  g_free(raster->values);
  g_free(raster->unit);
  g_free(raster->variable);
  g_free(raster->metadata);
  g_free(raster);
}

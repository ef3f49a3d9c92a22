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

/* One name is enough while GDAL is held. */
#define MEMORY_PATH "/vsimem/polynya.nc"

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
is_number(const char *word, gsize length)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE * 2] = "";
  char *end;

  if (length >= sizeof text)
    return FALSE;
  memcpy(text, word, length);
  g_strdelimit(text, ",", '.');

  /* GDAL knows these spellings of NaN, and takes the others for 0. */
  if (isnan(g_ascii_strtod(text, &end)))
    return g_str_equal(text, "nan") || g_str_equal(text, "NaN");
  return end == text + length;
}

static gboolean
is_header_key(const char *word, gsize length)
{
  static const char *const keys[] = {"ncols",     "nrows",       "xllcorner", "yllcorner",
                                     "xllcenter", "yllcenter",   "cellsize",  "dx",
                                     "dy",        "nodata_value"};

  for (guint i = 0; i < G_N_ELEMENTS(keys); i++) {
    if (strlen(keys[i]) == length && g_ascii_strncasecmp(word, keys[i], length) == 0)
      return TRUE;
  }
  return FALSE;
}

/* GDAL reads any stray word in an ASCII grid as 0, which would be open water, and does not notice
 * when surplus numbers shift the rows. */
static gboolean
check_ascii_grid(GMappedFile *file, gsize n_pixels, GError **error)
{
  const char *text = g_mapped_file_get_contents(file);
  gsize size = g_mapped_file_get_length(file);
  gssize n_values = 0;
  guint line = 1;

  for (gsize at = 0, end; at < size; at = end + 1) {
    for (end = at; end < size && !g_ascii_isspace(text[end]); end++)
      continue;
    if (end > at && n_values <= 0 && is_header_key(text + at, end - at)) {
      n_values--;
    } else if (end > at && is_number(text + at, end - at)) {
      n_values++;
    } else if (end > at) {
      g_set_error(
          error, POL_ERROR, POL_ERROR_UNREADABLE,
          _("Line %u holds something that is not a number. Save it as plain ASCII, with the "
            "NODATA_value for what is missing."),
          line);
      return FALSE;
    }
    line += end < size && text[end] == '\n';
  }
  if (n_values > (gssize)n_pixels)
    return refuse(error, _("It holds more numbers than its header says."));
  return n_values == (gssize)n_pixels || refuse_as_damaged(error);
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
read_dataset(GDALDatasetH dataset, GMappedFile *file, GError **error)
{
  gsize n_pixels = (gsize)GDALGetRasterXSize(dataset) * GDALGetRasterYSize(dataset);
  PolRasterFormat format = get_format(dataset);

  if (!check_shape(dataset, error) ||
      (format == POL_RASTER_ASCII && !check_ascii_grid(file, n_pixels, error)))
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
starts_with(GMappedFile *file, const char *magic)
{
  return g_mapped_file_get_length(file) >= strlen(magic) &&
         memcmp(g_mapped_file_get_contents(file), magic, strlen(magic)) == 0;
}

static void
explain_unopened(const char *path, GMappedFile *file, GError **error)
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

PolRaster *
pol_raster_read(const char *path, GError **error)
{
  g_autofree char *safe_path = resolve(path, error);

  if (safe_path == NULL)
    return NULL;

  g_autoptr(GMappedFile) file = g_mapped_file_new(safe_path, FALSE, error);

  if (file == NULL)
    return NULL;

  /* From disk, the NetCDF library pads a classic file that is cut short with zeros, which would be
   * open water. From memory it reports the fault. And GDAL takes NetCDF-4 for plain HDF5 unless the
   * name ends in .nc. */
  gboolean from_memory = starts_with(file, "CDF") || starts_with(file, "\x89HDF");
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  PolRaster *raster = NULL;

  if (from_memory)
    VSIFCloseL(VSIFileFromMemBuffer(MEMORY_PATH, (GByte *)g_mapped_file_get_contents(file),
                                    g_mapped_file_get_length(file), FALSE));

  GDALDatasetH dataset =
      GDALOpenEx(from_memory ? MEMORY_PATH : safe_path, GDAL_OF_RASTER, drivers, NULL, NULL);

  if (dataset != NULL) {
    raster = read_dataset(dataset, file, error);
    GDALClose(dataset);
  } else {
    explain_unopened(safe_path, file, error);
  }
  if (from_memory)
    VSIUnlink(MEMORY_PATH);
  return raster;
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

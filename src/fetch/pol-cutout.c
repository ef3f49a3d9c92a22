#include "fetch/pol-cutout.h"

#include <gdal.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <ogr_srs_api.h>
#include <tiffio.h>
#include <unistd.h>

#include "base/pol-error.h"
#include "io/pol-gdal.h"

#define CHUNK_BYTES 4096
#define FIRST_BYTES (4 * CHUNK_BYTES)
#define MAX_HEADER_BYTES (4 << 20)
#define MAX_FILE_BYTES ((goffset)32 << 30)
#define MAX_PIXELS 1e8

struct _PolCutout {
  PolDraft *copy;
  PolLink *link;
  guint8 *wanted; /* for each chunk */

  /* While libtiff reads the header. */
  goffset position;
  goffset header_bytes;
  GError *fault;

  /* In the large file's pixels. Columns past its width go on from its first. */
  int file_width;
  int left, top, width, height;
  double transform[6]; /* of the result */
};

void
pol_cutout_free(PolCutout *cutout)
{
  g_clear_error(&cutout->fault);
  g_free(cutout->wanted);
  g_free(cutout);
}

/* Whatever the copy holds is then of no use. */
static gboolean
discard(PolDraft *copy, GQuark domain, int code, const char *message, GError **error)
{
  if (pol_draft_restart(copy, NULL, error))
    g_set_error_literal(error, domain, code, message);
  return FALSE;
}

static gboolean
refuse_file(PolDraft *copy, GError **error)
{
  return discard(copy, POL_ERROR, POL_ERROR_UNREADABLE,
                 _("The server’s file is damaged, or is not a tiled GeoTIFF in degrees."), error);
}

static gboolean
accept_reply(PolDraft *copy, const PolReply *reply, GError **error)
{
  guint n_chunks;

  if (copy->chunks->len > 0)
    return (reply->is_part && reply->file_bytes == copy->file_bytes) ||
           discard(copy, POL_LINK_ERROR, POL_LINK_ERROR_CHANGED,
                   _("The file changed on the server during the download."), error);
  if (!reply->is_part)
    return discard(copy, POL_LINK_ERROR, POL_LINK_ERROR_REFUSED,
                   _("The server does not send parts of this file, and the whole is too large."),
                   error);
  if (!pol_check_download_size(reply->file_bytes, MAX_FILE_BYTES, error) ||
      !pol_draft_restart(copy, reply, error))
    return FALSE;
  n_chunks = (copy->file_bytes + CHUNK_BYTES - 1) / CHUNK_BYTES;
  memset(g_byte_array_set_size(copy->chunks, n_chunks)->data, 0, n_chunks);
  return ftruncate(copy->fd, copy->file_bytes) == 0 || pol_fail_to_store(error);
}

/* @start is that of a chunk. The chunks that arrive whole are kept, even on failure. */
static gboolean
fetch_range(PolCutout *cutout, goffset start, goffset end, GError **error)
{
  PolDraft *copy = cutout->copy;
  g_autoptr(GError) cause = NULL;
  g_autoptr(PolReply) reply = pol_link_ask(cutout->link, SOUP_METHOD_GET, copy->address,
                                           &(PolRange){start, end, copy->version}, &cause);
  goffset position = start;

  if (g_error_matches(cause, POL_LINK_ERROR, POL_LINK_ERROR_CHANGED))
    return discard(copy, cause->domain, cause->code, cause->message, error);
  if (reply != NULL && accept_reply(copy, reply, &cause)) {
    end = MIN(end, copy->file_bytes);
    if (pol_link_save(cutout->link, reply, copy->fd, &position, end, &cause) && position < end)
      pol_fail_as_cut(&cause);
    for (goffset at = start; at < end && MIN(at + CHUNK_BYTES, end) <= position; at += CHUNK_BYTES)
      copy->chunks->data[at / CHUNK_BYTES] = TRUE;
    pol_draft_sync(copy, cause == NULL ? &cause : NULL);
  }
  if (cause == NULL)
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&cause));
  return FALSE;
}

static void
want(PolCutout *cutout, goffset start, goffset size)
{
  for (goffset i = start / CHUNK_BYTES; size > 0 && i * CHUNK_BYTES < start + size; i++)
    cutout->wanted[i] = TRUE;
}

static gboolean
is_lacking(const PolCutout *cutout, guint chunk)
{
  return chunk < cutout->copy->chunks->len && cutout->wanted[chunk] &&
         !cutout->copy->chunks->data[chunk];
}

goffset
pol_cutout_count_bytes(const PolCutout *cutout)
{
  goffset n_bytes = 0;

  for (guint i = 0; i < cutout->copy->chunks->len; i++)
    if (is_lacking(cutout, i))
      n_bytes += MIN(CHUNK_BYTES, cutout->copy->file_bytes - (goffset)i * CHUNK_BYTES);
  return n_bytes;
}

/* One request for each run of chunks that are lacking. */
static gboolean
fetch_wanted(PolCutout *cutout, GError **error)
{
  for (guint first = 0; first < cutout->copy->chunks->len; first++) {
    guint end = first;

    while (is_lacking(cutout, end))
      end++;
    if (end > first &&
        !fetch_range(cutout, (goffset)first * CHUNK_BYTES,
                     MIN((goffset)end * CHUNK_BYTES, cutout->copy->file_bytes), error))
      return FALSE;
  }
  return TRUE;
}

static tmsize_t
on_tiff_read(thandle_t handle, void *buffer, tmsize_t size)
{
  PolCutout *cutout = handle;

  if (cutout->fault != NULL || cutout->position < 0 || size > MAX_HEADER_BYTES)
    return -1;
  size = CLAMP(cutout->copy->file_bytes - cutout->position, 0, size);
  cutout->header_bytes += size;
  if (cutout->header_bytes > MAX_HEADER_BYTES)
    return -1;
  want(cutout, cutout->position, size);
  if (!fetch_wanted(cutout, &cutout->fault))
    return -1;
  size = pread(cutout->copy->fd, buffer, size, cutout->position);
  cutout->position += size;
  return size;
}

static toff_t
on_tiff_size(thandle_t handle)
{
  return ((PolCutout *)handle)->copy->file_bytes;
}

static toff_t
on_tiff_seek(thandle_t handle, toff_t offset, int whence)
{
  PolCutout *cutout = handle;

  if (whence != SEEK_SET)
    offset += whence == SEEK_CUR ? cutout->position : cutout->copy->file_bytes;
  cutout->position = (goffset)offset;
  return offset;
}

static int
on_tiff_close(thandle_t handle)
{
  return 0;
}

/* libtiff would print a warning for each GeoTIFF tag. */
static int
on_tiff_message(TIFF *tiff, void *data, const char *module, const char *format, va_list arguments)
{
  return 1;
}

/* Opening it reads the first directory with all its tags, which is all that GDAL needs. */
static TIFF *
open_header(PolCutout *cutout)
{
  TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
  TIFF *tiff;

  TIFFOpenOptionsSetMaxSingleMemAlloc(options, 4 * MAX_HEADER_BYTES);
  TIFFOpenOptionsSetErrorHandlerExtR(options, on_tiff_message, NULL);
  TIFFOpenOptionsSetWarningHandlerExtR(options, on_tiff_message, NULL);
  tiff = TIFFClientOpenExt(cutout->copy->path, "rm", cutout, on_tiff_read, on_tiff_read,
                           on_tiff_seek, on_tiff_close, on_tiff_size, NULL, NULL, options);
  TIFFOpenOptionsFree(options);
  return tiff;
}

static GDALDatasetH
open_copy(const PolCutout *cutout)
{
  return GDALOpenEx(cutout->copy->path, GDAL_OF_RASTER, (const char *[]){"GTiff", NULL}, NULL,
                    (const char *[]){NULL});
}

static gboolean
read_grid(const PolCutout *cutout, double *transform, int *width, int *height)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  GDALDatasetH file = open_copy(cutout);
  gboolean is_usable;

  if (file == NULL)
    return FALSE;
  *width = GDALGetRasterXSize(file);
  *height = GDALGetRasterYSize(file);
  is_usable = GDALGetRasterCount(file) == 1 && GDALGetGeoTransform(file, transform) == CE_None &&
              transform[1] > 0 && transform[5] < 0 && transform[2] == 0 && transform[4] == 0 &&
              fabs(transform[0]) <= 360 && fabs(transform[3]) <= 91 &&
              *width * transform[1] < 361 && *width < G_MAXINT / 2;
  GDALClose(file);
  return is_usable;
}

static gboolean
place_region(PolCutout *cutout, const PolBox *region, GError **error)
{
  /* Keeps a side that falls between two pixels from taking in the outer one by rounding. */
  const double slack = 1e-6;
  double *transform = cutout->transform;
  double west_deg, left, right, top, bottom;
  gboolean is_global;
  int file_height;

  if (!read_grid(cutout, transform, &cutout->file_width, &file_height))
    return refuse_file(cutout->copy, error);
  is_global = fabs(cutout->file_width * transform[1] - 360) < transform[1] / 2;
  west_deg = pol_wrap_lon(region->west_deg - transform[0] - 180) + 180;
  left = floor(west_deg / transform[1] + slack);
  right = ceil((west_deg + region->east_deg - region->west_deg) / transform[1] - slack);
  right = MIN(right, left + cutout->file_width);
  top = MAX(floor((region->north_deg - transform[3]) / transform[5] + slack), 0);
  bottom = MIN(ceil((region->south_deg - transform[3]) / transform[5] - slack), file_height);
  if (top >= bottom || left >= right || (!is_global && right > cutout->file_width)) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("The source does not cover that region."));
    return FALSE;
  }
  if ((right - left) * (bottom - top) > MAX_PIXELS) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_TOO_LARGE,
                        _("The region is too large for this source. Choose a smaller one."));
    return FALSE;
  }
  cutout->left = (int)left;
  cutout->top = (int)top;
  cutout->width = (int)(right - left);
  cutout->height = (int)(bottom - top);
  transform[0] += left * transform[1];
  transform[3] += top * transform[5];
  return TRUE;
}

static gboolean
want_tiles(PolCutout *cutout, TIFF *tiff)
{
  guint64 file_bytes = cutout->copy->file_bytes;
  guint32 tile_width = 0, tile_height = 0;

  if (!TIFFGetField(tiff, TIFFTAG_TILEWIDTH, &tile_width) ||
      !TIFFGetField(tiff, TIFFTAG_TILELENGTH, &tile_height))
    return FALSE;
  for (gint64 y = cutout->top; y < cutout->top + cutout->height;
       y += tile_height - y % tile_height) {
    for (gint64 i = 0; i < cutout->width;) {
      gint64 x = (cutout->left + i) % cutout->file_width;
      guint32 tile = TIFFComputeTile(tiff, x, y, 0, 0);
      guint64 start = TIFFGetStrileOffset(tiff, tile);
      guint64 size = TIFFGetStrileByteCount(tiff, tile);

      if (size == 0 || start > file_bytes || size > file_bytes - start)
        return FALSE;
      want(cutout, (goffset)start, (goffset)size);
      i += MIN(tile_width - x % tile_width, cutout->file_width - x);
    }
  }
  return TRUE;
}

PolCutout *
pol_cutout_new(PolDraft *copy, PolLink *link, const PolBox *region, GError **error)
{
  g_autoptr(PolCutout) cutout = g_new0(PolCutout, 1);
  gboolean is_whole = copy->chunks->len > 0 && pol_draft_get_size(copy) == copy->file_bytes &&
                      copy->chunks->len == (copy->file_bytes + CHUNK_BYTES - 1) / CHUNK_BYTES;
  gboolean is_placed;
  TIFF *tiff;

  cutout->copy = copy;
  cutout->link = link;
  if (!is_whole &&
      !(pol_draft_restart(copy, NULL, error) && fetch_range(cutout, 0, FIRST_BYTES, error)))
    return NULL;
  cutout->wanted = g_new0(guint8, copy->chunks->len);
  tiff = open_header(cutout);
  if (cutout->fault != NULL) {
    g_propagate_error(error, g_steal_pointer(&cutout->fault));
    is_placed = FALSE;
  } else if (tiff == NULL) {
    is_placed = refuse_file(copy, error);
  } else {
    is_placed = place_region(cutout, region, error) &&
                (want_tiles(cutout, tiff) || refuse_file(copy, error));
  }
  g_clear_pointer(&tiff, TIFFClose);
  return is_placed ? g_steal_pointer(&cutout) : NULL;
}

static void
describe_result(PolCutout *cutout, GDALRasterBandH from, GDALDatasetH result)
{
  GDALRasterBandH band = GDALGetRasterBand(result, 1);
  int has_no_data;
  double no_data = GDALGetRasterNoDataValue(from, &has_no_data);

  GDALSetGeoTransform(result, cutout->transform);
  GDALSetProjection(result, SRS_WKT_WGS84_LAT_LONG);
  if (has_no_data)
    GDALSetRasterNoDataValue(band, no_data);
  GDALSetRasterScale(band, GDALGetRasterScale(from, NULL));
  GDALSetRasterOffset(band, GDALGetRasterOffset(from, NULL));
  /* So that no reader has to guess the sign in a region that is all sea or all land. */
  GDALSetDescription(band, "elevation");
  GDALSetMetadataItem(band, "standard_name", "height_above_mean_sea_level", NULL);
  GDALSetMetadataItem(band, "positive", "up", NULL);
  GDALSetRasterUnitType(band, "m");
}

static gboolean
read_row(const PolCutout *cutout, GDALRasterBandH band, int y, float *row)
{
  for (int i = 0, n; i < cutout->width; i += n) {
    int x = (cutout->left + i) % cutout->file_width;

    n = MIN(cutout->width - i, cutout->file_width - x);
    if (GDALRasterIO(band, GF_Read, x, cutout->top + y, n, 1, row + i, n, 1, GDT_Float32, 0, 0) !=
        CE_None)
      return FALSE;
  }
  return TRUE;
}

gboolean
pol_cutout_write(PolCutout *cutout, const char *path, GError **error)
{
  if (!fetch_wanted(cutout, error))
    return FALSE;

  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  const char *options[] = {"COMPRESS=DEFLATE", "PREDICTOR=3", "TILED=YES", NULL};
  g_autofree float *row = g_new(float, cutout->width);
  GDALDatasetH file = open_copy(cutout);
  GDALDatasetH result = GDALCreate(GDALGetDriverByName("GTiff"), path, cutout->width,
                                   cutout->height, 1, GDT_Float32, (char **)options);
  gboolean is_read = file != NULL, is_written = result != NULL;

  if (is_read && is_written)
    describe_result(cutout, GDALGetRasterBand(file, 1), result);
  for (int y = 0; is_read && is_written && y < cutout->height; y++) {
    is_read = read_row(cutout, GDALGetRasterBand(file, 1), y, row);
    is_written =
        !is_read || GDALRasterIO(GDALGetRasterBand(result, 1), GF_Write, 0, y, cutout->width, 1,
                                 row, cutout->width, 1, GDT_Float32, 0, 0) == CE_None;
  }
  g_clear_pointer(&file, GDALClose);
  /* GDAL 3.6 reports a full disk on closing only through its last error. */
  CPLErrorReset();
  g_clear_pointer(&result, GDALClose);
  if (!is_read)
    return refuse_file(cutout->copy, error);
  if (!is_written || CPLGetLastErrorType() >= CE_Failure) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                        _("The download cannot be stored. The disk may be full."));
    return FALSE;
  }
  return TRUE;
}

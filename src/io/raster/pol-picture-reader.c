#include "io/raster/pol-picture-reader.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "field/charts/pol-image.h"
#include "io/pol-gdal.h"
#include "io/pol-name-date.h"
#include "io/raster/pol-picture-place.h"
#include "io/raster/pol-raster.h"

/* A larger picture is thinned out by a whole factor. */
#define MAX_PIXELS 26e6

#define CACHE_BYTES (32 << 20)
#define N_SAMPLED_ROWS 48

/* Values are stretched between these shares of them. */
#define DARKEST 0.02
#define BRIGHTEST 0.98

#define RADAR_NAMES "(^|[/_-])(s1[a-d]|rs2|rcm\\d?|sar|sigma0)[_.-][^/]*$"

typedef struct {
  GDALRasterBandH band;
  float blank;
  gboolean is_power; /* radar that is not yet in decibels, in which 0 is no value */
  float black;
  float white;
} Channel;

static GDALDatasetH
open_picture(const char *path)
{
  return g_file_test(path, G_FILE_TEST_IS_REGULAR)
             ? GDALOpenEx(path, GDAL_OF_RASTER, (const char *const[]){"GTiff", NULL}, NULL, NULL)
             : NULL;
}

gboolean
pol_picture_reader_recognise(const char *path)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  GDALDatasetH picture = pol_matches(path, "\\.tiff?$") ? open_picture(path) : NULL;
  gboolean is_picture =
      picture != NULL && GDALGetRasterCount(picture) > 0 &&
      (GDALGetRasterColorInterpretation(GDALGetRasterBand(picture, 1)) == GCI_RedBand ||
       GDALGetGCPCount(picture) > 0 || pol_matches(path, RADAR_NAMES));

  g_clear_pointer(&picture, GDALClose);
  return is_picture;
}

/* The file's row at the share @down of its height, thinned out to @n values. */
static gboolean
read_row(GDALRasterBandH band, double down, float *values, guint n)
{
  int width = GDALGetRasterBandXSize(band);
  g_autofree float *row = g_new(float, width);

  if (GDALRasterIO(band, GF_Read, 0, (int)(down * GDALGetRasterBandYSize(band)), width, 1, row,
                   width, 1, GDT_Float32, 0, 0) != CE_None)
    return FALSE;
  for (guint i = 0; i < n; i++)
    values[i] = row[(int)((i + 0.5) * width / n)];
  return TRUE;
}

static float
get_level(const Channel *channel, float value)
{
  if (value == channel->blank || (channel->is_power && value <= 0))
    return NAN;
  return channel->is_power ? logf(value) : value;
}

static int
compare_floats(gconstpointer a, gconstpointer b)
{
  return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* Bytes of colour are taken as they are. */
static Channel
make_channel(GDALRasterBandH band, gboolean is_grey, guint width)
{
  int has_blank;
  double blank = GDALGetRasterNoDataValue(band, &has_blank);
  Channel channel = {band, has_blank ? (float)blank : NAN, FALSE, 0, 255};
  g_autoptr(GArray) sample = g_array_new(FALSE, FALSE, sizeof(float));
  g_autofree float *row = g_new(float, width);

  if (GDALGetRasterDataType(band) == GDT_Byte &&
      (!is_grey || GDALGetRasterColorTable(band) != NULL))
    return channel;
  for (int i = 0; i < N_SAMPLED_ROWS && read_row(band, (i + 0.5) / N_SAMPLED_ROWS, row, width); i++)
    for (guint j = 0; j < width; j += 1 + width / 500)
      if (isfinite(row[j]) && row[j] != channel.blank && row[j] != 0)
        g_array_append_val(sample, row[j]);
  if (sample->len == 0)
    return channel;
  g_array_sort(sample, compare_floats);
  channel.is_power =
      is_grey && GDALGetRasterDataType(band) != GDT_Byte && g_array_index(sample, float, 0) > 0;
  channel.black = get_level(&channel, g_array_index(sample, float, (guint)(DARKEST * sample->len)));
  channel.white =
      get_level(&channel, g_array_index(sample, float, (guint)(BRIGHTEST * sample->len)));
  return channel;
}

static guint32
look_up(GDALColorTableH palette, int index)
{
  const GDALColorEntry *entry = GDALGetColorEntry(palette, index);

  return entry != NULL && entry->c4 > 0
             ? 0xff000000 | (entry->c1 & 0xff) << 16 | (entry->c2 & 0xff) << 8 | (entry->c3 & 0xff)
             : 0;
}

/* Adds a row of @values to @pixels, as so many times their brightness. Any value makes it opaque.
 */
static void
add_channel(const Channel *channel, guint32 weight, const float *values, guint32 *pixels, guint n)
{
  GDALColorTableH palette = GDALGetRasterColorTable(channel->band);
  float gain = 255 / fmaxf(channel->white - channel->black, 1e-20F);

  for (guint i = 0; i < n; i++) {
    float level = (get_level(channel, values[i]) - channel->black) * gain;

    if (!isnan(level))
      pixels[i] |= palette != NULL ? look_up(palette, (int)values[i])
                                   : 0xff000000 | weight * (guint32)CLAMP(level, 0, 255);
  }
}

static guint32 *
read_pixels(GDALDatasetH picture, guint width, guint height, GCancellable *cancellable,
            GError **error)
{
  GDALRasterBandH first = GDALGetRasterBand(picture, 1);
  int n_channels = GDALGetRasterCount(picture) >= 3 ? 3 : 1;
  GDALRasterBandH mask = GDALGetMaskFlags(first) & GMF_PER_DATASET ? GDALGetMaskBand(first) : NULL;
  g_autofree guint32 *pixels = g_new0(guint32, (gsize)width * height);
  g_autofree float *values = g_new0(float, width);
  gboolean is_read = TRUE;
  Channel channels[3];

  for (int i = 0; i < n_channels; i++)
    channels[i] = make_channel(GDALGetRasterBand(picture, i + 1), n_channels == 1, width);
  for (gsize y = 0; y < height && is_read; y++) {
    double down = ((double)y + 0.5) / height;

    if (g_cancellable_set_error_if_cancelled(cancellable, error))
      return NULL;
    for (int i = 0; i < n_channels && (is_read = read_row(channels[i].band, down, values, width));
         i++)
      add_channel(&channels[i], n_channels == 1 ? 0x010101 : 0x10000U >> 8 * i, values,
                  pixels + y * width, width);
    is_read = is_read && (mask == NULL || read_row(mask, down, values, width));
    for (gsize x = 0; mask != NULL && x < width; x++)
      pixels[y * width + x] *= values[x] > 0;
  }
  return is_read || pol_refuse_as_damaged(error) ? g_steal_pointer(&pixels) : NULL;
}

/* With the hour, if its name has one as Sentinel's do. */
static PolTime
find_time(GDALDatasetH picture, const char *name)
{
  g_auto(GStrv) parts = g_regex_split_simple("(\\d{8}T\\d{6})", name, 0, 0);
  g_autoptr(GTimeZone) utc = g_time_zone_new_utc();
  g_autoptr(GDateTime) stamp =
      g_strv_length(parts) > 1 ? g_date_time_new_from_iso8601(parts[1], utc) : NULL;
  PolTime time = stamp != NULL ? g_date_time_to_unix(stamp) : pol_find_date(name);

  /* TIFF's own date is that of the file's making. */
  for (char **item = GDALGetMetadata(picture, NULL);
       time == POL_TIME_NONE && item != NULL && *item != NULL; item++)
    if (pol_matches(*item, "^[^=]*(start|acquisition)[^=]*=") && g_str_is_ascii(*item))
      time = pol_find_date(strchr(*item, '='));
  return time;
}

static gboolean
fill(PolAreas *areas, GDALDatasetH picture, GCancellable *cancellable, GError **error)
{
  guint wide = GDALGetRasterXSize(picture), high = GDALGetRasterYSize(picture);
  guint factor = (guint)ceil(sqrt((double)wide * high / MAX_PIXELS));
  guint width = (wide + factor - 1) / factor, height = (high + factor - 1) / factor;
  g_autoptr(PolPlacement) placement = NULL;
  guint32 *pixels;
  int tile_width, tile_height;

  GDALGetBlockSize(GDALGetRasterBand(picture, 1), &tile_width, &tile_height);
  if (!pol_check_grid_size(wide, high, POL_MAX_FILE_PIXELS, error) ||
      !pol_check_grid_size(tile_width, tile_height, 4 * (guint64)POL_MAX_RASTER_PIXELS, error))
    return FALSE;
  placement = pol_picture_place(picture, width, height, areas,
                                find_time(picture, pol_areas_get_name(areas)), error);
  GDALSetCacheMax64(CACHE_BYTES);
  pixels = placement != NULL ? read_pixels(picture, width, height, cancellable, error) : NULL;
  if (pixels == NULL)
    return FALSE;
  if (factor > 1) {
    g_autofree char *note =
        g_strdup_printf(_("It is drawn with one pixel in %u each way, to fit in memory."), factor);

    pol_areas_add_note(areas, note);
  }
  pol_image_attach(areas, placement, pixels);
  return TRUE;
}

PolAreas *
pol_picture_reader_read(const char *path, GCancellable *cancellable, GError **error)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  g_autofree char *name = g_filename_display_basename(path);
  g_autoptr(PolAreas) areas = pol_areas_new(POL_DATA_PICTURE, name, path);
  GDALDatasetH picture = open_picture(path);
  gboolean is_read = picture != NULL && GDALGetRasterCount(picture) > 0
                         ? fill(areas, picture, cancellable, error)
                         : pol_refuse(error, _("It is missing or damaged, or is no GeoTIFF. Only "
                                               "that says where on the Earth a picture lies."));

  g_clear_pointer(&picture, GDALClose);
  return is_read ? g_steal_pointer(&areas) : NULL;
}

/* NSIDC's flat binary files (NSIDC-0051 and 0081): a header of text fields, then a byte for each
 * pixel of the 25 km polar grid, top row first. */
#include <math.h>

#include "io/raster/pol-raster-formats.h"

#define HEADER_SIZE 300
#define FIELD_SIZE 6
#define FULL_COVER 250 /* higher values are flags */

enum {
  FIELD_COLUMNS = 1,
  FIELD_ROWS = 2,
  FIELD_FIRST_DAY = 11, /* of the year */
  FIELD_YEAR = 17,
  FIELD_SCALE = 20,
};

static int
get_field(GBytes *file, gsize field)
{
  const char *header = g_bytes_get_data(file, NULL);
  g_autofree char *text = g_strndup(header + field * FIELD_SIZE, FIELD_SIZE);

  return (int)g_ascii_strtoll(text, NULL, 10);
}

gboolean
pol_nsidc_binary_identify(GBytes *file)
{
  if (g_bytes_get_size(file) < HEADER_SIZE || get_field(file, FIELD_SCALE) != FULL_COVER)
    return FALSE;

  PolGeoreference size = {get_field(file, FIELD_COLUMNS), get_field(file, FIELD_ROWS)};

  return pol_georeference_fits_nsidc(&size, TRUE) || pol_georeference_fits_nsidc(&size, FALSE);
}

static gboolean
read_values(const PolRaster *raster, guint step, PolBlock block, float *values)
{
  const guint8 *pixels = (const guint8 *)g_bytes_get_data(raster->data, NULL) + HEADER_SIZE;

  for (gsize row = block.row; row < block.row + block.height; row++) {
    const guint8 *line = pixels + row * raster->georeference.width + block.column;

    for (guint i = 0; i < block.width; i++)
      *values++ = line[i] <= FULL_COVER ? (float)line[i] / FULL_COVER : NAN;
  }
  return TRUE;
}

GPtrArray *
pol_nsidc_binary_open(GBytes *file, GError **error)
{
  PolGeoreference georeference = {get_field(file, FIELD_COLUMNS), get_field(file, FIELD_ROWS)};

  if (g_bytes_get_size(file) != HEADER_SIZE + (gsize)georeference.width * georeference.height) {
    pol_refuse_as_damaged(error);
    return NULL;
  }
  pol_georeference_assume_nsidc(&georeference, TRUE);

  GPtrArray *rasters = pol_raster_array_new();
  PolRaster *raster = pol_raster_new(&(PolRaster){
      .format = POL_RASTER_NSIDC,
      .standard_name = (char *)"sea_ice_area_fraction",
      .unit = (char *)"1",
      .product = (char *)"NSIDC NASA Team",
      .georeference = georeference,
      .read = read_values,
      .data = g_bytes_ref(file),
      .free_data = (GDestroyNotify)g_bytes_unref,
  });
  PolTime time = pol_time_from_date(get_field(file, FIELD_YEAR), 1, 1);
  int day = get_field(file, FIELD_FIRST_DAY);

  if (time != POL_TIME_NONE && day >= 1 && day <= 366) {
    time += (PolTime)(day - 1) * POL_DAY_S;
    g_array_append_val(raster->times, time);
  }
  g_ptr_array_add(rasters, raster);
  return rasters;
}

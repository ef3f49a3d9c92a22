/* GRIB 1 and 2, through ecCodes, which is used with GDAL held because it has state of its own. */
#include <eccodes.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#include "io/pol-gdal.h"
#include "io/raster/pol-grib-fields.h"
#include "io/raster/pol-raster-formats.h"

#define MAX_HEADING_SIZE 512
#define MISSING 1e30

typedef enum {
  LEVEL_SURFACE,
  LEVEL_WIND,
} Level;

typedef struct {
  const char *variable;
  const char *standard_name;
  const char *along_grid; /* the standard name if a vector follows the grid's axes */
  const char *unit;
  Level level;
  int wmo_1;   /* its number in GRIB 1 */
  int ecmwf_1; /* table × 1000 + number, or 0 */
  PolGribCode wmo_2;
} Parameter;

static const Parameter parameters[] = {
    {"UGRD", "eastward_wind", "x_wind", "m/s", LEVEL_WIND, 33, 128165, {0, 2, 2}},
    {"VGRD", "northward_wind", "y_wind", "m/s", LEVEL_WIND, 34, 128166, {0, 2, 3}},
    {"HTSGW", "sea_surface_wave_significant_height", NULL, "m", 0, 100, 140229, {10, 0, 3}},
    {"UOGRD", "eastward_sea_water_velocity", "sea_water_x_velocity", "m/s", 0, 49, 0, {10, 1, 2}},
    {"VOGRD", "northward_sea_water_velocity", "sea_water_y_velocity", "m/s", 0, 50, 0, {10, 1, 3}},
    {"ICEC", "sea_ice_area_fraction", NULL, "1", 0, 91, 128031, {10, 2, 0}},
    {"ICETK", "sea_ice_thickness", NULL, "m", 0, 92, 0, {10, 2, 1}},
};

typedef codes_handle Handle;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Handle, codes_handle_delete)

static void
keep_quiet(const codes_context *context, int level, const char *message)
{
}

static Handle *
open_field(GBytes *field)
{
  codes_context_set_logging_proc(codes_context_get_default(), keep_quiet);
  return codes_handle_new_from_message(NULL, g_bytes_get_data(field, NULL),
                                       g_bytes_get_size(field));
}

/* −1 if it is missing. */
static long
get_long(const Handle *handle, const char *key)
{
  long value;

  return codes_get_long(handle, key, &value) == 0 && value != CODES_MISSING_LONG ? value : -1;
}

static double
get_double(const Handle *handle, const char *key)
{
  double value;

  return codes_get_double(handle, key, &value) == 0 ? value : NAN;
}

static char *
get_text(const Handle *handle, const char *key)
{
  char text[256];
  size_t length = sizeof text;

  return g_strdup(codes_get_string(handle, key, text, &length) == 0 ? text : "");
}

static gboolean
key_matches(const Handle *handle, const char *key, const char *pattern)
{
  g_autofree char *text = get_text(handle, key);

  return pol_matches(text, pattern);
}

gboolean
pol_grib_identify(GBytes *file)
{
  gsize size = MIN(g_bytes_get_size(file), MAX_HEADING_SIZE);

  return pol_grib_find_message(g_bytes_get_data(file, NULL), size, 0) + 8 <= size;
}

static const Parameter *
find_parameter_2(PolGribCode code)
{
  for (const Parameter *each = parameters; each < parameters + G_N_ELEMENTS(parameters); each++) {
    if (each->wmo_2.discipline == code.discipline && each->wmo_2.category == code.category &&
        each->wmo_2.number == code.number)
      return each;
  }
  return NULL;
}

static const Parameter *
find_parameter_1(const Handle *handle)
{
  long table = get_long(handle, "table2Version");
  long number = get_long(handle, "indicatorOfParameter");

  for (const Parameter *each = parameters; each < parameters + G_N_ELEMENTS(parameters); each++) {
    if (table < 128 ? number == each->wmo_1 : table * 1000 + number == each->ecmwf_1)
      return each;
  }
  return NULL;
}

/* Wave models and ECMWF's GRIB 1 put the 10 m wind at the surface. */
static gboolean
is_at_level(const Handle *handle, Level level)
{
  if (key_matches(handle, "typeOfLevel", "^(surface|meanSea)$"))
    return TRUE;
  if (key_matches(handle, "typeOfLevel", "^heightAbove(Ground|Sea)$"))
    return get_long(handle, "level") == (level == LEVEL_WIND ? 10 : 0);
  return level == LEVEL_SURFACE && key_matches(handle, "typeOfLevel", "^depthBelowSea$") &&
         get_long(handle, "level") <= 2;
}

static PolTime
get_time(const Handle *handle)
{
  int date = (int)get_long(handle, "validityDate");
  long clock = get_long(handle, "validityTime");
  PolTime day = pol_time_from_date(date / 10000, date / 100 % 100, date % 100);

  return day == POL_TIME_NONE || clock < 0 ? POL_TIME_NONE
                                           : day + clock / 100 * POL_HOUR_S + clock % 100 * 60;
}

/* The number of points in each row of a reduced grid. NULL for any other. */
static long *
get_row_lengths(const Handle *handle, gsize height)
{
  size_t n = 0;

  if (codes_get_size(handle, "pl", &n) != 0 || n != height)
    return NULL;

  g_autofree long *lengths = g_new0(long, height);

  return codes_get_long_array(handle, "pl", lengths, &n) == 0 ? g_steal_pointer(&lengths) : NULL;
}

/* From the corners, because some sailing services write the increments wrongly. */
static void
place_by_corners(const Handle *handle, PolGeoreference *georeference)
{
  double first_lat_deg = get_double(handle, "latitudeOfFirstGridPointInDegrees");
  double first_lon_deg = get_double(handle, "longitudeOfFirstGridPointInDegrees");
  double high_deg = get_double(handle, "latitudeOfLastGridPointInDegrees") - first_lat_deg;
  double sense = get_long(handle, "iScansNegatively") == 1 ? -1 : 1;
  double wide_deg =
      sense * (get_double(handle, "longitudeOfLastGridPointInDegrees") - first_lon_deg);
  double *t = georeference->transform;

  t[1] = sense * (wide_deg > 0 ? wide_deg : wide_deg + 360) / (georeference->width - 1);
  t[5] = high_deg / (georeference->height - 1);
  t[0] = first_lon_deg - t[1] / 2;
  t[3] = first_lat_deg - t[5] / 2;
  georeference->crs = g_strdup(POL_CRS_LAT_LON);
}

static gboolean
place_by_points(const Handle *handle, PolGeoreference *georeference)
{
  gsize n = (gsize)georeference->width * georeference->height;
  g_autofree double *numbers = g_new(double, 3 * n);

  if (codes_grib_get_data(handle, numbers, numbers + n, numbers + 2 * n) != 0)
    return FALSE;
  georeference->centres = g_new(PolPosition, n);
  for (gsize i = 0; i < n; i++)
    georeference->centres[i] = (PolPosition){numbers[i], numbers[n + i]};
  return TRUE;
}

static gboolean
refuse_grid(const Handle *handle, GError **error)
{
  g_autofree char *type = get_text(handle, "gridType");

  return pol_refuse(error,
                    _("Its grid, of the type “%s”, is laid out in a way that cannot be read. Ask "
                      "for a regular grid of latitude and longitude."),
                    type);
}

static gboolean
prepare(PolRaster *raster, GError **error)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  g_autoptr(Handle) handle = open_field(((GPtrArray *)raster->data)->pdata[0]);
  PolGeoreference *georeference = &raster->georeference;
  gboolean reduced = key_matches(handle, "gridType", "^reduced_(ll|gg)$");
  long width = reduced ? 2 : get_long(handle, "Ni");
  long height = get_long(handle, "Nj");

  if (width < 2 || height < 2 || get_long(handle, "jPointsAreConsecutive") == 1 ||
      get_long(handle, "alternativeRowScanning") == 1)
    return refuse_grid(handle, error);
  if (!pol_check_grid_size(width, height, POL_MAX_CENTRES * 2, error))
    return FALSE;

  g_autofree long *lengths = reduced ? get_row_lengths(handle, height) : NULL;
  long n_points = reduced ? 0 : width * height;

  for (long row = 0; lengths != NULL && row < height; row++) {
    width = MAX(width, lengths[row]);
    n_points += lengths[row];
  }
  if (!pol_check_grid_size(width, height, POL_MAX_CENTRES * 2, error))
    return FALSE;
  if (n_points != get_long(handle, "numberOfDataPoints"))
    return reduced ? refuse_grid(handle, error) : pol_refuse_as_damaged(error);
  pol_georeference_clear(georeference);
  *georeference = (PolGeoreference){width, height};
  if (!reduced && !key_matches(handle, "gridType", "^regular_(ll|gg)$"))
    return place_by_points(handle, georeference) || refuse_grid(handle, error);
  place_by_corners(handle, georeference);
  if (!reduced)
    return TRUE;
  pol_note(raster->notes, _("Its rows, which differ in length, were stretched to the longest."));
  return fabs(georeference->transform[1] * (double)(width + 1)) > 360 || refuse_grid(handle, error);
}

static gboolean
read_values(const PolRaster *raster, guint step, PolBlock block, float *values)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  g_autoptr(Handle) handle = open_field(((GPtrArray *)raster->data)->pdata[step]);
  gsize width = raster->georeference.width;
  gsize height = raster->georeference.height;
  g_autofree long *lengths = get_row_lengths(handle, height);
  size_t n = 0;

  if (codes_get_size(handle, "values", &n) != 0 || n > width * height ||
      get_long(handle, "numberOfValues") > (long)n)
    return FALSE;

  g_autofree double *points = g_new(double, n);

  if (codes_set_double(handle, "missingValue", MISSING) != 0 ||
      codes_get_double_array(handle, "values", points, &n) != 0)
    return FALSE;
  for (gsize row = 0, first = 0; row < block.row + block.height; row++) {
    gsize length = lengths != NULL ? (gsize)lengths[row] : width;

    if (length > n - first)
      return FALSE;
    for (gsize i = block.column; row >= block.row && i < block.column + block.width; i++) {
      double value =
          length > 0 ? points[first + (i * length + width / 2) / width % length] : MISSING;

      *values++ = value == MISSING ? NAN : (float)value;
    }
    first += length;
  }
  return TRUE;
}

static PolRaster *
describe(const Handle *handle, const Parameter *parameter)
{
  g_autofree char *centre = get_text(handle, "centreDescription");
  gboolean along_grid = parameter->along_grid != NULL &&
                        get_long(handle, "uvRelativeToGrid") == 1 &&
                        !key_matches(handle, "gridType", "^(regular|reduced)_");

  return pol_raster_new(&(PolRaster){
      .format = POL_RASTER_GRIB,
      .variable = (char *)parameter->variable,
      .standard_name = (char *)(along_grid ? parameter->along_grid : parameter->standard_name),
      .unit = (char *)parameter->unit,
      .product = centre,
      .prepare = prepare,
      .read = read_values,
      .data = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref),
      .free_data = (GDestroyNotify)g_ptr_array_unref,
  });
}

/* Of two fields for one time, as when a newer forecast is appended, the later stands. */
static void
add_step(PolRaster *raster, GBytes *field, PolTime time)
{
  GPtrArray *steps = raster->data;

  for (guint i = 0; i < steps->len; i++) {
    if (g_array_index(raster->times, PolTime, i) == time) {
      g_bytes_unref(steps->pdata[i]);
      steps->pdata[i] = g_bytes_ref(field);
      pol_note(raster->notes, _("Where it has several fields for one time, the last was read."));
      return;
    }
  }
  g_ptr_array_add(steps, g_bytes_ref(field));
  g_array_append_val(raster->times, time);
}

/* @known has the raster for each parameter and grid. */
static void
add_field(GPtrArray *rasters, GHashTable *known, GBytes *field, const Handle *handle,
          const Parameter *parameter)
{
  g_autofree char *grid = get_text(handle, "md5GridSection");
  g_autofree char *key = g_strconcat(parameter->variable, grid, NULL);
  PolRaster *raster = g_hash_table_lookup(known, key);

  if (raster == NULL) {
    guint n_grids = 1;

    raster = describe(handle, parameter);
    for (guint i = 0; i < rasters->len; i++)
      n_grids += g_str_has_prefix(((PolRaster *)rasters->pdata[i])->variable, parameter->variable);
    if (n_grids > 1) {
      g_free(raster->variable);
      raster->variable = g_strdup_printf("%s-%u", parameter->variable, n_grids);
    }
    g_ptr_array_add(rasters, raster);
    g_hash_table_insert(known, g_steal_pointer(&key), raster);
  }
  add_step(raster, field, get_time(handle));
}

GPtrArray *
pol_grib_open(GBytes *file, GError **error)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  g_autoptr(GPtrArray) fields = pol_grib_split(file);
  g_autoptr(GPtrArray) rasters = pol_raster_array_new();
  g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  gboolean whole = fields != NULL;

  for (guint i = 0; whole && i < fields->len; i++) {
    PolGribCode code;
    gboolean coded = pol_grib_get_code(fields->pdata[i], &code);

    /* Most of a forecast's hundreds of fields need not be opened. */
    if (coded && find_parameter_2(code) == NULL)
      continue;

    g_autoptr(Handle) handle = open_field(fields->pdata[i]);

    whole = handle != NULL;
    if (!whole)
      break;

    const Parameter *parameter = coded ? find_parameter_2(code) : find_parameter_1(handle);

    if (parameter != NULL && is_at_level(handle, parameter->level))
      add_field(rasters, known, fields->pdata[i], handle, parameter);
  }
  if (!whole) {
    pol_refuse_as_damaged(error);
    return NULL;
  }
  return g_steal_pointer(&rasters);
}

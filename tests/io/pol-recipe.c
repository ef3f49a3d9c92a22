#include "io/pol-recipe.h"

#include <eccodes.h>
#include <gdal.h>
#include <netcdf.h>
#include <ogr_srs_api.h>

#include "io/pol-gdal.h"
#include "io/raster/pol-raster.h"

#define MAX_DIMS 5
#define MAX_VALUES 100000
#define MAX_NUMBERS 16
#define SIDE 8
#define MAX_BANDS 4

/* ecCodes crashes on some names that it does not know. */
#define GRIB_KEYS                                                                                  \
  "(?-i)^(values|N[xy]|D[xy]InMetres|(LaD|LoV|Latin[12]|orientationOfTheGrid)InDegrees|"           \
  "discipline|"                                                                                    \
  "(latitude|longitude)Of(FirstGridPoint|LastGridPoint|SouthernPole)InDegrees|scanningMode|"       \
  "numberOfDataPoints|shapeOfTheEarth|projectionCentreFlag|resolutionAndComponentFlags|"           \
  "parameter(Category|Number)|table2Version|indicatorOfParameter|perturbationNumber|"              \
  "(grid|product)DefinitionTemplateNumber|typeOfEnsembleForecast|"                                 \
  "(type|scaleFactor|scaledValue)OfFirstFixedSurface)$"

/* Each line has a verb, and perhaps a rest. */
typedef void (*StepFunc)(const char *verb, const char *rest, gpointer data);

static void
follow(const char *recipe, StepFunc step, gpointer data)
{
  g_auto(GStrv) lines = g_strsplit(recipe, "\n", 100);

  for (char **line = lines; *line != NULL; line++) {
    g_auto(GStrv) parts = g_strsplit(*line, " ", 2);

    if (parts[0] != NULL)
      step(parts[0], parts[1] != NULL ? parts[1] : "", data);
  }
}

/* Returns how many there are, or 0 if @text has anything else. */
static guint
read_numbers(const char *text, double numbers[MAX_NUMBERS])
{
  guint n = 0;

  memset(numbers, 0, MAX_NUMBERS * sizeof *numbers);
  for (char *end; n < MAX_NUMBERS && *text != '\0'; text = end) {
    numbers[n++] = g_ascii_strtod(text, &end);
    if (end == text)
      return 0;
  }
  return n;
}

static void
add_variable(int file, const char *verb, const char *rest)
{
  g_auto(GStrv) sides = g_strsplit(rest, " = ", 2);
  g_auto(GStrv) words = g_strsplit(*rest != '\0' ? sides[0] : "", " ", MAX_DIMS + 1);
  const char *given = *rest != '\0' && sides[1] != NULL ? sides[1] : "";
  gboolean is_text = g_str_equal(verb, "text");
  int dims[MAX_DIMS], n_dims = 0, id;
  size_t lengths[MAX_DIMS], n = 1;
  double numbers[MAX_NUMBERS];
  guint n_numbers = MAX(1, read_numbers(given, numbers));

  if (words[0] == NULL)
    return;
  for (; words[n_dims + 1] != NULL; n *= lengths[n_dims++])
    if (nc_inq_dimid(file, words[n_dims + 1], &dims[n_dims]) != NC_NOERR ||
        nc_inq_dimlen(file, dims[n_dims], &lengths[n_dims]) != NC_NOERR)
      return;
  if (n > MAX_VALUES || (is_text && strlen(given) < n) ||
      nc_def_var(file, words[0], is_text ? NC_CHAR : NC_DOUBLE, n_dims, dims, &id) != NC_NOERR)
    return;

  g_autofree double *values = g_new(double, n);

  for (size_t i = 0; i < n; i++) {
    values[i] = numbers[*verb == 'l' ? i % n_numbers : 0];
    for (size_t k = 1, left = i; *verb == 'v' && k <= (size_t)n_dims; left /= lengths[n_dims - k++])
      values[i] += numbers[k] * (double)(left % lengths[n_dims - k]);
  }
  if (is_text)
    nc_put_var_text(file, id, given);
  else
    nc_put_var_double(file, id, values);
}

static void
add_attribute(int file, char **words)
{
  double numbers[MAX_NUMBERS];
  guint n = g_str_equal(words[1], "units") ? 0 : read_numbers(words[2], numbers);
  int id = NC_GLOBAL;

  /* The library keeps names that begin so for itself. */
  if (*words[1] == '_' ||
      (!g_str_equal(words[0], "-") && nc_inq_varid(file, words[0], &id) != NC_NOERR))
    return;
  if (n > 0)
    nc_put_att_double(file, id, words[1], NC_DOUBLE, n, numbers);
  else
    nc_put_att_text(file, id, words[1], strlen(words[2]), words[2]);
}

static void
step_netcdf(const char *verb, const char *rest, gpointer data)
{
  g_auto(GStrv) words = g_strsplit(rest, " ", 3);
  int *file = data, id;
  guint64 length;

  if (!g_str_is_ascii(rest) && !g_str_equal(verb, "att"))
    return;
  if (g_str_equal(verb, "dim") && g_strv_length(words) == 2 &&
      g_ascii_string_to_unsigned(words[1], 10, 1, 400, &length, NULL))
    nc_def_dim(*file, words[0], length, &id);
  else if (g_strv_contains((const char *[]){"var", "list", "text", NULL}, verb))
    add_variable(*file, verb, rest);
  else if (g_str_equal(verb, "att") && g_strv_length(words) == 3 && g_str_is_ascii(words[0]) &&
           g_str_is_ascii(words[1]))
    add_attribute(*file, words);
  else if (g_str_equal(verb, "group") && nc_def_grp(*file, rest, &id) == NC_NOERR)
    *file = id;
}

void
pol_recipe_write_netcdf(const char *path, const char *recipe)
{
  int file, group;

  g_assert_cmpint(nc_create(path, NC_NETCDF4, &file), ==, NC_NOERR);
  group = file;
  follow(recipe, step_netcdf, &group);
  nc_close(file);
}

typedef struct {
  GDALDatasetH dataset;
  int n_bands; /* so far */
} Tiff;

static void
count_band(const char *verb, const char *rest, gpointer data)
{
  *(int *)data += g_str_equal(verb, "band");
}

static void
step_band(GDALRasterBandH band, const char *verb, const char *rest)
{
  double numbers[MAX_NUMBERS], values[SIDE * SIDE];

  read_numbers(rest, numbers);
  if (g_str_equal(verb, "band")) {
    for (int i = 0; i < SIDE * SIDE; i++)
      values[i] = numbers[0] + i * numbers[1];
    g_assert_cmpint(
        GDALRasterIO(band, GF_Write, 0, 0, SIDE, SIDE, values, SIDE, SIDE, GDT_Float64, 0, 0), ==,
        CE_None);
  } else if (g_str_equal(verb, "name")) {
    GDALSetDescription(band, rest);
  } else if (g_str_equal(verb, "unit")) {
    GDALSetRasterUnitType(band, rest);
  } else if (g_str_equal(verb, "blank")) {
    GDALSetRasterNoDataValue(band, numbers[0]);
  } else if (g_str_equal(verb, "scale")) {
    GDALSetRasterScale(band, numbers[0]);
    GDALSetRasterOffset(band, numbers[1]);
  }
}

static void
step_geotiff(const char *verb, const char *rest, gpointer data)
{
  Tiff *tiff = data;
  g_auto(GStrv) words = g_strsplit(rest, " ", 2);
  double numbers[MAX_NUMBERS];
  GDALRasterBandH band;

  tiff->n_bands += g_str_equal(verb, "band") && tiff->n_bands < MAX_BANDS;
  band = tiff->n_bands > 0 ? GDALGetRasterBand(tiff->dataset, tiff->n_bands) : NULL;
  if (g_str_equal(verb, "crs") && pol_crs_is_known(rest))
    GDALSetProjection(tiff->dataset, rest);
  else if (g_str_equal(verb, "transform") && read_numbers(rest, numbers) > 0)
    GDALSetGeoTransform(tiff->dataset, numbers);
  else if (g_str_equal(verb, "item") && g_strv_length(words) == 2)
    GDALSetMetadataItem(band != NULL ? band : tiff->dataset, words[0], words[1], NULL);
  else if (band != NULL)
    step_band(band, verb, rest);
}

void
pol_recipe_write_geotiff(const char *path, const char *recipe)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  const char *options[] = {"PHOTOMETRIC=MINISBLACK", NULL};
  int n_bands = 0;
  Tiff tiff = {0};

  follow(recipe, count_band, &n_bands);
  tiff.dataset = GDALCreate(GDALGetDriverByName("GTiff"), path, SIDE, SIDE,
                            CLAMP(n_bands, 1, MAX_BANDS), GDT_Float32, (char **)options);
  follow(recipe, step_geotiff, &tiff);
  GDALClose(tiff.dataset);
}

typedef struct {
  GString *file;
  codes_handle *field; /* or NULL */
} Grib;

static void
end_field(Grib *grib, const double *numbers)
{
  size_t n = (size_t)numbers[0], size;
  g_autofree double *values = g_new(double, n);
  const void *message;

  for (size_t i = 0; i < n; i++)
    values[i] = numbers[1] + (double)i * numbers[2];
  codes_set_long(grib->field, "bitsPerValue", 16);
  if (codes_set_double_array(grib->field, "values", values, n) == 0 &&
      codes_get_message(grib->field, &message, &size) == 0)
    g_string_append_len(grib->file, message, (gssize)size);
  g_clear_pointer(&grib->field, codes_handle_delete);
}

static void
step_grib(const char *verb, const char *rest, gpointer data)
{
  static const char *const samples[] = {"GRIB1",
                                        "GRIB2",
                                        "polar_stereographic_sfc_grib1",
                                        "polar_stereographic_sfc_grib2",
                                        "rotated_ll_sfc_grib1",
                                        "rotated_ll_sfc_grib2",
                                        NULL};
  Grib *grib = data;
  double numbers[MAX_NUMBERS];
  guint n = read_numbers(rest, numbers);

  for (guint i = 0; i < n; i++)
    if (!(ABS(numbers[i]) < G_MAXINT))
      return;
  if (g_str_equal(verb, "sample") && grib->field == NULL && g_strv_contains(samples, rest))
    grib->field = codes_grib_handle_new_from_samples(NULL, rest);
  else if (grib->field == NULL || n == 0 || !pol_matches(verb, GRIB_KEYS))
    return;
  else if (g_str_equal(verb, "values") && numbers[0] >= 1 && numbers[0] <= MAX_VALUES)
    end_field(grib, numbers);
  else if (strchr(rest, '.') != NULL)
    codes_set_double(grib->field, verb, numbers[0]);
  else
    codes_set_long(grib->field, verb, (long)numbers[0]);
}

void
pol_recipe_write_grib(const char *path, const char *recipe)
{
  g_autoptr(GString) file = g_string_new(NULL);
  Grib grib = {file};

  follow(recipe, step_grib, &grib);
  g_clear_pointer(&grib.field, codes_handle_delete);
  g_assert_true(g_file_set_contents(path, file->str, (gssize)file->len, NULL));
}

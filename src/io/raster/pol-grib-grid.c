/* Where a GRIB field's points lie. Projected grids are placed with PROJ from their definition,
 * since ecCodes' own points are wrong for some scanning orders, ellipsoids and southern grids. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "io/raster/pol-grib-private.h"

#define SOUTH_POLE_FLAG 128

long
pol_grib_get_long(const PolGribField *field, const char *key)
{
  long value;

  return codes_get_long(field, key, &value) == 0 && value != CODES_MISSING_LONG ? value : -1;
}

double
pol_grib_get_double(const PolGribField *field, const char *key)
{
  double value;

  return codes_get_double(field, key, &value) == 0 ? value : NAN;
}

char *
pol_grib_get_text(const PolGribField *field, const char *key)
{
  char text[256];
  size_t length = sizeof text;

  return g_strdup(codes_get_string(field, key, text, &length) == 0 ? text : "");
}

gboolean
pol_grib_key_matches(const PolGribField *field, const char *key, const char *pattern)
{
  g_autofree char *text = pol_grib_get_text(field, key);

  return pol_matches(text, pattern);
}

/* The number of points in each row of a reduced grid. NULL for any other. */
static long *
get_row_lengths(const PolGribField *field, gsize height)
{
  size_t n = 0;

  if (codes_get_size(field, "pl", &n) != 0 || n != height)
    return NULL;

  g_autofree long *lengths = g_new0(long, height);

  return codes_get_long_array(field, "pl", lengths, &n) == 0 ? g_steal_pointer(&lengths) : NULL;
}

/* The size of a step, from the first and the last of @n points. Where lines turn back, the last
 * point may lie beside the first, and the increment has to be believed. */
static double
find_step_deg(const PolGribField *field, double span_deg, guint n, const char *increment)
{
  return span_deg == 0 && pol_grib_get_long(field, "alternativeRowScanning") == 1
             ? pol_grib_get_double(field, increment)
             : (span_deg > 0 ? span_deg : span_deg + 360) / (n - 1);
}

/* From the corners, because some sailing services write the increments wrongly. */
static void
place_by_corners(const PolGribField *field, PolGeoreference *georeference)
{
  double first_lat_deg = pol_grib_get_double(field, "latitudeOfFirstGridPointInDegrees");
  double first_lon_deg = pol_grib_get_double(field, "longitudeOfFirstGridPointInDegrees");
  double high_deg = pol_grib_get_double(field, "latitudeOfLastGridPointInDegrees") - first_lat_deg;
  double sense = pol_grib_get_long(field, "iScansNegatively") == 1 ? -1 : 1;
  double wide_deg =
      sense * (pol_grib_get_double(field, "longitudeOfLastGridPointInDegrees") - first_lon_deg);
  gboolean northward =
      high_deg != 0 ? high_deg > 0 : pol_grib_get_long(field, "jScansPositively") == 1;
  double *t = georeference->transform;

  t[1] =
      sense * find_step_deg(field, wide_deg, georeference->width, "iDirectionIncrementInDegrees");
  t[5] = (northward ? 1 : -1) *
         find_step_deg(field, fabs(high_deg), georeference->height, "jDirectionIncrementInDegrees");
  t[0] = first_lon_deg - t[1] / 2;
  t[3] = first_lat_deg - t[5] / 2;
  georeference->crs = g_strdup(POL_CRS_LAT_LON);
}

static gboolean
refuse_grid(const PolGribField *field, GError **error)
{
  g_autofree char *type = pol_grib_get_text(field, "gridType");

  return pol_refuse(error,
                    _("Its grid, of the type “%s”, is laid out in a way that cannot be read. Ask "
                      "for a regular grid of latitude and longitude."),
                    type);
}

/* How the points follow one another, besides the directions of the first row and column. */
typedef struct {
  gboolean by_columns;
  gboolean turns_back; /* every other line runs the other way */
} Scanning;

static Scanning
get_scanning(const PolGribField *field)
{
  return (Scanning){pol_grib_get_long(field, "jPointsAreConsecutive") == 1,
                    pol_grib_get_long(field, "alternativeRowScanning") == 1};
}

static gsize
find_point(Scanning scanning, const PolGeoreference *georeference, gsize column, gsize row)
{
  gsize length = scanning.by_columns ? georeference->height : georeference->width;
  gsize line = scanning.by_columns ? column : row, along = scanning.by_columns ? row : column;

  return line * length + (scanning.turns_back && line % 2 == 1 ? length - 1 - along : along);
}

gboolean
pol_grib_arrange(const PolGribField *field, const PolGeoreference *georeference,
                 const double *points, gsize n, PolBlock block, float *values)
{
  g_autofree long *lengths = get_row_lengths(field, georeference->height);
  Scanning scanning = get_scanning(field);
  gsize width = georeference->width;

  for (gsize row = 0, first = 0; row < block.row + block.height; row++) {
    gsize length = lengths != NULL ? (gsize)lengths[row] : width;

    if (length > n - first || (lengths == NULL && n != width * georeference->height))
      return FALSE;
    for (gsize i = block.column; row >= block.row && i < block.column + block.width; i++) {
      if (lengths == NULL)
        *values++ = (float)points[find_point(scanning, georeference, i, row)];
      else
        *values++ =
            length > 0 ? (float)points[first + (i * length + width / 2) / width % length] : NAN;
    }
    first += length;
  }
  return TRUE;
}

static double
get_scaled(const PolGribField *field, const char *name)
{
  g_autofree char *value = g_strconcat("scaledValueOf", name, NULL);
  g_autofree char *factor = g_strconcat("scaleFactorOf", name, NULL);

  return (double)pol_grib_get_long(field, value) /
         pow(10, (double)MAX(pol_grib_get_long(field, factor), 0));
}

/* By code table 3.2. GRIB 1 has only the first sphere and the first ellipsoid. */
static void
append_earth(GString *crs, const PolGribField *field)
{
  static const double axes_m[][2] = {
      [0] = {6367470, 6367470},        [2] = {6378160, 6356775}, [4] = {6378137, 6356752.314},
      [5] = {6378137, 6356752.314245}, [6] = {6371229, 6371229}, [8] = {6371200, 6371200},
      [9] = {6377563.396, 6356256.909}};
  long shape = pol_grib_get_long(field, "edition") == 1
                   ? 2L * (pol_grib_get_long(field, "earthIsOblate") == 1)
                   : pol_grib_get_long(field, "shapeOfTheEarth");
  const double *known = axes_m[shape >= 0 && shape < (long)G_N_ELEMENTS(axes_m) ? shape : 6];
  double a = shape == 1 ? get_scaled(field, "RadiusOfSphericalEarth") : known[0];
  double b = shape == 1 ? a : known[1];

  if (shape == 3 || shape == 7) {
    a = get_scaled(field, "EarthMajorAxis");
    b = get_scaled(field, "EarthMinorAxis");
  }
  /* Writers mistake metres and kilometres, or leave the size out. */
  pol_crs_append(crs, "a", a > 1e6 ? a : a > 1e3 ? a * 1000 : axes_m[6][0]);
  pol_crs_append(crs, "b", b > 1e6 ? b : b > 1e3 ? b * 1000 : axes_m[6][0]);
}

static void
append_key(GString *crs, const char *parameter, const PolGribField *field, const char *key)
{
  pol_crs_append(crs, parameter, pol_grib_get_double(field, key));
}

static void
spell_polar(GString *crs, const PolGribField *field)
{
  double true_deg =
      pol_grib_get_long(field, "edition") == 1 ? 60 : pol_grib_get_double(field, "LaDInDegrees");
  gboolean south =
      pol_grib_get_long(field, "projectionCentreFlag") & SOUTH_POLE_FLAG || true_deg < 0;

  g_string_append(crs, south ? "+proj=stere +lat_0=-90" : "+proj=stere +lat_0=90");
  pol_crs_append(crs, "lat_ts", south ? -fabs(true_deg) : true_deg);
  append_key(crs, "lon_0", field, "orientationOfTheGridInDegrees");
}

static void
spell_conic(GString *crs, const PolGribField *field)
{
  g_string_append(crs,
                  pol_grib_key_matches(field, "gridType", "albers") ? "+proj=aea" : "+proj=lcc");
  append_key(crs, "lat_0", field, "Latin1InDegrees");
  append_key(crs, "lat_1", field, "Latin1InDegrees");
  append_key(crs, "lat_2", field, "Latin2InDegrees");
  append_key(crs, "lon_0", field, "LoVInDegrees");
}

static void
spell_mercator(GString *crs, const PolGribField *field)
{
  g_auto(PolGeoreference) corners = {2, 2};

  place_by_corners(field, &corners);
  g_string_append(crs, "+proj=merc");
  append_key(crs, "lat_ts", field, "LaDInDegrees");
  pol_crs_append(crs, "lon_0", corners.transform[0] + corners.transform[1]);
}

static void
spell_equal_area(GString *crs, const PolGribField *field)
{
  g_string_append(crs, "+proj=laea");
  append_key(crs, "lat_0", field, "standardParallelInDegrees");
  append_key(crs, "lon_0", field, "centralLongitudeInDegrees");
}

typedef struct {
  const char *type;
  void (*spell)(GString *crs, const PolGribField *field);
  const char *steps[2]; /* the keys of the distances between columns, and between rows */
} Projection;

static const Projection projections[] = {
    {"^polar_stereographic$", spell_polar, {"DxInMetres", "DyInMetres"}},
    {"^(lambert|albers)$", spell_conic, {"DxInMetres", "DyInMetres"}},
    {"^mercator$", spell_mercator, {"DiInMetres", "DjInMetres"}},
    {"^lambert_azimuthal_equal_area$",
     spell_equal_area,
     {"xDirectionGridLengthInMetres", "yDirectionGridLengthInMetres"}},
};

static gboolean
place_projected(const PolGribField *field, const Projection *projection,
                PolGeoreference *georeference)
{
  GString *crs = g_string_new(NULL);
  PolPosition first = {pol_grib_get_double(field, "latitudeOfFirstGridPointInDegrees"),
                       pol_grib_get_double(field, "longitudeOfFirstGridPointInDegrees")};
  double *t = georeference->transform;

  projection->spell(crs, field);
  append_earth(crs, field);
  georeference->crs = g_string_free(crs, FALSE);
  t[1] = copysign(pol_grib_get_double(field, projection->steps[0]),
                  pol_grib_get_long(field, "iScansNegatively") == 1 ? -1 : 1);
  t[5] = copysign(pol_grib_get_double(field, projection->steps[1]),
                  pol_grib_get_long(field, "jScansPositively") == 1 ? 1 : -1);
  if (!(fabs(t[1] * t[5]) > 0) || !pol_crs_project(georeference->crs, first, &t[0], &t[3]))
    return FALSE;
  t[0] -= t[1] / 2;
  t[3] -= t[5] / 2;
  return TRUE;
}

static void
place_rotated(const PolGribField *field, PolGeoreference *georeference)
{
  double angle_deg = pol_grib_get_double(field, "angleOfRotationInDegrees");

  place_by_corners(field, georeference);
  pol_georeference_rotate(
      georeference,
      (PolPosition){-pol_grib_get_double(field, "latitudeOfSouthernPoleInDegrees"),
                    pol_grib_get_double(field, "longitudeOfSouthernPoleInDegrees") - 180},
      isnan(angle_deg) ? 0 : -angle_deg);
}

/* For any other grid, which ecCodes is trusted with only in the plainest order. */
static gboolean
place_by_points(const PolGribField *field, PolGeoreference *georeference)
{
  gsize n = (gsize)georeference->width * georeference->height;
  g_autofree double *numbers = g_new(double, 3 * n);

  if (get_scanning(field).by_columns || get_scanning(field).turns_back ||
      codes_grib_get_data(field, numbers, numbers + n, numbers + 2 * n) != 0)
    return FALSE;
  georeference->centres = g_new(PolPosition, n);
  for (gsize i = 0; i < n; i++)
    georeference->centres[i] = (PolPosition){numbers[i], numbers[n + i]};
  return TRUE;
}

static gboolean
place_rectangular(const PolGribField *field, PolGeoreference *georeference)
{
  for (gsize i = 0; i < G_N_ELEMENTS(projections); i++)
    if (pol_grib_key_matches(field, "gridType", projections[i].type))
      return place_projected(field, &projections[i], georeference);
  if (pol_grib_key_matches(field, "gridType", "^rotated_ll$"))
    place_rotated(field, georeference);
  else if (pol_grib_key_matches(field, "gridType", "^regular_(ll|gg)$"))
    place_by_corners(field, georeference);
  return georeference->crs != NULL || place_by_points(field, georeference);
}

gboolean
pol_grib_place(const PolGribField *field, PolRaster *raster, GError **error)
{
  PolGeoreference *georeference = &raster->georeference;
  gboolean reduced = pol_grib_key_matches(field, "gridType", "^reduced_(ll|gg)$");
  long width = reduced ? 2 : MAX(pol_grib_get_long(field, "Ni"), pol_grib_get_long(field, "Nx"));
  long height = MAX(pol_grib_get_long(field, "Nj"), pol_grib_get_long(field, "Ny"));

  if (width < 2 || height < 2 ||
      (reduced && (get_scanning(field).by_columns || get_scanning(field).turns_back)))
    return refuse_grid(field, error);
  if (!pol_check_grid_size(width, height, POL_MAX_CENTRES * 2, error))
    return FALSE;

  g_autofree long *lengths = reduced ? get_row_lengths(field, height) : NULL;
  long n_points = reduced ? 0 : width * height;

  for (long row = 0; lengths != NULL && row < height; row++) {
    width = MAX(width, lengths[row]);
    n_points += lengths[row];
  }
  if (!pol_check_grid_size(width, height, POL_MAX_CENTRES * 2, error))
    return FALSE;
  if (n_points != pol_grib_get_long(field, "numberOfDataPoints"))
    return reduced ? refuse_grid(field, error) : pol_refuse_as_damaged(error);
  pol_georeference_clear(georeference);
  *georeference = (PolGeoreference){width, height};
  if (!reduced)
    return place_rectangular(field, georeference) || refuse_grid(field, error);
  place_by_corners(field, georeference);
  pol_note(raster->notes, _("Its rows, which differ in length, were stretched to the longest."));
  return fabs(georeference->transform[1] * (double)(width + 1)) > 360 || refuse_grid(field, error);
}

/* Where a NetCDF variable lies, by the CF conventions and the products' habits. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-units.h"
#include "io/raster/pol-netcdf-private.h"

/* In pixels. Single precision leaves a hundredth on the axes of a 15″ grid. */
#define MAX_UNEVENNESS 0.05
#define MAX_DISAGREEMENT 0.25

typedef struct {
  PolNcVariable variable;
  int dims[2]; /* y and x */
  PolGeoreference *georeference;
} Grid;

static gboolean
is_latitude(PolNcVariable variable)
{
  return !pol_nc_text_matches(variable, "standard_name", "^grid_|^projection_") &&
         (pol_nc_text_matches(variable, "units", "^degrees?[_ ]?n(orth)?$") ||
          pol_nc_text_matches(variable, "standard_name", "^latitude$") ||
          pol_nc_text_matches(variable, "long_name", "^latitude$") ||
          pol_nc_name_matches(variable, "^(nav_)?lat(itude)?$"));
}

static gboolean
is_longitude(PolNcVariable variable)
{
  return !pol_nc_text_matches(variable, "standard_name", "^grid_|^projection_") &&
         (pol_nc_text_matches(variable, "units", "^degrees?[_ ]?e(ast)?$") ||
          pol_nc_text_matches(variable, "standard_name", "^longitude$") ||
          pol_nc_text_matches(variable, "long_name", "^longitude$") ||
          pol_nc_name_matches(variable, "^(nav_)?lon(gitude)?$"));
}

static gboolean
is_y(PolNcVariable variable)
{
  return pol_nc_text_matches(variable, "standard_name", "^projection_y") ||
         pol_nc_text_matches(variable, "axis", "^y$") ||
         pol_nc_name_matches(variable, "^y(c|grid)?$");
}

static gboolean
is_x(PolNcVariable variable)
{
  return pol_nc_text_matches(variable, "standard_name", "^projection_x") ||
         pol_nc_text_matches(variable, "axis", "^x$") ||
         pol_nc_name_matches(variable, "^x(c|grid)?$");
}

gboolean
pol_nc_runs_north(PolNcVariable variable, int dim)
{
  return pol_nc_find_coordinate(variable, &dim, 1, is_latitude).id != POL_NC_NONE ||
         pol_nc_find_coordinate(variable, &dim, 1, is_y).id != POL_NC_NONE;
}

/* FALSE unless the @n centres are evenly spaced. */
static gboolean
fit_axis(const double *centres, guint n, double unit, double *edge, double *step)
{
  if (n < 2)
    return FALSE;

  double spacing = (centres[n - 1] - centres[0]) / (n - 1);

  for (guint i = 0; i < n; i++) {
    if (!(fabs(centres[i] - centres[0] - i * spacing) < MAX_UNEVENNESS * fabs(spacing)))
      return FALSE;
  }
  *edge = (centres[0] - spacing / 2) * unit;
  *step = spacing * unit;
  return TRUE;
}

static gboolean
fit_axes(PolGeoreference *georeference, const double *x, const double *y, double unit)
{
  double t[6] = {0};

  if (!fit_axis(x, georeference->width, unit, &t[0], &t[1]) ||
      !fit_axis(y, georeference->height, unit, &t[3], &t[5]))
    return FALSE;
  memcpy(georeference->transform, t, sizeof t);
  return TRUE;
}

static double *
read_axis(const Grid *grid, int axis, PolNcTest test)
{
  PolNcVariable found = pol_nc_find_coordinate(grid->variable, &grid->dims[axis], 1, test);

  return pol_nc_read_all(found, pol_nc_get_length(found.file, grid->dims[axis]));
}

/* Leaves the georeference as it is if there are no such axes. */
static gboolean
use_graticule(const Grid *grid, GError **error)
{
  PolGeoreference *georeference = grid->georeference;
  g_autofree double *lats = read_axis(grid, 0, is_latitude);
  g_autofree double *lons = read_axis(grid, 1, is_longitude);

  if (lats == NULL || lons == NULL)
    return TRUE;
  for (guint i = 1; i < georeference->width; i++)
    lons[i] -= 360 * round((lons[i] - lons[i - 1]) / 360);
  if (fit_axes(georeference, lons, lats, 1)) {
    georeference->crs = g_strdup(POL_CRS_LAT_LON);
    return TRUE;
  }
  if (!pol_check_grid_size(georeference->width, georeference->height, POL_MAX_CENTRES, error))
    return FALSE;
  georeference->centres = g_new(PolPosition, (gsize)georeference->width * georeference->height);
  for (gsize row = 0; row < georeference->height; row++) {
    for (gsize i = 0; i < georeference->width; i++)
      georeference->centres[row * georeference->width + i] = (PolPosition){lats[row], lons[i]};
  }
  return TRUE;
}

static void
append_parameter(GString *text, const char *key, double value)
{
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  if (!isnan(value))
    g_string_append_printf(text, " +%s=%s", key, g_ascii_dtostr(number, sizeof number, value));
}

/* A PROJ string for the projections of polar products, or NULL. */
static char *
spell_mapping(PolNcVariable mapping)
{
  static const char *const parameters[][2] = {
      {"latitude_of_projection_origin", "lat_0"},
      {"standard_parallel", "lat_ts"},
      {"scale_factor_at_projection_origin", "k_0"},
      {"earth_radius", "R"},
      {"semi_major_axis", "a"},
      {"semi_minor_axis", "b"},
  };
  gboolean polar = pol_nc_text_matches(mapping, "grid_mapping_name", "^polar_stereographic$");
  double lon_deg = pol_nc_get_number(mapping, polar ? "straight_vertical_longitude_from_pole"
                                                    : "longitude_of_projection_origin");
  double inverse_flattening = pol_nc_get_number(mapping, "inverse_flattening");

  if (isnan(lon_deg + pol_nc_get_number(mapping, "latitude_of_projection_origin")) ||
      (!polar && !pol_nc_text_matches(mapping, "grid_mapping_name", "^lambert_azimuthal")))
    return NULL;

  GString *text = g_string_new(polar ? "+proj=stere" : "+proj=laea");

  append_parameter(text, "lon_0", lon_deg);
  for (guint i = 0; i < G_N_ELEMENTS(parameters); i++)
    append_parameter(text, parameters[i][1], pol_nc_get_number(mapping, parameters[i][0]));
  if (strstr(text->str, "+a=") != NULL && inverse_flattening > 0)
    append_parameter(text, "rf", inverse_flattening);
  if (!pol_matches(text->str, "\\+[aR]="))
    g_string_append(text, " +ellps=WGS84");
  return g_string_free(text, FALSE);
}

/* A definition in full comes first, since some products give the parameters wrongly. */
static char *
find_crs(const Grid *grid, double unit_m)
{
  static const char *const attributes[] = {"crs_wkt",      "spatial_ref", "proj4text",
                                           "proj4_string", "proj4string", "proj4",
                                           "proj4_params", "epsg_code",   "esri_pe_string"};
  g_autofree char *name = pol_nc_get_text(grid->variable, "grid_mapping");
  PolNcVariable mapping = pol_nc_find(grid->variable.file, name);
  PolNcVariable owners[] = {mapping, grid->variable, {mapping.file, NC_GLOBAL}};

  for (guint i = 0; i < G_N_ELEMENTS(owners); i++) {
    for (guint j = 0; j < G_N_ELEMENTS(attributes); j++) {
      g_autofree char *text = pol_nc_get_text(owners[i], attributes[j]);

      if (pol_crs_is_known(text))
        return g_steal_pointer(&text);
    }
  }

  g_autofree char *spelt = spell_mapping(mapping);

  if (spelt == NULL)
    return NULL;

  GString *text = g_string_new(spelt);

  append_parameter(text, "x_0", pol_nc_get_number(mapping, "false_easting") * unit_m);
  append_parameter(text, "y_0", pol_nc_get_number(mapping, "false_northing") * unit_m);
  return g_string_free(text, FALSE);
}

/* 0 if the axis names no unit, and NaN if it is not one of length. */
static double
get_axis_unit_m(PolNcVariable axis)
{
  g_autofree char *text = pol_nc_get_text(axis, "units");
  char *unit;
  double count = g_ascii_strtod(text, &unit);

  if (*text == '\0')
    return 0;
  if (unit == text)
    count = 1;
  if (pol_matches(unit, "^ *(km|kilomet(er|re)s?)$"))
    return count * 1000;
  return pol_matches(unit, "^ *(m|met(er|re)s?)$") ? count : NAN;
}

static void
use_projection(const Grid *grid)
{
  double unit_m = get_axis_unit_m(pol_nc_find_coordinate(grid->variable, &grid->dims[1], 1, is_x));
  double unit = unit_m == 0 ? 1 : unit_m;
  g_autofree double *y = read_axis(grid, 0, is_y);
  g_autofree double *x = read_axis(grid, 1, is_x);

  if (x != NULL && y != NULL && !isnan(unit) && fit_axes(grid->georeference, x, y, unit)) {
    grid->georeference->crs = find_crs(grid, unit);
    grid->georeference->in_metres = unit_m != 0;
  }
}

/* Whether the projection puts some pixels where the file's latitudes and longitudes do. */
static gboolean
agrees(const PolGeoreference *georeference, const double *lats, const double *lons)
{
  for (guint i = 0; i < 4; i++) {
    guint column = georeference->width * (1 + 2 * (i % 2)) / 4;
    guint row = georeference->height * (1 + 2 * (i / 2)) / 4;
    gsize pixel = (gsize)row * georeference->width + column;
    PolGridPoint point = {column + 0.5, row + 0.5};
    PolPosition at;

    pol_georeference_locate(georeference, &point, &at, 1);

    double apart_deg = hypot(at.lat_deg - lats[pixel], pol_wrap_lon(at.lon_deg - lons[pixel]) *
                                                           cos(at.lat_deg * POL_DEGREE_RAD));

    if (fabs(lats[pixel]) <= 90 && !(apart_deg * POL_DEGREE_RAD * POL_WGS84_RADIUS_M <
                                     MAX_DISAGREEMENT * fabs(georeference->transform[1])))
      return FALSE;
  }
  return TRUE;
}

/* Each pixel's own latitude and longitude, unless a projection says the same. */
static gboolean
use_centres(const Grid *grid, GString *notes, GError **error)
{
  PolGeoreference *georeference = grid->georeference;
  PolNcVariable lat = pol_nc_find_coordinate(grid->variable, grid->dims, 2, is_latitude);
  PolNcVariable lon = pol_nc_find_coordinate(grid->variable, grid->dims, 2, is_longitude);
  gsize n = (gsize)georeference->width * georeference->height;

  if (lat.id == POL_NC_NONE || lon.id == POL_NC_NONE ||
      (georeference->crs != NULL && n > POL_MAX_CENTRES))
    return TRUE;
  if (!pol_check_grid_size(georeference->width, georeference->height, POL_MAX_CENTRES, error))
    return FALSE;

  g_autofree double *lats = pol_nc_read_all(lat, n);
  g_autofree double *lons = pol_nc_read_all(lon, n);

  if (lats == NULL || lons == NULL)
    return pol_refuse_as_damaged(error);
  if (georeference->crs != NULL && agrees(georeference, lats, lons))
    return TRUE;
  if (georeference->crs != NULL)
    pol_note(notes, _("Its projection disagrees with its latitudes and longitudes, which were "
                      "believed."));
  g_clear_pointer(&georeference->crs, g_free);
  georeference->centres = g_new(PolPosition, n);
  for (gsize i = 0; i < n; i++)
    georeference->centres[i] = (PolPosition){lats[i], lons[i]};
  return TRUE;
}

gboolean
pol_nc_georeference(PolNcVariable variable, int y_dim, int x_dim, PolRaster *raster, GError **error)
{
  Grid grid = {variable, {y_dim, x_dim}, &raster->georeference};
  g_autofree char *mapping = pol_nc_get_text(variable, "grid_mapping");

  /* The axes of a rotated pole's grid may pass for latitude and longitude. */
  if (!pol_nc_text_matches(pol_nc_find(variable.file, mapping), "grid_mapping_name", "rotated") &&
      !use_graticule(&grid, error))
    return FALSE;
  if (pol_georeference_is_given(grid.georeference))
    return TRUE;
  use_projection(&grid);
  return use_centres(&grid, raster->notes, error);
}

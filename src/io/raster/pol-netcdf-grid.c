/* Where a NetCDF variable lies, by the CF conventions and the products' habits. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-geodesic.h"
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
  return pol_nc_text_matches(variable, "standard_name", "^(projection_y|grid_latitude)") ||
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

/* Uneven axes are allowed, but one that stands still has been wiped. */
static gboolean
moves_on(const double *centres, guint n)
{
  for (guint i = 1; i < n; i++)
    if (centres[i] == centres[i - 1] && centres[i] == 0)
      return FALSE;
  return TRUE;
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
  if (!moves_on(lats, georeference->height) || !moves_on(lons, georeference->width))
    return pol_refuse_as_damaged(error);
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

/* 0 if the axis names no unit, and NaN if it is not one of length. A satellite's angles are as seen
 * from @height_m. */
static double
get_axis_unit_m(PolNcVariable axis, double height_m)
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
  if (pol_matches(unit, "^ *rad(ians?)?$"))
    return count * height_m;
  return pol_matches(unit, "^ *(m|met(er|re)s?)$") ? count : NAN;
}

static void
use_projection(const Grid *grid)
{
  double unit_m = get_axis_unit_m(
      pol_nc_find_coordinate(grid->variable, &grid->dims[1], 1, is_x),
      pol_nc_get_parameter(pol_nc_find_mapping(grid->variable), "perspective_point_height"));
  double unit = unit_m == 0 ? 1 : unit_m;
  g_autofree double *y = read_axis(grid, 0, is_y);
  g_autofree double *x = read_axis(grid, 1, is_x);

  if (x != NULL && y != NULL && !isnan(unit) && fit_axes(grid->georeference, x, y, unit)) {
    grid->georeference->crs = pol_nc_find_crs(grid->variable, unit);
    grid->georeference->in_metres = unit_m != 0;
  }
}

static void
use_rotation(const Grid *grid, PolNcVariable mapping)
{
  PolPosition pole = {pol_nc_get_parameter(mapping, "grid_north_pole_latitude"),
                      pol_nc_get_parameter(mapping, "grid_north_pole_longitude")};
  double north_lon_deg = pol_nc_get_parameter(mapping, "north_pole_grid_longitude");
  g_autofree double *y = read_axis(grid, 0, NULL);
  g_autofree double *x = read_axis(grid, 1, NULL);

  for (guint i = 1; x != NULL && i < grid->georeference->width; i++)
    x[i] -= 360 * round((x[i] - x[i - 1]) / 360);
  if (x != NULL && y != NULL && !isnan(pole.lat_deg + pole.lon_deg) &&
      fit_axes(grid->georeference, x, y, 1))
    pol_georeference_rotate(grid->georeference, pole, isnan(north_lon_deg) ? 0 : north_lon_deg);
}

/* Whether the projection puts some pixels where the file's latitudes and longitudes do. */
static gboolean
agrees(const PolGeoreference *georeference, const double *lats, const double *lons)
{
  for (guint i = 0; i < 4; i++) {
    guint column = georeference->width * (1 + 2 * (i % 2)) / 4;
    guint row = georeference->height * (1 + 2 * (i / 2)) / 4;
    gsize pixel = (gsize)row * georeference->width + column;
    PolGridPoint points[] = {{column + 0.5, row + 0.5}, {column + 0.5, row + 1.5}};
    PolPosition at[2];

    pol_georeference_locate(georeference, points, at, 2);
    if (fabs(lats[pixel]) <= 90 &&
        !(pol_geodesic_distance_m(at[0], (PolPosition){lats[pixel], lons[pixel]}) <
          MAX_DISAGREEMENT * pol_geodesic_distance_m(at[0], at[1])))
      return FALSE;
  }
  return TRUE;
}

/* WRF repeats its latitudes and longitudes for each time. */
static PolNcVariable
find_centres(const Grid *grid, PolNcTest test)
{
  PolNcVariable found = pol_nc_find_coordinate(grid->variable, grid->dims, 2, test);
  int dims[POL_NC_MAX_DIMS];

  if (found.id != POL_NC_NONE || pol_nc_get_dims(grid->variable, dims) < 3)
    return found;
  return pol_nc_find_coordinate(grid->variable, (int[]){dims[0], grid->dims[0], grid->dims[1]}, 3,
                                test);
}

/* All @n of them. NULL if they cannot be read, or are not the same at the last time. */
static double *
read_centres(const Grid *grid, PolNcVariable variable, gsize n, GError **error)
{
  int dims[POL_NC_MAX_DIMS];
  gboolean has_times = pol_nc_get_dims(variable, dims) == 3;
  g_autofree double *first = has_times ? g_new(double, n) : pol_nc_read_all(variable, n);
  size_t count[] = {1, grid->georeference->height, grid->georeference->width};
  size_t last[] = {has_times ? pol_nc_get_length(variable.file, dims[0]) - 1 : 0, 0, 0};
  double corner = 0;

  if (first == NULL ||
      (has_times &&
       (nc_get_vara_double(variable.file, variable.id, (size_t[3]){0}, count, first) != NC_NOERR ||
        nc_get_var1_double(variable.file, variable.id, last, &corner) != NC_NOERR)))
    pol_refuse_as_damaged(error);
  else if (has_times && corner != first[0])
    pol_refuse(error, _("Its grid moves with time. Save each time as a file of its own."));
  else
    return g_steal_pointer(&first);
  return NULL;
}

/* Each pixel's own latitude and longitude, unless a projection says the same. */
static gboolean
use_centres(const Grid *grid, GString *notes, GError **error)
{
  PolGeoreference *georeference = grid->georeference;
  PolNcVariable lat = find_centres(grid, is_latitude);
  PolNcVariable lon = find_centres(grid, is_longitude);
  gsize n = (gsize)georeference->width * georeference->height;

  if (lat.id == POL_NC_NONE || lon.id == POL_NC_NONE ||
      (georeference->crs != NULL && n > POL_MAX_CENTRES))
    return TRUE;
  if (!pol_check_grid_size(georeference->width, georeference->height, POL_MAX_CENTRES, error))
    return FALSE;

  g_autofree double *lats = read_centres(grid, lat, n, error);
  g_autofree double *lons = lats != NULL ? read_centres(grid, lon, n, error) : NULL;

  if (lons == NULL)
    return FALSE;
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
  PolNcVariable mapping = pol_nc_find_mapping(variable);

  /* The axes of a rotated pole's grid may pass for latitude and longitude. */
  if (pol_nc_mapping_is(mapping, "rotated_latitude_longitude")) {
    use_rotation(&grid, mapping);
    return use_centres(&grid, raster->notes, error);
  }
  if (!use_graticule(&grid, error))
    return FALSE;
  if (pol_georeference_is_given(grid.georeference))
    return TRUE;
  use_projection(&grid);
  return use_centres(&grid, raster->notes, error);
}

/* A NetCDF variable's coordinate system: by the grid mappings of the CF conventions' appendix F,
 * wherever a product has put their attributes. */
#include <math.h>

#include "io/raster/pol-netcdf-private.h"

/* ERDDAP moves a mapping's attributes to the file, under this. */
#define PREFIX "grid_mapping_"

#define ORIGIN_LAT "latitude_of_projection_origin"
#define ORIGIN_LON "longitude_of_projection_origin"
#define MERIDIAN "longitude_of_central_meridian"
#define PARALLEL "standard_parallel"
#define SCALE "scale_factor_at_projection_origin"
#define HEIGHT "perspective_point_height"

typedef struct {
  const char *name;
  const char *projection;
  guint n_needed;               /* so many of the parameters, from the first */
  const char *parameters[5][2]; /* CF's name and PROJ's */
} Mapping;

static const Mapping mappings[] = {
    {"albers_conical_equal_area",
     "aea",
     2,
     {{MERIDIAN, "lon_0"}, {PARALLEL, "lat_1"}, {ORIGIN_LAT, "lat_0"}}},
    {"azimuthal_equidistant", "aeqd", 2, {{ORIGIN_LON, "lon_0"}, {ORIGIN_LAT, "lat_0"}}},
    {"geostationary", "geos", 2, {{ORIGIN_LON, "lon_0"}, {HEIGHT, "h"}}},
    {"lambert_azimuthal_equal_area", "laea", 2, {{ORIGIN_LON, "lon_0"}, {ORIGIN_LAT, "lat_0"}}},
    {"lambert_conformal_conic",
     "lcc",
     2,
     {{MERIDIAN, "lon_0"}, {PARALLEL, "lat_1"}, {ORIGIN_LAT, "lat_0"}}},
    {"lambert_cylindrical_equal_area",
     "cea",
     1,
     {{MERIDIAN, "lon_0"}, {PARALLEL, "lat_ts"}, {SCALE, "k_0"}}},
    {"mercator", "merc", 1, {{ORIGIN_LON, "lon_0"}, {PARALLEL, "lat_ts"}, {SCALE, "k_0"}}},
    {"oblique_mercator",
     "omerc",
     3,
     {{ORIGIN_LON, "lonc"},
      {ORIGIN_LAT, "lat_0"},
      {"azimuth_of_central_line", "alpha"},
      {SCALE, "k_0"}}},
    {"orthographic", "ortho", 2, {{ORIGIN_LON, "lon_0"}, {ORIGIN_LAT, "lat_0"}}},
    {"polar_stereographic",
     "stere",
     2,
     {{"straight_vertical_longitude_from_pole", "lon_0"},
      {ORIGIN_LAT, "lat_0"},
      {PARALLEL, "lat_ts"},
      {SCALE, "k_0"}}},
    {"polar_stereographic",
     "stere",
     2,
     {{ORIGIN_LON, "lon_0"}, {ORIGIN_LAT, "lat_0"}, {PARALLEL, "lat_ts"}, {SCALE, "k_0"}}},
    {"sinusoidal", "sinu", 1, {{ORIGIN_LON, "lon_0"}}},
    {"sinusoidal", "sinu", 1, {{MERIDIAN, "lon_0"}}},
    {"stereographic", "stere", 2, {{ORIGIN_LON, "lon_0"}, {ORIGIN_LAT, "lat_0"}, {SCALE, "k_0"}}},
    {"transverse_mercator",
     "tmerc",
     1,
     {{MERIDIAN, "lon_0"}, {ORIGIN_LAT, "lat_0"}, {"scale_factor_at_central_meridian", "k_0"}}},
    {"vertical_perspective",
     "nsper",
     3,
     {{ORIGIN_LON, "lon_0"}, {ORIGIN_LAT, "lat_0"}, {HEIGHT, "h"}}},
};

/* Returns how many of up to two there are. */
static guint
get_numbers(PolNcVariable mapping, const char *name, double numbers[2])
{
  g_autofree char *prefixed = g_strconcat(PREFIX, name, NULL);
  guint n = pol_nc_get_numbers(mapping, name, numbers, 2);

  return n > 0 ? n : pol_nc_get_numbers(mapping, prefixed, numbers, 2);
}

double
pol_nc_get_parameter(PolNcVariable mapping, const char *name)
{
  double numbers[2];

  return get_numbers(mapping, name, numbers) > 0 ? numbers[0] : NAN;
}

gboolean
pol_nc_mapping_is(PolNcVariable mapping, const char *name)
{
  g_autofree char *own = pol_nc_get_text(mapping, PREFIX "name");

  return g_ascii_strcasecmp(own, name) == 0;
}

PolNcVariable
pol_nc_find_mapping(PolNcVariable variable)
{
  g_autofree char *name = pol_nc_get_text(variable, "grid_mapping");
  PolNcVariable found;
  int n_variables = 0, n_found = 0;

  /* The long form is "crs: x y". */
  name[strcspn(name, ": ")] = '\0';
  found = pol_nc_find(variable.file, name);
  if (found.id != POL_NC_NONE)
    return found;
  nc_inq_nvars(variable.file, &n_variables);
  for (PolNcVariable each = {variable.file, 0}; each.id < n_variables; each.id++) {
    if (pol_nc_text_matches(each, PREFIX "name", ".")) {
      found = each;
      n_found++;
    }
  }
  return n_found == 1 ? found : pol_nc_get_global(variable.file);
}

static void
append_earth(GString *crs, PolNcVariable mapping)
{
  double a = pol_nc_get_parameter(mapping, "semi_major_axis");
  double b = pol_nc_get_parameter(mapping, "semi_minor_axis");
  double inverse_flattening = pol_nc_get_parameter(mapping, "inverse_flattening");
  double radius = pol_nc_get_parameter(mapping, "earth_radius");

  if (radius > 0 || (a > 0 && !(b > 0) && !(inverse_flattening > 0))) {
    pol_crs_append(crs, "R", radius > 0 ? radius : a);
  } else if (a > 0) {
    pol_crs_append(crs, "a", a);
    pol_crs_append(crs, b > 0 ? "b" : "rf", b > 0 ? b : inverse_flattening);
  } else {
    g_string_append(crs, " +ellps=WGS84");
  }
}

/* A cone may have a second parallel, and a satellite scans either way. */
static void
append_extras(GString *crs, PolNcVariable mapping)
{
  double parallels[2];
  guint n = get_numbers(mapping, PARALLEL, parallels);

  if (n > 0 && strstr(crs->str, "+lat_1=") != NULL)
    pol_crs_append(crs, "lat_2", parallels[n - 1]);
  if (pol_nc_text_matches(mapping, "sweep_angle_axis", "^x$") ||
      pol_nc_text_matches(mapping, "fixed_angle_axis", "^y$"))
    g_string_append(crs, " +sweep=x");
}

/* NULL if it lacks what @known needs. */
static char *
spell(PolNcVariable mapping, const Mapping *known, double unit_m)
{
  g_autoptr(GString) crs = g_string_append(g_string_new("+proj="), known->projection);

  for (guint i = 0; known->parameters[i][0] != NULL; i++) {
    double value = pol_nc_get_parameter(mapping, known->parameters[i][0]);

    if (isnan(value) && i < known->n_needed)
      return NULL;
    pol_crs_append(crs, known->parameters[i][1], value);
  }
  append_extras(crs, mapping);
  append_earth(crs, mapping);
  pol_crs_append(crs, "x_0", pol_nc_get_parameter(mapping, "false_easting") * unit_m);
  pol_crs_append(crs, "y_0", pol_nc_get_parameter(mapping, "false_northing") * unit_m);
  return g_strdup(crs->str);
}

/* A definition in full that @owner has, or NULL. */
static char *
find_definition(PolNcVariable owner)
{
  static const char *const attributes[] = {"crs_wkt",      "spatial_ref",   "proj4text",
                                           "proj4_string", "proj4string",   "proj4",
                                           "proj4_params", "epsg_code",     "esri_pe_string",
                                           "proj_string",  "proj_crs_code", "projection",
                                           "crs",          "srid"};

  for (gsize i = 0; i < 2 * G_N_ELEMENTS(attributes); i++) {
    g_autofree char *name = g_strconcat(i % 2 == 1 ? PREFIX : "", attributes[i / 2], NULL);
    g_autofree char *text = pol_nc_get_text(owner, name);

    if (pol_matches(text, "^urn:ogc:def:crs:EPSG:[\\d.]*:\\d+$"))
      return g_strconcat("EPSG", strrchr(text, ':'), NULL);
    if (pol_crs_is_known(text))
      return g_steal_pointer(&text);
  }
  return NULL;
}

/* A definition in full comes first, since some products give the parameters wrongly. */
char *
pol_nc_find_crs(PolNcVariable variable, double unit_m)
{
  PolNcVariable mapping = pol_nc_find_mapping(variable);
  PolNcVariable owners[] = {
      mapping, variable, {variable.file, NC_GLOBAL}, pol_nc_get_global(variable.file)};
  char *crs = NULL;

  for (gsize i = 0; crs == NULL && i < G_N_ELEMENTS(owners); i++)
    crs = find_definition(owners[i]);
  for (gsize i = 0; crs == NULL && i < G_N_ELEMENTS(mappings); i++)
    if (pol_nc_mapping_is(mapping, mappings[i].name))
      crs = spell(mapping, &mappings[i], unit_m);
  return crs;
}

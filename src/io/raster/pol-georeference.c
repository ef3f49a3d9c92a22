#include "io/raster/pol-georeference.h"

#include <gdal.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <ogr_srs_api.h>

#include "base/pol-error.h"
#include "io/pol-gdal.h"

/* The lattice of points by which a grid's coverage is found and its placement checked. */
#define LATTICE_STEPS 64
#define N_LATTICE ((LATTICE_STEPS + 1) * (LATTICE_STEPS + 1))

#define NSIDC_PIXEL_M 25e3

typedef struct {
  OGRCoordinateTransformationH to_plane;
  double to_pixels[6];
} Projector;

typedef struct {
  PolGridPoint point;
  PolPosition position;
} Landmark;

static const struct {
  const char *name;
  const char *crs; /* EPSG:3411 and 3412, which GDAL would swap for their successors */
  guint width;     /* at 25 km */
  guint height;
  double left_m;
  double bottom_m;
} nsidc_grids[] = {
    {"NSIDC Sea Ice Polar Stereographic North",
     "+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-45 +a=6378273 +b=6356889.449", 304, 448, -3850e3,
     -5350e3},
    {"NSIDC Sea Ice Polar Stereographic South",
     "+proj=stere +lat_0=-90 +lat_ts=-70 +lon_0=0 +a=6378273 +b=6356889.449", 316, 332, -3950e3,
     -3950e3},
};

void
pol_georeference_clear(PolGeoreference *georeference)
{
  g_clear_pointer(&georeference->crs, g_free);
  g_clear_pointer(&georeference->centres, g_free);
}

gboolean
pol_georeference_is_given(const PolGeoreference *georeference)
{
  return georeference->crs != NULL || georeference->centres != NULL;
}

gboolean
pol_georeference_is_in_degrees(const PolGeoreference *georeference)
{
  const char *crs = georeference->crs;

  return crs != NULL && (g_str_equal(crs, POL_CRS_LAT_LON) ||
                         (g_str_has_prefix(crs, "GEOG") && strstr(crs, "DERIVING") == NULL));
}

gboolean
pol_georeference_equal(const PolGeoreference *a, const PolGeoreference *b)
{
  if (a->width != b->width || a->height != b->height || g_strcmp0(a->crs, b->crs) != 0 ||
      a->in_metres != b->in_metres)
    return FALSE;
  if (a->centres != NULL && b->centres != NULL)
    return memcmp((const char *)a->centres, (const char *)b->centres,
                  sizeof(PolPosition) * a->width * a->height) == 0;
  for (guint i = 0; i < G_N_ELEMENTS(a->transform); i++) {
    if (a->transform[i] != b->transform[i])
      return FALSE;
  }
  return a->centres == b->centres;
}

PolGeoreference
pol_georeference_crop(const PolGeoreference *georeference, PolBlock block, guint width,
                      guint height)
{
  const double *t = georeference->transform;
  double wide = (double)block.width / width;
  double high = (double)block.height / height;
  PolGeoreference crop = {width,
                          height,
                          g_strdup(georeference->crs),
                          {t[0] + block.column * t[1] + block.row * t[2], t[1] * wide, t[2] * high,
                           t[3] + block.column * t[4] + block.row * t[5], t[4] * wide, t[5] * high},
                          georeference->in_metres};

  if (georeference->centres != NULL) {
    crop.centres = g_new(PolPosition, (gsize)width * height);
    for (gsize row = 0; row < height; row++)
      memcpy(crop.centres + row * width,
             georeference->centres + (block.row + row) * georeference->width + block.column,
             width * sizeof(PolPosition));
  }
  return crop;
}

void
pol_crs_append(GString *crs, const char *key, double value)
{
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  if (!isnan(value))
    g_string_append_printf(crs, " +%s=%s", key, g_ascii_dtostr(number, sizeof number, value));
}

/* The grid's middle is made its meridian of 0, so that it cannot straddle the cut at 180°. */
void
pol_georeference_rotate(PolGeoreference *georeference, PolPosition pole, double north_lon_deg)
{
  GString *crs = g_string_new("+proj=ob_tran +o_proj=longlat +R=6371229");
  double middle_deg =
      georeference->transform[0] + georeference->transform[1] * georeference->width / 2;

  pol_crs_append(crs, "o_lat_p", pole.lat_deg);
  pol_crs_append(crs, "o_lon_p", pol_wrap_lon(north_lon_deg - middle_deg));
  pol_crs_append(crs, "lon_0", pol_wrap_lon(pole.lon_deg + 180));
  georeference->transform[0] -= middle_deg;
  g_free(georeference->crs);
  georeference->crs = g_string_free(crs, FALSE);
}

const char *
pol_crs_get_nsidc(gboolean north)
{
  return nsidc_grids[north ? 0 : 1].crs;
}

gboolean
pol_georeference_fits_nsidc(const PolGeoreference *georeference, gboolean north)
{
  guint i = north ? 0 : 1;
  guint fineness = georeference->width / nsidc_grids[i].width;

  return fineness > 0 && georeference->width == fineness * nsidc_grids[i].width &&
         georeference->height == fineness * nsidc_grids[i].height;
}

gboolean
pol_georeference_assume_nsidc(PolGeoreference *georeference, gboolean top_row_first)
{
  gboolean north = pol_georeference_fits_nsidc(georeference, TRUE);

  if (!north && !pol_georeference_fits_nsidc(georeference, FALSE))
    return FALSE;

  guint i = north ? 0 : 1;
  double pixel_m = NSIDC_PIXEL_M * nsidc_grids[i].width / georeference->width;
  double first_m = nsidc_grids[i].bottom_m + (top_row_first ? georeference->height * pixel_m : 0);

  pol_georeference_clear(georeference);
  *georeference = (PolGeoreference){
      georeference->width,
      georeference->height,
      g_strdup(nsidc_grids[i].crs),
      {nsidc_grids[i].left_m, pixel_m, 0, first_m, 0, top_row_first ? -pixel_m : pixel_m}};
  return TRUE;
}

/* Whether @count pixels from @offset_m are whole pixels of a side @side_m long. */
static gboolean
is_run_within(double offset_m, guint count, double pixel_m, double side_m)
{
  return fabs(remainder(offset_m, pixel_m)) < 1 && offset_m > -1 &&
         offset_m + count * pixel_m < side_m + 1;
}

gboolean
pol_georeference_is_nsidc_crop(const PolGeoreference *georeference)
{
  const double *t = georeference->transform;
  double bottom_m = fmin(t[3], t[3] + georeference->height * t[5]);

  for (guint i = 0; georeference->crs != NULL && i < G_N_ELEMENTS(nsidc_grids); i++) {
    if (strstr(georeference->crs, nsidc_grids[i].name) != NULL)
      return fabs(remainder(NSIDC_PIXEL_M, t[1])) < 1 &&
             is_run_within(t[0] - nsidc_grids[i].left_m, georeference->width, t[1],
                           nsidc_grids[i].width * NSIDC_PIXEL_M) &&
             is_run_within(bottom_m - nsidc_grids[i].bottom_m, georeference->height, fabs(t[5]),
                           nsidc_grids[i].height * NSIDC_PIXEL_M);
  }
  return FALSE;
}

static void
project(const PolPosition *positions, PolGridPoint *points, gsize n, gpointer data)
{
  Projector *projector = data;
  g_autofree double *x = g_new(double, n);
  g_autofree double *y = g_new(double, n);
  g_autofree int *done = g_new0(int, n);

  for (gsize i = 0; i < n; i++) {
    x[i] = pol_wrap_lon(positions[i].lon_deg);
    y[i] = positions[i].lat_deg;
  }
  OCTTransformEx(projector->to_plane, (int)n, x, y, NULL, done);
  for (gsize i = 0; i < n; i++)
    GDALApplyGeoTransform(projector->to_pixels, done[i] ? x[i] : NAN, y[i], &points[i].column,
                          &points[i].row);
}

/* The points of the lattice that are on the Earth. */
static GArray *
find_landmarks(const PolGeoreference *georeference, OGRCoordinateTransformationH to_earth)
{
  GArray *landmarks = g_array_sized_new(FALSE, FALSE, sizeof(Landmark), N_LATTICE);
  const double *t = georeference->transform;

  for (int j = 0; j <= LATTICE_STEPS; j++) {
    for (int i = 0; i <= LATTICE_STEPS; i++) {
      PolGridPoint point = {(double)georeference->width * i / LATTICE_STEPS,
                            (double)georeference->height * j / LATTICE_STEPS};
      double x = t[0] + point.column * t[1] + point.row * t[2];
      double y = t[3] + point.column * t[4] + point.row * t[5];

      if (OCTTransform(to_earth, 1, &x, &y, NULL) && isfinite(x) && fabs(y) <= 90) {
        Landmark landmark = {point, {y, pol_wrap_lon(x)}};
        g_array_append_val(landmarks, landmark);
      }
    }
  }
  return landmarks;
}

static int
compare_longitudes(gconstpointer a, gconstpointer b)
{
  double a_deg = ((const Landmark *)a)->position.lon_deg;
  double b_deg = ((const Landmark *)b)->position.lon_deg;

  return (a_deg > b_deg) - (a_deg < b_deg);
}

/* Leaves out the widest span of longitude without a landmark, unless the grid is round a pole. */
static PolBox
find_coverage(GArray *landmarks)
{
  PolBox box = {90, -180, -90, 180};
  double widest_deg = 90;

  g_array_sort(landmarks, compare_longitudes);
  for (guint i = 0; i < landmarks->len; i++) {
    PolPosition here = g_array_index(landmarks, Landmark, i).position;
    double before_deg =
        i > 0 ? g_array_index(landmarks, Landmark, i - 1).position.lon_deg
              : g_array_index(landmarks, Landmark, landmarks->len - 1).position.lon_deg - 360;

    box.south_deg = fmin(box.south_deg, here.lat_deg);
    box.north_deg = fmax(box.north_deg, here.lat_deg);
    if (here.lon_deg - before_deg > widest_deg) {
      widest_deg = here.lon_deg - before_deg;
      box.west_deg = here.lon_deg;
      box.east_deg = before_deg + 360;
    }
  }

  /* Room for what lies between the landmarks. */
  double lat_deg = (box.north_deg - box.south_deg) * 2 / LATTICE_STEPS;
  double lon_deg = widest_deg > 90 ? (box.east_deg - box.west_deg) / LATTICE_STEPS : 0;

  return (PolBox){fmax(box.south_deg - lat_deg, -90), box.west_deg - lon_deg,
                  fmin(box.north_deg + lat_deg, 90), box.east_deg + lon_deg};
}

/* A few landmarks may fall on a projection's cut, where there are no values. */
static gboolean
is_faithful(const PolPlacement *placement, const GArray *landmarks)
{
  double tolerance = fmax(0.25, 100 / pol_placement_get_resolution_m(placement));
  guint n_right = 0;

  for (guint i = 0; i < landmarks->len; i++) {
    const Landmark *landmark = &g_array_index(landmarks, Landmark, i);
    PolGridPoint point = pol_placement_project(placement, landmark->position);

    if (hypot(point.column - landmark->point.column, point.row - landmark->point.row) <= tolerance)
      n_right++;
  }
  return n_right >= 0.95 * landmarks->len;
}

static PolPlacement *
tabulate(const PolGeoreference *georeference, Projector *projector,
         OGRCoordinateTransformationH to_earth)
{
  g_autoptr(GArray) landmarks = find_landmarks(georeference, to_earth);
  PolBox coverage = find_coverage(landmarks);

  if (coverage.south_deg >= coverage.north_deg || coverage.west_deg >= coverage.east_deg)
    return NULL;

  g_autoptr(PolPlacement) placement = pol_placement_new_projected(
      georeference->width, georeference->height, &coverage, project, projector);

  return is_faithful(placement, landmarks) ? g_steal_pointer(&placement) : NULL;
}

static PolPlacement *
place_projected(const PolGeoreference *georeference, OGRSpatialReferenceH crs)
{
  OGRSpatialReferenceH earth = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
  PolGeoreference copy = *georeference; /* GDAL's parameter is not const */
  PolPlacement *placement = NULL;

  OSRSetAxisMappingStrategy(earth, OAMS_TRADITIONAL_GIS_ORDER);

  Projector projector = {OCTNewCoordinateTransformation(earth, crs)};
  OGRCoordinateTransformationH to_earth =
      projector.to_plane ? OCTGetInverse(projector.to_plane) : NULL;

  if (to_earth != NULL && GDALInvGeoTransform(copy.transform, projector.to_pixels))
    placement = tabulate(georeference, &projector, to_earth);
  g_clear_pointer(&to_earth, OCTDestroyCoordinateTransformation);
  g_clear_pointer(&projector.to_plane, OCTDestroyCoordinateTransformation);
  OSRRelease(earth);
  return placement;
}

static gboolean
follows_graticule(const PolGeoreference *georeference, OGRSpatialReferenceH crs)
{
  return OSRIsGeographic(crs) && !OSRIsDerivedGeographic(crs) &&
         OSRGetPrimeMeridian(crs, NULL) == 0 &&
         fabs(OSRGetAngularUnits(crs, NULL) * 180 / G_PI - 1) < 1e-6 &&
         georeference->transform[2] == 0 && georeference->transform[4] == 0;
}

static PolPlacement *
place_geographic(const PolGeoreference *georeference)
{
  const double *t = georeference->transform;
  double first_lat_deg = t[3] + 0.5 * t[5];
  double last_lat_deg = t[3] + (georeference->height - 0.5) * t[5];

  if (!(fabs(first_lat_deg) < 90.001 && fabs(last_lat_deg) < 90.001 && fabs(t[0]) <= 720 &&
        fabs(t[1]) > 1e-7 && fabs(t[1]) <= 360 && fabs(t[5]) > 1e-7))
    return NULL;
  return pol_placement_new_geographic(georeference->width, georeference->height,
                                      (PolPosition){t[3], t[0]}, t[5], t[1]);
}

/* NULL if @text is not understood, or would have PROJ open a file that it names. */
static OGRSpatialReferenceH
parse_crs(const char *text, gboolean in_metres)
{
  const GRegexCompileFlags flags = G_REGEX_CASELESS | G_REGEX_RAW;
  OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
  char *cursor = (char *)text; /* GDAL moves it, but writes nothing */
  OGRErr status;

  if (g_regex_match_simple("^(\\+init=)?EPSG:\\d{1,6}$", text, flags, 0))
    status = OSRImportFromEPSG(crs, (int)g_ascii_strtoll(strchr(text, ':') + 1, NULL, 10));
  else if (g_regex_match_simple(
               "(grids|file|init|model)\\s*=(?!@null(\\s|\"|$))|PARAMETERFILE|_GRIDS", text, flags,
               0))
    status = OGRERR_UNSUPPORTED_SRS;
  else
    status = text[0] == '+' ? OSRImportFromProj4(crs, text) : OSRImportFromWkt(crs, &cursor);

  if (status != OGRERR_NONE) {
    OSRRelease(crs);
    return NULL;
  }
  if (in_metres && OSRIsProjected(crs) && OSRGetLinearUnits(crs, NULL) != 1)
    OSRSetLinearUnitsAndUpdateParameters(crs, SRS_UL_METER, 1);
  OSRSetAxisMappingStrategy(crs, OAMS_TRADITIONAL_GIS_ORDER);
  return crs;
}

gboolean
pol_crs_is_known(const char *text)
{
  OGRSpatialReferenceH crs = *text != '\0' ? parse_crs(text, FALSE) : NULL;

  if (crs == NULL)
    return FALSE;
  OSRRelease(crs);
  return TRUE;
}

/* NULL if there is none. */
static OGRCoordinateTransformationH
find_way_to_earth(const PolGeoreference *georeference)
{
  OGRSpatialReferenceH crs = parse_crs(georeference->crs, georeference->in_metres);

  if (crs == NULL)
    return NULL;

  OGRSpatialReferenceH earth = parse_crs(SRS_WKT_WGS84_LAT_LONG, FALSE);
  OGRCoordinateTransformationH to_earth = OCTNewCoordinateTransformation(crs, earth);

  OSRRelease(earth);
  OSRRelease(crs);
  return to_earth;
}

gboolean
pol_crs_project(const char *crs, PolPosition position, double *x, double *y)
{
  OGRCoordinateTransformationH to_earth = find_way_to_earth(&(PolGeoreference){.crs = (char *)crs});
  OGRCoordinateTransformationH to_plane = to_earth != NULL ? OCTGetInverse(to_earth) : NULL;
  gboolean is_done;

  *x = pol_wrap_lon(position.lon_deg);
  *y = position.lat_deg;
  is_done = to_plane != NULL && OCTTransform(to_plane, 1, x, y, NULL) && isfinite(*x + *y);
  g_clear_pointer(&to_plane, OCTDestroyCoordinateTransformation);
  g_clear_pointer(&to_earth, OCTDestroyCoordinateTransformation);
  return is_done;
}

void
pol_georeference_locate(const PolGeoreference *georeference, const PolGridPoint *points,
                        PolPosition *positions, gsize n)
{
  const double *t = georeference->transform;

  if (georeference->centres != NULL) {
    for (gsize i = 0; i < n; i++)
      positions[i] =
          georeference
              ->centres[(gsize)points[i].row * georeference->width + (gsize)points[i].column];
    return;
  }

  gboolean is_plain = g_strcmp0(georeference->crs, POL_CRS_LAT_LON) == 0;
  OGRCoordinateTransformationH to_earth = is_plain ? NULL : find_way_to_earth(georeference);

  for (gsize i = 0; i < n; i++) {
    double x = t[0] + points[i].column * t[1] + points[i].row * t[2];
    double y = t[3] + points[i].column * t[4] + points[i].row * t[5];
    gboolean found = (is_plain || (to_earth != NULL && OCTTransform(to_earth, 1, &x, &y, NULL))) &&
                     isfinite(x) && fabs(y) <= 90;

    positions[i] = found ? (PolPosition){y, pol_wrap_lon(x)} : (PolPosition){NAN, NAN};
  }
  g_clear_pointer(&to_earth, OCTDestroyCoordinateTransformation);
}

PolPosition *
pol_georeference_locate_all(const PolGeoreference *georeference)
{
  gsize n = (gsize)georeference->width * georeference->height;
  g_autofree PolGridPoint *points = g_new0(PolGridPoint, n);
  PolPosition *positions = g_new(PolPosition, n);

  for (guint row = 0; row < georeference->height; row++) {
    for (guint column = 0; column < georeference->width; column++)
      points[(gsize)row * georeference->width + column] = (PolGridPoint){column + 0.5, row + 0.5};
  }
  pol_georeference_locate(georeference, points, positions, n);
  return positions;
}

PolPlacement *
pol_georeference_place(const PolGeoreference *georeference, GError **error)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  OGRSpatialReferenceH crs = parse_crs(georeference->crs, georeference->in_metres);
  PolPlacement *placement = NULL;

  if (crs != NULL) {
    placement = follows_graticule(georeference, crs) ? place_geographic(georeference)
                                                     : place_projected(georeference, crs);
    OSRRelease(crs);
  }
  if (placement == NULL)
    g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE,
                        _("Its coordinate system and corners do not place it on the Earth."));
  return placement;
}

#include "io/vector/pol-enc-reader.h"

#include <gdal.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <ogr_api.h>

#include "field/charts/pol-enc.h"
#include "io/pol-archive.h"
#include "io/pol-gdal.h"
#include "io/pol-name-date.h"
#include "io/raster/pol-raster.h"
#include "io/vector/pol-enc-files.h"

#define MAX_CELLS 200
#define METRES_PER_DEG 111320.0

/* A point or a line is given this reach, so that it has an inside. */
#define REACH_M 15.0

/* CATZOC: zone D, and not assessed. */
#define LEAST_POOR_ZONE 5

typedef struct {
  const char *acronym;
  PolChartedRole role;
  const char *label;
  const char *depth; /* the attribute that gives it */
} Object;

static const Object objects[] = {
    {"M_COVR", POL_CHARTED_COVERAGE},
    {"M_QUAL", POL_CHARTED_POOR_SURVEY, N_("Poor or unassessed survey")},
    {"DEPARE", POL_CHARTED_DEPTH, N_("Water"), "DRVAL1"},
    {"DRGARE", POL_CHARTED_DEPTH, N_("Dredged area"), "DRVAL1"},
    {"UNSARE", POL_CHARTED_UNSURVEYED, N_("Unsurveyed water")},
    {"RESARE", POL_CHARTED_RESTRICTED, N_("Restricted area")},
    {"TSSLPT", POL_CHARTED_LANE, N_("Traffic lane")},
    {"TSEZNE", POL_CHARTED_SEPARATION, N_("Separation zone")},
    {"LNDARE", POL_CHARTED_LAND, N_("Land")},
    {"SLCONS", POL_CHARTED_LAND, N_("Pier or breakwater")},
    {"PONTON", POL_CHARTED_LAND, N_("Pontoon")},
    {"FLODOC", POL_CHARTED_LAND, N_("Floating dock")},
    {"HULKES", POL_CHARTED_LAND, N_("Hulk")},
    {"BRIDGE", POL_CHARTED_BRIDGE, N_("Bridge")},
    {"PYLONS", POL_CHARTED_DANGER, N_("Pylon")},
    {"OFSPLF", POL_CHARTED_DANGER, N_("Platform")},
    {"UWTROC", POL_CHARTED_DANGER, N_("Rock"), "VALSOU"},
    {"WRECKS", POL_CHARTED_DANGER, N_("Wreck"), "VALSOU"},
    {"OBSTRN", POL_CHARTED_DANGER, N_("Obstruction"), "VALSOU"},
};

static const char *
get_text(OGRFeatureH feature, const char *name)
{
  int field = name != NULL ? OGR_F_GetFieldIndex(feature, name) : -1;

  return field >= 0 && OGR_F_IsFieldSetAndNotNull(feature, field)
             ? OGR_F_GetFieldAsString(feature, field)
             : "";
}

static double
get_number(OGRFeatureH feature, const char *name)
{
  const char *text = get_text(feature, name);

  return *text != '\0' ? g_ascii_strtod(text, NULL) : NAN;
}

static char *
describe(const Object *object, OGRFeatureH feature, const PolCharted *charted)
{
  g_autofree char *name = g_utf8_make_valid(get_text(feature, "OBJNAM"), -1);
  GString *text = g_string_new(_(object->label));
  double most_m = get_number(feature, "DRVAL2"), clearance_m = get_number(feature, "VERCLR");

  if (*name != '\0')
    g_string_append_printf(text, " %s", g_strdelimit(name, "\t\r\n\033", ' '));
  if (most_m > charted->least_m)
    g_string_append_printf(text, _(", %g to %g m deep"), charted->least_m, most_m);
  else if (!isnan(charted->least_m))
    g_string_append_printf(text, _(", least depth %g m"), charted->least_m);
  else if (object->depth != NULL)
    g_string_append(text, _(", depth unknown"));
  if (!isnan(clearance_m))
    g_string_append_printf(text, _(", clearance %g m"), clearance_m);
  if (object->role == POL_CHARTED_LANE)
    g_string_append_printf(text, ", %03.0f°", charted->course_deg);
  return g_string_free(text, FALSE);
}

static GArray *
list_points(OGRGeometryH line)
{
  GArray *points = g_array_new(FALSE, FALSE, sizeof(PolPosition));

  for (int i = 0; i < OGR_G_GetPointCount(line); i++) {
    PolPosition point = {OGR_G_GetY(line, i), OGR_G_GetX(line, i)};

    if (fabs(point.lat_deg) <= 90 && fabs(point.lon_deg) <= 360)
      g_array_append_val(points, point);
  }
  return points;
}

/* A feature is begun with its first ring, so that none is without one. */
typedef struct {
  PolAreas *areas;
  const char *name;
  PolCharted charted;
  gboolean is_begun;
} Shape;

static void
add_ring(Shape *shape, const PolPosition *points, guint n, gboolean is_hole)
{
  if (n < 3 || (is_hole && !shape->is_begun))
    return;
  if (!shape->is_begun)
    pol_areas_add_charted(shape->areas, shape->name, &shape->charted);
  shape->is_begun = TRUE;
  pol_areas_add_ring(shape->areas, &(PolRing){points, n}, is_hole);
}

/* A rectangle round the line from @a to @b, which may be one point. */
static void
add_reach(Shape *shape, PolPosition a, PolPosition b)
{
  double wide = fmax(cos(a.lat_deg * G_PI / 180), 1e-3), reach_deg = REACH_M / METRES_PER_DEG;
  double angle = atan2(b.lat_deg - a.lat_deg, pol_wrap_lon(b.lon_deg - a.lon_deg) * wide);
  PolPosition corners[4];

  for (int i = 0; i < 4; i++) {
    PolPosition end = i == 0 || i == 3 ? b : a;
    double towards = angle + G_PI / 4 + i * G_PI / 2;

    corners[i] = (PolPosition){CLAMP(end.lat_deg + G_SQRT2 * reach_deg * sin(towards), -90, 90),
                               end.lon_deg + G_SQRT2 * reach_deg * cos(towards) / wide};
  }
  add_ring(shape, corners, 4, FALSE);
}

static void
add_geometry(Shape *shape, OGRGeometryH geometry)
{
  gboolean is_polygon = wkbFlatten(OGR_G_GetGeometryType(geometry)) == wkbPolygon;
  int n_parts = OGR_G_GetGeometryCount(geometry);
  g_autoptr(GArray) line = n_parts == 0 && !is_polygon ? list_points(geometry) : NULL;

  for (int i = 0; i < n_parts; i++) {
    g_autoptr(GArray) ring = is_polygon ? list_points(OGR_G_GetGeometryRef(geometry, i)) : NULL;

    if (ring != NULL)
      add_ring(shape, (PolPosition *)ring->data, ring->len > 0 ? ring->len - 1 : 0, i > 0);
    else
      add_geometry(shape, OGR_G_GetGeometryRef(geometry, i));
  }
  for (guint i = 0; line != NULL && i + (line->len > 1) < line->len; i++)
    add_reach(shape, g_array_index(line, PolPosition, i),
              g_array_index(line, PolPosition, i + (line->len > 1)));
}

/* Depths along a line only repeat those of the areas beside it. */
static gboolean
is_wanted(const Object *object, OGRFeatureH feature, int n_dimensions)
{
  switch (object->role) {
  case POL_CHARTED_COVERAGE:
    return get_number(feature, "CATCOV") == 1;
  case POL_CHARTED_POOR_SURVEY:
    return get_number(feature, "CATZOC") >= LEAST_POOR_ZONE;
  case POL_CHARTED_DEPTH:
    return n_dimensions == 2;
  case POL_CHARTED_LANE:
    return get_number(feature, "ORIENT") >= 0 && get_number(feature, "ORIENT") <= 360;
  default:
    return TRUE;
  }
}

/* Returns how many were added, or −1 if one has lost its shape. */
static int
add_objects(PolAreas *areas, GDALDatasetH cell, const Object *object, const char *title)
{
  OGRLayerH layer = GDALDatasetGetLayerByName(cell, object->acronym);
  gboolean is_whole = TRUE;
  int n = 0;

  for (OGRFeatureH feature; layer != NULL && (feature = OGR_L_GetNextFeature(layer)) != NULL;
       OGR_F_Destroy(feature)) {
    OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
    int n_dimensions = geometry != NULL ? OGR_G_GetDimension(geometry) : -1;
    PolCharted charted = {object->role, get_number(feature, object->depth),
                          get_number(feature, "ORIENT"), n_dimensions == 0};
    g_autofree char *name =
        object->label != NULL ? describe(object, feature, &charted) : g_strdup(title);
    Shape shape = {areas, name, charted};

    if (!is_wanted(object, feature, n_dimensions) && geometry != NULL)
      continue;
    if (geometry != NULL)
      add_geometry(&shape, geometry);
    is_whole &= shape.is_begun;
    n++;
  }
  return is_whole ? n : -1;
}

static GArray *
list_spot_depths(GDALDatasetH cell)
{
  OGRLayerH layer = GDALDatasetGetLayerByName(cell, "SOUNDG");
  GArray *spots = g_array_new(FALSE, FALSE, sizeof(PolSpotDepth));

  for (OGRFeatureH feature; layer != NULL && (feature = OGR_L_GetNextFeature(layer)) != NULL;
       OGR_F_Destroy(feature)) {
    OGRGeometryH points = OGR_F_GetGeometryRef(feature);

    for (int i = 0; points != NULL && i < OGR_G_GetGeometryCount(points); i++) {
      OGRGeometryH point = OGR_G_GetGeometryRef(points, i);
      PolSpotDepth spot = {{OGR_G_GetY(point, 0), OGR_G_GetX(point, 0)},
                           (float)OGR_G_GetZ(point, 0)};

      g_array_append_val(spots, spot);
    }
  }
  return spots;
}

static gboolean
fill(PolAreas *areas, GDALDatasetH cell, OGRFeatureH header, GError **error)
{
  double scale = fmin(fmax(get_number(header, "DSPM_CSCL"), 1), 1e9);
  g_autofree char *title =
      g_strdup_printf(_("%s, 1:%.0f, edition %.0f, update %.0f"), pol_areas_get_name(areas), scale,
                      get_number(header, "DSID_EDTN"), get_number(header, "DSID_UPDN"));

  if (get_number(header, "DSID_EDTN") == 0)
    return pol_refuse(error, _("An update has cancelled it."));
  if (get_number(header, "DSPM_DUNI") > 1 || get_number(header, "DSPM_COUN") > 1)
    return pol_refuse(error, _("Its depths are not in metres, or its positions not in degrees."));
  for (const Object *object = objects; object < objects + G_N_ELEMENTS(objects); object++) {
    int n = add_objects(areas, cell, object, title);

    if (n < 0 || (n == 0 && object->role == POL_CHARTED_COVERAGE))
      return pol_refuse_as_damaged(error);
  }
  pol_areas_add_note(areas, title);
  pol_areas_finish(areas, pol_find_date(get_text(header, "DSID_ISDT")));
  pol_enc_attach(areas, (guint)scale, list_spot_depths(cell));
  return TRUE;
}

/* A file that is cut between two records has fewer than its header counts. */
static gboolean
has_all_records(const char *path)
{
  const char *const options[] = {"UPDATES=IGNORE", NULL};
  GDALDatasetH cell =
      GDALOpenEx(path, GDAL_OF_VECTOR, (const char *const[]){"S57", NULL}, options, NULL);
  OGRLayerH first = cell != NULL ? GDALDatasetGetLayerByName(cell, "DSID") : NULL;
  OGRFeatureH header = first != NULL ? OGR_L_GetNextFeature(first) : NULL;
  double n_missing = header != NULL
                         ? get_number(header, "DSSI_NOMR") + get_number(header, "DSSI_NOGR") +
                               get_number(header, "DSSI_NOLR")
                         : NAN;

  for (int i = 0; header != NULL && i < GDALDatasetGetLayerCount(cell); i++) {
    OGRLayerH layer = GDALDatasetGetLayer(cell, i);

    if (layer != first)
      n_missing -= (double)OGR_L_GetFeatureCount(layer, TRUE);
  }
  g_clear_pointer(&header, OGR_F_Destroy);
  g_clear_pointer(&cell, GDALClose);
  return n_missing <= 0;
}

static PolAreas *
read_cell(const char *path, const char *given_path, GError **error)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  g_autofree char *name = g_filename_display_basename(path);
  g_autoptr(PolAreas) areas = pol_areas_new(POL_DATA_ENC, name, given_path);
  const char *const options[] = {"UPDATES=APPLY", "RECODE_BY_DSSI=YES", NULL};
  GDALDatasetH cell = NULL;
  OGRLayerH first = NULL;
  OGRFeatureH header = NULL;
  gboolean is_read;

  if (!pol_enc_files_check(path, G_MAXUINT, error))
    return NULL;
  if (has_all_records(path))
    cell = GDALOpenEx(path, GDAL_OF_VECTOR, (const char *const[]){"S57", NULL}, options, NULL);
  first = cell != NULL ? GDALDatasetGetLayerByName(cell, "DSID") : NULL;
  header = first != NULL ? OGR_L_GetNextFeature(first) : NULL;
  is_read = header != NULL
                ? pol_enc_files_check(
                      path, (guint)fmin(fmax(get_number(header, "DSID_UPDN"), 0), 1000), error) &&
                      fill(areas, cell, header, error)
                : pol_refuse_as_damaged(error);
  g_clear_pointer(&header, OGR_F_Destroy);
  g_clear_pointer(&cell, GDALClose);
  return is_read ? g_steal_pointer(&areas) : NULL;
}

static PolUnpacked *
unpack(const char *path, GCancellable *cancellable, GError **error)
{
  return pol_archive_unpack(path, "\\.\\d\\d\\d$", cancellable, error);
}

gboolean
pol_enc_reader_recognise(const char *path)
{
  g_autoptr(PolUnpacked) unpacked = pol_matches(path, "\\.zip$") ? unpack(path, NULL, NULL) : NULL;
  g_autoptr(GPtrArray) paths = pol_enc_files_find(unpacked != NULL ? unpacked->folder : path);

  return paths->len > 0;
}

gboolean
pol_enc_reader_read(const char *path, GPtrArray *all, GCancellable *cancellable, GError **error)
{
  gboolean is_packed = pol_archive_identify(path);
  g_autoptr(PolUnpacked) unpacked = is_packed ? unpack(path, cancellable, error) : NULL;
  g_autoptr(GPtrArray) paths = pol_enc_files_find(unpacked != NULL ? unpacked->folder : path);

  if (is_packed && unpacked == NULL)
    return FALSE;
  if (paths->len == 0)
    return pol_refuse(error, _("It holds no base cell, whose name would end in .000."));
  if (paths->len > MAX_CELLS)
    return pol_refuse(error, _("It holds more than %d cells, which is the limit."), MAX_CELLS);
  for (guint i = 0; i < paths->len && !g_cancellable_set_error_if_cancelled(cancellable, error);
       i++) {
    g_autofree char *name = g_filename_display_basename(paths->pdata[i]);
    PolAreas *areas = read_cell(paths->pdata[i], path, error);

    if (areas == NULL && !g_str_equal(paths->pdata[i], path))
      g_prefix_error(error, _("In “%s”: "), name);
    if (areas == NULL)
      return FALSE;
    g_ptr_array_add(all, areas);
  }
  return all->len == paths->len;
}

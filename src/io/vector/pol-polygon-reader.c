#include "io/vector/pol-polygon-reader.h"

#include <cpl_conv.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <ogr_srs_api.h>

#include "base/pol-error.h"
#include "io/pol-name-date.h"
#include "io/text/pol-text-stream.h"
#include "io/vector/pol-vector-file.h"

/* Sides are straight in the file's own system, so long ones are divided before they leave it. */
#define STEP_M 2000
#define STEP_DEG 0.1

#define MAX_POINTS 20000000
#define MAX_FEATURES 500000
#define MAX_SPAN_DEG 540
#define FEATURES_TO_RECOGNISE 1000

typedef struct {
  PolAreas *areas;
  OGRCoordinateTransformationH to_earth;
  gboolean is_geographic;
  double step; /* in the file's unit */
  double n_points;
  guint n_features;
  guint n_left_out;
  gboolean took_short_way;
} Reader;

static gboolean
refuse(PolError code, const char *cause, GError **error)
{
  g_set_error_literal(error, POL_ERROR, (int)code, cause);
  return FALSE;
}

static gboolean
refuse_size(GError **error)
{
  return refuse(POL_ERROR_TOO_LARGE,
                _("Its polygons are too many or too long. Cut it down to the area of the voyage."),
                error);
}

static gboolean
refuse_place(GError **error)
{
  return refuse(POL_ERROR_UNREADABLE,
                _("Some of its points are not on the Earth. Check its coordinate system, and that "
                  "longitude comes before latitude."),
                error);
}

/* How far east the side from point @i goes. A long one is taken to cross 180°, unless the ring was
 * drawn on a world map: then it runs along a pole, or to the map's edge. */
static double
find_side_deg(Reader *reader, OGRGeometryH ring, int i, int n)
{
  double from = OGR_G_GetX(ring, i), to = OGR_G_GetX(ring, (i + 1) % n), span = to - from;
  gboolean is_literal =
      fabs(span) <= 180 ||
      (fabs(OGR_G_GetY(ring, i)) == 90 && fabs(OGR_G_GetY(ring, (i + 1) % n)) == 90) ||
      (fabs(span) <= 270 && (fabs(from) == 180 || fabs(to) == 180)) ||
      (fabs(span) == 360 && OGR_G_GetX(ring, (i + n - 1) % n) == from &&
       OGR_G_GetX(ring, (i + 2) % n) == to);

  reader->took_short_way |= !is_literal && fabs(span) != 360;
  return is_literal ? span : remainder(span, 360);
}

static gboolean
densify(Reader *reader, OGRGeometryH ring, int n_sides, int n, GArray *xs, GArray *ys,
        GError **error)
{
  for (int i = 0; i < n_sides; i++) {
    double x = OGR_G_GetX(ring, i), y = OGR_G_GetY(ring, i);
    double dx = reader->is_geographic ? find_side_deg(reader, ring, i, n)
                                      : OGR_G_GetX(ring, (i + 1) % n) - x;
    double dy = OGR_G_GetY(ring, (i + 1) % n) - y;
    double n_steps = ceil(hypot(dx, dy) / reader->step);

    if (!isfinite(n_steps) || (reader->is_geographic && (fabs(x) > 720 || fabs(y) > 90.001)))
      return refuse_place(error);
    reader->n_points += n_steps;
    if (reader->n_points > MAX_POINTS)
      return refuse_size(error);
    for (int step = 0; step < (int)n_steps; step++) {
      double point[] = {x + dx * step / n_steps, y + dy * step / n_steps};

      g_array_append_val(xs, point[0]);
      g_array_append_val(ys, point[1]);
    }
  }
  return TRUE;
}

static gboolean
to_positions(const Reader *reader, double *x, double *y, guint n, PolPosition *positions)
{
  g_autofree int *done = g_new0(int, n);
  double east_deg = 0;

  OCTTransformEx(reader->to_earth, (int)n, x, y, NULL, done);
  for (guint i = 0; i < n; i++) {
    east_deg += i > 0 ? remainder(x[i] - x[i - 1], 360) : 0;
    if (!done[i] || !isfinite(x[i]) || !(fabs(y[i]) < 90.001) || fabs(east_deg) > MAX_SPAN_DEG)
      return FALSE;
    positions[i] = (PolPosition){CLAMP(y[i], -90, 90), x[i]};
  }
  return TRUE;
}

/* Without a last point that repeats the first. */
static int
count_corners(OGRGeometryH ring)
{
  int n = OGR_G_GetPointCount(ring);

  return n - (n > 1 && OGR_G_GetX(ring, 0) == OGR_G_GetX(ring, n - 1) &&
              OGR_G_GetY(ring, 0) == OGR_G_GetY(ring, n - 1));
}

/* Zero bytes make points at the origin, and leave the last unlike the first. */
static gboolean
is_wiped(OGRGeometryH ring)
{
  int n = OGR_G_GetPointCount(ring), n_together = 0;

  for (int i = 0; i < n && n_together < 3; i++)
    n_together = OGR_G_GetX(ring, i) == 0 && OGR_G_GetY(ring, i) == 0 ? n_together + 1 : 0;
  return n_together == 3 || (n_together > 0 && count_corners(ring) == n);
}

/* Appends its positions to @rings, unless it surrounds nothing. */
static gboolean
read_ring(Reader *reader, OGRGeometryH ring, GPtrArray *rings, GError **error)
{
  g_autoptr(GArray) xs = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) ys = g_array_new(FALSE, FALSE, sizeof(double));
  GArray *positions;

  if (is_wiped(ring))
    return refuse(POL_ERROR_UNREADABLE, _("It is damaged or cut short."), error);
  if (count_corners(ring) >= 3 &&
      !densify(reader, ring, count_corners(ring), count_corners(ring), xs, ys, error))
    return FALSE;
  if (xs->len < 3)
    return TRUE;
  positions = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(PolPosition)), xs->len);
  g_ptr_array_add(rings, positions);
  return to_positions(reader, &g_array_index(xs, double, 0), &g_array_index(ys, double, 0), xs->len,
                      &g_array_index(positions, PolPosition, 0)) ||
         refuse_place(error);
}

/* The polygons in @geometry, however deeply they are collected. Its other parts go to @others. */
static void
list_polygons(OGRGeometryH geometry, GPtrArray *polygons, GPtrArray *others)
{
  g_autoptr(GPtrArray) parts = g_ptr_array_new();

  g_ptr_array_add(parts, geometry);
  for (guint i = 0; i < parts->len; i++) {
    OGRGeometryH part = parts->pdata[i];
    OGRwkbGeometryType type = part != NULL ? wkbFlatten(OGR_G_GetGeometryType(part)) : wkbNone;

    if (OGR_GT_IsSubClassOf(type, wkbCurvePolygon)) {
      g_ptr_array_add(polygons, part);
    } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection)) {
      for (int j = 0; j < OGR_G_GetGeometryCount(part); j++)
        g_ptr_array_add(parts, OGR_G_GetGeometryRef(part, j));
    } else {
      g_ptr_array_add(others, part);
    }
  }
}

static char *
get_text(OGRFeatureH feature, const char *field)
{
  int index = OGR_F_GetFieldIndex(feature, field);

  return g_strstrip(
      pol_text_decode(index >= 0 ? OGR_F_GetFieldAsString(feature, index) : "", NULL));
}

static PolEgg
read_egg(OGRFeatureH feature)
{
  g_autofree char *poly_type = get_text(feature, "POLY_TYPE");
  int codes[POL_N_EGG_FIELDS];

  for (PolEggField field = 0; field < POL_N_EGG_FIELDS; field++) {
    g_autofree char *text = get_text(feature, pol_egg_field_get_name(field));
    char *end;
    double code = g_ascii_strtod(text, &end);

    if (*text == '\0' || code < 0)
      codes[field] = POL_EGG_UNUSED;
    else
      codes[field] =
          *end == '\0' && code < 100 && code == floor(code) ? (int)code : POL_EGG_UNKNOWN;
  }
  return pol_egg_decode(g_ascii_toupper(*poly_type), codes);
}

static void
start_feature(Reader *reader, OGRFeatureH feature)
{
  static const char *const fields[] = {"name",   "title",    "label",  "NAME_EN",
                                       "OBJNAM", "GAR_Name", "Station"};
  g_autofree char *name = NULL;
  PolEgg egg = read_egg(feature);

  for (guint i = 0; i < G_N_ELEMENTS(fields) && (name == NULL || *name == '\0'); i++) {
    g_free(name);
    name = get_text(feature, fields[i]);
  }
  pol_areas_add_feature(reader->areas, g_strdelimit(name, "\t\r\n\033", ' '),
                        pol_areas_get_kind(reader->areas) == POL_DATA_CHART ? &egg : NULL);
}

/* A line or a point. */
static gboolean
add_trace(Reader *reader, OGRGeometryH line, GError **error)
{
  g_autoptr(GArray) xs = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) ys = g_array_new(FALSE, FALSE, sizeof(double));
  g_autofree PolPosition *positions = NULL;
  int n = OGR_G_GetPointCount(line);

  if (!densify(reader, line, n - 1, n, xs, ys, error))
    return FALSE;
  g_array_append_vals(xs, &(double){OGR_G_GetX(line, n - 1)}, 1);
  g_array_append_vals(ys, &(double){OGR_G_GetY(line, n - 1)}, 1);
  positions = g_new(PolPosition, xs->len);
  if (!to_positions(reader, (double *)xs->data, (double *)ys->data, xs->len, positions))
    return refuse_place(error);
  pol_areas_add_trace(reader->areas, positions, xs->len);
  return TRUE;
}

static gboolean
add_feature(Reader *reader, OGRFeatureH feature, GError **error)
{
  OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
  g_autoptr(GPtrArray) polygons = g_ptr_array_new();
  g_autoptr(GPtrArray) others = g_ptr_array_new();
  gboolean is_started = FALSE;

  if (++reader->n_features > MAX_FEATURES)
    return refuse_size(error);
  if (geometry != NULL && OGR_G_HasCurveGeometry(geometry, FALSE))
    OGR_F_SetGeometryDirectly(feature, OGR_G_GetLinearGeometry(geometry, 1, NULL));
  list_polygons(OGR_F_GetGeometryRef(feature), polygons, others);
  for (guint i = 0; i < polygons->len; i++) {
    g_autoptr(GPtrArray) rings = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);

    /* Holes mean nothing without the outer ring. */
    for (int j = 0; j < OGR_G_GetGeometryCount(polygons->pdata[i]) && (j == 0 || rings->len > 0);
         j++) {
      if (!read_ring(reader, OGR_G_GetGeometryRef(polygons->pdata[i], j), rings, error))
        return FALSE;
    }
    reader->n_left_out += rings->len == 0;
    if (rings->len > 0 && !is_started) {
      start_feature(reader, feature);
      is_started = TRUE;
    }
    for (guint j = 0; j < rings->len; j++) {
      const GArray *ring = rings->pdata[j];

      pol_areas_add_ring(reader->areas, &(PolRing){&g_array_index(ring, PolPosition, 0), ring->len},
                         j > 0);
    }
  }
  for (guint i = 0; i < others->len; i++) {
    OGRGeometryH other = others->pdata[i];

    if (pol_areas_get_kind(reader->areas) != POL_DATA_OVERLAY || other == NULL ||
        OGR_G_IsEmpty(other)) {
      reader->n_left_out++;
      continue;
    }
    if (!is_started)
      start_feature(reader, feature);
    is_started = TRUE;
    if (!add_trace(reader, other, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
add_features(Reader *reader, OGRLayerH layer, GCancellable *cancellable, GError **error)
{
  for (;;) {
    OGRFeatureH feature;
    gboolean is_added;

    CPLErrorReset();
    feature = OGR_L_GetNextFeature(layer);
    if (CPLGetLastErrorType() >= CE_Failure) {
      OGR_F_Destroy(feature);
      return refuse(POL_ERROR_UNREADABLE, _("It is damaged or cut short."), error);
    }
    if (feature == NULL)
      return TRUE;
    is_added = add_feature(reader, feature, error);
    OGR_F_Destroy(feature);
    if (!is_added || g_cancellable_set_error_if_cancelled(cancellable, error))
      return FALSE;
  }
}

/* In a geographic system the coverage says as much. */
static gboolean
add_bounds(Reader *reader, OGRLayerH layer, GError **error)
{
  g_autoptr(GPtrArray) rings = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  OGREnvelope box;
  OGRGeometryH ring;
  gboolean is_read;

  if (reader->is_geographic || OGR_L_GetExtent(layer, &box, TRUE) != OGRERR_NONE)
    return TRUE;
  ring = OGR_G_CreateGeometry(wkbLinearRing);
  for (int i = 0; i < 4; i++)
    OGR_G_AddPoint_2D(ring, i == 1 || i == 2 ? box.MaxX : box.MinX, i < 2 ? box.MinY : box.MaxY);
  is_read = read_ring(reader, ring, rings, error);
  OGR_G_DestroyGeometry(ring);
  if (is_read && rings->len > 0) {
    const GArray *points = rings->pdata[0];

    pol_areas_add_bounds(reader->areas, &(PolRing){(const PolPosition *)points->data, points->len});
  }
  return is_read;
}

static gboolean
add_layer(Reader *reader, OGRLayerH layer, GCancellable *cancellable, GError **error)
{
  OGRSpatialReferenceH crs = OGR_L_GetSpatialRef(layer);
  OGRSpatialReferenceH earth = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
  gboolean is_added;

  OSRSetAxisMappingStrategy(earth, OAMS_TRADITIONAL_GIS_ORDER);
  reader->to_earth = crs != NULL ? OCTNewCoordinateTransformation(crs, earth) : NULL;
  OSRRelease(earth);
  if (reader->to_earth == NULL)
    return refuse(POL_ERROR_UNREADABLE,
                  _("It does not say where on the Earth it lies. Save it with its coordinate "
                    "system; a shapefile needs its .prj file beside it."),
                  error);
  reader->is_geographic = OSRIsGeographic(crs);
  reader->step = reader->is_geographic ? STEP_DEG : STEP_M / OSRGetLinearUnits(crs, NULL);
  is_added =
      add_features(reader, layer, cancellable, error) &&
      (pol_areas_get_kind(reader->areas) != POL_DATA_NEW_COAST || add_bounds(reader, layer, error));
  g_clear_pointer(&reader->to_earth, OCTDestroyCoordinateTransformation);
  return is_added;
}

static gboolean
is_chart(OGRLayerH layer)
{
  OGRwkbGeometryType type = wkbFlatten(OGR_L_GetGeomType(layer));

  /* A chart may come with layers of lines and points that have the same fields. */
  return OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), "CT") >= 0 && type != wkbPoint &&
         type != wkbMultiPoint && type != wkbLineString && type != wkbMultiLineString;
}

/* The US National Ice Center has named charts as in ARCTIC211202. */
static PolTime
find_chart_date(const char *name)
{
  g_autoptr(GRegex) short_year =
      g_regex_new("(ARCTIC|ANTARC)(?=\\d{6}(\\D|$))", G_REGEX_CASELESS, 0, NULL);
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  g_autofree char *full = g_regex_replace_literal(short_year, valid, -1, 0, "_20", 0, NULL);

  return pol_find_date(full);
}

static char *
get_wkt(OGRLayerH layer)
{
  char *wkt = NULL, *copy;

  OSRExportToWktEx(OGR_L_GetSpatialRef(layer), &wkt, (const char *const[]){"FORMAT=WKT2", NULL});
  copy = g_strdup(wkt != NULL ? wkt : "");
  CPLFree(wkt);
  return copy;
}

static void
add_notes(const Reader *reader)
{
  g_autofree char *left_out = g_strdup_printf(
      g_dngettext(GETTEXT_PACKAGE, "%u shape is not a polygon, and is left out.",
                  "%u shapes are not polygons, and are left out.", reader->n_left_out),
      reader->n_left_out);

  if (reader->n_left_out > 0)
    pol_areas_add_note(reader->areas, left_out);
  if (reader->took_short_way)
    pol_areas_add_note(reader->areas,
                       _("Sides that span over 180° of longitude are taken the short way round."));
}

PolAreas *
pol_polygon_reader_read(const char *path, PolDataKind kind, char **crs, GCancellable *cancellable,
                        GError **error)
{
  g_autoptr(PolVectorFile) file = pol_vector_file_open(path, error);
  g_autofree char *name = g_filename_display_basename(path);
  g_autoptr(PolAreas) areas = pol_areas_new(kind, name, path);
  Reader reader = {areas};
  OGRLayerH first = NULL;
  PolTime time = POL_TIME_NONE;

  if (file == NULL)
    return NULL;
  for (guint i = 0; i < pol_vector_file_get_n_layers(file); i++) {
    OGRLayerH layer = pol_vector_file_get_layer(file, i);

    if (OGR_L_GetGeomType(layer) == wkbNone || (kind == POL_DATA_CHART && !is_chart(layer)))
      continue;
    if (pol_areas_kind_is_land(kind) && is_chart(layer)) {
      refuse(POL_ERROR_UNREADABLE, _("It is an ice chart, and not a coast."), error);
      return NULL;
    }
    if (!add_layer(&reader, layer, cancellable, error))
      return NULL;
    first = first != NULL ? first : layer;
  }
  if (pol_areas_get_n_features(areas) == 0) {
    refuse(POL_ERROR_UNREADABLE,
           kind == POL_DATA_CHART ? _("It is not a SIGRID-3 chart: it has no polygons with a CT "
                                      "field. A shapefile keeps its fields in its .dbf file.")
           : kind == POL_DATA_OVERLAY ? _("It holds no points, lines or polygons.")
                                      : _("It holds no polygons. Lines and points close no water."),
           error);
    return NULL;
  }
  if (kind == POL_DATA_CHART) {
    time = find_chart_date(OGR_L_GetName(first));
    time = time != POL_TIME_NONE ? time : find_chart_date(name);
  }
  add_notes(&reader);
  pol_areas_finish(areas, time);
  *crs = get_wkt(first);
  return g_steal_pointer(&areas);
}

static gboolean
has_polygons(OGRLayerH layer)
{
  g_autoptr(GPtrArray) polygons = g_ptr_array_new();
  g_autoptr(GPtrArray) others = g_ptr_array_new();
  OGRFeatureH feature;

  for (int i = 0; i < FEATURES_TO_RECOGNISE && polygons->len == 0 &&
                  (feature = OGR_L_GetNextFeature(layer)) != NULL;
       i++) {
    list_polygons(OGR_F_GetGeometryRef(feature), polygons, others);
    OGR_F_Destroy(feature);
  }
  return polygons->len > 0;
}

gboolean
pol_polygon_reader_recognise(const char *path, PolDataKind *kind)
{
  g_autoptr(PolVectorFile) file = pol_vector_file_open(path, NULL);
  gboolean is_found = FALSE;

  for (guint i = 0; file != NULL && i < pol_vector_file_get_n_layers(file); i++) {
    OGRLayerH layer = pol_vector_file_get_layer(file, i);

    if (!has_polygons(layer))
      continue;
    is_found = TRUE;
    *kind = is_chart(layer) ? POL_DATA_CHART : POL_DATA_AVOID;
    if (*kind == POL_DATA_CHART)
      break;
  }
  return is_found;
}

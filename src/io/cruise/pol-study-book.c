#include "io/cruise/pol-study-book.h"

#include <cpl_conv.h>
#include <gdal.h>
#include <glib/gi18n-lib.h>
#include <ogr_srs_api.h>

#include "base/pol-error.h"
#include "io/pol-gdal.h"
#include "io/route/pol-geojson-geometry.h"
#include "io/route/pol-study-file.h"
#include "study/cruise/pol-cruise.h"
#include "study/cruise/pol-days.h"

#define STEPS_PER_UNIT 1000
#define STEPS_PER_DEGREE 1e6
#define OGR_UTC 100

typedef void (*FillFunc)(GDALDatasetH book, const PolStudy *study);

/* As "1200" or "-3.5" is, but not "007". */
static gboolean
holds_numbers(const PolStudy *study, guint column)
{
  g_autoptr(GRegex) number = g_regex_new("^-?(0|[1-9]\\d{0,11})(\\.\\d+)?$", 0, 0, NULL);
  const PolStudyColumn *heading = study->columns->pdata[column];
  gboolean has_any = FALSE;

  for (guint i = 0; g_str_has_prefix(heading->id, heading->title) && i < study->rows->len; i++) {
    const char *text =
        g_array_index(((PolStudyRow *)study->rows->pdata[i])->values, PolStudyValue, column).text;

    if (text != NULL && !g_regex_match(number, text, 0, NULL))
      return FALSE;
    has_any |= text != NULL;
  }
  return has_any && *heading->title != '\0';
}

/* XML has no way to write control characters. */
static char *
clean(const char *text)
{
  char *valid = g_utf8_make_valid(text, -1);

  for (char *at = valid; *at != '\0'; at++)
    *at = g_ascii_iscntrl(*at) && *at != '\n' ? ' ' : *at;
  return valid;
}

static void
add_field(OGRLayerH layer, const char *name, OGRFieldType type)
{
  g_autofree char *valid = clean(name);
  OGRFieldDefnH field = OGR_Fld_Create(valid, type);

  OGR_L_CreateField(layer, field, TRUE);
  OGR_Fld_Destroy(field);
}

static OGRFieldType
choose_type(const PolStudy *study, guint column)
{
  switch (((const PolStudyColumn *)study->columns->pdata[column])->measure) {
  case POL_MEASURE_TEXT:
    return holds_numbers(study, column) ? OFTReal : OFTString;
  case POL_MEASURE_COUNT:
  case POL_MEASURE_FLAG:
    return OFTInteger;
  case POL_MEASURE_DATE:
    return OFTDateTime;
  default:
    return OFTReal;
  }
}

static void
set_text(OGRFeatureH feature, guint field, const char *text)
{
  g_autofree char *valid = text != NULL ? clean(text) : NULL;

  if (valid != NULL)
    OGR_F_SetFieldString(feature, (int)field, valid);
}

static void
set_value(OGRFeatureH feature, guint field, PolMeasure measure, const PolStudyValue *value)
{
  double steps = measure == POL_MEASURE_ANGLE ? STEPS_PER_DEGREE : STEPS_PER_UNIT;
  g_autoptr(GDateTime) time = measure == POL_MEASURE_DATE && isfinite(value->number)
                                  ? g_date_time_new_from_unix_utc(llround(value->number))
                                  : NULL;

  set_text(feature, field, value->text);
  if (time != NULL)
    OGR_F_SetFieldDateTime(feature, (int)field, g_date_time_get_year(time),
                           g_date_time_get_month(time), g_date_time_get_day_of_month(time),
                           g_date_time_get_hour(time), g_date_time_get_minute(time),
                           g_date_time_get_second(time), OGR_UTC);
  else if (isfinite(value->number))
    OGR_F_SetFieldDouble(feature, (int)field,
                         round(steps * value->number / pol_measure_get_file_unit(measure)) / steps);
}

static OGRGeometryH
new_line(const GArray *track)
{
  g_autoptr(GPtrArray) parts = pol_track_cut_at_antimeridian(track);
  OGRGeometryH lines = OGR_G_CreateGeometry(wkbMultiLineString);

  for (guint i = 0; i < parts->len; i++) {
    const GArray *part = parts->pdata[i];
    OGRGeometryH line = OGR_G_CreateGeometry(wkbLineString);

    for (guint j = 0; j < part->len; j++)
      OGR_G_AddPoint_2D(line, g_array_index(part, PolPosition, j).lon_deg,
                        g_array_index(part, PolPosition, j).lat_deg);
    OGR_G_AddGeometryDirectly(lines, line);
  }
  return lines;
}

static void
add_row(OGRLayerH layer, const PolStudy *study, guint index)
{
  const PolStudyRow *row = study->rows->pdata[index];
  OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(layer));
  guint n = study->columns->len;

  for (guint i = 0; i < n; i++)
    set_value(feature, i, ((const PolStudyColumn *)study->columns->pdata[i])->measure,
              &g_array_index(row->values, PolStudyValue, i));
  if (OGR_F_GetFieldCount(feature) > (int)n) {
    set_text(feature, n, row->reason);
    set_text(feature, n + 1, row->caution);
  }
  if (OGR_L_GetGeomType(layer) == wkbPoint) {
    OGR_F_SetGeometryDirectly(feature, OGR_G_CreateGeometry(wkbPoint));
    OGR_G_AddPoint_2D(OGR_F_GetGeometryRef(feature),
                      pol_wrap_lon(pol_study_get_number(study, index, "longitude")),
                      pol_study_get_number(study, index, "latitude"));
  } else if (OGR_L_GetGeomType(layer) != wkbNone && row->track != NULL && row->track->len > 0) {
    OGR_F_SetGeometryDirectly(feature, new_line(row->track));
  }
  if (OGR_L_CreateFeature(layer, feature) != OGRERR_NONE)
    CPLError(CE_Failure, CPLE_AppDefined, "%s", OGR_L_GetName(layer));
  OGR_F_Destroy(feature);
}

static gboolean
has_remarks(const PolStudy *study)
{
  for (guint i = 0; i < study->rows->len; i++)
    if (((PolStudyRow *)study->rows->pdata[i])->reason != NULL ||
        ((PolStudyRow *)study->rows->pdata[i])->caution != NULL)
      return TRUE;
  return FALSE;
}

static void
add_table(GDALDatasetH book, const char *name, const PolStudy *study, OGRwkbGeometryType shape)
{
  OGRSpatialReferenceH earth = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
  OGRLayerH layer;

  OSRSetAxisMappingStrategy(earth, OAMS_TRADITIONAL_GIS_ORDER);
  layer = GDALDatasetCreateLayer(book, name, shape != wkbNone ? earth : NULL, shape, NULL);
  OSRRelease(earth);
  for (guint i = 0; layer != NULL && i < study->columns->len; i++) {
    g_autofree char *key = pol_study_column_dup_key(study->columns->pdata[i]);

    add_field(layer, key, choose_type(study, i));
  }
  if (layer != NULL && has_remarks(study)) {
    add_field(layer, "refusal", OFTString);
    add_field(layer, "caution", OFTString);
  }
  for (guint i = 0; layer != NULL && i < study->rows->len; i++)
    add_row(layer, study, i);
}

static void
add_notes(GDALDatasetH book, const PolStudy *study)
{
  g_autoptr(PolStudy) notes = pol_study_new("notes", NULL);

  pol_study_add_column(notes, "note", "", POL_MEASURE_TEXT);
  for (guint i = 0; i <= study->notes->len; i++) {
    g_ptr_array_add(notes->rows, pol_study_row_new(notes));
    pol_study_set_text(notes, notes->rows->pdata[i], "note",
                       i > 0 ? study->notes->pdata[i - 1]
                             : _("This is a planning aid and no substitute for official charts."));
  }
  add_table(book, "notes", notes, wkbNone);
}

static void
fill_xlsx(GDALDatasetH book, const PolStudy *study)
{
  const PolPassage *cruise = pol_study_get_cruise(study);
  g_autoptr(PolStudy) days = cruise != NULL ? pol_study_days(cruise) : NULL;

  add_table(book, study->id, study, wkbNone);
  if (days != NULL)
    add_table(book, days->id, days, wkbNone);
}

static void
fill_geopackage(GDALDatasetH book, const PolStudy *study)
{
  const PolPassage *cruise = pol_study_get_cruise(study);
  g_autoptr(PolStudy) legs = cruise != NULL ? pol_study_legs(cruise) : NULL;

  if (pol_study_find_column(study, "latitude") != POL_NONE)
    add_table(book, legs != NULL ? "stations" : study->id, study, wkbPoint);
  else
    add_table(book, "routes", study, wkbMultiLineString);
  if (legs != NULL)
    add_table(book, legs->id, legs, wkbMultiLineString);
}

static GBytes *
format_book(const PolStudy *study, const char *driver, FillFunc fill, GError **error)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  g_autofree char *ending = g_ascii_strdown(driver, -1);
  g_autofree char *path = g_strconcat("/vsimem/polynya-study.", ending, NULL);
  GDALDatasetH book = GDALCreate(GDALGetDriverByName(driver), path, 0, 0, 0, GDT_Unknown, NULL);
  vsi_l_offset size = 0;
  GByte *data;

  if (book != NULL) {
    fill(book, study);
    add_notes(book, study);
    GDALClose(book);
  }
  data = VSIGetMemFileBuffer(path, &size, TRUE);
  if (data != NULL && CPLGetLastErrorType() < CE_Failure)
    return g_bytes_new_with_free_func(data, size, VSIFree, data);
  VSIFree(data);
  g_set_error(error, POL_ERROR, POL_ERROR_FAULT, _("The file could not be made: %s"),
              CPLGetLastErrorMsg());
  return NULL;
}

GBytes *
pol_study_format_xlsx(const PolStudy *study, GError **error)
{
  return format_book(study, "XLSX", fill_xlsx, error);
}

GBytes *
pol_study_format_geopackage(const PolStudy *study, GError **error)
{
  return format_book(study, "GPKG", fill_geopackage, error);
}

/* For the struct behind VSIStatBufL. */
#define _LARGEFILE64_SOURCE 1

#include "io/vector/pol-vector-file.h"

#include <cpl_http.h>
#include <gdal.h>
#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "io/pol-archive.h"
#include "io/pol-gdal.h"
#include "io/raster/pol-raster.h"
#include "io/text/pol-text-stream.h"
#include "io/vector/pol-shapefile-check.h"

#define MAX_FILE_MB 512
#define MAX_TEXT_MB 64
#define MAX_MEMBERS 256

/* GDAL has one of us at a time, so one name will do. */
#define TEXT_COPY "/vsimem/polynya-areas"

struct _PolVectorFile {
  PolGdal *gdal;
  GPtrArray *datasets;
  GPtrArray *layers;
  PolUnpacked *unpacked; /* NULL unless it is a ZIP */
};

static gboolean
has_ending(const char *name, const char *const *endings)
{
  const char *dot = strrchr(name, '.');
  g_autofree char *ending = g_ascii_strdown(dot != NULL ? dot + 1 : "", -1);

  return g_strv_contains(endings, ending);
}

static gboolean
is_unpacked_name(const char *name)
{
  return has_ending(name, (const char *const[]){"shp", "gpkg", "geojson", "kml", NULL});
}

gboolean
pol_vector_file_has_ending(const char *name)
{
  return is_unpacked_name(name) || has_ending(name, (const char *const[]){"zip", "kmz", NULL});
}

/* A GeoJSON file may give its coordinate system as a link. */
static CPLHTTPResult *
refuse_fetch(const char *url, CSLConstList options, GDALProgressFunc progress, void *progress_data,
             CPLHTTPFetchWriteFunc write, void *write_data, void *data)
{
  CPLHTTPResult *result = CPLCalloc(1, sizeof(CPLHTTPResult));

  result->nStatus = 1;
  return result;
}

static gboolean
refuse(const char *cause, GError **error)
{
  g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE, cause);
  return FALSE;
}

static gboolean
check_size(guint64 size, int most_mb, GError **error)
{
  if (size <= (guint64)most_mb << 20)
    return TRUE;
  g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
              _("It holds more than %d MB. Cut it down to the area of the voyage."), most_mb);
  return FALSE;
}

/* SQLite's own check, for a GeoPackage. */
static gboolean
has_whole_pages(GDALDatasetH dataset)
{
  if (!g_str_equal(GDALGetDriverShortName(GDALGetDatasetDriver(dataset)), "GPKG"))
    return TRUE;

  OGRLayerH result = GDALDatasetExecuteSQL(dataset, "PRAGMA quick_check(1)", NULL, NULL);
  OGRFeatureH row = result != NULL ? OGR_L_GetNextFeature(result) : NULL;
  gboolean is_whole = row != NULL && g_str_equal(OGR_F_GetFieldAsString(row, 0), "ok");

  OGR_F_Destroy(row);
  if (result != NULL)
    GDALDatasetReleaseResultSet(dataset, result);
  return is_whole;
}

static gboolean
add_dataset(PolVectorFile *file, const char *name, GError **error)
{
  static const char *const drivers[] = {"ESRI Shapefile", "GPKG", "GeoJSON", "KML", NULL};
  gboolean is_shapefile = has_ending(name, (const char *const[]){"shp", NULL});
  GDALDatasetH dataset;

  if (is_shapefile && !pol_check_shapefile(name, error))
    return FALSE;
  dataset = GDALOpenEx(name, GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers, NULL, NULL);
  if (dataset == NULL)
    return refuse(is_shapefile
                      ? _("The shapefile is damaged or incomplete. It needs its .shp, .shx, .dbf "
                          "and .prj files side by side.")
                      : _("It is damaged, or is not a shapefile, GeoPackage, GeoJSON or KML file."),
                  error);
  g_ptr_array_add(file->datasets, dataset);
  for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++)
    g_ptr_array_add(file->layers, GDALDatasetGetLayer(dataset, i));
  return has_whole_pages(dataset) || pol_refuse_as_damaged(error);
}

static gboolean
add_archive(PolVectorFile *file, const char *path, GError **error)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  guint64 size = 0;

  file->unpacked =
      pol_archive_unpack(path, "\\.(shp|shx|dbf|prj|cpg|gpkg|geojson|kml)$", NULL, error);
  for (guint i = 0; file->unpacked != NULL && i < file->unpacked->paths->len; i++) {
    VSIStatBufL status;

    size += VSIStatL(file->unpacked->paths->pdata[i], &status) == 0 ? status.st_size : 0;
    if (is_unpacked_name(file->unpacked->paths->pdata[i]))
      g_ptr_array_add(names, file->unpacked->paths->pdata[i]);
  }
  if (file->unpacked == NULL || !check_size(size, MAX_FILE_MB, error))
    return FALSE;
  if (names->len == 0)
    return refuse(_("The ZIP holds no shapefile, GeoPackage, GeoJSON or KML file."), error);
  if (names->len > MAX_MEMBERS)
    return refuse(_("The ZIP holds too many files. Unpack those that are needed."), error);
  for (guint i = 0; i < names->len; i++) {
    if (!add_dataset(file, names->pdata[i], error))
      return FALSE;
  }
  return TRUE;
}

/* OGR is given a copy in plain UTF-8, whatever the file's name and encoding. */
static gboolean
add_text(PolVectorFile *file, GInputStream *stream, gboolean is_xml, GError **error)
{
  const char *name = is_xml ? TEXT_COPY "/areas.kml" : TEXT_COPY "/areas.geojson";
  gsize size, most = (gsize)MAX_TEXT_MB << 20;
  g_autofree char *bytes = g_malloc(most + 1);
  g_autofree char *text = NULL;
  const char *start;

  if (!g_input_stream_read_all(stream, bytes, most + 1, &size, NULL, error) ||
      !check_size(size, MAX_TEXT_MB, error))
    return FALSE;
  if (pol_text_is_wiped(bytes, size))
    return pol_refuse_as_damaged(error);
  bytes[size] = '\0';
  start = text = g_strchug(pol_text_decode(bytes, NULL));
  if (is_xml && strstr(text, "<kml") == NULL)
    return refuse(_("It is XML, but not KML. GML is not read: save it as a GeoPackage."), error);
  /* The declaration may name the encoding that it had. */
  if (g_str_has_prefix(text, "<?xml") && strstr(text, "?>") != NULL)
    start = strstr(text, "?>") + 2;
  VSIFCloseL(VSIFileFromMemBuffer(name, (GByte *)CPLStrdup(start), strlen(start), TRUE));
  return add_dataset(file, name, error);
}

static gboolean
starts_with(const char *head, gsize size, const char *magic, gsize magic_size)
{
  return size >= magic_size && memcmp(head, magic, magic_size) == 0;
}

static gboolean
add_file(PolVectorFile *file, const char *path, GError **error)
{
  g_autoptr(GBufferedInputStream) stream = pol_text_stream_open(path, NULL, error);
  VSIStatBufL status;
  const char *head;
  gsize size, blanks = 0;

  if (stream == NULL ||
      (VSIStatL(path, &status) == 0 && !check_size(status.st_size, MAX_FILE_MB, error)))
    return FALSE;
  head = g_buffered_input_stream_peek_buffer(stream, &size);
  if (starts_with(head, size, "PK\3\4", 4))
    return add_archive(file, path, error);
  if (starts_with(head, size, "\0\0\x27\x0A", 4) || starts_with(head, size, "SQLite", 6))
    return add_dataset(file, path, error);
  while (blanks < size && g_ascii_isspace(head[blanks]))
    blanks++;
  if (blanks < size && (head[blanks] == '{' || head[blanks] == '<'))
    return add_text(file, G_INPUT_STREAM(stream), head[blanks] == '<', error);
  return refuse(_("It is not a shapefile, ZIP, GeoPackage, GeoJSON or KML file."), error);
}

/* Absolute, so that OGR cannot take it for an address or a driver's prefix. */
static char *
find_main_file(const char *path)
{
  char *full = g_canonicalize_filename(path, NULL);

  if (has_ending(full, (const char *const[]){"dbf", "shx", "prj", "cpg", NULL})) {
    char *ending = full + strlen(full) - 3;

    g_strlcpy(ending, g_ascii_isupper(*ending) ? "SHP" : "shp", sizeof "shp");
  }
  return full;
}

PolVectorFile *
pol_vector_file_open(const char *path, GError **error)
{
  g_autoptr(PolVectorFile) file = g_new(PolVectorFile, 1);
  g_autofree char *main_path = find_main_file(path);

  *file = (PolVectorFile){pol_gdal_acquire(), g_ptr_array_new(), g_ptr_array_new()};
  CPLHTTPPushFetchCallback(refuse_fetch, NULL);
  return add_file(file, main_path, error) ? g_steal_pointer(&file) : NULL;
}

void
pol_vector_file_close(PolVectorFile *file)
{
  for (guint i = 0; i < file->datasets->len; i++)
    GDALClose(file->datasets->pdata[i]);
  g_ptr_array_unref(file->datasets);
  g_ptr_array_unref(file->layers);
  g_clear_pointer(&file->unpacked, pol_unpacked_free);
  VSIRmdirRecursive(TEXT_COPY);
  CPLHTTPPopFetchCallback();
  pol_gdal_release(file->gdal);
  g_free(file);
}

guint
pol_vector_file_get_n_layers(const PolVectorFile *file)
{
  return file->layers->len;
}

OGRLayerH
pol_vector_file_get_layer(const PolVectorFile *file, guint index)
{
  return file->layers->pdata[index];
}

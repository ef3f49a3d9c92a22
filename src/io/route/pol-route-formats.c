#include "io/route/pol-route-formats.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>

#include "base/pol-error.h"
#include "io/pol-archive.h"
#include "io/raster/pol-raster.h"
#include "io/route/pol-geojson.h"
#include "io/route/pol-route-codecs.h"
#include "io/text/pol-spreadsheet.h"
#include "io/text/pol-table.h"
#include "io/text/pol-text-stream.h"

/* Of a file, and of all that is unpacked from a ZIP. */
#define MAX_MB 16
#define MAX_BYTES ((gsize)MAX_MB << 20)
#define MAX_RECOGNISED_LIST_BYTES 262144

/* What every ECDIS is thought to take. */
#define ECDIS_WAYPOINTS 200
#define RTZ_KIB 400

/* Of the files in a ZIP that are read. */
#define ROUTE_NAMES "\\.(rtz|rt3|gpx|kml|route|rte|rou|lst)$"

/* So much of a text's start shows its format. */
#define SIGN_BYTES 4096

static const struct {
  const char *root;
  gboolean (*read)(const xmlNode *root, GPtrArray *routes, GError **error);
  const char *space; /* a part of its namespace, or NULL for any */
} xml_readers[] = {
    {"route", pol_eglobe_read, "eglobe"}, {"route", pol_rtz_read}, {"tsh_route", pol_rt3_read},
    {"NewDataSet", pol_data_set_read},    {"gpx", pol_gpx_read},   {"kml", pol_kml_read},
};

typedef gboolean (*TextReader)(const char *text, GPtrArray *routes, GError **error);

static const struct {
  const char *sign; /* a regular expression */
  TextReader read;
} text_readers[] = {
    {"(?m)^\"?// *(ROUTE SHEET exported by JRC|WPT No)", pol_jrc_read},
    {"(?m)^\"?\\$PTLK[RP]", pol_ptlk_read},
    {"(?m)^ROUTE HEADER INFORMATION", pol_rou_read},
};

static gboolean
fail_too_large(GError **error)
{
  g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
              _("A route file may have at most %d MB, once it is unpacked."), MAX_MB);
  return FALSE;
}

/* Takes what it reads from @budget. */
static GString *
read_all(GInputStream *stream, gsize *budget, GCancellable *cancellable, GError **error)
{
  g_autoptr(GString) bytes = g_string_new(NULL);
  char block[16384];
  gssize size;

  while ((size = g_input_stream_read(stream, block, sizeof block, cancellable, error)) > 0) {
    if ((gsize)size > *budget) {
      fail_too_large(error);
      return NULL;
    }
    *budget -= size;
    g_string_append_len(bytes, block, size);
  }
  return size == 0 ? g_steal_pointer(&bytes) : NULL;
}

static void
note_charset(GPtrArray *routes, guint first)
{
  for (guint i = first; i < routes->len; i++)
    pol_route_file_note(routes->pdata[i],
                        _("The file is not Unicode, and is read as Western European "
                          "text. If names look wrong, save it as UTF-8."));
}

static gboolean
read_xml(const GString *bytes, GPtrArray *routes, GError **error)
{
  gboolean guessed = FALSE;
  g_autoptr(xmlDoc) document = pol_xml_parse(bytes->str, &guessed, error);
  const xmlNode *root = document != NULL ? xmlDocGetRootElement(document) : NULL;
  guint first = routes->len;

  for (guint i = 0; i < G_N_ELEMENTS(xml_readers); i++) {
    const char *space = xml_readers[i].space;

    if (root != NULL && pol_xml_is(root, xml_readers[i].root) &&
        (space == NULL || (root->ns != NULL && root->ns->href != NULL &&
                           strstr((const char *)root->ns->href, space) != NULL))) {
      gboolean is_read = xml_readers[i].read(root, routes, error);

      if (guessed)
        note_charset(routes, first);
      return is_read;
    }
  }
  return root != NULL && pol_route_refuse_format(error);
}

/* NULL for a list or a table. */
static TextReader
find_text_reader(const char *text)
{
  g_autofree char *start = g_strndup(text, SIGN_BYTES);

  for (gsize i = 0; i < G_N_ELEMENTS(text_readers); i++)
    if (pol_matches(start, text_readers[i].sign))
      return text_readers[i].read;
  return NULL;
}

/* Text in which not even a first position is found is of some other format. */
static gboolean
read_table(const char *text, PolRouteFile *route, GError **error)
{
  g_autoptr(GError) cause = NULL;

  if (pol_route_table_read(text, route, &cause))
    return TRUE;
  if (route->waypoints->len == 0 && cause->code != POL_ERROR_TOO_LARGE &&
      !pol_route_table_has_header(text))
    g_set_error(error, POL_ERROR, POL_ERROR_UNKNOWN_FORMAT,
                _("%s If it is another program’s route, its format is not read."), cause->message);
  else
    g_propagate_error(error, g_steal_pointer(&cause));
  return FALSE;
}

static gboolean
read_list(GInputStream *stream, GPtrArray *routes, GCancellable *cancellable, GError **error)
{
  gboolean guessed = FALSE;
  g_autofree char *text = pol_table_read_text(stream, &guessed, cancellable, error);
  TextReader read = text != NULL ? find_text_reader(text) : NULL;
  guint first = routes->len;

  if (text == NULL || !(read != NULL ? read(text, routes, error)
                                     : read_table(text, pol_routes_add(routes, NULL), error)))
    return FALSE;
  if (guessed)
    note_charset(routes, first);
  return TRUE;
}

/* Each sheet with a header is a route. If none has one, the first may be a plain list. */
static gboolean
read_sheets(const GPtrArray *sheets, GPtrArray *routes, GError **error)
{
  for (guint i = 0; i < sheets->len; i++) {
    const PolSheetText *sheet = sheets->pdata[i];

    if (pol_route_table_has_header(sheet->text) &&
        !pol_route_table_read(sheet->text, pol_routes_add(routes, sheet->name), error)) {
      g_prefix_error(error, _("In “%s”: "), sheet->name);
      return FALSE;
    }
  }
  if (routes->len > 0)
    return TRUE;

  g_autofree char *bare = g_strdup(((const PolSheetText *)sheets->pdata[0])->text);

  return read_table(g_strdelimit(bare, "\"", ' '), pol_routes_add(routes, NULL), error);
}

/* In lower case, from the first character that is not a space. */
static char *
peek_start(GBufferedInputStream *stream)
{
  gsize size;
  const char *buffered = g_buffered_input_stream_peek_buffer(stream, &size);
  g_autofree char *start = g_strndup(buffered, size);

  return g_strchug(g_ascii_strdown(start, -1));
}

static gboolean
is_zip(const char *start)
{
  return g_str_has_prefix(start, "pk\3\4");
}

static gboolean
read_text(GBufferedInputStream *text, gsize *budget, GPtrArray *routes, GCancellable *cancellable,
          GError **error)
{
  g_autofree char *start = peek_start(text);
  g_autoptr(GString) bytes = read_all(G_INPUT_STREAM(text), budget, cancellable, error);
  g_autoptr(GInputStream) stream = NULL;

  if (bytes == NULL)
    return FALSE;
  if (memchr(bytes->str, 0, bytes->len) != NULL && *start != '<')
    return pol_text_is_wiped(bytes->str, bytes->len) ? pol_refuse_as_damaged(error)
                                                     : pol_route_refuse_format(error);
  if (*start == '<')
    return read_xml(bytes, routes, error);
  stream = g_memory_input_stream_new_from_data(bytes->str, (gssize)bytes->len, NULL);
  return *start == '{' ? pol_route_json_read(stream, routes, cancellable, error)
                       : read_list(stream, routes, cancellable, error);
}

static GBufferedInputStream *
open_bytes(GBytes *bytes, GCancellable *cancellable, GError **error)
{
  return pol_text_stream_wrap(g_memory_input_stream_new_from_bytes(bytes), cancellable, error);
}

/* Of one ZIP. */
typedef struct {
  GPtrArray *routes;
  gsize budget;
} Entries;

static gboolean
read_entry(const char *name, GBytes *contents, gpointer data, GError **error)
{
  g_autoptr(GBufferedInputStream) text = open_bytes(contents, NULL, error);
  Entries *entries = data;

  if (text != NULL && read_text(text, &entries->budget, entries->routes, NULL, error))
    return TRUE;
  g_prefix_error(error, _("In “%s”: "), name);
  return FALSE;
}

static gboolean
read_zip(const GString *zip, GPtrArray *routes, GError **error)
{
  g_autoptr(GBytes) bytes = g_bytes_new_static(zip->str, zip->len);
  g_autoptr(GPtrArray) sheets = pol_spreadsheet_read(bytes, error);

  if (sheets == NULL)
    return FALSE;
  return sheets->len > 0 ? read_sheets(sheets, routes, error)
                         : pol_zip_read(bytes, ROUTE_NAMES, MAX_MB, read_entry,
                                        &(Entries){routes, MAX_BYTES}, error);
}

static GPtrArray *
read_stream(GBufferedInputStream *stream, GCancellable *cancellable, GError **error)
{
  g_autoptr(GPtrArray) routes = g_ptr_array_new_with_free_func((GDestroyNotify)pol_route_file_free);
  g_autofree char *start = peek_start(stream);
  g_autoptr(GString) zip = NULL;
  gsize budget = MAX_BYTES;
  gboolean is_read;

  if (is_zip(start)) {
    zip = read_all(G_INPUT_STREAM(stream), &budget, cancellable, error);
    is_read = zip != NULL && read_zip(zip, routes, error);
  } else if (*start == '{') {
    /* PolarRoute's route files carry a mesh of any size, which streams past. */
    is_read = pol_route_json_read(G_INPUT_STREAM(stream), routes, cancellable, error);
  } else {
    is_read = read_text(stream, &budget, routes, cancellable, error);
  }
  if (!is_read || !pol_routes_check_count(routes->len, error))
    return NULL;
  for (guint i = routes->len; i-- > 0;)
    if (((PolRouteFile *)routes->pdata[i])->waypoints->len == 0)
      g_ptr_array_remove_index(routes, i);
  if (routes->len > 0)
    return g_steal_pointer(&routes);
  g_set_error_literal(error, POL_ERROR, POL_ERROR_UNKNOWN_FORMAT,
                      _("It holds no route and no waypoints, or is in a format that is not read."));
  return NULL;
}

GPtrArray *
pol_route_file_parse(GBytes *bytes, GCancellable *cancellable, GError **error)
{
  g_autoptr(GBufferedInputStream) stream = open_bytes(bytes, cancellable, error);

  return stream != NULL ? read_stream(stream, cancellable, error) : NULL;
}

GBytes *
pol_route_file_load(const char *path, GError **error)
{
  g_autoptr(GBufferedInputStream) stream = pol_text_stream_open(path, NULL, error);
  GString *bytes =
      stream != NULL ? read_all(G_INPUT_STREAM(stream), &(gsize){MAX_BYTES}, NULL, error) : NULL;

  return bytes != NULL ? g_string_free_to_bytes(bytes) : NULL;
}

GPtrArray *
pol_route_file_read(const char *path, GCancellable *cancellable, GError **error)
{
  g_autoptr(GError) cause = NULL;
  g_autoptr(GBufferedInputStream) stream = pol_text_stream_open(path, cancellable, &cause);
  GPtrArray *routes = stream != NULL ? read_stream(stream, cancellable, &cause) : NULL;
  g_autofree char *name = g_filename_display_basename(path);

  if (routes == NULL && !g_cancellable_set_error_if_cancelled(cancellable, error))
    g_set_error(error, POL_ERROR, cause->domain == POL_ERROR ? cause->code : POL_ERROR_UNREADABLE,
                _("“%s” cannot be read. %s"), name, cause->message);
  return routes;
}

gboolean
pol_route_file_recognises(const char *path)
{
  GStatBuf status;
  g_autoptr(GBufferedInputStream) stream = g_stat(path, &status) == 0 && S_ISREG(status.st_mode)
                                               ? pol_text_stream_open(path, NULL, NULL)
                                               : NULL;
  g_autofree char *start = stream != NULL ? peek_start(stream) : NULL;
  g_autoptr(GPtrArray) routes = NULL;

  if (start == NULL || *start == '{')
    return FALSE;
  if (*start == '<')
    return g_regex_match_simple("<(\\w+:)?(route|tsh_route|newdataset|gpx|kml)[\\s>]", start,
                                G_REGEX_RAW, 0);
  if (find_text_reader(start) != NULL)
    return TRUE;
  /* Its error is then the one that is shown. */
  if (is_zip(start) && pol_matches(path, "\\.(xlsx|ods|rtzp?)$"))
    return TRUE;
  if (is_zip(start) || status.st_size <= MAX_RECOGNISED_LIST_BYTES)
    routes = read_stream(stream, NULL, NULL);
  return routes != NULL;
}

static void
count_for_ecdis(const GArray *waypoints, const PolRouteTarget *target)
{
  if (waypoints->len > ECDIS_WAYPOINTS)
    g_ptr_array_add(
        target->warnings,
        g_strdup_printf(_("Some ECDIS take no more than %d waypoints, and this route has %u."),
                        ECDIS_WAYPOINTS, waypoints->len));
}

static GString *
write_rtz(const PolRouteFile *route, const PolRouteTarget *target)
{
  const char *path = target->path;
  g_autofree char *name = path != NULL ? g_filename_display_basename(path) : g_strdup(route->name);
  char *ending = path != NULL ? strrchr(name, '.') : NULL;
  const char *kept = pol_route_file_get_kept_name(route);
  GString *xml;

  if (ending != NULL && ending > name)
    *ending = '\0';
  if (kept != NULL && !g_str_equal(kept, name))
    g_ptr_array_add(
        target->warnings,
        g_strdup_printf(
            _("The route keeps its name, “%s”. Some ECDIS take it only from a file of that name."),
            kept));
  count_for_ecdis(route->waypoints, target);
  xml = pol_rtz_write(route, kept != NULL ? kept : name, target->format->version, target->warnings);
  if (xml->len > (gsize)RTZ_KIB * 1024)
    g_ptr_array_add(
        target->warnings,
        g_strdup_printf(_("An ECDIS may refuse an RTZ file of more than %d KiB, as this one is."),
                        RTZ_KIB));
  return xml;
}

static GString *
write_gpx(const PolRouteFile *route, const PolRouteTarget *target)
{
  g_autoptr(GArray) line = pol_route_file_trace(route, POL_SAILING_RHUMB, NULL);

  count_for_ecdis(line, target);
  return pol_gpx_write(route);
}

static GString *
write_geojson(const PolRouteFile *route, const PolRouteTarget *target)
{
  g_autoptr(GBytes) bytes = route->passage != NULL ? pol_geojson_write(route->passage, 0)
                                                   : pol_geojson_write_route(route);

  return g_string_new_len(g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes));
}

const PolRouteFormat pol_route_formats[] = {
    {"rtz-1.0", ".rtz", N_("Route as RTZ 1._0…"), write_rtz, "1.0"},
    {"rtz-1.1", ".rtz", N_("Route as RTZ 1._1…"), write_rtz, "1.1"},
    {"rtz-1.2", ".rtz", N_("Route as RTZ 1._2…"), write_rtz, "1.2"},
    {"gpx", ".gpx", N_("Route as GP_X…"), write_gpx},
    {"kml", ".kml", N_("Route as _KML…"), pol_kml_write},
    {"geojson", ".geojson", N_("Route as _GeoJSON…"), write_geojson},
    {"csv", ".csv", N_("Route as _CSV…"), pol_route_table_write},
    {NULL},
};

const PolRouteFormat *
pol_route_format_find(const char *id)
{
  for (const PolRouteFormat *format = pol_route_formats; format->id != NULL; format++)
    if (g_str_equal(id, format->id))
      return format;
  return NULL;
}

const PolRouteFormat *
pol_route_format_from_path(const char *path)
{
  const char *ending = strrchr(path, '.');

  for (const PolRouteFormat *format = pol_route_formats; ending != NULL && format->id != NULL;
       format++)
    if (g_ascii_strcasecmp(ending, format->ending) == 0)
      return format;
  return NULL;
}

char *
pol_route_formats_list_endings(void)
{
  GString *list = g_string_new(NULL);

  for (const PolRouteFormat *format = pol_route_formats; format->id != NULL; format++)
    if (format == pol_route_format_from_path(format->ending))
      g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", format->ending);
  return g_string_free(list, FALSE);
}

GBytes *
pol_route_file_format(const PolRouteFile *route, const PolRouteFormat *format, const char *path,
                      GPtrArray *warnings, GError **error)
{
  g_autoptr(GPtrArray) unheard = g_ptr_array_new_with_free_func(g_free);

  if (route->waypoints->len < 2) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("A route needs at least two waypoints."));
    return NULL;
  }
  return g_string_free_to_bytes(
      format->write(route, &(PolRouteTarget){format, path, warnings != NULL ? warnings : unheard}));
}

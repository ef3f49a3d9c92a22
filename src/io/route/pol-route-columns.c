#include "io/route/pol-route-columns.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "io/raster/pol-raster.h"
#include "io/route/pol-route-codecs.h"
#include "io/text/pol-spreadsheet.h"

#define N_PREVIEWED_ROWS 6
#define N_SAMPLED_ROWS 50

const PolColumnUse pol_column_uses[] = {
    {"skip", N_("Not read"), POL_ROLE_OTHER},
    {"name", N_("Name"), POL_ROLE_NAME},
    {"lat", N_("Latitude"), POL_ROLE_LAT},
    {"lon", N_("Longitude"), POL_ROLE_LON},
    {"position", N_("Position"), POL_ROLE_POSITION},
    {"notes", N_("Notes"), POL_DETAIL_NOTES},
    {"stay_h", N_("Stay (h)"), POL_DETAIL_STAY},
    {"speed_kn", N_("Speed (kn)"), POL_DETAIL_SPEED},
    {"latest", N_("Latest arrival"), POL_DETAIL_LATEST},
    {NULL},
};

/* Of a spreadsheet, its first sheet that is not empty. */
static char *
read_text(const char *path, GError **error)
{
  g_autoptr(GBytes) file = pol_route_file_load(path, error);
  g_autoptr(GPtrArray) sheets = NULL;
  g_autoptr(GInputStream) stream = NULL;

  if (file == NULL)
    return NULL;
  if (!pol_bytes_start_with(file, "PK\3\4")) {
    stream = g_memory_input_stream_new_from_bytes(file);
    return pol_table_read_text(stream, NULL, NULL, error);
  }
  sheets = pol_spreadsheet_read(file, error);
  if (sheets != NULL && sheets->len == 0)
    pol_route_refuse_format(error);
  return sheets != NULL && sheets->len > 0 ? g_strdup(((PolSheetText *)sheets->pdata[0])->text)
                                           : NULL;
}

static gboolean
has_two_numbers(const GPtrArray *row)
{
  guint n = 0;

  for (guint i = 0; i < row->len; i++)
    n += strpbrk(row->pdata[i], "0123456789") != NULL;
  return n >= 2 || (row->len > 1 && n == 1 && pol_matches(row->pdata[row->len - 1], "\\d\\D+\\d"));
}

/* The first that divides most of the rows, or else 0. */
static char
find_separator(const char *text)
{
  for (const char *separator = "\t;|, "; *separator != '\0'; separator++) {
    PolCursor cursor = {text, 1, *separator};
    guint n_rows = 0, n_divided = 0;

    while (*cursor.at != '\0' && n_rows < N_SAMPLED_ROWS) {
      g_autoptr(GPtrArray) row = pol_table_read_row(&cursor);

      n_rows += row->len > 0;
      n_divided += has_two_numbers(row);
    }
    if (n_divided > 0 && 2 * n_divided + 2 >= n_rows)
      return *separator;
  }
  return 0;
}

GPtrArray *
pol_route_columns_preview(const char *path)
{
  g_autofree char *text = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? read_text(path, NULL) : NULL;
  PolCursor cursor = {text, 1};
  GPtrArray *rows;

  if (text == NULL || strchr("<{", text[strspn(text, " \n")]) != NULL ||
      (cursor.separator = find_separator(text)) == 0)
    return NULL;
  rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  while (*cursor.at != '\0' && rows->len < N_PREVIEWED_ROWS) {
    g_autoptr(GPtrArray) row = pol_table_read_row(&cursor);

    if (row->len > 1)
      g_ptr_array_add(rows, g_steal_pointer(&row));
  }
  return rows;
}

static gboolean
refuse_id(const char *id, GError **error)
{
  g_autoptr(GString) list = g_string_new(NULL);

  for (const PolColumnUse *use = pol_column_uses; use->id != NULL; use++)
    g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", use->id);
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("“%s” is not one of these: %s."), id,
              list->str);
  return FALSE;
}

static gboolean
lay_out(const char *columns, PolLayout *layout, GError **error)
{
  g_auto(GStrv) ids = g_strsplit(columns, ",", POL_LAYOUT_MAX_COLUMNS);
  guint n = g_strv_length(ids);

  *layout = (PolLayout){0};
  for (guint i = 0; i < POL_LAYOUT_MAX_COLUMNS; i++) {
    const PolColumnUse *use = pol_column_uses;

    while (i < n && *g_strstrip(ids[i]) != '\0' && use->id != NULL &&
           g_ascii_strcasecmp(ids[i], use->id) != 0)
      use++;
    if (use->id == NULL)
      return refuse_id(ids[i], error);
    layout->roles[i] = use->role;
    layout->counts[use->role]++;
  }
  if (pol_layout_has_angles(layout) || layout->counts[POL_ROLE_POSITION] > 0)
    return TRUE;
  g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                      _("The columns must include lat and lon, or position."));
  return FALSE;
}

gboolean
pol_route_columns_check(const char *columns, GError **error)
{
  return lay_out(columns, &(PolLayout){0}, error);
}

/* A title or a heading has words, or nothing, in every column of the position. */
static gboolean
is_heading(const GPtrArray *row, const PolLayout *layout)
{
  for (guint i = 0; i < MIN(row->len, POL_LAYOUT_MAX_COLUMNS); i++)
    if (layout->roles[i] >= POL_ROLE_LAT && layout->roles[i] <= POL_ROLE_POSITION &&
        !pol_matches(row->pdata[i], "^[^0-9]*$|^[^0-9]*[a-z]{3}"))
      return FALSE;
  return TRUE;
}

gboolean
pol_route_columns_parse(const char *text, const char *columns, PolRouteFile *route, GError **error)
{
  g_autoptr(GPtrArray) header = g_ptr_array_new_with_free_func(g_free);
  PolCursor cursor = {text, 1, find_separator(text), TRUE};
  guint n_columns = 0;
  PolLayout layout;

  if (!lay_out(columns, &layout, error))
    return FALSE;
  cursor.separator = cursor.separator != 0 ? cursor.separator : '\t';
  for (PolCursor next = cursor, *start = &cursor; *next.at != '\0';) {
    g_autoptr(GPtrArray) row = pol_table_read_row(&next);

    n_columns = MAX(n_columns, row->len);
    start = start != NULL && is_heading(row, &layout) ? start : NULL;
    if (start != NULL)
      *start = next;
    for (guint i = 0; start != NULL && row->len > 1 && i < MIN(row->len, POL_LAYOUT_MAX_COLUMNS);
         i++)
      pol_layout_qualify(&layout, layout.roles[i], row->pdata[i]);
  }
  while (header->len < MIN(n_columns, POL_LAYOUT_MAX_COLUMNS))
    g_ptr_array_add(header, g_strdup(""));
  route->is_list = TRUE;
  if (!pol_route_table_read_rows(&cursor, header, &layout, route, error))
    return FALSE;
  return route->waypoints->len > 0 ||
         pol_refuse(error, _("None of its rows has a position in those columns."));
}

GPtrArray *
pol_route_columns_read(const char *path, const char *columns, GError **error)
{
  g_autoptr(GPtrArray) routes = g_ptr_array_new_with_free_func((GDestroyNotify)pol_route_file_free);
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *text = read_text(path, error);

  if (text != NULL && pol_route_columns_parse(text, columns, pol_routes_add(routes, NULL), error))
    return g_steal_pointer(&routes);
  g_prefix_error(error, _("“%s” cannot be read. "), name);
  return NULL;
}

#include "io/cruise/pol-station-sheet.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "io/raster/pol-raster.h"
#include "io/route/pol-route-codecs.h"
#include "io/text/pol-spreadsheet.h"
#include "study/cruise/pol-stations.h"

#define USUAL_HEADINGS                                                                             \
  "Station\tLatitude\tLongitude\tDepth (m)\tGear\tHours on "                                       \
  "station\tPriority\tSection\tEarliest\tLatest\tFixed date\n"

#define ANY_UNIT "( (in )?(h|hrs?|hours|d|days|mins?|minutes|h+ mm))?$"

/* In a table that is known to be of stations, more headings are clear than in a route's. */
static guint
find_station_role(const char *heading)
{
  static const struct {
    const char *pattern;
    guint role;
  } headings[] = {
      {"^((science|station) )?(prio|priority|pri|prioridad|prioritet)( level| class)?$",
       POL_ROLE_PRIORITY},
      {"^(section|transect|line|secci n|transecto|snitt)( name| id| no)?$", POL_ROLE_SECTION},
      {"^(done|completed?|finished|worked)$", POL_ROLE_DONE},
      {"^(est(imated)? )?(stay|duration|hours|hrs|(time|hours|hrs|days|minutes|mins) (on|at) "
       "(station|site|stn)|"
       "on station( time)?|(station|work|working|stn) (time|duration|days|hours))" ANY_UNIT
       "|^time (h|hrs|hours)$",
       POL_DETAIL_STAY},
      {"^(bunker(s|ing)?|refuell?ing)$", POL_DETAIL_REFUELS},
      {"^fuel( rate| on station)? (tpd|t d|t day)$", POL_DETAIL_STAY_FUEL},
      {"^fixed$", POL_ROLE_FIXED},
      {"^(stn|sta|cast)( no| nr| id| name)?$|^station (number|code)$", POL_ROLE_LABEL},
  };
  g_autofree char *words = pol_heading_simplify(heading);

  for (gsize i = 0; i < G_N_ELEMENTS(headings); i++)
    if (g_regex_match_simple(headings[i].pattern, words, 0, 0))
      return headings[i].role;
  return POL_ROLE_OTHER;
}

/* A name serves before a label, and a plain heading for the stay before a likely one. */
static void
lay_out(PolStationSheet *sheet)
{
  PolLayout *layout = &sheet->layout;
  gboolean is_named, has_stay;

  pol_layout_read(sheet->headings, layout);
  is_named = layout->counts[POL_ROLE_NAME] > 0;
  has_stay = layout->counts[POL_DETAIL_STAY] > 0;
  for (guint i = 0; i < sheet->headings->len; i++) {
    guint role = layout->roles[i] != POL_ROLE_OTHER ? layout->roles[i]
                                                    : find_station_role(sheet->headings->pdata[i]);

    if (role == POL_ROLE_LABEL) {
      role = is_named ? POL_ROLE_OTHER : POL_ROLE_NAME;
      is_named = TRUE;
    }
    if (role == POL_DETAIL_SAILING || role == POL_DETAIL_SPEED || role == POL_DETAIL_OFF_TRACK ||
        (role == POL_DETAIL_STAY && has_stay && layout->roles[i] != role))
      role = POL_ROLE_OTHER;
    layout->counts[role] += role != layout->roles[i];
    layout->roles[i] = role;
  }
}

PolStationSheet *
pol_station_sheet_new(void)
{
  return pol_station_sheet_parse(USUAL_HEADINGS, NULL);
}

void
pol_station_sheet_free(PolStationSheet *sheet)
{
  g_ptr_array_unref(sheet->headings);
  g_ptr_array_unref(sheet->rows);
  g_clear_pointer(&sheet->lines, g_array_unref);
  g_free(sheet);
}

gboolean
pol_station_sheet_check_size(guint n_rows, guint n_columns, GError **error)
{
  if (n_rows <= POL_MAX_CRUISE_ROWS && n_columns <= POL_LAYOUT_MAX_COLUMNS)
    return TRUE;
  g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
              _("A table of stations may have at most %d rows and %d columns."),
              POL_MAX_CRUISE_ROWS, POL_LAYOUT_MAX_COLUMNS);
  return FALSE;
}

static gboolean
is_passed_over(const GPtrArray *row, const GPtrArray *header)
{
  gboolean repeats = row->len == header->len;

  for (guint i = 0; repeats && i < row->len; i++)
    repeats = g_str_equal(row->pdata[i], header->pdata[i]);
  return repeats || row->len == 0 || (row->len == 1 && *(char *)row->pdata[0] == '#');
}

static gboolean
read_rows(PolStationSheet *sheet, PolCursor *cursor, GError **error)
{
  while (*cursor->at != '\0') {
    guint line = cursor->line;
    g_autoptr(GPtrArray) row = pol_table_read_row(cursor);

    if (is_passed_over(row, sheet->headings))
      continue;
    if (!pol_table_check_row(row, sheet->headings, cursor, line, error) ||
        !pol_station_sheet_check_size(sheet->rows->len + 1, 0, error))
      return FALSE;
    while (row->len < sheet->headings->len)
      g_ptr_array_add(row, g_strdup(""));
    g_ptr_array_add(sheet->rows, g_steal_pointer(&row));
    g_array_append_val(sheet->lines, line);
  }
  return TRUE;
}

PolStationSheet *
pol_station_sheet_parse(const char *text, GError **error)
{
  PolCursor cursor;
  GPtrArray *header = pol_route_table_find_header(text, &cursor, &(PolLayout){0});
  g_autoptr(PolStationSheet) sheet = NULL;

  if (header == NULL) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_UNKNOWN_FORMAT,
                        _("It has no header that names a latitude and a longitude."));
    return NULL;
  }
  sheet = g_new(PolStationSheet, 1);
  *sheet =
      (PolStationSheet){header, g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref),
                        g_array_new(FALSE, FALSE, sizeof(guint))};
  lay_out(sheet);
  return read_rows(sheet, &cursor, error) ? g_steal_pointer(&sheet) : NULL;
}

static PolStationSheet *
parse_file(GBytes *file, GError **error)
{
  g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(file);
  g_autoptr(GPtrArray) sheets = NULL;
  g_autofree char *text = NULL;
  const char *first = "";

  if (!pol_bytes_start_with(file, "PK\3\4")) {
    text = pol_table_read_text(stream, NULL, NULL, error);
    first = text != NULL && strchr("<{", text[strspn(text, " \n")]) == NULL ? text : "";
    return text != NULL ? pol_station_sheet_parse(first, error) : NULL;
  }
  sheets = pol_spreadsheet_read(file, error);
  for (guint i = 0; sheets != NULL && *first == '\0' && i < sheets->len; i++)
    if (pol_route_table_has_header(((PolSheetText *)sheets->pdata[i])->text))
      first = ((PolSheetText *)sheets->pdata[i])->text;
  return sheets != NULL ? pol_station_sheet_parse(first, error) : NULL;
}

PolStationSheet *
pol_station_sheet_read(const char *path, GError **error)
{
  g_autoptr(GBytes) file = pol_route_file_load(path, error);
  g_autofree char *name = g_filename_display_basename(path);
  PolStationSheet *sheet = file != NULL ? parse_file(file, error) : NULL;

  if (sheet == NULL)
    g_prefix_error(error, _("“%s” cannot be read. "), name);
  return sheet;
}

static void
append_row(GString *text, const GPtrArray *row)
{
  for (guint i = 0; i < row->len; i++) {
    g_autoptr(GString) cell = g_string_new(row->pdata[i]);
    gboolean is_quoted = strpbrk(cell->str, "\t\n") != NULL || cell->str[0] == '"';

    if (is_quoted)
      g_string_replace(cell, "\"", "\"\"", 0);
    g_string_append_printf(text, is_quoted ? "\"%s\"%c" : "%s%c", cell->str,
                           i + 1 < row->len ? '\t' : '\n');
  }
}

char *
pol_station_sheet_format(const PolStationSheet *sheet)
{
  GString *text = g_string_new(NULL);

  append_row(text, sheet->headings);
  for (guint i = 0; i < sheet->rows->len; i++)
    append_row(text, sheet->rows->pdata[i]);
  return g_string_free(text, FALSE);
}

gboolean
pol_station_sheet_is_for_cruise(const PolStationSheet *sheet)
{
  return sheet->layout.counts[POL_ROLE_PRIORITY] > 0 ||
         (sheet->layout.counts[POL_ROLE_SECTION] > 0 &&
          sheet->layout.counts[POL_DETAIL_SAILING] == 0);
}

guint
pol_station_sheet_find_column(const PolStationSheet *sheet, guint role)
{
  for (guint i = 0; i < sheet->headings->len; i++)
    if (sheet->layout.roles[i] == role)
      return i;
  return POL_NONE;
}

guint
pol_station_sheet_add_column(PolStationSheet *sheet, const char *heading)
{
  g_ptr_array_add(sheet->headings, g_strdup(heading));
  for (guint i = 0; i < sheet->rows->len; i++)
    g_ptr_array_add(sheet->rows->pdata[i], g_strdup(""));
  lay_out(sheet);
  return sheet->headings->len - 1;
}

GPtrArray *
pol_station_sheet_insert_row(PolStationSheet *sheet, guint index)
{
  GPtrArray *row = g_ptr_array_new_with_free_func(g_free);

  while (row->len < sheet->headings->len)
    g_ptr_array_add(row, g_strdup(""));
  g_ptr_array_insert(sheet->rows, (int)index, row);
  g_clear_pointer(&sheet->lines, g_array_unref);
  return row;
}

void
pol_station_sheet_set(PolStationSheet *sheet, guint row, guint column, const char *text)
{
  gpointer *cell = &((GPtrArray *)sheet->rows->pdata[row])->pdata[column];
  char *copy = g_strstrip(g_strdup(text != NULL ? text : ""));

  g_free(*cell);
  *cell = copy;
}

/* Waypoint tables with a header, which are read as people make them and written as CSV. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "io/route/pol-route-codecs.h"
#include "io/route/pol-route-headings.h"
#include "io/text/pol-csv.h"
#include "io/text/pol-table.h"
#include "voyage/report/pol-leg-columns.h"

#define MAX_TITLE_ROWS 100

/* The column of the notice comes before this one. */
#define AFTER_NOTICE "wait_h"

GPtrArray *
pol_route_table_find_header(const char *text, PolCursor *cursor, PolLayout *layout)
{
  for (const char *separator = "\t;|,"; *separator != '\0'; separator++) {
    *cursor = (PolCursor){text, 1, *separator, TRUE};
    while (*cursor->at != '\0' && cursor->line <= MAX_TITLE_ROWS) {
      g_autoptr(GPtrArray) row = pol_table_read_row(cursor);

      if (pol_layout_read(row, layout))
        return g_steal_pointer(&row);
    }
  }
  return NULL;
}

static gboolean
read_position(const GPtrArray *row, const PolLayout *layout, PolRouteFile *route,
              PolPosition *position, GError **error)
{
  g_autofree char *both = pol_layout_dup_cell(layout, row, POL_ROLE_POSITION);

  if (!pol_layout_has_angles(layout) && strpbrk(both, "NSns") == NULL)
    pol_route_file_note_order(route);
  return pol_layout_read_position(layout, row, position, error);
}

/* @role's cell; a time with its zone. */
static char *
dup_detail(const GPtrArray *row, const PolLayout *layout, guint role, GError **error)
{
  g_autofree char *cell = pol_layout_dup_cell(layout, row, role);

  return pol_layout_complete_time(layout, role, cell, error);
}

static gboolean
read_fixed_time(const GPtrArray *row, const PolLayout *layout, PolWaypoint *waypoint,
                GError **error)
{
  g_autofree char *text = dup_detail(row, layout, POL_ROLE_FIXED, error);

  return text != NULL && pol_detail_parse(POL_DETAIL_EARLIEST, text, waypoint, error) &&
         pol_detail_parse(POL_DETAIL_LATEST, text, waypoint, error);
}

static gboolean
read_row(const GPtrArray *row, const PolLayout *layout, PolRouteFile *route, GError **error)
{
  g_autofree char *name = pol_layout_dup_cell(
      layout, row, layout->counts[POL_ROLE_NAME] > 0 ? POL_ROLE_NAME : POL_ROLE_LABEL);
  g_autofree char *depart = dup_detail(row, layout, POL_ROLE_DEPART, error);
  PolWaypoint *waypoint;
  PolPosition position;

  if (depart == NULL || !read_position(row, layout, route, &position, error))
    return FALSE;
  if (route->waypoints->len == 0)
    pol_route_file_take_departure(route, depart);
  waypoint = pol_route_file_add_checked(route, name, position, error);
  for (PolDetail detail = 0; waypoint != NULL && detail < POL_N_OWN_DETAILS; detail++) {
    g_autofree char *text = dup_detail(row, layout, detail, error);

    if (text == NULL || !pol_detail_parse(detail, text, waypoint, error))
      return FALSE;
  }
  if (waypoint != NULL && waypoint->sailing == POL_SAILING_OPTIMISED)
    waypoint->sailing = POL_SAILING_RHUMB;
  return waypoint != NULL && read_fixed_time(row, layout, waypoint, error);
}

/* Those that only a passage has, with commas between. */
static char *
list_leg_headings(void)
{
  GString *list = g_string_new("arrive");

  for (const PolLegColumn *column = pol_leg_columns; column < pol_leg_columns + pol_n_leg_columns;
       column++)
    if (column->csv_decimals >= 0)
      g_string_append_printf(list, "%s,%s", g_str_equal(column->key, AFTER_NOTICE) ? ",notice" : "",
                             column->key);
  return g_string_free(list, FALSE);
}

static void
note_unread(PolRouteFile *route, const GPtrArray *header, const PolLayout *layout)
{
  g_autofree char *headings = list_leg_headings();
  g_auto(GStrv) own = g_strsplit(headings, ",", -1);
  g_autoptr(GString) list = g_string_new(NULL);

  for (guint i = 0; i < header->len; i++)
    if (layout->roles[i] == POL_ROLE_OTHER && *(char *)header->pdata[i] != '\0' &&
        !g_strv_contains((const char *const *)own, header->pdata[i]))
      g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", (char *)header->pdata[i]);
  if (list->len > 0)
    g_ptr_array_add(route->notes, g_strdup_printf(_("These columns are not read: %s."), list->str));
}

static gboolean
repeats_header(const GPtrArray *row, const GPtrArray *header)
{
  for (guint i = 0; i < row->len; i++)
    if (!g_str_equal(row->pdata[i], header->pdata[i]))
      return FALSE;
  return TRUE;
}

gboolean
pol_route_table_read_rows(PolCursor *cursor, const GPtrArray *header, const PolLayout *layout,
                          PolRouteFile *route, GError **error)
{
  note_unread(route, header, layout);
  while (*cursor->at != '\0') {
    guint line = cursor->line;
    g_autoptr(GPtrArray) row = pol_table_read_row(cursor);

    if (row->len == 1 && *(char *)row->pdata[0] == '#')
      continue;
    if (!pol_table_check_row(row, header, cursor, line, error))
      return FALSE;
    if (!repeats_header(row, header) && !read_row(row, layout, route, error)) {
      g_prefix_error(error, _("Line %u: "), line);
      return FALSE;
    }
  }
  return TRUE;
}

gboolean
pol_route_table_has_header(const char *text)
{
  g_autoptr(GPtrArray) header = pol_route_table_find_header(text, &(PolCursor){0}, &(PolLayout){0});

  return header != NULL;
}

gboolean
pol_route_table_read(const char *text, PolRouteFile *route, GError **error)
{
  PolCursor cursor;
  PolLayout layout;
  g_autoptr(GPtrArray) header = pol_route_table_find_header(text, &cursor, &layout);

  route->is_list = header == NULL || layout.counts[POL_DETAIL_SAILING] == 0;
  if (header == NULL)
    return pol_route_lines_read(text, route, error);
  if (layout.counts[POL_ROLE_LAT] > 1 || layout.counts[POL_ROLE_LON] > 1 ||
      layout.counts[POL_ROLE_POSITION] > 1) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE,
                        _("There are two columns for the latitude or the longitude. Remove one."));
    return FALSE;
  }
  if (layout.is_x_y)
    pol_route_file_note(route, _("X is taken as the longitude and Y as the latitude, in degrees."));
  return pol_route_table_read_rows(&cursor, header, &layout, route, error);
}

/* The last waypoint has no leg, and so gets empty cells. */
static void
append_leg(GString *csv, const PolRouteFile *route, guint index)
{
  gboolean has_leg = index < route->passage->legs->len;
  PolLegRow row = has_leg ? pol_leg_row(route->passage, index, (PolNotation){0}) : (PolLegRow){0};

  pol_csv_append_time(csv, pol_route_file_get_arrival(route, index));
  for (const PolLegColumn *column = pol_leg_columns; column < pol_leg_columns + pol_n_leg_columns;
       column++) {
    double value = has_leg && column->csv_decimals >= 0 ? pol_leg_column_get(column, &row) : NAN;

    if (g_strcmp0(column->key, AFTER_NOTICE) == 0)
      pol_csv_append_text(csv, index == 0 ? pol_route_file_get_notice(route) : NULL);
    if (column->kind == POL_COLUMN_COURSE)
      value = fmod(round(value * 10), 3600) / 10;
    if (column->csv_decimals >= 0)
      pol_csv_append_number(csv, value, column->csv_decimals);
  }
}

static gboolean
has_detail(const PolRouteFile *route, PolDetail detail)
{
  for (guint i = 0; i < route->waypoints->len; i++) {
    g_autofree char *text = pol_detail_format(detail, pol_route_file_get(route, i));

    if (text != NULL)
      return TRUE;
  }
  return FALSE;
}

static void
append_row(GString *csv, const PolRouteFile *route, guint index, guint more_details)
{
  const PolWaypoint *waypoint = pol_route_file_get(route, index);

  pol_csv_append_text(csv, waypoint->name);
  pol_csv_append_number(csv, waypoint->position.lat_deg, POL_ROUTE_POSITION_DECIMALS);
  pol_csv_append_plain(csv, pol_route_format_lon(waypoint->position.lon_deg));
  pol_csv_append_text(csv, waypoint->notes);
  for (PolDetail detail = POL_DETAIL_SAILING; detail < POL_DETAIL_LATEST; detail++)
    pol_csv_append_plain(csv, pol_detail_format(detail, waypoint));
  pol_csv_append_time(csv, pol_route_file_get_departure(route, index));
  if (route->passage != NULL)
    append_leg(csv, route, index);
  else
    pol_csv_append_plain(csv, pol_detail_format(POL_DETAIL_LATEST, waypoint));
  for (PolDetail detail = POL_DETAIL_EARLIEST; detail < POL_N_OWN_DETAILS; detail++)
    if (more_details >> detail & 1)
      pol_csv_append_plain(csv, pol_detail_format(detail, waypoint));
  pol_csv_end_row(csv);
}

GString *
pol_route_table_write(const PolRouteFile *route, const PolRouteTarget *target)
{
  GString *csv = g_string_append(pol_csv_new(), "name,latitude,longitude,");
  g_autofree char *headings = list_leg_headings();
  guint more_details = 0; /* as bits: those that have a column only if they are used */

  for (PolDetail detail = 0; detail < POL_DETAIL_LATEST; detail++)
    g_string_append_printf(csv, "%s,", pol_detail_get_key(detail));
  g_string_append_printf(csv, "depart,%s,", route->passage != NULL ? headings : "latest");
  for (PolDetail detail = POL_DETAIL_EARLIEST; detail < POL_N_DETAILS; detail++) {
    more_details |= (guint)has_detail(route, detail) << detail;
    if (detail < POL_N_OWN_DETAILS && more_details >> detail & 1)
      g_string_append_printf(csv, "%s,", pol_detail_get_key(detail));
  }
  pol_csv_end_row(csv);
  for (guint i = 0; i < route->waypoints->len; i++)
    append_row(csv, route, i, more_details);
  if (more_details >> POL_N_OWN_DETAILS != 0)
    g_ptr_array_add(
        target->warnings,
        g_strdup(_("CSV keeps no turn radius, safety contour or safety depth, and of two "
                   "off-track limits only the wider.")));
  return csv;
}

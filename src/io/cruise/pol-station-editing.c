#include "io/cruise/pol-station-editing.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "geo/pol-geodesic.h"
#include "io/cruise/pol-station-reader.h"
#include "io/route/pol-route-codecs.h"

#define POSITION_DECIMALS 5

/* A last gap that is shorter than this share of the spacing is added to the one before. */
#define LEAST_LAST_GAP 0.25

/* Never translated, since they must be understood again. */
static const char *const headings[POL_N_ROLES] = {
    [POL_DETAIL_NOTES] = "Notes",     [POL_DETAIL_STAY] = "Hours on station",
    [POL_DETAIL_LATEST] = "Latest",   [POL_DETAIL_EARLIEST] = "Earliest",
    [POL_DETAIL_REFUELS] = "Refuel",  [POL_DETAIL_STAY_FUEL] = "Station fuel (t/day)",
    [POL_ROLE_NAME] = "Name",         [POL_ROLE_FIXED] = "Fixed date",
    [POL_ROLE_PRIORITY] = "Priority", [POL_ROLE_SECTION] = "Section",
    [POL_ROLE_DONE] = "Done",
};

void
pol_station_sheet_set_role(PolStationSheet *sheet, guint row, guint role, const char *text)
{
  guint column = pol_station_sheet_find_column(sheet, role);

  if (column == POL_NONE && text != NULL && *text != '\0' && headings[role] != NULL &&
      sheet->headings->len < POL_LAYOUT_MAX_COLUMNS)
    column = pol_station_sheet_add_column(sheet, headings[role]);
  if (column != POL_NONE)
    pol_station_sheet_set(sheet, row, column, text);
}

/* With a letter where the heading names a hemisphere, which a sign would contradict. */
static char *
format_angle(const PolLayout *layout, guint role, double angle_deg)
{
  gboolean has_letter = layout->hemispheres[role] != 0 || !pol_layout_has_angles(layout);
  g_autofree char *number =
      pol_decimal_format(has_letter ? fabs(angle_deg) : angle_deg, POSITION_DECIMALS);

  return has_letter
             ? g_strdup_printf("%s %c", number, (role == POL_ROLE_LAT ? "NS" : "EW")[angle_deg < 0])
             : g_steal_pointer(&number);
}

static void
set_position(PolStationSheet *sheet, guint row, PolPosition position)
{
  g_autofree char *lat = format_angle(&sheet->layout, POL_ROLE_LAT, position.lat_deg);
  g_autofree char *lon = format_angle(&sheet->layout, POL_ROLE_LON, pol_wrap_lon(position.lon_deg));
  g_autofree char *both = g_strjoin(" ", lat, lon, NULL);

  pol_station_sheet_set_role(sheet, row, POL_ROLE_LAT, lat);
  pol_station_sheet_set_role(sheet, row, POL_ROLE_LON, lon);
  pol_station_sheet_set_role(sheet, row, POL_ROLE_POSITION, both);
}

void
pol_station_sheet_insert_waypoint(PolStationSheet *sheet, guint row, const PolWaypoint *waypoint)
{
  pol_station_sheet_insert_row(sheet, row);
  pol_station_sheet_set_role(sheet, row, POL_ROLE_NAME, waypoint->name);
  set_position(sheet, row, waypoint->position);
  for (PolDetail detail = 0; detail < POL_N_OWN_DETAILS; detail++) {
    g_autofree char *text = headings[detail] != NULL ? pol_detail_format(detail, waypoint) : NULL;
    /* The column may be in days. */
    g_autofree char *hours =
        detail == POL_DETAIL_STAY && text != NULL ? g_strconcat(text, " h", NULL) : NULL;

    if (text != NULL)
      pol_station_sheet_set_role(sheet, row, detail, hours != NULL ? hours : text);
  }
}

guint
pol_station_sheet_find_free_row(const PolStationSheet *sheet)
{
  guint n = sheet->rows->len;
  g_autofree char *stay =
      n > 1 ? pol_layout_dup_cell(&sheet->layout, sheet->rows->pdata[n - 1], POL_DETAIL_STAY)
            : NULL;
  g_autofree char *priority =
      n > 1 ? pol_layout_dup_cell(&sheet->layout, sheet->rows->pdata[n - 1], POL_ROLE_PRIORITY)
            : NULL;

  return n > 1 && (*stay == '\0' || g_str_equal(stay, "0")) && *priority == '\0' ? n - 1 : n;
}

/* The column of @sheet that is the same as the @column of @pasted. */
static guint
match_column(PolStationSheet *sheet, const PolStationSheet *pasted, guint column)
{
  const char *heading = pasted->headings->pdata[column];
  guint role = pasted->layout.roles[column];
  guint found = role != POL_ROLE_OTHER ? pol_station_sheet_find_column(sheet, role) : POL_NONE;

  for (guint i = 0; found == POL_NONE && i < sheet->headings->len; i++)
    found = g_ascii_strcasecmp(heading, sheet->headings->pdata[i]) == 0 ? i : POL_NONE;
  return found != POL_NONE ? found : pol_station_sheet_add_column(sheet, heading);
}

/* A position, a stay or a time is rewritten, since its heading may give it another meaning here. */
static gboolean
merge(PolStationSheet *sheet, guint row, const PolStationSheet *pasted, GError **error)
{
  g_autoptr(PolStations) stations = pol_stations_parse(pasted, NULL, error);

  if (stations == NULL ||
      !pol_station_sheet_check_size(sheet->rows->len + pasted->rows->len,
                                    sheet->headings->len + pasted->headings->len, error))
    return FALSE;
  for (guint i = 0; i < pasted->rows->len; i++) {
    PolWaypoint waypoint = pol_stations_get(stations, i)->waypoint;

    if (i == 0 && stations->depart != POL_TIME_NONE)
      waypoint.earliest = stations->depart;
    pol_station_sheet_insert_waypoint(sheet, row + i, &waypoint);
    for (guint column = 0; column < pasted->headings->len; column++)
      if (pasted->layout.roles[column] >= POL_ROLE_PRIORITY)
        pol_station_sheet_set(sheet, row + i, match_column(sheet, pasted, column),
                              pol_station_sheet_get(pasted, i, column));
  }
  return TRUE;
}

static gboolean
paste_bare(PolStationSheet *sheet, guint row, const char *text, GError **error)
{
  PolCursor cursor = {text, 1,
                      strchr(text, '\t') != NULL  ? '\t'
                      : strchr(text, ';') != NULL ? ';'
                                                  : ',',
                      TRUE};

  while (*cursor.at != '\0') {
    guint line = cursor.line;
    g_autoptr(GPtrArray) cells = pol_table_read_row(&cursor);

    cursor.has_no_end = FALSE;
    if (cells->len == 0)
      continue;
    if (!pol_table_check_row(cells, sheet->headings, &cursor, line, error) ||
        !pol_station_sheet_check_size(sheet->rows->len + 1, 0, error))
      return FALSE;
    pol_station_sheet_insert_row(sheet, row);
    for (guint column = 0; column < cells->len; column++)
      pol_station_sheet_set(sheet, row, column, cells->pdata[column]);
    row++;
  }
  return TRUE;
}

gboolean
pol_station_sheet_paste(PolStationSheet *sheet, guint row, const char *text, GError **error)
{
  g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_data(text, -1, NULL);
  g_autofree char *plain = pol_table_read_text(stream, NULL, NULL, error);
  g_autofree char *ended = plain != NULL ? g_strconcat(plain, "\n", NULL) : NULL;
  g_autoptr(PolStationSheet) pasted = NULL;

  if (ended == NULL || !pol_route_table_has_header(ended))
    return ended != NULL && paste_bare(sheet, row, ended, error);
  pasted = pol_station_sheet_parse(ended, error);
  if (pasted == NULL || sheet->rows->len > 0)
    return pasted != NULL && merge(sheet, row, pasted, error);

  PolStationSheet empty = *sheet;

  *sheet = *pasted;
  *pasted = empty;
  return TRUE;
}

static char *
name_section(const PolStationSheet *sheet)
{
  guint column = pol_station_sheet_find_column(sheet, POL_ROLE_SECTION);

  for (guint number = 1;; number++) {
    g_autofree char *name = g_strdup_printf("S%u", number);
    gboolean is_taken = FALSE;

    for (guint row = 0; column != POL_NONE && row < sheet->rows->len; row++)
      is_taken |= g_str_equal(name, pol_station_sheet_get(sheet, row, column));
    if (!is_taken)
      return g_steal_pointer(&name);
  }
}

/* The place @along_m from the start of @line, or its end. */
static PolPosition
travel(const GArray *line, double along_m)
{
  const PolPosition *points = (const PolPosition *)line->data;

  for (guint i = 0; i + 1 < line->len; i++) {
    double length_m = pol_geodesic_distance_m(points[i], points[i + 1]);

    if (along_m < length_m)
      return pol_geodesic_interpolate(points[i], points[i + 1], along_m / length_m);
    along_m -= length_m;
  }
  return points[line->len - 1];
}

gboolean
pol_station_sheet_add_section(PolStationSheet *sheet, const GArray *line, double spacing_m,
                              double stay_s, guint priority, GError **error)
{
  g_autofree char *section = name_section(sheet);
  g_autofree char *rank = g_strdup_printf("%u", priority);
  guint row = pol_station_sheet_find_free_row(sheet), n_gaps;
  double length_m = 0;

  for (guint i = 0; i + 1 < line->len; i++)
    length_m += pol_geodesic_distance_m(g_array_index(line, PolPosition, i),
                                        g_array_index(line, PolPosition, i + 1));
  n_gaps = (guint)CLAMP(ceil(length_m / spacing_m - LEAST_LAST_GAP), 1, POL_MAX_CRUISE_ROWS);
  if (!pol_station_sheet_check_size(sheet->rows->len + n_gaps + 1, 0, error))
    return FALSE;
  for (guint i = 0; i <= n_gaps; i++) {
    g_autofree char *name = g_strdup_printf("%s-%02u", section, i + 1);

    pol_station_sheet_insert_waypoint(
        sheet, row + i,
        &(PolWaypoint){name, travel(line, i < n_gaps ? i * spacing_m : INFINITY),
                       .stay_s = stay_s});
    pol_station_sheet_set_role(sheet, row + i, POL_ROLE_SECTION, section);
    pol_station_sheet_set_role(sheet, row + i, POL_ROLE_PRIORITY, rank);
  }
  return TRUE;
}

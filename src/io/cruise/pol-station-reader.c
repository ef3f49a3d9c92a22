#include "io/cruise/pol-station-reader.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "io/cruise/pol-station-cells.h"
#include "io/polarroute/pol-place-reader.h"
#include "io/raster/pol-raster.h"

typedef struct {
  const PolStationSheet *sheet;
  PolStations *stations;
  PolDateOrder date_order;
  gboolean has_bare_date;
  gboolean lacks_priority;
} Reading;

static gboolean
is_own(guint role)
{
  return role == POL_ROLE_OTHER || role == POL_DETAIL_NOTES;
}

static gboolean
read_time(Reading *reading, guint role, const char *cell, PolStation *station, GError **error)
{
  g_autofree char *iso = pol_cell_rewrite_date(cell, reading->date_order, error);
  g_autofree char *text =
      iso != NULL ? pol_layout_complete_time(&reading->sheet->layout, role, iso, error) : NULL;
  PolWaypoint *waypoint = &station->waypoint;
  PolTime time;

  if (text == NULL || !pol_time_parse(text, &time, error))
    return FALSE;
  if (reading->stations->list->len == 1) {
    reading->stations->depart = role != POL_DETAIL_LATEST ? time : reading->stations->depart;
    return TRUE;
  }
  reading->has_bare_date |= strchr(iso, ':') == NULL && role != POL_ROLE_DEPART;
  if (role == POL_DETAIL_EARLIEST || role == POL_ROLE_FIXED)
    waypoint->earliest = waypoint->earliest != 0 ? MAX(waypoint->earliest, time) : time;
  if (role == POL_DETAIL_LATEST || role == POL_ROLE_FIXED)
    waypoint->latest = waypoint->latest != 0 ? MIN(waypoint->latest, time) : time;
  return waypoint->latest == 0 || waypoint->earliest <= waypoint->latest ||
         pol_refuse(error, _("The latest time is before the earliest."));
}

static gboolean
read_cell(Reading *reading, const GPtrArray *row, guint column, PolStation *station, GError **error)
{
  guint role = reading->sheet->layout.roles[column];
  g_autofree char *cell = pol_layout_dup_cell(&reading->sheet->layout, row, role);

  if (*cell == '\0' || (g_str_equal(cell, "-") && role != POL_ROLE_NAME))
    return TRUE;
  if (pol_role_is_time(role))
    return read_time(reading, role, cell, station, error);
  switch (role) {
  case POL_ROLE_NAME:
    g_free(station->waypoint.name);
    station->waypoint.name = g_steal_pointer(&cell);
    return TRUE;
  case POL_ROLE_SECTION:
    station->section = g_steal_pointer(&cell);
    return TRUE;
  case POL_ROLE_PRIORITY:
    return pol_cell_parse_priority(cell, &station->priority, error);
  case POL_ROLE_DONE:
    return pol_flag_parse(cell, &station->is_done, error);
  case POL_DETAIL_STAY:
    return pol_cell_parse_stay(cell, reading->sheet->headings->pdata[column],
                               &station->waypoint.stay_s, error);
  default:
    return role >= POL_N_OWN_DETAILS || pol_detail_parse(role, cell, &station->waypoint, error);
  }
}

static guint
blame_position(const PolStationSheet *sheet, const GPtrArray *row)
{
  g_autofree char *lat = pol_layout_dup_cell(&sheet->layout, row, POL_ROLE_LAT);

  if (!pol_layout_has_angles(&sheet->layout))
    return pol_station_sheet_find_column(sheet, POL_ROLE_POSITION);
  return pol_station_sheet_find_column(
      sheet, pol_place_reader_read_position(lat, strpbrk(lat, "NSns") != NULL ? "0 E" : "0",
                                            &(PolPosition){0}, NULL)
                 ? POL_ROLE_LON
                 : POL_ROLE_LAT);
}

/* Returns the column that is at fault, or POL_NONE. */
static guint
read_row(Reading *reading, const GPtrArray *row, GError **error)
{
  const PolStationSheet *sheet = reading->sheet;
  GArray *list = reading->stations->list;
  g_autoptr(GStrvBuilder) own = g_strv_builder_new();
  PolStation *station;

  g_array_append_vals(list, &(PolStation){.priority = POL_PRIORITY_NEVER}, 1);
  station = pol_stations_get(reading->stations, list->len - 1);
  if (!pol_layout_read_position(&sheet->layout, row, &station->waypoint.position, error))
    return blame_position(sheet, row);
  for (guint column = 0; column < row->len; column++) {
    if (!read_cell(reading, row, column, station, error))
      return column;
    if (is_own(sheet->layout.roles[column]))
      g_strv_builder_add(own, row->pdata[column]);
  }
  station->own = g_strv_builder_end(own);
  if (station->priority == POL_PRIORITY_NEVER) {
    station->priority = station->waypoint.refuels ? POL_PRIORITY_SPARE : POL_PRIORITY_USUAL;
    reading->lacks_priority |=
        !station->waypoint.refuels && list->len > 1 && list->len < sheet->rows->len;
  }
  return POL_NONE;
}

static char *
name_column(const PolStationSheet *sheet, guint column)
{
  const char *heading = sheet->headings->pdata[column];

  return *heading != '\0' ? g_strdup(heading) : g_strdup_printf(_("Column %u"), column + 1);
}

static gboolean
check_headings(const PolStationSheet *sheet, GError **error)
{
  for (guint i = 0; i < sheet->headings->len; i++) {
    guint role = sheet->layout.roles[i], first = pol_station_sheet_find_column(sheet, role);

    if (first != i && !is_own(role) && role != POL_ROLE_NAME && sheet->layout.counts[role] > 1) {
      g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
                  _("The columns “%s” and “%s” mean the same. Rename or remove one."),
                  (const char *)sheet->headings->pdata[first],
                  (const char *)sheet->headings->pdata[i]);
      return FALSE;
    }
  }
  return TRUE;
}

static void
list_own_headings(const Reading *reading)
{
  g_autoptr(GStrvBuilder) own = g_strv_builder_new();
  g_autofree char *list = NULL;

  for (guint column = 0; column < reading->sheet->headings->len; column++) {
    g_autofree char *name = name_column(reading->sheet, column);

    if (is_own(reading->sheet->layout.roles[column]))
      g_strv_builder_add(own, name);
  }
  reading->stations->own_headings = g_strv_builder_end(own);
  list = g_strjoinv(", ", reading->stations->own_headings);
  if (*list != '\0')
    g_ptr_array_add(reading->stations->notes,
                    g_strdup_printf(_("These columns are kept, and steer nothing: %s."), list));
}

static void
note_assumptions(const Reading *reading)
{
  const PolLayout *layout = &reading->sheet->layout;
  const struct {
    gboolean holds;
    const char *text;
  } notes[] = {
      {layout->counts[POL_DETAIL_STAY] == 0,
       _("No column gives the hours on station, so she stays nowhere.")},
      {reading->lacks_priority, _("A station without a priority has priority 1.")},
      {reading->has_bare_date, _("A date without a time means the start of that day.")},
      {layout->is_x_y, _("X is taken as the longitude and Y as the latitude, in degrees.")},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(notes); i++)
    if (notes[i].holds)
      g_ptr_array_add(reading->stations->notes, g_strdup(notes[i].text));
}

PolStations *
pol_stations_parse(const PolStationSheet *sheet, guint *bad_row, GError **error)
{
  g_autoptr(PolStations) stations = pol_stations_new();
  Reading reading = {sheet, stations};

  if (bad_row != NULL)
    *bad_row = POL_NONE;
  if (!check_headings(sheet, error))
    return NULL;
  for (guint row = 0; row < sheet->rows->len; row++)
    for (guint column = 0; column < sheet->headings->len; column++)
      if (pol_role_is_time(sheet->layout.roles[column]))
        reading.date_order |= pol_cell_find_date_order(pol_station_sheet_get(sheet, row, column));
  for (guint row = 0; row < sheet->rows->len; row++) {
    guint column = read_row(&reading, sheet->rows->pdata[row], error);
    g_autofree char *name = column != POL_NONE ? name_column(sheet, column) : NULL;

    if (name == NULL)
      continue;
    if (sheet->lines != NULL)
      g_prefix_error(error, _("Line %u, column “%s”: "), g_array_index(sheet->lines, guint, row),
                     name);
    else
      g_prefix_error(error, _("Row %u, column “%s”: "), row + 1, name);
    if (bad_row != NULL)
      *bad_row = row;
    return NULL;
  }
  list_own_headings(&reading);
  note_assumptions(&reading);
  return g_steal_pointer(&stations);
}

PolStations *
pol_stations_parse_text(const char *text, GError **error)
{
  g_autoptr(PolStationSheet) sheet = pol_station_sheet_parse(text, error);

  if (sheet == NULL)
    return NULL;
  g_clear_pointer(&sheet->lines, g_array_unref);
  return pol_stations_parse(sheet, NULL, error);
}

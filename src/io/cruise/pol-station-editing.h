/* Changes to a table of stations that reach beyond one cell. */
#pragma once

#include "io/cruise/pol-station-sheet.h"

/* Sets the cell of @role, for which a column is added if there is none. */
void pol_station_sheet_set_role(PolStationSheet *sheet, guint row, guint role, const char *text);

void pol_station_sheet_insert_waypoint(PolStationSheet *sheet, guint row,
                                       const PolWaypoint *waypoint);

/* Before the last row if that is a port, which has no stay and no priority; otherwise at the end.
 */
guint pol_station_sheet_find_free_row(const PolStationSheet *sheet);

/* Inserts the rows of @text, as a spreadsheet copies them, at @row. If they begin with a header the
 * cells go by it, and new columns are added. After a failure the sheet is of no use. */
gboolean pol_station_sheet_paste(PolStationSheet *sheet, guint row, const char *text,
                                 GError **error);

/* Inserts a new section along the great circles through @line (of PolPosition), with a station at
 * each end and every @spacing_m between. Each has @stay_s and @priority. */
gboolean pol_station_sheet_add_section(PolStationSheet *sheet, const GArray *line, double spacing_m,
                                       double stay_s, guint priority, GError **error);

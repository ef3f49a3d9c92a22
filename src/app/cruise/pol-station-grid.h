/* The document's table of stations, edited in place. A click on a title sorts the view, and leaves
 * the table's own order alone. */
#pragma once

#include <adwaita.h>

#include "app/model/pol-document.h"

#define POL_TYPE_STATION_GRID (pol_station_grid_get_type())
G_DECLARE_FINAL_TYPE(PolStationGrid, pol_station_grid, POL, STATION_GRID, AdwBin)

/* Once. */
void pol_station_grid_bind(PolStationGrid *self, PolDocument *document);

/* The rows that are selected, by their index in the table. */
GtkBitset *pol_station_grid_list_selected(PolStationGrid *self);

/* Selects that one alone, and scrolls to it. */
void pol_station_grid_select(PolStationGrid *self, guint row);

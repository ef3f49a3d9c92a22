/* Shows and edits the waypoint whose index is the row's own in its list. */
#pragma once

#include <gtk/gtk.h>

#include "app/model/pol-document.h"
#include "geo/pol-notation.h"

#define POL_TYPE_WAYPOINT_ROW (pol_waypoint_row_get_type())
G_DECLARE_FINAL_TYPE(PolWaypointRow, pol_waypoint_row, POL, WAYPOINT_ROW, GtkListBoxRow)

PolWaypointRow *pol_waypoint_row_new(PolDocument *document);

/* Shows what the document now says. */
void pol_waypoint_row_update(PolWaypointRow *self, PolNotation notation);

/* When she is there, or POL_TIME_NONE. */
void pol_waypoint_row_show_time(PolWaypointRow *self, PolTime time);

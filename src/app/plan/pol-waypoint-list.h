/* The waypoints in order, and an entry that adds one. */
#pragma once

#include <gtk/gtk.h>

#include "app/model/pol-document.h"
#include "app/model/pol-scheduler.h"

#define POL_TYPE_WAYPOINT_LIST (pol_waypoint_list_get_type())
G_DECLARE_FINAL_TYPE(PolWaypointList, pol_waypoint_list, POL, WAYPOINT_LIST, GtkBox)

/* Once, before it is shown. */
void pol_waypoint_list_bind(PolWaypointList *self, PolDocument *document, PolScheduler *scheduler);

/* Puts the cursor where a new position is typed. */
void pol_waypoint_list_begin_adding(PolWaypointList *self);

/* The departure, and the deadline at the last waypoint. */
#pragma once

#include <gtk/gtk.h>

#include "app/model/pol-document.h"

#define POL_TYPE_DATES_PANEL (pol_dates_panel_get_type())
G_DECLARE_FINAL_TYPE(PolDatesPanel, pol_dates_panel, POL, DATES_PANEL, GtkGrid)

/* Once, before it is shown. */
void pol_dates_panel_bind(PolDatesPanel *self, PolDocument *document);

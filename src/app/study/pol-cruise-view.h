/* A cruise in the Studies page: its stations, its calls, its days and its fuel. Its menu also uses
 * the actions of pol-cruise-actions.h. */
#pragma once

#include "app/study/pol-studies.h"

#define POL_TYPE_CRUISE_VIEW (pol_cruise_view_get_type())
G_DECLARE_FINAL_TYPE(PolCruiseView, pol_cruise_view, POL, CRUISE_VIEW, GtkBox)

/* Once. */
void pol_cruise_view_bind(PolCruiseView *self, PolDocument *document, PolStudies *studies);

/* "stations", "calls", "days" or "fuel". */
void pol_cruise_view_show(PolCruiseView *self, const char *page);

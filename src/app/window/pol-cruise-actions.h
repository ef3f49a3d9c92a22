/* Actions: plan-cruise, open-stations, draw-section, resume-cruise, export-map. */
#pragma once

#include "app/window/pol-route-pages.h"

void pol_cruise_actions_add(PolRoutePages *pages);

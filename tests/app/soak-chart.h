/* What the user of a soak does on the chart, with real pointer and key events. */
#pragma once

#include "app/soak-hands.h"

void soak_click_chart(Soak *soak);
void soak_pan(Soak *soak);
void soak_drag_waypoint(Soak *soak);
void soak_drag_leg(Soak *soak);
void soak_type_on_chart(Soak *soak);
void soak_sketch(Soak *soak);
void soak_paint(Soak *soak);

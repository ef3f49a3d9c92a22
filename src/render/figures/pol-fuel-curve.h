/* The fuel that is left through a passage or, where her bunkers are not known, what is burnt. */
#pragma once

#include <cairo.h>

#include "render/pol-palette.h"
#include "voyage/pol-passage.h"

void pol_render_fuel_curve(cairo_t *cr, const PolPassage *passage, int width, int height,
                           PolColour ink, PolColour alarm);

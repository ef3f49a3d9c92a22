/* The oval in which ice charts give a polygon's ice (WMO No. 259, volume III). */
#pragma once

#include <cairo.h>

#include "field/pol-egg.h"

#define POL_EGG_WIDTH_PX 150
#define POL_EGG_HEIGHT_PX 150

/* @field as it is written in the oval, such as "9+" or "4•". Empty if it is unused. */
char *pol_egg_get_symbol(const PolEgg *egg, PolEggField field);

/* From (0, 0), in @cr's source. */
void pol_render_egg(cairo_t *cr, const PolEgg *egg);

/* The coats of pol_render_base(). */
#pragma once

#include <cairo.h>

#include "render/pol-scene.h"

void pol_paint_water(cairo_t *cr, const PolView *view, const PolScene *scene);
void pol_paint_areas(cairo_t *cr, const PolView *view, const PolScene *scene);
void pol_paint_land(cairo_t *cr, const PolView *view, const PolCoast *coast, gboolean outline_only);

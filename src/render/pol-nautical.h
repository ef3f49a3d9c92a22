/* Nautical charts, drawn simply: what is safe for this ship, and what is not. */
#pragma once

#include <cairo.h>

#include "render/pol-scene.h"

/* Shoals, doubtful water, lanes and dangers, over the sea and under the land. */
void pol_paint_nautical(cairo_t *cr, const PolView *view, const PolScene *scene);

/* As many soundings as have room, the shallowest first. */
void pol_paint_soundings(cairo_t *cr, const PolView *view, const PolScene *scene);

/* A sample of what has @role, and is unsafe if it can be, in @swatch. */
void pol_paint_nautical_key(cairo_t *cr, PolChartedRole role, const cairo_rectangle_t *swatch);

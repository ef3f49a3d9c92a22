/* Icebergs, areas to avoid and chart polygons, shared by the chart and its legend. */
#pragma once

#include <cairo.h>

#include "field/pol-areas.h"

/* A sample of @kind in @swatch. */
void pol_paint_areas_key(cairo_t *cr, PolAreasKind kind, const cairo_rectangle_t *swatch);

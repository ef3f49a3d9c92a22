/* Icebergs, areas to avoid and chart polygons, shared by the chart and its legend. */
#pragma once

#include <cairo.h>

#include "render/pol-scene.h"

/* A sample of @kind in @swatch. */
void pol_paint_areas_key(cairo_t *cr, PolDataKind kind, const cairo_rectangle_t *swatch);

/* Adds to the path what @feature covers if @is_filled, and otherwise its border. */
void pol_add_feature(cairo_t *cr, const PolView *view, const PolFeature *feature,
                     gboolean is_filled);

/* The same, quicker for many: @box holds the view. */
void pol_add_feature_within(cairo_t *cr, const PolView *view, const PolBox *box,
                            const PolFeature *feature, gboolean is_filled);

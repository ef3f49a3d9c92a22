/* Icebreakers' tracks, canals and speed zones, shared by the chart and its legend. */
#pragma once

#include <cairo.h>

#include "render/pol-scene.h"

void pol_paint_ways(cairo_t *cr, const PolView *view, const PolScene *scene);

/* A sample of @kind in @swatch. */
void pol_paint_way_key(cairo_t *cr, PolWayKind kind, const cairo_rectangle_t *swatch);

/* Its name, or failing that its kind, in one line. */
char *pol_way_dup_title(const PolWay *way);

/* The same with its reach or limit. */
char *pol_way_describe(const PolWay *way);

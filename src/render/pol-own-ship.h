/* The ship herself, on the chart. */
#pragma once

#include <cairo.h>

#include "nmea/pol-nmea.h"
#include "render/pol-scene.h"

/* The course vector ends where she will be after this long. */
#define POL_VECTOR_S POL_HOUR_S

/* A hull along her heading, or a ring if that is not known, and a dashed course vector. If
 * @is_lost, only a crossed ring that says so. */
void pol_render_own_ship(cairo_t *cr, const PolView *view, const PolFix *fix, gboolean is_lost);

/* Where @passage, which must have a leg, puts her @time_s after the departure: an arrowhead, never
 * to be taken for her real position. It is hollow while she lies still. */
void pol_render_planned_ship(cairo_t *cr, const PolView *view, const PolPassage *passage,
                             double time_s);

/* Waypoints on a chart. Where they crowd, some shrink to dots and lose their names, so that the
 * route stays in sight. */
#pragma once

#include <cairo.h>

#include "render/pol-scene.h"

typedef struct _PolStops PolStops;

/* Finds room for @waypoints, of PolWaypoint. The ends and @selected, which may be POL_NONE, always
 * get it. Names avoid the route of @passage, which may be NULL. All are borrowed. */
PolStops *pol_stops_new(const PolView *view, const GArray *waypoints, const PolPassage *passage,
                        guint selected);
void pol_stops_free(PolStops *self);

/* Names keep out of @box if they can. */
void pol_stops_keep_clear(PolStops *self, const cairo_rectangle_t *box);

/* Those that have no room. */
void pol_stops_draw_dots(const PolStops *self, cairo_t *cr);

/* The others are numbered discs. Draw each once, from 0 up: a name gives way to earlier ones. */
guint pol_stops_get_n_discs(const PolStops *self);
void pol_stops_draw_disc(PolStops *self, cairo_t *cr, guint rank);

/* Both of these, on one surface. */
void pol_render_stops(cairo_t *cr, const PolView *view, const PolPassage *passage);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolStops, pol_stops_free)

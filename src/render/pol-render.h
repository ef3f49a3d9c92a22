/* Drawing the chart with cairo. Each call paints a view's pixels from (0, 0), on any thread. */
#pragma once

#include <cairo.h>

#include "render/pol-scene.h"

/* Sea, ice, cells, areas, arrows and land, opaque and without text, so that tiles join without a
 * seam. */
void pol_render_base(cairo_t *cr, const PolView *view, const PolScene *scene);

/* Laying out text costs more than drawing it. Whatever is drawn on @cr from now on keeps its labels
 * in @store, and finds them there again. A store belongs to one thread. */
GHashTable *pol_label_store_new(void);
void pol_label_store_attach(GHashTable *store, cairo_t *cr);

/* No label goes into the top right corner of size @covered_px, which may be zero. */
void pol_render_graticule(cairo_t *cr, const PolView *view, PolPoint covered_px);

/* Those of the icebergs, the areas to avoid and the ways, as many as have room. */
void pol_render_names(cairo_t *cr, const PolView *view, const PolScene *scene);

/* What is being drawn: @corners, of PolPosition, and if @is_ring a dashed side to close it. */
void pol_render_sketch(cairo_t *cr, const PolView *view, const GArray *corners, gboolean is_ring);

/* A line's label, as short as is exact: 60°S, 157°W, 180°, 64°30'S. */
char *pol_graticule_format(double degrees, gboolean is_latitude);

typedef enum {
  POL_TRACK_ROUTE,
  POL_TRACK_PENDING,     /* still being smoothed, or out of date */
  POL_TRACK_ALTERNATIVE, /* the other objective's */
  POL_TRACK_MESH_OPTIMAL,
  POL_TRACK_FOREIGN, /* planned by another program */
  POL_TRACK_REFUSED, /* as far as the ship can get */
} PolTrackStyle;

/* @track is of PolPosition, joined by rhumb lines. */
void pol_render_track(cairo_t *cr, const PolView *view, const GArray *track, PolTrackStyle style);

/* A short length of such a track, across the middle of @box. */
void pol_paint_track_key(cairo_t *cr, PolTrackStyle style, const cairo_rectangle_t *box);

/* Where a passage is blocked, where she waits, and a tie from each moved waypoint to its place in
 * the water. */
void pol_render_notes(cairo_t *cr, const PolView *view, const PolPassage *passage);

#define POL_WAYPOINT_RADIUS_PX 11

/* One alone (pol-stops.h finds room for many): a disc with @number, centred on @pixel, and @name
 * (plain text, or NULL) beside it, on the left if @name_on_left or there is no room on the right.
 */
void pol_render_waypoint(cairo_t *cr, PolPoint pixel, guint number, const char *name,
                         gboolean name_on_left);

/* The scale and the north arrow, at the bottom left. */
void pol_render_scale(cairo_t *cr, const PolView *view, PolNotation notation);

/* Above that, the credit that OpenStreetMap's licence asks for, if @coast, which may be NULL, is
 * made from it. */
void pol_render_credit(cairo_t *cr, const PolView *view, const PolCoast *coast);

/* The built-in coast's sources, with their licences. Translated. */
const char *pol_coast_get_credit(const PolCoast *coast);

/* The round number of units that the scale shows, and its length at the view's centre. */
double pol_scale_choose(const PolView *view, double unit_m, double *length_px);

/* The key to what @scene shows, at the bottom right; it says when the ice is synthetic or
 * old. */
void pol_render_legend(cairo_t *cr, const PolView *view, const PolScene *scene,
                       gboolean is_brief /* only its notices and colour scales */);

/* Its name and dates, in one line. */
char *pol_describe_given_mesh(const PolGivenMesh *given);

/* A whole chart of @passage, with its totals, data, gravest warnings and the notice that it is no
 * substitute for official charts, as the bytes of a PNG file. The route is drawn whatever @show
 * says. */
GBytes *pol_render_png(const PolPassage *passage, PolShow show, int width, int height,
                       GError **error);

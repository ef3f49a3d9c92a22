/* The geometry of a view that only the renderer needs. */
#pragma once

#include <cairo.h>

#include "render/pol-scene.h"

/* Between pixels and the Mercator plane, without wrapping. */
PolPoint pol_view_from_mercator(const PolView *view, PolPoint point);
PolPoint pol_view_to_mercator(const PolView *view, PolPoint pixel);

/* Pixels to a unit of the Mercator plane, at @pixel. */
double pol_view_stretch(const PolView *view, PolPoint pixel);

/* Holds the view and @margin_px around it. On Mercator it may be wider than a turn. */
PolBox pol_view_get_box(const PolView *view, double margin_px);

gboolean pol_view_holds(const PolView *view, PolPoint pixel, double margin_px);

typedef void (*PolChordFunc)(PolPoint from, PolPoint to, gpointer data);

/* Calls @func, in order, with the chords in pixels of what shows of a straight line on the Mercator
 * plane. They are cut off at @margin_px beyond the view. */
void pol_view_walk(const PolView *view, PolPoint from, PolPoint to, double margin_px,
                   PolChordFunc func, gpointer data);

/* The same for the rhumb line between two positions. */
void pol_view_walk_leg(const PolView *view, PolPosition from, PolPosition to, double margin_px,
                       PolChordFunc func, gpointer data);

/* A PolChordFunc that adds to the path of the cairo_t in @data. */
void pol_add_chord(PolPoint from, PolPoint to, gpointer data);

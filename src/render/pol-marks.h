/* What is drawn over a route: its fixed sections, its dangers and a place of interest. */
#pragma once

#include <cairo.h>

#include "render/pol-scene.h"

/* Those that @passage has of its own. */
PolLines pol_lines_of(const PolPassage *passage);

/* Draws again, as a double line of ink, the legs that were fixed by hand. */
void pol_render_fixed_sections(cairo_t *cr, const PolView *view, const PolPassage *passage);

/* @findings is of PolFinding. Each danger gets a broad stroke, and a sign where it begins. */
void pol_render_dangers(cairo_t *cr, const PolView *view, const GArray *findings);

/* Their keys, each within @box. */
void pol_paint_fixed_key(cairo_t *cr, const cairo_rectangle_t *box);
void pol_paint_danger_key(cairo_t *cr, const cairo_rectangle_t *box);

/* A ring. */
void pol_render_mark(cairo_t *cr, const PolView *view, PolPosition position);

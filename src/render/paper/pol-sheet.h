/* What the passage plan shares with the chart that stands on its own. */
#pragma once

#include <cairo.h>

#include "render/pol-scene.h"

/* @passage's chart, with its turning points numbered and a cross on each danger among @findings. It
 * shows @places (of PolPosition) or, if that is NULL, the whole. */
void pol_render_paper_chart(cairo_t *cr, const PolPassage *passage, const GArray *findings,
                            const GArray *places, int width, int height);

/* The view of @places (of PolPosition), to the left of the legend where there is room for that. */
PolView pol_sheet_fit_places(const GArray *places, int width, int height);

/* Without the waypoints. Leaves @cr clipped to @view. */
void pol_sheet_paint_chart(cairo_t *cr, const PolPassage *passage, PolShow show, PolView view);

/* A sentence on where its ice comes from. */
char *pol_sheet_describe_ice(const PolPassage *passage);

/* A cairo_write_func_t for the GByteArray in @closure. */
cairo_status_t pol_append_bytes(void *closure, const unsigned char *data, unsigned int length);

/* What the passage plan shares with the chart that stands on its own. */
#pragma once

#include <cairo.h>

#include "voyage/pol-passage.h"

/* @passage's chart, with its turning points numbered and a cross on each danger among @findings. It
 * shows @places (of PolPosition) or, if that is NULL, the whole. */
void pol_render_paper_chart(cairo_t *cr, const PolPassage *passage, const GArray *findings,
                            const GArray *places, int width, int height);

/* A cairo_write_func_t for the GByteArray in @closure. */
cairo_status_t pol_append_bytes(void *closure, const unsigned char *data, unsigned int length);

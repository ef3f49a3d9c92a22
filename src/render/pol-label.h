/* Text on the chart. It is always plain, never markup. */
#pragma once

#include <pango/pangocairo.h>

#include "geo/pol-mercator.h"
#include "render/pol-palette.h"

typedef enum {
  POL_FONT_SMALL,
  POL_FONT_BODY,
  POL_FONT_STRONG,
  POL_FONT_TITLE,
} PolFont;

PangoLayout *pol_label_new(cairo_t *cr, PolFont font, const char *text);
PolPoint pol_label_get_size(PangoLayout *label);

/* With its top left corner at @x, @y. */
void pol_label_show(cairo_t *cr, PangoLayout *label, double x, double y, PolColour colour);

/* The same on a patch of paper, to be read over anything. */
void pol_label_show_backed(cairo_t *cr, PangoLayout *label, double x, double y, PolColour colour);

/* Paper with rounded corners. */
void pol_paint_panel(cairo_t *cr, double x, double y, double width, double height, double alpha);

void pol_fill_disc(cairo_t *cr, PolPoint centre, double radius_px, PolColour colour);

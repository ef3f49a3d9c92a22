/* A line through the ice's own pixels, on the plane. */
#pragma once

#include "route/pixels/pol-pixel-map.h"

/* The worst of some pixels. */
typedef enum {
  POL_PIXELS_EVEN,
  POL_PIXELS_ROUGH, /* the price changes sharply */
  POL_PIXELS_CLOSED,
} PolPixelGoing;

/* Where the line crosses from one pixel to the next, or an end. */
typedef struct {
  PolPoint point;      /* within half a turn of the one before */
  float pixel_m;       /* the size of the pixels there */
  PolPixelGoing going; /* of those round it */
} PolPixelCrossing;

typedef struct {
  GArray *crossings; /* of PolPixelCrossing */
  double price;
  double worth_m; /* no longer line could have that price */
} PolPixelLine;

/* A line as a search finds it: across @pixel to @point. */
typedef struct {
  PolPixel pixel;
  PolGridPoint point;
} PolPixelStep;

/* @steps (of PolPixelStep) run from the goal of @map to its start, and the first is only a point.
 * The line runs the way that the map's ends were given. */
PolPixelLine *pol_pixel_line_new(PolPixelMap *map, const GArray *steps, double price);
void pol_pixel_line_free(PolPixelLine *line);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolPixelLine, pol_pixel_line_free)

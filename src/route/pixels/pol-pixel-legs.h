/* The edges of a pixel, eight lanes on each, and the lengths of the legs between them. Pixels of
 * one shape share those, so a search needs no square root. */
#pragma once

#include "field/pol-placement.h"
#include "route/pol-lanes.h"

/* An odd one runs along a column. A pixel owns the first two, and its neighbours the others. */
enum {
  POL_FIRST_ROW,
  POL_FIRST_COLUMN,
  POL_LAST_ROW,
  POL_LAST_COLUMN,
  POL_N_EDGES
};

static inline PolPixel
pol_edge_get_owner(PolPixel pixel, guint edge)
{
  return (PolPixel){pixel.column + (edge == POL_LAST_COLUMN), pixel.row + (edge == POL_LAST_ROW)};
}

/* The pixel across @edge. */
static inline PolPixel
pol_edge_get_beyond(PolPixel pixel, guint edge)
{
  int step = edge >= POL_LAST_ROW ? 1 : -1;

  return (PolPixel){pixel.column + (edge % 2 ? step : 0), pixel.row + (edge % 2 ? 0 : step)};
}

/* The first lane and the last are at corners. */
static inline PolGridPoint
pol_edge_get_lane(PolPixel pixel, guint edge, guint lane)
{
  double across = edge >= POL_LAST_ROW, along = (double)lane / (POL_N_LANES - 1);

  return (PolGridPoint){pixel.column + (edge % 2 ? across : along),
                        pixel.row + (edge % 2 ? along : across)};
}

/* Lengths are in widths of the pixel: the distance from one column to the next. */
typedef struct {
  float height; /* from one row to the next, square to the width */
  float skew;   /* and along it */

  /* By the edge and the lane that a leg leaves, and then those that it reaches. */
  float lengths[POL_N_EDGES][POL_N_EDGES][POL_N_LANES][POL_N_LANES];
} PolPixelLegs;

/* Those of a pixel of about this shape, from @known or else added to it. */
const PolPixelLegs *pol_pixel_legs_find(GHashTable *known, double height, double skew);
GHashTable *pol_pixel_legs_new_table(void);

/* Never quite 0, so that a price always rises along a line. */
float pol_pixel_legs_measure(const PolPixelLegs *legs, PolGridPoint from, PolGridPoint to);

/* The part of the globe that is meshed: a set of the quadtree's roots. These lie on one fixed grid,
 * so a place is meshed alike in every passage. */
#pragma once

#include "mesh/pol-tiling.h"

/* A root is 2.8125° wide and square on the ground. Across it a rhumb line is at most 0.01 % longer
 * than the geodesic. */
#define POL_ROOT_BITS 22
#define POL_ROOT_STEPS (1 << POL_ROOT_BITS)
#define POL_ROOT_COLUMNS (POL_TURN / POL_ROOT_STEPS)
#define POL_ROOT_ROWS 286 /* from 89.898°S to 89.898°N */
#define POL_N_ROOTS (POL_ROOT_COLUMNS * POL_ROOT_ROWS)
#define POL_MAX_NORTHING (POL_ROOT_ROWS / 2 * POL_ROOT_STEPS)

/* Starts empty when zeroed. */
typedef struct {
  guint8 holds[POL_N_ROOTS];
} PolRegion;

PolRect pol_root_get_rect(guint root);

/* The root at a point of the lattice, or POL_NONE at a pole. */
guint pol_root_find(gint32 x, gint32 y);

/* Adds every place that a route from @from to @to could pass without being longer than @length_m.
 * Returns whether the region grew. */
gboolean pol_region_add_reach(PolRegion *region, PolPosition from, PolPosition to, double length_m);

void pol_region_add_rect(PolRegion *region, const PolRect *area);

/* A GArray of guint, in Z-order, which keeps a mesh's neighbours close in its index. */
GArray *pol_region_list_roots(const PolRegion *region);

/* Whether a cell lies against a root that the region lacks. */
gboolean pol_region_is_at_border(const PolRegion *region, const PolRect *cell);

/* Where a grid's pixels lie on the Earth. Grids stay in their own projection; the core knows it
 * only as a table of pixel coordinates over latitude and longitude, which is quick and needs no
 * lock. Immutable and reference-counted. */
#pragma once

#include "geo/pol-position.h"

/* In pixels. The first pixel reaches from (0, 0) to (1, 1). */
typedef struct {
  double column;
  double row;
} PolGridPoint;

typedef struct {
  int column;
  int row;
} PolPixel;

/* The points whose dot product with @axis is from @low to @high. */
typedef struct {
  PolGridPoint axis;
  double low;
  double high;
} PolSlab;

/* An octagon that holds a box's image in a grid: two slabs along the grid's own axes (columns,
 * then rows), and two along the box's sides. It may reach beyond the grid. */
#define POL_N_SLABS 4
typedef struct {
  PolSlab slabs[POL_N_SLABS];
} PolFootprint;

/* Point @index of a sequence in the unit square. However few are taken, they are spread evenly
 * (Roberts 2018). */
PolGridPoint pol_scatter(guint index);

typedef struct _PolPlacement PolPlacement;

/* Fills @points with the places of @positions in the grid; not finite where there is none. */
typedef void (*PolProjectFunc)(const PolPosition *positions, PolGridPoint *points, gsize n,
                               gpointer data);

/* A grid of parallels and meridians, whose first pixel's outer corner is @origin. A step is
 * negative if the rows run south or the columns west. */
PolPlacement *pol_placement_new_geographic(guint width, guint height, PolPosition origin,
                                           double row_step_deg, double column_step_deg);

/* Any other grid that lies within @coverage. Positions come out within about 50 m. */
PolPlacement *pol_placement_new_projected(guint width, guint height, const PolBox *coverage,
                                          PolProjectFunc project, gpointer data);

PolPlacement *pol_placement_ref(PolPlacement *placement);
void pol_placement_unref(PolPlacement *placement);

guint pol_placement_get_width(const PolPlacement *placement);
guint pol_placement_get_height(const PolPlacement *placement);
gsize pol_placement_get_n_pixels(const PolPlacement *placement);
PolBox pol_placement_get_coverage(const PolPlacement *placement);

/* The last column adjoins the first. */
gboolean pol_placement_wraps(const PolPlacement *placement);

/* A pixel's size from north to south, in the middle of the coverage. */
double pol_placement_get_spacing_m(const PolPlacement *placement);

/* How fine the data is: the spacing, unless the grid's maker says before anyone else sees it that
 * its values came from larger cells. */
double pol_placement_get_resolution_m(const PolPlacement *placement);
void pol_placement_set_resolution_m(PolPlacement *placement, double resolution_m);

/* The shorter side of a pixel at @position, but at least a quarter of its size from north to
 * south, since pixels between meridians narrow to nothing at the poles. */
double pol_placement_pixel_m(const PolPlacement *placement, PolPosition position);

/* Whether the two have the same pixels, to a twentieth of one. */
gboolean pol_placement_matches(const PolPlacement *a, const PolPlacement *b);

/* NaN outside the coverage. */
PolGridPoint pol_placement_project(const PolPlacement *placement, PolPosition position);

/* The reverse. Moves @position, which is a guess within some pixels, to @point. Sets @steps to the
 * degrees by which it changes from one column to the next, and from one row. FALSE if the point is
 * outside the coverage, or too near a pole to be found. */
gboolean pol_placement_unproject(const PolPlacement *placement, PolGridPoint point,
                                 PolPosition *position, PolPosition steps[2]);

/* Sets @pixel to the one that holds @position, if any does. */
gboolean pol_placement_find_pixel(const PolPlacement *placement, PolPosition position,
                                  PolPixel *pixel);

/* The same as an index, row × width + column; or −1. */
gssize pol_placement_find(const PolPlacement *placement, PolPosition position);

/* Outlines the parts of @box within the coverage and returns their number, which is two across the
 * seam of a grid that circles the globe. @overhangs tells whether some of it may be off the grid.
 */
guint pol_placement_outline(const PolPlacement *placement, const PolBox *box,
                            PolFootprint footprints[2], gboolean *overhangs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolPlacement, pol_placement_unref)

/* A grid of values that is worked out tile by tile, as it is looked at, and the range of those
 * values over any footprint. A passage sees little of a grid, and pays for no more. Thread-safe. */
#pragma once

#include <math.h>

#include "field/pol-placement.h"

typedef struct {
  float min; /* above @max while there is no value */
  float max;
  guint16 assumed; /* PolAssumed */
  guint16 has_gap;
} PolRange;

#define POL_RANGE_EMPTY ((PolRange){INFINITY, -INFINITY, 0, FALSE})

static inline void
pol_range_merge(PolRange *range, PolRange other)
{
  range->min = other.min < range->min ? other.min : range->min;
  range->max = other.max > range->max ? other.max : range->max;
  range->assumed |= other.assumed;
  range->has_gap |= other.has_gap;
}

#define POL_TILE_BITS 5
#define POL_TILE_SIDE (1 << POL_TILE_BITS)
#define POL_TILE_PIXELS (POL_TILE_SIDE * POL_TILE_SIDE)

/* A rectangle of pixels, all on the grid. */
typedef struct {
  PolPixel first;
  int width;
  int height;
} PolPixelBox;

/* Writes the values in @box, NaN for none, and what was assumed for them, which is zero on entry.
 * Rows are POL_TILE_SIDE apart. Any thread may call it. */
typedef void (*PolTileFunc)(const PolPixelBox *box, float *values, guint8 *assumed, gpointer data);

typedef struct _PolPyramid PolPyramid;

/* Calls @destroy, unless it is NULL, on @data when it is freed. */
PolPyramid *pol_pyramid_new(const PolPlacement *placement, PolTileFunc fill, gpointer data,
                            GDestroyNotify destroy);
void pol_pyramid_free(PolPyramid *pyramid);

/* Adds what was assumed for the value to @assumed. */
float pol_pyramid_get_value(const PolPyramid *pyramid, PolPixel pixel, guint32 *assumed);

/* Copies the values of the tile at @box, as a PolTileFunc would write them. */
void pol_pyramid_read_tile(const PolPyramid *pyramid, const PolPixelBox *box, float *values);

/* Over the pixels that meet @footprint: just those if it is up to 8 pixels across, otherwise also
 * some within a quarter of its size. */
PolRange pol_pyramid_get_range(const PolPyramid *pyramid, const PolFootprint *footprint);

/* The range of a grid's values over any footprint, in a time that does not depend on its size. */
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

typedef struct _PolPyramid PolPyramid;

/* @values and @assumed, one for each pixel, must outlive the pyramid. */
PolPyramid *pol_pyramid_new(guint width, guint height, const float *values, const guint8 *assumed);
void pol_pyramid_free(PolPyramid *pyramid);

/* Over the pixels that meet @footprint: just those if it is up to 8 pixels across, otherwise also
 * some within a quarter of its size. */
PolRange pol_pyramid_get_range(const PolPyramid *pyramid, const PolFootprint *footprint);

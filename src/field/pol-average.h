/* One layer averaged over a window of days, ready to be looked up. Part of a PolSea. */
#pragma once

#include "field/pol-layer.h"
#include "field/pol-pyramid.h"
#include "field/pol-sea.h"

typedef struct {
  const PolPlacement *placement;
  float *values;   /* NaN for none */
  guint8 *assumed; /* PolAssumed */
  PolPyramid *pyramid;
  PolSeaDates dates;
  gint64 staleness_s; /* from the window's start to the grid that stands in; 0 if none need */
  /* For ice from charts: the lowest RIO of their polygons, NaN where it does not follow from them.
   */
  float *rios;
  PolPyramid *rio_pyramid;
} PolAverage;

typedef enum {
  POL_TAKE_MEAN,
  POL_TAKE_HIGHEST,
} PolTake;

/* The mean of @layer's undated grids and those from @start for @days; or, for want of the latter,
 * the nearest. A pixel is averaged over the grids that have a value for it. Gaps in ice are then
 * filled. @layer must outlive the average. */
void pol_average_init(PolAverage *average, const PolLayer *layer, PolTime start, double days,
                      PolTake take);
void pol_average_clear(PolAverage *average);

/* Widens @dates to hold @other. */
void pol_sea_dates_merge(PolSeaDates *dates, PolSeaDates other);

/* Bounds on the values in @box. What lies off the grid is a gap. */
PolRange pol_average_get_range(const PolAverage *average, const PolBox *box);
PolRange pol_average_get_rio_range(const PolAverage *average, const PolBox *box);

/* The chart's projections, all conformal, on WGS 84. A plain value. */
#pragma once

#include "geo/pol-mercator.h"

typedef enum {
  POL_PROJECTION_MERCATOR,
  POL_PROJECTION_NORTH_POLAR, /* stereographic */
  POL_PROJECTION_SOUTH_POLAR,
} PolProjectionKind;

typedef struct {
  PolProjectionKind kind;
  double central_lon_deg; /* runs up the chart, north at the top; Mercator's seam is opposite */
} PolProjection;

/* One of @kind, turned to suit @positions, of which there may be none. */
PolProjection pol_projection_centre(PolProjectionKind kind, const PolPosition *positions, guint n);

/* The same, of the kind that suits them. */
PolProjection pol_projection_choose(const PolPosition *positions, guint n);

/* The chart's plane is the square from 0 to 1, with y downwards. Positions far from a polar
 * projection's pole fall outside it, at finite coordinates. */
PolPoint pol_projection_forward(const PolProjection *projection, PolPosition position);
PolPosition pol_projection_inverse(const PolProjection *projection, PolPoint point);

/* Metres on the ground to a unit of the chart's plane, at @position. */
double pol_projection_scale_m(const PolProjection *projection, PolPosition position);

/* Between the planner's Mercator plane and the chart's. Longitude is not wrapped, so a line that is
 * unbroken on one is unbroken on the other, and may leave a Mercator chart's square. */
PolPoint pol_projection_from_mercator(const PolProjection *projection, PolPoint point);
PolPoint pol_projection_to_mercator(const PolProjection *projection, PolPoint point);

/* Units of the chart's plane to one of the Mercator plane, at @point on the chart. */
double pol_projection_stretch(const PolProjection *projection, PolPoint point);

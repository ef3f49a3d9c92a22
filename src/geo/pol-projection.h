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

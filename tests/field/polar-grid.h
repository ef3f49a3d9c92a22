/* Ice on an azimuthal equidistant grid about a pole, where distances are easy to work out. */
#pragma once

#include <math.h>

#include "field/pol-layer.h"
#include "geo/pol-units.h"

#define POLAR_SIZE 200
#define POLAR_PIXEL_DEG 0.25

/* @x and @y are a pixel's centre, in pixels from the pole. */
typedef double (*PolarFunc)(double x, double y);

static inline PolGridPoint
polar_point(PolPosition position)
{
  double radius = (90 - fabs(position.lat_deg)) / POLAR_PIXEL_DEG;

  return (PolGridPoint){POLAR_SIZE / 2.0 + radius * cos(position.lon_deg * POL_DEGREE_RAD),
                        POLAR_SIZE / 2.0 + radius * sin(position.lon_deg * POL_DEGREE_RAD)};
}

static inline void
polar_project(const PolPosition *positions, PolGridPoint *points, gsize n, gpointer data)
{
  for (gsize i = 0; i < n; i++)
    points[i] = polar_point(positions[i]);
}

static inline PolLayer *
polar_layer_new(gboolean north, PolarFunc func)
{
  PolBox coverage = north ? (PolBox){52, -180, 90, 180} : (PolBox){-90, -180, -52, 180};
  g_autoptr(PolPlacement) placement =
      pol_placement_new_projected(POLAR_SIZE, POLAR_SIZE, &coverage, polar_project, NULL);
  PolGrid grid = {POL_TIME_NONE, g_new(float, POLAR_SIZE *POLAR_SIZE)};

  for (int row = 0; row < POLAR_SIZE; row++) {
    for (int column = 0; column < POLAR_SIZE; column++)
      grid.values[row * POLAR_SIZE + column] =
          (float)func(column + 0.5 - POLAR_SIZE / 2.0, row + 0.5 - POLAR_SIZE / 2.0);
  }
  return pol_layer_new(POL_QUANTITY_ICE, "polar", POL_ORIGIN_SYNTHETIC, placement, &grid, 1);
}

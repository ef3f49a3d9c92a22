#include "field/pol-gaps.h"

#include <math.h>
#include <stdlib.h>

#include "field/pol-conditions.h"
#include "geo/pol-units.h"

#define REACH 3 /* pixels */

/* The widest hole, that of Nimbus 7, reached 84.5°N. */
#define MAX_HOLE_DEG 6.0
#define N_RAYS 360

/* Rings about the pole, half a pixel apart. */
typedef struct {
  const PolPlacement *placement;
  double step_deg;
} Rings;

static gssize
find_on_ring(const Rings *rings, int ring, double turns)
{
  return pol_placement_find(rings->placement,
                            (PolPosition){90 - (ring + 0.5) * rings->step_deg, 360 * turns});
}

/* Enough points to meet every pixel, be the grid polar or one of meridians. */
static int
count_ring_points(const Rings *rings, int ring)
{
  return MAX(8 * (ring + 1), 2 * (int)pol_placement_get_width(rings->placement));
}

static int
compare_ints(const void *a, const void *b)
{
  return *(const int *)a - *(const int *)b;
}

/* The hole's radius in rings, or 0 if there is none. It is the lower quartile over all meridians,
 * so that a missing swath joined to the hole does not widen it. */
static int
measure_hole(const Rings *rings, const float *ice_pct)
{
  int limit = (int)ceil(MAX_HOLE_DEG / rings->step_deg);
  int radii[N_RAYS];
  int n_rays = 0;

  for (int ray = 0; ray < N_RAYS; ray++) {
    int ring = 0;
    gssize pixel;

    while ((pixel = find_on_ring(rings, ring, (ray + 0.5) / N_RAYS)) >= 0 && ring < limit &&
           isnan(ice_pct[pixel]))
      ring++;
    if (pixel >= 0)
      radii[n_rays++] = ring;
  }
  if (n_rays == 0)
    return 0;
  qsort(radii, n_rays, sizeof radii[0], compare_ints);
  return radii[n_rays / 4] < limit ? radii[n_rays / 4] : 0;
}

/* Marks the hole's pixels and returns the worst value on its rim. */
static float
mark_hole(const PolPlacement *placement, const float *ice_pct, guint8 *assumed)
{
  double pixel_deg = pol_placement_get_spacing_m(placement) / (POL_WGS84_RADIUS_M * POL_DEGREE_RAD);
  Rings rings = {placement, fmax(pixel_deg / 2, 1e-3)};
  int radius = measure_hole(&rings, ice_pct);
  float worst_pct = -1;

  /* A circle drawn in pixels is ragged by one of them. */
  for (int ring = 0; radius > 0 && ring <= radius + 2; ring++) {
    int n_points = count_ring_points(&rings, ring);

    for (int i = 0; i < n_points; i++) {
      gssize pixel = find_on_ring(&rings, ring, (i + 0.5) / n_points);

      if (pixel >= 0 && isnan(ice_pct[pixel]))
        assumed[pixel] = POL_ASSUMED_POLE_ICE;
      else if (pixel >= 0)
        worst_pct = MAX(worst_pct, ice_pct[pixel]);
    }
  }
  return worst_pct;
}

/* The worst measured value in each column within reach of @row, or −1. */
static void
find_worst_in_columns(const float *ice_pct, const guint8 *assumed, int width, int height, int row,
                      float *restrict worst_pct)
{
  for (int column = 0; column < width; column++)
    worst_pct[column] = -1;
  for (int near = MAX(row - REACH, 0); near <= MIN(row + REACH, height - 1); near++) {
    const float *values = ice_pct + (gsize)near * width;
    const guint8 *filled = assumed + (gsize)near * width;

    for (int column = 0; column < width; column++) {
      float value = values[column];

      value = filled[column] ? -1 : value;
      worst_pct[column] = value > worst_pct[column] ? value : worst_pct[column];
    }
  }
}

void
pol_fill_ice_gaps(const PolPlacement *placement, float *ice_pct, guint8 *assumed)
{
  int width = (int)pol_placement_get_width(placement);
  int height = (int)pol_placement_get_height(placement);
  gboolean wraps = pol_placement_wraps(placement) && width >= REACH;
  float rim_pct = mark_hole(placement, ice_pct, assumed);
  g_autofree float *padded = g_new0(float, width + 2 * REACH);
  float *columns = padded + REACH;

  for (int row = 0; row < height; row++) {
    find_worst_in_columns(ice_pct, assumed, width, height, row, columns);
    for (int i = 0; i < REACH; i++) {
      columns[-1 - i] = wraps ? columns[width - 1 - i] : -1;
      columns[width + i] = wraps ? columns[i] : -1;
    }
    for (int column = 0; column < width; column++) {
      gsize pixel = (gsize)row * width + column;

      if (!isnan(ice_pct[pixel]))
        continue;

      gboolean in_hole = assumed[pixel] == POL_ASSUMED_POLE_ICE;
      float worst_pct = in_hole ? rim_pct : -1;

      for (int near = column - REACH; !in_hole && near <= column + REACH; near++)
        worst_pct = MAX(worst_pct, columns[near]);
      if (worst_pct >= 0) {
        ice_pct[pixel] = worst_pct;
        assumed[pixel] = in_hole ? POL_ASSUMED_POLE_ICE : POL_ASSUMED_NEARBY_ICE;
      }
    }
  }
}

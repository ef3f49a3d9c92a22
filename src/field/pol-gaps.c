#include "field/pol-gaps.h"

#include <math.h>
#include <stdlib.h>

#include "field/pol-conditions.h"
#include "geo/pol-units.h"

#define REACH 3 /* pixels */
#define PADDED (POL_TILE_SIDE + 2 * REACH)

/* The widest hole, that of Nimbus 7, reached 84.5°N. */
#define MAX_HOLE_DEG 6.0
#define N_RAYS 360

/* Rings about the pole, half a pixel apart. */
typedef struct {
  const PolGaps *gaps;
  double step_deg;
} Rings;

/* The pixel's index, or −1 off the grid. Sets @ice_pct to its value. */
static gssize
find_on_ring(const Rings *rings, int ring, double turns, float *ice_pct)
{
  const PolGaps *gaps = rings->gaps;
  PolPixelBox box = {.width = 1, .height = 1};

  if (!pol_placement_find_pixel(gaps->placement,
                                (PolPosition){90 - (ring + 0.5) * rings->step_deg, 360 * turns},
                                &box.first))
    return -1;
  gaps->read(&box, ice_pct, 1, gaps->data);
  return (gssize)box.first.row * pol_placement_get_width(gaps->placement) + box.first.column;
}

/* Enough points to meet every pixel, be the grid polar or one of meridians. */
static int
count_ring_points(const Rings *rings, int ring)
{
  return MAX(8 * (ring + 1), 2 * (int)pol_placement_get_width(rings->gaps->placement));
}

static int
compare_ints(const void *a, const void *b)
{
  return *(const int *)a - *(const int *)b;
}

/* The hole's radius in rings, or 0 if there is none. It is the lower quartile over all meridians,
 * so that a missing swath joined to the hole does not widen it. */
static int
measure_hole(const Rings *rings)
{
  int limit = (int)ceil(MAX_HOLE_DEG / rings->step_deg);
  int radii[N_RAYS];
  int n_rays = 0;

  for (int ray = 0; ray < N_RAYS; ray++) {
    int ring = 0;
    gssize pixel;
    float ice_pct;

    while ((pixel = find_on_ring(rings, ring, (ray + 0.5) / N_RAYS, &ice_pct)) >= 0 &&
           ring < limit && isnan(ice_pct))
      ring++;
    if (pixel >= 0)
      radii[n_rays++] = ring;
  }
  if (n_rays == 0)
    return 0;
  qsort(radii, n_rays, sizeof radii[0], compare_ints);
  return radii[n_rays / 4] < limit ? radii[n_rays / 4] : 0;
}

/* Adds the hole's pixels to the set @hole, and returns the worst value on its rim. */
static float
mark_hole(const PolGaps *gaps, GHashTable *hole)
{
  double pixel_deg =
      pol_placement_get_spacing_m(gaps->placement) / (POL_WGS84_RADIUS_M * POL_DEGREE_RAD);
  Rings rings = {gaps, fmax(pixel_deg / 2, 1e-3)};
  int radius = measure_hole(&rings);
  float worst_pct = -1;

  /* A circle drawn in pixels is ragged by one of them. */
  for (int ring = 0; radius > 0 && ring <= radius + 2; ring++) {
    int n_points = count_ring_points(&rings, ring);

    for (int i = 0; i < n_points; i++) {
      float ice_pct;
      gssize pixel = find_on_ring(&rings, ring, (i + 0.5) / n_points, &ice_pct);

      if (pixel >= 0 && isnan(ice_pct))
        g_hash_table_add(hole, GSIZE_TO_POINTER(pixel));
      else if (pixel >= 0)
        worst_pct = MAX(worst_pct, ice_pct);
    }
  }
  return worst_pct;
}

static GHashTable *
get_hole(PolGaps *gaps)
{
  if (g_once_init_enter(&gaps->hole)) {
    GHashTable *hole = g_hash_table_new(NULL, NULL);

    gaps->rim_pct = mark_hole(gaps, hole);
    g_once_init_leave(&gaps->hole, hole);
  }
  return gaps->hole;
}

void
pol_gaps_clear(PolGaps *gaps)
{
  g_clear_pointer(&gaps->hole, g_hash_table_unref);
}

static gboolean
has_gap(const PolPixelBox *box, const float *ice_pct)
{
  int n = 0;

  for (int row = 0; row < box->height; row++)
    for (int column = 0; column < box->width; column++)
      n += isnan(ice_pct[row * POL_TILE_SIDE + column]) != 0;
  return n > 0;
}

/* Reads @box and all within reach of it. What is off the grid is NaN. */
static void
read_padded(const PolGaps *gaps, const PolPixelBox *box, float padded[PADDED][PADDED])
{
  int width = (int)pol_placement_get_width(gaps->placement);
  int turns = pol_placement_wraps(gaps->placement) && width >= REACH;
  int top = MAX(box->first.row - REACH, 0);
  int bottom =
      MIN(box->first.row + box->height + REACH, (int)pol_placement_get_height(gaps->placement));

  for (int row = 0; row < PADDED; row++)
    for (int column = 0; column < PADDED; column++)
      padded[row][column] = NAN;
  for (int turn = -turns; turn <= turns; turn++) {
    int origin = box->first.column - REACH + turn * width;
    int left = MAX(origin, 0), right = MIN(origin + box->width + 2 * REACH, width);

    if (left < right)
      gaps->read(&(PolPixelBox){{left, top}, right - left, bottom - top},
                 &padded[top - box->first.row + REACH][left - origin], PADDED, gaps->data);
  }
}

/* Sets each of @n values to the highest of 2 · REACH + 1 that lie @stride apart, or to −1. */
static inline void
find_worst(const float *values, gsize stride, int n, float *restrict worst_pct)
{
  for (int i = 0; i < n; i++)
    worst_pct[i] = -1;
  for (gsize near = 0; near <= 2 * REACH; near++)
    for (int i = 0; i < n; i++)
      worst_pct[i] =
          values[near * stride + i] > worst_pct[i] ? values[near * stride + i] : worst_pct[i];
}

void
pol_gaps_fill_tile(PolGaps *gaps, const PolPixelBox *box, float *ice_pct, guint8 *assumed)
{
  gsize width = pol_placement_get_width(gaps->placement);
  float padded[PADDED][PADDED];
  GHashTable *hole;
  gboolean has_hole;

  gaps->read(box, ice_pct, POL_TILE_SIDE, gaps->data);
  if (!has_gap(box, ice_pct))
    return;
  hole = get_hole(gaps);
  has_hole = g_hash_table_size(hole) > 0;
  read_padded(gaps, box, padded);
  for (int row = 0; row < box->height; row++) {
    gsize first = (box->first.row + row) * width + box->first.column;
    float in_columns[PADDED], near_pct[POL_TILE_SIDE];

    find_worst((const float *)padded + (gsize)row * PADDED, PADDED, PADDED, in_columns);
    find_worst(in_columns, 1, POL_TILE_SIDE, near_pct);
    for (int column = 0, i = row * POL_TILE_SIDE; column < box->width; column++, i++) {
      if (!isnan(ice_pct[i]))
        continue;

      gboolean in_hole = has_hole && g_hash_table_contains(hole, GSIZE_TO_POINTER(first + column));
      float worst_pct = in_hole ? gaps->rim_pct : near_pct[column];

      if (worst_pct >= 0) {
        ice_pct[i] = worst_pct;
        assumed[i] = in_hole ? POL_ASSUMED_POLE_ICE : POL_ASSUMED_NEARBY_ICE;
      }
    }
  }
}

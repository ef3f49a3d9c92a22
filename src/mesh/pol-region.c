#include "mesh/pol-region.h"

#include <math.h>

#include "geo/pol-units.h"

/* No line on the ellipsoid is shorter than its image on a sphere of the least radius of
 * curvature. */
#define LEAST_RADIUS_M 6335439.0

PolRect
pol_root_get_rect(guint root)
{
  gint32 west = (gint32)(root % POL_ROOT_COLUMNS) * POL_ROOT_STEPS - POL_HALF_TURN;
  gint32 south = (gint32)(root / POL_ROOT_COLUMNS) * POL_ROOT_STEPS - POL_MAX_NORTHING;

  return (PolRect){west, south, west + POL_ROOT_STEPS, south + POL_ROOT_STEPS};
}

guint
pol_root_find(gint32 x, gint32 y)
{
  if (y < -POL_MAX_NORTHING || y >= POL_MAX_NORTHING)
    return POL_NONE;
  return (y + POL_MAX_NORTHING) / POL_ROOT_STEPS * POL_ROOT_COLUMNS +
         (pol_wrap_steps(x) + POL_HALF_TURN) / POL_ROOT_STEPS;
}

/* On that sphere, from @position to the centre of each root in the row at @lat_deg. */
static void
add_distances(PolPosition position, double lat_deg, double distances_m[POL_ROOT_COLUMNS])
{
  double lat0 = position.lat_deg * POL_DEGREE_RAD;
  double lat1 = lat_deg * POL_DEGREE_RAD;
  double sines = sin(lat0) * sin(lat1);
  double cosines = cos(lat0) * cos(lat1);

  for (guint column = 0; column < POL_ROOT_COLUMNS; column++) {
    double lon = (column + 0.5) * POL_ROOT_STEPS * POL_STEP_RAD - G_PI;
    double cosine = sines + cosines * cos(lon - position.lon_deg * POL_DEGREE_RAD);

    distances_m[column] += LEAST_RADIUS_M * acos(CLAMP(cosine, -1, 1));
  }
}

gboolean
pol_region_add_reach(PolRegion *region, PolPosition from, PolPosition to, double length_m)
{
  gboolean grew = FALSE;

  for (guint first = 0; first < POL_N_ROOTS; first += POL_ROOT_COLUMNS) {
    PolRect rect = pol_root_get_rect(first);
    double lat_deg = pol_mercator_lat(pol_rect_get_centre(&rect).y);
    /* A corner may be half a diagonal nearer than the centre to each end. */
    double limit_m = length_m + G_SQRT2 * pol_rect_get_size_m(&rect);
    double by_meridian_deg = fabs(lat_deg - from.lat_deg) + fabs(lat_deg - to.lat_deg);
    double distances_m[POL_ROOT_COLUMNS] = {0};

    if (by_meridian_deg * POL_DEGREE_RAD * LEAST_RADIUS_M > limit_m)
      continue;
    add_distances(from, lat_deg, distances_m);
    add_distances(to, lat_deg, distances_m);
    for (guint column = 0; column < POL_ROOT_COLUMNS; column++) {
      if (distances_m[column] <= limit_m && !region->holds[first + column]) {
        region->holds[first + column] = TRUE;
        grew = TRUE;
      }
    }
  }
  return grew;
}

void
pol_region_add_rect(PolRegion *region, const PolRect *area)
{
  gint32 south = MAX(area->south, -POL_MAX_NORTHING);
  gint32 north = MIN(area->north, POL_MAX_NORTHING);

  for (gint32 y = south & -POL_ROOT_STEPS; y < north; y += POL_ROOT_STEPS)
    for (gint32 x = area->west & -POL_ROOT_STEPS; x < area->east; x += POL_ROOT_STEPS)
      region->holds[pol_root_find(x, y)] = TRUE;
}

static gboolean
lacks(const PolRegion *region, gint32 x, gint32 y)
{
  guint root = pol_root_find(x, y);

  return root != POL_NONE && !region->holds[root];
}

gboolean
pol_region_is_at_border(const PolRegion *region, const PolRect *cell)
{
  return lacks(region, cell->west - 1, cell->south) || lacks(region, cell->east, cell->south) ||
         lacks(region, cell->west, cell->south - 1) || lacks(region, cell->west, cell->north);
}

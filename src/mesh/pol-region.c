#include "mesh/pol-region.h"

#include <math.h>
#include <string.h>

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

/* A place on that sphere. */
typedef struct {
  double sin_lat;
  double cos_lat;
  double cos_apart[POL_ROOT_COLUMNS]; /* in longitude, from the middle of each column */
} Focus;

static void
init_focus(Focus *focus, PolPosition position)
{
  focus->sin_lat = sin(position.lat_deg * POL_DEGREE_RAD);
  focus->cos_lat = cos(position.lat_deg * POL_DEGREE_RAD);
  for (guint column = 0; column < POL_ROOT_COLUMNS; column++)
    focus->cos_apart[column] = cos((column + 0.5) * POL_ROOT_STEPS * POL_STEP_RAD - G_PI -
                                   position.lon_deg * POL_DEGREE_RAD);
}

/* Adds the roots of one row whose centres are within @limit, an angle, of the two @foci together.
 */
static gboolean
add_row(guint8 holds[POL_ROOT_COLUMNS], const Focus foci[2], double lat_deg, double limit)
{
  double sin_lat = sin(lat_deg * POL_DEGREE_RAD), cos_lat = cos(lat_deg * POL_DEGREE_RAD);
  double least_cosine = cos(fmin(limit, G_PI));
  gboolean grew = FALSE;

  for (guint column = 0; column < POL_ROOT_COLUMNS; column++) {
    double cosines[2];

    for (int i = 0; i < 2; i++)
      cosines[i] = CLAMP(
          foci[i].sin_lat * sin_lat + foci[i].cos_lat * cos_lat * foci[i].cos_apart[column], -1, 1);
    if (!holds[column] && MIN(cosines[0], cosines[1]) >= least_cosine &&
        acos(cosines[0]) + acos(cosines[1]) <= limit)
      grew = holds[column] = TRUE;
  }
  return grew;
}

gboolean
pol_region_add_reach(PolRegion *region, PolPosition from, PolPosition to, double length_m)
{
  gboolean grew = FALSE;
  /* The widest root is 2.9° across, and counts by half its diagonal. */
  double half_deg = length_m / LEAST_RADIUS_M / POL_DEGREE_RAD / 2 + 2.1;
  double south = pol_mercator_y((from.lat_deg + to.lat_deg) / 2 - half_deg);
  double north = pol_mercator_y((from.lat_deg + to.lat_deg) / 2 + half_deg);
  Focus foci[2];

  init_focus(&foci[0], from);
  init_focus(&foci[1], to);
  for (guint first = 0; first < POL_N_ROOTS; first += POL_ROOT_COLUMNS) {
    PolRect rect = pol_root_get_rect(first);

    if (rect.north * POL_STEP_RAD < south || rect.south * POL_STEP_RAD > north)
      continue;

    double lat_deg = pol_mercator_look_up_lat(pol_rect_get_centre(&rect).y);
    /* A corner may be half a diagonal nearer than the centre to each end. */
    double limit = (length_m + G_SQRT2 * pol_rect_get_size_m(&rect)) / LEAST_RADIUS_M;

    if ((fabs(lat_deg - from.lat_deg) + fabs(lat_deg - to.lat_deg)) * POL_DEGREE_RAD <= limit)
      grew |= add_row(&region->holds[first], foci, lat_deg, limit);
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

/* Which rows and columns hold any root. */
typedef struct {
  guint8 rows[POL_ROOT_ROWS];
  guint8 columns[POL_ROOT_COLUMNS];
} Shadow;

static void
list_block(const PolRegion *region, const Shadow *shadow, guint column, guint row, guint span,
           GArray *roots)
{
  guint root = row * POL_ROOT_COLUMNS + column;

  if (column >= POL_ROOT_COLUMNS || row >= POL_ROOT_ROWS ||
      memchr(&shadow->rows[row], TRUE, MIN(span, POL_ROOT_ROWS - row)) == NULL ||
      memchr(&shadow->columns[column], TRUE, MIN(span, POL_ROOT_COLUMNS - column)) == NULL)
    return;
  if (span == 1 && region->holds[root])
    g_array_append_val(roots, root);
  for (guint i = 0; span > 1 && i < 4; i++)
    list_block(region, shadow, column + i % 2 * span / 2, row + i / 2 * span / 2, span / 2, roots);
}

GArray *
pol_region_list_roots(const PolRegion *region)
{
  GArray *roots = g_array_new(FALSE, FALSE, sizeof(guint));
  Shadow shadow = {0};

  for (gsize row = 0; row < POL_ROOT_ROWS; row++) {
    const guint8 *holds = &region->holds[row * POL_ROOT_COLUMNS];

    shadow.rows[row] = memchr(holds, TRUE, POL_ROOT_COLUMNS) != NULL;
    for (gsize column = 0; shadow.rows[row] && column < POL_ROOT_COLUMNS; column++)
      shadow.columns[column] |= holds[column];
  }
  list_block(region, &shadow, 0, 0, 1U << g_bit_storage(POL_ROOT_ROWS), roots);
  return roots;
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

#include "field/pol-coast.h"

#include <math.h>

#include "field/pol-shoreline.h"

/* A box in the shoreline's units. */
typedef struct {
  double west;
  double south;
  double east;
  double north;
} Area;

PolCoast *
pol_coast_new_from_bytes(GBytes *bytes)
{
  PolShoreline shoreline;
  PolCoast *coast;

  if (!pol_shoreline_init(&shoreline, bytes))
    return NULL;
  coast = g_atomic_rc_box_new(PolCoast);
  *coast = (PolCoast){g_bytes_ref(bytes), shoreline};
  return coast;
}

static PolCoast *
new_from_builder(const PolShoreBuilder *builder)
{
  g_autoptr(GBytes) bytes = pol_shore_builder_to_bytes(builder);

  return pol_coast_new_from_bytes(bytes);
}

PolCoast *
pol_coast_new_from_rings(const PolRing *rings, guint n_rings)
{
  g_autoptr(PolShoreBuilder) builder = pol_shore_builder_new();

  for (const PolRing *ring = rings; ring != rings + n_rings; ring++) {
    g_autofree PolShorePoint *points = g_new(PolShorePoint, ring->n_points + 1);
    double x = 0;

    g_assert(ring->n_points >= 3);
    for (guint i = 0; i <= ring->n_points; i++) {
      PolPosition position = ring->points[i < ring->n_points ? i : 0];

      points[i] = pol_shore_point_from_position(
          (PolPosition){position.lat_deg, pol_wrap_lon(position.lon_deg)});
      x += remainder(points[i].x - x, POL_SHORE_TURN);
      points[i].x = (gint32)x;
    }
    pol_shore_builder_add(builder, POL_DETAIL_HIGH, POL_OUTLINE_LAND, points, ring->n_points + 1);
  }
  return new_from_builder(builder);
}

PolCoast *
pol_coast_new_from_boxes(const PolBox *boxes, guint n_boxes)
{
  g_autoptr(PolShoreBuilder) builder = pol_shore_builder_new();

  for (guint i = 0; i < n_boxes; i++) {
    double west_deg = pol_wrap_lon(boxes[i].west_deg);
    PolShorePoint low = pol_shore_point_from_position((PolPosition){boxes[i].south_deg, west_deg});
    PolShorePoint high = pol_shore_point_from_position(
        (PolPosition){boxes[i].north_deg, west_deg + boxes[i].east_deg - boxes[i].west_deg});
    PolShorePoint points[] = {low, {high.x, low.y}, high, {low.x, high.y}, low};

    pol_shore_builder_add(builder, POL_DETAIL_HIGH, POL_OUTLINE_LAND, points, G_N_ELEMENTS(points));
  }
  return new_from_builder(builder);
}

PolCoast *
pol_coast_ref(PolCoast *coast)
{
  return g_atomic_rc_box_acquire(coast);
}

static void
clear_coast(gpointer data)
{
  PolCoast *coast = data;

  g_bytes_unref(coast->bytes);
  g_clear_pointer(&coast->under, pol_coast_unref);
  g_clear_pointer(&coast->extent, pol_coast_unref);
  g_clear_pointer(&coast->dry, pol_coast_unref);
}

void
pol_coast_unref(PolCoast *coast)
{
  g_atomic_rc_box_release_full(coast, clear_coast);
}

PolCoast *
pol_coast_new_over(PolCoast *under, const PolCoast *land, PolCoast *extent)
{
  PolCoast *coast = g_atomic_rc_box_new(PolCoast);

  *coast = (PolCoast){g_bytes_ref(land->bytes), land->shoreline, pol_coast_ref(under),
                      extent != NULL ? pol_coast_ref(extent) : NULL};
  return coast;
}

void
pol_coast_set_dry(PolCoast *coast, PolCoast *dry)
{
  coast->dry = pol_coast_ref(dry);
}

const PolCoast *
pol_coast_get_dry(const PolCoast *coast)
{
  return coast->dry != NULL ? coast->dry : coast;
}

const PolCoast *
pol_coast_get_under(const PolCoast *coast)
{
  return coast->under;
}

const PolCoast *
pol_coast_get_extent(const PolCoast *coast)
{
  return coast->extent;
}

PolCoastSource
pol_coast_get_source(const PolCoast *coast)
{
  while (coast->under != NULL)
    coast = coast->under;
  return coast->shoreline.header->source;
}

static gboolean
bounds_meet(const PolShoreBounds *bounds, const Area *area)
{
  return bounds->south <= area->north && bounds->north >= area->south &&
         bounds->west <= area->east && bounds->east >= area->west;
}

/* Positive to the left of the edge from @edge[0] to @edge[1]. */
static double
side_of(const PolShorePoint *edge, double x, double y)
{
  return ((double)edge[1].x - edge[0].x) * (y - edge[0].y) -
         ((double)edge[1].y - edge[0].y) * (x - edge[0].x);
}

/* The rings of @run that are entered, less those left, on the way from an anchor along its meridian
 * and then along the parallel of @y to @x. */
static int
count_entries(const PolShoreline *shoreline, const PolShoreRun *run, double anchor_x,
              double anchor_y, double x, double y)
{
  const PolShorePoint *edge = &shoreline->points[run->first_point];
  Area way = {MIN(x, anchor_x), MIN(y, anchor_y), MAX(x, anchor_x), MAX(y, anchor_y)};
  int count = 0;

  if (!bounds_meet(&run->bounds, &way))
    return 0;
  for (guint i = 0; i < run->n_edges; i++, edge++) {
    if ((edge[0].x > anchor_x) != (edge[1].x > anchor_x))
      count += (side_of(edge, anchor_x, y) > 0) - (side_of(edge, anchor_x, anchor_y) > 0);
    if ((edge[0].y > y) != (edge[1].y > y))
      count += (side_of(edge, x, y) > 0) - (side_of(edge, anchor_x, y) > 0);
  }
  return count;
}

static gboolean
surrounds(const PolShoreline *shoreline, PolPosition position)
{
  double x = pol_wrap_lon(position.lon_deg) * POL_SHORE_DEGREE;
  double y = position.lat_deg * POL_SHORE_DEGREE;
  int column = pol_shore_column(x), row = pol_shore_row(y);
  guint bin = pol_shore_bin(column, row);
  int winding = (int)shoreline->windings[bin];

  /* Off the lattice's parallels, no vertex and no level edge can lie on the way. */
  if (y == floor(y))
    y += 1e-3;
  /* An area that was cut along 180° has a side there twice, and neither holds a point on it. */
  if (x == -POL_SHORE_TURN / 2.0)
    x += 1e-3;
  for (guint i = shoreline->bin_starts[bin]; i < shoreline->bin_starts[bin + 1]; i++) {
    const PolShoreRun *run = &shoreline->runs[shoreline->entries[i]];
    double shift = pol_shore_shift_to_run(run, x);

    winding += count_entries(shoreline, run, pol_shore_anchor_x(column) + shift,
                             pol_shore_anchor_y(row), x + shift, y);
  }
  return winding != 0;
}

gboolean
pol_coast_is_land(const PolCoast *coast, PolPosition position)
{
  for (; coast != NULL; coast = coast->under) {
    if (surrounds(&coast->shoreline, position))
      return TRUE;
    if (coast->extent != NULL && surrounds(&coast->extent->shoreline, position))
      break;
  }
  return FALSE;
}

static gboolean
edge_meets(const PolShorePoint *edge, const Area *area)
{
  PolShoreBounds bounds = {MIN(edge[0].x, edge[1].x), MIN(edge[0].y, edge[1].y),
                           MAX(edge[0].x, edge[1].x), MAX(edge[0].y, edge[1].y)};
  gboolean rising = (edge[1].x > edge[0].x) == (edge[1].y > edge[0].y);

  /* The two corners farthest from the edge's line must not be on one side of it. */
  return bounds_meet(&bounds, area) &&
         side_of(edge, area->west, rising ? area->north : area->south) *
                 side_of(edge, area->east, rising ? area->south : area->north) <=
             0;
}

static gboolean
bin_has_shore_in(const PolShoreline *shoreline, int column, int row, const Area *area)
{
  guint bin = pol_shore_bin(column, row);

  for (guint i = shoreline->bin_starts[bin]; i < shoreline->bin_starts[bin + 1]; i++) {
    const PolShoreRun *run = &shoreline->runs[shoreline->entries[i]];
    double shift = pol_shore_shift_to_run(run, pol_shore_anchor_x(column));
    Area moved = {area->west + shift, area->south, area->east + shift, area->north};

    if (!bounds_meet(&run->bounds, &moved))
      continue;
    for (guint edge = 0; edge < run->n_edges; edge++) {
      if (edge_meets(&shoreline->points[run->first_point + edge], &moved))
        return TRUE;
    }
  }
  return FALSE;
}

static gboolean
has_shore(const PolShoreline *shoreline, const PolBox *box)
{
  double west_deg = pol_wrap_lon(box->west_deg);
  Area area = {west_deg * POL_SHORE_DEGREE, box->south_deg * POL_SHORE_DEGREE,
               (box->east_deg + (west_deg - box->west_deg)) * POL_SHORE_DEGREE,
               box->north_deg * POL_SHORE_DEGREE};
  int west = pol_shore_column(area.west), east = pol_shore_column(area.east);
  int north = pol_shore_row(area.north);

  for (int row = pol_shore_row(area.south); row <= north; row++) {
    for (int column = west; column <= east; column++) {
      if (bin_has_shore_in(shoreline, column, row, &area))
        return TRUE;
    }
  }
  return FALSE;
}

gboolean
pol_coast_has_shore(const PolCoast *coast, const PolBox *box)
{
  for (; coast != NULL; coast = coast->under)
    if (has_shore(&coast->shoreline, box) ||
        (coast->extent != NULL && has_shore(&coast->extent->shoreline, box)))
      return TRUE;
  return FALSE;
}

static PolGround
classify(const PolShoreline *shoreline, const PolBox *box)
{
  if (has_shore(shoreline, box))
    return POL_GROUND_SHORE;
  return surrounds(shoreline, pol_box_get_centre(box)) ? POL_GROUND_LAND : POL_GROUND_WATER;
}

PolGround
pol_coast_classify(const PolCoast *coast, const PolBox *box)
{
  PolGround own = classify(&coast->shoreline, box);
  PolGround replaced, under;

  if (coast->under == NULL || own == POL_GROUND_LAND)
    return own;
  replaced = coast->extent != NULL ? classify(&coast->extent->shoreline, box) : POL_GROUND_WATER;
  under = replaced != POL_GROUND_LAND ? pol_coast_classify(coast->under, box) : POL_GROUND_WATER;
  if (under == POL_GROUND_WATER)
    return own;
  return replaced == POL_GROUND_WATER ? under : POL_GROUND_SHORE;
}

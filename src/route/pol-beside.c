/* Dijkstra's algorithm over the cells near by. Each is entered at a point afloat, by a line that is
 * clear of the true coast, so no spit within a cell is stepped over. */
#include "route/pol-beside.h"

#include "field/pol-coast-distance.h"
#include "route/pol-heap.h"

/* Water that is further round than this, for its distance, is another inlet. */
#define ROUNDABOUT 1.6
#define ROUNDABOUT_M 300.0

typedef struct {
  PolPoint point;
  float paid_m;
  gboolean reached;
} Visit;

typedef struct {
  const PolFairway *fairway;
  const GArray *cells;
  Visit *visits; /* for each of those */
  PolHeap queue;
} Flood;

static PolGround
get_ground(const PolFairway *fairway, guint cell)
{
  return pol_mesh_get_cell(pol_waters_get_mesh(fairway->waters), fairway->mesh_cells[cell])->ground;
}

static gboolean
is_clear(const PolCoast *coast, PolPoint from, PolPoint to)
{
  return pol_coast_measure_offing_m(coast, pol_mercator_to_position(from),
                                    pol_mercator_to_position(to), 2) > 0;
}

static void
enter(Flood *flood, guint from, guint to)
{
  const PolFairway *fairway = flood->fairway;
  guint cell = g_array_index(flood->cells, guint, to);
  const Visit *last = &flood->visits[from];
  PolPoint ways_in[] = {pol_rect_get_centre(&fairway->rects[cell]),
                        pol_rect_clamp(&fairway->rects[cell], last->point)};
  gboolean is_water = get_ground(fairway, cell) == POL_GROUND_WATER;
  gboolean from_water =
      get_ground(fairway, g_array_index(flood->cells, guint, from)) == POL_GROUND_WATER;

  for (guint i = is_water; get_ground(fairway, cell) != POL_GROUND_LAND && i < 2; i++) {
    PolPoint point = {pol_mercator_unwrap(ways_in[i].x, last->point.x), ways_in[i].y};
    float paid_m = last->paid_m + (float)(hypot(point.x - last->point.x, point.y - last->point.y) *
                                          pol_mercator_scale(point.y));

    if (flood->visits[to].reached && flood->visits[to].paid_m <= paid_m)
      return;
    if ((is_water && from_water) || is_clear(fairway->coast, last->point, point)) {
      flood->visits[to] = (Visit){point, paid_m, TRUE};
      pol_heap_push(&flood->queue, paid_m, to);
      return;
    }
  }
}

static void
spread(Flood *flood, PolPoint start)
{
  guint n = flood->cells->len;
  PolRect *rects = g_new(PolRect, n);
  g_autoptr(PolTiling) tiling = NULL;
  g_autoptr(PolSides) sides = NULL;
  guint32 index;
  float paid_m;

  for (guint i = 0; i < n; i++)
    rects[i] = flood->fairway->rects[g_array_index(flood->cells, guint, i)];
  tiling = pol_tiling_new(rects, n);
  index = pol_tiling_locate(tiling, start);
  if (index == POL_NONE)
    return;
  sides = pol_sides_new(tiling, NULL);
  flood->visits[index] = (Visit){start, 0, TRUE};
  pol_heap_push(&flood->queue, 0, index);
  while (pol_heap_pop(&flood->queue, &paid_m, &index))
    for (guint i = sides->first[index];
         paid_m == flood->visits[index].paid_m && i < sides->first[index + 1]; i++)
      enter(flood, index, pol_side_get_other(&sides->sides[sides->of_cell[i]], index));
  pol_heap_clear(&flood->queue);
}

static gboolean
has_land(const PolFairway *fairway, const GArray *cells)
{
  for (guint i = 0; fairway->coast != NULL && i < cells->len; i++)
    if (get_ground(fairway, g_array_index(cells, guint, i)) != POL_GROUND_WATER)
      return TRUE;
  return FALSE;
}

GArray *
pol_fairway_find_beside(const PolFairway *fairway, PolPoint point, double distance_m)
{
  g_autoptr(GArray) cells = pol_fairway_find_within(fairway, point, distance_m);
  g_autofree Visit *visits = NULL;
  GArray *beside;
  PolPosition water;
  PolPoint start;

  if (!has_land(fairway, cells))
    return g_steal_pointer(&cells);
  beside = g_array_new(FALSE, FALSE, sizeof(guint));
  if (!pol_coast_find_water(fairway->coast, pol_mercator_to_position(point), distance_m, &water))
    return beside;
  start = pol_mercator_from_position(water);
  visits = g_new0(Visit, cells->len);
  spread(&(Flood){fairway, cells, visits}, start);
  for (guint i = 0; i < cells->len; i++) {
    guint cell = g_array_index(cells, guint, i);
    const PolRect *rect = &fairway->rects[cell];
    double spare_m = get_ground(fairway, cell) == POL_GROUND_SHORE ? pol_rect_get_size_m(rect) : 0;

    if (visits[i].reached &&
        visits[i].paid_m <= ROUNDABOUT * pol_rect_distance_m(rect, start) + ROUNDABOUT_M + spare_m)
      g_array_append_val(beside, cell);
  }
  return beside;
}

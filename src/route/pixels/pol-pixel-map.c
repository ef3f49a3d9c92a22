#include "route/pixels/pol-pixel-map.h"

#include "geo/pol-units.h"
#include "route/pol-bound.h"

/* The ends are at most this many pixels apart, which leaves room to go round. */
#define MAX_APART 500

/* Ice is rounded up to this share of a point, so that pixels can share their ratings. */
#define STEPS_PER_PCT 4

/* Nearer than this many pixels to a pole, a block is too bent for its centre to stand for it. */
#define POLE_PIXELS 24

#define SIDE POL_PIXEL_BLOCK_SIDE

typedef struct {
  PolConditions conditions;
  float per_m; /* 0 if it is not in use */
} Rating;

typedef struct _PolPixelPricer {
  const PolPixelProblem *problem;
  const PolPlacement *grid;
  PolPixel corner;  /* the map's, on that */
  PolPosition near; /* the centre of the last block, from which the next is looked for */
  PolBound bound;
  GPtrArray *blocks;
  GHashTable *legs;
  Rating ratings[100 * STEPS_PER_PCT + 1]; /* by the ice */
} Pricer;

static float
rate(const PolPixelProblem *problem, const PolConditions *conditions)
{
  PolCourseRates by_course;
  PolRates rates =
      pol_rate_cell(problem->ship, &(PolCell){.conditions = *conditions}, POL_NO_HOPE, &by_course);

  return rates.closure == POL_OPEN
             ? (float)pol_rates_get_least_price_per_m(&rates, &problem->weights)
             : INFINITY;
}

/* The RIO follows the ice before that is rounded. Its own limits are whole numbers. */
static gboolean
are_alike(PolConditions a, const PolConditions *b)
{
  if (floorf(a.rio) == floorf(b->rio) && fabsf(a.rio - b->rio) < 1.0F / STEPS_PER_PCT)
    a.rio = b->rio;
  return memcmp((const guint8 *)&a, (const guint8 *)b, sizeof a) == 0;
}

static float
price_metre(Pricer *pricer, PolPosition position)
{
  PolConditions at = pol_sea_at(pricer->problem->sea, position);
  Rating *rating;

  if (!(at.ice_pct >= 0 && at.ice_pct <= 100))
    return INFINITY;
  rating = &pricer->ratings[(int)ceilf(at.ice_pct * STEPS_PER_PCT)];
  at.ice_pct = (float)(rating - pricer->ratings) / STEPS_PER_PCT;
  if (rating->per_m == 0 || !are_alike(at, &rating->conditions))
    *rating = (Rating){at, rate(pricer->problem, &at)};
  return rating->per_m;
}

/* In calm water, and ice as thick as at @position. A limit on her speed in ice may save fuel. */
static float
find_least_per_m(const PolPixelProblem *problem, PolPosition position)
{
  const PolSeaOptions *options = pol_sea_get_options(problem->sea);
  PolConditions at = pol_sea_at(problem->sea, position);
  float least = INFINITY;

  for (int tenths = 0; tenths <= 10; tenths++) {
    PolConditions own = {10.0F * (float)tenths, at.thickness_m, at.density_kgm3};

    own.rio = (float)pol_polaris_get_rio(options->ice_class, options->decayed, own.ice_pct,
                                         own.thickness_m);
    least = fminf(least, rate(problem, &own));
  }
  return least;
}

static gboolean
is_under_way(const GPtrArray *ways, PolPoint centre, double reach)
{
  PolRect rect = pol_rect_around(centre, reach);
  PolBox box = pol_rect_to_box(&rect);
  PolWayCover cover = pol_ways_cover(ways, &rect, &box);

  return cover.near_track || cover.near_canal || cover.near_open || cover.limit_mps > 0;
}

static PolPosition
move(const PolPixelBlock *block, double columns, double rows)
{
  return (PolPosition){
      block->centre.lat_deg + columns * block->steps[0].lat_deg + rows * block->steps[1].lat_deg,
      block->centre.lon_deg + columns * block->steps[0].lon_deg + rows * block->steps[1].lon_deg};
}

/* Metres east and north for @step, at @north_deg from the block's centre. */
static void
measure(const PolPixelBlock *block, double north_deg, PolPosition step, float step_m[2])
{
  const double e2 = 2 * POL_WGS84_FLATTENING;
  double sin_lat = block->parallel.sin_lat;
  double meridian_m = POL_WGS84_RADIUS_M * (1 - e2 + 1.5 * e2 * sin_lat * sin_lat) * POL_DEGREE_RAD;

  step_m[0] = (float)(step.lon_deg * POL_DEGREE_RAD *
                      (block->parallel.scale_m - north_deg * meridian_m * sin_lat));
  step_m[1] = (float)(step.lat_deg * meridian_m);
}

/* Distance is convex, so its tangent plane at the block's centre lies under it. Returns the larger
 * side of a pixel, on the plane. */
static double
aim_block(const Pricer *pricer, PolPixelBlock *block, PolPoint centre)
{
  float gradient[2], steps_m[2];
  double size_m = 0;

  for (int north = 0; north < 2; north++)
    block->to_go =
        pol_bound_along(&pricer->bound, centre, block->parallel, north, 0, &gradient[north]);
  for (int i = 0; i < 2; i++) {
    measure(block, 0, block->steps[i], steps_m);
    block->slopes[i] =
        (gradient[0] * steps_m[0] + gradient[1] * steps_m[1]) / (float)block->parallel.scale_m;
    block->to_go -= block->slopes[i] * SIDE / 2;
    size_m = MAX(size_m, sqrtf(steps_m[0] * steps_m[0] + steps_m[1] * steps_m[1]));
  }
  return size_m / block->parallel.scale_m;
}

static PolGridPoint
to_grid(const Pricer *pricer, double column, double row)
{
  return (PolGridPoint){pricer->corner.column + column, pricer->corner.row + row};
}

/* The centre of a block beside the one at @column and @row, or else of the last to be made. */
static PolPosition
guess_centre(const PolPixelMap *map, int column, int row)
{
  for (int i = 0; i < 9; i++) {
    int columns = i % 3 - 1, rows = i / 3 - 1;
    const PolPixelBlock *other = map->blocks[row + rows][column + columns];

    if (other != NULL)
      return move(other, -SIDE * columns, -SIDE * rows);
  }
  return map->pricer->near;
}

/* NULL if it cannot be priced. */
static PolPixelBlock *
add_block(PolPixelMap *map, int column, int row)
{
  Pricer *pricer = map->pricer;
  g_autofree PolPixelBlock *block = g_new0(PolPixelBlock, 1);
  PolPoint centre;
  double pixel;

  if (MIN(column, row) == 0 || MAX(column, row) == POL_PIXEL_MAP_BLOCKS - 1)
    return NULL;
  block->centre = guess_centre(map, column, row);
  if (!pol_placement_unproject(pricer->grid,
                               to_grid(pricer, (column + 0.5) * SIDE, (row + 0.5) * SIDE),
                               &block->centre, block->steps))
    return NULL;
  centre = pol_mercator_from_position(block->centre);
  block->parallel = pol_mercator_parallel(centre.y);
  pixel = aim_block(pricer, block, centre);
  if (pixel * POLE_PIXELS > 1 || is_under_way(pricer->problem->ways, centre, SIDE * pixel))
    return NULL;
  g_ptr_array_add(pricer->blocks, block);
  return map->blocks[row][column] = g_steal_pointer(&block);
}

/* Of @point, in or on the block that holds @pixel. */
static gboolean
find_position(const PolPixelMap *map, PolPixel pixel, PolGridPoint point, PolPosition *position,
              PolPosition steps[2])
{
  PolPixel first = {pixel.column / SIDE * SIDE, pixel.row / SIDE * SIDE};

  *position = move(pol_pixel_map_get_block(map, pixel), point.column - first.column - SIDE / 2.0,
                   point.row - first.row - SIDE / 2.0);
  return pol_placement_unproject(map->pricer->grid, to_grid(map->pricer, point.column, point.row),
                                 position, steps);
}

static gboolean
is_on_grid(const Pricer *pricer, PolPixel pixel)
{
  return (guint)(pricer->corner.column + pixel.column) < pol_placement_get_width(pricer->grid) &&
         (guint)(pricer->corner.row + pixel.row) < pol_placement_get_height(pricer->grid);
}

/* Of the one that holds @pixel. FALSE if it cannot be placed. */
static gboolean
place_row(PolPixelMap *map, PolPixelBlock *block, PolPixel pixel)
{
  PolPixelRow *row = &block->rows[pixel.row % SIDE];
  PolGridPoint centre = {pixel.column - pixel.column % SIDE + SIDE / 2.0, pixel.row + 0.5};
  PolPosition steps[2];
  float across[2], down[2], width2;

  if (!find_position(map, pixel, centre, &row->centre, steps))
    return FALSE;
  measure(block, row->centre.lat_deg - block->centre.lat_deg, steps[0], across);
  measure(block, row->centre.lat_deg - block->centre.lat_deg, steps[1], down);
  width2 = across[0] * across[0] + across[1] * across[1];
  row->step = steps[0];
  row->width_m = sqrtf(width2);
  row->legs = pol_pixel_legs_find(map->pricer->legs,
                                  fabsf(across[0] * down[1] - across[1] * down[0]) / width2,
                                  (across[0] * down[0] + across[1] * down[1]) / width2);
  return TRUE;
}

float
pol_pixel_map_work_out(PolPixelMap *map, PolPixel pixel)
{
  PolPixelBlock *block = pol_pixel_map_get_block(map, pixel);
  double along = pixel.column % SIDE - (SIDE - 1) / 2.0;
  PolPixelRow *row;
  float per_m;

  if (block == NULL)
    block = add_block(map, pixel.column / SIDE, pixel.row / SIDE);
  row = block != NULL && is_on_grid(map->pricer, pixel) ? &block->rows[pixel.row % SIDE] : NULL;
  if (row == NULL || (row->legs == NULL && !place_row(map, block, pixel))) {
    map->is_spoilt = TRUE;
    return INFINITY;
  }
  per_m = price_metre(map->pricer, (PolPosition){row->centre.lat_deg + along * row->step.lat_deg,
                                                 row->centre.lon_deg + along * row->step.lon_deg});
  map->is_spoilt |= per_m < map->pricer->bound.least_per_m;
  return row->prices[pixel.column % SIDE] = per_m * row->width_m;
}

PolPoint
pol_pixel_map_locate(const PolPixelMap *map, PolPixel pixel, PolGridPoint point)
{
  PolPosition position, steps[2];

  /* At the very edge of the coverage, the guess has to do. */
  find_position(map, pixel, point, &position, steps);
  return pol_mercator_from_position(position);
}

PolPixelMap *
pol_pixel_map_new(const PolPixelProblem *problem, PolPosition from, PolPosition to)
{
  const PolPlacement *grid = pol_sea_get_plain_grid(problem->sea);
  PolPosition ends[] = {from, to};
  PolPixel pixels[2];
  g_autoptr(PolPixelMap) map = NULL;
  float per_m[2], least_per_m;
  Pricer *pricer;

  if (grid == NULL || !pol_placement_find_pixel(grid, from, &pixels[0]) ||
      !pol_placement_find_pixel(grid, to, &pixels[1]) ||
      hypot(pixels[1].column - pixels[0].column, pixels[1].row - pixels[0].row) > MAX_APART)
    return NULL;
  map = g_new0(PolPixelMap, 1);
  memcpy(map->given, ends, sizeof ends);
  map->pricer = pricer = g_new0(Pricer, 1);
  pricer->problem = problem;
  pricer->grid = grid;
  pricer->corner = (PolPixel){(pixels[0].column + pixels[1].column - POL_PIXEL_MAP_SIDE) / 2,
                              (pixels[0].row + pixels[1].row - POL_PIXEL_MAP_SIDE) / 2};
  pricer->blocks = g_ptr_array_new_with_free_func(g_free);
  pricer->legs = pol_pixel_legs_new_table();
  for (int i = 0; i < 2; i++)
    per_m[i] = price_metre(pricer, ends[i]);
  least_per_m = fminf(find_least_per_m(problem, from), find_least_per_m(problem, to));
  if (!isfinite(per_m[0] + per_m[1]) || !(least_per_m > 0))
    return NULL;
  /* The bound is true of open water alone, so it prunes most once the dear ice is behind. */
  map->is_reversed = per_m[1] > per_m[0];
  for (int i = 0; i < 2; i++) {
    PolGridPoint end = pol_placement_project(grid, ends[i != map->is_reversed]);

    map->ends[i] = (PolGridPoint){end.column - pricer->corner.column, end.row - pricer->corner.row};
  }
  map->least_per_m = least_per_m;
  pricer->near = ends[map->is_reversed];
  pricer->bound =
      pol_bound_make_at_price(least_per_m, pol_mercator_from_position(ends[!map->is_reversed]));
  return g_steal_pointer(&map);
}

void
pol_pixel_map_free(PolPixelMap *map)
{
  g_ptr_array_unref(map->pricer->blocks);
  g_hash_table_unref(map->pricer->legs);
  g_free(map->pricer);
  g_free(map);
}

/* What it costs one ship to cross each pixel of the ice's own grid, worked out as pixels are asked
 * for. It knows nothing of land, depths or areas. Not thread-safe. */
#pragma once

#include "mesh/pol-way.h"
#include "route/pixels/pol-pixel-legs.h"
#include "route/pol-rating.h"

/* A map is so many pixels square, in blocks of the second size. */
#define POL_PIXEL_MAP_SIDE 1024
#define POL_PIXEL_BLOCK_SIDE 8
#define POL_PIXEL_MAP_BLOCKS (POL_PIXEL_MAP_SIDE / POL_PIXEL_BLOCK_SIDE)

typedef struct {
  const PolSea *sea;
  const GPtrArray *ways; /* of PolWay */
  const PolShip *ship;
  PolWeights weights;
} PolPixelProblem;

/* The pixels of one row of a block, which are taken to be alike in size and shape. */
typedef struct {
  /* Of sailing a pixel's width in each: infinite if it is closed, and 0 until it is known. */
  float prices[POL_PIXEL_BLOCK_SIDE];
  const PolPixelLegs *legs; /* NULL until the rest is known */
  float width_m;
  PolPosition centre;
  PolPosition step; /* in degrees, from one column to the next */
} PolPixelRow;

typedef struct {
  PolPixelRow rows[POL_PIXEL_BLOCK_SIDE];
  PolPosition centre;
  PolPosition steps[2]; /* as from pol_placement_unproject() */
  PolParallel parallel;
  float to_go;     /* a lower bound on the price to the goal, at its first corner */
  float slopes[2]; /* of that, by column and by row */
} PolPixelBlock;

/* Columns and rows are counted from the map's own corner. */
typedef struct {
  PolPosition given[2];
  PolGridPoint ends[2]; /* the start, which is the end in dearer ice, and the goal */
  gboolean is_reversed; /* those are the other way round from how they were given */

  float least_per_m; /* no metre has a lower price */

  /* A pixel was asked for that it cannot price: off the grid, at a pole, or under a way. All such
   * count as closed, so a way that has been found may not be the best. */
  gboolean is_spoilt;

  PolPixelBlock *blocks[POL_PIXEL_MAP_BLOCKS][POL_PIXEL_MAP_BLOCKS];
  struct _PolPixelPricer *pricer;
} PolPixelMap;

/* For a passage between @from and @to. NULL unless the sea has a plain grid on which both are open,
 * and they are near enough together to fit. Borrows @problem. */
PolPixelMap *pol_pixel_map_new(const PolPixelProblem *problem, PolPosition from, PolPosition to);
void pol_pixel_map_free(PolPixelMap *map);

/* Each @pixel below must be on the map. */
static inline PolPixelBlock *
pol_pixel_map_get_block(const PolPixelMap *map, PolPixel pixel)
{
  return map
      ->blocks[(guint)pixel.row / POL_PIXEL_BLOCK_SIDE][(guint)pixel.column / POL_PIXEL_BLOCK_SIDE];
}

/* For the next, which is the price of sailing a pixel's width in it; infinite if it is closed. */
float pol_pixel_map_work_out(PolPixelMap *map, PolPixel pixel);

static inline float
pol_pixel_map_get_price(PolPixelMap *map, PolPixel pixel)
{
  const PolPixelBlock *block = pol_pixel_map_get_block(map, pixel);
  float price = block != NULL ? block->rows[(guint)pixel.row % POL_PIXEL_BLOCK_SIDE]
                                    .prices[(guint)pixel.column % POL_PIXEL_BLOCK_SIDE]
                              : 0;

  return price > 0 ? price : pol_pixel_map_work_out(map, pixel);
}

/* The rest are for a pixel that has been found to be open. */
static inline const PolPixelRow *
pol_pixel_map_get_row(const PolPixelMap *map, PolPixel pixel)
{
  return &pol_pixel_map_get_block(map, pixel)->rows[(guint)pixel.row % POL_PIXEL_BLOCK_SIDE];
}

/* A lower bound on the price to the goal from its first corner. Sets @slopes to how that changes
 * by column and by row. */
static inline float
pol_pixel_map_get_to_go(const PolPixelMap *map, PolPixel pixel, const float **slopes)
{
  const PolPixelBlock *block = pol_pixel_map_get_block(map, pixel);

  *slopes = block->slopes;
  return block->to_go + block->slopes[0] * (float)((guint)pixel.column % POL_PIXEL_BLOCK_SIDE) +
         block->slopes[1] * (float)((guint)pixel.row % POL_PIXEL_BLOCK_SIDE);
}

/* Where @point is, which lies in or on @pixel. */
PolPoint pol_pixel_map_locate(const PolPixelMap *map, PolPixel pixel, PolGridPoint point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolPixelMap, pol_pixel_map_free)

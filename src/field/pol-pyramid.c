#include "field/pol-pyramid.h"

#include <string.h>

#define MAX_BLOCKS_ACROSS 8

/* Level n has blocks 2ⁿ pixels square. */
typedef struct {
  float values[POL_TILE_PIXELS];
  guint8 assumed[POL_TILE_PIXELS];
  PolRange blocks[POL_TILE_PIXELS / 3]; /* of the levels from 1 up */
} Detail;

/* Most are open sea or land throughout, and so need no detail. */
typedef struct {
  PolRange range;
  gboolean is_uniform;
  Detail detail[];
} Tile;

struct _PolPyramid {
  int width;
  int height;
  int n_across; /* tiles */
  gsize n_tiles;
  Tile **tiles; /* atomic; NULL until each is looked at */
  PolTileFunc fill;
  gpointer data;
  GDestroyNotify destroy;
};

PolPyramid *
pol_pyramid_new(const PolPlacement *placement, PolTileFunc fill, gpointer data,
                GDestroyNotify destroy)
{
  int width = (int)pol_placement_get_width(placement);
  int height = (int)pol_placement_get_height(placement);
  int n_across = (width - 1) / POL_TILE_SIDE + 1;
  gsize n_tiles = (gsize)n_across * ((height - 1) / POL_TILE_SIDE + 1);

  return g_memdup2(
      &(PolPyramid){width, height, n_across, n_tiles, g_new0(Tile *, n_tiles), fill, data, destroy},
      sizeof(PolPyramid));
}

void
pol_pyramid_free(PolPyramid *pyramid)
{
  for (gsize i = 0; i < pyramid->n_tiles; i++)
    g_free(pyramid->tiles[i]);
  g_free(pyramid->tiles);
  if (pyramid->destroy != NULL)
    pyramid->destroy(pyramid->data);
  g_free(pyramid);
}

/* Merging passes over a NaN. */
static inline PolRange
get_pixel(const Detail *detail, int index)
{
  float value = detail->values[index];

  return (PolRange){value, value, detail->assumed[index], isnan(value) != 0};
}

static inline int
find_block(int level, int column, int row)
{
  return (POL_TILE_PIXELS - (POL_TILE_PIXELS >> 2 * (level - 1))) / 3 +
         (row << (POL_TILE_BITS - level)) + column;
}

static inline PolRange
get_block(const Detail *detail, int level, int column, int row)
{
  return level > 0 ? detail->blocks[find_block(level, column, row)]
                   : get_pixel(detail, row * POL_TILE_SIDE + column);
}

static inline void
build_level(Detail *detail, int level)
{
  for (int row = 0; row < POL_TILE_SIDE >> level; row++) {
    for (int column = 0; column < POL_TILE_SIDE >> level; column++) {
      PolRange range = POL_RANGE_EMPTY;

      for (int i = 0; i < 4; i++)
        pol_range_merge(&range, get_block(detail, level - 1, 2 * column + i % 2, 2 * row + i / 2));
      detail->blocks[find_block(level, column, row)] = range;
    }
  }
}

/* Repeats the last column and row, where a tile reaches beyond the grid. */
static void
pad(Detail *detail, const PolPixelBox *box)
{
  for (int row = 0; row < POL_TILE_SIDE; row++) {
    for (int column = row < box->height ? box->width : 0; column < POL_TILE_SIDE; column++) {
      int from = MIN(row, box->height - 1) * POL_TILE_SIDE + MIN(column, box->width - 1);

      detail->values[row * POL_TILE_SIDE + column] = detail->values[from];
      detail->assumed[row * POL_TILE_SIDE + column] = detail->assumed[from];
    }
  }
}

/* Whether each of the elements at @array has the bits of the next. */
static gboolean
is_constant(gconstpointer array, gsize element_size)
{
  return memcmp(array, (const guint8 *)array + element_size,
                (POL_TILE_PIXELS - 1) * element_size) == 0;
}

static Tile *
make_tile(const PolPyramid *pyramid, PolPixel first)
{
  PolPixelBox box = {first, MIN(POL_TILE_SIDE, pyramid->width - first.column),
                     MIN(POL_TILE_SIDE, pyramid->height - first.row)};
  g_autofree Tile *tile = g_malloc(sizeof(Tile) + sizeof(Detail));
  Detail *detail = tile->detail;

  memset(detail->assumed, 0, sizeof detail->assumed);
  pyramid->fill(&box, detail->values, detail->assumed, pyramid->data);
  pad(detail, &box);
  tile->range = get_pixel(detail, 0);
  tile->is_uniform = is_constant(detail->values, sizeof(float)) && is_constant(detail->assumed, 1);
  if (tile->is_uniform)
    return g_memdup2(tile, sizeof(Tile));
  build_level(detail, 1);
  for (int level = 2; level <= POL_TILE_BITS; level++)
    build_level(detail, level);
  tile->range = get_block(detail, POL_TILE_BITS, 0, 0);
  return g_steal_pointer(&tile);
}

/* Two threads may make the same tile at once. One of them is then thrown away. */
static inline const Tile *
get_tile(const PolPyramid *pyramid, int column, int row)
{
  Tile **slot = &pyramid->tiles[(gsize)row * pyramid->n_across + column];
  Tile *tile = g_atomic_pointer_get(slot);

  if (G_LIKELY(tile != NULL))
    return tile;
  tile = make_tile(pyramid, (PolPixel){column * POL_TILE_SIDE, row * POL_TILE_SIDE});
  if (!g_atomic_pointer_compare_and_exchange(slot, NULL, tile))
    g_free(tile);
  return g_atomic_pointer_get(slot);
}

float
pol_pyramid_get_value(const PolPyramid *pyramid, PolPixel pixel, guint32 *assumed)
{
  const Tile *tile = get_tile(pyramid, pixel.column >> POL_TILE_BITS, pixel.row >> POL_TILE_BITS);
  int index =
      (pixel.row & (POL_TILE_SIDE - 1)) * POL_TILE_SIDE + (pixel.column & (POL_TILE_SIDE - 1));

  *assumed |= tile->is_uniform ? tile->range.assumed : tile->detail->assumed[index];
  return tile->is_uniform ? tile->range.min : tile->detail->values[index];
}

void
pol_pyramid_read_tile(const PolPyramid *pyramid, const PolPixelBox *box, float *values)
{
  const Tile *tile =
      get_tile(pyramid, box->first.column >> POL_TILE_BITS, box->first.row >> POL_TILE_BITS);

  if (!tile->is_uniform)
    memcpy(values, tile->detail->values, sizeof tile->detail->values);
  for (int i = 0; tile->is_uniform && i < POL_TILE_PIXELS; i++)
    values[i] = tile->range.min;
}

/* The pixels along one of the grid's axes that @slab meets; FALSE if there are none. */
static gboolean
clip(const PolSlab *slab, int n_pixels, int *first, int *last)
{
  const double rounding = 1e-9;

  if (slab->high < -rounding || slab->low > n_pixels + rounding)
    return FALSE;
  *first = (int)CLAMP(slab->low, 0, n_pixels - 1);
  *last = (int)CLAMP(slab->high, 0, n_pixels - 1);
  return TRUE;
}

/* The slab that holds the column and row of every block that meets @slab. */
static PolSlab
slab_of_blocks(const PolSlab *slab, int level)
{
  PolGridPoint axis = {slab->axis.column * (1 << level), slab->axis.row * (1 << level)};

  return (PolSlab){axis, slab->low - MAX(axis.column, 0) - MAX(axis.row, 0),
                   slab->high - MIN(axis.column, 0) - MIN(axis.row, 0)};
}

/* Narrows the columns from @first to @last to those in which @row lies within @slab. */
static inline void
narrow(const PolSlab *slab, int row, double *first, double *last)
{
  double low = slab->low - slab->axis.row * row;
  double high = slab->high - slab->axis.row * row;
  double slope = slab->axis.column;

  if (slope != 0) {
    *first = MAX(*first, (slope > 0 ? low : high) / slope);
    *last = MIN(*last, (slope > 0 ? high : low) / slope);
  } else if (low > 0 || high < 0) {
    *last = -1;
  }
}

static inline void
merge_row(const PolPyramid *pyramid, int level, int row, int first, int last, PolRange *range)
{
  int bits = POL_TILE_BITS - level;
  int mask = (1 << bits) - 1;

  for (int column = first; column <= last; column = (column | mask) + 1) {
    const Tile *tile = get_tile(pyramid, column >> bits, row >> bits);

    if (tile->is_uniform)
      pol_range_merge(range, tile->range);
    for (int i = column; !tile->is_uniform && i <= MIN(column | mask, last); i++)
      pol_range_merge(range, get_block(tile->detail, level, i & mask, row & mask));
  }
}

PolRange
pol_pyramid_get_range(const PolPyramid *pyramid, const PolFootprint *footprint)
{
  PolRange range = POL_RANGE_EMPTY;
  int left, right, top, bottom;
  int level = 0;

  if (!clip(&footprint->slabs[0], pyramid->width, &left, &right) ||
      !clip(&footprint->slabs[1], pyramid->height, &top, &bottom))
    return range;
  while (level < POL_TILE_BITS && MAX(right - left, bottom - top) >> level > MAX_BLOCKS_ACROSS)
    level++;

  PolSlab askew[] = {slab_of_blocks(&footprint->slabs[2], level),
                     slab_of_blocks(&footprint->slabs[3], level)};

  for (int row = top >> level; row <= bottom >> level; row++) {
    double first = left >> level, last = right >> level;

    narrow(&askew[0], row, &first, &last);
    narrow(&askew[1], row, &first, &last);
    if (first <= last)
      merge_row(pyramid, level, row, (int)first + ((int)first < first), (int)last, &range);
  }
  return range;
}

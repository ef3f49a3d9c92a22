#include "field/pol-pyramid.h"

#define MAX_LEVELS 32
#define MAX_BLOCKS_ACROSS 8

/* Level n has blocks 2ⁿ pixels square. Level 0 is the grid itself. */
struct _PolPyramid {
  int width;
  int height;
  const float *values;
  const guint8 *assumed;
  PolRange *levels[MAX_LEVELS];
};

static inline int
count_blocks(int n_pixels, int level)
{
  return ((n_pixels - 1) >> level) + 1;
}

static inline PolRange
get_block(const PolPyramid *pyramid, int level, int column, int row)
{
  gsize index = (gsize)row * count_blocks(pyramid->width, level) + column;

  if (level > 0)
    return pyramid->levels[level][index];

  /* Merging passes over a NaN. */
  float value = pyramid->values[index];
  return (PolRange){value, value, pyramid->assumed[index], isnan(value) != 0};
}

static void
build_level(PolPyramid *pyramid, int level)
{
  int width = count_blocks(pyramid->width, level);
  int height = count_blocks(pyramid->height, level);
  int last_column = count_blocks(pyramid->width, level - 1) - 1;
  int last_row = count_blocks(pyramid->height, level - 1) - 1;

  pyramid->levels[level] = g_new(PolRange, (gsize)width * height);
  for (int row = 0; row < height; row++) {
    for (int column = 0; column < width; column++) {
      PolRange range = POL_RANGE_EMPTY;

      for (int i = 0; i < 4; i++)
        pol_range_merge(&range, get_block(pyramid, level - 1, MIN(2 * column + i % 2, last_column),
                                          MIN(2 * row + i / 2, last_row)));
      pyramid->levels[level][(gsize)row * width + column] = range;
    }
  }
}

PolPyramid *
pol_pyramid_new(guint width, guint height, const float *values, const guint8 *assumed)
{
  PolPyramid *pyramid = g_new(PolPyramid, 1);

  *pyramid = (PolPyramid){(int)width, (int)height, values, assumed, {NULL}};
  for (int level = 1; MAX(width, height) >> (level - 1) >= MAX_BLOCKS_ACROSS; level++)
    build_level(pyramid, level);
  return pyramid;
}

void
pol_pyramid_free(PolPyramid *pyramid)
{
  for (int level = 0; level < MAX_LEVELS; level++)
    g_free(pyramid->levels[level]);
  g_free(pyramid);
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

static inline gboolean
slab_holds(const PolSlab *slab, int column, int row)
{
  double along = slab->axis.column * column + slab->axis.row * row;

  return along >= slab->low && along <= slab->high;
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
  while (MAX(right - left, bottom - top) >> level > MAX_BLOCKS_ACROSS)
    level++;

  PolSlab first = slab_of_blocks(&footprint->slabs[2], level);
  PolSlab second = slab_of_blocks(&footprint->slabs[3], level);

  for (int row = top >> level; row <= bottom >> level; row++) {
    for (int column = left >> level; column <= right >> level; column++) {
      if (slab_holds(&first, column, row) && slab_holds(&second, column, row))
        pol_range_merge(&range, get_block(pyramid, level, column, row));
    }
  }
  return range;
}

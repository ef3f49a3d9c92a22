/* The prices at the grid's nodes come from the fast marching method. */
#include "route/pol-outlook.h"

#include "route/pol-heap.h"
#include "route/pol-leg.h"

#define CELLS_PER_BLOCK 10

/* Marching overstates a price by up to a block or two, and by a little more with distance. */
#define SURE_SHARE 0.985F
#define DOUBTFUL_BLOCKS 1.5F

#define UNREACHED 1e30F

struct _PolOutlook {
  guint bits; /* a block is 2 to this power steps across */
  gint32 west;
  gint32 south;
  guint columns; /* of nodes; the east neighbour of the last is the first */
  guint rows;
  float *tolls; /* for each node, the least price of going one block from it */
  float *prices;
  float doubt;
};

/* The grid has a spare row or column on each side, unless it goes all the way round. */
static void
lay_grid(PolOutlook *outlook, const PolFairway *fairway)
{
  PolRect all = pol_tiling_get_bounds(fairway->tiling);
  double area = ((double)all.east - all.west) * ((double)all.north - all.south);
  double size = sqrt(area * CELLS_PER_BLOCK / pol_tiling_get_size(fairway->tiling));
  guint bits = CLAMP(lround(log2(size)), 4, 24);

  outlook->bits = bits;
  outlook->west = ((all.west >> bits) - 1) * (1 << bits);
  outlook->south = ((all.south >> bits) - 1) * (1 << bits);
  outlook->columns = MIN((all.east >> bits) - (all.west >> bits) + 4, POL_TURN >> bits);
  outlook->rows = (all.north >> bits) - (all.south >> bits) + 4;
}

static inline guint
get_x(const PolOutlook *outlook, gint32 x)
{
  return ((guint)x - (guint)outlook->west) % POL_TURN;
}

static inline guint
get_y(const PolOutlook *outlook, gint32 y)
{
  return (guint)y - (guint)outlook->south;
}

static inline guint
get_node(const PolOutlook *outlook, guint column, guint row)
{
  return row * outlook->columns + (column < outlook->columns ? column : column - outlook->columns);
}

/* Lowers the tolls at the corners of every block that the cell is in. */
static void
add_cell(PolOutlook *outlook, const PolRect *rect, float per_m)
{
  guint x = get_x(outlook, rect->west);
  guint last_column = ((x + (rect->east - rect->west) - 1) >> outlook->bits) + 1;
  guint last_row = ((get_y(outlook, rect->north) - 1) >> outlook->bits) + 1;

  for (guint row = get_y(outlook, rect->south) >> outlook->bits; row <= last_row; row++) {
    for (guint column = x >> outlook->bits; column <= last_column; column++) {
      float *toll = &outlook->tolls[get_node(outlook, column, row)];

      *toll = MIN(*toll, per_m);
    }
  }
}

static void
set_tolls(PolOutlook *outlook, const PolProblem *problem)
{
  const PolFairway *fairway = problem->fairway;
  double block = POL_STEP_RAD * (1U << outlook->bits);

  for (guint cell = 0; cell < pol_tiling_get_size(fairway->tiling); cell++)
    if (fairway->rates[cell].closure == POL_OPEN)
      add_cell(outlook, &fairway->rects[cell],
               (float)pol_cost_weigh(pol_rates_get_least_per_m(&fairway->rates[cell]),
                                     &problem->weights));
  for (guint row = 0; row < outlook->rows; row++) {
    /* The scale half a block towards the pole, where it is less. */
    double y = fabs(outlook->south * POL_STEP_RAD + row * block) + block / 2;
    float block_m = (float)(block * pol_mercator_parallel(y).scale_m);

    for (guint node = row * outlook->columns; node < (row + 1) * outlook->columns; node++)
      outlook->tolls[node] *= block_m;
  }
}

static void
list_neighbours(const PolOutlook *outlook, guint node, guint neighbours[4])
{
  guint row = node / outlook->columns;
  guint column = node % outlook->columns;

  neighbours[0] = get_node(outlook, column + outlook->columns - 1, row);
  neighbours[1] = get_node(outlook, column + 1, row);
  neighbours[2] = node - outlook->columns;
  neighbours[3] = node + outlook->columns;
}

/* Solves |gradient| = toll from the node's neighbours that are settled. */
static float
solve_node(const PolOutlook *outlook, guint node)
{
  float toll = outlook->tolls[node];
  guint near[4];
  float a, b;

  list_neighbours(outlook, node, near);
  a = MIN(outlook->prices[near[0]], outlook->prices[near[1]]);
  b = MIN(outlook->prices[near[2]], outlook->prices[near[3]]);
  if (fabsf(a - b) >= toll)
    return MIN(a, b) + toll;
  return (a + b + sqrtf(2 * toll * toll - (a - b) * (a - b))) / 2;
}

static void
march(PolOutlook *outlook, PolPoint goal)
{
  guint column =
      get_x(outlook, (gint32)round(pol_mercator_unwrap(goal.x, 0) / POL_STEP_RAD)) >> outlook->bits;
  guint row = get_y(outlook, (gint32)round(goal.y / POL_STEP_RAD)) >> outlook->bits;
  g_auto(PolHeap) queue = {0};
  guint32 node;
  float price;

  for (guint corner = 0; corner < 4; corner++) {
    node = get_node(outlook, column + corner % 2, row + corner / 2);
    if (isfinite(outlook->tolls[node])) {
      outlook->doubt = MAX(outlook->doubt, DOUBTFUL_BLOCKS * outlook->tolls[node]);
      pol_heap_push(&queue, 0, node);
    }
  }
  while (pol_heap_pop(&queue, &price, &node)) {
    guint near[4];

    if (outlook->prices[node] != UNREACHED)
      continue;
    outlook->prices[node] = price;
    list_neighbours(outlook, node, near);
    for (guint i = 0; i < 4; i++)
      if (outlook->prices[near[i]] == UNREACHED && isfinite(outlook->tolls[near[i]]))
        pol_heap_push(&queue, solve_node(outlook, near[i]), near[i]);
  }
}

PolOutlook *
pol_outlook_new(const PolProblem *problem, PolPoint goal)
{
  PolOutlook *outlook = g_new0(PolOutlook, 1);
  gsize n_nodes;

  lay_grid(outlook, problem->fairway);
  n_nodes = (gsize)outlook->columns * outlook->rows;
  outlook->tolls = g_new(float, n_nodes);
  outlook->prices = g_new(float, n_nodes);
  for (gsize node = 0; node < n_nodes; node++) {
    outlook->tolls[node] = INFINITY;
    outlook->prices[node] = UNREACHED;
  }
  set_tolls(outlook, problem);
  march(outlook, goal);
  return outlook;
}

void
pol_outlook_free(PolOutlook *outlook)
{
  g_free(outlook->tolls);
  g_free(outlook->prices);
  g_free(outlook);
}

float
pol_outlook_get_price(const PolOutlook *outlook, PolVertex vertex)
{
  guint size = 1U << outlook->bits;
  guint x = get_x(outlook, vertex.x);
  guint y = get_y(outlook, vertex.y);
  const float *west = &outlook->prices[get_node(outlook, x >> outlook->bits, y >> outlook->bits)];
  const float *east =
      &outlook->prices[get_node(outlook, (x >> outlook->bits) + 1, y >> outlook->bits)];
  /* On a block's side these are exactly 0, so that unreached nodes beyond it have no say. */
  float u = (float)(x & (size - 1)) / (float)size;
  float v = (float)(y & (size - 1)) / (float)size;
  float price = (1 - v) * ((1 - u) * west[0] + u * east[0]) +
                v * ((1 - u) * west[outlook->columns] + u * east[outlook->columns]);

  return SURE_SHARE * price - outlook->doubt;
}

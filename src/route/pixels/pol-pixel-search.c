/* As in the search of the mesh, the queue holds gates: whole edges, with eight lanes each. No way
 * back is kept, since it can be found again from the prices. */
#include "route/pixels/pol-pixel-search.h"

#include "route/pol-heap.h"

#define MAX_POPS 200000
#define POPS_BETWEEN_CHECKS 1024

/* A saving of less than this share of the price of a pixel is not worth the work that it causes. */
#define SLIGHT 0.015F

/* Lanes make a line up to 0.25 % too dear, so a true estimate would have the search try a wide
 * ellipse of open water. One that is this much higher costs about 0.01 % on real ice. */
#define EAGERNESS 1.007F

/* The mesh closes about this share of a pixel beyond the closed ones, besides the margin. */
#define CELLS_SHARE 0.05

#define SIDE POL_PIXEL_BLOCK_SIDE

typedef struct {
  float
      paid[POL_N_LANES]; /* NaN in a lane that is too near closed ice, so that none is ever less */
  float to_go;           /* an estimate: at the first lane, and its rise to each next one */
  float rise;
  float key;       /* of its entry in the queue; infinite if it has none */
  guint8 fresh[2]; /* it has yet to be carried into its owner, and into the pixel before that */
  guint8 is_known;
} Gate;

typedef struct {
  Gate gates[SIDE][SIDE][2];
} Block;

typedef struct {
  PolPixelMap *map;
  int n_barred;     /* lanes, from a corner of a closed pixel */
  PolPixel ends[2]; /* that hold the map's */
  float best;       /* the least price at the goal so far */
  PolHeap queue;
  GPtrArray *made;
  Block *blocks[POL_PIXEL_MAP_BLOCKS][POL_PIXEL_MAP_BLOCKS];
} Search;

static inline gboolean
is_same_pixel(PolPixel a, PolPixel b)
{
  return a.column == b.column && a.row == b.row;
}

static inline gboolean
is_closed(Search *search, PolPixel pixel)
{
  return isinf(pol_pixel_map_get_price(search->map, pixel));
}

POL_INLINE void
open_gate(Search *search, Gate *gate, PolPixel owner, guint edge)
{
  PolPixel before = pol_edge_get_beyond(owner, edge);
  int n_barred[2] = {POL_N_LANES, POL_N_LANES};
  const float *slopes;

  if (!is_closed(search, owner) && !is_closed(search, before)) {
    for (guint end = 0; end < 2; end++)
      n_barred[end] =
          search->n_barred * (is_closed(search, pol_edge_get_beyond(owner, !edge + 2 * end)) ||
                              is_closed(search, pol_edge_get_beyond(before, !edge + 2 * end)));
    gate->to_go = EAGERNESS * pol_pixel_map_get_to_go(search->map, owner, &slopes);
    gate->rise = EAGERNESS / (POL_N_LANES - 1) * slopes[edge];
  }
#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++)
    gate->paid[i] = (i < n_barred[0]) | (i >= POL_N_LANES - n_barred[1]) ? NAN : INFINITY;
  gate->key = INFINITY;
  gate->is_known = TRUE;
}

POL_INLINE Gate *
find_gate(Search *search, PolPixel pixel, guint edge)
{
  PolPixel owner = pol_edge_get_owner(pixel, edge);
  guint column = owner.column, row = owner.row;
  Block **block = &search->blocks[row / SIDE][column / SIDE];

  if (G_UNLIKELY(*block == NULL))
    g_ptr_array_add(search->made, *block = g_new0(Block, 1));
  return &(*block)->gates[row % SIDE][column % SIDE][edge % 2];
}

/* Offers @prices to the lanes on @edge of @pixel, and queues those that are cheaper by @slight. */
POL_INLINE void
arrive(Search *search, PolPixel pixel, guint edge, const float prices[POL_N_LANES], float slight)
{
  PolPixel owner = pol_edge_get_owner(pixel, edge);
  Gate *gate = find_gate(search, pixel, edge);
  float wholes[POL_N_LANES], key;

  if (!gate->is_known)
    open_gate(search, gate, owner, edge % 2);
#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++) {
    float price = prices[i] + slight < gate->paid[i] ? prices[i] : INFINITY;
    float to_go = gate->to_go + gate->rise * (float)i;

    gate->paid[i] = price < gate->paid[i] ? price : gate->paid[i];
    wholes[i] = price + MAX(to_go, 0);
  }
  key = pol_lanes_get_least(wholes);
  gate->fresh[edge < POL_LAST_ROW] |= key < search->best;
  if (key < MIN(gate->key, search->best))
    pol_heap_push(&search->queue, gate->key = key,
                  (owner.row * POL_PIXEL_MAP_SIDE + owner.column) * 2 + edge % 2);
}

static float
price_leg(Search *search, PolPixel pixel, PolGridPoint from, PolGridPoint to)
{
  return pol_pixel_map_get_price(search->map, pixel) *
         pol_pixel_legs_measure(pol_pixel_map_get_row(search->map, pixel)->legs, from, to);
}

/* The way to a point that a step back along the line leads to. */
typedef struct {
  float price; /* of the point, by way of this */
  float paid;  /* here; 0 at the start */
  guint edge;
  PolPixelStep step;
} Way;

/* Lowers @best to the cheapest way across @pixel to @point, from where less than @paid was. */
static void
look_back(Search *search, PolPixel pixel, PolGridPoint point, float paid, Way *best)
{
  PolGridPoint start = search->map->ends[0];

  if (is_same_pixel(pixel, search->ends[0]) && price_leg(search, pixel, start, point) < best->price)
    *best = (Way){price_leg(search, pixel, start, point), .step = {pixel, start}};
  for (guint edge = 0; edge < POL_N_EDGES; edge++) {
    const Gate *gate = find_gate(search, pixel, edge);

    for (guint i = 0; gate->is_known && i < POL_N_LANES; i++) {
      PolGridPoint lane = pol_edge_get_lane(pixel, edge, i);
      float price =
          gate->paid[i] < paid ? gate->paid[i] + price_leg(search, pixel, lane, point) : INFINITY;

      if (price < best->price)
        *best = (Way){price, gate->paid[i], edge, {pixel, lane}};
    }
  }
}

static Way
find_last_leg(Search *search)
{
  Way way = {INFINITY};

  look_back(search, search->ends[1], search->map->ends[1], INFINITY, &way);
  return way;
}

/* Sails across @pixel from its edge @entry, where she has @paid, to each other edge. */
POL_VECTORISED static void
cross_pixel(Search *search, PolPixel pixel, guint entry, const float paid[POL_N_LANES])
{
  const PolPixelRow *row = pol_pixel_map_get_row(search->map, pixel);
  float price = row->prices[(guint)pixel.column % SIDE];
  float prices[POL_N_EDGES - 1][POL_N_LANES], widths[POL_N_LANES];

#pragma omp simd
  for (int i = 0; i < POL_N_LANES; i++)
    widths[i] = paid[i] < INFINITY ? paid[i] / price : INFINITY;
  for (guint k = 0; k < POL_N_EDGES - 1; k++) {
    const float(*lengths)[POL_N_LANES] = row->legs->lengths[entry][(entry + 1 + k) % POL_N_EDGES];

#pragma omp simd
    for (int i = 0; i < POL_N_LANES; i++) {
      float least = INFINITY;

#pragma GCC unroll 8
      for (int lane = 0; lane < POL_N_LANES; lane++)
        least = MIN(widths[lane] + lengths[lane][i], least);
      prices[k][i] = price * least;
    }
  }
  for (guint k = 0; k < POL_N_EDGES - 1; k++)
    arrive(search, pixel, (entry + 1 + k) % POL_N_EDGES, prices[k], SLIGHT * price);
  if (is_same_pixel(pixel, search->ends[1]))
    search->best = find_last_leg(search).price;
}

static void
set_out(Search *search)
{
  PolPixel pixel = search->ends[0];

  for (guint edge = 0; edge < POL_N_EDGES; edge++) {
    float prices[POL_N_LANES];

    for (guint i = 0; i < POL_N_LANES; i++)
      prices[i] = price_leg(search, pixel, search->map->ends[0], pol_edge_get_lane(pixel, edge, i));
    arrive(search, pixel, edge, prices, 0);
  }
  search->best = find_last_leg(search).price;
}

/* FALSE if it finds nothing, or is given up. */
static gboolean
run(Search *search, GCancellable *cancellable)
{
  guint32 index;
  float key;

  if (is_closed(search, search->ends[0]) || is_closed(search, search->ends[1]))
    return FALSE;
  set_out(search);
  for (guint n = 0; pol_heap_pop(&search->queue, &key, &index) && key < search->best; n++) {
    PolPixel owner = {index / 2 % POL_PIXEL_MAP_SIDE, index / 2 / POL_PIXEL_MAP_SIDE};
    guint edge = index % 2;
    Gate *gate = find_gate(search, owner, edge);

    if (search->map->is_spoilt || n > MAX_POPS ||
        (n % POPS_BETWEEN_CHECKS == 0 && g_cancellable_is_cancelled(cancellable)))
      return FALSE;
    if (key != gate->key)
      continue;
    gate->key = INFINITY;
    for (guint bank = 0; bank < 2; bank++) {
      if (gate->fresh[bank])
        cross_pixel(search, bank == 0 ? owner : pol_edge_get_beyond(owner, edge), edge + 2 * bank,
                    gate->paid);
      gate->fresh[bank] = FALSE;
    }
  }
  return isfinite(search->best) && !search->map->is_spoilt;
}

/* NULL if rounding has hidden the way, as it may where prices differ a thousandfold. */
static PolPixelLine *
trace_back(Search *search)
{
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(PolPixelStep));
  Way way = find_last_leg(search);

  g_array_append_vals(steps, &(PolPixelStep){search->ends[1], search->map->ends[1]}, 1);
  while (way.paid > 0) {
    Way last = way;

    g_array_append_val(steps, last.step);
    way = (Way){INFINITY};
    look_back(search, pol_edge_get_beyond(last.step.pixel, last.edge), last.step.point, last.paid,
              &way);
    look_back(search, last.step.pixel, last.step.point, last.paid, &way);
  }
  g_array_append_val(steps, way.step);
  return isfinite(way.price) ? pol_pixel_line_new(search->map, steps, search->best) : NULL;
}

PolPixelLine *
pol_pixel_search(const PolPixelProblem *problem, PolPosition from, PolPosition to, double margin_m,
                 GCancellable *cancellable)
{
  g_autoptr(PolPixelMap) map = pol_pixel_map_new(problem, from, to);
  g_autoptr(GPtrArray) made = g_ptr_array_new_with_free_func(g_free);
  g_autofree Search *search = NULL;
  PolPixelLine *line;
  double n_barred;

  if (map == NULL)
    return NULL;
  n_barred = ceil(
      (POL_N_LANES - 1) *
      (CELLS_SHARE + margin_m / pol_placement_pixel_m(pol_sea_get_plain_grid(problem->sea), from)));
  if (2 * n_barred >= POL_N_LANES)
    return NULL;
  search = g_new0(Search, 1);
  search->map = map;
  search->n_barred = (int)n_barred;
  for (int i = 0; i < 2; i++)
    search->ends[i] = (PolPixel){(int)map->ends[i].column, (int)map->ends[i].row};
  search->best = INFINITY;
  search->made = made;
  line = run(search, cancellable) ? trace_back(search) : NULL;
  g_debug("Pixel search: %u blocks, and %s line", made->len, line != NULL ? "a" : "no");
  pol_heap_clear(&search->queue);
  return line;
}

#include "mesh/pol-quadtree.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "base/pol-parallel.h"

/* 10 m at the equator. The rules stop sooner for any real data. */
#define MAX_DEPTH 15

typedef struct {
  guint32 children; /* the first of four, or 0 in a leaf */
  guint8 ground;    /* PolGround */
  guint8 inherited; /* the ground is only its parent's */
} Node;

typedef struct {
  const PolSplitRules *rules;
  GCancellable *cancellable;
  GArray *roots;              /* of guint: those in the region */
  GArray *trees[POL_N_ROOTS]; /* of Node, the root first; NULL outside the region */
  gint n_leaves;              /* atomic */
  guint *first_leaf;          /* for each of roots */
  PolRect *rects;
  PolCell *cells;
} Builder;

static void
builder_free(Builder *builder)
{
  for (guint i = 0; i < builder->roots->len; i++)
    g_array_unref(builder->trees[g_array_index(builder->roots, guint, i)]);
  g_array_unref(builder->roots);
  g_free(builder->first_leaf);
  g_free(builder);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Builder, builder_free)

/* A cell on the lattice and in degrees. */
typedef struct {
  PolRect rect;
  PolBox box;
} Square;

static Square
get_root_square(guint root)
{
  PolRect rect = pol_root_get_rect(root);

  return (Square){rect, pol_rect_to_box(&rect)};
}

static void
get_quarters(const Square *square, Square quarters[4])
{
  const PolBox *box = &square->box;
  double lat_deg = pol_mercator_lat(pol_rect_get_centre(&square->rect).y);
  double lon_deg = (box->west_deg + box->east_deg) / 2;

  for (guint i = 0; i < 4; i++) {
    quarters[i].rect = pol_rect_get_quarter(&square->rect, i);
    quarters[i].box = (PolBox){i & 2 ? lat_deg : box->south_deg, i & 1 ? lon_deg : box->west_deg,
                               i & 2 ? box->north_deg : lat_deg, i & 1 ? box->east_deg : lon_deg};
  }
}

static guint
add_children(Builder *builder, GArray *tree, guint index)
{
  Node child = {.ground = g_array_index(tree, Node, index).ground, .inherited = TRUE};
  Node children[4] = {child, child, child, child};

  g_array_index(tree, Node, index).children = tree->len;
  g_array_append_vals(tree, children, 4);
  g_atomic_int_add(&builder->n_leaves, 3);
  return tree->len - 4;
}

static gboolean
is_too_large(Builder *builder)
{
  return g_atomic_int_get(&builder->n_leaves) > POL_MAX_CELLS;
}

static void
grow_node(Builder *builder, GArray *tree, guint index, const Square *square, guint depth)
{
  Node *node = &g_array_index(tree, Node, index);
  Square quarters[4];
  guint first;

  node->ground = pol_split_find_ground(builder->rules, &square->box, node->ground);
  node->inherited = FALSE;
  if (depth == MAX_DEPTH || is_too_large(builder) ||
      !pol_split_is_needed(builder->rules, &square->rect, &square->box, node->ground))
    return;
  first = add_children(builder, tree, index);
  get_quarters(square, quarters);
  for (guint i = 0; i < 4; i++)
    grow_node(builder, tree, first + i, &quarters[i], depth + 1);
}

static void
grow_root(guint index, gpointer data)
{
  Builder *builder = data;
  guint root = g_array_index(builder->roots, guint, index);
  Square square = get_root_square(root);

  if (!g_cancellable_is_cancelled(builder->cancellable))
    grow_node(builder, builder->trees[root], 0, &square, 0);
}

static void split_beside(Builder *builder, const PolRect *rect, guint depth);

/* Splits until the point (@x, @y) lies in a node of @depth. */
static void
split_down_to(Builder *builder, gint32 x, gint32 y, guint depth)
{
  guint root = pol_root_find(x, y);
  GArray *tree = root != POL_NONE ? builder->trees[root] : NULL;
  guint index = 0;

  for (guint level = 0; tree != NULL && level < depth; level++) {
    guint32 size = POL_ROOT_STEPS >> level;

    if (g_array_index(tree, Node, index).children == 0) {
      gint32 west = x - (gint32)((guint32)x % size);
      gint32 south = y - (gint32)((guint32)y % size);

      add_children(builder, tree, index);
      split_beside(builder, &(PolRect){west, south, west + size, south + size}, level);
    }
    index = g_array_index(tree, Node, index).children + ((x & (size / 2)) != 0) +
            2 * ((y & (size / 2)) != 0);
  }
}

/* A node that has been split needs neighbours of its own size. Two are its siblings. */
static void
split_beside(Builder *builder, const PolRect *rect, guint depth)
{
  guint32 size = POL_ROOT_STEPS >> depth;

  split_down_to(builder, rect->west & size ? rect->east : rect->west - 1, rect->south, depth);
  split_down_to(builder, rect->west, rect->south & size ? rect->north : rect->south - 1, depth);
}

static void
balance_node(Builder *builder, GArray *tree, guint index, const PolRect *rect, guint depth)
{
  guint first = g_array_index(tree, Node, index).children;

  if (first == 0)
    return;
  split_beside(builder, rect, depth);
  for (guint i = 0; i < 4; i++) {
    PolRect quarter = pol_rect_get_quarter(rect, i);

    balance_node(builder, tree, first + i, &quarter, depth + 1);
  }
}

static void
balance(Builder *builder)
{
  for (guint i = 0; i < builder->roots->len && !is_too_large(builder); i++) {
    guint root = g_array_index(builder->roots, guint, i);
    PolRect rect = pol_root_get_rect(root);

    balance_node(builder, builder->trees[root], 0, &rect, 0);
  }
}

static void
fill_cell(const PolSplitRules *rules, const Square *square, PolGround ground, PolCell *cell)
{
  *cell = (PolCell){.ground = ground};
  if (ground != POL_GROUND_LAND)
    cell->conditions = pol_sea_mean(rules->sea, &square->box);
  if (ground == POL_GROUND_SHORE)
    cell->coarse = pol_rect_get_size_m(&square->rect) > rules->fine_shore_m;
}

/* Writes the leaves under a node from cell *@next on. */
static void
fill_node(Builder *builder, const Node *tree, guint index, const Square *square, guint *next)
{
  const Node *node = &tree[index];
  Square quarters[4];

  if (node->children == 0) {
    PolGround ground = node->ground;

    if (node->inherited)
      ground = pol_split_find_ground(builder->rules, &square->box, ground);
    builder->rects[*next] = square->rect;
    fill_cell(builder->rules, square, ground, &builder->cells[(*next)++]);
    return;
  }
  get_quarters(square, quarters);
  for (guint i = 0; i < 4; i++)
    fill_node(builder, tree, node->children + i, &quarters[i], next);
}

static void
fill_root(guint index, gpointer data)
{
  Builder *builder = data;
  guint root = g_array_index(builder->roots, guint, index);
  Square square = get_root_square(root);
  guint next = builder->first_leaf[index];

  fill_node(builder, (const Node *)builder->trees[root]->data, 0, &square, &next);
}

static PolMesh *
collect_leaves(Builder *builder)
{
  guint n_cells = 0;

  builder->first_leaf = g_new(guint, builder->roots->len);
  for (guint i = 0; i < builder->roots->len; i++) {
    guint n_nodes = builder->trees[g_array_index(builder->roots, guint, i)]->len;

    builder->first_leaf[i] = n_cells;
    n_cells += n_nodes - n_nodes / 4;
  }
  builder->rects = g_new(PolRect, n_cells);
  builder->cells = g_new(PolCell, n_cells);
  pol_parallel_for(builder->roots->len, fill_root, builder);
  return pol_mesh_new(pol_tiling_new(builder->rects, n_cells), builder->cells);
}

/* Lists the roots in Z-order, which the tiling's index needs. */
static void
plant_roots(Builder *builder, const PolRegion *region, guint column, guint row, guint span)
{
  guint root = row * POL_ROOT_COLUMNS + column;

  if (column >= POL_ROOT_COLUMNS || row >= POL_ROOT_ROWS)
    return;
  if (span > 1) {
    for (guint i = 0; i < 4; i++)
      plant_roots(builder, region, column + i % 2 * span / 2, row + i / 2 * span / 2, span / 2);
  } else if (region->holds[root]) {
    builder->trees[root] = g_array_new(FALSE, FALSE, sizeof(Node));
    g_array_append_vals(builder->trees[root], &(Node){.ground = POL_GROUND_SHORE}, 1);
    g_array_append_val(builder->roots, root);
    builder->n_leaves++;
  }
}

PolMesh *
pol_quadtree_build(const PolRegion *region, const PolSplitRules *rules, GCancellable *cancellable,
                   GError **error)
{
  g_autoptr(Builder) builder = g_new0(Builder, 1);

  builder->rules = rules;
  builder->cancellable = cancellable;
  builder->roots = g_array_new(FALSE, FALSE, sizeof(guint));
  plant_roots(builder, region, 0, 0, 1U << g_bit_storage(POL_ROOT_ROWS));
  pol_parallel_for(builder->roots->len, grow_root, builder);
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  balance(builder);
  if (is_too_large(builder)) {
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
                _("The mesh would have more than %u cells. Plan a shorter passage, or use coarser "
                  "data."),
                POL_MAX_CELLS);
    return NULL;
  }
  return collect_leaves(builder);
}

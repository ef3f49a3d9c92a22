#include "mesh/pol-quadtree.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "base/pol-parallel.h"
#include "geo/pol-units.h"

/* 10 m at the equator. The rules stop sooner for any real data. */
#define MAX_DEPTH 15

/* Once a tree has this many leaves, it is asked whether it will have too many. */
#define SUSPICIOUS_LEAVES 50000

/* A tree that was grown for another band is left out of this one in blocks of this depth. */
#define BLOCK_DEPTH 3

#define N_BATCHES 5
#define PROBES_PER_BATCH 1000

typedef enum {
  STATE_NEW,      /* its ground is only its parent's */
  STATE_EXAMINED, /* by the rules */
  STATE_BALANCED, /* its parent was examined, and then split only for a neighbour's sake */
} State;

typedef struct {
  guint32 children; /* the first of four, or 0 in a leaf */
  guint32 cell;     /* a leaf's, among its tree's; POL_NONE until that is made */
  guint8 ground;    /* PolGround */
  guint8 state;
} Node;

/* One root's. Reference-counted. */
typedef struct {
  GArray *nodes; /* the root first */
  GArray *cells; /* of PolCell */
} Tree;

typedef struct {
  Tree *tree;
  gboolean is_own;  /* and not shared with the quadtree that it was copied from */
  guint n_channels; /* so many of the rules' have been followed in it */
} Plot;

struct _PolQuadtree {
  Plot *rows[POL_ROOT_ROWS]; /* each is NULL, or has one for every column */
  GArray *planted;           /* of guint: the roots that have a tree */
  gint n_leaves;             /* atomic */

  /* During a build. */
  const PolSplitRules *rules;
  const PolRegion *region;
  GCancellable *cancellable;
  gsize prospects; /* 0 until they are asked for; then a Prospects */
  GArray *roots;   /* of guint: those in the region */
  GArray **leaves; /* of Leaf, for each of those */
};

typedef enum {
  PROSPECTS_FAIR = 1,
  PROSPECTS_HOPELESS,
} Prospects;

typedef struct {
  PolRect rect;
  guint32 cell; /* POL_NONE outside the band */
} Leaf;

static inline Plot *
get_plot(const PolQuadtree *quadtree, guint root)
{
  return &quadtree->rows[root / POL_ROOT_COLUMNS][root % POL_ROOT_COLUMNS];
}

static Plot *
add_plot(PolQuadtree *quadtree, guint root)
{
  if (quadtree->rows[root / POL_ROOT_COLUMNS] == NULL)
    quadtree->rows[root / POL_ROOT_COLUMNS] = g_new0(Plot, POL_ROOT_COLUMNS);
  return get_plot(quadtree, root);
}

PolQuadtree *
pol_quadtree_new(void)
{
  PolQuadtree *quadtree = g_new0(PolQuadtree, 1);

  quadtree->planted = g_array_new(FALSE, FALSE, sizeof(guint));
  return quadtree;
}

PolQuadtree *
pol_quadtree_copy(const PolQuadtree *quadtree)
{
  PolQuadtree *copy = pol_quadtree_new();

  g_array_append_vals(copy->planted, quadtree->planted->data, quadtree->planted->len);
  for (guint i = 0; i < copy->planted->len; i++) {
    guint root = g_array_index(copy->planted, guint, i);

    add_plot(copy, root)->tree = g_atomic_rc_box_acquire(get_plot(quadtree, root)->tree);
  }
  copy->n_leaves = quadtree->n_leaves;
  return copy;
}

static void
clear_tree(gpointer data)
{
  Tree *tree = data;

  g_array_unref(tree->nodes);
  g_array_unref(tree->cells);
}

void
pol_quadtree_free(PolQuadtree *quadtree)
{
  for (guint i = 0; i < quadtree->planted->len; i++)
    g_atomic_rc_box_release_full(
        get_plot(quadtree, g_array_index(quadtree->planted, guint, i))->tree, clear_tree);
  for (guint row = 0; row < POL_ROOT_ROWS; row++)
    g_free(quadtree->rows[row]);
  g_array_unref(quadtree->planted);
  g_free(quadtree);
}

static inline Node *
get_node(const PolQuadtree *quadtree, guint root, guint index)
{
  return &g_array_index(get_plot(quadtree, root)->tree->nodes, Node, index);
}

/* Pointers to its nodes do not last. */
static Tree *
edit_tree(PolQuadtree *quadtree, guint root)
{
  Tree *shared = get_plot(quadtree, root)->tree;

  if (!get_plot(quadtree, root)->is_own) {
    get_plot(quadtree, root)->tree = g_atomic_rc_box_new(Tree);
    *get_plot(quadtree, root)->tree =
        (Tree){g_array_copy(shared->nodes), g_array_copy(shared->cells)};
    get_plot(quadtree, root)->is_own = TRUE;
    g_atomic_rc_box_release_full(shared, clear_tree);
  }
  return get_plot(quadtree, root)->tree;
}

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
  double lat_deg = pol_mercator_look_up_lat(pol_rect_get_centre(&square->rect).y);
  double lon_deg = (box->west_deg + box->east_deg) / 2;

  for (guint i = 0; i < 4; i++) {
    quarters[i].rect = pol_rect_get_quarter(&square->rect, i);
    quarters[i].box = (PolBox){i & 2 ? lat_deg : box->south_deg, i & 1 ? lon_deg : box->west_deg,
                               i & 2 ? box->north_deg : lat_deg, i & 1 ? box->east_deg : lon_deg};
  }
}

static gboolean
is_in_band(const PolSplitRules *rules, const PolRect *rect)
{
  PolRect inside = pol_rect_grow(rect, -1);

  return rules->band == NULL || pol_tiling_meets(rules->band, &inside);
}

/* Knuth's estimate of a tree's leaves: the product of the branching along one random way down. */
static double
probe_leaves(const PolQuadtree *quadtree, GRand *rand)
{
  guint root = g_array_index(quadtree->roots, guint,
                             g_rand_int_range(rand, 0, (gint32)quadtree->roots->len));
  Square square = get_root_square(root);
  PolGround ground = POL_GROUND_SHORE;
  double n_leaves = quadtree->roots->len;

  for (guint depth = 0; depth < MAX_DEPTH && is_in_band(quadtree->rules, &square.rect); depth++) {
    Square quarters[4];

    ground = pol_split_find_ground(quadtree->rules, &square.box, ground);
    if (pol_split_examine(quadtree->rules, &square.rect, &square.box, ground, NULL) ==
        POL_SPLIT_NONE)
      break;
    get_quarters(&square, quarters);
    square = quarters[g_rand_int_range(rand, 0, 4)];
    n_leaves *= 4;
  }
  return n_leaves;
}

/* Tells in milliseconds what building would take seconds to find. One lucky probe can inflate a
 * mean enormously, so most batches must agree. */
static Prospects
find_prospects(const PolQuadtree *quadtree)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  guint n_fair = 0;

  for (guint batch = 0; batch < N_BATCHES; batch++) {
    double sum = 0;

    for (guint i = 0; quadtree->roots->len > 0 && i < PROBES_PER_BATCH; i++)
      sum += probe_leaves(quadtree, rand);
    n_fair += sum / PROBES_PER_BATCH <= POL_MAX_CELLS;
    if (2 * n_fair > N_BATCHES)
      return PROSPECTS_FAIR;
  }
  return PROSPECTS_HOPELESS;
}

static gboolean
is_too_large(PolQuadtree *quadtree)
{
  gint n_leaves = g_atomic_int_get(&quadtree->n_leaves);

  if (n_leaves < SUSPICIOUS_LEAVES)
    return FALSE;
  if (g_once_init_enter(&quadtree->prospects))
    g_once_init_leave(&quadtree->prospects, find_prospects(quadtree));
  return n_leaves > POL_MAX_CELLS || quadtree->prospects == PROSPECTS_HOPELESS;
}

/* Returns the first. */
static guint
add_children(PolQuadtree *quadtree, guint root, guint index, State state)
{
  GArray *nodes = edit_tree(quadtree, root)->nodes;
  Node child = {0, POL_NONE, g_array_index(nodes, Node, index).ground, state};
  Node children[4] = {child, child, child, child};

  g_array_index(nodes, Node, index).children = nodes->len;
  g_array_append_vals(nodes, children, 4);
  g_atomic_int_add(&quadtree->n_leaves, 3);
  return nodes->len - 4;
}

static void
keep_cell(PolQuadtree *quadtree, guint root, guint index, const PolCell *cell)
{
  GArray *cells = edit_tree(quadtree, root)->cells;

  get_node(quadtree, root, index)->cell = cells->len;
  g_array_append_vals(cells, cell, 1);
}

/* Returns whether the rules split it. */
static gboolean
examine(PolQuadtree *quadtree, guint root, guint index, const Square *square, guint depth)
{
  Node *node = &g_array_index(edit_tree(quadtree, root)->nodes, Node, index);
  gboolean wants_cell = node->children == 0 && node->cell == POL_NONE;
  PolCell cell;

  if (node->state != STATE_EXAMINED)
    node->ground = pol_split_find_ground(quadtree->rules, &square->box, node->ground);
  node->state = STATE_EXAMINED;
  if (depth == MAX_DEPTH)
    return FALSE;
  if (pol_split_examine(quadtree->rules, &square->rect, &square->box, node->ground,
                        wants_cell ? &cell : NULL) != POL_SPLIT_NONE)
    return TRUE;
  if (wants_cell)
    keep_cell(quadtree, root, index, &cell);
  return FALSE;
}

/* No band is drawn in smaller cells than this, so those are in it if their parents are. */
static gboolean
is_large(const PolRect *rect)
{
  return pol_rect_get_size_m(rect) > POL_COARSE_SHORE_M / 2;
}

/* @in_channel is FALSE if its parent is known to meet none that is new. */
static void
grow_node(PolQuadtree *quadtree, guint root, guint index, const Square *square, guint depth,
          gboolean in_channel)
{
  const PolSplitRules *rules = quadtree->rules;
  Node node = *get_node(quadtree, root, index);
  Square quarters[4];

  if (node.state == STATE_NEW
          ? depth > 0 && is_large(&square->rect) && !is_in_band(rules, &square->rect)
          : node.ground == POL_GROUND_LAND && node.children == 0)
    return;
  in_channel =
      in_channel &&
      pol_tiling_meets_from(rules->channels, get_plot(quadtree, root)->n_channels, &square->rect);
  if (node.children == 0) {
    if ((node.state != STATE_NEW && !in_channel) || is_too_large(quadtree) ||
        !examine(quadtree, root, index, square, depth))
      return;
    node.children = add_children(quadtree, root, index, STATE_NEW);
  }
  get_quarters(square, quarters);
  for (guint i = 0; i < 4; i++)
    grow_node(quadtree, root, node.children + i, &quarters[i], depth + 1, in_channel);
}

static void
grow_root(guint index, gpointer data)
{
  PolQuadtree *quadtree = data;
  guint root = g_array_index(quadtree->roots, guint, index);
  Square square = get_root_square(root);
  const PolSplitRules *rules = quadtree->rules;

  if (g_cancellable_is_cancelled(quadtree->cancellable) || !is_in_band(rules, &square.rect))
    return;
  grow_node(quadtree, root, 0, &square, 0, rules->channels != NULL);
  if (rules->channels != NULL && !rules->sketch)
    get_plot(quadtree, root)->n_channels = pol_tiling_get_size(rules->channels);
}

static void split_beside(PolQuadtree *quadtree, const PolRect *rect, guint depth);

/* Splits until the point (@x, @y) lies in a node of @depth, or in one outside the band. */
static void
split_down_to(PolQuadtree *quadtree, gint32 x, gint32 y, guint depth)
{
  guint root = pol_root_find(x, y);
  /* A mesh that is only searched is quicker with neighbours within a factor of four. */
  guint slack = quadtree->rules->band != NULL;
  guint index = 0;

  for (guint level = 0; root != POL_NONE && quadtree->region->holds[root] && level + slack < depth;
       level++) {
    const Node *node = get_node(quadtree, root, index);
    guint32 size = POL_ROOT_STEPS >> level;
    guint first = node->children;

    if (node->state == STATE_NEW)
      return;
    if (first == 0) {
      gint32 west = x - (gint32)((guint32)x % size);
      gint32 south = y - (gint32)((guint32)y % size);

      first = add_children(quadtree, root, index, STATE_BALANCED);
      split_beside(quadtree, &(PolRect){west, south, west + size, south + size}, level);
    }
    index = first + ((x & (size / 2)) != 0) + 2 * ((y & (size / 2)) != 0);
  }
}

/* A node that has been split needs neighbours of its own size. Two are its siblings. */
static void
split_beside(PolQuadtree *quadtree, const PolRect *rect, guint depth)
{
  guint32 size = POL_ROOT_STEPS >> depth;

  split_down_to(quadtree, rect->west & size ? rect->east : rect->west - 1, rect->south, depth);
  split_down_to(quadtree, rect->west, rect->south & size ? rect->north : rect->south - 1, depth);
}

static void
balance_node(PolQuadtree *quadtree, guint root, guint index, const PolRect *rect, guint depth)
{
  guint first = get_node(quadtree, root, index)->children;

  if (first == 0)
    return;
  split_beside(quadtree, rect, depth);
  for (guint i = 0; i < 4; i++) {
    PolRect quarter = pol_rect_get_quarter(rect, i);

    balance_node(quadtree, root, first + i, &quarter, depth + 1);
  }
}

static void
balance(PolQuadtree *quadtree)
{
  for (guint i = 0; i < quadtree->roots->len && !is_too_large(quadtree); i++) {
    guint root = g_array_index(quadtree->roots, guint, i);
    PolRect rect = pol_root_get_rect(root);

    if (is_in_band(quadtree->rules, &rect))
      balance_node(quadtree, root, 0, &rect, 0);
  }
}

static void
make_cell(PolQuadtree *quadtree, guint root, guint index, const PolRect *rect)
{
  const Node *leaf = get_node(quadtree, root, index);
  PolBox box = pol_rect_to_box(rect);
  PolGround ground = leaf->state != STATE_EXAMINED
                         ? pol_split_find_ground(quadtree->rules, &box, leaf->ground)
                         : leaf->ground;
  PolCell cell = pol_split_make_cell(quadtree->rules, rect, &box, ground, NULL);

  keep_cell(quadtree, root, index, &cell);
}

static void
list_leaves(PolQuadtree *quadtree, guint root, guint index, const PolRect *rect, guint depth,
            GArray *leaves)
{
  Node node = *get_node(quadtree, root, index);

  if (node.state == STATE_NEW || (depth <= BLOCK_DEPTH && !is_in_band(quadtree->rules, rect))) {
    g_array_append_vals(leaves, &(Leaf){*rect, POL_NONE}, 1);
    return;
  }
  if (node.children == 0 && node.cell == POL_NONE)
    make_cell(quadtree, root, index, rect);
  if (node.children == 0)
    g_array_append_vals(leaves, &(Leaf){*rect, get_node(quadtree, root, index)->cell}, 1);
  for (guint i = 0; node.children != 0 && i < 4; i++) {
    PolRect quarter = pol_rect_get_quarter(rect, i);

    list_leaves(quadtree, root, node.children + i, &quarter, depth + 1, leaves);
  }
}

static void
list_root(guint index, gpointer data)
{
  PolQuadtree *quadtree = data;
  guint root = g_array_index(quadtree->roots, guint, index);
  PolRect rect = pol_root_get_rect(root);

  quadtree->leaves[index] = g_array_new(FALSE, FALSE, sizeof(Leaf));
  list_leaves(quadtree, root, 0, &rect, 0, quadtree->leaves[index]);
}

static PolMesh *
collect_leaves(PolQuadtree *quadtree)
{
  static const PolCell unknown = {.conditions = {.ice_pct = NAN, .rio = NAN}};
  g_autofree GArray **leaves = g_new(GArray *, quadtree->roots->len);
  PolRect *rects;
  PolCell *cells;
  guint n = 0;

  quadtree->leaves = leaves;
  pol_parallel_for(quadtree->roots->len, list_root, quadtree);
  for (guint i = 0; i < quadtree->roots->len; i++)
    n += leaves[i]->len;
  rects = g_new(PolRect, n);
  cells = g_new(PolCell, n);
  n = 0;
  for (guint i = 0; i < quadtree->roots->len; i++) {
    const GArray *own = get_plot(quadtree, g_array_index(quadtree->roots, guint, i))->tree->cells;

    for (guint k = 0; k < leaves[i]->len; k++, n++) {
      const Leaf *leaf = &g_array_index(leaves[i], Leaf, k);

      rects[n] = leaf->rect;
      cells[n] = leaf->cell != POL_NONE ? g_array_index(own, PolCell, leaf->cell) : unknown;
    }
    g_array_unref(leaves[i]);
  }
  return pol_mesh_new(pol_tiling_new(rects, n), cells);
}

static void
plant(PolQuadtree *quadtree, guint root)
{
  Tree *tree = get_plot(quadtree, root)->tree = g_atomic_rc_box_new(Tree);

  *tree =
      (Tree){g_array_new(FALSE, FALSE, sizeof(Node)), g_array_new(FALSE, FALSE, sizeof(PolCell))};
  g_array_append_vals(tree->nodes, &(Node){0, POL_NONE, POL_GROUND_SHORE, STATE_NEW}, 1);
  g_array_append_val(quadtree->planted, root);
  get_plot(quadtree, root)->is_own = TRUE;
  quadtree->n_leaves++;
}

PolMesh *
pol_quadtree_build(PolQuadtree *quadtree, const PolRegion *region, const PolSplitRules *rules,
                   GCancellable *cancellable, GError **error)
{
  g_autoptr(GArray) roots = pol_region_list_roots(region);

  quadtree->rules = rules;
  quadtree->region = region;
  quadtree->cancellable = cancellable;
  quadtree->roots = roots;
  for (guint i = 0; i < roots->len; i++) {
    if (add_plot(quadtree, g_array_index(roots, guint, i))->tree == NULL) {
      plant(quadtree, g_array_index(roots, guint, i));
      quadtree->prospects = 0;
    }
  }
  pol_parallel_for(roots->len, grow_root, quadtree);
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  if (!rules->sketch)
    balance(quadtree);
  if (!is_too_large(quadtree))
    return collect_leaves(quadtree);
  g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
              _("The mesh would have more than %u cells. Raise the smallest cell size, now %g NM, "
                "or take a smaller area."),
              POL_MAX_CELLS, rules->min_cell_m / POL_NM_M);
  return NULL;
}

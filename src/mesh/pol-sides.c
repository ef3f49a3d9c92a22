/* East edges and west edges are each sorted by line and then along it, and one pass over both lists
 * finds where they overlap. Likewise north and south. Nothing depends on a quadtree, so the same
 * serves any rectangles. */
#include "mesh/pol-sides.h"

#include "base/pol-parallel.h"

#define DIGIT_BITS 11
#define N_DIGITS (1 << DIGIT_BITS)

typedef struct {
  gint32 at;
  gint32 from;
  gint32 to;
  guint32 cell;
} Edge;

typedef struct {
  const PolTiling *tiling;
  const guint8 *wanted;
  GArray *found[2]; /* of PolSide: along parallels, along meridians */
} Matching;

static inline guint64
get_key(const Edge *edge)
{
  return (guint64)((gint64)edge->at - G_MININT32) << 32 |
         (guint64)((gint64)edge->from - G_MININT32);
}

/* One stable pass of a radix sort. */
static void
sort_digit(const Edge *edges, Edge *sorted, guint n, guint shift)
{
  guint next[N_DIGITS + 1] = {0};

  for (guint i = 0; i < n; i++)
    next[(get_key(&edges[i]) >> shift) % N_DIGITS + 1]++;
  for (guint digit = 1; digit < N_DIGITS; digit++)
    next[digit] += next[digit - 1];
  for (guint i = 0; i < n; i++)
    sorted[next[(get_key(&edges[i]) >> shift) % N_DIGITS]++] = edges[i];
}

/* Sorts *@edges, perhaps by exchanging it with *@spare. Bits that no two keys differ in, as the
 * low bits of a quadtree's coordinates, are passed over. */
static void
sort_edges(Edge **edges, Edge **spare, guint n)
{
  guint64 varying = 0;

  for (guint i = 1; i < n; i++)
    varying |= get_key(&(*edges)[i]) ^ get_key(*edges);
  while (varying != 0) {
    guint shift = __builtin_ctzll(varying);
    Edge *sorted = *spare;

    sort_digit(*edges, sorted, n, shift);
    *spare = *edges;
    *edges = sorted;
    varying &= ~((guint64)(N_DIGITS - 1) << shift);
  }
}

/* Fills @upper with the east or north edges and @lower with the opposite ones. */
static guint
list_edges(const Matching *matching, gboolean meridian, Edge *upper, Edge *lower)
{
  const PolRect *rects = pol_tiling_get_rects(matching->tiling);
  guint n_rects = pol_tiling_get_size(matching->tiling);
  guint n = 0;

  for (guint cell = 0; cell < n_rects; cell++) {
    const PolRect *r = &rects[cell];

    if (matching->wanted != NULL && !matching->wanted[cell])
      continue;
    upper[n] = meridian ? (Edge){pol_wrap_steps(r->east), r->south, r->north, cell}
                        : (Edge){r->north, r->west, r->east, cell};
    lower[n++] = meridian ? (Edge){r->west, r->south, r->north, cell}
                          : (Edge){r->south, r->west, r->east, cell};
  }
  return n;
}

static void
match_edges(guint meridian, gpointer data)
{
  Matching *matching = data;
  guint n = pol_tiling_get_size(matching->tiling);
  g_autofree Edge *upper = g_new(Edge, n);
  g_autofree Edge *lower = g_new(Edge, n);
  g_autofree Edge *spare = g_new(Edge, n);
  PolSide *sides;
  guint n_sides = 0;

  n = list_edges(matching, meridian, upper, lower);
  sort_edges(&upper, &spare, n);
  sort_edges(&lower, &spare, n);
  matching->found[meridian] = g_array_sized_new(FALSE, FALSE, sizeof(PolSide), 2 * n);
  sides = (PolSide *)matching->found[meridian]->data;
  for (guint i = 0, j = 0; i < n && j < n;) {
    const Edge *a = &upper[i];
    const Edge *b = &lower[j];
    gint32 from = MAX(a->from, b->from);
    gint32 to = MIN(a->to, b->to);

    if (a->at == b->at && from < to)
      sides[n_sides++] = (PolSide){{a->cell, b->cell}, a->at, {from, to}, meridian};
    if (a->at != b->at ? a->at < b->at : a->to < b->to)
      i++;
    else
      j++;
  }
  g_array_set_size(matching->found[meridian], n_sides);
}

/* Numbers the sides in the order of their first cells, which keeps neighbours close in memory. */
static void
gather_sides(PolSides *sides, GArray *const found[2], guint n_cells)
{
  g_autofree guint32 *next = g_new0(guint32, n_cells + 1);

  for (guint axis = 0; axis < 2; axis++)
    for (guint i = 0; i < found[axis]->len; i++)
      next[g_array_index(found[axis], PolSide, i).cells[0] + 1]++;
  for (guint cell = 0; cell < n_cells; cell++)
    next[cell + 1] += next[cell];
  sides->n_sides = next[n_cells];
  sides->sides = g_new(PolSide, sides->n_sides);
  for (guint axis = 0; axis < 2; axis++) {
    for (guint i = 0; i < found[axis]->len; i++) {
      const PolSide *side = &g_array_index(found[axis], PolSide, i);

      sides->sides[next[side->cells[0]]++] = *side;
    }
  }
}

static void
list_by_cell(PolSides *sides, guint n_cells)
{
  sides->first = g_new0(guint32, n_cells + 1);
  sides->of_cell = g_new(guint32, 2 * (gsize)sides->n_sides);
  for (guint i = 0; i < sides->n_sides; i++) {
    sides->first[sides->sides[i].cells[0]]++;
    sides->first[sides->sides[i].cells[1]]++;
  }
  for (guint cell = 0; cell < n_cells; cell++)
    sides->first[cell + 1] += sides->first[cell];
  for (guint i = sides->n_sides; i-- > 0;) {
    sides->of_cell[--sides->first[sides->sides[i].cells[0]]] = i;
    sides->of_cell[--sides->first[sides->sides[i].cells[1]]] = i;
  }
}

PolSides *
pol_sides_new(const PolTiling *tiling, const guint8 *wanted)
{
  PolSides *sides = g_new0(PolSides, 1);
  Matching matching = {.tiling = tiling, .wanted = wanted};

  pol_parallel_for(2, match_edges, &matching);
  gather_sides(sides, matching.found, pol_tiling_get_size(tiling));
  g_array_unref(matching.found[0]);
  g_array_unref(matching.found[1]);
  list_by_cell(sides, pol_tiling_get_size(tiling));
  return sides;
}

void
pol_sides_free(PolSides *sides)
{
  g_free(sides->sides);
  g_free(sides->first);
  g_free(sides->of_cell);
  g_free(sides);
}

guint
pol_sides_find_round(const PolSides *sides, guint cell, guint side, PolVertex vertex)
{
  for (guint i = sides->first[cell]; i < sides->first[cell + 1]; i++) {
    guint other = sides->of_cell[i];

    if (other != side && pol_side_find_end(&sides->sides[other], vertex) >= 0)
      return other;
  }
  return POL_NONE;
}

guint
pol_sides_find_between(const PolSides *sides, guint cell, guint other)
{
  for (guint i = sides->first[cell]; i < sides->first[cell + 1]; i++)
    if (pol_side_get_other(&sides->sides[sides->of_cell[i]], cell) == other)
      return sides->of_cell[i];
  return POL_NONE;
}

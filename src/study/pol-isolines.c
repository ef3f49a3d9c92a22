/* Marching squares on an azimuthal equidistant grid, which has no seam and no pole. */
#include "study/pol-isolines.h"

#include <math.h>

#include "base/pol-parallel.h"
#include "geo/pol-geodesic.h"
#include "geo/pol-units.h"

#define SIZE 301
#define N_HALVINGS 10

/* The grid folds over at the antipode. */
#define MAX_RADIUS_M 19.9e6

struct _PolIsolines {
  PolPosition centre;
  double radius_m;
  PolHeightFunc func;
  gconstpointer data;
  GCancellable *cancellable;
  double heights[SIZE * SIZE];
};

/* Where a contour crosses an edge of the grid. */
typedef struct {
  PolPosition position;
  guint neighbours[2]; /* along the contour; 0 for none */
  gboolean used;
} Knot;

typedef struct {
  const PolIsolines *isolines;
  double level;
  double tolerance;
  GArray *knots;  /* the first is no knot */
  guint *knot_at; /* for each node, on its edge to the east and on that to the north */
} Tracing;

static double
measure(const PolIsolines *isolines, double column, double row, PolPosition *position)
{
  double east = 2 * column / (SIZE - 1) - 1;
  double north = 2 * row / (SIZE - 1) - 1;
  double distance_m = hypot(east, north) * isolines->radius_m;

  if (distance_m > MAX_RADIUS_M)
    return NAN;
  *position =
      pol_geodesic_travel(isolines->centre, atan2(east, north) / POL_DEGREE_RAD, distance_m);
  return isolines->func(*position, isolines->data);
}

static void
sample_row(guint row, gpointer data)
{
  PolIsolines *isolines = data;
  gboolean cancelled = g_cancellable_is_cancelled(isolines->cancellable);
  PolPosition position;

  for (guint column = 0; column < SIZE; column++)
    isolines->heights[row * SIZE + column] =
        cancelled ? NAN : measure(isolines, column, row, &position);
}

PolIsolines *
pol_isolines_new(PolPosition centre, double radius_m, PolHeightFunc func, gconstpointer data,
                 GCancellable *cancellable)
{
  PolIsolines *isolines = g_new(PolIsolines, 1);

  isolines->centre = centre;
  isolines->radius_m = MIN(radius_m, MAX_RADIUS_M);
  isolines->func = func;
  isolines->data = data;
  isolines->cancellable = cancellable;
  pol_parallel_for(SIZE, sample_row, isolines);
  return isolines;
}

void
pol_isolines_free(PolIsolines *isolines)
{
  g_free(isolines);
}

/* Halves the edge from @node on the function itself, which finds out a strip of land between two
 * samples. Returns the new knot, or 0. */
static guint
tie_knot(Tracing *tracing, guint node, guint northwards)
{
  const double *heights = tracing->isolines->heights;
  double ends[] = {heights[node], heights[node + (northwards ? SIZE : 1)]};
  gboolean starts_below = ends[0] < tracing->level;
  guint row = node / SIZE;
  double height = NAN;
  double share = 0.5;
  Knot knot = {0};

  if (isnan(ends[0]) || isnan(ends[1]) || starts_below == (ends[1] < tracing->level))
    return 0;
  for (int i = 0; i < N_HALVINGS; i++) {
    height = measure(tracing->isolines, node % SIZE + (northwards ? 0 : share),
                     row + (northwards ? share : 0), &knot.position);
    if (isnan(height))
      return 0;
    share += ldexp((height < tracing->level) == starts_below ? 0.25 : -0.25, -i);
  }
  if (fabs(height - tracing->level) > tracing->tolerance)
    return 0;
  g_array_append_val(tracing->knots, knot);
  return tracing->knots->len - 1;
}

/* Not across a place that has no value, such as an islet or a spit. */
static void
join(Tracing *tracing, guint a, guint b)
{
  const PolIsolines *isolines = tracing->isolines;
  Knot *knots = (Knot *)tracing->knots->data;

  if (a == 0 || b == 0 ||
      isnan(isolines->func(pol_geodesic_interpolate(knots[a].position, knots[b].position, 0.5),
                           isolines->data)))
    return;
  knots[a].neighbours[knots[a].neighbours[0] != 0] = b;
  knots[b].neighbours[knots[b].neighbours[0] != 0] = a;
}

/* The square whose south-west corner is @node. */
static void
cross_square(Tracing *tracing, guint node)
{
  const guint *knot_at = tracing->knot_at;
  /* South, east, north and west. */
  guint round[] = {knot_at[2 * node], knot_at[2 * (node + 1) + 1], knot_at[2 * (node + SIZE)],
                   knot_at[2 * node + 1]};
  guint n = 0;

  for (guint i = 0; i < 4; i++)
    if (round[i] != 0)
      round[n++] = round[i];
  if (n == 2)
    join(tracing, round[0], round[1]);
  if (n == 4) {
    /* At a saddle the low corners are kept apart, which claims the less. */
    guint turn = tracing->isolines->heights[node] < tracing->level;

    join(tracing, round[turn], round[turn + 1]);
    join(tracing, round[turn + 2], round[(turn + 3) % 4]);
  }
}

static GArray *
follow(Knot *knots, guint first)
{
  GArray *line = g_array_new(FALSE, FALSE, sizeof(PolPosition));

  for (guint at = first, before = 0; at != 0;) {
    guint next = knots[at].neighbours[knots[at].neighbours[0] == before];

    g_array_append_val(line, knots[at].position);
    if (knots[at].used)
      break;
    knots[at].used = TRUE;
    before = at;
    at = next;
  }
  return line;
}

GPtrArray *
pol_isolines_trace(const PolIsolines *isolines, double level, double tolerance)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autoptr(GArray) knots = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Knot)), 1);
  g_autofree guint *knot_at = g_new0(guint, 2 * SIZE * SIZE);
  Tracing tracing = {isolines, level, tolerance, knots, knot_at};

  for (guint node = 0; node < SIZE * SIZE; node++) {
    if (node % SIZE + 1 < SIZE)
      knot_at[2 * node] = tie_knot(&tracing, node, FALSE);
    if (node / SIZE + 1 < SIZE)
      knot_at[2 * node + 1] = tie_knot(&tracing, node, TRUE);
  }
  for (guint node = 0; node < SIZE * (SIZE - 1); node++)
    if (node % SIZE + 1 < SIZE)
      cross_square(&tracing, node);
  /* Lines with ends are followed from one of them; what is then left is rings. */
  for (guint rings = 0; rings < 2; rings++) {
    for (guint i = 1; i < knots->len; i++) {
      const Knot *knot = &g_array_index(knots, Knot, i);

      if (!knot->used && knot->neighbours[0] != 0 && (rings || knot->neighbours[1] == 0))
        g_ptr_array_add(lines, follow((Knot *)knots->data, i));
    }
  }
  return lines;
}

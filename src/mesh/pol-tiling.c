/* The index is a packed tree: each level holds the bounds of runs of the level below. */
#include "mesh/pol-tiling.h"

#include <math.h>

#define RUN_BITS 3
#define RUN (1 << RUN_BITS)
#define MAX_LEVELS 12 /* RUN to this power exceeds any guint */

struct _PolTiling {
  guint n_levels;
  guint sizes[MAX_LEVELS];
  PolRect *levels[MAX_LEVELS]; /* the first is the rectangles themselves */
};

static PolRect *
bound_runs(const PolRect *rects, guint n_rects, guint n_runs)
{
  PolRect *bounds = g_new(PolRect, n_runs);

  for (guint run = 0; run < n_runs; run++) {
    PolRect bound = rects[run * RUN];

    for (guint i = run * RUN + 1; i < MIN((run + 1) * RUN, n_rects); i++)
      bound = pol_rect_join(&bound, &rects[i]);
    bounds[run] = bound;
  }
  return bounds;
}

PolTiling *
pol_tiling_new(PolRect *rects, guint n_rects)
{
  PolTiling *tiling = g_new0(PolTiling, 1);
  guint top = 0;

  tiling->levels[0] = rects;
  tiling->sizes[0] = n_rects;
  for (; tiling->sizes[top] > RUN; top++) {
    tiling->sizes[top + 1] = (tiling->sizes[top] + RUN - 1) / RUN;
    tiling->levels[top + 1] =
        bound_runs(tiling->levels[top], tiling->sizes[top], tiling->sizes[top + 1]);
  }
  tiling->n_levels = top + 1;
  return tiling;
}

void
pol_tiling_free(PolTiling *tiling)
{
  for (guint level = 0; level < tiling->n_levels; level++)
    g_free(tiling->levels[level]);
  g_free(tiling);
}

guint
pol_tiling_get_size(const PolTiling *tiling)
{
  return tiling->sizes[0];
}

const PolRect *
pol_tiling_get_rects(const PolTiling *tiling)
{
  return tiling->levels[0];
}

/* What is searched for: an area, and its other part if it reaches 180°. */
typedef struct {
  PolRect area;
  PolRect wrapped;
  gboolean wraps;
  guint64 first; /* the rectangles before this one do not count */
} Query;

/* Without @found, stops at the first rectangle and says whether there is one. */
static gboolean
find_in_run(const PolTiling *tiling, guint level, guint run, const Query *query, GArray *found)
{
  const PolRect *rects = tiling->levels[level] + run * RUN;
  guint n = MIN(RUN, tiling->sizes[level] - run * RUN), n_met = 0;
  guint met[RUN];

  /* Without a branch, since which of them meet it cannot be foreseen. */
  for (guint i = MAX(query->first >> RUN_BITS * level, run * RUN) - run * RUN; i < n; i++) {
    met[n_met] = run * RUN + i;
    n_met += pol_rect_meets(&rects[i], &query->area) |
             (query->wraps && pol_rect_meets(&rects[i], &query->wrapped));
  }
  if (level == 0 && found != NULL && n_met > 0)
    g_array_append_vals(found, met, n_met);
  for (guint i = 0; level > 0 && i < n_met; i++)
    if (find_in_run(tiling, level - 1, met[i], query, found))
      return TRUE;
  return level == 0 && found == NULL && n_met > 0;
}

static gboolean
find(const PolTiling *tiling, const PolRect *area, guint first, GArray *found)
{
  gint32 shift = area->east >= POL_HALF_TURN ? -POL_TURN : POL_TURN;
  Query query = {
      .area = *area,
      .wrapped = {area->west + shift, area->south, area->east + shift, area->north},
      .wraps = area->east >= POL_HALF_TURN || area->west <= -POL_HALF_TURN,
      .first = first,
  };

  return find_in_run(tiling, tiling->n_levels - 1, 0, &query, found);
}

void
pol_tiling_find(const PolTiling *tiling, const PolRect *area, GArray *found)
{
  find(tiling, area, 0, found);
}

gboolean
pol_tiling_meets(const PolTiling *tiling, const PolRect *area)
{
  return find(tiling, area, 0, NULL);
}

gboolean
pol_tiling_meets_from(const PolTiling *tiling, guint first, const PolRect *area)
{
  return find(tiling, area, first, NULL);
}

static guint
locate_in_run(const PolTiling *tiling, guint level, guint run, gint32 x, gint32 y)
{
  const PolRect *rects = tiling->levels[level];
  guint end = MIN((run + 1) * RUN, tiling->sizes[level]);

  for (guint i = run * RUN; i < end; i++) {
    if (x >= rects[i].west && x < rects[i].east && y >= rects[i].south && y < rects[i].north) {
      guint found = level == 0 ? i : locate_in_run(tiling, level - 1, i, x, y);

      if (found != POL_NONE)
        return found;
    }
  }
  return POL_NONE;
}

guint
pol_tiling_locate(const PolTiling *tiling, PolPoint point)
{
  double x = floor(pol_mercator_unwrap(point.x, 0) / POL_STEP_RAD);
  double y = floor(point.y / POL_STEP_RAD);

  if (!(fabs(x) <= POL_TURN && fabs(y) < G_MAXINT32))
    return POL_NONE;
  return locate_in_run(tiling, tiling->n_levels - 1, 0, pol_wrap_steps((gint32)x), (gint32)y);
}

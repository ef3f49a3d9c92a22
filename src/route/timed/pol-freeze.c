#include "route/timed/pol-freeze.h"

/* Smoothing and thinning may move the route this far, and a cell further. */
#define REACH_M 40000.0

typedef struct {
  guint cell;
  guint leg; /* the nearest of the route's */
} Visit;

typedef struct {
  const PolProblem *problem;
  const PolCrossing *crossings;
  const PolPassing *passings;
  guint first;
  guint last;
} Stretch;

static PolPoint
get_middle(const Stretch *stretch, guint leg)
{
  PolPoint from = stretch->crossings[leg].point;
  PolPoint to = stretch->crossings[leg + 1].point;

  return (PolPoint){(from.x + pol_mercator_unwrap(to.x, from.x)) / 2, (from.y + to.y) / 2};
}

/* From @rect to the nearest end or the middle of @leg. */
static double
get_distance_m(const Stretch *stretch, const PolRect *rect, guint leg)
{
  return MIN(pol_rect_distance_m(rect, get_middle(stretch, leg)),
             MIN(pol_rect_distance_m(rect, stretch->crossings[leg].point),
                 pol_rect_distance_m(rect, stretch->crossings[leg + 1].point)));
}

/* Slides along the route while that brings it nearer. */
static guint
find_nearest_leg(const Stretch *stretch, const PolRect *rect, guint leg)
{
  guint nearest = leg;
  double least_m = INFINITY;

  for (guint i = MAX(leg, stretch->first + 2) - 2; i <= leg + 2 && i < stretch->last; i++) {
    double distance_m = pol_rect_distance_m(rect, get_middle(stretch, i));

    nearest = distance_m < least_m ? i : nearest;
    least_m = MIN(least_m, distance_m);
  }
  return nearest;
}

static gboolean
is_usable(const Stretch *stretch, const Visit *visit, double slack_s, GHashTable *barred)
{
  return !g_hash_table_contains(barred, GUINT_TO_POINTER(visit->cell)) &&
         pol_rate_cache_find_closure(
             stretch->problem->rate_cache, stretch->problem->fairway, visit->cell,
             MAX(stretch->passings[visit->leg].leave - slack_s,
                 stretch->passings[stretch->first].leave),
             stretch->passings[visit->leg + 1].arrive + slack_s) == POL_NONE;
}

static int
compare_visits(gconstpointer first, gconstpointer second)
{
  guint a = ((const Visit *)first)->cell;
  guint b = ((const Visit *)second)->cell;

  return (a > b) - (a < b);
}

/* Spreads out from the route's own cells. */
static GArray *
list_visits(const Stretch *stretch, double slack_s, GHashTable *barred)
{
  const PolFairway *fairway = stretch->problem->fairway;
  const PolSides *sides = fairway->sides;
  g_autofree guint8 *seen = g_new0(guint8, pol_tiling_get_size(fairway->tiling));
  GArray *visits = g_array_new(FALSE, FALSE, sizeof(Visit));

  for (guint leg = stretch->first; leg < stretch->last; leg++) {
    Visit visit = {stretch->crossings[leg].cell, leg};

    if (!seen[visit.cell])
      g_array_append_val(visits, visit);
    seen[visit.cell] = TRUE;
  }
  for (guint next = 0; next < visits->len; next++) {
    Visit from = g_array_index(visits, Visit, next);

    if (get_distance_m(stretch, &fairway->rects[from.cell], from.leg) > REACH_M)
      continue;
    for (guint i = sides->first[from.cell]; i < sides->first[from.cell + 1]; i++) {
      Visit visit = {pol_side_get_other(&sides->sides[sides->of_cell[i]], from.cell)};

      if (seen[visit.cell])
        continue;
      seen[visit.cell] = TRUE;
      visit.leg = find_nearest_leg(stretch, &fairway->rects[visit.cell], from.leg);
      if (is_usable(stretch, &visit, slack_s, barred))
        g_array_append_val(visits, visit);
    }
  }
  g_array_sort(visits, compare_visits);
  return visits;
}

static guint
find_visit(GArray *visits, guint cell)
{
  guint index = 0;

  g_array_binary_search(visits, &(Visit){cell}, compare_visits, &index);
  return index;
}

static GArray *
carry_over(const Stretch *stretch, GArray *visits, const PolFairway *part)
{
  GArray *corridor = pol_corridor_new();
  guint behind = POL_NONE;

  for (guint i = stretch->first; i <= stretch->last; i++) {
    PolCrossing crossing = {stretch->crossings[i].point, POL_NONE, behind};

    if (i < stretch->last)
      crossing.cell = find_visit(visits, stretch->crossings[i].cell);
    if (i > stretch->first && i < stretch->last)
      crossing.side = pol_sides_find_between(part->sides, behind, crossing.cell);
    g_array_append_val(corridor, crossing);
    behind = crossing.cell;
  }
  return corridor;
}

PolFrozen
pol_freeze(const PolProblem *problem, const PolTimedRoute *route, guint first, guint last,
           double slack_s, GHashTable *barred)
{
  Stretch stretch = {problem, (const PolCrossing *)route->corridor->data,
                     (const PolPassing *)route->passings->data, first, last};
  g_autoptr(GArray) visits = list_visits(&stretch, slack_s, barred);
  g_autofree guint *cells = g_new(guint, visits->len);
  g_autofree PolRates *rates = g_new(PolRates, visits->len);
  PolFairway *part;

  for (guint i = 0; i < visits->len; i++) {
    const Visit *visit = &g_array_index(visits, Visit, i);
    double time =
        (stretch.passings[visit->leg].leave + stretch.passings[visit->leg + 1].arrive) / 2;

    cells[i] = visit->cell;
    rates[i] = *pol_rate_cache_look(problem->rate_cache, problem->fairway, visit->cell,
                                    pol_rate_cache_find_epoch(problem->rate_cache, time))
                    .rates;
  }
  part = pol_fairway_new_part(problem->fairway, cells, rates, visits->len);
  return (PolFrozen){part, carry_over(&stretch, visits, part)};
}

void
pol_frozen_clear(PolFrozen *frozen)
{
  g_clear_pointer(&frozen->fairway, pol_fairway_unref);
  g_clear_pointer(&frozen->corridor, g_array_unref);
}

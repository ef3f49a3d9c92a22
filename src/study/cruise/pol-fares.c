#include "study/cruise/pol-fares.h"

#include "base/pol-parallel.h"
#include "geo/pol-geodesic.h"
#include "mesh/pol-quadtree.h"
#include "route/pol-leg.h"
#include "route/static/pol-smooth.h"
#include "route/static/pol-spread.h"
#include "ship/pol-performance.h"
#include "voyage/plan/pol-links.h"
#include "voyage/report/pol-totals.h"

#define MAX_SMOOTHED_PLACES 20
#define SMOOTHING_ITERATIONS 30

/* The region holds every way between so many outlying places that is longer than the great circle
 * by no more than this share and this distance. It is widened while that may part two places. */
#define N_OUTPOSTS 8
#define FIRST_DETOUR 0.15
#define DETOUR_M (120 * POL_NM_M)
#define MAX_WIDENINGS 3

/* The mesh is made coarser until its cells times the places are no more than this. */
#define MAX_WORK 12e6
#define FIRST_COARSE_CELL_M 8000.0

typedef struct {
  const PolRequest *request;
  guint n;
  guint *ranks; /* for each place, from 0: each is the furthest from those before it */
  GCancellable *cancellable;
  PolProblem problem;
  gboolean is_reversible;
  PolBerth *berths;
  PolSpot *exits; /* for each place, the start's spot in the same water, if it has one */
  PolFare *fares;
} Survey;

PolFare
pol_fare_from_cost(PolCost cost, const PolWeights *weights)
{
  return (PolFare){(float)cost.time_s, (float)cost.fuel_kg, (float)pol_cost_weigh(cost, weights),
                   (float)cost.distance_m};
}

double
pol_fares_price_distance(const PolRequest *request, double distance_m)
{
  const PolShip *ship = pol_request_get_ship(request);
  PolWeights weights = pol_request_get_weights(request, ship);
  PolCourseRates by_course;
  PolRates rates = pol_rate_cell(ship, &(PolCell){0}, POL_NO_HOPE, &by_course);
  double time_s = distance_m / ship->speed_mps;

  return pol_cost_weigh((PolCost){distance_m, time_s, time_s * rates.fuel_kgps, time_s}, &weights);
}

static double
measure_m(const Survey *survey, guint from, guint to)
{
  return pol_geodesic_distance_m(pol_request_get_position(survey->request, from),
                                 pol_request_get_position(survey->request, to));
}

static void
rank_places(Survey *survey)
{
  g_autofree double *nearest_m = g_new(double, survey->n);

  for (guint i = 0; i < survey->n; i++)
    nearest_m[i] = INFINITY;
  for (guint rank = 0, place = 0; rank < survey->n; rank++) {
    guint next = place;

    survey->ranks[place] = rank;
    nearest_m[place] = -1;
    for (guint i = 0; i < survey->n; i++) {
      if (nearest_m[i] >= 0)
        nearest_m[i] = MIN(nearest_m[i], measure_m(survey, place, i));
      next = nearest_m[i] > nearest_m[next] ? i : next;
    }
    place = next;
  }
}

static void
widen(const Survey *survey, double detour, PolRegion *region)
{
  for (guint from = 0; from < survey->n; from++) {
    for (guint to = 0; to < survey->n; to++) {
      if (to == from || (survey->ranks[from] < survey->ranks[to] && survey->ranks[to] < N_OUTPOSTS))
        pol_region_add_reach(region, pol_request_get_position(survey->request, from),
                             pol_request_get_position(survey->request, to),
                             measure_m(survey, from, to) * (1 + detour) +
                                 DETOUR_M * detour / FIRST_DETOUR);
    }
  }
}

static PolWaters *
new_waters(const Survey *survey, const PolSea *sea, const PolRegion *region, GError **error)
{
  const PolRequest *request = survey->request;
  PolSeaOptions options = pol_request_get_sea_options(request);
  g_autoptr(GPtrArray) ways = NULL;
  PolSplitRules rules;

  if (request->mesh != NULL)
    return pol_given_mesh_new_waters(request->mesh, &request->ship, &options);
  ways = pol_request_list_ways(request);
  rules = pol_request_get_split_rules(request, sea, ways);
  for (;;) {
    g_autoptr(PolQuadtree) quadtree = pol_quadtree_new();
    g_autoptr(PolMesh) mesh =
        pol_quadtree_build(quadtree, region, &rules, survey->cancellable, error);

    if (mesh == NULL)
      return NULL;
    if ((double)pol_mesh_get_n_cells(mesh) * survey->n <= MAX_WORK ||
        rules.min_cell_m > 4 * FIRST_COARSE_CELL_M)
      return pol_waters_new_hopeful(mesh, &request->ship);
    rules.min_cell_m = MAX(2 * rules.min_cell_m, FIRST_COARSE_CELL_M);
  }
}

static void
find_berth(guint place, gpointer data)
{
  Survey *survey = data;
  g_autoptr(PolRequest) pair = pol_link_new_request((PolLink){0, place}, survey->request);
  PolBerth berths[2];

  survey->exits[place].cell = POL_NONE;
  if (pol_berths_find(survey->problem.fairway, pair, berths) == 2)
    survey->exits[place] = berths[0].spot;
  survey->berths[place] = berths[1];
}

static guint
get_basin(const Survey *survey, guint place)
{
  guint cell = survey->berths[place].spot.cell;

  return cell != POL_NONE ? survey->problem.fairway->basin_of[cell] : POL_NONE;
}

/* A port may lie between two waters. It is given the one that the most outlying place shares. */
static void
find_berths(Survey *survey)
{
  guint best = 0;

  pol_parallel_for(survey->n, find_berth, survey);
  for (guint place = 1; place < survey->n; place++)
    if (survey->exits[place].cell != POL_NONE &&
        (best == 0 || survey->ranks[place] < survey->ranks[best]))
      best = place;
  if (best != 0)
    survey->berths[0].spot = survey->exits[best];
}

/* Whether two places lie in different waters that both reach the edge of @region. */
static gboolean
may_join_outside(const Survey *survey, const PolRegion *region)
{
  const PolFairway *fairway = survey->problem.fairway;
  g_autofree guint8 *at_border = g_new0(guint8, fairway->basins->len + 1);
  guint first = POL_NONE;

  for (guint cell = 0; cell < pol_tiling_get_size(fairway->tiling); cell++)
    if (fairway->basin_of[cell] != POL_NONE && !at_border[fairway->basin_of[cell]])
      at_border[fairway->basin_of[cell]] = pol_region_is_at_border(region, &fairway->rects[cell]);
  for (guint place = 0; place < survey->n; place++) {
    guint basin = get_basin(survey, place);

    if (basin == POL_NONE || !at_border[basin])
      continue;
    if (first != POL_NONE && basin != first)
      return TRUE;
    first = basin;
  }
  return FALSE;
}

static PolFare
trace_fare(const Survey *survey, const PolSpread *spread, guint to)
{
  g_autoptr(GArray) corridor = pol_spread_trace(spread, survey->berths[to].spot);
  PolCost cost = {0};

  if (corridor == NULL)
    return POL_NO_FARE;
  if (survey->n <= MAX_SMOOTHED_PLACES)
    pol_smooth(&survey->problem, corridor, SMOOTHING_ITERATIONS, NULL, NULL);
  for (guint i = 0; i + 1 < corridor->len; i++) {
    const PolCrossing *crossing = &g_array_index(corridor, PolCrossing, i);

    pol_cost_add(&cost, pol_leg_cost(&survey->problem.fairway->rates[crossing->cell],
                                     crossing[0].point, crossing[1].point));
  }
  return pol_fare_from_cost(cost, &survey->problem.weights);
}

/* Where a way serves for its reverse it is searched from its more outlying end, so that only the
 * first few searches spread far. */
static gboolean
is_goal(const Survey *survey, guint from, guint to)
{
  return to != from && get_basin(survey, to) == get_basin(survey, from) &&
         (!survey->is_reversible || survey->ranks[from] < survey->ranks[to]);
}

static void
spread_from(guint from, gpointer data)
{
  Survey *survey = data;
  g_autofree PolSpot *goals = g_new(PolSpot, survey->n);
  g_autoptr(PolSpread) spread = NULL;
  guint n_goals = 0;

  if (get_basin(survey, from) == POL_NONE)
    return;
  survey->fares[from * survey->n + from] =
      (PolFare){.price = (float)pol_fares_price_distance(
                    survey->request, POL_SHORTFALL_WEIGHT * survey->berths[from].moved_m)};
  for (guint to = 0; to < survey->n; to++)
    if (is_goal(survey, from, to))
      goals[n_goals++] = survey->berths[to].spot;
  if (n_goals > 0)
    spread = pol_spread_new(&survey->problem, survey->berths[from].spot, goals, n_goals, INFINITY,
                            survey->cancellable);
  for (guint to = 0; spread != NULL && to < survey->n; to++) {
    if (!is_goal(survey, from, to))
      continue;
    survey->fares[from * survey->n + to] = trace_fare(survey, spread, to);
    if (survey->is_reversible)
      survey->fares[to * survey->n + from] = survey->fares[from * survey->n + to];
  }
}

static PolFairway *
new_fairway(Survey *survey, const PolSea *sea, GError **error)
{
  g_autofree PolRegion *region = g_new0(PolRegion, 1);

  for (guint round = 0;; round++) {
    g_autoptr(PolWaters) waters = NULL;
    g_autoptr(PolFairway) fairway = NULL;

    widen(survey, FIRST_DETOUR * pow(3, round), region);
    waters = new_waters(survey, sea, region, error);
    if (waters == NULL)
      return NULL;
    survey->problem.fairway = fairway = pol_fairway_new(waters, &(PolMargin){0}, POL_ROOT_STEPS);
    find_berths(survey);
    if (sea == NULL || round == MAX_WIDENINGS || !may_join_outside(survey, region))
      return g_steal_pointer(&fairway);
  }
}

PolFare *
pol_fares_estimate(const PolRequest *request, const PolSea *sea, GCancellable *cancellable,
                   GError **error)
{
  guint n = request->waypoints->len;
  g_autofree guint *ranks = g_new0(guint, n);
  g_autofree PolBerth *berths = g_new0(PolBerth, n);
  g_autofree PolSpot *exits = g_new0(PolSpot, n);
  g_autofree PolFare *fares = g_new(PolFare, (gsize)n * n);
  g_autoptr(PolFairway) fairway = NULL;
  Survey survey = {request, n, ranks, cancellable, .berths = berths, exits, fares};

  for (guint pair = 0; pair < n * n; pair++)
    fares[pair] = POL_NO_FARE;
  rank_places(&survey);
  fairway = new_fairway(&survey, sea, error);
  if (fairway == NULL)
    return NULL;
  survey.problem.weights = pol_request_get_weights(request, pol_waters_get_ship(fairway->waters));
  survey.is_reversible = pol_fairway_is_reversible(fairway);
  pol_parallel_for(n, spread_from, &survey);
  return g_cancellable_set_error_if_cancelled(cancellable, error) ? NULL : g_steal_pointer(&fares);
}

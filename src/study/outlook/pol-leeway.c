/* One search spreads from the start, and one from the goal with the wind and the current reversed.
 */
#include "study/outlook/pol-leeway.h"

#include "geo/pol-geodesic.h"
#include "mesh/pol-region.h"
#include "mesh/pol-resample.h"
#include "route/static/pol-spread.h"
#include "voyage/pol-sailing.h"

/* A price between two of the search's points on a side is too high, so cells are kept small. */
#define CELLS_ALONG 60

#define N_MOMENTS 64

typedef struct {
  PolFairway *fairway;
  PolProblem problem;
  PolSpread *spread;
} Half;

struct _PolLeeway {
  Half halves[2]; /* from the start, and to the goal */
  double least;
};

/* When she is nearest to @point, since the departure. */
static double
find_moment_s(const PolPassage *passage, const PolPoint *places, PolPoint point)
{
  double least = INFINITY;
  int nearest = 0;

  for (int i = 0; i < N_MOMENTS; i++) {
    double apart = hypot(pol_mercator_unwrap(places[i].x - point.x, 0), places[i].y - point.y);

    nearest = apart < least ? i : nearest;
    least = fmin(least, apart);
  }
  return (nearest + 0.5) / N_MOMENTS * passage->total.time_s;
}

static void
freeze(const PolPassage *passage, const PolMesh *mesh, PolCell *cells)
{
  g_autoptr(GPtrArray) ways = pol_request_list_ways(passage->request);
  PolSplitRules rules = pol_request_get_split_rules(passage->request, passage->sea, ways);
  PolPoint places[N_MOMENTS];

  for (int i = 0; i < N_MOMENTS; i++)
    places[i] = pol_mercator_from_position(
        pol_passage_locate(passage, (i + 0.5) / N_MOMENTS * passage->total.time_s).position);
  for (guint i = 0; i < pol_mesh_get_n_cells(mesh); i++) {
    PolBox box = pol_mesh_get_box(mesh, i);

    rules.sea = pol_passage_get_sea_at(
        passage,
        find_moment_s(passage, places, pol_mercator_from_position(pol_box_get_centre(&box))));
    cells[i] = pol_resample_cell(&rules, mesh, i);
  }
}

/* Takes over @cells. */
static PolWaters *
new_waters(const PolWaters *chart, PolCell *cells)
{
  const PolMesh *mesh = pol_waters_get_mesh(chart);
  guint n = pol_mesh_get_n_cells(mesh);
  g_autoptr(PolMesh) own = pol_mesh_new(
      pol_tiling_new(
          g_memdup2(pol_tiling_get_rects(pol_mesh_get_tiling(mesh)), n * sizeof(PolRect)), n),
      cells);

  return pol_waters_new(own, pol_waters_get_ship(chart));
}

static void
reverse(PolCell *cell)
{
  float *flows[] = {&cell->conditions.current_east_mps, &cell->conditions.current_north_mps,
                    &cell->conditions.wind_east_mps,    &cell->conditions.wind_north_mps,
                    &cell->worst_current_mps[0],        &cell->worst_current_mps[1]};

  for (gsize i = 0; i < G_N_ELEMENTS(flows); i++)
    *flows[i] = -*flows[i];
}

static void
lay_fairways(PolLeeway *leeway, const PolPassage *passage, const PolPoint ends[2])
{
  const PolWaters *chart = pol_passage_get_chart(passage);
  const PolMesh *mesh = pol_waters_get_mesh(chart);
  guint n = pol_mesh_get_n_cells(mesh);
  const PolSettings *settings = &passage->request->settings;
  PolMargin margin = {settings->margin_m, ends, 2,
                      pol_request_get_land_margin_m(passage->request, 0),
                      .ice_m = settings->ice_margin_m};
  double steps = passage->total.distance_m / CELLS_ALONG /
                 fmin(pol_mercator_scale(ends[0].y), pol_mercator_scale(ends[1].y)) / POL_STEP_RAD;
  PolCell *cells[2] = {g_memdup2(pol_mesh_get_cell(mesh, 0), n * sizeof(PolCell))};

  if (passage->timeline != NULL)
    freeze(passage, mesh, cells[0]);
  cells[1] = g_memdup2(cells[0], n * sizeof(PolCell));
  for (guint i = 0; i < n; i++)
    reverse(&cells[1][i]);
  for (int end = 0; end < 2; end++) {
    g_autoptr(PolWaters) waters = new_waters(chart, cells[end]);

    leeway->halves[end].fairway = pol_fairway_new(
        waters, &margin, (gint32)CLAMP(steps, POL_ROOT_STEPS / 64.0, POL_ROOT_STEPS));
  }
}

static double
get_price(const Half *half, PolPoint point)
{
  PolSpot spot = {point, pol_tiling_locate(half->fairway->tiling, point)};

  return spot.cell != POL_NONE && half->fairway->rates[spot.cell].closure == POL_OPEN
             ? pol_spread_get_price(half->spread, spot)
             : NAN;
}

static PolPoint
to_plane(PolPosition position)
{
  PolPoint point = pol_mercator_from_position(position);

  return (PolPoint){pol_mercator_unwrap(point.x, 0), point.y};
}

PolLeeway *
pol_leeway_new(const PolPassage *passage, GCancellable *cancellable)
{
  g_autoptr(PolLeeway) leeway = g_new0(PolLeeway, 1);
  PolPoint ends[2] = {to_plane(pol_passage_get_stop(passage, 0)->position),
                      to_plane(pol_passage_get_stop(passage, 1)->position)};
  PolWeights weights = pol_request_get_weights(passage->request, &passage->request->ship);

  weights.waives_tolls = TRUE;
  lay_fairways(leeway, passage, ends);
  for (int end = 0; end < 2; end++) {
    Half *half = &leeway->halves[end];
    PolSpot spot = pol_fairway_find_spot(half->fairway, ends[end]);

    half->problem = (PolProblem){half->fairway, weights};
    if (spot.cell != POL_NONE)
      half->spread = pol_spread_new(&half->problem, spot, NULL, 0,
                                    (1.05 + POL_LEEWAY_MOST_PCT / 100.0) *
                                        pol_cost_weigh(passage->total, &weights),
                                    cancellable);
    if (half->spread == NULL)
      return NULL;
  }

  PolSpot goal = pol_fairway_find_spot(leeway->halves[0].fairway, ends[1]);

  leeway->least =
      goal.cell != POL_NONE ? pol_spread_get_price(leeway->halves[0].spread, goal) : INFINITY;
  return isfinite(leeway->least) && leeway->least > 0 ? g_steal_pointer(&leeway) : NULL;
}

void
pol_leeway_free(PolLeeway *leeway)
{
  for (int end = 0; end < 2; end++) {
    g_clear_pointer(&leeway->halves[end].spread, pol_spread_free);
    pol_fairway_unref(leeway->halves[end].fairway);
  }
  g_free(leeway);
}

double
pol_leeway_get_excess_pct(const PolLeeway *leeway, PolPosition position)
{
  PolPoint point = to_plane(position);

  return 100 * ((get_price(&leeway->halves[0], point) + get_price(&leeway->halves[1], point)) /
                    leeway->least -
                1);
}

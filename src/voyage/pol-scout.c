#include "voyage/pol-scout.h"

#include <math.h>

#include "base/pol-parallel.h"
#include "geo/pol-geodesic.h"
#include "geo/pol-units.h"
#include "route/pol-search.h"
#include "voyage/pol-berth.h"

/* The first region holds any route this much longer than the geodesic. */
#define FIRST_DETOUR_SHARE 0.15
#define FIRST_DETOUR_M (150 * POL_NM_M)

/* With no route in the region, the detour allowed grows by this factor. */
#define GROWTH 3

/* A longer route could be cheaper only by avoiding ice. It is looked for up to this many times the
 * length of the one that was found. */
#define LONGEST_ALTERNATIVE 2.0

/* The route may get dearer as its channels are split, which should not need another round. */
#define SPARE_REACH 1.08

/* The mesh is split one cell either side of one that a route crosses, and one more for every so
 * many rounds. Otherwise a long thin spit would be found out only a few cells at a time. */
#define ROUNDS_PER_CHANNEL_CELL 3

/* A route is followed in steps of this length to find those cells. */
#define CHANNEL_STEP_M 3000.0

/* The focus reaches this far beyond the routes and their margins. */
#define FOCUS_M 50000.0

/* A route that is this much dearer than it seemed sends the scout to look for others. */
#define DISAPPOINTING 1.002

typedef struct {
  guint section;
  PolProblem problem;
  GArray *corridor; /* empty if she cannot set out */
  GArray *passings; /* with a forecast */
  gboolean arrived;
  double price;
} Trial;

typedef struct {
  const PolScout *scout;
  const PolBerth *berths;
  GArray *trials;
  GCancellable *cancellable;
} Trials;

static double
get_direct_m(const PolScout *scout, guint section)
{
  return pol_geodesic_distance_m(pol_request_get_position(scout->request, section),
                                 pol_request_get_position(scout->request, section + 1));
}

static gboolean
extend_reach(PolScout *scout, guint section, double length_m)
{
  scout->reach_m[section] = MAX(scout->reach_m[section], length_m);
  return pol_region_add_reach(&scout->region, pol_request_get_position(scout->request, section),
                              pol_request_get_position(scout->request, section + 1), length_m);
}

static gboolean
widen(PolScout *scout, guint section)
{
  double direct_m = get_direct_m(scout, section);

  return extend_reach(scout, section, direct_m + GROWTH * (scout->reach_m[section] - direct_m));
}

PolScout *
pol_scout_new(const PolRequest *request, PolForecast *forecast, double until)
{
  PolScout *scout = g_new0(PolScout, 1);

  scout->request = request;
  scout->forecast = forecast;
  scout->until = until;
  scout->channels = g_array_new(FALSE, FALSE, sizeof(PolRect));
  scout->focus = g_array_new(FALSE, FALSE, sizeof(PolRect));
  scout->prices = g_array_new(FALSE, FALSE, sizeof(double));
  scout->reach_m = g_new0(double, request->waypoints->len);
  for (guint i = 0; i + 1 < request->waypoints->len; i++)
    extend_reach(scout, i, (1 + FIRST_DETOUR_SHARE) * get_direct_m(scout, i) + FIRST_DETOUR_M);
  return scout;
}

void
pol_scout_free(PolScout *scout)
{
  g_array_unref(scout->channels);
  g_array_unref(scout->focus);
  g_array_unref(scout->prices);
  g_free(scout->reach_m);
  g_free(scout);
}

/* Whether the water at @berth may go on outside the region. */
static gboolean
reaches_border(const PolScout *scout, const PolFairway *fairway, const PolBerth *berth)
{
  if (berth->spot.cell == POL_NONE)
    return FALSE;
  for (guint cell = 0; cell < pol_tiling_get_size(fairway->tiling); cell++) {
    if (fairway->basin_of[cell] == fairway->basin_of[berth->spot.cell] &&
        pol_region_is_at_border(&scout->region, &fairway->rects[cell]))
      return TRUE;
  }
  return FALSE;
}

/* Widens the region if the first section without a route might find one outside it. */
static gboolean
look_further(PolScout *scout, const PolFairway *fairway, const PolBerth *berths, guint n_connected)
{
  return n_connected > 0 && n_connected < scout->request->waypoints->len &&
         reaches_border(scout, fairway, &berths[n_connected]) &&
         reaches_border(scout, fairway, &berths[n_connected - 1]) && widen(scout, n_connected - 1);
}

static void
run_timed_trial(const Trials *trials, Trial *trial)
{
  const PolScout *scout = trials->scout;
  PolTerminus ends[2];
  g_autoptr(PolTimedRoute) route = NULL;

  for (guint i = 0; i < 2; i++)
    ends[i] = pol_berth_get_terminus(&trials->berths[trial->section + i], scout->request,
                                     trial->section + i);
  route = pol_timed_search(&trial->problem, ends, (double)pol_request_get_departure(scout->request),
                           scout->until, trials->cancellable);
  trial->corridor = route != NULL ? g_array_ref(route->corridor) : pol_corridor_new();
  if (route != NULL) {
    trial->passings = g_array_ref(route->passings);
    trial->arrived = route->arrived;
    trial->price = route->price;
  }
}

static void
run_trial(guint index, gpointer data)
{
  Trials *trials = data;
  Trial *trial = &g_array_index(trials->trials, Trial, index);
  const PolBerth *berths = &trials->berths[trial->section];

  if (trial->problem.forecast != NULL) {
    run_timed_trial(trials, trial);
    return;
  }
  trial->corridor = pol_search(&trial->problem, berths[0].spot, berths[1].spot, &trial->arrived,
                               trials->cancellable);
  if (trial->corridor != NULL)
    trial->price = pol_corridor_price(&trial->problem, (PolCrossing *)trial->corridor->data,
                                      trial->corridor->len);
}

static void
clear_trial(gpointer trial)
{
  g_clear_pointer(&((Trial *)trial)->corridor, g_array_unref);
  g_clear_pointer(&((Trial *)trial)->passings, g_array_unref);
}

/* Searches each section between the first @n_connected berths, for each objective. NULL if
 * cancelled. */
static GArray *
run_trials(const PolScout *scout, const PolFairway *fairway, PolForecast *forecast,
           const PolBerth *berths, guint n_connected, GCancellable *cancellable)
{
  g_autoptr(GArray) trials = g_array_new(FALSE, FALSE, sizeof(Trial));
  g_autoptr(GArray) aims = pol_request_list_aims(scout->request, forecast != NULL);

  g_array_set_clear_func(trials, clear_trial);
  for (guint section = 0; section + 1 < n_connected; section++) {
    for (guint i = 0; i < aims->len; i++) {
      Trial trial = {section, {fairway, g_array_index(aims, PolWeights, i), forecast}};

      g_array_append_val(trials, trial);
    }
  }
  pol_parallel_for(trials->len, run_trial, &(Trials){scout, berths, trials, cancellable});
  return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&trials);
}

/* Whether @cell of the mesh is open only in hope, while the trial sails its leg @leg. */
static gboolean
is_coarse(const Trial *trial, guint cell, guint leg)
{
  const PolWaters *waters = trial->problem.fairway->waters;
  PolForecast *forecast = trial->problem.forecast;
  const PolPassing *passings;
  double leeway_s;
  guint last;

  if (pol_waters_get_rates(waters, cell)->closure != POL_OPEN)
    return FALSE;
  if (forecast == NULL || pol_mesh_get_cell(pol_waters_get_mesh(waters), cell)->coarse)
    return pol_mesh_get_cell(pol_waters_get_mesh(waters), cell)->coarse;
  passings = (const PolPassing *)trial->passings->data;
  leeway_s = pol_timed_get_leeway_s(passings[leg + 1].leave - passings[0].arrive);
  last = pol_forecast_find_epoch(forecast, passings[leg + 1].leave + leeway_s);
  for (guint epoch = pol_forecast_find_epoch(forecast, passings[leg].arrive); epoch <= last;
       epoch++)
    if (pol_forecast_look_at_mesh(forecast, waters, cell, epoch).cell->coarse)
      return TRUE;
  return FALSE;
}

static void
add_channels_in(PolScout *scout, const Trial *trial, guint leg, const PolRect *area,
                GHashTable *added)
{
  const PolTiling *tiling =
      pol_mesh_get_tiling(pol_waters_get_mesh(trial->problem.fairway->waters));
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(guint));

  pol_tiling_find(tiling, area, cells);
  for (guint i = 0; i < cells->len; i++) {
    guint cell = g_array_index(cells, guint, i);
    const PolRect *rect = &pol_tiling_get_rects(tiling)[cell];

    if (is_coarse(trial, cell, leg) && g_hash_table_add(added, GUINT_TO_POINTER(cell))) {
      PolRect channel =
          pol_rect_grow(rect, (gint32)(1 + scout->n_rounds / ROUNDS_PER_CHANNEL_CELL) *
                                  (rect->east - rect->west));

      g_array_append_val(scout->channels, channel);
    }
  }
}

/* Adds the coarse cells that the trial crosses, or whose margin it would cross. */
static void
add_channels(PolScout *scout, const Trial *trial, GHashTable *added)
{
  g_autoptr(GArray) points = pol_corridor_to_points(trial->corridor);
  g_autoptr(GArray) areas = g_array_new(FALSE, FALSE, sizeof(PolRect));

  for (guint leg = 0; leg + 1 < points->len; leg++) {
    g_array_set_size(areas, 0);
    pol_rects_cover_line(areas, g_array_index(points, PolPoint, leg),
                         g_array_index(points, PolPoint, leg + 1), CHANNEL_STEP_M,
                         POL_MARGIN_ROUNDING * scout->request->settings.margin_m);
    for (guint i = 0; i < areas->len; i++)
      add_channels_in(scout, trial, leg, &g_array_index(areas, PolRect, i), added);
  }
}

/* No route that leaves the region can be shorter than its reach, or cost less than that at the best
 * rate. So a route that costs no more is the best anywhere. */
static gboolean
make_room(PolScout *scout, const Trial *trial)
{
  const PolCrossing *crossings = (const PolCrossing *)trial->corridor->data;
  PolProblem by_length = {trial->problem.fairway, {.per_m = 1}};
  double length_m = pol_corridor_price(&by_length, crossings, trial->corridor->len);
  double worth_m =
      trial->price / pol_cost_weigh(trial->problem.fairway->least_per_m, &trial->problem.weights);
  double needed_m = MIN(worth_m, LONGEST_ALTERNATIVE * length_m);

  return needed_m > scout->reach_m[trial->section] &&
         extend_reach(scout, trial->section, SPARE_REACH * needed_m);
}

/* A current, or ice that moves, may bar the way everywhere, so the region is widened only so far.
 */
static gboolean
go_round(PolScout *scout, guint section)
{
  return scout->reach_m[section] < 2 * get_direct_m(scout, section) + GROWTH * FIRST_DETOUR_M &&
         widen(scout, section);
}

static void
add_focus(PolScout *scout, const Trial *trial)
{
  double reach_m = FOCUS_M + 2 * scout->request->settings.margin_m;
  g_autoptr(GArray) points = pol_corridor_to_points(trial->corridor);
  PolPoint from = g_array_index(points, PolPoint, 0);

  /* Points that are close together share a rectangle. */
  for (guint i = 1; i < points->len; i++) {
    PolPoint to = g_array_index(points, PolPoint, i);

    if (i + 1 == points->len ||
        hypot(to.x - from.x, to.y - from.y) * pol_mercator_parallel(to.y).scale_m > FOCUS_M / 4) {
      pol_rects_cover_line(scout->focus, from, to, FOCUS_M, reach_m);
      from = to;
    }
  }
}

static gboolean
review_all(PolScout *scout, const GArray *trials, gboolean has_new_channels)
{
  gboolean grew = FALSE;
  gboolean all_arrived = TRUE;

  g_array_set_size(scout->focus, 0);
  g_array_set_size(scout->prices, 0);
  for (guint i = 0; i < trials->len; i++) {
    const Trial *trial = &g_array_index(trials, Trial, i);

    all_arrived &= trial->arrived;
    if (trial->corridor->len == 0)
      continue;
    grew |= trial->arrived ? make_room(scout, trial) : go_round(scout, trial->section);
    add_focus(scout, trial);
    g_array_append_val(scout->prices, trial->price);
  }
  scout->focused = !grew && all_arrived;
  return grew || has_new_channels;
}

static gboolean
review_focus(PolScout *scout, const GArray *trials, gboolean has_new_channels)
{
  scout->focused = trials->len == scout->prices->len;
  for (guint i = 0; scout->focused && !has_new_channels && i < trials->len; i++) {
    const Trial *trial = &g_array_index(trials, Trial, i);

    scout->focused =
        trial->arrived && trial->price <= DISAPPOINTING * g_array_index(scout->prices, double, i);
  }
  return has_new_channels || !scout->focused;
}

gboolean
pol_scout_sketch(PolScout *scout, const PolFairway *rough, GCancellable *cancellable)
{
  g_autofree PolBerth *berths = g_new(PolBerth, scout->request->waypoints->len);
  guint n_connected = pol_berths_find(rough, scout->request, berths);
  g_autoptr(GArray) trials = NULL;
  gboolean grew = FALSE;

  if (look_further(scout, rough, berths, n_connected))
    return TRUE;
  trials = run_trials(scout, rough, NULL, berths, n_connected, cancellable);
  for (guint i = 0; trials != NULL && i < trials->len; i++)
    grew |= g_array_index(trials, Trial, i).arrived &&
            make_room(scout, &g_array_index(trials, Trial, i));
  return grew;
}

PolMesh *
pol_scout_select(const PolScout *scout, PolMesh *mesh)
{
  return scout->focused ? pol_mesh_extract(mesh, scout->focus) : pol_mesh_ref(mesh);
}

gboolean
pol_scout_explore(PolScout *scout, const PolFairway *hopeful, GCancellable *cancellable)
{
  g_autofree PolBerth *berths = g_new(PolBerth, scout->request->waypoints->len);
  guint n_connected = pol_berths_find(hopeful, scout->request, berths);
  g_autoptr(GArray) trials = NULL;
  g_autoptr(GHashTable) added = g_hash_table_new(NULL, NULL);

  if (!scout->focused && look_further(scout, hopeful, berths, n_connected))
    return TRUE;
  trials = run_trials(scout, hopeful, scout->forecast, berths, n_connected, cancellable);
  if (trials == NULL)
    return FALSE;
  for (guint i = 0; i < trials->len; i++)
    add_channels(scout, &g_array_index(trials, Trial, i), added);
  scout->n_rounds++;
  return (scout->focused ? review_focus : review_all)(scout, trials, g_hash_table_size(added) > 0);
}

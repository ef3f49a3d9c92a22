#include "voyage/plan/pol-scout.h"

#include <math.h>

#include "base/pol-parallel.h"
#include "geo/pol-geodesic.h"
#include "geo/pol-units.h"
#include "route/static/pol-search.h"
#include "route/timed/pol-time-price.h"
#include "voyage/plan/pol-link-scout.h"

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

/* The focus reaches this far beyond the routes and their margins. */
#define FOCUS_M 30000.0

typedef struct {
  const PolBerth *berths;
  GArray *trials;
  GCancellable *cancellable;

  /* By the clock. */
  const PolScout *scout;
  const PolTimedRoute *fastest;
} Trials;

static PolPosition
get_end(const PolScout *scout, guint link, gboolean last)
{
  PolLink ends = g_array_index(scout->links, PolLink, link);

  return pol_request_get_position(scout->request, last ? ends.to : ends.from);
}

static double
get_direct_m(const PolScout *scout, guint link)
{
  return pol_geodesic_distance_m(get_end(scout, link, FALSE), get_end(scout, link, TRUE));
}

static gboolean
extend_reach(PolScout *scout, guint link, double length_m)
{
  scout->reach_m[link] = MAX(scout->reach_m[link], length_m);
  return pol_region_add_reach(&scout->region, get_end(scout, link, FALSE),
                              get_end(scout, link, TRUE), length_m);
}

gboolean
pol_scout_widen(PolScout *scout, guint link)
{
  double direct_m = get_direct_m(scout, link);

  return extend_reach(scout, link, direct_m + GROWTH * (scout->reach_m[link] - direct_m));
}

/* Takes over @links. */
static PolScout *
new_scout(const PolRequest *request, GArray *links, double radius_m)
{
  PolScout *scout = g_new0(PolScout, 1);
  PolPosition first = pol_request_get_position(request, 0);

  scout->request = request;
  scout->links = links;
  scout->wants_sketch = TRUE;
  scout->channels = g_array_new(FALSE, FALSE, sizeof(PolRect));
  scout->channel_sizes_m = g_array_new(FALSE, TRUE, sizeof(float));
  scout->focus = g_array_new(FALSE, FALSE, sizeof(PolRect));
  scout->settled = g_array_new(FALSE, FALSE, sizeof(PolRect));
  scout->prices = g_array_new(FALSE, TRUE, sizeof(double));
  scout->reach_m = g_new0(double, links->len);
  scout->bounded = radius_m > 0;
  if (scout->bounded)
    pol_region_add_reach(&scout->region, first, first, 2 * radius_m);
  for (guint i = 0; !scout->bounded && i < links->len; i++) {
    double detour_m = FIRST_DETOUR_SHARE * get_direct_m(scout, i) + FIRST_DETOUR_M;

    if (request->hints.known_detour_m > 0)
      detour_m = MIN(detour_m, request->hints.known_detour_m);
    extend_reach(scout, i, get_direct_m(scout, i) + detour_m);
  }
  return scout;
}

PolScout *
pol_scout_new(const PolRequest *request)
{
  GArray *links = g_array_new(FALSE, FALSE, sizeof(PolLink));

  for (guint i = 0; i + 1 < request->waypoints->len; i++)
    g_array_append_vals(links, &(PolLink){i, i + 1}, 1);
  return new_scout(request, links, 0);
}

PolScout *
pol_scout_new_for_links(const PolRequest *request, const GArray *links, double radius_m)
{
  PolScout *scout = new_scout(request, g_array_copy((GArray *)links), radius_m);

  scout->stages = g_new0(PolScouting, links->len);
  g_array_set_size(scout->prices, links->len);
  return scout;
}

void
pol_scout_free(PolScout *scout)
{
  g_array_unref(scout->channels);
  g_array_unref(scout->channel_sizes_m);
  g_array_unref(scout->focus);
  g_array_unref(scout->prices);
  g_array_unref(scout->settled);
  g_array_unref(scout->links);
  g_clear_pointer(&scout->trials, g_array_unref);
  g_free(scout->stages);
  g_free(scout->reach_m);
  g_free(scout);
}

guint8 *
pol_scout_find_borders(const PolScout *scout, const PolFairway *fairway)
{
  guint8 *at_border = g_new0(guint8, fairway->basins->len);

  for (guint cell = 0; cell < pol_tiling_get_size(fairway->tiling); cell++) {
    guint basin = fairway->basin_of[cell];

    if (basin != POL_NONE && !at_border[basin])
      at_border[basin] = pol_region_is_at_border(&scout->region, &fairway->rects[cell]);
  }
  return at_border;
}

/* Widens the region if the first section without a route might find one outside it. */
static gboolean
look_further(PolScout *scout, const PolFairway *fairway, const PolBerth *berths, guint n_connected)
{
  g_autofree guint8 *at_border = NULL;

  if (n_connected == 0 || n_connected == scout->request->waypoints->len ||
      berths[n_connected].spot.cell == POL_NONE)
    return FALSE;
  at_border = pol_scout_find_borders(scout, fairway);
  return at_border[fairway->basin_of[berths[n_connected].spot.cell]] &&
         at_border[fairway->basin_of[berths[n_connected - 1].spot.cell]] &&
         pol_scout_widen(scout, n_connected - 1);
}

static void
run_trial(guint index, gpointer data)
{
  Trials *trials = data;
  PolTrial *trial = &g_array_index(trials->trials, PolTrial, index);
  const PolBerth *berths = &trials->berths[trial->link];

  trial->corridor = pol_search_either_way(&trial->problem, berths[0].spot, berths[1].spot,
                                          &trial->arrived, trials->cancellable);
  if (trial->corridor != NULL)
    trial->price = pol_corridor_price(&trial->problem, (PolCrossing *)trial->corridor->data,
                                      trial->corridor->len);
}

static void
clear_trial(gpointer trial)
{
  g_clear_pointer(&((PolTrial *)trial)->corridor, g_array_unref);
  g_clear_pointer(&((PolTrial *)trial)->passings, g_array_unref);
}

static void
run_timed_trial(guint index, gpointer data)
{
  const Trials *trials = data;
  const PolScout *scout = trials->scout;
  PolTrial *trial = &g_array_index(trials->trials, PolTrial, index);
  PolBandRoute *known = pol_band_get_route(scout->band, 0, &trial->problem.weights);
  g_autoptr(PolTimedRoute) route = pol_timed_route_copy(trials->fastest);
  PolRace race = known->race;

  /* Beside a plan at one pace there are others in more haste. */
  if (race.odds != POL_RACE_LIKELY)
    race.odds = scout->focused || (scout->request->hints.is_rival && trial->problem.prompt)
                    ? POL_RACE_UNLIKELY
                    : POL_RACE_UNKNOWN;
  /* A rehearsal needs only a first route, and every route is dearer than the least of limits. */
  race.limit = scout->rehearses ? G_MINDOUBLE
               : scout->focused ? 0
                                : pol_band_get_limit(scout->band, known);
  known->race = pol_time_price_search(&trial->problem, &route, 1,
                                      pol_request_limit_time(scout->request, scout->until), race,
                                      trials->cancellable);
  trial->corridor = g_array_ref(route->corridor);
  trial->passings = g_array_ref(route->passings);
  trial->arrived = route->arrived;
  trial->price = route->price;
}

/* By the clock there is only one section. Every aim starts from its fastest route, so that is
 * scouted too. */
static void
add_timed_trials(const PolScout *scout, PolProblem problem, const GArray *aims, Trials *trials)
{
  const PolRequest *request = scout->request;
  PolTerminus ends[] = {pol_berth_get_terminus(&trials->berths[0], request, 0),
                        pol_berth_get_terminus(&trials->berths[1], request, 1)};
  PolTrial first = {0, pol_problem_get_fastest(&problem)};
  g_autoptr(PolTimedRoute) fastest =
      pol_timed_search(&first.problem, ends, (double)pol_request_get_departure(request),
                       scout->until, trials->cancellable);

  first.is_seed = TRUE;
  for (guint i = 0; i < aims->len; i++)
    first.is_seed &=
        !pol_weights_equal(&g_array_index(aims, PolWeights, i), &first.problem.weights);
  first.corridor = fastest == NULL ? pol_corridor_new() : NULL;
  g_array_append_val(trials->trials, first);
  if (fastest == NULL)
    return;
  for (guint i = 0; fastest->arrived && i < aims->len; i++) {
    problem.weights = g_array_index(aims, PolWeights, i);
    if (!pol_weights_equal(&problem.weights, &first.problem.weights))
      g_array_append_vals(trials->trials, &(PolTrial){0, problem}, 1);
  }
  trials->fastest = fastest;
  trials->scout = scout;
  pol_parallel_for(trials->trials->len, run_timed_trial, trials);
}

static void
add_frozen_trials(const PolFairway *fairway, guint n_sections, const GArray *aims, Trials *trials)
{
  for (guint section = 0; section < n_sections; section++) {
    for (guint i = 0; i < aims->len; i++) {
      PolTrial trial = {section, {fairway, g_array_index(aims, PolWeights, i)}};

      g_array_append_val(trials->trials, trial);
    }
  }
  pol_parallel_for(trials->trials->len, run_trial, trials);
}

/* Searches each section between the first @n_connected berths, for each objective. NULL if
 * cancelled. */
static GArray *
run_trials(const PolScout *scout, const PolFairway *fairway, PolRateCache *rate_cache,
           const PolBerth *berths, guint n_connected, GCancellable *cancellable)
{
  g_autoptr(GArray) trials = g_array_new(FALSE, FALSE, sizeof(PolTrial));
  g_autoptr(GArray) aims = pol_request_list_aims(scout->request);
  PolProblem timed = {fairway, .rate_cache = rate_cache, .prompt = scout->request->hints.prompt,
                      .doubt = scout->request->hints.doubt};
  Trials work = {berths, trials, cancellable};

  g_array_set_clear_func(trials, clear_trial);
  if (rate_cache != NULL && n_connected == 2)
    add_timed_trials(scout, timed, aims, &work);
  else if (n_connected >= 2)
    add_frozen_trials(fairway, n_connected - 1, aims, &work);
  return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&trials);
}

/* No route that leaves the region can be shorter than its reach, or cost less than that at the best
 * rate. So a route that costs no more is the best anywhere. */
static gboolean
make_room(PolScout *scout, const PolTrial *trial)
{
  const PolCrossing *crossings = (const PolCrossing *)trial->corridor->data;
  PolProblem by_length = {trial->problem.fairway, {.per_m = 1, .waives_tolls = TRUE}};
  double length_m = pol_corridor_price(&by_length, crossings, trial->corridor->len);
  double worth_m =
      trial->price / pol_cost_weigh(trial->problem.fairway->least_per_m, &trial->problem.weights);
  double needed_m = MIN(worth_m, LONGEST_ALTERNATIVE * length_m);

  return needed_m > scout->reach_m[trial->link] && scout->request->hints.known_detour_m == 0 &&
         extend_reach(scout, trial->link, SPARE_REACH * needed_m);
}

void
pol_scout_find_strips(PolScout *scout, const PolSplitRules *rules, gboolean is_quick,
                      GCancellable *cancellable)
{
  pol_band_find_strips(scout->band, rules, is_quick, cancellable);
  scout->wants_sketch = pol_band_needs_sketch(scout->band);
  for (guint i = 0; i < scout->band->routes->len; i++) {
    const PolBandRoute *route = &g_array_index(scout->band->routes, PolBandRoute, i);
    const PolStrip *strip = route->strip;

    if (strip == NULL)
      continue;
    extend_reach(scout, route->section,
                 SPARE_REACH * MIN(strip->worth_m, LONGEST_ALTERNATIVE * strip->length_m));
    g_array_append_vals(scout->channels, strip->channels->data, strip->channels->len);
    g_array_set_size(scout->channel_sizes_m, scout->channels->len);
  }
}

/* A current, or ice that moves, may bar the way everywhere, so the region is widened only so far.
 */
static gboolean
go_round(PolScout *scout, guint section)
{
  return scout->reach_m[section] < 2 * get_direct_m(scout, section) + GROWTH * FIRST_DETOUR_M &&
         pol_scout_widen(scout, section);
}

gboolean
pol_scout_make_room(PolScout *scout, const PolTrial *trial)
{
  return trial->arrived ? make_room(scout, trial) : go_round(scout, trial->link);
}

void
pol_scout_cover_route(const PolScout *scout, const GArray *corridor, GArray *rects)
{
  double reach_m = FOCUS_M + 2 * pol_settings_get_widest_margin_m(&scout->request->settings);
  g_autoptr(GArray) points = pol_corridor_to_points(corridor);
  PolPoint from = g_array_index(points, PolPoint, 0);

  /* Points that are close together share a rectangle. */
  for (guint i = 1; i < points->len; i++) {
    PolPoint to = g_array_index(points, PolPoint, i);

    if (i + 1 == points->len ||
        hypot(to.x - from.x, to.y - from.y) * pol_mercator_scale(to.y) > FOCUS_M / 4) {
      pol_rects_cover_line(rects, from, to, FOCUS_M, reach_m);
      from = to;
    }
  }
}

/* There is no route in the band. Returns whether to look for one in a wider. */
static gboolean
widen_band(PolScout *scout)
{
  scout->gave_up = scout->may_give_up && scout->band->n_widenings > 0;
  return !scout->gave_up && pol_band_widen(scout->band);
}

static gboolean
review_all(PolScout *scout, const GArray *trials, gboolean has_new_channels)
{
  gboolean grew = FALSE;
  gboolean all_arrived = TRUE;

  g_array_set_size(scout->focus, 0);
  g_array_set_size(scout->prices, 0);
  for (guint i = 0; i < trials->len; i++) {
    const PolTrial *trial = &g_array_index(trials, PolTrial, i);
    const PolStrip *strip = pol_band_get_strip(scout->band, trial->link, &trial->problem.weights);

    all_arrived &= trial->arrived;
    if (trial->corridor->len == 0)
      continue;
    /* A strip's line was looked for everywhere. */
    if ((!trial->arrived || !trial->is_seed) && (strip == NULL || !strip->is_enough))
      grew |= pol_scout_make_room(scout, trial);
    if (trial->arrived && !trial->is_seed)
      grew |= pol_band_hold(scout->band, trial->link, &trial->problem.weights, trial->price);
    pol_scout_cover_route(scout, trial->corridor, scout->focus);
    if (strip != NULL)
      g_array_append_vals(scout->focus, strip->rects->data, strip->rects->len);
    g_array_append_val(scout->prices, trial->price);
  }
  grew |= !all_arrived && widen_band(scout);
  scout->wants_sketch = grew;
  scout->focused = !grew && all_arrived;
  return grew || has_new_channels;
}

static gboolean
review_focus(PolScout *scout, const GArray *trials, gboolean has_new_channels)
{
  scout->focused = trials->len == scout->prices->len;
  for (guint i = 0; scout->focused && !has_new_channels && i < trials->len; i++) {
    const PolTrial *trial = &g_array_index(trials, PolTrial, i);

    scout->focused = trial->arrived &&
                     (trial->is_seed ||
                      trial->price <= POL_DISAPPOINTING * g_array_index(scout->prices, double, i));
  }
  return has_new_channels || !scout->focused;
}

static gboolean
review_rehearsal(PolScout *scout, const GArray *trials)
{
  for (guint i = 0; i < trials->len; i++) {
    const PolTrial *trial = &g_array_index(trials, PolTrial, i);

    if (trial->arrived && !trial->is_seed)
      pol_band_get_route(scout->band, trial->link, &trial->problem.weights)->ceiling = trial->price;
  }
  scout->rehearses = scout->focused = FALSE;
  return scout->wants_sketch = TRUE;
}

static gboolean
sketch_sections(PolScout *scout, const PolFairway *rough, GCancellable *cancellable)
{
  g_autofree PolBerth *berths = g_new(PolBerth, scout->request->waypoints->len);
  guint n_connected = pol_berths_find(rough, scout->request, berths);
  PolBand *band = scout->band;
  gboolean again;

  if (look_further(scout, rough, berths, n_connected))
    return TRUE;
  if (n_connected < scout->request->waypoints->len) {
    pol_band_give_up(band);
    scout->gave_up = scout->may_give_up;
  }
  if (band->rects == NULL)
    return FALSE;
  again = pol_band_draw(band, rough, berths, cancellable);
  for (guint i = 0; band->rects != NULL && i < band->routes->len; i++) {
    const PolBandRoute *route = &g_array_index(band->routes, PolBandRoute, i);

    if (!pol_band_route_needs_sketch(route))
      continue;
    scout->gave_up |=
        scout->may_give_up && pol_weights_equal(&route->weights, &(PolWeights){.per_s = 1}) &&
        (double)pol_request_get_departure(scout->request) + route->bound > scout->until;
    again |= make_room(scout, &(PolTrial){route->section,
                                          {rough, route->weights},
                                          route->corridor,
                                          .price = route->bound});
  }
  return again;
}

/* Strips alone are narrower than any focus. */
gboolean
pol_scout_has_focus(const PolScout *scout)
{
  return scout->focused && (scout->band == NULL || pol_band_needs_sketch(scout->band));
}

PolMesh *
pol_scout_select(const PolScout *scout, PolMesh *mesh)
{
  return pol_scout_has_focus(scout) ? pol_mesh_extract(mesh, scout->focus) : pol_mesh_ref(mesh);
}

/* Returns whether the band must grow before these @berths can be trusted. */
static gboolean
review_berths(PolScout *scout, const PolBerth *berths, guint n_connected)
{
  gboolean has_moved = FALSE;

  if (n_connected < scout->request->waypoints->len)
    return widen_band(scout);
  for (guint i = 0; i < n_connected; i++)
    has_moved |= berths[i].moved_m > 0;
  return has_moved && pol_band_add_berths(scout->band);
}

static gboolean
explore_sections(PolScout *scout, const PolFairway *hopeful, GCancellable *cancellable)
{
  g_autofree PolBerth *berths = g_new(PolBerth, scout->request->waypoints->len);
  guint n_connected = pol_berths_find(hopeful, scout->request, berths);
  g_autoptr(GArray) trials = NULL;
  g_autoptr(GHashTable) added = g_hash_table_new(NULL, NULL);

  if (!scout->focused && (review_berths(scout, berths, n_connected) ||
                          look_further(scout, hopeful, berths, n_connected)))
    return scout->wants_sketch = TRUE;
  if (scout->gave_up)
    return FALSE;
  trials = run_trials(scout, hopeful, scout->rate_cache, berths, n_connected, cancellable);
  if (trials == NULL)
    return FALSE;
  if (scout->rehearses)
    return review_rehearsal(scout, trials);
  for (guint i = 0; i < trials->len; i++) {
    PolTrial *trial = &g_array_index(trials, PolTrial, i);

    pol_scout_add_channels(scout, trial, added);
    trial->ends[0] = berths[trial->link].spot.point;
    trial->ends[1] = berths[trial->link + 1].spot.point;
  }
  g_clear_pointer(&scout->trials, g_array_unref);
  scout->trials = g_array_ref(trials);
  scout->n_rounds++;
  return (scout->focused ? review_focus : review_all)(scout, trials, g_hash_table_size(added) > 0);
}

gboolean
pol_scout_sketch(PolScout *scout, const PolFairway *rough, GCancellable *cancellable)
{
  if (scout->stages == NULL)
    return sketch_sections(scout, rough, cancellable);
  return !scout->bounded && pol_link_scout_explore(scout, rough, TRUE, cancellable);
}

gboolean
pol_scout_explore(PolScout *scout, const PolFairway *hopeful, GCancellable *cancellable)
{
  return scout->stages == NULL ? explore_sections(scout, hopeful, cancellable)
                               : pol_link_scout_explore(scout, hopeful, FALSE, cancellable);
}

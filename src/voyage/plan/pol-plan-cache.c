#include "voyage/plan/pol-plan-cache.h"

#include "voyage/pol-sailing.h"

/* Every leg must be the short way round. */
#define UNDIVIDED_STEPS (POL_TURN / 4)

static gboolean
has_same_waypoints(const PolRequest *a, const PolRequest *b)
{
  gboolean same = a->waypoints->len == b->waypoints->len;

  for (guint i = 0; same && i < a->waypoints->len; i++)
    same = pol_request_get_position(a, i).lat_deg == pol_request_get_position(b, i).lat_deg &&
           pol_request_get_position(a, i).lon_deg == pol_request_get_position(b, i).lon_deg;
  return same;
}

static gboolean
holds_waypoints(const PolWaters *waters, const PolRequest *request)
{
  for (guint i = 0; request->mesh == NULL && i < request->waypoints->len; i++)
    if (waters == NULL || pol_mesh_locate(pol_waters_get_mesh(waters),
                                          pol_request_get_position(request, i)) == POL_NONE)
      return FALSE;
  return TRUE;
}

static gboolean
has_same_world(const PolPlanCache *cache, const PolRequest *request, const PolSeaOptions *options)
{
  return pol_sea_options_equal(&cache->options, options) &&
         !(pol_requests_compare(cache->basis, request) & POL_REDO_MESH) &&
         pol_request_get_land_margin_m(cache->basis, 0) ==
             pol_request_get_land_margin_m(request, 0);
}

gboolean
pol_plan_cache_serves(const PolPlanCache *cache, const PolRequest *request)
{
  PolSeaOptions options = pol_request_get_sea_options(request);

  return cache->origin == NULL && has_same_world(cache, request, &options) &&
         has_same_waypoints(cache->basis, request) &&
         cache->basis->hints.doubts_strips == request->hints.doubts_strips &&
         (request->mesh != NULL || pol_request_has_aims_of(cache->basis, request));
}

gboolean
pol_plan_cache_is_near(const PolPlanCache *cache, const PolRequest *request)
{
  return cache->near_mesh != NULL && has_same_waypoints(cache->basis, request) &&
         pol_request_has_aims_of(cache->basis, request);
}

PolMargin
pol_plan_cache_get_margin(const PolPlanCache *cache)
{
  const PolRequest *basis = cache->basis;

  return (PolMargin){basis->settings.margin_m,
                     (const PolPoint *)cache->tapers->data,
                     cache->tapers->len,
                     fmin(pol_request_get_land_margin_m(basis, 0), basis->settings.margin_m),
                     basis->mesh == NULL ? basis->coast : NULL,
                     basis->settings.ice_margin_m,
                     basis->hints.allowance_ramp_m,
                     basis->waypoints->len > 0 ? pol_request_get_position(basis, 0)
                                               : (PolPosition){0}};
}

static PolFairway *
build_fairway(const PolPlanCache *cache, PolWaters *waters, gint32 max_steps, PolTimings *timings)
{
  PolMargin margin = pol_plan_cache_get_margin(cache);
  PolFairway *fairway = pol_fairway_new(waters, &margin, max_steps);

  timings->mesh_ms += fairway->sides_ms;
  return fairway;
}

static PolWaters *
build_waters(const PolPlanCache *cache, PolMesh *mesh, PolTimings *timings)
{
  gint64 began_us = g_get_monotonic_time();
  PolWaters *waters = pol_waters_new(mesh, &cache->basis->ship);

  timings->mesh_ms += pol_elapsed_ms(began_us);
  return waters;
}

static GArray *
list_tapers(const PolRequest *request, const GPtrArray *ways)
{
  GArray *tapers = g_array_new(FALSE, FALSE, sizeof(PolPoint));

  for (guint i = 0; i < request->waypoints->len; i++) {
    PolPoint point = pol_mercator_from_position(pol_request_get_position(request, i));

    g_array_append_val(tapers, point);
  }
  for (guint i = 0; i < ways->len; i++) {
    const PolWay *way = ways->pdata[i];

    for (guint end = 0; way->kind == POL_WAY_CANAL && end < 2; end++)
      g_array_append_val(tapers, g_array_index(way->line, PolPoint, end * (way->line->len - 1)));
  }
  return tapers;
}

/* Whether @forerunner's cells are those that @cache would make. It is the same ship's. */
static gboolean
has_same_envelope(const PolPlanCache *cache, const PolPlanCache *forerunner)
{
  return forerunner != NULL && forerunner->horizon.timeline == cache->horizon.timeline &&
         forerunner->horizon.until == cache->horizon.until &&
         forerunner->options.start == cache->options.start &&
         has_same_waypoints(cache->basis, forerunner->basis);
}

/* Sets the sea and the rate cache, and returns the rules for a mesh. */
static PolSplitRules
follow_horizon(PolPlanCache *cache, const PolHorizon *horizon, const PolPlanCache *forerunner)
{
  const PolRequest *request = cache->basis;
  PolTimeline *timeline = horizon->timeline;
  guint first = pol_timeline_find(timeline, cache->options.start);
  guint last = MIN(pol_timeline_find(timeline, (PolTime)MIN(horizon->until - 1, 1e15)),
                   pol_timeline_find_last_in_sight(timeline, cache->options.start));
  PolSplitRules rules;

  cache->horizon = (PolHorizon){pol_timeline_ref(timeline), horizon->until};
  cache->seas = pol_held_seas_new(timeline);
  cache->sea = has_same_envelope(cache, forerunner)
                   ? pol_sea_ref(forerunner->sea)
                   : pol_held_seas_new_envelope(cache->seas, first, last);
  rules = pol_request_get_split_rules(request, cache->sea, cache->ways);
  rules.changing = TRUE;
  rules.margin_m = pol_settings_get_widest_margin_m(&request->settings);
  rules.waypoints = (const PolPoint *)cache->tapers->data;
  rules.n_waypoints = cache->tapers->len;
  cache->rate_cache =
      pol_rate_cache_new(timeline, cache->options.start, last, &rules, &request->ship);
  rules.n_waypoints = 0;
  return rules;
}

static PolSplitRules
freeze_sea(PolPlanCache *cache, PolSea *sea)
{
  const PolRequest *request = cache->basis;

  cache->sea = sea != NULL && pol_request_has_sea(request, sea) ? pol_sea_ref(sea)
                                                                : pol_request_new_sea(request);
  return pol_request_get_split_rules(request, cache->sea, cache->ways);
}

static PolPlanCache *
new_blank(const PolRequest *request)
{
  PolPlanCache *cache = g_atomic_rc_box_new0(PolPlanCache);

  cache->basis = pol_request_copy(request);
  cache->options = pol_request_get_sea_options(request);
  cache->ways = request->mesh == NULL ? pol_request_list_ways(request) : g_ptr_array_new();
  cache->tapers = list_tapers(request, cache->ways);
  cache->mesher.request = cache->basis;
  cache->mesher.margin = pol_plan_cache_get_margin(cache);
  return cache;
}

/* With no @scout the mesh follows the lines between the waypoints. */
static PolPlanCache *
new_plan_cache(const PolRequest *request, PolSea *sea, const PolHorizon *horizon, PolScout *scout,
               const PolPlanCache *forerunner, PolTimings *timings, GCancellable *cancellable,
               GError **error)
{
  gint64 began_us = g_get_monotonic_time();
  g_autoptr(PolPlanCache) cache = new_blank(request);
  g_autoptr(PolMesh) mesh = NULL;

  if (request->mesh != NULL)
    cache->whole = pol_given_mesh_new_waters(request->mesh, &request->ship, &cache->options);
  else
    cache->mesher.rules =
        horizon != NULL ? follow_horizon(cache, horizon, forerunner) : freeze_sea(cache, sea);
  timings->mesh_ms += pol_elapsed_ms(began_us);
  if (request->mesh != NULL)
    return g_steal_pointer(&cache);

  if (scout != NULL) {
    scout->rate_cache = cache->rate_cache;
    scout->until = cache->horizon.until;
    scout->may_give_up = scout->stages == NULL && horizon != NULL && isfinite(horizon->until) &&
                         !pol_request_is_bounded(request);
  }
  mesh = scout != NULL ? pol_mesher_scout(&cache->mesher, scout,
                                          forerunner != NULL ? &forerunner->mesher : NULL,
                                          &cache->near_mesh, timings, cancellable, error)
                       : pol_mesher_trace(&cache->mesher, timings, cancellable, error);
  if (mesh == NULL || g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  if (!pol_mesher_has_band(&cache->mesher))
    cache->whole = build_waters(cache, mesh, timings);
  else if (cache->near_mesh == NULL)
    cache->near_mesh = pol_mesh_ref(mesh);
  return g_steal_pointer(&cache);
}

PolPlanCache *
pol_plan_cache_new(const PolRequest *request, PolSea *sea, const PolHorizon *horizon,
                   const PolPlanCache *forerunner, PolTimings *timings, GCancellable *cancellable,
                   GError **error)
{
  g_autoptr(PolScout) scout = request->mesh == NULL ? pol_scout_new(request) : NULL;

  return new_plan_cache(request, sea, horizon, scout, forerunner, timings, cancellable, error);
}

PolPlanCache *
pol_plan_cache_new_scouted(const PolRequest *request, const PolHorizon *horizon, PolScout *scout,
                           GCancellable *cancellable, GError **error)
{
  return new_plan_cache(request, NULL, horizon, scout, NULL, &(PolTimings){0}, cancellable, error);
}

PolPlanCache *
pol_plan_cache_new_along(const PolRequest *request, PolSea *sea, const PolHorizon *horizon,
                         PolTimings *timings, GCancellable *cancellable, GError **error)
{
  g_autoptr(PolRequest) bare = pol_request_copy(request);

  bare->settings.margin_m = bare->settings.ice_margin_m = bare->settings.offing_m = 0;
  return new_plan_cache(bare, sea, horizon, NULL, NULL, timings, cancellable, error);
}

/* Has @cache use @earlier's whole mesh for a refusal, if that has been made and holds the
 * waypoints. */
static void
share_whole(PolPlanCache *cache, PolPlanCache *earlier)
{
  PolWaters *whole = g_atomic_pointer_get(&earlier->whole);
  PolFairway *fairway = g_atomic_pointer_get(&earlier->fairways[POL_FAIRWAY_WHOLE]);

  if (!holds_waypoints(whole, cache->basis))
    return;
  cache->whole = pol_waters_ref(whole);
  cache->fairways[POL_FAIRWAY_WHOLE] = fairway != NULL ? pol_fairway_ref(fairway) : NULL;
}

/* Searching a whole mesh again is quicker than drawing a band for each of many sections, since only
 * those that have changed are searched. */
static gboolean
will_do(PolPlanCache *cache, const PolRequest *request)
{
  return pol_plan_cache_serves(cache, request) ||
         ((cache->mesher.band == NULL || request->waypoints->len > 2) &&
          holds_waypoints(g_atomic_pointer_get(&cache->whole), request));
}

PolPlanCache *
pol_plan_cache_follow(PolPlanCache *earlier, const PolRequest *request, PolTimings *timings,
                      GCancellable *cancellable, GError **error)
{
  PolPlanCache *origin = earlier->origin != NULL ? earlier->origin : earlier;
  PolSeaOptions options = pol_request_get_sea_options(request);
  const PolQuadtree *grown =
      g_atomic_pointer_get(&earlier->whole) != NULL ? earlier->whole_quadtree : NULL;
  g_autoptr(PolPlanCache) cache = NULL;
  g_autoptr(GError) failure = NULL;

  /* A rate cache is true at any time, and a later section's departure moves as a waypoint does. */
  if (earlier->rate_cache != NULL)
    options.start = earlier->options.start;
  if (!has_same_world(earlier, request, &options))
    return NULL;
  if (will_do(earlier, request))
    return pol_plan_cache_ref(earlier);
  if (earlier->mesher.band == NULL)
    return NULL;
  cache = new_blank(request);
  cache->origin = pol_plan_cache_ref(origin);
  cache->options = options;
  cache->sea = origin->sea;
  cache->horizon = origin->horizon;
  cache->rate_cache = origin->rate_cache;
  cache->mesher.rules = origin->mesher.rules;
  share_whole(cache, earlier);
  cache->near_mesh = pol_mesher_follow(&cache->mesher, &earlier->mesher,
                                       grown != NULL ? grown : earlier->mesher.quadtree, timings,
                                       cancellable, &failure);
  if (failure == NULL && !g_cancellable_set_error_if_cancelled(cancellable, &failure))
    return g_steal_pointer(&cache);
  g_propagate_error(error, g_steal_pointer(&failure));
  return NULL;
}

PolWaters *
pol_plan_cache_get_whole(PolPlanCache *cache, PolTimings *timings)
{
  if (g_once_init_enter(&cache->whole)) {
    gint64 began_us = g_get_monotonic_time();
    g_autoptr(PolMesh) mesh = pol_mesher_complete(&cache->mesher, &cache->whole_quadtree);

    timings->mesh_ms += pol_elapsed_ms(began_us);
    /* Where the whole is too large, the band may still hold a route. */
    if (mesh == NULL)
      mesh = cache->near_mesh != NULL ? pol_mesh_ref(cache->near_mesh)
                                      : pol_mesh_new(pol_tiling_new(NULL, 0), NULL);
    g_once_init_leave(&cache->whole, build_waters(cache, mesh, timings));
  }
  return cache->whole;
}

const PolFairway *
pol_plan_cache_get_fairway(PolPlanCache *cache, PolFairwayKind kind, PolTimings *timings)
{
  /* Our own meshes have no cell to divide. */
  if (kind == POL_FAIRWAY_UNDIVIDED && cache->sea != NULL)
    kind = POL_FAIRWAY_WHOLE;
  if (g_once_init_enter(&cache->fairways[kind])) {
    g_autoptr(PolWaters) waters = kind == POL_FAIRWAY_NEAR
                                      ? build_waters(cache, cache->near_mesh, timings)
                                      : pol_waters_ref(pol_plan_cache_get_whole(cache, timings));
    gint32 max_steps = kind == POL_FAIRWAY_UNDIVIDED ? UNDIVIDED_STEPS : POL_ROOT_STEPS;

    g_once_init_leave(&cache->fairways[kind], build_fairway(cache, waters, max_steps, timings));
  }
  return cache->fairways[kind];
}

PolPlanCache *
pol_plan_cache_ref(PolPlanCache *cache)
{
  return g_atomic_rc_box_acquire(cache);
}

static void
clear_plan_cache(gpointer data)
{
  PolPlanCache *cache = data;

  pol_mesher_clear(&cache->mesher);
  pol_request_free(cache->basis);
  g_ptr_array_unref(cache->ways);
  g_array_unref(cache->tapers);
  g_clear_pointer(&cache->near_mesh, pol_mesh_unref);
  g_clear_pointer(&cache->whole, pol_waters_unref);
  g_clear_pointer(&cache->whole_quadtree, pol_quadtree_free);
  for (guint kind = 0; kind < POL_N_FAIRWAYS; kind++)
    g_clear_pointer(&cache->fairways[kind], pol_fairway_unref);
  if (cache->origin != NULL) {
    pol_plan_cache_unref(cache->origin);
    return;
  }
  g_clear_pointer(&cache->rate_cache, pol_rate_cache_free);
  g_clear_pointer(&cache->seas, pol_held_seas_free);
  g_clear_pointer(&cache->horizon.timeline, pol_timeline_unref);
  g_clear_pointer(&cache->sea, pol_sea_unref);
}

void
pol_plan_cache_unref(PolPlanCache *cache)
{
  g_atomic_rc_box_release_full(cache, clear_plan_cache);
}

#include "voyage/plan/pol-mesher.h"

#include "field/pol-coast-distance.h"
#include "geo/pol-rhumb.h"

/* Of scouting. Even the maze of the Canadian Arctic settles well within this. */
#define MAX_ROUNDS 40

/* A line that is to be costed is followed in steps of this length, with shore as fine as it ever
 * is. */
#define ALONG_STEP_M 3000.0
#define ALONG_SHORE_M 150.0

/* What is needed while a mesh is made. */
typedef struct {
  PolMesher *mesher;
  PolScout *scout;
  PolTimings *timings;
  GCancellable *cancellable;
} Work;

void
pol_mesher_clear(PolMesher *mesher)
{
  g_clear_pointer(&mesher->sketch, pol_quadtree_free);
  g_clear_pointer(&mesher->quadtree, pol_quadtree_free);
  g_clear_pointer(&mesher->band, pol_band_free);
  g_clear_pointer(&mesher->channels, g_array_unref);
  g_clear_pointer(&mesher->channel_sizes_m, g_array_unref);
  g_clear_pointer(&mesher->focus, g_array_unref);
  g_clear_pointer(&mesher->trials, g_array_unref);
  g_clear_pointer(&mesher->tried, pol_fairway_unref);
  g_free(mesher->region);
}

/* NULL if there are no @rects. */
static PolTiling *
new_index(const GArray *rects)
{
  return rects != NULL && rects->len > 0
             ? pol_tiling_new(g_memdup2(rects->data, rects->len * sizeof(PolRect)), rects->len)
             : NULL;
}

static PolSplitRules
get_rules(const PolMesher *mesher)
{
  PolSplitRules rules = mesher->rules;

  rules.waypoints = mesher->margin.waypoints;
  rules.n_waypoints = mesher->margin.n_waypoints;
  /* In changing conditions the envelope hides how much a day's ice matters. */
  if (mesher->band != NULL && !rules.changing) {
    rules.contrast = pol_band_measure_contrast;
    rules.contrast_data = mesher->band;
  }
  return rules;
}

/* Settles the region and the band on a rough mesh, where a round costs next to nothing. */
static void
sketch(const Work *work)
{
  PolMesher *mesher = work->mesher;
  PolSplitRules rules = mesher->rules;
  gint64 began_us = g_get_monotonic_time();

  rules.sketch = TRUE;
  rules.contrast = mesher->band != NULL ? pol_band_measure_contrast : NULL;
  rules.contrast_data = mesher->band;
  while (work->scout->wants_sketch && !work->scout->gave_up) {
    g_autoptr(PolTiling) rough = new_index(mesher->band != NULL ? mesher->band->rough : NULL);
    g_autoptr(PolMesh) mesh = NULL;
    g_autoptr(PolWaters) waters = NULL;
    g_autoptr(PolFairway) fairway = NULL;

    rules.channels = rough;
    mesh =
        pol_quadtree_build(mesher->sketch, &work->scout->region, &rules, work->cancellable, NULL);
    if (mesh == NULL && mesher->band != NULL)
      pol_band_give_up(mesher->band);
    waters = mesh != NULL ? pol_waters_new_sketch(mesh, &mesher->request->ship) : NULL;
    fairway = mesh != NULL ? pol_fairway_new(waters, &(PolMargin){0}, POL_ROOT_STEPS) : NULL;
    work->scout->wants_sketch =
        mesh != NULL && pol_scout_sketch(work->scout, fairway, work->cancellable);
  }
  work->timings->mesh_ms += pol_elapsed_ms(began_us);
}

/* The water that the next round needs; NULL for all of the region. */
static const GArray *
list_wanted(const Work *work)
{
  if (!pol_mesher_has_band(work->mesher))
    return NULL;
  return pol_scout_has_focus(work->scout) ? work->scout->focus : work->mesher->band->rects;
}

static PolMesh *
build_mesh(const Work *work, GError **error)
{
  PolMesher *mesher = work->mesher;
  gint64 began_us = g_get_monotonic_time();
  g_autoptr(PolTiling) channels = new_index(work->scout->channels);
  g_autoptr(PolTiling) band = new_index(list_wanted(work));
  PolSplitRules rules = get_rules(mesher);
  PolMesh *mesh;

  rules.channels = channels;
  rules.channel_sizes_m = (const float *)work->scout->channel_sizes_m->data;
  rules.band = band;
  mesh =
      pol_quadtree_build(mesher->quadtree, &work->scout->region, &rules, work->cancellable, error);
  work->timings->mesh_ms += pol_elapsed_ms(began_us);
  return mesh;
}

/* Returns whether another round is needed. */
static gboolean
explore(const Work *work, PolMesh *mesh)
{
  gint64 began_us = g_get_monotonic_time();
  g_autoptr(PolMesh) part = pol_scout_select(work->scout, mesh);
  g_autoptr(PolWaters) waters = pol_waters_new_hopeful(part, &work->mesher->request->ship);
  g_autoptr(PolFairway) hopeful = pol_fairway_new(waters, &work->mesher->margin, POL_ROOT_STEPS);

  work->timings->mesh_ms += pol_elapsed_ms(began_us);
  g_debug("Scouting %u cells, in %u pieces of fairway", pol_mesh_get_n_cells(mesh),
          pol_tiling_get_size(hopeful->tiling));
  if (pol_scout_explore(work->scout, hopeful, work->cancellable))
    return TRUE;
  work->mesher->trials = g_steal_pointer(&work->scout->trials);
  work->mesher->tried = work->mesher->trials != NULL ? g_steal_pointer(&hopeful) : NULL;
  return FALSE;
}

/* In changing conditions every aim starts from the fastest route, and a waypoint's own water may
 * close. So may that of one which is dragged, for which the work @is_quick. */
static void
add_band(const Work *work, GArray *aims, gboolean is_quick)
{
  PolMesher *mesher = work->mesher;
  gint64 began_us = g_get_monotonic_time();

  if (mesher->rules.changing)
    pol_aims_add(aims, &(PolWeights){.per_s = 1});
  work->scout->band = mesher->band = pol_band_new(mesher->request, aims);
  mesher->band->has_berths = is_quick || mesher->rules.changing;
  if (!mesher->rules.changing)
    pol_scout_find_strips(work->scout, &mesher->rules, is_quick, work->cancellable);
  work->timings->mesh_ms += pol_elapsed_ms(began_us);
}

static void
go_on_from(const Work *work, const PolMesher *forerunner)
{
  PolMesher *mesher = work->mesher;
  PolScout *scout = work->scout;

  g_array_append_vals(scout->channels, forerunner->channels->data, forerunner->channels->len);
  g_array_append_vals(scout->channel_sizes_m, forerunner->channel_sizes_m->data,
                      forerunner->channels->len);
  if (!mesher->rules.changing || mesher->rules.sea != forerunner->rules.sea)
    return;
  mesher->quadtree = pol_quadtree_copy(forerunner->quadtree);
  for (guint i = 0; i < mesher->band->routes->len; i++) {
    PolBandRoute *route = &g_array_index(mesher->band->routes, PolBandRoute, i);
    const PolBandRoute *known = pol_band_get_route(forerunner->band, 0, &route->weights);

    route->race = known != NULL ? known->race : route->race;
  }
  scout->region = *forerunner->region;
  g_array_append_vals(scout->focus, forerunner->focus->data, forerunner->focus->len);
  scout->rehearses = scout->focused = scout->focus->len > 0;
  scout->wants_sketch = !scout->rehearses;
}

PolMesh *
pol_mesher_scout(PolMesher *mesher, PolScout *scout, const PolMesher *forerunner,
                 PolMesh **near_mesh, PolTimings *timings, GCancellable *cancellable,
                 GError **error)
{
  Work work = {mesher, scout, timings, cancellable};
  g_autoptr(GArray) aims = pol_request_list_aims(mesher->request);

  mesher->sketch = pol_quadtree_new();
  if (scout->stages == NULL)
    add_band(&work, aims, FALSE);
  if (forerunner != NULL && forerunner->channels != NULL)
    go_on_from(&work, forerunner);
  if (mesher->quadtree == NULL)
    mesher->quadtree = pol_quadtree_new();
  for (guint round = 1;; round++) {
    g_autoptr(PolMesh) mesh = NULL;

    sketch(&work);
    mesh = !scout->gave_up ? build_mesh(&work, error) : NULL;
    if (mesh != NULL && round < MAX_ROUNDS && explore(&work, mesh))
      continue;
    if (mesh == NULL || scout->gave_up)
      return NULL;
    mesher->channels = g_array_ref(scout->channels);
    mesher->channel_sizes_m = g_array_ref(scout->channel_sizes_m);
    mesher->focus = g_array_ref(scout->focus);
    *near_mesh = round < MAX_ROUNDS && scout->focused ? pol_scout_select(scout, mesh) : NULL;
    mesher->region = g_memdup2(&scout->region, sizeof(PolRegion));
    return g_steal_pointer(&mesh);
  }
}

PolMesh *
pol_mesher_follow(PolMesher *mesher, const PolMesher *earlier, const PolQuadtree *quadtree,
                  PolTimings *timings, GCancellable *cancellable, GError **error)
{
  g_autoptr(PolScout) scout = pol_scout_new(mesher->request);
  g_autoptr(GArray) aims = g_array_new(FALSE, FALSE, sizeof(PolWeights));
  PolWeights aim = pol_request_get_weights(mesher->request, &mesher->request->ship);
  Work work = {mesher, scout, timings, cancellable};

  mesher->sketch = pol_quadtree_copy(earlier->sketch);
  mesher->quadtree = pol_quadtree_copy(quadtree);
  pol_aims_add(aims, &aim);
  add_band(&work, aims, TRUE);
  pol_band_learn(mesher->band, earlier->band);
  sketch(&work);
  mesher->region = g_memdup2(&scout->region, sizeof(PolRegion));
  return mesher->band->rects != NULL ? build_mesh(&work, error) : NULL;
}

const PolTrial *
pol_mesher_find_trial(const PolMesher *mesher, const PolWeights *weights, PolPoint start,
                      PolPoint goal)
{
  for (guint i = 0; mesher->trials != NULL && i < mesher->trials->len; i++) {
    const PolTrial *trial = &g_array_index(mesher->trials, PolTrial, i);

    if (trial->arrived && pol_weights_equal(&trial->problem.weights, weights) &&
        trial->ends[0].x == start.x && trial->ends[0].y == start.y && trial->ends[1].x == goal.x &&
        trial->ends[1].y == goal.y)
      return trial;
  }
  return NULL;
}

PolMesh *
pol_mesher_complete(const PolMesher *mesher, PolQuadtree **grown)
{
  g_autoptr(PolQuadtree) quadtree = pol_quadtree_copy(mesher->quadtree);
  PolSplitRules rules = get_rules(mesher);
  PolMesh *mesh = pol_quadtree_build(quadtree, mesher->region, &rules, NULL, NULL);

  *grown = mesh != NULL ? g_steal_pointer(&quadtree) : NULL;
  return mesh;
}

PolMesh *
pol_mesher_trace(PolMesher *mesher, PolTimings *timings, GCancellable *cancellable, GError **error)
{
  const PolRequest *request = mesher->request;
  gint64 began_us = g_get_monotonic_time();
  g_autoptr(PolQuadtree) quadtree = pol_quadtree_new();
  g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(PolRect));
  g_autoptr(GArray) berths = g_array_new(FALSE, FALSE, sizeof(PolPoint));
  g_autoptr(PolTiling) channels = NULL;
  g_autofree PolRegion *region = g_new0(PolRegion, 1);
  PolSplitRules rules = mesher->rules;
  PolMesh *mesh;

  for (guint i = 0; i + 1 < request->waypoints->len; i++) {
    PolPoint from, to;

    pol_rhumb_to_plane(pol_request_get_position(request, i),
                       pol_request_get_position(request, i + 1), &from, &to);
    pol_rects_cover_line(line, from, to, ALONG_STEP_M, ALONG_SHORE_M);
  }
  for (guint i = 0; i < line->len; i++)
    pol_region_add_rect(region, &g_array_index(line, PolRect, i));
  /* Land is split as finely as in planning, or a planned route would seem to touch it. */
  for (guint i = 0; request->coast != NULL && i < request->waypoints->len; i++)
    if (isfinite(pol_coast_find_shore(request->coast, pol_request_get_position(request, i),
                                      ALONG_SHORE_M)
                     .distance_m))
      g_array_append_vals(berths, &mesher->margin.waypoints[i], 1);
  channels = new_index(line);
  rules.channels = channels;
  rules.waypoints = (const PolPoint *)berths->data;
  rules.n_waypoints = berths->len;
  rules.narrows = TRUE;
  rules.fine_shore_m = ALONG_SHORE_M;
  mesh = pol_quadtree_build(quadtree, region, &rules, cancellable, error);
  timings->mesh_ms += pol_elapsed_ms(began_us);
  return mesh;
}

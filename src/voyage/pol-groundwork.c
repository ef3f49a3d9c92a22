#include "voyage/pol-groundwork.h"

#include <math.h>

#include "mesh/pol-quadtree.h"
#include "voyage/pol-scout.h"

/* Of scouting. Even the maze of the Canadian Arctic settles well within this. */
#define MAX_ROUNDS 40

/* Finely split shore stands out from the true coast by up to a cell, so that cell is kept below the
 * margin, within these bounds. */
#define FINE_SHORE_SHARE 0.4
#define LEAST_FINE_SHORE_M 200.0
#define MOST_FINE_SHORE_M 1000.0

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
holds_waypoints(const PolGroundwork *groundwork, const PolRequest *request)
{
  const PolMesh *mesh = pol_waters_get_mesh(groundwork->fairway->waters);

  for (guint i = 0; i < request->waypoints->len; i++)
    if (pol_mesh_locate(mesh, pol_request_get_position(request, i)) == POL_NONE)
      return FALSE;
  return TRUE;
}

gboolean
pol_groundwork_serves(const PolGroundwork *groundwork, const PolRequest *request, gboolean roughly)
{
  const PolRequest *basis = groundwork->basis;

  if (!pol_request_has_sea(request, groundwork->sea) || basis->coast != request->coast ||
      !pol_ship_equal(&basis->ship, &request->ship) ||
      basis->settings.margin_m != request->settings.margin_m)
    return FALSE;
  if (roughly && holds_waypoints(groundwork, request))
    return TRUE;
  return has_same_waypoints(basis, request) &&
         (basis->settings.objective == POL_OBJECTIVE_DISTANCE) ==
             (request->settings.objective == POL_OBJECTIVE_DISTANCE);
}

/* What is needed while the groundwork is made. */
typedef struct {
  const PolRequest *request;
  const PolSea *sea;
  const PolPoint *waypoints;
  PolTimings *timings;
  GCancellable *cancellable;
} Work;

static PolMesh *
build_mesh(const Work *work, PolQuadtree *quadtree, const PolScout *scout, GError **error)
{
  const PolRequest *request = work->request;
  gint64 began_us = g_get_monotonic_time();
  g_autoptr(PolTiling) channels =
      pol_tiling_new(g_memdup2(scout->channels->data, scout->channels->len * sizeof(PolRect)),
                     scout->channels->len);
  PolSplitRules rules = {
      .sea = work->sea,
      .coast = request->coast,
      .ice_limit_pct = request->ship.max_ice_pct,
      .fine_shore_m = CLAMP(FINE_SHORE_SHARE * request->settings.margin_m, LEAST_FINE_SHORE_M,
                            MOST_FINE_SHORE_M),
      .channels = channels,
      .waypoints = work->waypoints,
      .n_waypoints = request->waypoints->len,
  };
  PolMesh *mesh = pol_quadtree_build(quadtree, &scout->region, &rules, work->cancellable, error);

  work->timings->mesh_ms += pol_elapsed_ms(began_us);
  return mesh;
}

static PolFairway *
build_fairway(const Work *work, PolMesh *mesh, gboolean hopeful)
{
  const PolRequest *request = work->request;
  PolMargin margin = {request->settings.margin_m, work->waypoints, request->waypoints->len};
  gint64 began_us = g_get_monotonic_time();
  g_autoptr(PolWaters) waters =
      hopeful ? pol_waters_new_hopeful(mesh, &request->ship) : pol_waters_new(mesh, &request->ship);
  double waters_ms = pol_elapsed_ms(began_us);
  PolFairway *fairway = pol_fairway_new(waters, &margin, POL_ROOT_STEPS);

  work->timings->mesh_ms += waters_ms + fairway->sides_ms;
  return fairway;
}

static PolMesh *
scout_mesh(const Work *work, GError **error)
{
  g_autoptr(PolScout) scout = pol_scout_new(work->request);
  g_autoptr(PolQuadtree) quadtree = pol_quadtree_new();

  for (guint round = 1;; round++) {
    g_autoptr(PolMesh) mesh = build_mesh(work, quadtree, scout, error);
    g_autoptr(PolMesh) part = NULL;
    g_autoptr(PolFairway) hopeful = NULL;

    if (mesh == NULL || round == MAX_ROUNDS)
      return g_steal_pointer(&mesh);
    part = pol_scout_select(scout, mesh);
    hopeful = build_fairway(work, part, TRUE);
    g_debug("Scouting round %u: %u cells, %u pieces of fairway", round, pol_mesh_get_n_cells(mesh),
            pol_tiling_get_size(hopeful->tiling));
    if (!pol_scout_explore(scout, hopeful, work->cancellable))
      return g_steal_pointer(&mesh);
  }
}

PolGroundwork *
pol_groundwork_new(const PolRequest *request, const PolGroundwork *earlier, PolTimings *timings,
                   GCancellable *cancellable, GError **error)
{
  g_autoptr(PolGroundwork) groundwork = g_atomic_rc_box_new0(PolGroundwork);
  g_autofree PolPoint *waypoints = g_new(PolPoint, request->waypoints->len);
  g_autoptr(PolMesh) mesh = NULL;
  gint64 began_us = g_get_monotonic_time();
  Work work;

  groundwork->basis = pol_request_copy(request);
  if (earlier != NULL && pol_request_has_sea(request, earlier->sea))
    groundwork->sea = pol_sea_ref(earlier->sea);
  else
    groundwork->sea = pol_request_new_sea(request);
  timings->mesh_ms += pol_elapsed_ms(began_us);
  for (guint i = 0; i < request->waypoints->len; i++)
    waypoints[i] = pol_mercator_from_position(pol_request_get_position(request, i));
  work = (Work){request, groundwork->sea, waypoints, timings, cancellable};
  mesh = scout_mesh(&work, error);
  if (mesh == NULL || g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  groundwork->fairway = build_fairway(&work, mesh, FALSE);
  return g_steal_pointer(&groundwork);
}

PolGroundwork *
pol_groundwork_ref(PolGroundwork *groundwork)
{
  return g_atomic_rc_box_acquire(groundwork);
}

static void
clear_groundwork(gpointer data)
{
  PolGroundwork *groundwork = data;

  pol_request_free(groundwork->basis);
  pol_sea_unref(groundwork->sea);
  g_clear_pointer(&groundwork->fairway, pol_fairway_unref);
}

void
pol_groundwork_unref(PolGroundwork *groundwork)
{
  g_atomic_rc_box_release_full(groundwork, clear_groundwork);
}

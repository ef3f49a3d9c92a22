/* The slow part of planning: the sea, the mesh and the fairways for one request. Thread-safe and
 * reference-counted, so that later plans can share it. */
#pragma once

#include <gio/gio.h>

#include "route/pol-fairway.h"
#include "voyage/plan/pol-horizon.h"
#include "voyage/plan/pol-mesher.h"

typedef enum {
  POL_FAIRWAY_NEAR, /* only where the scout's routes went: enough for the same waypoints */
  POL_FAIRWAY_WHOLE,
  POL_FAIRWAY_UNDIVIDED, /* with large cells left as they are, for the mesh-optimal route */
  POL_N_FAIRWAYS,
} PolFairwayKind;

typedef struct _PolPlanCache PolPlanCache;

struct _PolPlanCache {
  PolRequest *basis; /* what it was made for */
  PolSeaOptions options;
  GPtrArray *ways; /* of PolWay; none on a given mesh */
  GArray *tapers;  /* of PolPoint: the waypoints, then the ends of the canals */
  PolSea *sea;     /* NULL on a given mesh */
  PolMesher mesher;
  PolMesh *near_mesh; /* NULL if the whole is needed */

  /* These are made when first asked for. */
  PolWaters *whole;
  PolQuadtree *whole_quadtree; /* NULL unless that was grown from the mesher's */
  PolFairway *fairways[POL_N_FAIRWAYS];

  /* For changing conditions. The sea is then their envelope, and the waters are at their best. */
  PolHorizon horizon;
  PolHeldSeas *seas; /* all of those within it */
  PolRateCache *rate_cache;

  /* If it follows a dragged waypoint: the one that was scouted, whose sea and rates it borrows. */
  PolPlanCache *origin;
};

/* Follows the conditions through @horizon, unless that is NULL; then it uses @sea, which may be
 * NULL, if it can. With a horizon there must be just two waypoints, and if that seems too near for
 * a route the result is NULL with no error. Goes on from the work of
 * @forerunner, the same passage at another pace, unless that is NULL. Adds its time to @timings. */
PolPlanCache *pol_plan_cache_new(const PolRequest *request, PolSea *sea, const PolHorizon *horizon,
                                 const PolPlanCache *forerunner, PolTimings *timings,
                                 GCancellable *cancellable, GError **error);

/* With the mesh that @scout asks for, which may be for other places than @request's waypoints. */
PolPlanCache *pol_plan_cache_new_scouted(const PolRequest *request, const PolHorizon *horizon,
                                         PolScout *scout, GCancellable *cancellable,
                                         GError **error);

/* For dragging: @earlier, or one that goes on from its work, if @request differs from its own only
 * in where waypoints are. Otherwise NULL, and with no error. */
PolPlanCache *pol_plan_cache_follow(PolPlanCache *earlier, const PolRequest *request,
                                    PolTimings *timings, GCancellable *cancellable, GError **error);

/* For costing the rhumb lines between @request's waypoints: fine along them, and with no margin. */
PolPlanCache *pol_plan_cache_new_along(const PolRequest *request, PolSea *sea,
                                       const PolHorizon *horizon, PolTimings *timings,
                                       GCancellable *cancellable, GError **error);

PolPlanCache *pol_plan_cache_ref(PolPlanCache *cache);
void pol_plan_cache_unref(PolPlanCache *cache);

/* Whether pol_plan_cache_new() would make one no better. */
gboolean pol_plan_cache_serves(const PolPlanCache *cache, const PolRequest *request);

/* Whether POL_FAIRWAY_NEAR is there, and was made for @request's waypoints and aims. */
gboolean pol_plan_cache_is_near(const PolPlanCache *cache, const PolRequest *request);

/* Of all its region. Making these may take longer than the plan did. */
PolWaters *pol_plan_cache_get_whole(PolPlanCache *cache, PolTimings *timings);

/* What its fairways keep. It points into the plan cache. */
PolMargin pol_plan_cache_get_margin(const PolPlanCache *cache);

/* Adds the time spent on neighbours, if it has to be made, to @timings. */
const PolFairway *pol_plan_cache_get_fairway(PolPlanCache *cache, PolFairwayKind kind,
                                             PolTimings *timings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolPlanCache, pol_plan_cache_unref)

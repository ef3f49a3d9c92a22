/* Makes the meshes of one plan: by scouting, along a given line, or of all its region for the
 * chart. It keeps its quadtrees, so that a waypoint's next place costs only the cells that are new.
 */
#pragma once

#include "mesh/pol-quadtree.h"
#include "voyage/plan/pol-scout.h"
#include "voyage/pol-passage.h"

typedef struct {
  /* These are set by its owner, and borrowed. The rules lack only waypoints, channels and a band.
   */
  const PolRequest *request;
  PolSplitRules rules;
  PolMargin margin;

  PolQuadtree *sketch;
  PolQuadtree *quadtree;
  PolRegion *region;
  PolBand *band;    /* NULL unless it has scouted the sections of a passage */
  GArray *channels; /* these are the scout's, once it has done */
  GArray *channel_sizes_m;
  GArray *focus;
  GArray *trials;    /* of PolTrial: the routes that it ended with; else NULL */
  PolFairway *tried; /* that those are in */
} PolMesher;

void pol_mesher_clear(PolMesher *mesher);

/* Sets @near_mesh to the part that the routes need, or leaves it NULL for all. NULL with no error
 * if the scout gives up. Unless @forerunner is NULL, it goes on from that one's channels; and if
 * their sea is the same envelope, from its cells and its route. */
PolMesh *pol_mesher_scout(PolMesher *mesher, PolScout *scout, const PolMesher *forerunner,
                          PolMesh **near_mesh, PolTimings *timings, GCancellable *cancellable,
                          GError **error);

/* For waypoints that have moved since @earlier scouted; @quadtree is its own, or one grown from
 * that. The band is only guessed, and no channels are added but a strip's. NULL with no error if
 * the sketch shows no route. */
PolMesh *pol_mesher_follow(PolMesher *mesher, const PolMesher *earlier, const PolQuadtree *quadtree,
                           PolTimings *timings, GCancellable *cancellable, GError **error);

/* Fine along the rhumb lines between the waypoints. */
PolMesh *pol_mesher_trace(PolMesher *mesher, PolTimings *timings, GCancellable *cancellable,
                          GError **error);

/* The route that the scout found last between the same places for the same @weights, or NULL. It
 * crosses no coarse cell, so no search of the same mesh can find a better one. */
const PolTrial *pol_mesher_find_trial(const PolMesher *mesher, const PolWeights *weights,
                                      PolPoint start, PolPoint goal);

/* Whether what it has made leaves out some of its region. */
static inline gboolean
pol_mesher_has_band(const PolMesher *mesher)
{
  return mesher->band != NULL && mesher->band->rects != NULL;
}

/* The mesh of all its region, and in @grown the quadtree of that. NULL if it would be too large. */
PolMesh *pol_mesher_complete(const PolMesher *mesher, PolQuadtree **grown);

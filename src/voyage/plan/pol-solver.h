/* Solves sections: the routes from one waypoint to the next. Plans, studies and lessons all come
 * here. The plan cache decides, once, whether that is done in still water or by the clock. */
#pragma once

#include "route/static/pol-smooth.h"
#include "route/static/pol-thin.h"
#include "voyage/plan/pol-berth.h"
#include "voyage/plan/pol-plan-cache.h"

typedef struct {
  PolBerth start;
  PolBerth goal;
  gboolean arrived;       /* if not, a current or the moving ice stopped her short */
  gboolean defeats_rival; /* there is a way, but the rival method found none */
  gboolean doubts_strip;  /* the mesh is only a strip, and that has proved too dear */
  double grid_spacing;    /* on the plane; 0 unless that has a grid */
  guint n_iterations;

  /* What the search found, until the section is finished. */
  GArray *corridor;
  PolTimedRoute *timed;   /* in its place, in changing conditions; NULL if she cannot set out */
  PolTimedRoute *fastest; /* what that started from, unless it is the same */

  GArray *points;       /* of PolPoint, once it is finished */
  GArray *holds;        /* of double: until when she waits at each. NULL in still water */
  GArray *mesh_optimal; /* of PolPoint; NULL if not asked for, or if there is none */
} PolSection;

PolSection *pol_section_new(PolBerth start, PolBerth goal);
void pol_section_free(PolSection *section);

/* Takes the result of a section in @earlier that has the same ends in still water, if any has. */
void pol_section_reuse(PolSection *section, const GPtrArray *earlier);

/* Appends @points (of PolPoint) to @track (of PolPosition), less the first if it joins on. */
void pol_track_append(GArray *track, const GArray *points);

/* Follows the work in still water. Any member may be NULL. */
typedef struct {
  PolIterationFunc smoothed;
  PolThinFunc thinned; /* first with a price of NaN, once the route is polished */
  gpointer data;
  GArray *search_steps; /* of PolSearchStep */
} PolWatcher;

/* A plain value, which borrows everything. Threads may share it. */
typedef struct {
  const struct PolSolverMethods *methods;
  PolProblem problem;
  PolPlanCache *cache;
  const PolRequest *request; /* a timed section is its only one */
  double until;              /* a timed search ends here; at first it is the cache's horizon */
  GCancellable *cancellable;
} PolSolver;

/* For @request's aims and settings, in one of @cache's fairways. */
PolSolver pol_solver_make(PolPlanCache *cache, const PolFairway *fairway, const PolRequest *request,
                          GCancellable *cancellable);

/* The two halves of solving. Each does nothing to a section that is finished. After cancellation
 * the section is of no use. A timed one can be finished only if it arrived. @watcher may be NULL.
 */
void pol_solver_search(const PolSolver *solver, PolSection *section, const PolWatcher *watcher);
void pol_solver_finish(const PolSolver *solver, PolSection *section, const PolWatcher *watcher);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolSection, pol_section_free)

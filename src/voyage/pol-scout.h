/* Finds out what a passage needs of its mesh: how far it must reach, and which shores and ice edges
 * must be split finely. Splitting them all finely would take millions of cells, and splitting them
 * all coarsely would shut straits and leads. So the passage is searched as if coarse cells were
 * open, and those that it then crosses are split, until it crosses none. Most rounds of this look
 * only near the routes of the last full one, and another full one follows only if those prove
 * dearer than they seemed. */
#pragma once

#include <gio/gio.h>

#include "mesh/pol-region.h"
#include "route/pol-forecast.h"
#include "voyage/pol-request.h"

typedef struct {
  const PolRequest *request;
  PolForecast *forecast; /* NULL if nothing changes */
  double until;
  PolRegion region;
  GArray *channels; /* of PolRect: where cells are to be split finely */
  double *reach_m;  /* for each section, the longest route that is sure to fit in the region */
  guint n_rounds;
  gboolean focused; /* only the focus need be looked at */
  GArray *focus;    /* of PolRect: where the last full round's routes went */
  GArray *prices;   /* of double: what they cost */
} PolScout;

/* Borrows @request and @forecast. With one, routes are searched by the clock, up to @until. */
PolScout *pol_scout_new(const PolRequest *request, PolForecast *forecast, double until);
void pol_scout_free(PolScout *scout);

/* Searches @rough, which was made from the scout's region with large cells only, and adds to the
 * region. Returns whether it grew. */
gboolean pol_scout_sketch(PolScout *scout, const PolFairway *rough, GCancellable *cancellable);

/* The part of @mesh, which was made from the scout's region and channels, to be explored next. */
PolMesh *pol_scout_select(const PolScout *scout, PolMesh *mesh);

/* Searches @hopeful, which was made from that part, and adds to the region and the channels.
 * Returns whether another round is needed. */
gboolean pol_scout_explore(PolScout *scout, const PolFairway *hopeful, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolScout, pol_scout_free)

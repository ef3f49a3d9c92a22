/* The slow part of planning: the sea, the mesh and the fairway for one request. Immutable and
 * reference-counted, so that later plans can share it. */
#pragma once

#include <gio/gio.h>

#include "route/pol-fairway.h"
#include "voyage/pol-passage.h"

struct _PolGroundwork {
  PolRequest *basis; /* what it was made for */
  PolSea *sea;
  PolFairway *fairway;
};

/* Reuses the sea of @earlier, which may be NULL, if it can. Adds its time to @timings. */
PolGroundwork *pol_groundwork_new(const PolRequest *request, const PolGroundwork *earlier,
                                  PolTimings *timings, GCancellable *cancellable, GError **error);
PolGroundwork *pol_groundwork_ref(PolGroundwork *groundwork);
void pol_groundwork_unref(PolGroundwork *groundwork);

/* Whether pol_groundwork_new() would make the same again or, if @roughly, one that differs only
 * because waypoints have moved within its mesh. */
gboolean pol_groundwork_serves(const PolGroundwork *groundwork, const PolRequest *request,
                               gboolean roughly);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolGroundwork, pol_groundwork_unref)

/* A request in, a passage out. */
#pragma once

#include <gio/gio.h>

#include "voyage/pol-passage.h"

/* A waypoint in closed water is moved at most this far. */
#define POL_MAX_MOVE_NM 15

typedef enum {
  POL_STAGE_MESH,
  POL_STAGE_SEARCH,
  POL_STAGE_SMOOTH,
} PolStage;

typedef struct {
  PolStage stage;
  guint iteration; /* of smoothing */
  GArray *track;   /* of PolPosition: the whole route so far, or NULL. May be kept by reference */
} PolProgress;

/* Called on the planner's threads, never two at once. */
typedef void (*PolProgressFunc)(const PolProgress *progress, gpointer data);

typedef struct {
  /* An earlier result, whose work is reused where that cannot change the answer. */
  const PolPassage *earlier;
  /* Keep the earlier mesh although waypoints have moved, if it holds them. The route is valid and
   * comes within a frame, but may differ a little from the full plan's. For dragging. */
  gboolean quick;
  /* A plan of the same passage at another pace or for another aim, whose work is gone on from. The
   * answer may then differ a little. */
  const PolPassage *forerunner;
  PolSea *sea; /* used, if it is the request's, instead of being made again; may be NULL */
  PolTimeline *timeline; /* likewise */
  gboolean explains;     /* look for large detours, which may take as long as the plan itself */
  GCancellable *cancellable;
  PolProgressFunc progress;
  gpointer progress_data;
} PolPlanOptions;

/* Plans through at least two waypoints. "No route" is a passage with a refusal; NULL is for a
 * request that is invalid, too large or cancelled. @options may be NULL. */
PolPassage *pol_plan(const PolRequest *request, const PolPlanOptions *options, GError **error);

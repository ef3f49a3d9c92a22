/* Costs a route that was made elsewhere, and finds where it enters closed water. */
#pragma once

#include <gio/gio.h>

#include "voyage/pol-passage.h"

typedef struct {
  PolClosure reason;
  gboolean corner; /* it slips between two closed cells where they meet, and has no length */
  guint leg;       /* from 0 */
  PolPosition from;
  PolPosition to;
  double distance_m;
  char *text; /* names the leg, the place and the reason */
} PolDanger;

typedef struct {
  /* Its track, legs, totals and warnings. Closed water adds to the distance, but has no time or
   * fuel, so with any danger those two are too low. */
  PolPassage *passage;
  GArray *dangers; /* of PolDanger, in the order that they are met */
} PolCheck;

/* The route is @request's waypoints, joined by rhumb lines. The margin is not applied. Along the
 * side of two cells it is sailed in the one that is better for the objective. */
PolCheck *pol_check_route(const PolRequest *request, GCancellable *cancellable, GError **error);
void pol_check_free(PolCheck *check);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolCheck, pol_check_free)

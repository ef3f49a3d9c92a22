/* Costs a route that was made elsewhere, and finds where it enters closed water. */
#pragma once

#include <gio/gio.h>

#include "voyage/pol-passage.h"

typedef struct {
  /* Its track, legs, totals and warnings. Closed water adds to the distance, but has no time or
   * fuel, so with any danger those two are too low. */
  PolPassage *passage;
  GArray *dangers; /* the passage's */
} PolCheck;

/* The route is @request's waypoints, joined by rhumb lines. The margin is not applied. Along the
 * side of two cells it is sailed in the one that is better for the objective. */
PolCheck *pol_check_route(const PolRequest *request, GCancellable *cancellable, GError **error);
void pol_check_free(PolCheck *check);

/* The same as a passage with its dangers and without warnings. Uses @sea, which may be NULL, if it
 * can. */
PolPassage *pol_check_line(const PolRequest *request, PolSea *sea, GCancellable *cancellable,
                           GError **error);

/* A sentence, for its text. */
char *pol_danger_describe(const PolDanger *danger);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolCheck, pol_check_free)

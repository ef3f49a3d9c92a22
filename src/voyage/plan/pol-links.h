/* Searches between many pairs of a request's waypoints, once from each source. */
#pragma once

#include <gio/gio.h>

#include "route/pol-corridor.h"
#include "route/timed/pol-time-price.h"
#include "voyage/plan/pol-berth.h"

/* From one waypoint to another. */
typedef struct {
  guint from;
  guint to;
} PolLink;

/* A copy of @request with only those two. */
PolRequest *pol_link_new_request(PolLink link, const PolRequest *request);

typedef struct {
  PolLink link;
  PolBerth berths[2];
  guint n_connected;    /* as pol_berths_find() gives it for these two alone */
  guint twin;           /* the route that is this one's reverse, and stands for it; else POL_NONE */
  GArray *corridor;     /* NULL if it has a twin, or she cannot set out for the other berth */
  PolTimedRoute *timed; /* the same with its times, if there is a rate cache */
  double price;
  gboolean arrived;
} PolLinkRoute;

/* A GArray of PolLinkRoute, one for each of @links (of PolLink); NULL if cancelled. Where no rate
 * depends on the course, only one of a link and its reverse is searched. With a rate cache she
 * leaves at the request's departure, and must arrive by @until. */
GArray *pol_links_search(const PolProblem *problem, const PolRequest *request, const GArray *links,
                         double until, PolRaceOdds odds, GCancellable *cancellable);

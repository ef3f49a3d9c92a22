/* Searches between many pairs of a request's waypoints, once from each source. */
#pragma once

#include <gio/gio.h>

#include "route/pol-corridor.h"
#include "voyage/pol-berth.h"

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
  guint n_connected; /* as pol_berths_find() gives it for these two alone */
  guint twin;        /* the route that is this one's reverse, and stands for it; else POL_NONE */
  GArray *corridor;  /* NULL if it has a twin, or the berths are not connected */
  gboolean arrived;
} PolLinkRoute;

/* A GArray of PolLinkRoute, one for each of @links (of PolLink); NULL if cancelled. Where no rate
 * depends on the course, a link whose reverse comes earlier is not searched. */
GArray *pol_links_search(const PolProblem *problem, const PolRequest *request, const GArray *links,
                         GCancellable *cancellable);

#include "workspace/pol-approval.h"

#include "geo/pol-rhumb.h"
#include "io/route/pol-route-file.h"
#include "voyage/pol-sailing.h"

#define SAME_PLACE_M 2.0

gboolean
pol_request_is_all_fixed(const PolRequest *request)
{
  for (guint i = 0; i + 1 < request->waypoints->len; i++)
    if (!pol_request_is_fixed(request, i))
      return FALSE;
  return request->waypoints->len > 1;
}

/* Only the user's own waypoints keep a name, by which they are kept when it is optimised again. */
static void
name_waypoint(PolWaypoint *waypoint, const PolPassage *passage)
{
  g_clear_pointer(&waypoint->name, g_free);
  waypoint->ecdis.route_name = NULL;
  for (guint i = 0; i < passage->stops->len && waypoint->name == NULL; i++) {
    const PolStop *stop = pol_passage_get_stop(passage, i);

    if (pol_rhumb_distance_m(stop->position, waypoint->position) > SAME_PLACE_M)
      continue;

    const PolWaypoint *asked = pol_request_get_waypoint(passage->request, i);
    gboolean is_turn = i > 0 && pol_request_is_fixed(passage->request, i - 1);

    waypoint->name = g_strdup(is_turn ? asked->name : stop->name);
    waypoint->ecdis.route_name = asked->ecdis.route_name;
  }
}

void
pol_request_fix(PolRequest *request, PolPassage *passage)
{
  g_autoptr(PolRouteFile) route = pol_route_file_new_from_passage(passage, NULL);

  pol_route_file_apply(route, request);
  for (guint i = 0; i < request->waypoints->len; i++)
    name_waypoint(&g_array_index(request->waypoints, PolWaypoint, i), passage);
  request->settings.economic = FALSE;
}

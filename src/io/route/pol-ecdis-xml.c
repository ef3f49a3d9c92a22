/* The XML routes of single makers: Transas RT3, SevenCs eGlobe, and the .NET data set of Sperry's
 * VisionMaster. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-units.h"
#include "io/route/pol-route-codecs.h"
#include "io/text/pol-table.h"

#define MINUTES_PER_DEG 60

static gboolean
read_rt3_leg(PolWaypoint *from, const xmlNode *node, GError **error)
{
  return pol_route_read_sailing(from, pol_xml_get(node, "LegType"), "0", "1", error) &&
         pol_route_read_sides(from, pol_xml_get(node, "PortXTE"), pol_xml_get(node, "StbXTE"),
                              POL_NM_M, error) &&
         pol_detail_parse(POL_DETAIL_SAFETY_CONTOUR, pol_xml_get(node, "SafetyContour"), from,
                          error) &&
         pol_detail_parse(POL_DETAIL_SAFETY_DEPTH, pol_xml_get(node, "SafetyDepth"), from, error);
}

/* A leg belongs to the waypoint at which it arrives. */
gboolean
pol_rt3_read(const xmlNode *root, GPtrArray *routes, GError **error)
{
  PolRouteFile *route = pol_routes_add(routes, pol_xml_get(root, "RtName"));

  if (pol_xml_child(root, "Calculations") != NULL)
    pol_route_file_note(route, _("The schedule of an RT3 file is not read."));
  for (const xmlNode *node = pol_xml_child(pol_xml_child(root, "WayPoints"), "WayPoint");
       node != NULL; node = pol_xml_next(node, "WayPoint")) {
    PolWaypoint *to = pol_route_file_add_element(route, pol_xml_get(node, "WPName"), node,
                                                 MINUTES_PER_DEG, error);

    if (to == NULL ||
        !pol_detail_parse(POL_DETAIL_TURN_RADIUS, pol_xml_get(node, "TurnRadius"), to, error) ||
        (route->waypoints->len > 1 && !read_rt3_leg(to - 1, node, error)))
      return FALSE;
    if (pol_xml_get_number(node, "LegType") == 1)
      pol_route_file_note(route,
                          _("A great circle in an RT3 file is taken to end at the waypoint that "
                            "carries it. Compare the route with the ECDIS."));
  }
  return TRUE;
}

/* From the element @name within @node, in metres or metres a second. */
static gboolean
read_child(PolDetail detail, const xmlNode *node, const char *name, PolWaypoint *waypoint,
           GError **error)
{
  g_autofree char *text = pol_xml_dup_text(node, name);

  return pol_detail_parse_in(detail, text, 1, waypoint, error);
}

static double
get_child_number(const xmlNode *node, const char *name)
{
  g_autofree char *text = pol_xml_dup_text(node, name);

  return text != NULL ? pol_table_parse_number(text) : NAN;
}

static gboolean
read_eglobe_leg(PolWaypoint *from, const xmlNode *node, const xmlNode *root, GError **error)
{
  const xmlNode *limits = pol_xml_child(
      pol_xml_child(node, "xte") != NULL ? node : pol_xml_child(root, "defaults"), "xte");
  gboolean is_even = pol_xml_child(limits, "both-sided") != NULL;
  g_autofree char *type = pol_xml_dup_text(node, "legType");
  g_autofree char *port = pol_xml_dup_text(limits, is_even ? "both-sided" : "port");
  g_autofree char *starboard = pol_xml_dup_text(limits, "starboard");

  return pol_route_read_sailing(from, type, "rhumbline", "greatcircle", error) &&
         pol_route_read_sides(from, port, starboard, 1, error) &&
         read_child(POL_DETAIL_SAFETY_CONTOUR, pol_xml_child(root, "routecheck"),
                    "routeCheckSafeContour", from, error);
}

/* The last waypoint has limits of its own and the first only the defaults, so a leg is taken to
 * belong to the waypoint at which it arrives. */
gboolean
pol_eglobe_read(const xmlNode *root, GPtrArray *routes, GError **error)
{
  PolRouteFile *route = pol_routes_add(routes, pol_xml_get(root, "name"));

  for (const xmlNode *node = pol_xml_child(pol_xml_child(root, "waypoints"), "waypoint");
       node != NULL; node = pol_xml_next(node, "waypoint")) {
    const xmlNode *place = pol_xml_child(node, "position");
    g_autofree char *name = pol_xml_dup_text(node, "name");
    PolWaypoint *to =
        pol_route_file_add_checked(route, name != NULL ? name : pol_xml_get(node, "name"),
                                   (PolPosition){pol_xml_get_number(place, "latitude"),
                                                 pol_xml_get_number(place, "longitude")},
                                   error);

    if (to == NULL || !read_child(POL_DETAIL_TURN_RADIUS, node, "turningRadius", to, error) ||
        (route->waypoints->len > 1 && !read_eglobe_leg(to - 1, node, root, error)))
      return FALSE;
  }
  pol_route_file_note_unkept(
      route, "plannedSpeed, tidalLevel, timeZone, routeCheckDraft, routeCheckAirDraft");
  pol_route_file_doubt_legs(route);
  return TRUE;
}

static gboolean
read_control_point(PolRouteFile *route, const xmlNode *node, GError **error)
{
  g_autofree char *name = pol_xml_dup_text(node, "Name");
  g_autofree char *type = pol_xml_dup_text(node, "DepartingControlLineType");
  PolWaypoint *from = pol_route_file_add_checked(
      route, name,
      (PolPosition){get_child_number(node, "Latitude") / POL_DEGREE_RAD,
                    get_child_number(node, "Longitude") / POL_DEGREE_RAD},
      error);

  return from != NULL && pol_route_read_sailing(from, type, "RhumbLine", "GreatCircle", error) &&
         read_child(POL_DETAIL_TURN_RADIUS, node, "TurnRadius", from, error) &&
         read_child(POL_DETAIL_SPEED, node, "DepartingTrackSpeed", from, error) &&
         read_child(POL_DETAIL_OFF_TRACK, node, "OffTrackAlarmLimitForDepartingTrack", from, error);
}

static int
compare_points(gconstpointer a, gconstpointer b)
{
  double first = get_child_number(*(const xmlNode *const *)a, "SequenceNumber");
  double second = get_child_number(*(const xmlNode *const *)b, "SequenceNumber");

  return (first > second) - (first < second);
}

static gboolean
read_summarised(const xmlNode *root, const xmlNode *summary, GPtrArray *routes, GError **error)
{
  g_autofree char *name = pol_xml_dup_text(summary, "Name");
  g_autofree char *depart = pol_xml_dup_text(summary, "DepartureTime");
  g_autoptr(GPtrArray) points = g_ptr_array_new();
  gboolean is_alone = pol_xml_next(pol_xml_child(root, "Summaries"), "Summaries") == NULL;
  PolRouteFile *route = pol_routes_add(routes, name);

  for (const xmlNode *node = pol_xml_child(root, "ControlPoints"); node != NULL;
       node = pol_xml_next(node, "ControlPoints")) {
    g_autofree char *owner = pol_xml_dup_text(node, "RouteName");

    if (owner == NULL || is_alone || g_str_equal(owner, route->name))
      g_ptr_array_add(points, (gpointer)node);
  }
  g_ptr_array_sort(points, compare_points);
  for (guint i = 0; i < points->len; i++)
    if (!read_control_point(route, points->pdata[i], error))
      return FALSE;
  pol_route_file_take_departure(route, depart);
  pol_route_file_note_unkept(
      route,
      "TurnSpeed, OffTrackAlarmLimitForTurn, MinDepartingTrackSpeed, MaxDepartingTrackSpeed");
  return pol_routes_check_count(routes->len, error);
}

/* Its angles are in radians, and its rows in any order. */
gboolean
pol_data_set_read(const xmlNode *root, GPtrArray *routes, GError **error)
{
  if (pol_xml_child(root, "Summaries") == NULL)
    return pol_route_refuse_format(error);
  for (const xmlNode *summary = pol_xml_child(root, "Summaries"); summary != NULL;
       summary = pol_xml_next(summary, "Summaries"))
    if (!read_summarised(root, summary, routes, error))
      return FALSE;
  return TRUE;
}

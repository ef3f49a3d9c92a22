/* RTZ (IEC 61174). A leg and its speed belong to the waypoint at which it arrives. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-units.h"
#include "io/route/pol-plan-basis.h"
#include "io/route/pol-route-codecs.h"

/* The schema allows anything under 10. */
#define MAX_OFF_TRACK_NM 9.99
#define MAX_RADIUS_NM 5.0
#define DECIMALS 6

typedef struct {
  GString *xml;
  const PolRouteFile *route;
  gboolean is_first_version;
} Writer;

static void
append_limit(GString *xml, const char *name, const PolWaypoint *from, gboolean starboard)
{
  double limit_m = pol_get_side_limit_m(from->off_track_m, from->ecdis.sides_m, starboard);

  if (from->off_track_m > 0)
    pol_xml_append_number(xml, name, fmin(limit_m / POL_NM_M, MAX_OFF_TRACK_NM), DECIMALS);
}

static void
append_if_set(GString *xml, const char *name, double value)
{
  pol_xml_append_number(xml, name, value > 0 ? value : NAN, DECIMALS);
}

static void
append_leg(GString *xml, const PolWaypoint *from, const char *notes)
{
  g_string_append(xml, "      <leg");
  append_limit(xml, "starboardXTD", from, TRUE);
  append_limit(xml, "portsideXTD", from, FALSE);
  append_if_set(xml, "safetyContour", from->ecdis.safety_contour_m);
  append_if_set(xml, "safetyDepth", from->ecdis.safety_depth_m);
  pol_xml_append_attribute(xml, "geometryType",
                           from->sailing == POL_SAILING_GREAT_CIRCLE ? "Orthodrome" : "Loxodrome");
  pol_xml_append_attribute(xml, "legNote1", notes);
  g_string_append(xml, "/>\n");
}

static void
append_waypoint(const Writer *writer, guint index)
{
  const PolWaypoint *waypoint = pol_route_file_get(writer->route, index);
  g_autofree char *notes = pol_detail_format(POL_DETAIL_NOTES, waypoint);
  g_autofree char *stay = pol_detail_format(POL_DETAIL_STAY, waypoint);
  g_autoptr(GString) more = g_string_new(NULL);
  GString *xml = writer->xml;

  for (PolDetail detail = POL_DETAIL_LATEST; detail < POL_N_OWN_DETAILS; detail++) {
    g_autofree char *text = pol_detail_format(detail, waypoint);

    pol_xml_append_attribute(more, pol_detail_get_key(detail), text);
  }

  /* RTZ has no deadlines, the first waypoint no leg for its notes, and version 1.0 no stay of a day
   * or more. */
  gboolean has_more = more->len > 0 || (index == 0 && notes != NULL) ||
                      (writer->is_first_version && llround(waypoint->stay_s) >= POL_DAY_S);

  g_string_append_printf(xml, "    <waypoint id=\"%u\" revision=\"0\"", index + 1);
  pol_xml_append_attribute(xml, "name", waypoint->name);
  append_if_set(xml, "radius", fmin(waypoint->ecdis.turn_radius_m / POL_NM_M, MAX_RADIUS_NM));
  g_string_append(xml, ">\n      <position");
  pol_route_append_position(xml, waypoint->position);
  g_string_append(xml, "/>\n");
  if (index > 0)
    append_leg(xml, waypoint - 1, notes);
  if (has_more) {
    g_string_append(xml,
                    "      <extensions>\n"
                    "        <extension manufacturer=\"Polynya\" name=\"Waypoint\" version=\"1\"");
    pol_xml_append_attribute(xml, "notes", notes);
    pol_xml_append_attribute(xml, "stay_h", stay);
    g_string_append(xml, more->str);
    g_string_append(xml, "/>\n      </extensions>\n");
  }
  g_string_append(xml, "    </waypoint>\n");
}

static void
append_stay(const Writer *writer, GString *xml, double stay_s)
{
  long seconds = lround(stay_s);

  if (seconds > 0 && (!writer->is_first_version || seconds < POL_DAY_S))
    g_string_append_printf(
        xml, writer->is_first_version ? " stay=\"%02ld:%02ld:%02ld\"" : " stay=\"PT%ldH%ldM%ldS\"",
        seconds / POL_HOUR_S, seconds / 60 % 60, seconds % 60);
}

static void
append_times(const Writer *writer, GString *xml, guint index, gboolean is_calculated)
{
  const PolRouteFile *route = writer->route;
  const PolWaypoint *waypoint = pol_route_file_get(route, index);
  double speed_mps;

  if (index == 0 || is_calculated)
    pol_xml_append_time(xml, "etd", pol_route_file_get_departure(route, index));
  if (index == 0)
    return;
  speed_mps = waypoint[-1].speed_mps;
  if (is_calculated) {
    PolCost cost = g_array_index(route->passage->legs, PolLeg, index - 1).cost;

    pol_xml_append_time(xml, "eta", pol_route_file_get_arrival(route, index));
    speed_mps = cost.time_s > 0 ? cost.distance_m / cost.time_s : 0;
  }
  append_stay(writer, xml, waypoint->stay_s);
  if (speed_mps > 0)
    pol_xml_append_number(xml, "speed", speed_mps / POL_KNOT_MPS, is_calculated ? 2 : DECIMALS);
}

/* Appends nothing if it would be empty. */
static void
append_list(const Writer *writer, GString *xml, gboolean is_calculated)
{
  const char *kind = is_calculated ? "calculated" : "manual";
  g_autoptr(GString) list = g_string_new(NULL);

  for (guint i = 0; i < writer->route->waypoints->len; i++) {
    g_autoptr(GString) times = g_string_new(NULL);

    append_times(writer, times, i, is_calculated);
    if (times->len > 0)
      g_string_append_printf(list, "        <%s waypointId=\"%u\"%s/>\n",
                             writer->is_first_version ? "sheduleElement" : "scheduleElement", i + 1,
                             times->str);
  }
  if (list->len > 0)
    g_string_append_printf(xml, "      <%s>\n%s      </%s>\n", kind, list->str, kind);
}

GString *
pol_rtz_write(const PolRouteFile *route, const char *name, const char *version, GPtrArray *warnings)
{
  GString *xml = g_string_new(POL_XML_DECLARATION);
  g_autoptr(GString) schedule = g_string_new(NULL);
  Writer writer = {xml, route, g_str_equal(version, "1.0")};
  gboolean is_narrowed = FALSE, is_tightened = FALSE;

  g_string_append_printf(xml, "<route xmlns=\"http://www.cirm.org/RTZ/1/%s\" version=\"%s\">\n",
                         version + strlen("1."), version);
  g_string_append(xml, "  <routeInfo");
  pol_xml_append_attribute(xml, "routeName", name);
  pol_xml_append_attribute(xml, "routeStatus", pol_route_file_get_notice(route));
  if (route->passage != NULL)
    pol_xml_append_attribute(xml, "vesselName",
                             pol_request_get_ship(route->passage->request)->name);
  g_string_append(xml, "/>\n  <waypoints>\n");
  for (guint i = 0; i < route->waypoints->len; i++) {
    append_waypoint(&writer, i);
    is_narrowed |= pol_route_file_get(route, i)->off_track_m > MAX_OFF_TRACK_NM * POL_NM_M;
    is_tightened |= pol_route_file_get(route, i)->ecdis.turn_radius_m > MAX_RADIUS_NM * POL_NM_M;
  }
  g_string_append(xml, "  </waypoints>\n");
  append_list(&writer, schedule, FALSE);
  if (route->passage != NULL)
    append_list(&writer, schedule, TRUE);
  if (schedule->len > 0)
    g_string_append_printf(
        xml, "  <schedules>\n    <schedule id=\"1\">\n%s    </schedule>\n  </schedules>\n",
        schedule->str);
  if (is_narrowed)
    g_ptr_array_add(warnings, g_strdup(_("RTZ holds no off-track limit of 10 NM or more. Those "
                                         "are written as 9.99 NM.")));
  if (is_tightened)
    g_ptr_array_add(
        warnings,
        g_strdup(_("RTZ holds no turn radius of more than 5 NM. Those are written as 5 NM.")));
  return g_string_append(xml, "</route>\n");
}

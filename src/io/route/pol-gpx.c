/* GPX 1.0 and 1.1. It has no great circles, so they are traced, and named in an extension. */
#include "io/route/pol-route-codecs.h"

#include <glib/gi18n-lib.h>

static gboolean
read_point(PolRouteFile *route, const xmlNode *node, GError **error)
{
  const xmlNode *details = pol_xml_child(pol_xml_child(node, "extensions"), "passage");
  g_autofree char *name = pol_xml_dup_text(node, "name");
  PolWaypoint *waypoint = pol_route_file_add_element(route, name, node, 1, error);

  if (waypoint == NULL)
    return FALSE;
  waypoint->notes = pol_xml_dup_text(node, pol_xml_child(node, "desc") != NULL ? "desc" : "cmt");
  if (pol_xml_get(details, "traced") != NULL)
    waypoint->sailing = POL_SAILING_OPTIMISED;
  /* A point's own time is often only when it was drawn. */
  pol_route_file_take_departure(route, pol_xml_get(details, "depart"));
  for (PolDetail detail = POL_DETAIL_SAILING; detail < POL_N_DETAILS; detail++)
    if (!pol_detail_parse(detail, pol_xml_get(details, pol_detail_get_key(detail)), waypoint,
                          error))
      return FALSE;
  return TRUE;
}

/* Garmin's devices give the way from a point to the next as further points. */
static gboolean
read_shape(PolRouteFile *route, const xmlNode *node, GError **error)
{
  const xmlNode *shape = pol_xml_child(pol_xml_child(node, "extensions"), "RoutePointExtension");

  for (const xmlNode *point = pol_xml_child(shape, "rpt"); point != NULL;
       point = pol_xml_next(point, "rpt"))
    if (pol_route_file_add_element(route, NULL, point, 1, error) == NULL)
      return FALSE;
  return TRUE;
}

/* OpenCPN plans one speed for the whole route. */
static gboolean
read_plan(PolRouteFile *route, const xmlNode *extensions, GError **error)
{
  g_autofree char *speed = pol_xml_dup_text(extensions, "planned_speed");
  g_autofree char *depart = pol_xml_dup_text(extensions, "planned_departure");

  pol_route_file_take_departure(route, depart);
  for (guint i = 0; i + 1 < route->waypoints->len; i++)
    if (!pol_detail_parse(POL_DETAIL_SPEED, speed, pol_route_file_get(route, i), error))
      return FALSE;
  return TRUE;
}

static gboolean
read_points(GPtrArray *routes, const xmlNode *named, const xmlNode *parent, const char *kind,
            GError **error)
{
  g_autofree char *name = pol_xml_dup_text(named, "name");
  const xmlNode *node = pol_xml_child(parent, kind);
  PolRouteFile *route;

  if (node == NULL)
    return TRUE;
  route = pol_routes_add(routes, name);
  route->is_list = g_str_equal(kind, "wpt");
  for (; node != NULL; node = pol_xml_next(node, kind))
    if (!read_point(route, node, error) || !read_shape(route, node, error))
      return FALSE;
  pol_route_file_untrace(route);
  return read_plan(route, pol_xml_child(parent, "extensions"), error);
}

/* Adds to @wholes the track that the routes from @first on are the parts of. Those with only one
 * point are then of no use alone. */
static gboolean
join_parts(GPtrArray *routes, guint first, const char *name, GPtrArray *wholes, GError **error)
{
  PolRouteFile *whole = pol_routes_add(wholes, name);
  gboolean has_lines = FALSE;

  for (guint i = first; i < routes->len; i++) {
    PolRouteFile *part = routes->pdata[i];

    for (guint k = 0; k < part->waypoints->len; k++) {
      const PolWaypoint *point = pol_route_file_get(part, k);
      PolWaypoint *copy = pol_route_file_add_checked(whole, point->name, point->position, error);

      if (copy == NULL)
        return FALSE;
      copy->notes = g_strdup(point->notes);
    }
    part->is_part = TRUE;
    has_lines |= part->waypoints->len > 1;
  }
  whole->is_joined = has_lines;
  if (has_lines)
    pol_route_file_note(whole,
                        _("The track is in several parts, which are joined by rhumb lines."));
  else
    g_ptr_array_set_size(routes, (int)first);
  return TRUE;
}

static guint
count_points(const GPtrArray *routes, guint first)
{
  guint n = 0;

  for (guint i = first; i < routes->len; i++)
    n += ((const PolRouteFile *)routes->pdata[i])->waypoints->len;
  return n;
}

static gboolean
read_track(const xmlNode *trk, GPtrArray *routes, GPtrArray *wholes, GError **error)
{
  g_autofree char *name = pol_xml_dup_text(trk, "name");
  const xmlNode *part = pol_xml_child(trk, "trkseg");
  guint first = routes->len;

  /* Only the first part is named: a name may be long, and the parts many. */
  for (const xmlNode *named = trk; part != NULL; part = pol_xml_next(part, "trkseg"), named = NULL)
    if (!read_points(routes, named, part, "trkpt", error))
      return FALSE;
  return routes->len - first < 2 || count_points(routes, first) > POL_ROUTE_MAX_WAYPOINTS ||
         join_parts(routes, first, name, wholes, error);
}

/* Tracks that were joined come last, so that their parts keep their numbers. */
gboolean
pol_gpx_read(const xmlNode *root, GPtrArray *routes, GError **error)
{
  g_autoptr(GPtrArray) wholes = g_ptr_array_new_with_free_func((GDestroyNotify)pol_route_file_free);
  guint n_before = routes->len;

  for (const xmlNode *rte = pol_xml_child(root, "rte"); rte != NULL; rte = pol_xml_next(rte, "rte"))
    if (!read_points(routes, rte, rte, "rtept", error))
      return FALSE;
  for (const xmlNode *trk = pol_xml_child(root, "trk"); trk != NULL; trk = pol_xml_next(trk, "trk"))
    if (!read_track(trk, routes, wholes, error))
      return FALSE;
  g_ptr_array_extend_and_steal(routes, g_steal_pointer(&wholes));
  return routes->len > n_before ||
         read_points(routes, pol_xml_child(root, "metadata"), root, "wpt", error);
}

static void
append_waypoint(GString *xml, const PolRouteFile *route, guint index)
{
  const PolWaypoint *waypoint = pol_route_file_get(route, index);
  PolTime time = index == 0 ? route->depart : pol_route_file_get_arrival(route, index);
  g_autofree char *when = time != POL_TIME_NONE ? pol_time_format_iso(time) : NULL;

  pol_xml_append_element(xml, 6, "time", when);
  pol_xml_append_element(xml, 6, "name", waypoint->name);
  pol_xml_append_element(xml, 6, "desc", waypoint->notes);
  g_string_append(xml, "      <extensions><polynya:passage");
  pol_xml_append_attribute(xml, "depart", index == 0 ? when : NULL);
  for (PolDetail detail = POL_DETAIL_SAILING; detail < POL_N_DETAILS; detail++) {
    g_autofree char *text = pol_detail_format(detail, waypoint);

    pol_xml_append_attribute(xml, pol_detail_get_key(detail), text);
  }
  g_string_append(xml, "/></extensions>\n");
}

GString *
pol_gpx_write(const PolRouteFile *route)
{
  g_autofree guint *places = g_new(guint, route->waypoints->len);
  g_autoptr(GArray) line = pol_route_file_trace(route, POL_SAILING_RHUMB, places);
  GString *xml =
      g_string_new(POL_XML_DECLARATION "<gpx xmlns=\"http://www.topografix.com/GPX/1/1\" "
                                       "xmlns:polynya=\"urn:polynya:route:1\" version=\"1.1\" "
                                       "creator=\"Polynya\">\n  <rte>\n");

  pol_xml_append_element(xml, 4, "name", route->name);
  pol_xml_append_element(xml, 4, "desc", pol_route_file_get_notice(route));
  for (guint i = 0, next = 0; i < line->len; i++) {
    g_string_append(xml, "    <rtept");
    pol_route_append_position(xml, g_array_index(line, PolPosition, i));
    g_string_append(xml, ">\n");
    if (places[next] == i)
      append_waypoint(xml, route, next++);
    else
      g_string_append(xml, "      <extensions><polynya:passage traced=\"true\"/></extensions>\n");
    g_string_append(xml, "    </rtept>\n");
  }
  return g_string_append(xml, "  </rte>\n</gpx>\n");
}

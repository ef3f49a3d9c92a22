/* RTZ (IEC 61174). A leg belongs to the waypoint at which it arrives. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"
#include "io/route/pol-route-codecs.h"

#define MAX_NAMED 40

/* The attributes that are read, or that are only worked out from those. */
static const char *const KEPT[] = {"version",
                                   "routeName",
                                   "id",
                                   "revision",
                                   "name",
                                   "radius",
                                   "lat",
                                   "lon",
                                   "starboardXTD",
                                   "portsideXTD",
                                   "safetyContour",
                                   "safetyDepth",
                                   "geometryType",
                                   "legNote1",
                                   "waypointId",
                                   "etd",
                                   "eta",
                                   "stay",
                                   "speed",
                                   "schemaLocation",
                                   NULL};

static const char *
get_inherited(const xmlNode *leg, const xmlNode *usual, const char *name)
{
  return pol_xml_get(pol_xml_get(leg, name) != NULL ? leg : usual, name);
}

static gboolean
read_leg(PolWaypoint *from, const xmlNode *leg, const xmlNode *usual, GError **error)
{
  return pol_route_read_sailing(from, get_inherited(leg, usual, "geometryType"), "Loxodrome",
                                "Orthodrome", error) &&
         pol_route_read_sides(from, get_inherited(leg, usual, "portsideXTD"),
                              get_inherited(leg, usual, "starboardXTD"), POL_NM_M, error) &&
         pol_detail_parse(POL_DETAIL_SAFETY_CONTOUR, get_inherited(leg, usual, "safetyContour"),
                          from, error) &&
         pol_detail_parse(POL_DETAIL_SAFETY_DEPTH, get_inherited(leg, usual, "safetyDepth"), from,
                          error);
}

static gboolean
read_waypoint(PolRouteFile *route, const xmlNode *node, const xmlNode *usual, GError **error)
{
  const xmlNode *leg = pol_xml_child(node, "leg");
  PolWaypoint *to = pol_route_file_add_element(route, pol_xml_get(node, "name"),
                                               pol_xml_child(node, "position"), 1, error);

  if (to == NULL)
    return FALSE;
  to->notes = g_strdup(pol_xml_get(leg, "legNote1"));
  for (const xmlNode *more = pol_xml_child(pol_xml_child(node, "extensions"), "extension");
       more != NULL; more = pol_xml_next(more, "extension")) {
    gboolean is_ours = g_strcmp0(pol_xml_get(more, "manufacturer"), "Polynya") == 0;

    for (PolDetail detail = 0; is_ours && detail < POL_N_OWN_DETAILS; detail++)
      if (!pol_detail_parse(detail, pol_xml_get(more, pol_detail_get_key(detail)), to, error))
        return FALSE;
  }
  to->ecdis.route_name = *route->name != '\0' ? g_intern_string(route->name) : NULL;
  return pol_detail_parse(POL_DETAIL_TURN_RADIUS, get_inherited(node, usual, "radius"), to,
                          error) &&
         (route->waypoints->len == 1 || read_leg(to - 1, leg, pol_xml_child(usual, "leg"), error));
}

/* "P1DT2H30M", or version 1.0's "02:30:00" with perhaps "dd." before it. NaN for anything else. */
static double
parse_stay_s(const char *text)
{
  static const double units_s[] = {POL_DAY_S, POL_HOUR_S, 60, 1};
  g_autoptr(GRegex) regex =
      g_regex_new("^(?|P(?:0+Y)?(?:0+M)?(?:(\\d{1,4})D)?(?:T(?:(\\d{1,5})H)?(?:(\\d{1,7})M)?(?:(["
                  "\\d.]{1,12})S)?)?"
                  "|(?:(\\d{1,3})\\.)?(\\d\\d)[:.](\\d\\d)(?::([\\d.]{1,12}))?Z?)$",
                  0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  double stay_s = 0;

  if (!g_regex_match(regex, text, 0, &match))
    return NAN;
  for (int i = 0; i + 1 < g_match_info_get_match_count(match); i++) {
    g_autofree char *field = g_match_info_fetch(match, i + 1);

    stay_s += g_ascii_strtod(field, NULL) * units_s[i];
  }
  return stay_s;
}

static gboolean
read_schedule_element(PolRouteFile *route, guint index, const xmlNode *node, GError **error)
{
  PolWaypoint *waypoint = pol_route_file_get(route, index);
  const char *stay = pol_xml_get(node, "stay");
  const char *eta = pol_xml_get(node, "eta");
  const char *etd = pol_xml_get(node, "etd");
  PolTime arrive, depart;

  if (index == 0) {
    pol_route_file_take_departure(route, etd);
    return TRUE;
  }
  if (stay != NULL && *stay != '\0')
    waypoint->stay_s = parse_stay_s(stay);
  else if (eta != NULL && etd != NULL && pol_time_parse(eta, &arrive, NULL) &&
           pol_time_parse(etd, &depart, NULL) && depart > arrive)
    waypoint->stay_s = (double)(depart - arrive);
  else if (eta != NULL || etd != NULL)
    pol_route_file_note(route,
                        _("The file’s times of arrival are not kept. They are worked out again "
                          "from the departure, speeds and stays."));
  if (isnan(waypoint->stay_s)) {
    g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE, _("“%s” is not the length of a stay."),
                stay);
    return FALSE;
  }
  return pol_detail_parse(POL_DETAIL_SPEED, pol_xml_get(node, "speed"), waypoint - 1, error);
}

/* What the navigator entered is the plan. What the ECDIS worked out serves if there is no more. */
static gboolean
read_schedule(PolRouteFile *route, const xmlNode *schedule, GHashTable *numbers, GError **error)
{
  const xmlNode *manual = pol_xml_child(schedule, "manual");
  const xmlNode *list = manual != NULL ? manual : pol_xml_child(schedule, "calculated");

  if (pol_xml_next(schedule, "schedule") != NULL)
    pol_route_file_note(route, _("Only the first of the route’s schedules is read."));
  for (const xmlNode *node = list != NULL ? list->children : NULL; node != NULL;
       node = node->next) {
    const char *id = pol_xml_is(node, "scheduleElement") || pol_xml_is(node, "sheduleElement")
                         ? pol_xml_get(node, "waypointId")
                         : NULL;
    guint number = id != NULL ? GPOINTER_TO_UINT(g_hash_table_lookup(numbers, id)) : 0;

    if (number > 0 && !read_schedule_element(route, number - 1, node, error))
      return FALSE;
  }
  return TRUE;
}

static void
add_name(GPtrArray *names, char *name)
{
  if (names->len == MAX_NAMED || g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
    g_free(name);
  else
    g_ptr_array_add(names, name);
}

/* We write a sentence as the status, with the ship's name, and do so again. */
static gboolean
is_our_own(const xmlNode *node)
{
  const char *status = pol_xml_get(node, "routeStatus");

  return g_strcmp0(pol_xml_get(node, "manufacturer"), "Polynya") == 0 ||
         (status != NULL && g_str_has_suffix(status, "."));
}

static void
list_unkept(const xmlNode *node, GPtrArray *names)
{
  const char *maker = pol_xml_get(node, "manufacturer");

  if (pol_xml_is(node, "extension") && !is_our_own(node))
    add_name(names, g_strdup_printf("extension (%.40s)", maker != NULL ? maker : "?"));
  for (const xmlAttr *each = node->properties;
       each != NULL && !is_our_own(node) && !pol_xml_is(node, "extension"); each = each->next) {
    const char *name = (const char *)each->name, *value = pol_xml_get(node, name);

    if (!g_strv_contains(KEPT, name) && value != NULL && value[strspn(value, "0.")] != '\0')
      add_name(names, g_strdup(name));
  }
}

static void
note_unkept(PolRouteFile *route, const xmlNode *root)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  g_autoptr(GPtrArray) nodes = g_ptr_array_new();
  g_autofree char *list = NULL;

  g_ptr_array_add(nodes, (gpointer)root);
  for (guint i = 0; i < nodes->len; i++) {
    const xmlNode *node = nodes->pdata[i];

    list_unkept(node, names);
    for (xmlNode *child = node->children; child != NULL && !pol_xml_is(node, "extension");
         child = child->next)
      if (child->type == XML_ELEMENT_NODE)
        g_ptr_array_add(nodes, child);
  }
  list = g_strjoinv(", ", (char **)names->pdata);
  if (names->len > 0)
    pol_route_file_note_unkept(route, list);
}

gboolean
pol_rtz_read(const xmlNode *root, GPtrArray *routes, GError **error)
{
  const xmlNode *list = pol_xml_child(root, "waypoints");
  const xmlNode *usual = pol_xml_child(list, "defaultWaypoint");
  PolRouteFile *route =
      pol_routes_add(routes, pol_xml_get(pol_xml_child(root, "routeInfo"), "routeName"));
  g_autoptr(GHashTable) numbers = g_hash_table_new(g_str_hash, g_str_equal);

  if (list == NULL && pol_xml_child(root, "routeInfo") == NULL)
    return pol_route_refuse_format(error);
  note_unkept(route, root);
  for (const xmlNode *node = pol_xml_child(list, "waypoint"); node != NULL;
       node = pol_xml_next(node, "waypoint")) {
    const char *id = pol_xml_get(node, "id");

    if (!read_waypoint(route, node, usual, error))
      return FALSE;
    if (id != NULL)
      g_hash_table_insert(numbers, (gpointer)id, GUINT_TO_POINTER(route->waypoints->len));
  }
  return read_schedule(route, pol_xml_child(pol_xml_child(root, "schedules"), "schedule"), numbers,
                       error);
}

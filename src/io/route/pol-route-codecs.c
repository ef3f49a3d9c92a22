#include "io/route/pol-route-codecs.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-geodesic.h"
#include "geo/pol-rhumb.h"

#define SAME_PLACE_M 1.0
#define MAX_ROUTES 1000

PolRouteFile *
pol_routes_add(GPtrArray *routes, const char *name)
{
  PolRouteFile *route = pol_route_file_new(name);

  g_ptr_array_add(routes, route);
  return route;
}

PolWaypoint *
pol_route_file_add_checked(PolRouteFile *route, const char *name, PolPosition position,
                           GError **error)
{
  if (route->waypoints->len >= POL_ROUTE_MAX_WAYPOINTS) {
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE, _("A route may have at most %d points."),
                POL_ROUTE_MAX_WAYPOINTS);
    return NULL;
  }
  if (!(fabs(position.lat_deg) <= 90 && fabs(position.lon_deg) <= 360)) {
    g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
                _("The latitude or longitude of point %u is missing or out of range."),
                route->waypoints->len + 1);
    return NULL;
  }
  return pol_route_file_add(route, name, position);
}

PolWaypoint *
pol_route_file_add_element(PolRouteFile *route, const char *name, const xmlNode *node,
                           double per_deg, GError **error)
{
  PolPosition position = {pol_xml_get_number(node, "lat") / per_deg,
                          pol_xml_get_number(node, "lon") / per_deg};

  return pol_route_file_add_checked(route, name, position, error);
}

/* A line that was cut at 180° has lost a waypoint that lay there without a turn. */
static gboolean
is_lost_at_cut(PolPosition mark, PolPosition from, PolPosition to)
{
  return mark.lon_deg == -180 && fabs(from.lon_deg - to.lon_deg) > 180 &&
         pol_rhumb_distance_m(from, mark) + pol_rhumb_distance_m(mark, to) <
             pol_rhumb_distance_m(from, to) + 1e-3;
}

void
pol_route_file_take_marks(PolRouteFile *line, const PolRouteFile *marks)
{
  guint next = 0;

  for (guint i = 0; i < line->waypoints->len; i++) {
    PolWaypoint *point = pol_route_file_get(line, i);
    PolWaypoint mark;

    point->sailing = POL_SAILING_OPTIMISED;
    if (next == marks->waypoints->len)
      continue;
    mark = *pol_route_file_get(marks, next);
    if (pol_geodesic_distance_m(mark.position, point->position) < SAME_PLACE_M) {
      mark.position = point->position;
      g_array_remove_index(line->waypoints, i);
    } else if (i == 0 || !is_lost_at_cut(mark.position, point[-1].position, point->position)) {
      continue;
    }
    mark.name = g_strdup(mark.name);
    mark.notes = g_strdup(mark.notes);
    if (mark.sailing == POL_SAILING_OPTIMISED)
      mark.sailing = POL_SAILING_RHUMB;
    g_array_insert_val(line->waypoints, i, mark);
    next++;
  }
  pol_route_file_untrace(line);
  if (next < marks->waypoints->len)
    pol_route_file_note(line, _("Some of the file’s points do not follow the line. Their names and "
                                "details are left out."));
}

void
pol_route_file_take_departure(PolRouteFile *route, const char *text)
{
  if (text != NULL && *text != '\0' && !pol_time_parse(text, &route->depart, NULL))
    pol_route_file_note(route,
                        _("The departure is not written as 2026-01-05T06:00Z, and is left out."));
}

const char *
pol_route_file_get_notice(const PolRouteFile *route)
{
  if (route->passage == NULL)
    return NULL;
  if (pol_passage_has_warning(route->passage, POL_WARNING_SYNTHETIC))
    return _("Planned on synthetic data. Not for navigation.");
  if (route->passage->dangers->len > 0)
    return _("This route enters closed water. Not for navigation.");
  return _("This is a planning aid and no substitute for official charts.");
}

char *
pol_route_format_lon(double lon_deg)
{
  double steps = pow(10, POL_ROUTE_POSITION_DECIMALS);

  return pol_decimal_format(pol_wrap_lon(round(lon_deg * steps) / steps),
                            POL_ROUTE_POSITION_DECIMALS);
}

void
pol_route_append_position(GString *xml, PolPosition position)
{
  g_autofree char *lon = pol_route_format_lon(position.lon_deg);

  pol_xml_append_number(xml, "lat", position.lat_deg, POL_ROUTE_POSITION_DECIMALS);
  pol_xml_append_attribute(xml, "lon", lon);
}

gboolean
pol_routes_check_count(guint n_routes, GError **error)
{
  if (n_routes > MAX_ROUTES)
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE, _("A file may have at most %d routes."),
                MAX_ROUTES);
  return n_routes <= MAX_ROUTES;
}

void
pol_route_file_note_order(PolRouteFile *route)
{
  route->is_guess = TRUE;
  pol_route_file_note(route, _("Nothing says which number is the latitude. It is taken to be the "
                               "first, with north and east positive."));
}

gboolean
pol_route_read_sides(PolWaypoint *from, const char *port, const char *starboard, double unit_m,
                     GError **error)
{
  double *sides_m = from->ecdis.sides_m;

  port = port != NULL && *port != '\0' ? port : starboard;
  starboard = starboard != NULL && *starboard != '\0' ? starboard : port;
  if (!pol_detail_parse_in(POL_DETAIL_PORT, port, unit_m, from, error) ||
      !pol_detail_parse_in(POL_DETAIL_STARBOARD, starboard, unit_m, from, error))
    return FALSE;
  from->off_track_m = fmax(sides_m[0], sides_m[1]);
  if (sides_m[0] == sides_m[1])
    sides_m[0] = sides_m[1] = 0;
  return TRUE;
}

gboolean
pol_route_read_sailing(PolWaypoint *from, const char *text, const char *rhumb,
                       const char *great_circle, GError **error)
{
  if (text == NULL || *text == '\0' || g_ascii_strcasecmp(text, rhumb) == 0)
    return TRUE;
  from->sailing = POL_SAILING_GREAT_CIRCLE;
  if (g_ascii_strcasecmp(text, great_circle) == 0)
    return TRUE;
  g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
              _("A leg of the type “%s” is neither a rhumb line nor a great circle."), text);
  return FALSE;
}

void
pol_route_file_note_unkept(PolRouteFile *route, const char *names)
{
  g_autofree char *note = g_strdup_printf(_("These parts of the file are not kept: %s."), names);

  pol_route_file_note(route, note);
}

void
pol_route_file_doubt_legs(PolRouteFile *route)
{
  for (guint i = 1; i + 1 < route->waypoints->len; i++) {
    const PolWaypoint *leg = pol_route_file_get(route, i);

    if (leg->sailing != leg[-1].sailing || leg->speed_mps != leg[-1].speed_mps ||
        leg->off_track_m != leg[-1].off_track_m)
      pol_route_file_note(route, _("This format is not published, and its legs differ. Compare "
                                   "their sailings, speeds and limits with the ECDIS."));
  }
}

gboolean
pol_route_refuse_format(GError **error)
{
  g_set_error_literal(
      error, POL_ERROR, POL_ERROR_UNREADABLE,
      _("It is in a format that is not read. Export the route as RTZ, GPX or CSV, or "
        "save the spreadsheet as .xlsx or .ods."));
  return FALSE;
}

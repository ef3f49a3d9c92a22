#include "io/route/pol-route-file.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-geodesic.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"
#include "route/timed/pol-rate-cache.h"
#include "voyage/report/pol-budget.h"

/* A traced line stays this near to the route. */
#define TRACE_M (0.25 * POL_NM_M)
#define MAX_STEPS 1024

/* Other programs round what they save. */
#define ON_LEG_M 2.0

PolRouteFile *
pol_route_file_new(const char *name)
{
  PolRouteFile *route = g_new0(PolRouteFile, 1);

  route->name = g_strdup(name != NULL ? name : "");
  route->depart = POL_TIME_NONE;
  route->waypoints = g_array_new(FALSE, TRUE, sizeof(PolWaypoint));
  route->notes = g_ptr_array_new_with_free_func(g_free);
  g_array_set_clear_func(route->waypoints, (GDestroyNotify)pol_waypoint_clear);
  return route;
}

void
pol_route_file_free(PolRouteFile *route)
{
  g_free(route->name);
  g_array_unref(route->waypoints);
  g_ptr_array_unref(route->notes);
  g_clear_pointer(&route->passage, pol_passage_unref);
  g_free(route);
}

PolWaypoint *
pol_route_file_add(PolRouteFile *route, const char *name, PolPosition position)
{
  PolWaypoint waypoint = {g_strdup(name), position, .sailing = POL_SAILING_RHUMB};

  if (fabs(position.lon_deg) >= 180)
    waypoint.position.lon_deg = pol_wrap_lon(position.lon_deg);
  g_array_append_val(route->waypoints, waypoint);
  return pol_route_file_get(route, route->waypoints->len - 1);
}

void
pol_route_file_note(PolRouteFile *route, const char *sentence)
{
  if (!g_ptr_array_find_with_equal_func(route->notes, sentence, g_str_equal, NULL))
    g_ptr_array_add(route->notes, g_strdup(sentence));
}

static void
append_text(char **text, const char *more)
{
  g_autofree char *before = *text;

  *text = before != NULL && more != NULL ? g_strconcat(before, ", ", more, NULL)
                                         : g_strdup(before != NULL ? before : more);
}

void
pol_route_file_add_wait(PolRouteFile *route, guint index, double wait_s)
{
  PolWaypoint *waypoint = pol_route_file_get(route, index);
  g_autofree char *length = pol_duration_format(wait_s);
  g_autofree char *note = g_strdup_printf(_("Wait %s here for better conditions"), length);

  if (wait_s <= 0)
    return;
  /* Rounded up, so that she does not come before it opens. */
  if (index > 0)
    waypoint->stay_s += ceil(wait_s);
  else if (route->depart != POL_TIME_NONE)
    route->depart += llround(ceil(wait_s));
  append_text(&waypoint->notes, note);
}

/* A wait for the earliest time becomes part of the stay, which then burns what both did. */
static void
add_visit(PolWaypoint *waypoint, const PolWaypoint *asked, const PolVisit *visit, double *stay_kg)
{
  waypoint->stay_s += asked->stay_s + ceil(visit->start_s - visit->arrive_s - POL_MOMENT_S);
  waypoint->refuels |= asked->refuels;
  *stay_kg += visit->stay_kg;
  if ((asked->stay_kgps > 0 || waypoint->stay_kgps > 0) && waypoint->stay_s > 0)
    waypoint->stay_kgps = *stay_kg / waypoint->stay_s;
}

PolRouteFile *
pol_route_file_new_from_passage(PolPassage *passage, const char *name)
{
  const PolStop *stops = &g_array_index(passage->stops, PolStop, 0);
  const PolWaypoint *asked = &g_array_index(passage->request->waypoints, PolWaypoint, 0);
  g_autofree char *ends = pol_passage_dup_title(passage);
  g_autoptr(GArray) visits = pol_passage_list_visits(passage);
  PolRouteFile *route = pol_route_file_new(name != NULL ? name : ends);

  route->passage = pol_passage_ref(passage);
  route->depart = passage->depart;
  route->objective = passage->request->settings.objective;
  for (guint i = 0, stop = 0; i < passage->track->len; i++) {
    PolWaypoint *waypoint =
        pol_route_file_add(route, NULL, g_array_index(passage->track, PolPosition, i));
    double stay_kg = 0;

    for (; stop < passage->stops->len && stops[stop].turn == i; stop++) {
      append_text(&waypoint->name, stops[stop].name);
      append_text(&waypoint->notes, asked[stop].notes);
      waypoint->ecdis = asked[stop].ecdis;
      if (stop > 0 && stop + 1 < passage->stops->len)
        add_visit(waypoint, &asked[stop], &g_array_index(visits, PolVisit, stop), &stay_kg);
    }
    if (waypoint->name == NULL)
      waypoint->name = g_strdup_printf(_("WP%03u"), i + 1);
    if (i < passage->legs->len) {
      const PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);

      pol_waypoint_copy_section(waypoint, &asked[leg->section]);
      waypoint->speed_mps = leg->eased_mps > 0 ? leg->eased_mps : waypoint->speed_mps;
      waypoint->off_track_m = leg->off_track_m;
      pol_route_file_add_wait(route, i, leg->wait_s);
    }
  }
  if (name == NULL && pol_route_file_get_kept_name(route) != NULL) {
    g_free(route->name);
    route->name = g_strdup(pol_route_file_get_kept_name(route));
  }
  return route;
}

const char *
pol_route_file_get_kept_name(const PolRouteFile *route)
{
  guint n = route->waypoints->len;
  const char *name = n > 0 ? pol_route_file_get(route, 0)->ecdis.route_name : NULL;

  return name != NULL && pol_route_file_get(route, n - 1)->ecdis.route_name == name ? name : NULL;
}

guint
pol_routes_find_default(const GPtrArray *routes)
{
  guint found = POL_NONE;

  for (guint i = 0; i < routes->len; i++) {
    if (((const PolRouteFile *)routes->pdata[i])->is_part)
      continue;
    if (found != POL_NONE)
      return POL_NONE;
    found = i;
  }
  return found;
}

void
pol_route_file_apply(const PolRouteFile *route, PolRequest *request)
{
  g_array_set_size(request->waypoints, 0);
  for (guint i = 0; i < route->waypoints->len; i++)
    pol_request_insert_copy(request, i, pol_route_file_get(route, i));
  if (route->depart != POL_TIME_NONE)
    request->settings.depart = route->depart;
}

PolTime
pol_route_file_get_arrival(const PolRouteFile *route, guint index)
{
  const PolLeg *leg;

  if (route->passage == NULL || index == 0)
    return POL_TIME_NONE;
  leg = &g_array_index(route->passage->legs, PolLeg, index - 1);
  return route->passage->depart + llround(leg->start_s + leg->cost.time_s);
}

PolTime
pol_route_file_get_departure(const PolRouteFile *route, guint index)
{
  if (index == 0)
    return route->depart;
  if (route->passage == NULL || index >= route->passage->legs->len)
    return POL_TIME_NONE;
  return route->passage->depart +
         llround(g_array_index(route->passage->legs, PolLeg, index).start_s);
}

static PolPosition
interpolate(const PolWaypoint *from, PolPosition to, double fraction)
{
  return from->sailing == POL_SAILING_GREAT_CIRCLE
             ? pol_geodesic_interpolate(from->position, to, fraction)
             : pol_rhumb_interpolate(from->position, to, fraction);
}

/* Each step is halved until the two kinds of line agree on it, and then allowed to grow again. */
static void
trace_leg(GArray *line, const PolWaypoint *from, PolPosition to)
{
  PolPosition start = from->position;
  guint done = 0;
  guint step = MAX_STEPS;

  while (done < MAX_STEPS) {
    PolPosition end = interpolate(from, to, (double)(done + step) / MAX_STEPS);
    double gap_m = pol_geodesic_distance_m(pol_geodesic_interpolate(start, end, 0.5),
                                           pol_rhumb_interpolate(start, end, 0.5));

    /* Across the equator the two meet in the middle, however far they part elsewhere. */
    if (step > 1 && (gap_m > TRACE_M || (start.lat_deg * end.lat_deg < 0 &&
                                         pol_geodesic_distance_m(start, end) > 500 * POL_NM_M))) {
      step /= 2;
      continue;
    }
    done += step;
    step = done & -done;
    start = end;
    if (done < MAX_STEPS)
      g_array_append_val(line, end);
  }
}

GArray *
pol_route_file_trace(const PolRouteFile *route, PolSailing drawn_as, guint *places)
{
  GArray *line = g_array_new(FALSE, FALSE, sizeof(PolPosition));

  for (guint i = 0; i < route->waypoints->len; i++) {
    const PolWaypoint *waypoint = pol_route_file_get(route, i);

    if (places != NULL)
      places[i] = line->len;
    g_array_append_val(line, waypoint->position);
    if (i + 1 < route->waypoints->len && waypoint->sailing != drawn_as)
      trace_leg(line, waypoint, waypoint[1].position);
  }
  return line;
}

static gboolean
lie_on_leg(const PolWaypoint *from, const PolWaypoint *to)
{
  double (*measure_m)(PolPosition, PolPosition) =
      from->sailing == POL_SAILING_GREAT_CIRCLE ? pol_geodesic_distance_m : pol_rhumb_distance_m;
  double length_m = fmax(measure_m(from->position, to->position), ON_LEG_M);

  for (const PolWaypoint *point = from + 1; point < to; point++) {
    double fraction = fmin(measure_m(from->position, point->position) / length_m, 1);

    if (!(pol_geodesic_distance_m(interpolate(from, to->position, fraction), point->position) <
          ON_LEG_M))
      return FALSE;
  }
  return TRUE;
}

void
pol_route_file_untrace(PolRouteFile *route)
{
  for (guint i = 0, end; i < route->waypoints->len; i = end) {
    PolWaypoint *from = pol_route_file_get(route, i);

    end = i + 1;
    while (end < route->waypoints->len && from[end - i].sailing == POL_SAILING_OPTIMISED)
      end++;
    if (from->sailing != POL_SAILING_OPTIMISED &&
        (end == i + 1 || (end < route->waypoints->len && lie_on_leg(from, from + (end - i))))) {
      g_array_remove_range(route->waypoints, i + 1, end - i - 1);
      end = i + 1;
      continue;
    }
    for (guint j = 0; j < end - i; j++) {
      from[j].sailing = POL_SAILING_RHUMB;
      if (j > 0)
        pol_waypoint_copy_section(&from[j], from);
    }
  }
}

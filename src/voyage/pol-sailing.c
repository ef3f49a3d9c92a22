#include "voyage/pol-sailing.h"

#include "geo/pol-geodesic.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"

/* A great circle is sailed as rhumb lines that stay this near to it. */
#define GREAT_CIRCLE_M (0.25 * POL_NM_M)
#define MAX_HALVINGS 12

/* With the cells of shore that stand out from the coast, this leaves a channel open down to about
 * 150 m on either side. */
#define NARROWS_MARGIN_M 90.0

gboolean
pol_request_is_fixed(const PolRequest *request, guint section)
{
  return pol_request_get_waypoint(request, section)->sailing != POL_SAILING_OPTIMISED;
}

double
pol_request_get_speed_mps(const PolRequest *request, guint section)
{
  double speed_mps = pol_request_get_waypoint(request, section)->speed_mps;

  return speed_mps > 0 ? speed_mps : request->ship.speed_mps;
}

double
pol_request_get_margin_m(const PolRequest *request, guint section)
{
  return fmax(pol_request_get_waypoint(request, section)->off_track_m, request->settings.margin_m);
}

double
pol_request_get_land_margin_m(const PolRequest *request, guint section)
{
  const PolSettings *settings = &request->settings;

  /* A given mesh has no shore to split, and no tolls. */
  return fmax(pol_request_get_waypoint(request, section)->off_track_m,
              settings->narrows && request->mesh == NULL
                  ? fmin(settings->margin_m, NARROWS_MARGIN_M)
                  : settings->margin_m);
}

double
pol_request_get_off_track_m(const PolRequest *request, guint section)
{
  double off_track_m = pol_request_get_waypoint(request, section)->off_track_m;

  return off_track_m > 0 ? off_track_m : request->settings.margin_m;
}

gboolean
pol_request_is_uniform(const PolRequest *request)
{
  for (guint i = 0; i + 1 < request->waypoints->len; i++)
    if (pol_request_is_fixed(request, i) ||
        pol_request_get_speed_mps(request, i) != request->ship.speed_mps ||
        pol_request_get_margin_m(request, i) != request->settings.margin_m ||
        pol_request_get_land_margin_m(request, i) != pol_request_get_land_margin_m(request, 0))
      return FALSE;
  return TRUE;
}

/* Whether the off-track limits are the margin, but less in some sections, as in narrow water. */
static gboolean
has_fitted_limits(const PolRequest *request)
{
  double least_m = INFINITY, most_m = 0;

  for (guint i = 0; i + 1 < request->waypoints->len; i++) {
    least_m = fmin(least_m, pol_request_get_waypoint(request, i)->off_track_m);
    most_m = fmax(most_m, pol_request_get_waypoint(request, i)->off_track_m);
  }
  return request->settings.narrows && least_m < most_m &&
         fabs(most_m - request->settings.margin_m) < 1;
}

/* Among nameless turning points, one that the user has named is there for its own sake. */
static gboolean
is_call(const PolWaypoint *waypoint)
{
  return waypoint->name != NULL && *waypoint->name != '\0' && waypoint->ecdis.route_name == NULL;
}

PolRequest *
pol_request_new_optimised(const PolRequest *request)
{
  PolRequest *optimised = pol_request_copy(request);
  GArray *kept = optimised->waypoints;
  gboolean has_turns = FALSE;

  for (guint i = 1; i + 1 < kept->len; i++)
    has_turns |= !is_call(pol_request_get_waypoint(request, i));
  g_array_set_size(kept, 0);
  for (guint i = 0; i < request->waypoints->len; i++) {
    PolWaypoint waypoint = *pol_request_get_waypoint(request, i);

    waypoint.sailing = POL_SAILING_OPTIMISED;
    if (i == 0 || i + 1 == request->waypoints->len || pol_waypoint_has_stay(&waypoint) ||
        waypoint.refuels || waypoint.latest != 0 || (has_turns && is_call(&waypoint)) ||
        pol_request_get_speed_mps(request, i) != pol_request_get_speed_mps(request, i - 1))
      pol_request_insert_copy(optimised, kept->len, &waypoint);
    else if (pol_request_get_off_track_m(request, i) >
             pol_request_get_off_track_m(optimised, kept->len - 1))
      g_array_index(kept, PolWaypoint, kept->len - 1).off_track_m = waypoint.off_track_m;
  }
  /* Limits that were narrowed to fit one route would shut the same narrows to another. */
  for (guint i = 0; has_fitted_limits(request) && i < kept->len; i++)
    g_array_index(kept, PolWaypoint, i).off_track_m = 0;
  return optimised;
}

void
pol_request_add_great_circle(PolRequest *request, PolPosition from, PolPosition to)
{
  const guint all = 1 << MAX_HALVINGS;

  for (guint done = 0, step; done < all; done += step) {
    PolPosition start = pol_geodesic_interpolate(from, to, (double)done / all);
    PolPosition end;

    for (step = done > 0 ? done & -done : all;; step /= 2) {
      end = pol_geodesic_interpolate(from, to, (double)(done + step) / all);
      if (step == 1 ||
          pol_geodesic_distance_m(pol_rhumb_interpolate(start, end, 0.5),
                                  pol_geodesic_interpolate(start, end, 0.5)) <= GREAT_CIRCLE_M)
        break;
    }
    if (done + step < all)
      pol_request_add_waypoint(request, NULL, end);
  }
}

#include "nmea/pol-cross-track.h"

#include <glib/gi18n-lib.h>

#include "geo/pol-geodesic.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"

/* Near a pole a rhumb line curls, and may come close to the ship more than once. */
#define N_SAMPLES 8
#define FOOT_TOLERANCE_M 0.01

/* The leg that she was on, and the next, are kept unless another is this much nearer. */
#define LOYALTY_M 100

/* A leg doubles back on another if it runs this far round from it, and about this near. */
#define DOUBLING_DEG 135
#define DOUBLING_M (2 * POL_NM_M)

/* Any slower, and her course over the ground is only drift. */
#define STEERAGE_MPS (1 * POL_KNOT_MPS)

/* Nearer than this to the first waypoint, she is at it. */
#define BERTH_M (0.5 * POL_NM_M)

static double
measure_m(const PolLeg *leg, double fraction, PolPosition ship)
{
  return pol_geodesic_distance_m(pol_rhumb_interpolate(leg->from, leg->to, fraction), ship);
}

/* Searched for on the ellipsoid, since no one plane is true both at a pole and along a long leg. */
static double
find_foot(const PolLeg *leg, PolPosition ship)
{
  double length_m = pol_rhumb_distance_m(leg->from, leg->to);
  double best = 0, least_m = INFINITY;

  for (int i = 0; i <= N_SAMPLES; i++) {
    double distance_m = measure_m(leg, (double)i / N_SAMPLES, ship);

    if (distance_m < least_m) {
      least_m = distance_m;
      best = (double)i / N_SAMPLES;
    }
  }
  for (int halvings = 1; ldexp(length_m / N_SAMPLES, -halvings) > FOOT_TOLERANCE_M; halvings++) {
    double step = ldexp(1.0 / N_SAMPLES, -halvings);
    double tries[] = {MAX(best - step, 0), MIN(best + step, 1)};

    for (gsize i = 0; i < G_N_ELEMENTS(tries); i++) {
      double distance_m = measure_m(leg, tries[i], ship);

      if (distance_m < least_m) {
        least_m = distance_m;
        best = tries[i];
      }
    }
  }
  return best;
}

static PolCrossTrack
compare_with_leg(const GArray *legs, guint index, PolPosition ship)
{
  const PolLeg *leg = &g_array_index(legs, PolLeg, index);
  double fraction = find_foot(leg, ship);
  PolPosition foot = pol_rhumb_interpolate(leg->from, leg->to, fraction);
  double distance_m = pol_geodesic_distance_m(foot, ship);
  PolPosition starboard = pol_geodesic_travel(foot, leg->course_deg + 90, 1);
  PolPosition port = pol_geodesic_travel(foot, leg->course_deg - 90, 1);
  gboolean is_starboard =
      pol_geodesic_distance_m(starboard, ship) < pol_geodesic_distance_m(port, ship);

  return (PolCrossTrack){
      .leg = index,
      .fraction = fraction,
      .distance_m = distance_m,
      .is_starboard = is_starboard,
      .is_off_track =
          leg->off_track_m > 0 &&
          distance_m > pol_get_side_limit_m(leg->off_track_m, leg->sides_m, is_starboard),
  };
}

static double
angle_between_deg(double a_deg, double b_deg)
{
  return fabs(remainder(a_deg - b_deg, 360));
}

/* The nearest leg within @reach_m; of those that double back on @opposite, unless that is NULL. */
static gboolean
find_nearest(const GArray *legs, PolPosition ship, guint last_leg, const PolLeg *opposite,
             double reach_m, PolCrossTrack *found)
{
  double least_m = reach_m;

  for (guint i = 0; i < legs->len; i++) {
    const PolLeg *leg = &g_array_index(legs, PolLeg, i);
    double length_m = pol_rhumb_distance_m(leg->from, leg->to);
    gboolean is_stranger = last_leg != POL_NONE && i != last_leg && i != last_leg + 1;

    if (length_m <= 0 || pol_geodesic_distance_m(leg->from, ship) - length_m > least_m ||
        (opposite != NULL &&
         angle_between_deg(leg->course_deg, opposite->course_deg) < DOUBLING_DEG))
      continue;

    PolCrossTrack place = compare_with_leg(legs, i, ship);
    double score_m = place.distance_m + (is_stranger ? LOYALTY_M : 0);

    /* Of equals the earlier wins, so that no waypoint is taken as passed by a rounding. */
    if (score_m < least_m - 10 * FOOT_TOLERANCE_M) {
      least_m = score_m;
      *found = place;
    }
  }
  return least_m < reach_m;
}

/* The heading comes first, because a ship that backs to ram the ice has not turned for home. */
static double
get_direction_deg(const PolFix *fix)
{
  if (!isnan(fix->heading_deg))
    return fix->heading_deg;
  return fix->speed_mps >= STEERAGE_MPS ? fix->course_deg : NAN;
}

gboolean
pol_cross_track_find(const GArray *legs, const PolFix *fix, guint last_leg, PolCrossTrack *found)
{
  if (!find_nearest(legs, fix->position, last_leg, NULL, INFINITY, found))
    return FALSE;

  const PolLeg *nearest = &g_array_index(legs, PolLeg, found->leg);

  if (angle_between_deg(get_direction_deg(fix), nearest->course_deg) > 90)
    find_nearest(legs, fix->position, last_leg, nearest,
                 found->distance_m + MAX(DOUBLING_M, 2 * nearest->off_track_m), found);
  return TRUE;
}

PolRequest *
pol_cross_track_replan(const PolCrossTrack *place, const GArray *legs, const PolFix *fix,
                       const PolRequest *request)
{
  PolRequest *rest = pol_request_copy(request);
  guint section = g_array_index(legs, PolLeg, place->leg).section;
  const PolWaypoint *behind = &g_array_index(request->waypoints, PolWaypoint, section);
  gboolean has_begun = place->leg > 0 || place->fraction > 0 || place->distance_m < BERTH_M;
  g_autofree char *name = g_strdup(_("Own ship"));
  PolWaypoint here = {.name = name, .position = fix->position};

  if (has_begun) {
    here.sailing = behind->sailing;
    pol_waypoint_copy_section(&here, behind);
    g_array_remove_range(rest->waypoints, 0, section + 1);
  }
  pol_request_insert_copy(rest, 0, &here);
  rest->settings.depart = fix->time;
  return rest;
}

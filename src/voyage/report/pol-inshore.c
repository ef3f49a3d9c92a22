#include "voyage/report/pol-inshore.h"

#include <glib/gi18n-lib.h>

#include "base/pol-parallel.h"
#include "field/pol-coast-distance.h"
#include "geo/pol-position-text.h"
#include "voyage/check/pol-survey.h"
#include "voyage/check/pol-sweep.h"
#include "voyage/pol-sailing.h"

/* A narrowed off-track limit is this share of the leg's least offing, in whole steps. */
#define OFF_TRACK_SHARE 0.9
#define OFF_TRACK_STEP_M (0.01 * POL_NM_M)

#define FALSE_ICE_PIXELS 3
#define FINEST_MICROWAVE_M 3000.0

static gboolean
has_coast(const PolRequest *request)
{
  return request->coast != NULL && request->mesh == NULL;
}

static void
measure_leg(guint i, gpointer data)
{
  PolPassage *passage = data;
  const PolRequest *request = passage->request;
  PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);
  double offing_m = pol_coast_measure_offing_m(request->coast, leg->from, leg->to, INFINITY);
  double fitting_m = floor(OFF_TRACK_SHARE * offing_m / OFF_TRACK_STEP_M) * OFF_TRACK_STEP_M;

  leg->least_offing_m = isfinite(offing_m) ? offing_m : NAN;
  if (request->settings.narrows && offing_m < leg->off_track_m &&
      !pol_request_is_fixed(request, leg->section) &&
      pol_request_get_waypoint(request, leg->section)->off_track_m == 0)
    leg->off_track_m = fmin(leg->off_track_m, fmax(fitting_m, OFF_TRACK_STEP_M));
}

void
pol_inshore_measure_legs(PolPassage *passage)
{
  if (has_coast(passage->request))
    pol_parallel_for(passage->legs->len, measure_leg, passage);
}

gboolean
pol_may_be_false_ice(const PolSea *sea, const PolCoast *coast, PolPosition place, double ice_m,
                     double *pixel_m)
{
  PolBox spot = {place.lat_deg - 0.01, place.lon_deg - 0.01, place.lat_deg + 0.01,
                 place.lon_deg + 0.01};

  if (sea == NULL || coast == NULL)
    return FALSE;
  *pixel_m = pol_sea_survey(sea, &spot).ice_pixel_m;
  return *pixel_m >= FINEST_MICROWAVE_M && isfinite(*pixel_m) &&
         ice_m <= FALSE_ICE_PIXELS * *pixel_m &&
         isfinite(pol_coast_find_shore(coast, place, FALSE_ICE_PIXELS * *pixel_m).distance_m);
}

const char *
pol_false_ice_get_advice(void)
{
  return _("Only pixels beside the coast are in the way, and there satellites often show ice that "
           "is not real. If you know that it is clear, take it as open water.");
}

void
pol_warn_of_coast(PolPassage *passage)
{
  const PolRequest *request = passage->request;

  if (has_coast(request) && pol_coast_get_source(request->coast) == POL_COAST_GSHHG)
    pol_passage_warn(passage, POL_WARNING_COAST, "%s",
                     _("This copy of Polynya was built without OpenStreetMap’s coast. Its coast is "
                       "GSHHG, which lacks or misplaces many polar islands, so the route may cross "
                       "land. Build it again with a network, or open a coast of your own."));
  for (guint i = 0; has_coast(request) && i < pol_dataset_get_n_areas(request->data); i++) {
    const PolAreas *areas = pol_dataset_get_areas(request->data, i);

    if (pol_areas_get_extent(areas) != NULL)
      pol_passage_warn(passage, POL_WARNING_COAST,
                       _("Within its extent, %s replaces the built-in coast. Any land or ice shelf "
                         "that it lacks is taken as water."),
                       pol_areas_get_name(areas));
  }
}

static gboolean
is_narrowed(const PolPassage *passage, guint index)
{
  const PolLeg *legs = (const PolLeg *)passage->legs->data;

  return index < passage->legs->len &&
         legs[index].off_track_m <
             pol_request_get_off_track_m(passage->request, legs[index].section);
}

static void
warn_of_narrows(PolPassage *passage)
{
  g_autoptr(GString) list = g_string_new(NULL);
  double least_m = INFINITY;

  for (guint i = 0; i < passage->legs->len; i++) {
    gboolean follows = i > 0 && is_narrowed(passage, i - 1);

    if (!is_narrowed(passage, i))
      continue;
    least_m = fmin(least_m, g_array_index(passage->legs, PolLeg, i).least_offing_m);
    if (!follows || !is_narrowed(passage, i + 1))
      g_string_append_printf(list, "%s%u", follows ? "–" : list->len > 0 ? ", " : "", i + 1);
  }
  if (list->len > 0)
    pol_passage_warn(passage, POL_WARNING_INSHORE,
                     _("The route uses narrow water, as near as %.0f m to land, and the off-track "
                       "limit is made smaller to fit. It needs pilotage on these legs: %s."),
                     floor(least_m / 10) * 10, list->str);
}

void
pol_warn_of_inshore(PolPassage *passage, const GArray *soundings)
{
  double length_m = 0;

  if (passage->refusal != NULL)
    return;
  warn_of_narrows(passage);
  for (guint i = 0; i < soundings->len; i++) {
    const PolSounding *sounding = &g_array_index(soundings, PolSounding, i);
    double leg_m = g_array_index(passage->legs, PolLeg, sounding->leg).cost.distance_m;

    if (sounding->flags & POL_FOUND_UNCHARTED)
      length_m += leg_m / (1 + floor(leg_m / POL_SOUNDING_SPACING_M));
  }
  if (length_m > 0)
    pol_passage_warn(
        passage, POL_WARNING_INSHORE,
        _("For %.0f NM the route is within %d NM of land, with no chart or measured depth under "
          "it. "
          "Rocks and shoals there are unknown to Polynya: check it on an official chart."),
        ceil(length_m / POL_NM_M), POL_INSHORE_NM);
}

/* What closes the water between a waypoint and where it was moved to, when she is there; POL_OPEN
 * if only land does. */
static PolClosure
find_cause(const PolPassage *passage, const PolSea *sea, const PolStop *stop)
{
  const PolRequest *request = passage->request;
  g_autoptr(GPtrArray) ways = pol_request_list_ways(request);
  PolSweep sweep = {sea, NULL, &request->ship, ways};
  g_autoptr(GArray) hits = NULL;
  PolPosition water = stop->asked;

  if (request->coast != NULL)
    pol_coast_find_water(request->coast, stop->asked, stop->moved_m, &water);
  hits = pol_sweep_line(&sweep, water, stop->position, request->settings.margin_m);
  return hits->len > 0 ? g_array_index(hits, PolHit, 0).reason : POL_OPEN;
}

/* A sentence, or NULL if the cause is not known. */
static char *
explain_move(const PolPassage *passage, guint waypoint, PolRemedy *remedy)
{
  const PolRequest *request = passage->request;
  const PolStop *stop = pol_passage_get_stop(passage, waypoint);
  PolTime time = pol_passage_get_arrival_at(passage, waypoint);
  const PolSea *sea =
      pol_passage_get_sea_at(passage, time != POL_TIME_NONE ? (double)(time - passage->depart) : 0);
  PolClosure cause = sea != NULL ? find_cause(passage, sea, stop) : POL_OPEN;
  PolRemedy circle =
      pol_remedy_make_open_water(stop->asked, stop->moved_m + 2 * request->settings.margin_m);
  double pixel_m;

  if (cause == POL_OPEN && !has_coast(request))
    return NULL;
  if (cause == POL_OPEN && pol_coast_is_land(request->coast, stop->asked) &&
      !pol_coast_is_land(pol_coast_get_dry(request->coast), stop->asked))
    return g_strdup(_("The nautical chart shows too little water for her there."));
  if (cause == POL_OPEN)
    return g_strdup(pol_coast_is_land(request->coast, stop->asked)
                        ? _("It lies ashore.")
                        : _("It lies too close to land or to closed water."));
  if (cause == POL_CLOSED_NO_DATA) {
    *remedy = circle;
    return g_strdup(_("The ice data has a gap there. If you know that it is clear, take it as open "
                      "water."));
  }
  if (pol_closure_is_ice(cause) &&
      pol_may_be_false_ice(sea, request->coast, stop->asked, stop->moved_m, &pixel_m)) {
    *remedy = circle;
    return g_strdup(pol_false_ice_get_advice());
  }
  return g_strdup_printf(_("The water there is closed (%s)."), pol_closure_get_label(cause));
}

void
pol_warn_of_moves(PolPassage *passage)
{
  for (guint i = 0; i < passage->stops->len; i++) {
    const PolStop *stop = pol_passage_get_stop(passage, i);
    g_autofree char *where = NULL;
    g_autofree char *move = NULL;
    g_autofree char *why = NULL;
    PolWarning warning = {POL_WARNING_MOVED};

    if (!(stop->moved_m > 0))
      continue;
    where = pol_position_format(stop->position);
    move =
        g_strdup_printf(_("%s was moved %.1f NM to the nearest open water that connects, at %s."),
                        stop->name, MAX(stop->moved_m / POL_NM_M, 0.1), where);
    why = explain_move(passage, i, &warning.remedy);
    warning.text = g_strjoin(" ", move, why, NULL);
    g_array_append_val(passage->warnings, warning);
  }
}

#include "study/cruise/pol-order.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "base/pol-parallel.h"
#include "study/cruise/pol-itinerary.h"
#include "study/cruise/pol-proving.h"
#include "voyage/pol-planner.h"
#include "voyage/pol-sailing.h"
#include "voyage/report/pol-totals.h"

/* For an order that differs from a good one by a station. */
#define EFFORT_AGAIN 0.02

typedef struct {
  PolCampaign *campaign;
  PolCall calls[POL_MAX_STATIONS + 2]; /* by waypoint */
  PolCost all;                         /* of the best order */
  PolCost required;                    /* of the best without the optional stations */
} Ordering;

/* The stations are the waypoints from 1 to this. */
static guint
count_stations(const PolRequest *request, PolCruiseEnd end)
{
  return request->waypoints->len - 1 - (end == POL_CRUISE_END_LAST);
}

static gboolean
list_calls(const PolRequest *request, const PolOrderSpec *spec, PolCall *calls, GError **error)
{
  const PolCost unknown = {NAN, NAN, NAN, NAN};
  guint n_stations = count_stations(request, spec->end);

  if (n_stations > POL_MAX_STATIONS) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("At most %d stations can be put in order, and there are %u."), POL_MAX_STATIONS,
                n_stations);
    return FALSE;
  }
  for (guint i = 0; i < request->waypoints->len; i++)
    calls[i] = (PolCall){
        i, FALSE, i > 0 && i <= n_stations ? pol_request_get_waypoint(request, i)->stay_s : 0,
        unknown, unknown};
  for (guint i = 0; spec->optional != NULL && i < spec->optional->len; i++) {
    guint waypoint = g_array_index(spec->optional, guint, i);

    if (waypoint == 0 || waypoint > n_stations) {
      g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                  _("Waypoint %u is not a station, so it cannot be optional."), waypoint + 1);
      return FALSE;
    }
    calls[waypoint].optional = TRUE;
  }
  return TRUE;
}

static void
draft(const PolCampaign *campaign, gpointer data)
{
  const Ordering *ordering = data;
  g_autoptr(GArray) calls = pol_campaign_list_calls(campaign, campaign->order);

  for (guint i = 0; i < calls->len; i++) {
    guint place = g_array_index(calls, guint, i);

    pol_itinerary_add_draft(campaign->study, &ordering->calls[place],
                            pol_campaign_get_name(campaign, place));
  }
}

/* Where speeds are chosen afterwards, the order is the fastest or that of least fuel. */
static PolRequest *
new_unpaced_request(const PolRequest *request)
{
  PolRequest *unpaced = pol_request_copy(request);

  if (pol_request_is_paced(request)) {
    unpaced->settings.objective =
        pol_request_has_deadline(request) ? POL_OBJECTIVE_TIME : POL_OBJECTIVE_FUEL;
    unpaced->settings.weights = (PolWeights){0};
  }
  return unpaced;
}

static gboolean
leaves_out_stations(const PolCampaign *campaign)
{
  g_autoptr(GArray) choices = pol_tour_list_choices(&campaign->tour);

  return campaign->order->len < choices->len;
}

static void
drop_deadlines(PolCampaign *campaign)
{
  for (guint i = 0; i < campaign->tour.n_places; i++) {
    campaign->places[i].latest_s = INFINITY;
    g_array_index(campaign->request->waypoints, PolWaypoint, i).latest = 0;
  }
}

/* Where the end cannot be reached or a deadline kept, the order is chosen without it, and the full
 * plan then says what is wrong. */
static gboolean
find_order(PolCampaign *campaign, GError **error)
{
  g_autoptr(PolRequest) dated = pol_request_copy(campaign->request);
  PolCruiseEnd end = campaign->end;
  gboolean found = pol_campaign_survey(campaign, error);

  if (found && end == POL_CRUISE_END_LAST && campaign->obstacles[campaign->tour.end] != NULL) {
    campaign->end = POL_CRUISE_END_FREE;
    campaign->tour.end = POL_TOUR_ANYWHERE;
  }
  found = found && pol_campaign_prove(campaign, error);
  if (found && pol_request_has_deadline(dated) && leaves_out_stations(campaign)) {
    drop_deadlines(campaign);
    found = pol_campaign_prove(campaign, error);
  }
  campaign->end = end;
  pol_request_free(campaign->request);
  campaign->request = g_steal_pointer(&dated);
  return found;
}

/* Of the best order of the required stations and, of the optional ones, either @station alone or,
 * if @others, all but that. */
static PolCost
cost_some(const Ordering *ordering, guint station, gboolean others)
{
  const PolCampaign *campaign = ordering->campaign;
  g_autofree PolTourPlace *places =
      g_memdup2(campaign->places, campaign->tour.n_places * sizeof *places);
  g_autoptr(GArray) order = NULL;
  PolTour tour = campaign->tour;
  PolTourState end = {.price = INFINITY};

  tour.places = places;
  for (guint i = 0; i < tour.n_places; i++)
    if (ordering->calls[i].optional && (i == station) == others)
      places[i].priority = POL_PRIORITY_NEVER;
  order = pol_tour_solve(&tour, campaign->order, EFFORT_AGAIN, campaign->options.seed,
                         campaign->options.cancellable);
  if (order != NULL)
    end = pol_tour_follow(&tour, (const guint *)order->data, order->len, NULL);
  return isfinite(end.price) ? (PolCost){end.distance_m, end.time_s, end.burnt_kg}
                             : (PolCost){NAN, NAN, NAN};
}

static PolCost
subtract(PolCost more, PolCost less)
{
  return (PolCost){more.distance_m - less.distance_m, more.time_s - less.time_s,
                   more.fuel_kg - less.fuel_kg};
}

static void
weigh_option(guint index, gpointer data)
{
  Ordering *ordering = data;
  PolCall *call = &ordering->calls[g_array_index(ordering->campaign->order, guint, index)];

  if (call->optional) {
    call->added = subtract(ordering->all, cost_some(ordering, call->waypoint, TRUE));
    call->alone = subtract(cost_some(ordering, call->waypoint, FALSE), ordering->required);
  }
}

static void
weigh_options(Ordering *ordering)
{
  ordering->all = cost_some(ordering, POL_NONE, TRUE);
  ordering->required = cost_some(ordering, POL_NONE, FALSE);
  pol_parallel_for(ordering->campaign->order->len, weigh_option, ordering);
  pol_study_note(ordering->campaign->study, "%s",
                 _("What an optional station adds is measured against the best order without it, "
                   "with its stay and without icebreaker fees. “If alone” leaves out all the "
                   "other optional stations."));
}

/* The campaign's passage serves, unless speeds are to be chosen or a rule was set aside. */
static PolPassage *
plan_in_full(const PolCampaign *campaign, const PolRequest *asked, GError **error)
{
  g_autoptr(PolRequest) request = pol_campaign_new_request(campaign, campaign->order);

  if (pol_request_is_paced(asked))
    request->settings = asked->settings;
  request->settings.depart = campaign->request->settings.depart;
  if (campaign->passage != NULL && pol_requests_equal(request, campaign->passage->request))
    return pol_passage_ref(campaign->passage);
  return pol_plan(request,
                  &(PolPlanOptions){campaign->passage, .timeline = campaign->options.timeline,
                                    .cancellable = campaign->options.cancellable},
                  error);
}

static gboolean
add_calls(const Ordering *ordering, const PolRequest *asked, GError **error)
{
  const PolCampaign *campaign = ordering->campaign;
  g_autoptr(GArray) places = pol_campaign_list_calls(campaign, campaign->order);
  g_autoptr(GArray) calls = g_array_new(FALSE, FALSE, sizeof(PolCall));
  g_autoptr(PolPassage) cruise = places->len > 1 ? plan_in_full(campaign, asked, error) : NULL;

  if (cruise == NULL)
    return places->len == 1;
  for (guint i = 0; i < places->len; i++)
    g_array_append_val(calls, ordering->calls[g_array_index(places, guint, i)]);
  pol_itinerary_add_calls(campaign->study, calls, cruise);
  if (cruise->refusal != NULL)
    pol_study_note(campaign->study, _("The cruise cannot be completed in this order. %s"),
                   cruise->refusal->text);
  for (guint i = 0; i < cruise->warnings->len; i++)
    pol_study_note(campaign->study, "%s", g_array_index(cruise->warnings, PolWarning, i).text);
  return TRUE;
}

static void
add_missed(const Ordering *ordering)
{
  const PolCampaign *campaign = ordering->campaign;
  const PolRefusal shut = {POL_CLOSED_ICE, .text = _("It is closed whenever she could be there.")};
  gboolean is_called[POL_MAX_STATIONS + 2] = {0};

  for (guint i = 0; i < campaign->order->len; i++)
    is_called[g_array_index(campaign->order, guint, i)] = TRUE;
  for (guint station = 1; station <= count_stations(campaign->request, campaign->end); station++)
    if (!is_called[station])
      pol_itinerary_add_missed(
          campaign->study, &ordering->calls[station], pol_campaign_get_name(campaign, station),
          campaign->obstacles[station] != NULL ? campaign->obstacles[station] : &shut);
}

static gboolean
has_section_settings(const PolRequest *request)
{
  for (guint i = 0; i + 1 < request->waypoints->len; i++) {
    const PolWaypoint *waypoint = pol_request_get_waypoint(request, i);

    if (waypoint->sailing != POL_SAILING_OPTIMISED || waypoint->speed_mps > 0 ||
        waypoint->off_track_m > 0)
      return TRUE;
  }
  return FALSE;
}

static void
note_method(const PolCampaign *campaign, const PolRequest *request)
{
  PolStudy *study = campaign->study;
  guint n_missed = count_stations(request, campaign->end) - campaign->order->len;

  if (n_missed > 0)
    pol_study_note(study,
                   g_dngettext(GETTEXT_PACKAGE, "%u station cannot be reached, and is left out.",
                               "%u stations cannot be reached, and are left out.", n_missed),
                   n_missed);
  if (pol_request_is_paced(request))
    pol_study_note(study, "%s",
                   _("The order, and what a station adds, are for the ship’s own speed. Speeds are "
                     "chosen afterwards."));
  if (has_section_settings(request))
    pol_study_note(study, "%s",
                   _("Fixed sections, planned speeds and off-track limits belong to the old order, "
                     "and are dropped."));
}

PolStudy *
pol_study_order(const PolRequest *request, const PolOrderSpec *spec, const PolStudyOptions *options,
                GError **error)
{
  g_autoptr(PolStudy) study = pol_itinerary_new(options);
  g_auto(PolCampaign) campaign = {0};
  g_autoptr(PolRequest) unpaced = NULL;
  PolOrderSpec own = spec != NULL ? *spec : (PolOrderSpec){POL_CRUISE_END_LAST};
  Ordering ordering = {&campaign};

  if (!pol_request_validate(request, error) || !pol_prices_validate(&study->prices, error) ||
      !list_calls(request, &own, ordering.calls, error))
    return NULL;
  unpaced = new_unpaced_request(request);
  pol_campaign_init(&campaign, unpaced, own.end, study, options);
  campaign.draft = draft;
  campaign.draft_data = &ordering;
  if (!find_order(&campaign, error))
    return NULL;
  note_method(&campaign, request);
  if (own.optional != NULL && own.optional->len > 0)
    weigh_options(&ordering);
  if (g_cancellable_set_error_if_cancelled(campaign.options.cancellable, error) ||
      !add_calls(&ordering, request, error))
    return NULL;
  add_missed(&ordering);
  pol_campaign_finish(&campaign);
  return g_steal_pointer(&study);
}

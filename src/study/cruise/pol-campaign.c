#include "study/cruise/pol-campaign.h"

#include <glib/gi18n-lib.h>

#include "base/pol-parallel.h"
#include "geo/pol-geodesic.h"
#include "ship/pol-performance.h"
#include "study/pol-pairs.h"
#include "voyage/plan/pol-parts.h"
#include "voyage/pol-planner.h"
#include "voyage/pol-sailing.h"
#include "voyage/report/pol-refusal.h"
#include "voyage/report/pol-totals.h"

#define N_STEPS 10

/* Among more places than this there are fewer tables. */
#define MANY_PLACES 60
#define FEW_TABLES 4

/* A voyage may come to last this much longer than its first draft. */
#define DRAFT_OVERRUN 1.5
#define DRAFT_EFFORT 0.1

/* With more places than this out of reach, no remedies are looked for. */
#define FEW_OBSTACLES 8

const char *const pol_cruise_end_ids[] = {"last", "free", "return", NULL};

static PolTourPlace
make_place(const PolCampaign *campaign, guint index)
{
  const PolRequest *request = campaign->request;
  const PolWaypoint *waypoint = pol_request_get_waypoint(request, index);
  double kgps = waypoint->stay_kgps > 0 ? waypoint->stay_kgps : campaign->tour.wait_kgps;
  PolTime depart = request->settings.depart;

  return (PolTourPlace){
      waypoint->stay_s,
      waypoint->stay_s * kgps,
      waypoint->earliest != 0 ? (double)(waypoint->earliest - depart) : 0,
      index > 0 && waypoint->latest != 0 ? (double)(waypoint->latest - depart) : INFINITY,
      index > 0 && index != campaign->tour.end ? POL_PRIORITY_MUST : POL_PRIORITY_NEVER,
      .refuels = waypoint->refuels && request->ship.bunkers_kg > 0};
}

/* Sections will be new, so they lose their settings. */
static PolRequest *
new_plain_request(const PolRequest *request)
{
  PolRequest *plain = pol_pairs_new_request(request);

  for (guint i = 0; i < request->waypoints->len; i++) {
    const PolWaypoint *own = pol_request_get_waypoint(request, i);
    PolWaypoint *waypoint = &g_array_index(plain->waypoints, PolWaypoint, i);

    *waypoint = (PolWaypoint){waypoint->name,
                              own->position,
                              g_strdup(own->notes),
                              own->stay_s,
                              .latest = i > 0 ? own->latest : 0,
                              .earliest = own->earliest,
                              own->stay_kgps,
                              own->refuels};
  }
  plain->settings.refine_for = request->settings.refine_for;
  plain->settings.holds_speed = TRUE;
  plain->settings.economic = FALSE;
  plain->settings.after_deadline = POL_AFTER_DEADLINE_PLANNED;
  return plain;
}

void
pol_campaign_init(PolCampaign *campaign, const PolRequest *request, PolCruiseEnd end,
                  PolStudy *study, const PolStudyOptions *options)
{
  guint n = request->waypoints->len;
  const guint ends[] = {n - 1, POL_TOUR_ANYWHERE, 0};
  const PolShip *ship = pol_request_get_ship(request);
  PolWeights weights = pol_request_get_weights(request, ship);

  *campaign = (PolCampaign){new_plain_request(request),
                            end,
                            study,
                            options != NULL ? *options : (PolStudyOptions){0},
                            .places = g_new(PolTourPlace, n),
                            pol_fare_book_new(n),
                            g_new0(PolRefusal *, n),
                            g_array_new(FALSE, FALSE, sizeof(guint))};
  campaign->options.timeline = pol_request_get_timeline(request, campaign->options.timeline);
  campaign->tour = (PolTour){n,
                             0,
                             ends[end],
                             campaign->places,
                             campaign->book->tables,
                             0,
                             INFINITY,
                             INFINITY,
                             INFINITY,
                             pol_ship_get_stay_fuel_kgps(ship),
                             weights.per_s,
                             weights.per_kg};
  for (guint i = 0; i < n; i++)
    campaign->places[i] = make_place(campaign, i);
}

void
pol_campaign_clear(PolCampaign *campaign)
{
  if (campaign->request == NULL)
    return;
  for (guint i = 0; i < campaign->tour.n_places; i++)
    g_clear_pointer(&campaign->obstacles[i], pol_refusal_free);
  g_free(campaign->obstacles);
  g_free(campaign->places);
  pol_fare_book_free(campaign->book);
  g_array_unref(campaign->order);
  g_clear_pointer(&campaign->passage, pol_passage_unref);
  g_clear_pointer(&campaign->options.timeline, pol_timeline_unref);
  g_clear_pointer(&campaign->request, pol_request_free);
}

void
pol_campaign_report(PolCampaign *campaign)
{
  if (campaign->options.progress == NULL)
    return;
  campaign->draft(campaign, campaign->draft_data);
  campaign->n_reports++;
  pol_study_report(campaign->study, &campaign->options, MIN(campaign->n_reports, N_STEPS - 1),
                   N_STEPS);
  g_ptr_array_set_size(campaign->study->rows, 0);
}

void
pol_campaign_finish(const PolCampaign *campaign)
{
  g_autoptr(GArray) choices = pol_tour_list_choices(&campaign->tour);

  if (choices->len > POL_TOUR_MAX_EXACT)
    pol_study_note(campaign->study,
                   _("With more than %d stations not every choice is tried, so a better one may "
                     "exist."),
                   POL_TOUR_MAX_EXACT);
  pol_study_note_basis(campaign->study, campaign->request);
  pol_study_report(campaign->study, &campaign->options, N_STEPS, N_STEPS);
}

void
pol_campaign_bar(PolCampaign *campaign, guint place, const PolRefusal *refusal)
{
  g_clear_pointer(&campaign->obstacles[place], pol_refusal_free);
  campaign->obstacles[place] = g_memdup2(refusal, sizeof *refusal);
  campaign->obstacles[place]->text = g_strdup(refusal->text);
  campaign->places[place].priority = POL_PRIORITY_NEVER;
}

GArray *
pol_campaign_list_calls(const PolCampaign *campaign, const GArray *order)
{
  GArray *calls = g_array_new(FALSE, TRUE, sizeof(guint));

  g_array_append_vals(g_array_set_size(calls, 1), order->data, order->len);
  if (campaign->end == POL_CRUISE_END_LAST)
    g_array_append_vals(calls, &(guint){campaign->tour.n_places - 1}, 1);
  if (campaign->end == POL_CRUISE_END_RETURN && order->len > 0)
    g_array_set_size(calls, calls->len + 1);
  return calls;
}

PolRequest *
pol_campaign_new_request(const PolCampaign *campaign, const GArray *order)
{
  PolRequest *request = pol_request_copy(campaign->request);
  g_autoptr(GArray) calls = pol_campaign_list_calls(campaign, order);
  const PolWaypoint *last = pol_request_get_waypoint(campaign->request, 0);

  g_array_set_size(request->waypoints, 0);
  for (guint i = 0; i < calls->len; i++) {
    last = pol_request_get_waypoint(campaign->request, g_array_index(calls, guint, i));
    pol_request_insert_copy(request, i, last);
  }
  if (campaign->end == POL_CRUISE_END_FREE && order->len > 0 && pol_waypoint_has_stay(last))
    pol_request_add_waypoint(request, last->name, last->position);
  return request;
}

typedef struct {
  const PolCampaign *campaign;
  double from_s[POL_MAX_FARE_TABLES];
  PolFare *fares[POL_MAX_FARE_TABLES];
  GError *errors[POL_MAX_FARE_TABLES];
} Estimating;

static void
estimate(guint index, gpointer data)
{
  Estimating *estimating = data;
  const PolCampaign *campaign = estimating->campaign;
  PolTimeline *timeline = campaign->options.timeline;
  PolTime time = campaign->request->settings.depart + llround(estimating->from_s[index]);
  g_autoptr(PolHeldSeas) seas = timeline != NULL ? pol_held_seas_new(timeline) : NULL;
  g_autoptr(PolSea) still = timeline == NULL && campaign->request->mesh == NULL
                                ? pol_request_new_sea(campaign->request)
                                : NULL;

  estimating->fares[index] = pol_fares_estimate(
      campaign->request,
      seas != NULL ? pol_held_seas_get(seas, pol_timeline_find(timeline, time)) : still,
      campaign->options.cancellable, &estimating->errors[index]);
}

static gboolean
add_tables(PolCampaign *campaign, Estimating *estimating, guint n, GError **error)
{
  gboolean added = TRUE;

  pol_parallel_for(n, estimate, estimating);
  for (guint i = 0; i < n; i++) {
    if (estimating->fares[i] != NULL)
      pol_fare_book_add_table(campaign->book, estimating->from_s[i], estimating->fares[i]);
    else if (added)
      g_propagate_error(error, g_steal_pointer(&estimating->errors[i]));
    added &= estimating->fares[i] != NULL;
    g_clear_error(&estimating->errors[i]);
  }
  campaign->tour.n_tables = campaign->book->n_tables;
  return added;
}

/* Without a limit she may wait for any grid in sight, unless the draft has left nothing out. */
static double
find_horizon_s(const PolCampaign *campaign)
{
  g_autoptr(GArray) choices = pol_tour_list_choices(&campaign->tour);
  const GArray *order = campaign->order;
  PolTourState end = pol_tour_follow(&campaign->tour, (const guint *)order->data, order->len, NULL);

  return order->len == choices->len && isfinite(end.price)
             ? MIN(campaign->tour.limit_s, DRAFT_OVERRUN * end.time_s)
             : campaign->tour.limit_s;
}

/* Spreads them evenly over the later grids, up to the last that matters. Returns how many. */
static guint
list_later_times(const PolCampaign *campaign, double *from_s)
{
  PolTimeline *timeline = campaign->options.timeline;
  PolTime depart = campaign->request->settings.depart;
  guint first, last, n;

  if (!pol_changes_after(timeline, depart))
    return 0;
  first = pol_timeline_find(timeline, depart);
  last = MIN(pol_timeline_find(timeline, depart + llround(MIN(find_horizon_s(campaign), 1e10))),
             pol_timeline_find_last_in_sight(timeline, depart));
  n = MIN(last - first,
          (campaign->tour.n_places > MANY_PLACES ? FEW_TABLES : POL_MAX_FARE_TABLES) - 1U);
  for (guint i = 1; i <= n; i++)
    from_s[i - 1] =
        (double)(pol_timeline_get_start(timeline, first + ((last - first) * i + n / 2) / n) -
                 depart);
  return n;
}

static void
choose_roughly(PolCampaign *campaign)
{
  GArray *order = pol_tour_solve(&campaign->tour, campaign->order, DRAFT_EFFORT,
                                 campaign->options.seed, campaign->options.cancellable);

  if (order != NULL) {
    g_array_unref(campaign->order);
    campaign->order = order;
  }
}

/* A place that the estimates never reach is tried in earnest, from the nearest that they do. */
typedef struct {
  guint place;
  guint neighbour;
  PolRefusal *refusal;
  PolCost cost;
  GError *error;
} Doubt;

typedef struct {
  const PolCampaign *campaign;
  GArray *doubts;
} Doubting;

static void
settle_doubt(guint index, gpointer data)
{
  const Doubting *doubting = data;
  const PolCampaign *campaign = doubting->campaign;
  Doubt *doubt = &g_array_index(doubting->doubts, Doubt, index);
  g_autoptr(PolRequest) pair =
      pol_link_new_request((PolLink){doubt->neighbour, doubt->place}, campaign->request);
  g_autoptr(PolPassage) passage = NULL;
  PolTime depart = pair->settings.depart;
  gboolean changes = campaign->book->n_tables > 1;

  g_array_index(pair->waypoints, PolWaypoint, 1).latest = 0;
  if (changes) {
    pair->settings.depart += llround(campaign->book->tables[campaign->book->n_tables - 1].from_s);
    pair->settings.averaged = TRUE;
    pair->settings.average_days = 0;
  }
  passage = pol_plan(pair,
                     &(PolPlanOptions){.quick = doubting->doubts->len > FEW_OBSTACLES,
                                       .timeline = campaign->options.timeline,
                                       .cancellable = campaign->options.cancellable},
                     &doubt->error);
  if (passage == NULL)
    return;
  if (passage->refusal != NULL && changes)
    pol_refusal_add_dates(passage, pair->settings.depart, MAX(depart, pair->settings.depart));
  doubt->refusal = g_steal_pointer(&passage->refusal);
  doubt->cost = passage->total;
}

static guint
find_nearest(const PolCampaign *campaign, guint place, const gboolean *reached)
{
  PolPosition position = pol_request_get_position(campaign->request, place);
  double least_m = INFINITY;
  guint nearest = 0;

  for (guint i = 0; i < campaign->tour.n_places; i++) {
    double distance_m =
        pol_geodesic_distance_m(position, pol_request_get_position(campaign->request, i));

    if (reached[i] && distance_m < least_m &&
        (i == 0 || isfinite(campaign->book->tables[campaign->book->n_tables - 1]
                                .fares[(gsize)i * (campaign->tour.n_places + 1)]
                                .time_s))) {
      least_m = distance_m;
      nearest = i;
    }
  }
  return nearest;
}

static gboolean
find_obstacles(PolCampaign *campaign, GError **error)
{
  g_autofree gboolean *reached = g_new(gboolean, campaign->tour.n_places);
  g_autoptr(GArray) doubts = g_array_new(FALSE, FALSE, sizeof(Doubt));
  PolWeights weights =
      pol_request_get_weights(campaign->request, pol_request_get_ship(campaign->request));
  gboolean failed = FALSE;

  pol_fare_book_flood(campaign->book, 0, reached);
  for (guint place = 0; place < campaign->tour.n_places; place++)
    if (!reached[place])
      g_array_append_vals(doubts, &(Doubt){place, find_nearest(campaign, place, reached)}, 1);
  pol_parallel_for(doubts->len, settle_doubt, &(Doubting){campaign, doubts});
  for (guint i = 0; i < doubts->len; i++) {
    Doubt *doubt = &g_array_index(doubts, Doubt, i);

    if (doubt->refusal != NULL)
      pol_campaign_bar(campaign, doubt->place, doubt->refusal);
    else if (doubt->error == NULL)
      pol_fare_book_open(campaign->book, doubt->place, doubt->neighbour,
                         pol_fare_from_cost(doubt->cost, &weights));
    else if (!failed)
      g_propagate_error(error, g_error_copy(doubt->error));
    failed |= doubt->error != NULL;
    g_clear_pointer(&doubt->refusal, pol_refusal_free);
    g_clear_error(&doubt->error);
  }
  pol_fare_book_revise(campaign->book, 0, campaign->tour.end);
  return !failed;
}

gboolean
pol_campaign_survey(PolCampaign *campaign, GError **error)
{
  Estimating later = {campaign};

  pol_study_report(campaign->study, &campaign->options, 0, N_STEPS);
  if (!add_tables(campaign, &(Estimating){campaign}, 1, error))
    return FALSE;
  choose_roughly(campaign);
  pol_campaign_report(campaign);
  return add_tables(campaign, &later, list_later_times(campaign, later.from_s), error) &&
         find_obstacles(campaign, error);
}

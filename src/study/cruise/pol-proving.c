#include "study/cruise/pol-proving.h"

#include "voyage/pol-planner.h"
#include "voyage/pol-sailing.h"
#include "voyage/report/pol-budget.h"
#include "voyage/report/pol-totals.h"

/* After a cruise that holds, so many more are tried if each promises to gain this share. */
#define MAX_IMPROVEMENTS 3
#define LEAST_GAIN 0.003

/* Of every limit, kept in hand after the second cruise that breaks one, and doubled after each. */
#define FIRST_MARGIN 0.002

/* A station that has been refused so often is given up. */
#define MAX_STRIKES 3

typedef struct {
  PolCampaign *campaign;
  guint *strikes; /* for each place */
  guint n_overruns;
  GArray *best; /* NULL until a cruise holds */
  PolPassage *best_passage;
} Proving;

gboolean
pol_campaign_allows(const PolCampaign *campaign, const PolPassage *passage)
{
  PolBudget budget;

  if (passage == NULL || passage->refusal != NULL)
    return passage == NULL;
  budget = pol_passage_get_budget(passage);
  return budget.elapsed_s - budget.allowance_s <= campaign->tour.limit_s &&
         (isinf(campaign->tour.full_kg) || budget.short_at == POL_NONE);
}

static GArray *
choose(const Proving *proving)
{
  const PolCampaign *campaign = proving->campaign;
  g_autofree PolTourPlace *places =
      g_memdup2(campaign->places, campaign->tour.n_places * sizeof(PolTourPlace));
  double margin = proving->best == NULL && proving->n_overruns > 1
                      ? ldexp(FIRST_MARGIN, (int)proving->n_overruns - 2)
                      : 0;
  PolTour tour = campaign->tour;
  GArray *order;

  tour.places = places;
  tour.limit_s *= 1 - margin;
  tour.aboard_kg *= 1 - margin;
  tour.full_kg *= 1 - margin;
  for (guint i = 0; i < tour.n_places; i++)
    places[i].latest_s *= 1 - margin;
  order = margin < 1
              ? pol_tour_solve(&tour, proving->best != NULL ? proving->best : campaign->order, 1,
                               campaign->options.seed, campaign->options.cancellable)
              : NULL;
  return order != NULL ? order : g_array_new(FALSE, FALSE, sizeof(guint));
}

static double
price_order(const PolTour *tour, const GArray *order)
{
  return pol_tour_follow(tour, (const guint *)order->data, order->len, NULL).price;
}

static gboolean
beats_best(const Proving *proving, const GArray *order, double gain)
{
  const PolTour *tour = &proving->campaign->tour;
  guint64 tally = pol_tour_tally(tour, order), best = pol_tour_tally(tour, proving->best);

  return tally != best ? tally > best
                       : price_order(tour, order) < (1 - gain) * price_order(tour, proving->best);
}

static gboolean
sail(PolCampaign *campaign, GError **error)
{
  g_autoptr(PolRequest) request = pol_campaign_new_request(campaign, campaign->order);
  g_autoptr(PolPassage) earlier = g_steal_pointer(&campaign->passage);

  if (request->waypoints->len < 2)
    return TRUE;
  campaign->passage = pol_plan(request,
                               &(PolPlanOptions){earlier, .timeline = campaign->options.timeline,
                                                 .cancellable = campaign->options.cancellable},
                               error);
  return campaign->passage != NULL;
}

static gboolean
waits_in(const PolPassage *passage, guint section)
{
  for (guint i = 0; i < passage->legs->len; i++)
    if (g_array_index(passage->legs, PolLeg, i).section == section &&
        g_array_index(passage->legs, PolLeg, i).wait_s > 0)
      return TRUE;
  return FALSE;
}

/* First the way is struck from the table of its date, then the station too, and at last the station
 * from the choice. A port is never blamed. */
static void
strike(const Proving *proving, const GArray *calls, const PolVisit *visits)
{
  PolCampaign *campaign = proving->campaign;
  const PolRefusal *refusal = campaign->passage->refusal;
  guint call = CLAMP(refusal->waypoint, 1, campaign->order->len);
  guint way = CLAMP(refusal->waypoint, 1, calls->len - 1) - 1;
  guint place = g_array_index(calls, guint, call);
  guint table = pol_tour_find_table(&campaign->tour, visits[way].leave_s);

  pol_fare_book_learn(campaign->book, table, g_array_index(calls, guint, way),
                      g_array_index(calls, guint, way + 1), POL_NO_FARE, FALSE);
  if (++proving->strikes[place] > 1)
    pol_fare_book_learn(campaign->book, table, place, place, POL_NO_FARE, FALSE);
  if (proving->strikes[place] == MAX_STRIKES || campaign->book->n_tables == 1 ||
      refusal->reason == POL_CLOSED_LAND)
    pol_campaign_bar(campaign, place, refusal);
}

static gboolean
is_barred(const PolPassage *passage)
{
  return passage->refusal != NULL && passage->refusal->reason != POL_CLOSED_LATE;
}

static void
learn(Proving *proving)
{
  PolCampaign *campaign = proving->campaign;
  const PolPassage *passage = campaign->passage;
  g_autoptr(GArray) calls = pol_campaign_list_calls(campaign, campaign->order);
  g_autoptr(GArray) list = pol_passage_list_visits(passage);
  const PolVisit *visits = (const PolVisit *)list->data;
  PolWeights weights =
      pol_request_get_weights(passage->request, pol_request_get_ship(passage->request));
  guint n_reached = is_barred(passage) ? passage->refusal->waypoint : calls->len;

  for (guint i = 1; i < MIN(n_reached, calls->len); i++) {
    guint from = g_array_index(calls, guint, i - 1), to = g_array_index(calls, guint, i);
    PolFare call = {
        .price = (float)pol_fares_price_distance(
            passage->request, POL_SHORTFALL_WEIGHT * pol_passage_get_stop(passage, i)->moved_m)};

    pol_fare_book_learn(campaign->book, pol_tour_find_table(&campaign->tour, visits[i - 1].leave_s),
                        from, to, pol_fare_from_cost(visits[i].way, &weights),
                        waits_in(passage, i - 1));
    for (guint table = pol_tour_find_table(&campaign->tour, visits[i].start_s);
         table <= pol_tour_find_table(&campaign->tour, visits[i].leave_s); table++)
      pol_fare_book_learn(campaign->book, table, to, to, call, FALSE);
  }
  if (is_barred(passage))
    strike(proving, calls, visits);
  else if (!pol_campaign_allows(campaign, passage))
    proving->n_overruns++;
  pol_fare_book_revise(campaign->book, 0, campaign->tour.end);
}

static void
keep_if_best(Proving *proving)
{
  PolCampaign *campaign = proving->campaign;

  if (!pol_campaign_allows(campaign, campaign->passage) ||
      (proving->best != NULL && !beats_best(proving, campaign->order, 0)))
    return;
  g_clear_pointer(&proving->best, g_array_unref);
  g_clear_pointer(&proving->best_passage, pol_passage_unref);
  proving->best = g_array_ref(campaign->order);
  proving->best_passage = campaign->passage != NULL ? pol_passage_ref(campaign->passage) : NULL;
}

/* Whether no other choice of stations can help. */
static gboolean
is_hopeless(const PolCampaign *campaign)
{
  const PolPassage *passage = campaign->passage;

  return passage == NULL || campaign->order->len == 0 ||
         (is_barred(passage) && passage->refusal->waypoint == 0);
}

static gboolean
try_rounds(Proving *proving, GError **error)
{
  PolCampaign *campaign = proving->campaign;

  for (guint n_improvements = 0; n_improvements < MAX_IMPROVEMENTS;) {
    g_autoptr(GArray) order = choose(proving);

    if (g_cancellable_set_error_if_cancelled(campaign->options.cancellable, error))
      return FALSE;
    if (proving->best != NULL && !beats_best(proving, order, LEAST_GAIN))
      break;
    n_improvements += proving->best != NULL;
    g_array_unref(campaign->order);
    campaign->order = g_steal_pointer(&order);
    pol_campaign_report(campaign);
    if (!sail(campaign, error))
      return FALSE;
    if (!is_hopeless(campaign))
      learn(proving);
    keep_if_best(proving);
    g_debug("A cruise of %u stations %s", campaign->order->len,
            pol_campaign_allows(campaign, campaign->passage) ? "holds" : "fails");
    if (is_hopeless(campaign))
      break;
  }
  return TRUE;
}

gboolean
pol_campaign_prove(PolCampaign *campaign, GError **error)
{
  g_autofree guint *strikes = g_new0(guint, campaign->tour.n_places);
  Proving proving = {campaign, strikes};
  gboolean tried = try_rounds(&proving, error);

  if (proving.best != NULL) {
    g_array_unref(campaign->order);
    g_clear_pointer(&campaign->passage, pol_passage_unref);
    campaign->order = proving.best;
    campaign->passage = proving.best_passage;
  }
  return tried;
}

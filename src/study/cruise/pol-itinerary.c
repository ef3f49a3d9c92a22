#include "study/cruise/pol-itinerary.h"

#include <glib/gi18n-lib.h>

#include "voyage/report/pol-budget.h"

/* Columns that come in fours. */
typedef struct {
  const char *ids[4];
  const char *titles[4];
} Group;

static const PolMeasure MEASURES[] = {POL_MEASURE_TIME, POL_MEASURE_FUEL, POL_MEASURE_DISTANCE,
                                      POL_MEASURE_MONEY};
static const Group TOTAL = {
    {"total_time", "total_fuel", "total_distance", "total_money"},
    {N_("Total Time"), N_("Total Fuel"), N_("Total Distance"), N_("Total Cost")}};
static const Group ADDED = {
    {"added_time", "added_fuel", "added_distance", "added_money"},
    {N_("Added Time"), N_("Added Fuel"), N_("Added Distance"), N_("Added Cost")}};
static const Group ALONE = {
    {"alone_time", "alone_fuel", "alone_distance", "alone_money"},
    {N_("Time if Alone"), N_("Fuel if Alone"), N_("Distance if Alone"), N_("Cost if Alone")}};

static void
add_group(PolStudy *study, const Group *group)
{
  for (guint i = 0; i < G_N_ELEMENTS(MEASURES); i++)
    if (MEASURES[i] != POL_MEASURE_MONEY || pol_prices_are_set(&study->prices))
      pol_study_add_column(study, group->ids[i], _(group->titles[i]), MEASURES[i]);
}

static void
set_group(const PolStudy *study, PolStudyRow *row, const Group *group, PolCost cost, double money)
{
  const double values[] = {cost.time_s, cost.fuel_kg, cost.distance_m, money};

  for (guint i = 0; i < G_N_ELEMENTS(values); i++)
    pol_study_set_number(study, row, group->ids[i], isfinite(values[i]) ? values[i] : NAN);
}

PolStudy *
pol_itinerary_new(const PolStudyOptions *options)
{
  PolStudy *study = pol_study_new("order", options);

  pol_study_add_column(study, "call", _("Call"), POL_MEASURE_COUNT);
  pol_study_add_column(study, "name", _("Name"), POL_MEASURE_TEXT);
  pol_study_add_column(study, "index", _("Waypoint"), POL_MEASURE_COUNT);
  pol_study_add_column(study, "optional", _("Optional"), POL_MEASURE_FLAG);
  pol_study_add_column(study, "arrive", _("Arrival"), POL_MEASURE_DATE);
  pol_study_add_column(study, "stay", _("Stay"), POL_MEASURE_TIME);
  pol_study_add_cost_columns(study);
  add_group(study, &TOTAL);
  add_group(study, &ADDED);
  add_group(study, &ALONE);
  return study;
}

static PolStudyRow *
add_row(PolStudy *study, const PolCall *call, const char *name, const PolRefusal *refusal)
{
  PolStudyRow *row = pol_study_row_new(study);

  pol_study_set_text(study, row, "name", name);
  pol_study_set_number(study, row, "index", call->waypoint + 1);
  pol_study_set_number(study, row, "optional", call->optional);
  pol_study_set_number(study, row, "stay", call->stay_s);
  if (refusal != NULL) {
    row->closure = refusal->reason;
    row->reason = g_strdup(refusal->text);
  }
  g_ptr_array_add(study->rows, row);
  return row;
}

void
pol_itinerary_add_missed(PolStudy *study, const PolCall *call, const char *name,
                         const PolRefusal *refusal)
{
  add_row(study, call, name, refusal);
}

void
pol_itinerary_add_draft(PolStudy *study, const PolCall *call, const char *name)
{
  PolStudyRow *row = add_row(study, call, name, NULL);

  pol_study_set_number(study, row, "call", study->rows->len);
  row->caution = g_strdup(_("This order is provisional, and the cruise has not been planned yet."));
}

/* An icebreaker is paid for once, however many sections she serves, so bills do not add up. */
double
pol_itinerary_bill(const PolPrices *prices, const PolPassage *cruise, const GArray *visits,
                   guint call)
{
  const PolVisit *visit = &g_array_index(visits, PolVisit, call);
  g_autoptr(GArray) legs = g_array_new(FALSE, FALSE, sizeof(PolLeg));
  PolPassage start = *cruise;

  if (!pol_prices_are_set(prices))
    return NAN;
  start.legs =
      g_array_append_vals(legs, cruise->legs->data, pol_passage_get_stop(cruise, call)->turn);
  return pol_prices_bill(prices, &start).escort +
         pol_prices_weigh(prices, (PolCost){0, visit->leave_s, visit->burnt_kg});
}

void
pol_itinerary_add_calls(PolStudy *study, const GArray *calls, PolPassage *cruise)
{
  g_autoptr(GArray) visits = pol_passage_list_visits(cruise);
  const PolPrices *prices = &study->prices;
  double distance_m = 0, paid = 0;

  for (guint i = 0; i < calls->len; i++) {
    const PolCall *call = &g_array_index(calls, PolCall, i);
    const PolVisit *visit = &g_array_index(visits, PolVisit, i);
    const PolStop *stop = pol_passage_get_stop(cruise, i);
    gboolean refused = cruise->refusal != NULL && i >= cruise->refusal->waypoint;
    PolStudyRow *row = add_row(study, call, stop->name, refused ? cruise->refusal : NULL);

    pol_study_set_number(study, row, "call", i + 1);
    row->request = pol_request_copy(cruise->request);
    row->passage = pol_passage_ref(cruise);
    if (refused)
      continue;
    row->track = g_array_ref(cruise->track);
    if (i > 0) {
      PolCost stay = {0, visit->leave_s - visit->arrive_s, visit->stay_kg};
      double bill = pol_itinerary_bill(prices, cruise, visits, i);

      pol_study_set_cost(study, row, visit->way);
      pol_study_doubt_ice(study, row, cruise);
      pol_study_set_number(study, row, "money", bill - paid - pol_prices_weigh(prices, stay));
      pol_study_set_number(study, row, "arrive", (double)pol_passage_get_arrival_at(cruise, i));
      pol_study_mark_shortfall(study, row, stop);
      distance_m += visit->way.distance_m;
      paid = bill;
    }
    set_group(study, row, &TOTAL, (PolCost){distance_m, visit->leave_s, visit->burnt_kg}, paid);
    set_group(study, row, &ADDED, call->added, pol_prices_weigh(prices, call->added));
    set_group(study, row, &ALONE, call->alone, pol_prices_weigh(prices, call->alone));
  }
}

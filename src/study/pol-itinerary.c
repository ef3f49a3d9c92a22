#include "study/pol-itinerary.h"

#include <glib/gi18n-lib.h>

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

/* Of the legs from the turning point @first to the one at @end, with their waits. */
static PolCost
sum_legs(const PolPassage *cruise, guint first, guint end)
{
  PolCost sum = {0};

  for (guint i = first; i < end; i++) {
    const PolLeg *leg = &g_array_index(cruise->legs, PolLeg, i);

    pol_cost_add(&sum, leg->cost);
    pol_cost_add(&sum, (PolCost){0, leg->wait_s, leg->wait_kg, leg->wait_risk_s});
  }
  return sum;
}

/* An icebreaker is paid for once, however many sections she serves, so bills do not add up. */
static double
bill_until(const PolPrices *prices, const PolPassage *cruise, guint turn)
{
  g_autoptr(GArray) legs = g_array_new(FALSE, FALSE, sizeof(PolLeg));
  PolPassage start = *cruise;

  start.legs = g_array_append_vals(legs, cruise->legs->data, turn);
  start.total = sum_legs(cruise, 0, turn);
  start.refusal = NULL;
  return pol_prices_bill(prices, &start).total;
}

void
pol_itinerary_add_calls(PolStudy *study, const PolCall *calls, PolPassage *cruise)
{
  const PolStop *stops = (const PolStop *)cruise->stops->data;
  const PolPrices *prices = &study->prices;
  PolCost total = {0};
  double paid = 0;

  for (guint i = 0; i < cruise->stops->len; i++) {
    gboolean refused = cruise->refusal != NULL && i >= cruise->refusal->waypoint;
    PolStudyRow *row = add_row(study, &calls[i], stops[i].name, refused ? cruise->refusal : NULL);
    PolCost stay = {.time_s = calls[i].stay_s};

    pol_study_set_number(study, row, "call", i + 1);
    row->request = pol_request_copy(cruise->request);
    row->passage = pol_passage_ref(cruise);
    if (refused)
      continue;
    row->track = g_array_ref(cruise->track);
    if (i > 0) {
      PolCost way = sum_legs(cruise, stops[i - 1].turn, stops[i].turn);
      double bill = bill_until(prices, cruise, stops[i].turn);

      pol_study_set_cost(study, row, way);
      pol_study_doubt_ice(study, row, cruise);
      pol_study_set_number(study, row, "money", bill - paid);
      pol_study_set_number(study, row, "arrive", (double)pol_passage_get_arrival_at(cruise, i));
      pol_cost_add(&total, way);
      pol_cost_add(&total, stay);
      paid = bill + pol_prices_weigh(prices, stay);
    }
    set_group(study, row, &TOTAL, total, paid);
    set_group(study, row, &ADDED, calls[i].added, pol_prices_weigh(prices, calls[i].added));
    set_group(study, row, &ALONE, calls[i].alone, pol_prices_weigh(prices, calls[i].alone));
  }
}

#include "study/cruise/pol-cruise-table.h"

#include <glib/gi18n-lib.h>

#include "study/cruise/pol-drops.h"
#include "study/cruise/pol-itinerary.h"
#include "study/cruise/pol-proving.h"
#include "voyage/pol-sailing.h"
#include "voyage/report/pol-budget.h"
#include "voyage/report/pol-totals.h"

static const struct {
  const char *id;
  const char *title; /* NULL if it is only for scripts */
  PolMeasure measure;
} columns[] = {
    {"call", N_("Call"), POL_MEASURE_COUNT},
    {"name", N_("Name"), POL_MEASURE_TEXT},
    {"index", NULL, POL_MEASURE_COUNT},
    {"priority", N_("Priority"), POL_MEASURE_COUNT},
    {"section", N_("Section"), POL_MEASURE_TEXT},
    {"dropped", NULL, POL_MEASURE_FLAG},
    {"latitude", NULL, POL_MEASURE_ANGLE},
    {"longitude", NULL, POL_MEASURE_ANGLE},
    {"arrive", N_("Arrival"), POL_MEASURE_DATE},
    {"start", N_("Work Starts"), POL_MEASURE_DATE},
    {"depart", N_("Departure"), POL_MEASURE_DATE},
    {"stay", N_("Stay"), POL_MEASURE_TIME},
    {"distance", N_("Distance"), POL_MEASURE_DISTANCE},
    {"time", NULL, POL_MEASURE_TIME},
    {"fuel", NULL, POL_MEASURE_FUEL},
    {"total_time", N_("Total Time"), POL_MEASURE_TIME},
    {"total_fuel", N_("Total Fuel"), POL_MEASURE_FUEL},
    {"total_distance", NULL, POL_MEASURE_DISTANCE},
    {"fuel_left", N_("Fuel Left"), POL_MEASURE_FUEL},
    {"short", N_("Stops Short"), POL_MEASURE_DISTANCE},
    {"why", NULL, POL_MEASURE_TEXT},
    {"needs_time", N_("Time Lacking"), POL_MEASURE_TIME},
    {"needs_fuel", N_("Fuel Lacking"), POL_MEASURE_FUEL},
};

PolStudy *
pol_cruise_table_new_study(const PolStations *stations, const PolStudyOptions *options)
{
  PolStudy *study = pol_study_new("cruise", options);

  for (gsize i = 0; i < G_N_ELEMENTS(columns); i++)
    pol_study_add_column(study, columns[i].id, columns[i].title != NULL ? _(columns[i].title) : "",
                         columns[i].measure);
  if (pol_prices_are_set(&study->prices))
    pol_study_add_column(study, "total_money", _("Total Cost"), POL_MEASURE_MONEY);
  for (char **heading = stations->own_headings; heading != NULL && *heading != NULL; heading++)
    pol_study_add_own_column(study, *heading);
  return study;
}

static const PolStation *
get_station(const PolCruiseTable *table, guint row)
{
  return row != POL_NONE ? pol_stations_get(table->stations, row) : NULL;
}

const PolStation *
pol_cruise_table_get_station(const PolCruiseTable *table, guint place)
{
  return get_station(table, g_array_index(table->rows, guint, place));
}

/* @index is among the stations, or POL_NONE. */
static PolStudyRow *
add_row(const PolCruiseTable *table, guint index, const PolWaypoint *waypoint, gboolean is_port)
{
  PolStudy *study = table->campaign->study;
  const PolStation *station = get_station(table, index);
  PolStudyRow *row = pol_study_row_new(study);
  guint n_own = station != NULL && station->own != NULL ? g_strv_length(station->own) : 0;

  g_ptr_array_add(study->rows, row);
  pol_study_set_text(study, row, "name", waypoint->name);
  pol_study_set_number(study, row, "latitude", waypoint->position.lat_deg);
  pol_study_set_number(study, row, "longitude", waypoint->position.lon_deg);
  pol_study_set_number(study, row, "dropped", TRUE);
  if (station == NULL)
    return row;
  pol_study_set_number(study, row, "index", index + 1);
  for (guint i = 0; i < n_own; i++)
    g_array_index(row->values, PolStudyValue, study->columns->len - n_own + i).text =
        *station->own[i] != '\0' ? g_strdup(station->own[i]) : NULL;
  if (is_port)
    return row;
  if (station->priority <= POL_PRIORITY_LAST)
    pol_study_set_number(study, row, "priority", station->priority);
  pol_study_set_text(study, row, "section", station->section);
  pol_study_set_number(study, row, "stay", waypoint->stay_s);
  return row;
}

static PolStudyRow *
add_place(const PolCruiseTable *table, guint place)
{
  const PolCampaign *campaign = table->campaign;

  return add_row(table, g_array_index(table->rows, guint, place),
                 pol_request_get_waypoint(campaign->request, place),
                 place == 0 || place == campaign->tour.end);
}

/* @left_kg has the allowance, and @visit has not. */
static PolStudyRow *
add_call(const PolCruiseTable *table, const GArray *calls, guint call, const PolVisit *visit,
         double left_kg)
{
  const PolCampaign *campaign = table->campaign;
  const PolStudy *study = campaign->study;
  guint place = g_array_index(calls, guint, call);
  PolStudyRow *row = add_place(table, place);
  double depart = (double)campaign->request->settings.depart;
  double factor = pol_request_get_allowance_factor(campaign->request);

  pol_study_set_number(study, row, "call", call + 1);
  pol_study_set_number(study, row, "dropped", FALSE);
  if (call > 0)
    pol_study_set_number(study, row, "arrive", depart + visit->arrive_s);
  if (call > 0 && place != campaign->tour.end)
    pol_study_set_number(study, row, "start", depart + visit->start_s);
  if (call == 0 || place != campaign->tour.end)
    pol_study_set_number(study, row, "depart", depart + visit->leave_s);
  pol_study_set_number(study, row, "total_time", factor * visit->leave_s);
  pol_study_set_number(study, row, "total_fuel", factor * visit->burnt_kg);
  pol_study_set_number(study, row, "fuel_left", left_kg);
  return row;
}

void
pol_cruise_table_add_draft(const PolCruiseTable *table)
{
  const PolCampaign *campaign = table->campaign;
  const GArray *order = campaign->order;
  g_autoptr(GArray) calls = pol_campaign_list_calls(campaign, order);
  g_autofree PolTourState *states = g_new0(PolTourState, order->len + 2);

  if (isinf(pol_tour_follow(&campaign->tour, (const guint *)order->data, order->len, states + 1)
                .price))
    return;
  for (guint i = 0; i < calls->len; i++) {
    PolVisit visit = {states[i].arrive_s, states[i].start_s, states[i].time_s, 0,
                      states[i].burnt_kg};

    pol_study_row_caution(add_call(table, calls, i, &visit, NAN), "%s",
                          _("This cruise is provisional. Its figures are estimates."));
  }
}

static void
add_calls(const PolCruiseTable *table)
{
  const PolCampaign *campaign = table->campaign;
  const PolStudy *study = campaign->study;
  PolPassage *passage = campaign->passage;
  g_autoptr(GArray) calls = pol_campaign_list_calls(campaign, campaign->order);
  g_autoptr(GArray) visits = pol_passage_list_visits(passage);
  g_autoptr(GArray) gauges = pol_passage_list_gauges(passage);

  for (guint i = 0; i < calls->len; i++) {
    const PolVisit *visit = &g_array_index(visits, PolVisit, i);
    PolGauge gauge = pol_gauges_find_leaving(gauges, i);
    PolStudyRow *row = add_call(table, calls, i, visit, gauge.left_kg);

    if (i > 0)
      pol_study_set_cost(study, row, visit->way);
    pol_study_set_number(study, row, "total_distance", gauge.distance_m);
    pol_study_set_number(study, row, "total_money",
                         pol_request_get_allowance_factor(passage->request) *
                             pol_itinerary_bill(&study->prices, passage, visits, i));
    pol_study_mark_shortfall(study, row, pol_passage_get_stop(passage, i));
    row->track = g_array_ref(passage->track);
    row->request = pol_request_copy(passage->request);
    row->passage = pol_passage_ref(passage);
  }
}

static void
append_sentence(GString *text, char *sentence)
{
  g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", sentence);
  g_free(sentence);
}

static char *
describe_lack(const PolCampaign *campaign, guint place, const PolDrop *drop)
{
  g_autofree char *added = pol_duration_format(fmax(drop->added_s, 0));
  g_autofree char *lack = pol_duration_format(drop->lack_s + 59);
  g_autofree char *late = pol_duration_format(drop->late_s + 59);
  GString *text = g_string_new(NULL);

  if (drop->late_s > 0 && drop->late_place == place)
    append_sentence(text, g_strdup_printf(_("She would come %s after its latest time."), late));
  else if (drop->late_s > 0)
    append_sentence(text, g_strdup_printf(_("It would make her %s late at %s."), late,
                                          pol_campaign_get_name(campaign, drop->late_place)));
  if (drop->lack_s > 0)
    append_sentence(text, g_strdup_printf(_("It needs %s more than she has."), lack));
  if (drop->lack_kg > 0)
    append_sentence(text, g_strdup_printf(_("It needs %.1f t more fuel than she may burn."),
                                          ceil(drop->lack_kg / 100) / 10));
  if (text->len == 0)
    g_string_append(text, campaign->places[place].priority == POL_PRIORITY_SPARE
                              ? _("She does not need its fuel.")
                              : _("It very nearly fits, but no cruise with it was found to hold."));
  append_sentence(text, g_strdup_printf(_("It would add about %s and %.1f t."), added,
                                        fmax(drop->added_kg, 0) / POL_TONNE_KG));
  return g_string_free(text, FALSE);
}

static PolStudyRow *
add_drop(const PolCruiseTable *table, guint place)
{
  const PolCampaign *campaign = table->campaign;
  const PolRefusal *obstacle = campaign->obstacles[place];
  double factor = pol_request_get_allowance_factor(campaign->request);
  PolStudyRow *row = add_place(table, place);
  PolDrop drop;

  pol_study_set_text(campaign->study, row, "why", "closed");
  if (obstacle != NULL) {
    row->closure = obstacle->reason;
    row->reason = g_strdup(obstacle->text);
    return row;
  }
  drop = pol_drop_find(&campaign->tour, campaign->order, place);
  if (drop.is_closed) {
    row->reason = g_strdup(_("It is closed, or the way on from it is, whenever she could be there "
                             "in this cruise. It would take other dates, or a stronger ship."));
    return row;
  }
  drop = (PolDrop){FALSE,
                   factor * drop.added_s,
                   factor * drop.added_kg,
                   factor * drop.lack_s,
                   factor * drop.lack_kg,
                   drop.late_s,
                   drop.late_place};
  row->reason = describe_lack(campaign, place, &drop);
  pol_study_set_text(campaign->study, row, "why",
                     drop.late_s > 0    ? "date"
                     : drop.lack_s > 0  ? "days"
                     : drop.lack_kg > 0 ? "fuel"
                                        : "other");
  pol_study_set_number(campaign->study, row, "needs_time", drop.lack_s);
  pol_study_set_number(campaign->study, row, "needs_fuel", drop.lack_kg);
  return row;
}

/* Returns the row of the first that is a must, or NULL. */
static PolStudyRow *
add_drops(const PolCruiseTable *table)
{
  const PolCampaign *campaign = table->campaign;
  g_autoptr(GArray) calls = pol_campaign_list_calls(campaign, campaign->order);
  g_autofree gboolean *is_called = g_new0(gboolean, campaign->tour.n_places);

  for (guint i = 0; i < calls->len; i++)
    is_called[g_array_index(calls, guint, i)] = TRUE;
  for (guint place = 0; place < campaign->tour.n_places; place++) {
    PolStudyRow *row = !is_called[place] ? add_drop(table, place) : NULL;

    if (row != NULL && pol_cruise_table_get_station(table, place)->priority == POL_PRIORITY_MUST)
      return row;
  }
  return NULL;
}

/* Takes @cause. */
static void
refuse(const PolCruiseTable *table, PolStudyRow *row, char *cause)
{
  GPtrArray *rows = table->campaign->study->rows;

  pol_study_row_ref(row);
  g_ptr_array_set_size(rows, 0);
  g_ptr_array_add(rows, row);
  g_free(row->reason);
  row->reason = g_strdup_printf(_("The cruise cannot be done. %s"), cause);
  g_free(cause);
}

static void
refuse_bare_passage(const PolCruiseTable *table)
{
  const PolCampaign *campaign = table->campaign;
  const PolPassage *passage = campaign->passage;
  PolStudyRow *row =
      add_place(table, campaign->end == POL_CRUISE_END_LAST ? campaign->tour.end : 0);
  PolBudget budget = pol_passage_get_budget(passage);
  double limit_s = campaign->tour.limit_s * pol_request_get_allowance_factor(passage->request);
  g_autofree char *needed = pol_duration_format(budget.elapsed_s);
  g_autofree char *given = pol_duration_format(isfinite(limit_s) ? limit_s : 0);

  if (passage->refusal != NULL) {
    row->closure = passage->refusal->reason;
    refuse(table, row, g_strdup(passage->refusal->text));
  } else if (budget.elapsed_s > limit_s) {
    refuse(
        table, row,
        g_strdup_printf(_("With no station at all it takes %s, and she has %s."), needed, given));
  } else {
    refuse(table, row, pol_budget_describe_shortage(&budget, passage));
  }
}

static void
note_result(const PolCruiseTable *table)
{
  const PolCampaign *campaign = table->campaign;
  const PolPassage *passage = campaign->passage;
  guint n_done = 0;

  if (passage != NULL) {
    PolBudget budget = pol_passage_get_budget(passage);
    g_autofree char *elapsed = pol_duration_format(budget.elapsed_s);

    pol_study_note(campaign->study, _("%s works %u of %u stations, in %s and on %.1f t."),
                   pol_request_get_ship(passage->request)->name, campaign->order->len,
                   campaign->tour.n_places - 1 - (campaign->end == POL_CRUISE_END_LAST), elapsed,
                   budget.fuel_kg / POL_TONNE_KG);
  }
  for (guint i = 0; i < table->stations->list->len; i++)
    n_done += get_station(table, i)->is_done;
  if (n_done > 0)
    pol_study_note(campaign->study, _("Stations that are done, and so left out: %u."), n_done);
  for (guint i = 0; passage != NULL && i < passage->warnings->len; i++)
    pol_study_note(campaign->study, "%s", g_array_index(passage->warnings, PolWarning, i).text);
}

void
pol_cruise_table_add_result(const PolCruiseTable *table)
{
  const PolCampaign *campaign = table->campaign;
  g_autoptr(GArray) calls = pol_campaign_list_calls(campaign, campaign->order);
  PolStudyRow *must;

  if (!pol_campaign_allows(campaign, campaign->passage)) {
    refuse_bare_passage(table);
    return;
  }
  if (campaign->passage != NULL)
    add_calls(table);
  else
    add_call(table, calls, 0, &(PolVisit){0}, pol_request_get_aboard_kg(campaign->request));
  must = add_drops(table);
  if (must != NULL)
    refuse(
        table, must,
        g_strdup_printf(_("%s has priority 0, and so must be worked. %s"),
                        pol_study_get_text(campaign->study, campaign->study->rows->len - 1, "name"),
                        must->reason));
  else
    note_result(table);
}

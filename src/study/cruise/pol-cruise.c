#include "study/cruise/pol-cruise.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "geo/pol-geodesic.h"
#include "ship/pol-performance.h"
#include "study/cruise/pol-cruise-table.h"
#include "study/cruise/pol-proving.h"
#include "voyage/pol-planner.h"
#include "voyage/pol-sailing.h"
#include "voyage/report/pol-budget.h"

/* A section that is longer than its two ends are apart by this factor may be out of order. */
#define WINDING 2.0

void
pol_cruise_orders_assign(PolCruiseOrders *place, const PolCruiseOrders *orders)
{
  char *table = orders->table != NULL ? g_ref_string_acquire(orders->table) : NULL;

  g_clear_pointer(&place->table, g_ref_string_release);
  *place = (PolCruiseOrders){table, orders->end, orders->limit_s};
}

gboolean
pol_cruise_orders_equal(const PolCruiseOrders *a, const PolCruiseOrders *b)
{
  return (a->table == b->table || g_strcmp0(a->table, b->table) == 0) && a->end == b->end &&
         a->limit_s == b->limit_s;
}

PolPassage *
pol_study_get_cruise(const PolStudy *study)
{
  const PolStudyRow *first = study->rows->len > 0 ? study->rows->pdata[0] : NULL;

  return first != NULL && pol_study_find_column(study, "call") != POL_NONE &&
                 first->passage != NULL && first->passage->refusal == NULL
             ? first->passage
             : NULL;
}

PolPassage *
pol_study_plan_cruise(const PolStudy *study, GCancellable *cancellable, GError **error)
{
  PolPassage *cruise = pol_study_get_cruise(study);
  const PolRequest *request =
      cruise != NULL ? ((const PolStudyRow *)study->rows->pdata[0])->request : NULL;

  if (cruise != NULL && cruise->waters != NULL)
    return pol_passage_ref(cruise);
  if (request != NULL)
    return pol_plan(request, &(PolPlanOptions){.cancellable = cancellable}, error);
  g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                      _("There is no cruise on the data that is open. Run the study again."));
  return NULL;
}

static gboolean
validate(const PolStations *stations, const PolCruise *cruise, GError **error)
{
  if (stations->list->len < 2 || stations->list->len > POL_MAX_CRUISE_ROWS)
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("A cruise takes from 2 to %d rows, with its ports, and there are %u."),
                POL_MAX_CRUISE_ROWS, stations->list->len);
  else if (!(cruise->limit_s >= 0 && cruise->limit_s <= POL_MAX_CRUISE_DAYS * POL_DAY_S))
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("A cruise must last more than 0 days and no more than %d."), POL_MAX_CRUISE_DAYS);
  else
    return TRUE;
  return FALSE;
}

static void
add_place(const PolStations *stations, guint row, PolRequest *request, GArray *rows)
{
  PolWaypoint waypoint = pol_stations_get(stations, row)->waypoint;
  g_autofree char *number = g_strdup_printf(_("Waypoint %u"), row + 1);

  waypoint.name = waypoint.name != NULL && *waypoint.name != '\0' ? waypoint.name : number;
  pol_request_insert_copy(request, rows->len, &waypoint);
  g_array_append_val(rows, row);
}

/* Gives @request the places that are still to be visited, and @rows the index of each among the
 * stations. Returns the kind of end that they have. */
static PolCruiseEnd
list_places(const PolStations *stations, const PolCruise *cruise, PolRequest *request, GArray *rows)
{
  guint last = stations->list->len - 1;

  g_array_set_size(request->waypoints, 0);
  if (cruise->is_underway) {
    pol_request_add_waypoint(request, _("Present position"), cruise->here);
    g_array_append_vals(rows, &(guint){POL_NONE}, 1);
  } else {
    add_place(stations, 0, request, rows);
  }
  for (guint row = 1; row <= last; row++)
    if (!pol_stations_get(stations, row)->is_done ||
        (row == last && cruise->end == POL_CRUISE_END_LAST))
      add_place(stations, row, request, rows);
  if (!cruise->is_underway || cruise->end != POL_CRUISE_END_RETURN)
    return cruise->end;
  add_place(stations, 0, request, rows);
  g_array_index(request->waypoints, PolWaypoint, rows->len - 1).latest = 0;
  return POL_CRUISE_END_LAST;
}

static void
note_winding(const PolCampaign *campaign, guint section, const char *name)
{
  PolPosition first = {0}, last = {0};
  double length_m = 0;

  for (guint place = 0, n = 0; place < campaign->tour.n_places; place++) {
    PolPosition position = pol_request_get_position(campaign->request, place);

    if (campaign->places[place].section != section)
      continue;
    first = n == 0 ? position : first;
    length_m += n++ > 0 ? pol_geodesic_distance_m(last, position) : 0;
    last = position;
  }
  if (length_m > WINDING * pol_geodesic_distance_m(first, last))
    pol_study_note(campaign->study,
                   _("The section “%s” doubles back. Its stations are worked in the order of their "
                     "rows, or in the reverse."),
                   name);
}

static void
set_rules(PolCampaign *campaign, const PolCruiseTable *table, const PolCruise *cruise)
{
  const PolRequest *request = campaign->request;
  g_autoptr(GPtrArray) sections = g_ptr_array_new();
  double factor = pol_request_get_allowance_factor(request);
  double aboard_kg = pol_request_get_aboard_kg(request);
  double reserve_kg = pol_ship_get_reserve_kg(&request->ship);

  for (guint place = 0; place < campaign->tour.n_places; place++) {
    const PolStation *station = pol_cruise_table_get_station(table, place);
    guint section = sections->len;

    if (campaign->places[place].priority == POL_PRIORITY_NEVER)
      continue;
    campaign->places[place].priority = station->priority;
    if (station->section == NULL)
      continue;
    if (!g_ptr_array_find_with_equal_func(sections, station->section, g_str_equal, &section))
      g_ptr_array_add(sections, station->section);
    campaign->places[place].section = section + 1;
  }
  for (guint i = 0; i < sections->len; i++)
    note_winding(campaign, i + 1, sections->pdata[i]);
  if (cruise->limit_s > 0)
    campaign->tour.limit_s = cruise->limit_s / factor;
  if (isnan(aboard_kg))
    return;
  campaign->tour.aboard_kg = (aboard_kg - reserve_kg) / factor;
  campaign->tour.full_kg = (MAX(aboard_kg, request->ship.bunkers_kg) - reserve_kg) / factor;
}

static void
note_method(const PolCampaign *campaign, const PolRequest *request, const PolStations *stations)
{
  PolStudy *study = campaign->study;

  for (guint i = 0; i < stations->notes->len; i++)
    pol_study_note(study, "%s", (const char *)stations->notes->pdata[i]);
  if (isinf(campaign->tour.limit_s))
    pol_study_note(study, "%s", _("No number of days is given, so the time has no limit."));
  if (isinf(campaign->tour.full_kg))
    pol_study_note(study, "%s", _("Her bunkers are not given, so the fuel has no limit."));
  if (request->settings.economic)
    pol_study_note(study, "%s",
                   _("A cruise is sailed at her planned speed, not the economic one. Lower her "
                     "speed to see what that saves."));
  if (request->settings.allowance_pct > 0)
    pol_study_note(study,
                   _("The totals and the fuel left have a weather allowance of %g %%. The dates "
                     "are without it."),
                   request->settings.allowance_pct);
}

static void
draft(const PolCampaign *campaign, gpointer table)
{
  pol_cruise_table_add_draft(table);
}

PolStudy *
pol_study_cruise(const PolRequest *request, const PolStations *stations, const PolCruise *cruise,
                 const PolStudyOptions *options, GError **error)
{
  g_autoptr(PolStudy) study = pol_cruise_table_new_study(stations, options);
  g_autoptr(PolRequest) places = pol_request_copy(request);
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(guint));
  g_auto(PolCampaign) campaign = {0};
  PolCruiseTable table = {&campaign, stations, rows};
  PolCruiseEnd end;

  if (!validate(stations, cruise, error) || !pol_prices_validate(&study->prices, error))
    return NULL;
  end = list_places(stations, cruise, places, rows);
  if (rows->len < 2) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID, _("All the stations are done."));
    return NULL;
  }
  if (!pol_request_validate(places, error))
    return NULL;
  pol_campaign_init(&campaign, places, end, study, options);
  campaign.draft = draft;
  campaign.draft_data = &table;
  set_rules(&campaign, &table, cruise);
  if (!pol_campaign_survey(&campaign, error) || !pol_campaign_prove(&campaign, error))
    return NULL;
  pol_cruise_table_add_result(&table);
  note_method(&campaign, request, stations);
  pol_campaign_finish(&campaign);
  return g_steal_pointer(&study);
}

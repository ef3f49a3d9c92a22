#include "study/cruise/pol-days.h"

#include <glib/gi18n-lib.h>

#include "voyage/report/pol-budget.h"

typedef struct {
  const PolPassage *passage;
  const GArray *visits;
  double from_s;
  double until_s;
} Day;

static double
overlap_s(const Day *day, double from_s, double until_s)
{
  return fmax(0, fmin(until_s, day->until_s) - fmax(from_s, day->from_s));
}

static void
append_item(GString *text, const char *item)
{
  g_string_append_printf(text, "%s%s", text->len > 0 ? "; " : "", item);
}

static void
set_work(const PolStudy *study, PolStudyRow *row, const Day *day)
{
  const PolVisit *visits = (const PolVisit *)day->visits->data;
  g_autoptr(GString) text = g_string_new(NULL);
  guint last = day->visits->len - 1;
  double stay_s = 0;

  for (guint i = 0; i <= last; i++) {
    const char *name = pol_passage_get_stop(day->passage, i)->name;
    const PolVisit *visit = &visits[i];
    g_autofree char *item = NULL;

    stay_s += overlap_s(day, visit->arrive_s, visit->leave_s);
    if (i == 0 && day->from_s == 0)
      item = g_strdup_printf(_("Leave %s"), name);
    else if (i == last && visit->arrive_s <= day->until_s)
      item = g_strdup_printf(_("Arrive at %s"), name);
    else if (overlap_s(day, visit->start_s, visit->leave_s) > 0 ||
             (visit->start_s > day->from_s && visit->start_s < day->until_s))
      item = g_strdup(name);
    else if (overlap_s(day, visit->arrive_s, visit->start_s) > 0)
      item = g_strdup_printf(_("Wait at %s"), name);
    else if (text->len == 0 && visit->arrive_s >= day->until_s)
      item = g_strdup_printf(_("Bound for %s"), name);
    if (item != NULL)
      append_item(text, item);
  }
  pol_study_set_text(study, row, "work", text->str);
  pol_study_set_number(study, row, "stay", stay_s);
  pol_study_set_number(study, row, "time", day->until_s - day->from_s - stay_s);
}

static void
add_day(PolStudy *study, const Day *day, const GArray *gauges)
{
  PolStudyRow *row = pol_study_row_new(study);
  PolGauge first = pol_gauges_read(gauges, day->from_s),
           last = pol_gauges_read(gauges, day->until_s);
  PolPosition position = pol_passage_locate(day->passage, day->until_s).position;
  g_autofree char *date = pol_time_format_date(day->passage->depart + llround(day->from_s));

  g_ptr_array_add(study->rows, row);
  pol_study_set_number(study, row, "day", study->rows->len);
  pol_study_set_text(study, row, "date", date);
  set_work(study, row, day);
  pol_study_set_number(study, row, "distance", last.distance_m - first.distance_m);
  pol_study_set_number(study, row, "fuel", last.burnt_kg - first.burnt_kg);
  pol_study_set_number(study, row, "total_fuel", last.burnt_kg);
  pol_study_set_number(study, row, "fuel_left", last.left_kg);
  pol_study_set_number(study, row, "latitude", position.lat_deg);
  pol_study_set_number(study, row, "longitude", position.lon_deg);
}

PolStudy *
pol_study_days(const PolPassage *passage)
{
  PolStudy *study = pol_study_new("days", NULL);
  g_autoptr(GArray) visits = pol_passage_list_visits(passage);
  g_autoptr(GArray) gauges = pol_passage_list_gauges(passage);
  double end_s = g_array_index(visits, PolVisit, visits->len - 1).leave_s;
  PolTime midnight_s = POL_DAY_S - (passage->depart % POL_DAY_S + POL_DAY_S) % POL_DAY_S;

  pol_study_add_column(study, "day", _("Day"), POL_MEASURE_COUNT);
  pol_study_add_column(study, "date", _("Date"), POL_MEASURE_TEXT);
  pol_study_add_column(study, "work", _("Work"), POL_MEASURE_TEXT);
  pol_study_add_column(study, "distance", _("Distance"), POL_MEASURE_DISTANCE);
  pol_study_add_column(study, "time", _("Under Way"), POL_MEASURE_TIME);
  pol_study_add_column(study, "stay", _("On Station"), POL_MEASURE_TIME);
  pol_study_add_column(study, "fuel", _("Fuel"), POL_MEASURE_FUEL);
  pol_study_add_column(study, "total_fuel", _("Total Fuel"), POL_MEASURE_FUEL);
  pol_study_add_column(study, "fuel_left", _("Fuel Left"), POL_MEASURE_FUEL);
  pol_study_add_column(study, "latitude", _("Latitude"), POL_MEASURE_ANGLE);
  pol_study_add_column(study, "longitude", _("Longitude"), POL_MEASURE_ANGLE);
  for (guint i = 0; i < passage->warnings->len; i++)
    pol_study_note(study, "%s", g_array_index(passage->warnings, PolWarning, i).text);
  if (passage->refusal != NULL) {
    g_ptr_array_add(study->rows, pol_study_row_new(study));
    pol_study_set_passage(study, study->rows->pdata[0], (PolPassage *)passage, FALSE);
    return study;
  }
  for (Day day = {passage, visits}; day.until_s < end_s; midnight_s += POL_DAY_S) {
    day.from_s = day.until_s;
    day.until_s = fmin((double)midnight_s, end_s);
    add_day(study, &day, gauges);
  }
  pol_study_note(study, "%s", _("Days are in UTC. Positions and totals are at the end of each."));
  return study;
}

static void
add_leg(PolStudy *study, const PolPassage *passage, const PolLeg *leg)
{
  PolStudyRow *row = pol_study_row_new(study);
  double depart = (double)passage->depart + leg->start_s;

  g_ptr_array_add(study->rows, row);
  row->track = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(PolPosition)),
                                   (PolPosition[]){leg->from, leg->to}, 2);
  pol_study_set_number(study, row, "leg", study->rows->len);
  pol_study_set_text(study, row, "from", pol_passage_get_stop(passage, leg->section)->name);
  pol_study_set_text(study, row, "to", pol_passage_get_stop(passage, leg->section + 1)->name);
  pol_study_set_number(study, row, "depart", depart);
  pol_study_set_number(study, row, "arrive", depart + leg->cost.time_s);
  pol_study_set_number(study, row, "wait", leg->wait_s);
  pol_study_set_number(study, row, "worst_ice", leg->worst_ice_pct);
  pol_study_set_cost(study, row, leg->cost);
  pol_study_doubt_ice(study, row, passage);
}

PolStudy *
pol_study_legs(const PolPassage *passage)
{
  PolStudy *study = pol_study_new("legs", NULL);

  pol_study_add_column(study, "leg", _("Leg"), POL_MEASURE_COUNT);
  pol_study_add_column(study, "from", _("From"), POL_MEASURE_TEXT);
  pol_study_add_column(study, "to", _("To"), POL_MEASURE_TEXT);
  pol_study_add_column(study, "depart", _("Departure"), POL_MEASURE_DATE);
  pol_study_add_column(study, "arrive", _("Arrival"), POL_MEASURE_DATE);
  pol_study_add_column(study, "wait", _("Waiting"), POL_MEASURE_TIME);
  pol_study_add_column(study, "worst_ice", _("Worst ice"), POL_MEASURE_PERCENT);
  pol_study_add_cost_columns(study);
  for (guint i = 0; i < passage->legs->len; i++)
    add_leg(study, passage, &g_array_index(passage->legs, PolLeg, i));
  return study;
}

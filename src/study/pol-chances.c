#include "study/pol-chances.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "base/pol-parallel.h"
#include "base/pol-sort.h"
#include "study/pol-departures.h"
#include "voyage/pol-planner.h"

typedef enum {
  CALL_MISSED,
  CALL_REACHED,
  CALL_UNKNOWN, /* the data has a hole on the way, so it is no case */
} Verdict;

/* One waypoint in one year. */
typedef struct {
  Verdict verdict;
  double moved_m;
  double time_s; /* from the departure: under way and waiting */
  double fuel_kg;
} Call;

typedef struct {
  PolTime depart;
  Call *calls; /* one for each waypoint */
  guint n_calls;
  gboolean outlasts_ice;
  PolStudy *notes;
  GError *error;
} Year;

typedef struct {
  const PolRequest *request;
  const PolStudyOptions *options;
  PolTimeline *timeline;
  PolStudy *study;
  Year *years;
  guint n_years;
  GMutex lock; /* over what follows, and the reports */
  guint n_done;
} Run;

PolInterval
pol_chance_get_interval(guint successes, guint n)
{
  const double z = 1.959964;
  double middle = (successes + z * z / 2) / (n + z * z);
  double half = z * sqrt((double)successes * (n - successes) / n + z * z / 4) / (n + z * z);

  return (PolInterval){fmax(middle - half, 0), fmin(middle + half, 1)};
}

static Call
measure_call(const PolPassage *passage, guint waypoint)
{
  const PolStop *stop = pol_passage_get_stop(passage, waypoint);
  Call call = {CALL_REACHED, stop->moved_m};

  for (guint i = 0; i < stop->turn; i++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);

    call.time_s += leg->cost.time_s + leg->wait_s;
    call.fuel_kg += leg->cost.fuel_kg + leg->wait_kg;
  }
  return call;
}

/* Drops waypoints from the end of @request until there is a route, and fills year->calls. */
static void
sail_furthest(PolRequest *request, const PolPlanOptions *options, Year *year)
{
  for (guint n = request->waypoints->len; n > 1; n = request->waypoints->len) {
    g_autoptr(PolPassage) passage = pol_plan(request, options, &year->error);
    guint kept;

    if (passage == NULL)
      return;
    year->outlasts_ice |= !pol_departures_is_covered(passage);
    if (year->notes != NULL)
      pol_study_note_assumptions(year->notes, passage);
    if (passage->refusal == NULL) {
      for (guint i = 1; i < n; i++)
        year->calls[i] = measure_call(passage, i);
      return;
    }
    /* One that cannot be left may yet be reached. */
    kept = MIN(n - 1, passage->refusal->waypoint + 1);
    for (guint i = kept; i < n; i++)
      year->calls[i].verdict =
          passage->refusal->reason == POL_CLOSED_NO_DATA ? CALL_UNKNOWN : CALL_MISSED;
    /* Where ice has stopped her, a hole in the data further on does not matter. */
    for (guint i = n; year->calls[kept].verdict == CALL_MISSED && i < year->n_calls; i++)
      year->calls[i].verdict = CALL_MISSED;
    g_array_set_size(request->waypoints, kept);
  }
}

static void
sail_year(guint index, gpointer data)
{
  Run *run = data;
  Year *year = &run->years[index];
  g_autoptr(PolRequest) request = pol_departures_move_to_year(run->request, year->depart);
  PolPlanOptions options = {.timeline = run->timeline, .cancellable = run->options->cancellable};

  sail_furthest(request, &options, year);
  g_mutex_lock(&run->lock);
  pol_study_report(run->study, run->options, ++run->n_done, run->n_years);
  g_mutex_unlock(&run->lock);
}

/* A waypoint on land or in a shoal is moved in any year. This finds how far. */
static void
sail_without_ice(const Run *run, Year *clear)
{
  g_autoptr(PolRequest) request = pol_request_copy(run->request);
  g_autoptr(PolDataset) data = pol_dataset_new_without_ice(request->data);

  pol_request_set_data(request, data);
  sail_furthest(request, &(PolPlanOptions){.cancellable = run->options->cancellable}, clear);
}

static double
get_quantile(const GArray *sorted, double share)
{
  double place = share * (sorted->len - 1);
  double below = g_array_index(sorted, double, (guint)floor(place));
  double above = g_array_index(sorted, double, (guint)ceil(place));

  return below + (above - below) * (place - floor(place));
}

static void
set_spread(const PolStudy *study, PolStudyRow *row, const char *id, GArray *numbers)
{
  g_autofree char *low = g_strconcat(id, "_low", NULL);
  g_autofree char *high = g_strconcat(id, "_high", NULL);

  if (numbers->len == 0)
    return;
  g_array_sort(numbers, pol_compare_doubles);
  pol_study_set_number(study, row, low, get_quantile(numbers, 0.1));
  pol_study_set_number(study, row, id, get_quantile(numbers, 0.5));
  pol_study_set_number(study, row, high, get_quantile(numbers, 0.9));
}

static void
set_chance(const PolStudy *study, PolStudyRow *row, guint reached, guint cases)
{
  pol_study_set_number(study, row, "cases", cases);
  pol_study_set_number(study, row, "reached", reached);
  if (cases > 0) {
    PolInterval interval = pol_chance_get_interval(reached, cases);

    pol_study_set_number(study, row, "chance", (double)reached / cases);
    pol_study_set_number(study, row, "chance_low", interval.low);
    pol_study_set_number(study, row, "chance_high", interval.high);
  }
  if (cases < POL_ENOUGH_CASES)
    pol_study_row_caution(row, _("There are too few cases to rely on: %u, where %u are wanted."),
                          cases, POL_ENOUGH_CASES);
}

static PolStudyRow *
new_row(const Run *run, guint waypoint, const char *name, double ashore_m)
{
  PolStudyRow *row = pol_study_row_new(run->study);
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) fuels = g_array_new(FALSE, FALSE, sizeof(double));
  guint cases = 0;

  for (guint i = 0; i < run->n_years; i++) {
    const Call *call = &run->years[i].calls[waypoint];

    cases += call->verdict != CALL_UNKNOWN;
    if (call->verdict == CALL_REACHED && call->moved_m < ashore_m + POL_NM_M) {
      g_array_append_val(times, call->time_s);
      g_array_append_val(fuels, call->fuel_kg);
    }
  }
  pol_study_set_text(run->study, row, "name", name);
  set_chance(run->study, row, times->len, cases);
  set_spread(run->study, row, "time", times);
  set_spread(run->study, row, "fuel", fuels);
  if (cases < run->n_years)
    pol_study_row_caution(row, _("Years left out for a hole in the ice data: %u."),
                          run->n_years - cases);
  return row;
}

static PolStudy *
new_study(const PolRequest *request, const PolStudyOptions *options)
{
  PolStudy *study = pol_study_new("chances", options);

  pol_study_add_column(study, "name", _("Waypoint"), POL_MEASURE_TEXT);
  pol_study_add_column(study, "cases", _("Cases"), POL_MEASURE_COUNT);
  pol_study_add_column(study, "reached", _("Reached"), POL_MEASURE_COUNT);
  pol_study_add_column(study, "chance", _("Chance"), POL_MEASURE_SHARE);
  pol_study_add_column(study, "chance_low", _("Chance, Low"), POL_MEASURE_SHARE);
  pol_study_add_column(study, "chance_high", _("Chance, High"), POL_MEASURE_SHARE);
  pol_study_add_column(study, "time", _("Time"), POL_MEASURE_TIME);
  pol_study_add_column(study, "time_low", _("Time, Low"), POL_MEASURE_TIME);
  pol_study_add_column(study, "time_high", _("Time, High"), POL_MEASURE_TIME);
  pol_study_add_column(study, "fuel", _("Fuel"), POL_MEASURE_FUEL);
  pol_study_add_column(study, "fuel_low", _("Fuel, Low"), POL_MEASURE_FUEL);
  pol_study_add_column(study, "fuel_high", _("Fuel, High"), POL_MEASURE_FUEL);
  pol_study_note_basis(study, request);
  pol_study_note(
      study, "%s",
      _("Each year is a case. The low and high chance bound its 95 per cent interval. Time and "
        "fuel are the median, and the 10th and 90th percentiles, of the years in which "
        "she gets there, without stays."));
  return study;
}

static void
add_rows(const Run *run, const Year *clear)
{
  g_autoptr(PolPassage) named = pol_passage_new(run->request);
  guint n_outlasting = 0;

  for (guint i = 1; i < run->request->waypoints->len; i++)
    g_ptr_array_add(run->study->rows,
                    new_row(run, i, pol_passage_get_stop(named, i)->name, clear->calls[i].moved_m));
  for (guint i = 0; i < run->n_years; i++) {
    pol_study_take_notes(run->study, run->years[i].notes);
    n_outlasting += run->years[i].outlasts_ice;
  }
  for (guint i = 0; n_outlasting > 0 && i < run->study->rows->len; i++)
    pol_study_row_caution(run->study->rows->pdata[i],
                          _("Years in which the passage outlasts the ice data: %u."), n_outlasting);
}

static Year
begin_year(const PolRequest *request, PolTime depart)
{
  return (Year){depart, g_new0(Call, request->waypoints->len), request->waypoints->len};
}

/* Gives its error, unless there has been one. */
static gboolean
end_year(Year *year, gboolean good, GError **error)
{
  if (good && year->error != NULL) {
    g_propagate_error(error, g_steal_pointer(&year->error));
    good = FALSE;
  }
  g_clear_error(&year->error);
  g_clear_pointer(&year->notes, pol_study_unref);
  g_free(year->calls);
  return good;
}

PolStudy *
pol_study_chances(const PolRequest *request, const GArray *times, const PolStudyOptions *options,
                  GError **error)
{
  static const PolStudyOptions no_options;
  Run run = {request, options != NULL ? options : &no_options};
  g_autoptr(GArray) cases = pol_departures_list_with_ice(request->data, times);
  g_autoptr(PolTimeline) timeline = NULL;
  g_autoptr(PolStudy) study = NULL;
  Year clear;
  gboolean good;

  if (!pol_request_validate(request, error))
    return NULL;
  if (cases->len < 2) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("A chance needs ice for the date of departure in at least two years, and the "
                  "data has it in %u. Open the ice of more years."),
                cases->len);
    return NULL;
  }
  timeline = pol_request_get_timeline(request, run.options->timeline);
  run.timeline = timeline;
  run.study = study = new_study(request, run.options);
  if (cases->len < times->len)
    pol_study_note(study, _("Years left out for want of ice on that date: %u."),
                   times->len - cases->len);
  run.n_years = cases->len;
  run.years = g_new(Year, run.n_years);
  for (guint i = 0; i < run.n_years; i++) {
    run.years[i] = begin_year(request, g_array_index(cases, PolTime, i));
    run.years[i].notes = pol_study_new(study->id, NULL);
  }
  clear = begin_year(request, POL_TIME_NONE);
  sail_without_ice(&run, &clear);
  g_mutex_init(&run.lock);
  pol_parallel_for(run.n_years, sail_year, &run);
  g_mutex_clear(&run.lock);
  add_rows(&run, &clear);
  good = end_year(&clear, TRUE, error);
  for (guint i = 0; i < run.n_years; i++)
    good = end_year(&run.years[i], good, error);
  g_free(run.years);
  return good ? g_steal_pointer(&study) : NULL;
}

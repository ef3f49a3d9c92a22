#include "study/pol-pins.h"

#include <glib/gi18n-lib.h>

#include "geo/pol-geodesic.h"
#include "geo/pol-units.h"
#include "voyage/report/pol-totals.h"

static void
pin_clear(PolPin *pin)
{
  g_free(pin->name);
  pol_passage_unref(pin->passage);
}

GArray *
pol_pins_new(void)
{
  GArray *pins = g_array_new(FALSE, FALSE, sizeof(PolPin));

  g_array_set_clear_func(pins, (GDestroyNotify)pin_clear);
  return pins;
}

void
pol_pins_append(GArray *pins, const GArray *others)
{
  for (guint i = 0; i < others->len; i++) {
    const PolPin *pin = &g_array_index(others, PolPin, i);

    g_array_append_vals(pins, &(PolPin){g_strdup(pin->name), pol_passage_ref(pin->passage)}, 1);
  }
}

guint
pol_pins_find(const GArray *pins, const PolPassage *passage)
{
  for (guint i = 0; i < pins->len; i++)
    if (pol_requests_equal(g_array_index(pins, PolPin, i).passage->request, passage->request))
      return i;
  return POL_NONE;
}

static const char *
name_objective(const PolRequest *request)
{
  const char *names[] = {[POL_OBJECTIVE_TIME] = _("Fastest"),
                         [POL_OBJECTIVE_FUEL] = _("Least fuel"),
                         [POL_OBJECTIVE_DISTANCE] = _("Shortest"),
                         [POL_OBJECTIVE_RISK] = _("Least risk")};
  gboolean is_optimised = pol_request_follows_objective(request);

  if (pol_request_is_paced(request))
    return _("Chosen speeds");
  for (guint i = 0; i + 1 < request->waypoints->len; i++)
    is_optimised &=
        g_array_index(request->waypoints, PolWaypoint, i).sailing == POL_SAILING_OPTIMISED;
  return is_optimised ? names[request->settings.objective] : _("Route");
}

static gboolean
has_name(const GArray *pins, const char *name)
{
  for (guint i = 0; i < pins->len; i++)
    if (g_str_equal(g_array_index(pins, PolPin, i).name, name))
      return TRUE;
  return FALSE;
}

gboolean
pol_pins_add(GArray *pins, const char *name, PolPassage *passage)
{
  if (pol_pins_find(pins, passage) != POL_NONE)
    return FALSE;

  const char *stem = name != NULL ? name : name_objective(passage->request);
  PolPin pin = {g_strdup(stem), pol_passage_ref(passage)};

  for (guint number = 2; has_name(pins, pin.name); number++) {
    g_free(pin.name);
    pin.name = g_strdup_printf("%s (%u)", stem, number);
  }
  g_array_append_val(pins, pin);
  return TRUE;
}

static void
add_columns(PolStudy *study)
{
  gboolean has_prices = pol_prices_are_set(&study->prices);

  pol_study_add_column(study, "name", _("Route"), POL_MEASURE_TEXT);
  pol_study_add_cost_columns(study);
  pol_study_add_column(study, "extra_time", _("Extra time"), POL_MEASURE_TIME);
  pol_study_add_column(study, "extra_fuel", _("Extra fuel"), POL_MEASURE_FUEL);
  if (has_prices)
    pol_study_add_column(study, "extra_money", _("Extra cost"), POL_MEASURE_MONEY);
  pol_study_add_column(study, "depart", _("Departure"), POL_MEASURE_DATE);
  pol_study_add_column(study, "arrive", _("Arrival"), POL_MEASURE_DATE);
  pol_study_add_column(study, "wait", _("Waiting"), POL_MEASURE_TIME);
  pol_study_add_column(study, "worst_ice", _("Worst ice"), POL_MEASURE_PERCENT);
  pol_study_add_column(study, "co2", _("CO₂"), POL_MEASURE_FUEL);
  if (has_prices) {
    pol_study_add_column(study, "fuel_money", _("For fuel"), POL_MEASURE_MONEY);
    pol_study_add_column(study, "days_money", _("For days"), POL_MEASURE_MONEY);
    pol_study_add_column(study, "escort_money", _("For icebreakers"), POL_MEASURE_MONEY);
  }
  pol_study_add_column(study, "ship", _("Ship"), POL_MEASURE_TEXT);
}

static gboolean
have_same_ends(const PolRequest *a, const PolRequest *b)
{
  return pol_geodesic_distance_m(pol_request_get_position(a, 0), pol_request_get_position(b, 0)) <
             POL_NM_M &&
         pol_geodesic_distance_m(pol_request_get_position(a, a->waypoints->len - 1),
                                 pol_request_get_position(b, b->waypoints->len - 1)) < POL_NM_M;
}

/* All that would make its figures look better than they are, or unlike those of @first. */
static void
add_cautions(PolStudyRow *row, const PolPassage *passage, const PolPassage *first)
{
  const PolRequest *request = passage->request;

  if (passage->dangers->len > 0 || pol_passage_has_warning(passage, POL_WARNING_DANGER))
    pol_study_row_caution(row, "%s", _("It enters closed water, and cannot be sailed as it is."));
  if (!have_same_ends(request, first->request))
    pol_study_row_caution(row, "%s", _("It begins or ends elsewhere than the first route."));
  if (request->data != first->request->data || request->mesh != first->request->mesh)
    pol_study_row_caution(row, "%s", _("It was planned on other data than the first route."));
  for (guint i = 0; i < passage->warnings->len; i++) {
    const PolWarning *warning = &g_array_index(passage->warnings, PolWarning, i);

    if (warning->kind == POL_WARNING_NO_ICE_DATA || warning->kind == POL_WARNING_OLD_DATA)
      pol_study_row_caution(row, "%s", warning->text);
  }
}

static void
add_row(PolStudy *study, const char *name, PolPassage *passage)
{
  const PolPassage *first =
      study->rows->len > 0 ? ((PolStudyRow *)study->rows->pdata[0])->passage : passage;
  PolStudyRow *row = pol_study_row_new(study);
  PolBill bill = pol_prices_bill(&study->prices, passage);

  pol_study_set_passage(study, row, passage, TRUE);
  pol_study_set_text(study, row, "name", name);
  pol_study_set_text(study, row, "ship", pol_request_get_ship(passage->request)->name);
  pol_study_set_number(study, row, "co2", pol_passage_weigh_co2_kg(passage));
  pol_study_set_number(study, row, "fuel_money", bill.fuel);
  pol_study_set_number(study, row, "days_money", bill.days);
  pol_study_set_number(study, row, "escort_money", bill.escort);
  if (study->rows->len > 0) {
    pol_study_set_number(study, row, "extra_time", passage->total.time_s - first->total.time_s);
    pol_study_set_number(study, row, "extra_fuel", passage->total.fuel_kg - first->total.fuel_kg);
    pol_study_set_number(study, row, "extra_money",
                         bill.total - pol_study_get_number(study, 0, "money"));
  }
  add_cautions(row, passage, first);
  pol_study_note_assumptions(study, passage);
  g_ptr_array_add(study->rows, row);
}

PolStudy *
pol_pins_compare(const GArray *pins, PolPassage *plan, const PolPrices *prices)
{
  PolStudy *study = pol_study_new("pins", &(PolStudyOptions){.prices = *prices});

  add_columns(study);
  pol_study_note(study, "%s",
                 _("Each route keeps the ship, data and settings that it was pinned with. Extra "
                   "time, fuel and cost are counted from the first that was pinned."));
  for (guint i = 0; i < pins->len; i++)
    add_row(study, g_array_index(pins, PolPin, i).name, g_array_index(pins, PolPin, i).passage);
  if (plan != NULL && pol_pins_find(pins, plan) == POL_NONE)
    add_row(study, _("Present plan"), plan);
  return study;
}

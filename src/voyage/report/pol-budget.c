#include "voyage/report/pol-budget.h"

#include <glib/gi18n-lib.h>

#include "ship/pol-performance.h"
#include "voyage/pol-sailing.h"
#include "voyage/report/pol-totals.h"

/* Rounding must not make a shortage. */
#define DROP_KG 0.5

static void
stay(const PolPassage *passage, const PolWaypoint *waypoint, PolVisit *visit)
{
  double ship_kgps = pol_ship_get_stay_fuel_kgps(pol_request_get_ship(passage->request));

  visit->leave_s = pol_waypoint_find_leave_s(waypoint, passage->depart, visit->arrive_s);
  visit->start_s = MAX(visit->leave_s - waypoint->stay_s, visit->arrive_s);
  visit->stay_kg = (visit->start_s - visit->arrive_s) * ship_kgps +
                   waypoint->stay_s * (waypoint->stay_kgps > 0 ? waypoint->stay_kgps : ship_kgps);
  visit->burnt_kg += visit->stay_kg;
}

GArray *
pol_passage_list_visits(const PolPassage *passage)
{
  GArray *visits = g_array_sized_new(FALSE, FALSE, sizeof(PolVisit), passage->stops->len);
  const PolLeg *legs = (const PolLeg *)passage->legs->data;
  PolVisit visit = {0};

  g_array_append_val(visits, visit);
  for (guint i = 1, leg = 0; i < passage->stops->len; i++) {
    PolCost way = {0};
    double arrive_s;

    for (; leg < passage->legs->len && legs[leg].section < i; leg++) {
      pol_cost_add(&way, legs[leg].cost);
      pol_cost_add(&way, (PolCost){0, legs[leg].wait_s, legs[leg].wait_kg, legs[leg].wait_risk_s});
    }
    arrive_s = visit.leave_s + way.time_s;
    visit = (PolVisit){arrive_s, arrive_s, arrive_s, 0, visit.burnt_kg + way.fuel_kg, way};
    if (i + 1 < passage->stops->len)
      stay(passage, pol_request_get_waypoint(passage->request, i), &visit);
    g_array_append_val(visits, visit);
  }
  return visits;
}

double
pol_request_get_aboard_kg(const PolRequest *request)
{
  if (!isnan(request->settings.aboard_kg))
    return request->settings.aboard_kg;
  return request->ship.bunkers_kg > 0 ? request->ship.bunkers_kg : NAN;
}

double
pol_request_get_allowance_factor(const PolRequest *request)
{
  return 1 + request->settings.allowance_pct / 100;
}

static void
burn(GArray *gauges, PolCost cost, double factor, guint waypoint)
{
  PolGauge last = g_array_index(gauges, PolGauge, gauges->len - 1);
  double kg = factor * cost.fuel_kg;

  g_array_append_vals(gauges,
                      &(PolGauge){last.time_s + cost.time_s, last.burnt_kg + kg, last.left_kg - kg,
                                  last.distance_m + cost.distance_m, waypoint},
                      1);
}

GArray *
pol_passage_list_gauges(const PolPassage *passage)
{
  const PolRequest *request = passage->request;
  const PolLeg *legs = (const PolLeg *)passage->legs->data;
  g_autoptr(GArray) visits = pol_passage_list_visits(passage);
  GArray *gauges = g_array_new(FALSE, FALSE, sizeof(PolGauge));
  double factor = pol_request_get_allowance_factor(request);

  g_array_append_vals(gauges, &(PolGauge){0, 0, pol_request_get_aboard_kg(request)}, 1);
  for (guint i = 1, leg = 0; i < visits->len; i++) {
    const PolVisit *visit = &g_array_index(visits, PolVisit, i);

    for (; leg < passage->legs->len && legs[leg].section < i; leg++) {
      if (legs[leg].wait_s > 0)
        burn(gauges, (PolCost){0, legs[leg].wait_s, legs[leg].wait_kg}, factor, i);
      burn(gauges, legs[leg].cost, factor, i);
    }
    burn(gauges, (PolCost){0, visit->leave_s - visit->arrive_s, visit->stay_kg}, factor, i);
    if (i + 1 < visits->len && pol_request_get_waypoint(request, i)->refuels &&
        request->ship.bunkers_kg > 0) {
      burn(gauges, (PolCost){0}, factor, i);
      g_array_index(gauges, PolGauge, gauges->len - 1).left_kg = request->ship.bunkers_kg;
    }
  }
  return gauges;
}

PolGauge
pol_gauges_read(const GArray *gauges, double time_s)
{
  const PolGauge *after = (const PolGauge *)gauges->data, *last = after + gauges->len - 1;

  while (after < last && after->time_s <= time_s)
    after++;
  if (after->time_s <= time_s || after == (const PolGauge *)gauges->data)
    return *after;

  const PolGauge *before = after - 1;
  double share = (time_s - before->time_s) / (after->time_s - before->time_s);
  double kg = share * (after->burnt_kg - before->burnt_kg);

  return (PolGauge){time_s, before->burnt_kg + kg, before->left_kg - kg,
                    before->distance_m + share * (after->distance_m - before->distance_m),
                    after->waypoint};
}

PolGauge
pol_gauges_find_leaving(const GArray *gauges, guint waypoint)
{
  guint i = gauges->len - 1;

  while (g_array_index(gauges, PolGauge, i).waypoint > waypoint)
    i--;
  return g_array_index(gauges, PolGauge, i);
}

PolBudget
pol_passage_get_budget(const PolPassage *passage)
{
  g_autoptr(GArray) visits = pol_passage_list_visits(passage);
  g_autoptr(GArray) gauges = pol_passage_list_gauges(passage);
  const PolVisit *end = &g_array_index(visits, PolVisit, visits->len - 1);
  double share = passage->request->settings.allowance_pct / 100;
  double reserve_kg = pol_ship_get_reserve_kg(&passage->request->ship);
  PolBudget budget = {(1 + share) * end->leave_s,
                      (1 + share) * end->burnt_kg,
                      .allowance_s = share * end->leave_s,
                      share * end->burnt_kg,
                      NAN,
                      NAN,
                      POL_NONE};

  for (guint i = 0; i < visits->len; i++) {
    const PolVisit *visit = &g_array_index(visits, PolVisit, i);

    budget.stay_s += visit->leave_s - visit->arrive_s;
    budget.stay_kg += visit->stay_kg;
  }
  for (guint i = 0; i < gauges->len; i++) {
    const PolGauge *gauge = &g_array_index(gauges, PolGauge, i);

    budget.left_kg = gauge->left_kg;
    budget.least_left_kg = fmin(budget.least_left_kg, gauge->left_kg);
    if (budget.short_at == POL_NONE && gauge->left_kg < reserve_kg - DROP_KG)
      budget.short_at = gauge->waypoint;
  }
  return budget;
}

static void
append_part(GString *text, const char *label, double time_s, double fuel_kg)
{
  g_autofree char *duration = pol_duration_format(time_s);

  /* Translators: a part of a passage, such as "Stays", with its duration and its fuel. */
  g_string_append_printf(text, _("%s: %s, %.1f t"), label, duration, fuel_kg / POL_TONNE_KG);
  g_string_append(text, " · ");
}

char *
pol_budget_describe(const PolBudget *budget)
{
  g_autoptr(GString) text = g_string_new(NULL);

  if (pol_budget_has_more(budget))
    append_part(text, _("Under way"), budget->elapsed_s - budget->stay_s - budget->allowance_s,
                budget->fuel_kg - budget->stay_kg - budget->allowance_kg);
  if (budget->stay_s > 0)
    append_part(text, _("Stays"), budget->stay_s, budget->stay_kg);
  if (budget->allowance_s > 0)
    append_part(text, _("Weather allowance"), budget->allowance_s, budget->allowance_kg);
  if (!isnan(budget->left_kg))
    g_string_append_printf(text, _("Fuel left: %.1f t"), budget->left_kg / POL_TONNE_KG);
  else if (text->len > 0)
    g_string_truncate(text, text->len - strlen(" · "));
  return text->len > 0 ? g_strdup(text->str) : NULL;
}

char *
pol_budget_describe_shortage(const PolBudget *budget, const PolPassage *passage)
{
  double reserve_t = pol_ship_get_reserve_kg(&passage->request->ship) / POL_TONNE_KG;
  double least_t = budget->least_left_kg / POL_TONNE_KG;
  const char *name = pol_passage_get_stop(passage, budget->short_at)->name;

  if (reserve_t == 0)
    return g_strdup_printf(_("Her fuel runs out by %s. She needs %.1f t more."), name, -least_t);
  return g_strdup_printf(
      _("She is into her reserve of %.1f t by %s, and needs %.1f t more to keep it."), reserve_t,
      name, reserve_t - least_t);
}

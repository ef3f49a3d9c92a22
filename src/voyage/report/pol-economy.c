#include "voyage/report/pol-economy.h"

#include "voyage/plan/pol-speeds.h"

#define WORTH_OFFERING 0.99

gboolean
pol_request_can_ease(const PolRequest *request)
{
  return (request->mesh == NULL || request->mesh->waters == NULL) &&
         request->ship.fuel_type != POL_FUEL_BATTERY;
}

double
pol_ship_get_economic_speed_mps(const PolShip *ship)
{
  return pol_ship_find_best_speed_mps(ship, 0);
}

gboolean
pol_passage_estimate_economy(const PolPassage *passage, PolCost *cost)
{
  g_autoptr(PolSpeedTable) table = NULL;
  double planned_s = 0;

  if (passage->refusal != NULL || passage->dangers->len > 0 || passage->legs->len == 0 ||
      g_array_index(passage->legs, PolLeg, 0).steps == NULL ||
      !pol_request_can_ease(passage->request))
    return FALSE;
  table = pol_speed_table_new(passage->legs, 0, POL_NONE);
  *cost = (PolCost){0};
  for (guint i = 0; i < passage->legs->len; i++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);

    planned_s += leg->wait_s;
    /* The way opens no sooner for her being slow. */
    if (leg->wait_s > 0 && planned_s > cost->time_s) {
      cost->fuel_kg += leg->wait_kg * (planned_s - cost->time_s) / leg->wait_s;
      cost->time_s = planned_s;
    }
    planned_s += leg->cost.time_s;
    pol_cost_add(cost, pol_speed_table_get_cost(table, i, i + 1));
  }
  return cost->fuel_kg < WORTH_OFFERING * passage->total.fuel_kg;
}

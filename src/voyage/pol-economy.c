#include "voyage/pol-economy.h"

#include "voyage/pol-speeds.h"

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
  double fuel_kg = 0;

  if (passage->refusal != NULL || passage->dangers->len > 0 || passage->legs->len == 0 ||
      g_array_index(passage->legs, PolLeg, 0).steps == NULL ||
      !pol_request_can_ease(passage->request))
    return FALSE;
  table = pol_speed_table_new(passage->legs, 0);
  *cost = pol_speed_table_get_cost(table, 0, passage->legs->len);
  for (guint i = 0; i < passage->legs->len; i++)
    fuel_kg += g_array_index(passage->legs, PolLeg, i).cost.fuel_kg;
  return cost->fuel_kg < WORTH_OFFERING * fuel_kg;
}

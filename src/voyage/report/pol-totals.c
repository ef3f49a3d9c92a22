#include "voyage/report/pol-totals.h"

#include <math.h>

#include "voyage/report/pol-budget.h"

const PolShip *
pol_request_get_ship(const PolRequest *request)
{
  return request->mesh != NULL && request->mesh->waters != NULL
             ? pol_waters_get_ship(request->mesh->waters)
             : &request->ship;
}

gboolean
pol_request_has_ice(const PolRequest *request)
{
  return request->mesh != NULL ? request->mesh->has_ice
                               : pol_dataset_has(request->data, POL_QUANTITY_ICE);
}

double
pol_request_weigh_co2_kg(const PolRequest *request, double fuel_kg)
{
  return fuel_kg * pol_ship_get_co2_ratio(pol_request_get_ship(request));
}

double
pol_passage_weigh_co2_kg(const PolPassage *passage)
{
  return pol_request_weigh_co2_kg(passage->request, pol_passage_get_budget(passage).fuel_kg);
}

const PolLeg *
pol_passage_find_riskiest_leg(const PolPassage *passage)
{
  const PolShip *ship = pol_request_get_ship(passage->request);
  const PolLeg *worst = NULL;
  gboolean has_unknown = FALSE;

  for (guint i = 0; i < passage->legs->len; i++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);
    double lowest = worst != NULL ? worst->least_rio : INFINITY;

    has_unknown |= isnan(leg->least_rio) && leg->cost.time_s > 0;
    if (leg->least_rio < lowest || (leg->least_rio == lowest && leg->rio_assumed))
      worst = leg;
  }
  if (worst != NULL && has_unknown &&
      pol_polaris_get_operation(ship->ice_class, ship->risk.policy, worst->least_rio) ==
          POL_OPERATION_NORMAL)
    return NULL;
  return worst;
}

gboolean
pol_passage_is_eased(const PolPassage *passage)
{
  for (guint i = 0; i < passage->legs->len; i++)
    if (g_array_index(passage->legs, PolLeg, i).eased_mps > 0)
      return TRUE;
  return FALSE;
}

gboolean
pol_request_has_deadline(const PolRequest *request)
{
  for (guint i = 1; i < request->waypoints->len; i++)
    if (g_array_index(request->waypoints, PolWaypoint, i).latest != 0)
      return TRUE;
  return FALSE;
}

gboolean
pol_settings_are_weighted(const PolSettings *settings)
{
  const PolWeights *weights = &settings->weights;

  return weights->per_m != 0 || weights->per_s != 0 || weights->per_kg != 0 ||
         weights->per_risk_s != 0;
}

#include "voyage/report/pol-safer.h"

#include <glib/gi18n-lib.h>

#include "geo/pol-units.h"
#include "voyage/plan/pol-parts.h"
#include "voyage/pol-planner.h"

static gboolean
has_elevated_risk(const PolPassage *passage)
{
  const PolShip *ship = &passage->request->ship;

  for (guint i = 0; i < passage->legs->len; i++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);

    if (!isnan(leg->least_rio) && !pol_request_is_fixed(passage->request, leg->section) &&
        pol_polaris_get_operation(ship->ice_class, ship->risk.policy, leg->least_rio) ==
            POL_OPERATION_ELEVATED)
      return TRUE;
  }
  return FALSE;
}

static double
find_furthest_move_m(const PolPassage *passage, const PolPassage *other)
{
  double most_m = 0;

  for (guint i = 0; i < passage->stops->len; i++)
    most_m = fmax(most_m, pol_passage_get_stop(other, i)->moved_m -
                              pol_passage_get_stop(passage, i)->moved_m);
  return most_m;
}

void
pol_offer_safer_route(PolPassage *passage, GCancellable *cancellable)
{
  const PolRemedy remedy = {POL_REMEDY_NORMAL_RISK};
  g_autoptr(PolRequest) request = NULL;
  g_autoptr(PolPassage) safer = NULL;
  guint at = 0;

  if (passage->refusal != NULL || passage->request->mesh != NULL || !has_elevated_risk(passage))
    return;
  request = pol_request_copy(passage->request);
  pol_remedy_apply(&remedy, request);
  safer =
      pol_plan(request,
               &(PolPlanOptions){
                   .sea = passage->sea, .timeline = passage->timeline, .cancellable = cancellable},
               NULL);
  if (safer == NULL)
    return;
  if (safer->refusal != NULL || find_furthest_move_m(passage, safer) > POL_NM_M) {
    pol_passage_warn(passage, POL_WARNING_RISK, "%s",
                     _("No route to these waypoints avoids the elevated risk."));
    return;
  }
  pol_passage_warn(
      passage, POL_WARNING_RISK,
      _("A route that avoids the elevated risk differs by %+.0f NM, %+.1f h and %+.1f t of fuel."),
      (safer->total.distance_m - passage->total.distance_m) / POL_NM_M,
      (safer->total.time_s - passage->total.time_s) / POL_HOUR_S,
      (safer->total.fuel_kg - passage->total.fuel_kg) / POL_TONNE_KG);

  /* It is offered beside the other warnings of risk. */
  PolWarning offer = g_array_index(passage->warnings, PolWarning, passage->warnings->len - 1);

  offer.remedy = remedy;
  while (at + 1 < passage->warnings->len &&
         g_array_index(passage->warnings, PolWarning, at).kind <= POL_WARNING_RISK)
    at++;
  memmove(&g_array_index(passage->warnings, PolWarning, at + 1),
          &g_array_index(passage->warnings, PolWarning, at),
          (passage->warnings->len - 1 - at) * sizeof offer);
  g_array_index(passage->warnings, PolWarning, at) = offer;
}

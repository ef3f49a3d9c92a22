#include "io/pol-plan-exercise.h"

#include <glib/gi18n-lib.h>

#include "field/pol-synthetic-ice.h"

PolDataset *
pol_plan_data_make(PolPlanData *data)
{
  g_autoptr(PolLayer) ice = NULL;

  if (data->kind == POL_PLAN_DATA_DRAWN)
    return pol_dataset_new_with_areas(NULL, 0, &data->drawn, 1);
  ice = data->kind == POL_PLAN_DATA_ARCTIC_EXERCISE
            ? pol_synthetic_arctic_new(_("Synthetic ice"), data->time)
            : pol_synthetic_ice_new(_("Synthetic ice"), data->time, 1);
  return pol_dataset_new(&ice, 1);
}

void
pol_plan_file_add_exercise(PolPlanFile *plan, const PolDataset *dataset)
{
  if (!pol_dataset_is_synthetic(dataset))
    return;

  PolLayer *ice = pol_dataset_get_layer(dataset, 0);
  g_autoptr(PolDataset) alone = pol_dataset_new(&ice, 1);
  PolBox box = pol_layer_get_coverage(ice);
  PolPlanDataKind kind = box.south_deg + box.north_deg > 0 ? POL_PLAN_DATA_ARCTIC_EXERCISE
                                                           : POL_PLAN_DATA_ANTARCTIC_EXERCISE;

  pol_plan_file_add_data(plan, kind)->time = pol_dataset_get_first_time(alone);
}

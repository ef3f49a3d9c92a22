#include "study/pol-test-series.h"

void
pol_test_set_series(PolRequest *request, PolBox box, double step_deg, const int *days,
                    const PolTestPatch *const *patches, guint n_grids)
{
  g_autofree PolGrid *grids = g_new(PolGrid, n_grids);
  g_autoptr(PolPlacement) placement = NULL;
  g_autoptr(PolLayer) layer = NULL;
  g_autoptr(PolDataset) data = NULL;

  for (guint i = 0; i < n_grids; i++) {
    g_autoptr(PolRequest) scratch = pol_request_new();
    const PolLayer *day;

    pol_test_add_patches(scratch, POL_QUANTITY_ICE, box, step_deg, patches[i]);
    day = pol_dataset_get_layer(scratch->data, 0);
    if (placement == NULL)
      placement = pol_placement_ref((PolPlacement *)pol_layer_get_placement(day));
    grids[i] = (PolGrid){request->settings.depart + (PolTime)days[i] * POL_DAY_S,
                         g_memdup2(pol_layer_get_grid(day, 0)->values,
                                   pol_placement_get_n_pixels(placement) * sizeof(float))};
  }
  layer = pol_layer_new(POL_QUANTITY_ICE, "series", POL_ORIGIN_FILE, placement, grids, n_grids);
  data = pol_dataset_new(&layer, 1);
  pol_request_set_data(request, data);
  request->settings.averaged = FALSE;
}

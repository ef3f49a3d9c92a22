#include "field/pol-chart-risk.h"

G_STATIC_ASSERT(POL_ICE_TYPE_HEAVY_MULTI_YEAR == POL_N_RISK_TYPES - 1);

double
pol_egg_get_rio(const PolEgg *egg, PolIceClass ice_class, gboolean decayed)
{
  double tenths[POL_N_RISK_TYPES] = {0};

  for (guint i = 0; i < egg->n_partials; i++)
    tenths[MIN(egg->partials[i].type, POL_ICE_TYPE_HEAVY_MULTI_YEAR)] += egg->partials[i].tenths;
  if (egg->tenths < 0 || tenths[POL_ICE_TYPE_UNKNOWN] > 0)
    return NAN;
  return pol_polaris_sum_rio(ice_class, decayed, tenths);
}

static gboolean
went_into(const PolAreas *chart, const PolAverage *ice)
{
  const PolPlacement *placement = pol_areas_get_placement(chart);
  PolTime time = pol_areas_get_time(chart);

  return placement != NULL && pol_placement_matches(placement, ice->placement) &&
         (time == POL_TIME_NONE ? ice->dates.n_undated > 0
                                : time >= ice->dates.first && time <= ice->dates.last);
}

static void
lower_to_chart(float *rios, gsize n_pixels, const PolAreas *chart, PolIceClass ice_class,
               gboolean decayed)
{
  const gint32 *polygons = pol_areas_get_raster(chart);
  g_autofree float *table = g_new(float, pol_areas_get_n_features(chart));

  for (guint i = 0; i < pol_areas_get_n_features(chart); i++)
    table[i] = (float)pol_egg_get_rio(&pol_areas_get_feature(chart, i)->egg, ice_class, decayed);
  for (gsize i = 0; i < n_pixels; i++) {
    float rio = polygons[i] >= 0 ? table[polygons[i]] : NAN;

    /* One chart that cannot tell leaves it untold. */
    rios[i] = isnan(rio) || rio < rios[i] ? rio : rios[i];
  }
}

void
pol_chart_risk_add(PolAverage *ice, const PolDataset *dataset, PolIceClass ice_class,
                   gboolean decayed)
{
  gsize n_pixels = pol_placement_get_n_pixels(ice->placement);

  for (guint i = 0; i < pol_dataset_get_n_areas(dataset); i++) {
    const PolAreas *chart = pol_dataset_get_areas(dataset, i);

    if (!went_into(chart, ice))
      continue;
    if (ice->rios == NULL) {
      ice->rios = g_new(float, n_pixels);
      for (gsize pixel = 0; pixel < n_pixels; pixel++)
        ice->rios[pixel] = POL_RIO_ICE_FREE;
    }
    lower_to_chart(ice->rios, n_pixels, chart, ice_class, decayed);
  }
  if (ice->rios != NULL)
    ice->rio_pyramid =
        pol_pyramid_new(pol_placement_get_width(ice->placement),
                        pol_placement_get_height(ice->placement), ice->rios, ice->assumed);
}

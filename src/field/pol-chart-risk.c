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

typedef struct {
  const gint32 *polygons; /* at each pixel */
  gsize width;
  float *rios; /* of each polygon */
} Chart;

static void
clear_chart(gpointer chart)
{
  g_free(((Chart *)chart)->rios);
}

static void
fill_tile(const PolPixelBox *box, float *rios, guint8 *assumed, gpointer data)
{
  const GArray *charts = data;

  for (int row = 0; row < box->height; row++) {
    for (int column = 0; column < box->width; column++) {
      float least = POL_RIO_ICE_FREE;

      for (guint i = 0; i < charts->len; i++) {
        const Chart *chart = &g_array_index(charts, Chart, i);
        gint32 polygon =
            chart->polygons[(box->first.row + row) * chart->width + box->first.column + column];
        float rio = polygon >= 0 ? chart->rios[polygon] : NAN;

        /* One chart that cannot tell leaves it untold. */
        least = isnan(rio) || rio < least ? rio : least;
      }
      rios[row * POL_TILE_SIDE + column] = least;
    }
  }
}

void
pol_chart_risk_add(PolAverage *ice, const PolDataset *dataset, PolIceClass ice_class,
                   gboolean decayed)
{
  g_autoptr(GArray) charts = g_array_new(FALSE, FALSE, sizeof(Chart));

  g_array_set_clear_func(charts, clear_chart);
  for (guint i = 0; i < pol_dataset_get_n_areas(dataset); i++) {
    const PolAreas *areas = pol_dataset_get_areas(dataset, i);

    if (!went_into(areas, ice))
      continue;

    Chart chart = {pol_areas_get_raster(areas), pol_placement_get_width(ice->placement),
                   g_new(float, pol_areas_get_n_features(areas))};

    for (guint k = 0; k < pol_areas_get_n_features(areas); k++)
      chart.rios[k] =
          (float)pol_egg_get_rio(&pol_areas_get_feature(areas, k)->egg, ice_class, decayed);
    g_array_append_val(charts, chart);
  }
  if (charts->len > 0)
    ice->rios = pol_pyramid_new(ice->placement, fill_tile, g_array_ref(charts),
                                (GDestroyNotify)g_array_unref);
}

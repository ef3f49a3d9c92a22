#include "field/pol-dataset.h"

#include <math.h>

#include "field/charts/pol-enc.h"

struct _PolDataset {
  GPtrArray *areas;
  guint n_layers;
  PolLayer *layers[];
};

PolDataset *
pol_dataset_new(PolLayer *const *layers, guint n_layers)
{
  return pol_dataset_new_with_areas(layers, n_layers, NULL, 0);
}

static void
add_areas(PolDataset *dataset, PolAreas *const *areas, guint n_areas)
{
  for (guint i = 0; i < n_areas; i++)
    g_ptr_array_add(dataset->areas, pol_areas_ref(areas[i]));
}

PolDataset *
pol_dataset_new_with_areas(PolLayer *const *layers, guint n_layers, PolAreas *const *areas,
                           guint n_areas)
{
  PolDataset *dataset = g_atomic_rc_box_alloc0(sizeof(PolDataset) + n_layers * sizeof(PolLayer *));

  dataset->n_layers = n_layers;
  for (guint i = 0; i < n_layers; i++)
    dataset->layers[i] = pol_layer_ref(layers[i]);
  dataset->areas = g_ptr_array_new_with_free_func((GDestroyNotify)pol_areas_unref);
  add_areas(dataset, areas, n_areas);
  return dataset;
}

PolDataset *
pol_dataset_merge(const PolDataset *first, const PolDataset *second)
{
  guint n_layers = first->n_layers + second->n_layers;
  g_autofree PolLayer **layers = g_new(PolLayer *, n_layers);
  PolDataset *dataset;

  for (guint i = 0; i < n_layers; i++)
    layers[i] = i < first->n_layers ? first->layers[i] : second->layers[i - first->n_layers];
  dataset = pol_dataset_new(layers, n_layers);
  add_areas(dataset, (PolAreas **)first->areas->pdata, first->areas->len);
  add_areas(dataset, (PolAreas **)second->areas->pdata, second->areas->len);
  return dataset;
}

PolDataset *
pol_dataset_new_without_ice(const PolDataset *dataset)
{
  g_autoptr(GPtrArray) layers = g_ptr_array_new();
  g_autoptr(GPtrArray) areas = g_ptr_array_new();

  for (guint i = 0; i < dataset->areas->len; i++)
    if (pol_areas_get_kind(dataset->areas->pdata[i]) != POL_DATA_CHART)
      g_ptr_array_add(areas, dataset->areas->pdata[i]);
  for (guint i = 0; i < dataset->n_layers; i++) {
    PolQuantity quantity = pol_layer_get_quantity(dataset->layers[i]);

    if (quantity != POL_QUANTITY_ICE &&
        (quantity != POL_QUANTITY_THICKNESS || areas->len == dataset->areas->len))
      g_ptr_array_add(layers, dataset->layers[i]);
  }
  return pol_dataset_new_with_areas((PolLayer **)layers->pdata, layers->len,
                                    (PolAreas **)areas->pdata, areas->len);
}

PolDataset *
pol_dataset_ref(PolDataset *dataset)
{
  return g_atomic_rc_box_acquire(dataset);
}

static void
dataset_clear(gpointer data)
{
  PolDataset *dataset = data;

  for (guint i = 0; i < dataset->n_layers; i++)
    pol_layer_unref(dataset->layers[i]);
  g_ptr_array_unref(dataset->areas);
}

void
pol_dataset_unref(PolDataset *dataset)
{
  g_atomic_rc_box_release_full(dataset, dataset_clear);
}

guint
pol_dataset_get_n_layers(const PolDataset *dataset)
{
  return dataset->n_layers;
}

PolLayer *
pol_dataset_get_layer(const PolDataset *dataset, guint index)
{
  g_assert(index < dataset->n_layers);
  return dataset->layers[index];
}

gboolean
pol_dataset_has(const PolDataset *dataset, PolQuantity quantity)
{
  for (guint i = 0; i < dataset->n_layers; i++) {
    if (pol_layer_get_quantity(dataset->layers[i]) == quantity)
      return TRUE;
  }
  return FALSE;
}

gboolean
pol_dataset_is_synthetic(const PolDataset *dataset)
{
  for (guint i = 0; i < dataset->n_layers; i++) {
    if (pol_layer_is_synthetic(dataset->layers[i]))
      return TRUE;
  }
  return FALSE;
}

guint
pol_dataset_get_n_areas(const PolDataset *dataset)
{
  return dataset->areas->len;
}

PolAreas *
pol_dataset_get_areas(const PolDataset *dataset, guint index)
{
  g_assert(index < dataset->areas->len);
  return dataset->areas->pdata[index];
}

/* Whether a chart of @date has a better claim than one of @rival to be in force at @time. */
static gboolean
supersedes(PolTime date, PolTime rival, PolTime time)
{
  return rival > time ? date < rival : date > rival && date <= time;
}

const PolFeature *
pol_dataset_find_chart_polygon(const PolDataset *dataset, PolPosition position, PolTime time,
                               const PolAreas **chart)
{
  const PolFeature *best = NULL;
  const PolAreas *best_chart = NULL;

  for (guint i = 0; i < dataset->areas->len; i++) {
    const PolAreas *areas = dataset->areas->pdata[i];
    const PolFeature *feature;

    if (pol_areas_get_kind(areas) != POL_DATA_CHART ||
        (best != NULL &&
         !supersedes(pol_areas_get_time(areas), pol_areas_get_time(best_chart), time)))
      continue;
    feature = pol_areas_find(areas, position);
    if (feature != NULL) {
      best = feature;
      best_chart = areas;
    }
  }
  if (chart != NULL)
    *chart = best_chart;
  return best;
}

static PolTime
earlier(PolTime a, PolTime b)
{
  return a == POL_TIME_NONE || b == POL_TIME_NONE ? MAX(a, b) : MIN(a, b);
}

PolTime
pol_dataset_get_first_time(const PolDataset *dataset)
{
  PolTime ice = POL_TIME_NONE;
  PolTime any = POL_TIME_NONE;

  for (guint i = 0; i < dataset->n_layers; i++) {
    PolTime first = pol_layer_get_first_time(dataset->layers[i]);

    any = earlier(any, first);
    if (pol_layer_get_quantity(dataset->layers[i]) == POL_QUANTITY_ICE)
      ice = earlier(ice, first);
  }
  return ice != POL_TIME_NONE ? ice : any;
}

static const PolGrid *
grid_in_force(const PolLayer *layer, PolTime time)
{
  guint index = 0;

  while (time != POL_TIME_NONE && index + 1 < pol_layer_get_n_grids(layer) &&
         pol_layer_get_grid(layer, index + 1)->time <= time)
    index++;
  return pol_layer_get_grid(layer, index);
}

double
pol_dataset_sample(const PolDataset *dataset, PolQuantity quantity, PolPosition position,
                   PolTime time)
{
  double best = NAN;
  double best_resolution_m = INFINITY;

  for (guint i = 0; i < dataset->n_layers; i++) {
    const PolLayer *layer = dataset->layers[i];
    const PolPlacement *placement = pol_layer_get_placement(layer);
    gssize pixel = pol_placement_find(placement, position);

    if (pol_layer_get_quantity(layer) != quantity || pixel < 0)
      continue;

    double value = grid_in_force(layer, time)->values[pixel];
    double resolution_m =
        pol_layer_is_painted(layer) ? 0 : pol_placement_get_resolution_m(placement);

    if (!isnan(value) && (isnan(best) || resolution_m < best_resolution_m)) {
      best = value;
      best_resolution_m = resolution_m;
    }
  }
  return best;
}

static void
lay_over(PolCoast **coast, const PolCoast *land, PolCoast *extent)
{
  g_autoptr(PolCoast) under = *coast;

  *coast = pol_coast_new_over(under, land, extent);
}

/* With a @min_depth_m of NaN, nautical charts give only their land. */
static PolCoast *
amend(const PolDataset *dataset, PolCoast *coast, double min_depth_m)
{
  g_autoptr(GPtrArray) cells = pol_enc_list(dataset);
  const PolAreas *on_top = NULL;
  PolCoast *amended = pol_coast_ref(coast);

  /* The extents come first, so that no file's extent takes away another file's land. */
  for (guint i = 0; i < dataset->areas->len; i++) {
    const PolAreas *areas = dataset->areas->pdata[i];

    if (pol_areas_get_extent(areas) != NULL) {
      lay_over(&amended, pol_areas_get_land(areas), pol_areas_get_extent(areas));
      on_top = areas;
    }
  }
  for (guint i = 0; i < cells->len; i++) {
    PolEnc *enc = cells->pdata[i];
    g_autoptr(PolCoast) land = isnan(min_depth_m) ? pol_coast_ref(enc->merged[POL_CHARTED_LAND])
                                                  : pol_enc_dup_unsafe(enc, min_depth_m);

    lay_over(&amended, land, enc->merged[POL_CHARTED_COVERAGE]);
    on_top = NULL;
  }
  for (guint i = 0; i < dataset->areas->len; i++)
    if (pol_areas_get_land(dataset->areas->pdata[i]) != NULL && dataset->areas->pdata[i] != on_top)
      lay_over(&amended, pol_areas_get_land(dataset->areas->pdata[i]), NULL);
  return amended;
}

PolCoast *
pol_dataset_amend_coast(const PolDataset *dataset, PolCoast *coast, double min_depth_m)
{
  g_autoptr(PolCoast) dry = coast != NULL ? amend(dataset, coast, NAN) : NULL;
  PolCoast *unsafe;

  if (dry == NULL || !pol_enc_is_open(dataset))
    return g_steal_pointer(&dry);
  unsafe = amend(dataset, coast, min_depth_m);
  pol_coast_set_dry(unsafe, dry);
  return unsafe;
}

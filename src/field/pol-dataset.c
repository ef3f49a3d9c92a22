#include "field/pol-dataset.h"

#include <math.h>

struct _PolDataset {
  guint n_layers;
  PolLayer *layers[];
};

PolDataset *
pol_dataset_new(PolLayer *const *layers, guint n_layers)
{
  PolDataset *dataset = g_atomic_rc_box_alloc0(sizeof(PolDataset) + n_layers * sizeof(PolLayer *));

  dataset->n_layers = n_layers;
  for (guint i = 0; i < n_layers; i++)
    dataset->layers[i] = pol_layer_ref(layers[i]);
  return dataset;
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
    double resolution_m = pol_placement_get_resolution_m(placement);

    if (!isnan(value) && (isnan(best) || resolution_m < best_resolution_m)) {
      best = value;
      best_resolution_m = resolution_m;
    }
  }
  return best;
}

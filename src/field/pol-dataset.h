/* All the layers that the user has opened. Immutable and reference-counted. */
#pragma once

#include "field/pol-layer.h"

typedef struct _PolDataset PolDataset;

/* Takes a reference to each layer. There may be none. */
PolDataset *pol_dataset_new(PolLayer *const *layers, guint n_layers);
PolDataset *pol_dataset_ref(PolDataset *dataset);
void pol_dataset_unref(PolDataset *dataset);

guint pol_dataset_get_n_layers(const PolDataset *dataset);
PolLayer *pol_dataset_get_layer(const PolDataset *dataset, guint index);
gboolean pol_dataset_has(const PolDataset *dataset, PolQuantity quantity);
gboolean pol_dataset_is_synthetic(const PolDataset *dataset); /* any layer is */

/* The ice's first date, else any layer's, else POL_TIME_NONE. */
PolTime pol_dataset_get_first_time(const PolDataset *dataset);

/* The files' own value before any gap is filled, or NaN: from the finest layer that has one, in
 * its last grid not after @time (its first, if @time is earlier or POL_TIME_NONE). */
double pol_dataset_sample(const PolDataset *dataset, PolQuantity quantity, PolPosition position,
                          PolTime time);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolDataset, pol_dataset_unref)

/* All the layers and areas that the user has opened. Immutable and reference-counted. */
#pragma once

#include "field/pol-areas.h"
#include "field/pol-layer.h"

typedef struct _PolDataset PolDataset;

/* Takes a reference to each layer. There may be none. */
PolDataset *pol_dataset_new(PolLayer *const *layers, guint n_layers);
PolDataset *pol_dataset_new_with_areas(PolLayer *const *layers, guint n_layers,
                                       PolAreas *const *areas, guint n_areas);

/* A new dataset with all that is in @first and then all that is in @second. */
PolDataset *pol_dataset_merge(const PolDataset *first, const PolDataset *second);

/* Without its ice concentration and its ice charts, with their thickness. */
PolDataset *pol_dataset_new_without_ice(const PolDataset *dataset);

PolDataset *pol_dataset_ref(PolDataset *dataset);
void pol_dataset_unref(PolDataset *dataset);

guint pol_dataset_get_n_layers(const PolDataset *dataset);
PolLayer *pol_dataset_get_layer(const PolDataset *dataset, guint index);
gboolean pol_dataset_has(const PolDataset *dataset, PolQuantity quantity);
gboolean pol_dataset_is_synthetic(const PolDataset *dataset); /* any layer is */

guint pol_dataset_get_n_areas(const PolDataset *dataset);
PolAreas *pol_dataset_get_areas(const PolDataset *dataset, guint index);

/* The chart polygon at @position, or NULL: from the last chart not after @time that has one there
 * (the first, if @time is earlier or POL_TIME_NONE). Sets @chart, which may be NULL. */
const PolFeature *pol_dataset_find_chart_polygon(const PolDataset *dataset, PolPosition position,
                                                 PolTime time, const PolAreas **chart);

/* A new reference to @coast, with the dataset's land added or put in its place. Charted water of
 * less than @min_depth_m is land too. NULL for NULL. */
PolCoast *pol_dataset_amend_coast(const PolDataset *dataset, PolCoast *coast, double min_depth_m);

/* The ice's first date, else any layer's, else POL_TIME_NONE. */
PolTime pol_dataset_get_first_time(const PolDataset *dataset);

/* The files' own value before any gap is filled, or NaN: from the finest layer that has one, in
 * its last grid not after @time (its first, if @time is earlier or POL_TIME_NONE). */
double pol_dataset_sample(const PolDataset *dataset, PolQuantity quantity, PolPosition position,
                          PolTime time);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolDataset, pol_dataset_unref)

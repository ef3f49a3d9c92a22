/* One quantity from one product: a series of dated grids. Immutable and reference-counted. */
#pragma once

#include "base/pol-time.h"
#include "geo/pol-position.h"

typedef enum {
  POL_QUANTITY_ICE,           /* per cent */
  POL_QUANTITY_CURRENT_EAST,  /* m/s */
  POL_QUANTITY_CURRENT_NORTH, /* m/s */
} PolQuantity;

typedef struct _PolLayer PolLayer;

/* A value at a place, or NaN for none. */
typedef double (*PolFieldFunc)(PolPosition position, gpointer data);

/* A synthetic layer of one grid: @func at the centres of pixels @step_deg square that cover @box.
 * @time may be POL_TIME_NONE. */
PolLayer *pol_layer_new_synthetic(PolQuantity quantity, const char *name, const PolBox *box,
                                  double step_deg, PolTime time, PolFieldFunc func, gpointer data);

PolLayer *pol_layer_ref(PolLayer *layer);
void pol_layer_unref(PolLayer *layer);

PolQuantity pol_layer_get_quantity(const PolLayer *layer);
const char *pol_layer_get_name(const PolLayer *layer); /* the file or folder, for people */
gboolean pol_layer_is_synthetic(const PolLayer *layer);
PolBox pol_layer_get_coverage(const PolLayer *layer);

/* POL_TIME_NONE if the layer is undated. */
PolTime pol_layer_get_first_time(const PolLayer *layer);
PolTime pol_layer_get_last_time(const PolLayer *layer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolLayer, pol_layer_unref)

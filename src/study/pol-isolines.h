/* Contours of any function of position, within a distance of one place. */
#pragma once

#include <gio/gio.h>

#include "geo/pol-position.h"

/* NaN where it has no value, and infinite where it is beyond every level. Called on any thread. */
typedef double (*PolHeightFunc)(PolPosition position, gconstpointer data);

typedef struct _PolIsolines PolIsolines;

/* Samples @func on a grid round @centre. Detail of less than a hundredth of @radius_m may be lost.
 */
PolIsolines *pol_isolines_new(PolPosition centre, double radius_m, PolHeightFunc func,
                              gconstpointer data, GCancellable *cancellable);
void pol_isolines_free(PolIsolines *isolines);

/* The lines at @level, each a GArray of PolPosition. At every point of one the function is within
 * @tolerance of the level, so none follows a cliff. Thread-safe. */
GPtrArray *pol_isolines_trace(const PolIsolines *isolines, double level, double tolerance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolIsolines, pol_isolines_free)

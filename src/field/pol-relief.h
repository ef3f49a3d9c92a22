/* The built-in depths (ETOPO5). They are coarse, and wrong in places near Antarctica, so they shade
 * the chart and warn of shoals but never close water. Immutable, reference-counted, thread-safe. */
#pragma once

#include "geo/pol-position.h"

typedef struct _PolRelief PolRelief;

PolRelief *pol_relief_ref(PolRelief *relief);
void pol_relief_unref(PolRelief *relief);

/* Interpolated; positive down, negative on land. */
double pol_relief_depth_m(const PolRelief *relief, PolPosition position);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolRelief, pol_relief_unref)

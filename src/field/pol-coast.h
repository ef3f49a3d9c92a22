/* The world's shoreline. Ice shelves and lakes count as land. Immutable, reference-counted and
 * thread-safe. */
#pragma once

#include "geo/pol-position.h"

typedef enum {
  POL_GROUND_WATER, /* all of it */
  POL_GROUND_LAND,  /* all of it */
  POL_GROUND_SHORE, /* the shoreline passes through it */
} PolGround;

typedef struct _PolCoast PolCoast;

PolCoast *pol_coast_ref(PolCoast *coast);
void pol_coast_unref(PolCoast *coast);

gboolean pol_coast_is_land(const PolCoast *coast, PolPosition position);

/* Exact: the smallest islet makes its box shore. */
PolGround pol_coast_classify(const PolCoast *coast, const PolBox *box);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolCoast, pol_coast_unref)

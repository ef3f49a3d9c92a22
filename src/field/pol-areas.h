/* Polygons from one file: an ice chart, icebergs or areas to avoid. Immutable, reference-counted and
 * thread-safe. */
#pragma once

#include "base/pol-time.h"
#include "field/pol-coast.h"

typedef enum {
  POL_AREAS_CHART,    /* the planner sees it through layers of ice and thickness that come with it */
  POL_AREAS_ICEBERGS, /* each closes the water within its stand-off */
  POL_AREAS_AVOID,    /* closed */
} PolAreasKind;

typedef struct _PolAreas PolAreas;

PolAreas *pol_areas_ref(PolAreas *areas);
void pol_areas_unref(PolAreas *areas);

PolAreasKind pol_areas_get_kind(const PolAreas *areas);
const char *pol_areas_get_name(const PolAreas *areas); /* the file, for people */
PolTime pol_areas_get_time(const PolAreas *areas);     /* POL_TIME_NONE if undated */

/* The closed water as if it were land, or NULL for a chart. */
const PolCoast *pol_areas_get_closed(const PolAreas *areas);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolAreas, pol_areas_unref)

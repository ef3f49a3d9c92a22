/* Joining polygons that share their sides, as a nautical chart's do. */
#pragma once

#include "field/pol-areas.h"

/* A coast whose land is what @features (of PolFeature) cover. A side that two of them share, point
 * for point, is no shore. */
PolCoast *pol_features_merge(const GPtrArray *features);
